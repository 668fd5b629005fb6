core_sources += files(
  'll-flexgrid-analysis.c',
  'll-flexgrid-formats.c',
  'll-flexgrid-link.c',
  'll-flexgrid-notes.c',
  'll-flexgrid-tables.c',
  'll-flexgrid.c',
)
