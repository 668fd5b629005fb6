# `./dev bench` runs every bench-NAME program built here.
bench_support = static_library('bench-support', 'll-bench.c', dependencies: support_dep)

foreach name : models + ['import', 'map']
  source = 'bench-@0@.c'.format(name)
  if fs.exists(source)
    executable('bench-' + name, source, link_with: bench_support, dependencies: [support_dep, figure_dep])
  endif
endforeach
