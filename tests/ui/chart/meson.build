figure_tests += {}
