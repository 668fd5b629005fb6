core_sources += files(
  'll-auto.c',
  'll-fingerprint.c',
  'll-grid.c',
  'll-prepared.c',
  'll-replications.c',
  'll-results.c',
  'll-run-async.c',
  'll-run.c',
  'll-sample.c',
  'll-shelf.c',
  'll-solve.c',
  'll-work.c',
)
