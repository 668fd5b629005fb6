core_tests += {'applied': files('test-applied.c')}
widget_tests += {'forecast-pages': files('test-forecast-pages.c') + panel_fixture}
