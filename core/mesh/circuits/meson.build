core_sources += files(
  'll-board-paths.c',
  'll-board.c',
  'll-circuit-bound.c',
  'll-circuit-problem.c',
  'll-circuit-search.c',
  'll-circuit-stops.c',
  'll-placer.c',
  'll-placing-list.c',
  'll-placing-rows.c',
  'll-placing-words.c',
  'll-placing.c',
)
