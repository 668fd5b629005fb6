core_tests += {
  'obs': files('test-obs.c'),
  'obs-published': files('test-obs-published.c'),
  'obs-refined': files('test-obs-refined.c'),
}
figure_tests += {'obs-picture': files('test-obs-picture.c')}
