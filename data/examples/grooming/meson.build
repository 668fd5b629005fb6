model_examples = [
  'paper-case1',
  'paper-case2',
  'grooming-load',
  'grooming-ring',
  'grooming-mesh',
  'grooming-exact',
]
