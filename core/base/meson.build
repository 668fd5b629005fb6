core_sources += files(
  'll-csv.c',
  'll-direction.c',
  'll-error.c',
  'll-file.c',
  'll-init.c',
  'll-interrupt.c',
  'll-json-syntax.c',
  'll-json.c',
  'll-names.c',
  'll-notices.c',
  'll-number.c',
  'll-parallel.c',
)
