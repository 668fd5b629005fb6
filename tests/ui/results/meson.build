widget_tests += {
  'result-rows': files('test-result-rows.c') + made_results,
  'results-view': files('test-results-view.c') + made_results,
}
