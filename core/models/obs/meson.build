core_sources += files(
  'll-obs.c',
  'll-obs-engset.c',
  'll-obs-exact.c',
  'll-obs-four-point.c',
  'll-obs-large-scale.c',
  'll-obs-pool.c',
  'll-obs-product-form.c',
  'll-obs-refined.c',
  'll-obs-runs.c',
  'll-obs-simulation.c',
  'll-obs-states.c',
)
