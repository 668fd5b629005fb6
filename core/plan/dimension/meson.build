core_sources += files(
  'll-dimension-answer.c',
  'll-dimension-file.c',
  'll-dimension-search.c',
  'll-dimension-steps.c',
  'll-dimension-trials.c',
  'll-dimension-words.c',
  'll-dimension.c',
)
