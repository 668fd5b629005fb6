test('report', find_program('/usr/bin/python3', 'python3'), args: files('test_report.py'), depends: cli, suite: 'app',
     env: test_env + {'LL_CLI': cli.full_path()}, timeout: 300)
