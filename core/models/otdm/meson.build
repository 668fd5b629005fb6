# The mesh folder holds what this model shares with dir.
core_sources += files(
  '../mesh/ll-chain-walk.c',
  '../mesh/ll-continuity.c',
  '../mesh/ll-conversion.c',
  '../mesh/ll-converters.c',
  '../mesh/ll-hub-trees.c',
  '../mesh/ll-junction.c',
  '../mesh/ll-link-chain.c',
  '../mesh/ll-link-law.c',
  '../mesh/ll-link-laws.c',
  '../mesh/ll-mesh-refined.c',
  '../mesh/ll-mesh-rows.c',
  '../mesh/ll-mesh.c',
  '../mesh/ll-overlap.c',
  '../mesh/ll-path-forest.c',
  '../mesh/ll-route-correction.c',
  '../mesh/ll-segments.c',
  '../mesh/ll-slot-spread.c',
  '../mesh/ll-stretches.c',
  '../mesh/ll-turn-shares.c',
)

core_sources += files(
  'll-otdm-analysis.c',
  'll-otdm-paths.c',
  'll-otdm-policy-calls.c',
  'll-otdm-policy-simulation.c',
  'll-otdm-published.c',
  'll-otdm-refined.c',
  'll-otdm-simulation.c',
  'll-otdm-simulator.c',
  'll-otdm.c',
)
