widget_tests += {
  'left-out': files('test-left-out.c'),
  'result-rows': files('test-result-rows.c') + made_results,
  'results-view': files('test-results-view.c') + made_results,
}
