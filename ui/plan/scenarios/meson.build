ui_sources += files(
  'll-comparison-pane.c',
  'll-scenario-keeper.c',
  'll-scenario-row.c',
  'll-scenarios-view.c',
)
