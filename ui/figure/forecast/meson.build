figure_sources += files('ll-forecast-chart.c', 'll-forecast-map.c')
