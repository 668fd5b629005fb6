subdir('import')
core_tests += {'study-file': files('test-study-file.c'), 'study-version': files('test-study-version.c')}
core_tests += {'study-save': files('test-study-save.c')}

test('study-memory', find_program('/usr/bin/python3', 'python3'), args: files('test_memory.py'), depends: cli,
     suite: 'app', env: test_env + {'LL_CLI': cli.full_path()}, timeout: 300)
