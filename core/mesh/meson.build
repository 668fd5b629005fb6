core_sources += files(
  'll-candidates.c',
  'll-converters.c',
  'll-link-law.c',
  'll-link-laws.c',
  'll-mesh-rows.c',
  'll-mesh.c',
  'll-path-forest.c',
  'll-slot-spread.c',
  'll-stretches.c',
)
subdir('calls')
subdir('independent')
subdir('chain')
subdir('circuits')
subdir('spectrum')
