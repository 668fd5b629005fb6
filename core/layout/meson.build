core_sources += files(
  'll-adjacency.c',
  'll-arrange.c',
  'll-generate.c',
  'll-placement.c',
  'll-projection.c',
  'll-relax.c',
  'll-stress.c',
)
