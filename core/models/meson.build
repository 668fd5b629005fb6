core_sources += files('ll-accuracy.c', 'll-context.c', 'll-key.c', 'll-left-out.c', 'll-model.c')

model_entries = []
foreach model : models
  subdir(model)
  model_entries += 'X (@0@)'.format(model)
endforeach
configure_file(output: 'model-list.h', configuration: {'LL_EACH_MODEL(X)': ' '.join(model_entries)})
