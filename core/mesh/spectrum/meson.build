core_sources += files(
  'll-block-placer.c',
  'll-spectrum-gauges.c',
  'll-spectrum-loop.c',
  'll-spectrum-rows.c',
  'll-spectrum-simulator.c',
  'll-spectrum-system.c',
  'll-spectrum.c',
  'll-widths-read.c',
  'll-widths.c',
)
