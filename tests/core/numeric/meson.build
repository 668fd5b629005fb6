foreach name : ['fixed-point', 'gth', 'sparse-chain']
  core_tests += {name: files('test-@0@.c'.format(name))}
endforeach
core_tests += {'statistics': files('test-statistics.c')}
