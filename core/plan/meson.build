core_sources += files('ll-caveats.c', 'll-link-scores.c')
foreach folder : ['dimension', 'links', 'scenarios']
  if fs.exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach
