core_tests += {
  'flexgrid-analysis': files('test-flexgrid-analysis.c'),
  'flexgrid-circuits': files('test-flexgrid-circuits.c'),
  'flexgrid-design': files('test-flexgrid-design.c'),
  'flexgrid-simulation': files('spectrum-chain.c', 'test-flexgrid-simulation.c'),
  'spectrum': files('test-spectrum.c'),
}
