core_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
  dependency('gsl', include_type: 'system'),
  cc.find_library('m'),
]

core_sources = [example_resources, example_list]

# Each folder includes only those before it, which tests/core/test_layers.py checks.
foreach layer : ['base', 'numeric', 'study', 'layout', 'figure', 'method', 'traffic', 'mesh', 'models', 'run',
                 'answer', 'formats', 'plan', 'shards', 'open']
  subdir(layer)
endforeach

core_dep = declare_dependency(
  link_with: static_library('core', core_sources, dependencies: core_deps, include_directories: root_include,
                            c_pch: core_pch),
  dependencies: core_deps,
  include_directories: root_include,
)
