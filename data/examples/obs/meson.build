model_examples = [
  'burst-by-wavelength',
  'burst-exact',
  'burst-plateau',
  'burst-full-range',
  'burst-fibres',
  'burst-load',
  'burst-converters',
  'burst-wide-fibres',
  'burst-wide-load',
  'burst-range',
]
