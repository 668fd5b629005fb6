core_tests += {
  'dir-published': files('test-dir-published.c') + mesh_test_support,
  'dir-refined': files('test-dir-refined.c') + mesh_test_support,
  'dir-simulation': files('test-dir-simulation.c') + mesh_test_support,
}
