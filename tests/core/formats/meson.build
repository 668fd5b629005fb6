subdir('import')
core_tests += {'study-file': files('test-study-file.c'), 'study-version': files('test-study-version.c')}
core_tests += {'study-save': files('test-study-save.c')}
