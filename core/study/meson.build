core_sources += files(
  'll-edit-demands.c',
  'll-edit-network.c',
  'll-graph.c',
  'll-history.c',
  'll-model-paths.c',
  'll-network.c',
  'll-pair-table.c',
  'll-reach.c',
  'll-routing.c',
  'll-simulation-settings.c',
  'll-study.c',
  'll-sweep.c',
)
