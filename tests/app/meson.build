# Debian's modules, such as pyatspi, belong to the system's Python, which need not be first on the path.
python = find_program('/usr/bin/python3', 'python3')
app_env = test_env + {'LL_CLI': cli.full_path()}

test('cli', python, args: files('test_cli.py'), depends: cli, suite: 'app', env: app_env, timeout: 300, priority: 1)
test('interrupt', python, args: files('test_interrupt.py'), depends: cli, suite: 'app', env: app_env, timeout: 300, priority: 1)
test('text-in-files', python, args: files('test_text.py'), depends: cli, suite: 'app', env: app_env, timeout: 300, priority: 1)
test('german', in_german, args: [locale_folder, python.full_path(), files('test_german.py')], depends: cli, suite: 'app',
     env: app_env, timeout: 300, priority: 1)
test('catalogues', find_program('../../po/update'), args: '--check', suite: 'app', timeout: 300)

drag_source = executable('drag-source', 'drag-source.c', dependencies: ui_deps)
# Leaks are left to the widget tests: with AT-SPI and file choosers, even a bare GTK program loses some kilobytes.
window_env = app_env + {'LL_WINDOW': window.full_path(), 'LL_DRAG_SOURCE': drag_source.full_path(),
                        'GTK_A11Y': 'atspi', 'G_DEBUG': '', 'LSAN_OPTIONS': 'detect_leaks=0'}
test('accessible', with_display, args: [python.full_path(), files('test_accessible.py')], depends: window, suite: 'app',
     env: window_env, timeout: 600, priority: 3)
test('real-window', with_display, args: [python.full_path(), files('test_window.py')],
     depends: [window, cli, drag_source], suite: 'app', env: window_env, timeout: 600, priority: 3)
test('tutorial', with_display, args: [python.full_path(), files('test_tutorial.py')], depends: window, suite: 'app',
     env: window_env, timeout: 600, priority: 3)
