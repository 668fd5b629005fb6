/* The readers in this folder. Those of JSON take checked text, and keep @place at what they are reading. */
#pragma once

#include "core/base/ll-json-view.h"
#include "core/formats/import/ll-builder.h"

/* NetworkX's node-link JSON and its relatives: an object with nodes and links. */
gboolean ll_is_node_link (LlJsonView object);
gboolean ll_read_node_link (LlJsonView object, LlBuilder *builder, LlJsonView *place, GError **error);

/* GeoJSON, and the Open Fibre Data Standard in either of its JSON forms. */
gboolean ll_is_json_map (LlJsonView object);
gboolean ll_read_json_map (LlJsonView object, LlBuilder *builder, LlJsonView *place, GError **error);

gboolean ll_read_kml (const char *text, LlBuilder *builder, GError **error);

/* The <physical-topology> of WDMSim, ONS and FlexGridSim. */
gboolean ll_read_simulator_xml (const char *text, LlBuilder *builder, GError **error);

/* A network, or its demands. */
gboolean ll_is_repetita (const char *text);
gboolean ll_read_repetita (const char *text, LlBuilder *builder, GError **error);

gboolean ll_is_dot (const char *text);
gboolean ll_read_dot (const char *text, LlBuilder *builder, GError **error);
