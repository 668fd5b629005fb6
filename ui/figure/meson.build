figure_deps = [
  core_dep,
  dependency('cairo', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
]

figure_sources = files('ll-figure-file.c', 'll-theme.c')
subdir('chart')
subdir('map')
subdir('pictures')
subdir('circuits')
subdir('dimension')
subdir('forecast')
subdir('scenarios')
subdir('report')

figure_dep = declare_dependency(
  link_with: static_library('figure', figure_sources, dependencies: figure_deps, c_pch: figure_pch,
                            override_options: lightly_optimised),
  dependencies: figure_deps,
)
