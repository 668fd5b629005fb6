core_sources += files('ll-applied-file.c', 'll-applied.c')
