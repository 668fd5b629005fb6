core_tests += {
  'arrange': files('test-arrange.c'),
  'generate': files('test-generate.c'),
  'placement': files('test-placement.c'),
}
