core_tests += {'routing': files('test-routing.c')}
core_tests += {'sweep': files('test-sweep.c')}
core_tests += {'edit': files('test-edit.c')}
