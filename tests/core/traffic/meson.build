core_tests += {'traffic': files('test-traffic.c')}
