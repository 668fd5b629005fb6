core_sources += files(
  'll-fingerprint.c',
  'll-grid.c',
  'll-item-names.c',
  'll-prepared.c',
  'll-replications.c',
  'll-results.c',
  'll-run-async.c',
  'll-run.c',
  'll-sample.c',
  'll-work.c',
)
