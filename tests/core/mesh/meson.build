mesh_support = files('mesh-support.c')
mesh_test_support = mesh_support + files('tandem-chain.c')

core_tests += {'mesh': files('test-mesh.c') + mesh_test_support}
