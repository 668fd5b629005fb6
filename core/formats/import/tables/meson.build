core_sources += files(
  'll-link-columns.c',
  'll-link-matrix.c',
  'll-link-rows.c',
  'll-link-tidy.c',
  'll-neighbours.c',
  'll-node-table.c',
  'll-not-links.c',
  'll-sections.c',
  'll-table-body.c',
  'll-table-network.c',
  'll-table-reading.c',
)
