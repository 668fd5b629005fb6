figure_sources += files('ll-otdm-picture.c')
