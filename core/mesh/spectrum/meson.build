core_sources += files(
  'll-spectrum-gauges.c',
  'll-spectrum-loop.c',
  'll-spectrum-rows.c',
  'll-spectrum-simulator.c',
  'll-spectrum-system.c',
  'll-spectrum.c',
  'll-widths.c',
)
