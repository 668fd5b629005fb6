ui_sources += files(
  'll-figure-dialog.c',
  'll-figure-form.c',
  'll-figure-preview.c',
  'll-figure-send.c',
)
