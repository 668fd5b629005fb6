widget_tests += {'figure-dialog': files('test-figure-dialog.c') + window_fixture}

test('figure-cli', find_program('/usr/bin/python3', 'python3'), args: files('test_figure_cli.py'), depends: cli,
     suite: 'app', env: test_env + {'LL_CLI': cli.full_path()}, timeout: 300)
