ui_sources += files(
  'll-export-dialog.c',
  'll-export.c',
  'll-figure-form.c',
  'll-figure-preview.c',
  'll-figure-send.c',
)
ui_sources += gnome.compile_resources('export-resources', 'export.gresource.xml', c_name: 'll_export_resources')
