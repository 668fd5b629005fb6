figure_sources += files('ll-circuit-figures.c')
