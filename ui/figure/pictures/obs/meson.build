figure_sources += files('ll-obs-picture.c', 'll-obs-picture-fibre.c', 'll-obs-picture-switch.c')
