subdir('figure')

ui_deps = [
  figure_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

ui_sources = []
foreach folder : ['compat', 'state', 'canvas', 'help', 'panels', 'results', 'tables', 'plan', 'views', 'export', 'import', 'window']
  subdir(folder)
endforeach

ui_dep = declare_dependency(
  link_with: static_library('ui', ui_sources, dependencies: ui_deps, c_pch: ui_pch, override_options: lightly_optimised),
  dependencies: ui_deps,
)
