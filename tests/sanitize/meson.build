core_tests += {'threads': files('test-threads.c')}

# Every build compiles these, for the warnings and the lint.
glib_order = static_library('glib-order', 'll-glib-order.c', dependencies: core_dep)
glib_quarks = static_library('glib-quarks', 'll-glib-quarks.c', dependencies: core_dep)
toolkit_races = static_library('toolkit-races', 'll-toolkit-races.c')
empty_paste = static_library('empty-paste', 'll-empty-paste.c', dependencies: ui_deps)
if get_option('b_sanitize') == 'thread'
  support_dep = declare_dependency(link_whole: glib_order, dependencies: support_dep)
  widget_support_dep = declare_dependency(link_whole: [glib_order, toolkit_races], dependencies: widget_support_dep)
elif get_option('b_sanitize').contains('address')
  widget_support_dep = declare_dependency(link_whole: [glib_quarks, empty_paste], dependencies: widget_support_dep)
endif
