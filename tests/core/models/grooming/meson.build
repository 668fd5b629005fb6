core_tests += {
  'grooming-design': files('test-grooming-design.c'),
  'grooming-methods': files('test-grooming-methods.c'),
  'grooming-numerics': files('test-grooming-numerics.c'),
  'grooming-overflow': files('test-grooming-overflow.c'),
  'grooming-range': files('test-grooming-range.c'),
}
figure_tests += {'grooming-picture': files('test-grooming-picture.c')}
