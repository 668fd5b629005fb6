figure_sources += files(
  'll-broadcast-picture.c',
  'll-broadcast-scene.c',
  'll-broadcast-star-view.c',
  'll-broadcast-timetable.c',
)
