land_folder = meson.project_source_root() / 'data/land'
figure_sources += gnome.compile_resources('land-resources', land_folder / 'land.gresource.xml',
  source_dir: land_folder,
  c_name: 'll_land',
)

figure_sources += files(
  'll-label-space.c',
  'll-land.c',
  'll-map-draw.c',
  'll-map-export.c',
  'll-map-labels.c',
  'll-map-lanes.c',
  'll-map-legend.c',
  'll-map-links.c',
  'll-map-pick.c',
  'll-map-scores.c',
  'll-map.c',
  'll-viewport.c',
)
