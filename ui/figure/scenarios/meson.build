figure_sources += files(
  'll-comparison-tables.c',
  'll-design-summary.c',
  'll-scenario-layers.c',
  'll-scenario-overlay.c',
)
