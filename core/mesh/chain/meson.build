core_sources += files(
  'll-chain-walk.c',
  'll-conversion.c',
  'll-junction.c',
  'll-link-chain.c',
  'll-mesh-refined.c',
  'll-route-correction.c',
  'll-segments.c',
  'll-turn-rivals.c',
  'll-turn-shares.c',
)
