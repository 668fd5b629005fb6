core_tests += {'answer': files('test-answer.c')}
