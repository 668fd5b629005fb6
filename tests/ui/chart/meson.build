made_results = files('ll-made-results.c')

figure_tests += {
  'scale': files('test-scale.c'),
  'chart-layout': files('test-chart-layout.c'),
  'chart-results': files('test-chart-results.c') + made_results,
  'chart-style': files('test-chart-style.c') + made_results,
  'chart-view': files('test-chart-view.c'),
}
