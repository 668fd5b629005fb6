ui_sources += gnome.compile_resources('tables-resources', 'tables.gresource.xml', c_name: 'll_tables')

ui_sources += files(
  'll-item-edit.c',
  'll-item-paste.c',
  'll-item-sheet.c',
  'll-item-table.c',
  'll-link-columns.c',
  'll-network-tables.c',
  'll-node-columns.c',
  'll-site-names.c',
)
