core_sources += files(
  'll-otdm-left-out.c',
  'll-otdm-paths.c',
  'll-otdm-policy-calls.c',
  'll-otdm-policy-simulation.c',
  'll-otdm-published.c',
  'll-otdm-refined.c',
  'll-otdm-simulation.c',
  'll-otdm-simulator.c',
  'll-otdm.c',
)
