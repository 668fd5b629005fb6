figure_sources += files('ll-forecast-applied.c', 'll-forecast-chart.c', 'll-forecast-map.c')
