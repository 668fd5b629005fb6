core_sources += files('ll-call-gauges.c', 'll-call-loop.c', 'll-call-simulator.c')
