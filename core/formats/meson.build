core_sources += files(
  'll-examples.c',
  'll-results-text.c',
  'll-saved-results.c',
  'll-study-outlook.c',
  'll-study-parts.c',
  'll-study-read.c',
  'll-study-save.c',
  'll-study-version.c',
  'll-study-write.c',
)
subdir('import')
