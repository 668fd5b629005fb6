ui_sources += files('ll-curve.c', 'll-document.c', 'll-jobs.c', 'll-overlay.c', 'll-selection.c', 'll-solver.c', 'll-worker.c')
