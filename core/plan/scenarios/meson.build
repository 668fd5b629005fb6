core_sources += files(
  'll-comparison-text.c',
  'll-comparison.c',
  'll-differences.c',
  'll-layout-differences.c',
  'll-scenario.c',
  'll-scenario-curves.c',
  'll-scenarios-file.c',
  'll-scenarios.c',
)
