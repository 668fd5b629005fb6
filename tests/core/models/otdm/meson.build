mesh_test_support = files('../mesh/mesh-support.c', '../mesh/tandem-chain.c')

core_tests += {
  'mesh': files('../mesh/test-mesh.c') + mesh_test_support,
  'otdm-analysis': files('test-otdm-analysis.c') + mesh_test_support,
  'otdm-published': files('test-otdm-published.c') + mesh_test_support,
  'otdm-refined': files('test-otdm-refined.c') + mesh_test_support,
  'otdm-simulation': files('test-otdm-simulation.c') + mesh_test_support,
}
