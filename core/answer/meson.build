core_sources += files('ll-accuracy.c', 'll-left-out.c')
