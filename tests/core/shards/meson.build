core_tests += {'merge': files('test-merge.c')}

test('shards', find_program('/usr/bin/python3', 'python3'), args: files('test_shards.py'), depends: cli, suite: 'app',
     env: test_env + {'LL_CLI': cli.full_path()}, timeout: 600)
test('shards-window', with_display, args: [find_program('/usr/bin/python3', 'python3').full_path(), files('test_window.py')],
     depends: [window, cli], suite: 'app', timeout: 600,
     env: test_env + {'LL_CLI': cli.full_path(), 'LL_WINDOW': window.full_path(), 'GTK_A11Y': 'atspi', 'G_DEBUG': '',
                      'LSAN_OPTIONS': 'detect_leaks=0', 'PYTHONPATH': meson.project_source_root() / 'tests/app'})
