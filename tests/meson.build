subdir('support')

# Each folder adds {name: sources} to these. The three differ in what they link and in needing a display.
core_tests = {}
figure_tests = {}
widget_tests = {}

foreach folder : ['base', 'study', 'formats', 'layout', 'numeric', 'mesh', 'run', 'answer']
  subdir('core' / folder)
endforeach
subdir('core/traffic')
foreach model : models
  subdir('core/models' / model)
endforeach
foreach folder : ['chart', 'map', 'canvas', 'panels', 'results', 'window']
  subdir('ui' / folder)
endforeach

subdir('plan/circuits')
subdir('plan/dimension')
subdir('plan/forecast')
subdir('plan/links')
subdir('plan/scenarios')
subdir('ui/forecast')
subdir('core/shards')
subdir('ui/export')
subdir('ui/import')
subdir('ui/report')
subdir('sanitize')
subdir('fuzz')

# One target compiles each kind's sources, so that they share their fixtures and a precompiled header.
plain_sources = []
widget_sources = []
foreach name, sources : core_tests + figure_tests
  plain_sources += sources
endforeach
foreach name, sources : widget_tests + german_tests
  widget_sources += sources
endforeach
plain_objects = static_library('plain-tests', plain_sources, dependencies: [support_dep, figure_dep], c_pch: figure_pch,
                               override_options: lightly_optimised, build_by_default: false)
widget_objects = static_library('widget-tests', widget_sources, dependencies: widget_support_dep, c_pch: ui_pch,
                                override_options: ['optimization=0'], build_by_default: false)

# The longest tests start first, so that none is left to run alone at the end.
longest = ['window', 'window-random', 'window-layout', 'german-layout', 'auto-coverage', 'broadcast-range', 'whole-range',
           'grooming-range']

foreach name, sources : core_tests + figure_tests
  program = executable('test-' + name, objects: plain_objects.extract_objects(sources),
                       dependencies: name in core_tests ? support_dep : [support_dep, figure_dep])
  test(name, program, suite: name in core_tests ? 'core' : 'figure', env: test_env, protocol: 'tap', timeout: 300,
       priority: name in longest ? 2 : -1)
endforeach
foreach name, sources : widget_tests + german_tests
  program = executable('test-' + name, objects: widget_objects.extract_objects(sources),
                       dependencies: [widget_support_dep, extra_widget_deps.get(name, [])])
  test(name, name in german_tests ? in_german : with_display,
       args: name in german_tests ? [locale_folder, with_display.full_path(), program] : program,
       depends: catalogues, suite: 'widget', env: test_env, protocol: 'tap', timeout: 600, priority: name in longest ? 2 : 1)
endforeach

test('layers', find_program('python3'), args: files('core/test_layers.py'), suite: 'core')

subdir('app')
subdir('data')
subdir('bench')
