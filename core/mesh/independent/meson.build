core_sources += files('ll-continuity.c', 'll-hub-trees.c', 'll-overlap.c')
