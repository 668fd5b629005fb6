core_sources += files('ll-block.c', 'll-context.c')
