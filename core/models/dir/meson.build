core_sources += files(
  'll-dir-published.c',
  'll-dir-refined.c',
  'll-dir-simulation.c',
  'll-dir-tails.c',
  'll-dir.c',
)
