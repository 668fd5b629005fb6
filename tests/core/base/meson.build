core_tests += {'text': files('test-text.c')}
core_tests += {'file': files('test-file.c')}
