# Debian's modules, such as pyatspi, belong to the system's Python, which need not be first on the path.
python = find_program('/usr/bin/python3', 'python3')
app_env = test_env + {'LL_CLI': cli.full_path()}

test('cli', python, args: files('test_cli.py'), depends: cli, suite: 'app', env: app_env, timeout: 300)
test('interrupt', python, args: files('test_interrupt.py'), depends: cli, suite: 'app', env: app_env, timeout: 300)
test('real-window', with_display, args: [python.full_path(), files('test_window.py')], depends: window, suite: 'app',
     env: app_env + {'LL_WINDOW': window.full_path(), 'GTK_A11Y': 'atspi', 'G_DEBUG': ''}, timeout: 600)
