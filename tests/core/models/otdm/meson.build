core_tests += {
  'otdm-analysis': files('test-otdm-analysis.c', 'policy-chain.c') + mesh_test_support,
  'otdm-policies': files('test-otdm-policies.c') + mesh_test_support,
  'otdm-policy-chains': files('policy-chain.c', 'test-otdm-policy-chains.c'),
  'otdm-published': files('test-otdm-published.c') + mesh_test_support,
  'otdm-refined': files('test-otdm-refined.c') + mesh_test_support,
  'otdm-simulation': files('test-otdm-simulation.c') + mesh_test_support,
}
