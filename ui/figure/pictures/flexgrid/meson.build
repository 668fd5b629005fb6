figure_sources += files('ll-flexgrid-picture.c')
