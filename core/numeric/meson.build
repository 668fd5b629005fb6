core_sources += files(
  'll-fixed-point.c',
  'll-gth.c',
  'll-interval.c',
  'll-random.c',
  'll-sparse-chain.c',
)
subdir('chain')
