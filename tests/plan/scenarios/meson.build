core_tests += {'scenarios': files('test-scenarios.c', 'll-scenario-test.c')}
core_tests += {'scenario-comparison': files('test-scenario-comparison.c', 'll-scenario-test.c')}
figure_tests += {'scenario-overlay': files('test-scenario-overlay.c', 'll-scenario-test.c')}
widget_tests += {'scenarios-view': files('test-scenarios-view.c', 'll-scenario-test.c') + window_fixture}
widget_tests += {'compare-designs': files('test-compare-designs.c') + panel_fixture}

test('scenario-cli', find_program('/usr/bin/python3', 'python3'), args: files('test_scenario_cli.py'), depends: cli,
     suite: 'app', env: test_env + {'LL_CLI': cli.full_path()}, timeout: 300)
