# `./dev bench` runs every bench-NAME and survey-MODEL program built here.
bench_sources = files('ll-bench.c', 'll-survey.c')
bench_sources += files('ll-mesh-settings.c')
bench_support = static_library('bench-support', bench_sources, dependencies: support_dep)

bench_programs = ['bench-import', 'bench-map', 'plot-accuracy', 'survey-otdm-policies', 'survey-otdm-two-way']
foreach model : models
  bench_programs += ['bench-' + model, 'survey-' + model]
endforeach
foreach name : bench_programs
  executable(name, name + '.c', link_with: bench_support, dependencies: [support_dep, figure_dep])
endforeach
