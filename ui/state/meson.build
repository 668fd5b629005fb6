ui_sources += files('ll-curve.c', 'll-jobs.c', 'll-solver.c')
