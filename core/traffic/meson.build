core_sources += files('ll-traffic-list.c', 'll-traffic-pattern.c', 'll-traffic.c')
