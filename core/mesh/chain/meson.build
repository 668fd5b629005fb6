core_sources += files(
  'll-chain-walk.c',
  'll-conversion.c',
  'll-junction-kernel-2.c',
  'll-junction-kernel-4.c',
  'll-junction-kernel-8.c',
  'll-junction.c',
  'll-link-chain.c',
  'll-mesh-refined.c',
  'll-route-correction.c',
  'll-segments.c',
  'll-turn-rivals.c',
  'll-turn-shares.c',
)
