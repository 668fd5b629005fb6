core_sources += files('ll-open-traffic.c', 'll-open.c', 'll-part-kinds.c', 'll-source.c')
