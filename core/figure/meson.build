core_sources += files('ll-chart-choice.c', 'll-figure-style-file.c', 'll-figure-style.c', 'll-report-choices.c')
