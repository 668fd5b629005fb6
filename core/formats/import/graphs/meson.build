core_sources += files(
  'll-attribute-reader.c',
  'll-dot.c',
  'll-fibre-map-stretches.c',
  'll-fibre-map-trace.c',
  'll-fibre-map.c',
  'll-geojson.c',
  'll-kml.c',
  'll-network-write.c',
  'll-node-link.c',
  'll-point-tree.c',
  'll-repetita.c',
  'll-simulator-xml.c',
)
