subdir('support')

# Each folder adds {name: sources} to these. The three differ in what they link and in needing a display.
core_tests = {}
figure_tests = {}
widget_tests = {}

foreach folder : ['base', 'study', 'formats', 'layout', 'numeric', 'run']
  subdir('core' / folder)
endforeach
subdir('core/traffic')
foreach model : models
  subdir('core/models' / model)
endforeach
foreach folder : ['chart', 'map', 'canvas', 'panels', 'results', 'window']
  subdir('ui' / folder)
endforeach

subdir('plan/dimension')
subdir('plan/links')
subdir('plan/scenarios')
subdir('core/shards')
subdir('ui/publish')
subdir('ui/report')
subdir('sanitize')
subdir('fuzz')

foreach name, sources : core_tests
  test(name, executable('test-' + name, sources, dependencies: support_dep),
       suite: 'core', env: test_env, protocol: 'tap', timeout: 300)
endforeach
foreach name, sources : figure_tests
  test(name, executable('test-' + name, sources, dependencies: [support_dep, figure_dep]),
       suite: 'figure', env: test_env, protocol: 'tap', timeout: 300)
endforeach
foreach name, sources : widget_tests
  program = executable('test-' + name, sources, dependencies: [widget_support_dep, extra_widget_deps.get(name, [])])
  test(name, with_display, args: program,
       suite: 'widget', env: test_env, protocol: 'tap', timeout: 600)
endforeach
foreach name, sources : german_tests
  program = executable('test-' + name, sources, dependencies: widget_support_dep)
  test(name, in_german, args: [locale_folder, with_display.full_path(), program], depends: catalogues,
       suite: 'widget', env: test_env, protocol: 'tap', timeout: 600)
endforeach

subdir('app')
subdir('data')
subdir('bench')
