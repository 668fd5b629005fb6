core_tests += {'traffic': files('test-traffic.c')}
core_tests += {'given-traffic': files('test-given-traffic.c')}
