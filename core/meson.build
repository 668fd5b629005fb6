core_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('gsl', include_type: 'system'),
  cc.find_library('m'),
]

core_sources = [example_resources, example_list]
subdir('base')
subdir('study')
subdir('figure')
subdir('formats')
subdir('layout')
subdir('traffic')
subdir('numeric')
subdir('models')
subdir('run')
subdir('plan')
subdir('shards')

core_dep = declare_dependency(
  link_with: static_library('core', core_sources, dependencies: core_deps, include_directories: root_include),
  dependencies: core_deps,
  include_directories: root_include,
)
