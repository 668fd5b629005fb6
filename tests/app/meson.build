# Debian's modules, such as pyatspi, belong to the system's Python, which need not be first on the path.
python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)
app_env = test_env + {'LL_CLI': cli.full_path()}

test('cli', python, args: files('test_cli.py'), depends: cli, suite: 'app', env: app_env, timeout: 300)
