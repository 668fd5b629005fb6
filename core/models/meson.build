core_sources += files('ll-models.c')

model_entries = []
foreach model : models
  subdir(model)
  model_entries += 'X (@0@)'.format(model)
endforeach
configure_file(output: 'model-list.h', configuration: {'LL_EACH_MODEL(X)': ' '.join(model_entries)})
