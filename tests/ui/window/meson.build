window_fixture = files('ll-window-fixture.c')

foreach name : ['window', 'window-help', 'window-jobs', 'window-layout', 'window-random', 'window-text', 'window-unseen']
  widget_tests += {name: files('test-' + name + '.c', 'll-window-fixture.c', 'll-plan-pages.c')}
endforeach
widget_tests += {'window-random': [widget_tests['window-random'], files('ll-random-controls.c')]}
widget_tests += {'window-keeping': files('test-window-keeping.c', 'll-window-fixture.c')}
widget_tests += {'popovers': files('test-popovers.c'), 'worker': files('test-worker.c')}

# Widget tests that run under in-german.
german_tests = {
  'german-layout': widget_tests['window-layout'],
  'german-window': files('test-window-german.c', 'll-window-fixture.c') + panel_fixture,
}

stand_ins_dep = declare_dependency(
  sources: files('ll-stand-ins.c'),
  link_args: '-Wl,--wrap=ll_choose_file_to_open,--wrap=ll_choose_file_to_save,--wrap=gtk_print_operation_run',
)
extra_widget_deps = {'window-jobs': stand_ins_dep, 'window-random': stand_ins_dep}
