ui_sources += files('ll-accessible.c', 'll-compat.c', 'll-popovers.c', 'll-scroll.c', 'll-tab-stop.c', 'll-unseen.c')
