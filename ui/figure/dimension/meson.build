figure_sources += files('ll-dimension-chart.c')
