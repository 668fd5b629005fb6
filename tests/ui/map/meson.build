figure_tests += {'map': files('test-map.c')}
