core_tests += {'load-curve': files('test-load-curve.c'), 'machine': files('test-machine.c'), 'run': files('test-run.c')}
foreach name : ['auto', 'auto-coverage']
  core_tests += {name: files('test-' + name + '.c', 'converting-line.c') + mesh_support}
endforeach
