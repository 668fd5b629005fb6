ui_sources += files('ll-circuit-list.c', 'll-circuits-view.c')
