core_tests += {
  'broadcast-analysis': files('test-broadcast-analysis.c', 'll-whole-star.c'),
  'broadcast-input': files('test-broadcast-input.c'),
  'broadcast-range': files('test-broadcast-range.c'),
  'broadcast-refined': files('test-broadcast-refined.c'),
  'broadcast-schedule': files('test-broadcast-schedule.c'),
  'broadcast-simulation': files('test-broadcast-simulation.c'),
}
figure_tests += {'broadcast-picture': files('test-broadcast-picture.c')}
