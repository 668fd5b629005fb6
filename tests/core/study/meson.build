core_tests += {'routing': files('test-routing.c')}
core_tests += {'routing-policies': files('test-routing-policies.c')}
core_tests += {'sweep': files('test-sweep.c')}
core_tests += {'edit': files('test-edit.c')}
core_tests += {'growth': files('test-growth.c')}
core_tests += {'model-words': files('test-model-words.c')}
