core_sources += files('ll-link-scores.c')
foreach folder : ['dimension', 'links', 'scenarios']
  if fs.exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach
