figure_sources += files('ll-grooming-picture.c')
