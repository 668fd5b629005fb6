ui_sources += files('ll-bill.c', 'll-fix-view.c', 'll-forecast-form.c', 'll-forecast-pane.c', 'll-forecast-view.c')
