core_sources += files(
  'll-examples.c',
  'll-json-writer.c',
  'll-members.c',
  'll-results-text.c',
  'll-saved-results.c',
  'll-study-read.c',
  'll-study-write.c',
)
subdir('import')
