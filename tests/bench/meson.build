# `./dev bench` builds and runs every bench-NAME and survey-MODEL program here.
bench_names = ['bench-auto', 'bench-circuits', 'bench-forecast', 'bench-import', 'bench-map', 'plot-accuracy', 'survey-otdm-policies', 'survey-otdm-two-way']
foreach model : models
  bench_names += ['bench-' + model, 'survey-' + model]
endforeach

bench_support = static_library('bench-support', 'll-bench.c', 'll-mesh-settings.c', 'll-survey.c',
                               '../core/formats/import/tables/ll-zip.c',
                               dependencies: support_dep, build_by_default: false)
bench_programs = []
foreach name : bench_names
  bench_programs += executable(name, name + '.c', link_with: bench_support, dependencies: [support_dep, figure_dep],
                               build_by_default: false)
endforeach
bench_programs += executable('bench-pan', 'bench-pan.c', link_with: bench_support, dependencies: widget_support_dep,
                             build_by_default: false)
alias_target('benchmarks', bench_programs, cli)
