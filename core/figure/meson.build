core_sources += files('ll-figure-style-file.c', 'll-figure-style.c')
