widget_tests += {}
