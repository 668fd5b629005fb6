core_sources += files('ll-caveats.c', 'll-link-scores.c')
subdir('dimension')
subdir('links')
subdir('scenarios')
