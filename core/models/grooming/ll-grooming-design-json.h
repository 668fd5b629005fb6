/* A design as the values of the keys `lightpaths` and `streams`. */
#pragma once

#include "core/models/grooming/ll-grooming-design.h"

/* @records has passed ll_key_check; these check it against the network and the design's lightpaths. */
gboolean ll_design_read_lightpaths (LlDesign *design, JsonNode *records, GError **error);
gboolean ll_design_read_streams (LlDesign *design, JsonNode *records, GError **error);

/* The nodes of one lightpath's record. @node_index is from ll_network_index_nodes. */
GArray *ll_design_read_route (const LlDesign *design, GHashTable *node_index, JsonObject *record,
                              GError **error);

char *ll_design_write_lightpaths (const LlDesign *design);
char *ll_design_write_streams (const LlDesign *design);

/* A field of a checked record, or @fallback if it is left out. */
double ll_record_get_number (JsonObject *record, const char *field, double fallback);
