core_tests += {'machine': files('test-machine.c'), 'run': files('test-run.c')}
