placing_check = files('ll-placing-check.c') + mesh_support
core_tests += {'placing': files('test-placing.c') + placing_check,
               'circuit-runs': files('test-circuit-runs.c') + mesh_test_support}
widget_tests += {'circuits-page': files('test-circuits-page.c') + panel_fixture}

test('cli-circuits', find_program('/usr/bin/python3', 'python3'), args: files('test_circuits_cli.py'), depends: cli,
     suite: 'app', env: test_env + {'LL_CLI': cli.full_path()}, timeout: 300)
