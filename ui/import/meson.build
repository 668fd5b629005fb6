ui_sources += files('ll-import-dialog.c', 'll-import-map.c', 'll-import-rows.c')
ui_sources += gnome.compile_resources('import-resources', 'import.gresource.xml', c_name: 'll_import_resources')
