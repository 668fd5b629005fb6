ui_sources += files('ll-bottlenecks-view.c', 'll-failures-view.c', 'll-links-sheet.c', 'll-links-view.c')
