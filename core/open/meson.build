core_sources += files('ll-open.c', 'll-part-kinds.c')
