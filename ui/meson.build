subdir('figure')

ui_deps = [
  figure_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

ui_sources = files('ll-accessible.c', 'll-compat.c', 'll-document.c', 'll-popovers.c', 'll-scroll.c',
                   'll-selection.c', 'll-tab-stop.c', 'll-worker.c', 'plan/ll-asker.c')
subdir('canvas')
subdir('help')
subdir('panels')
subdir('results')
subdir('state')
subdir('tables')
subdir('views')
subdir('window')
subdir('plan/dimension')
subdir('plan/links')
subdir('plan/scenarios')
subdir('export')

ui_dep = declare_dependency(
  link_with: static_library('ui', ui_sources, dependencies: ui_deps, c_pch: ui_pch, override_options: lightly_optimised),
  dependencies: ui_deps,
)
