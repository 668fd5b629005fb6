ui_sources += files('ll-dimension-form.c', 'll-dimension-view.c')
