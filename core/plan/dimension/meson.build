core_sources += files(
  'll-dimension.c',
  'll-dimension-answer.c',
  'll-dimension-file.c',
  'll-dimension-search.c',
  'll-dimension-steps.c',
  'll-dimension-trials.c',
)
