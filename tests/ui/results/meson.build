widget_tests += {
  'left-out': files('test-left-out.c'),
  'result-rows': files('test-result-rows.c') + made_results,
  'blocking-view': files('test-blocking-view.c') + made_results,
}
