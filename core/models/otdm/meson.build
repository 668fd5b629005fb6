# The mesh folder holds what this model shares with dir.
core_sources += files(
  '../mesh/ll-continuity.c',
  '../mesh/ll-hub-trees.c',
  '../mesh/ll-link-law.c',
  '../mesh/ll-mesh-rows.c',
  '../mesh/ll-mesh.c',
  '../mesh/ll-overlap.c',
  '../mesh/ll-path-forest.c',
)

core_sources += files(
  'll-otdm-published.c',
  'll-otdm-simulation.c',
  'll-otdm.c',
  'll-slot-spread.c',
)
