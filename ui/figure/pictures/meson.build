figure_sources += files('ll-picture.c')

# A model has a picture of its own if it has a folder here.
picture_entries = []
foreach model : models
  if fs.exists(model / 'meson.build')
    subdir(model)
    picture_entries += 'X (@0@)'.format(model)
  endif
endforeach
configure_file(output: 'picture-list.h', configuration: {'LL_EACH_PICTURE(X)': ' '.join(picture_entries)})
