foreach name : ['fixed-point', 'gth', 'sparse-chain']
  if fs.exists('test-@0@.c'.format(name))
    core_tests += {name: files('test-@0@.c'.format(name))}
  endif
endforeach
core_tests += {'statistics': files('test-statistics.c')}
