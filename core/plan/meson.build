core_sources += files('ll-link-scores.c', 'll-question.c', 'll-question-file.c')
subdir('dimension')
subdir('links')
subdir('scenarios')
