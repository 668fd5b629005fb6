figure_sources += files('ll-dimension-chart.c', 'll-dimension-words.c')
