core_tests += {'text': files('test-text.c')}
core_tests += {'file': files('test-file.c')}
core_tests += {'file-write': files('test-file-write.c')}
core_tests += {'json-file': files('test-json-file.c')}
