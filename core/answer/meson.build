core_sources += files(
  'll-accuracy.c',
  'll-answer-notes.c',
  'll-answer-words.c',
  'll-answer.c',
  'll-check.c',
  'll-left-out.c',
  'll-value-text.c',
)
