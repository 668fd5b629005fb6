/* The ids and paths in a model's tables, by the names of their sites. @nodes is ll_network_index_nodes's. */
#pragma once

#include "core/study/ll-key.h"
#include "core/study/ll-network.h"

/* An id that Lightload made of two nodes' ids: 1-11 becomes "Ashby → Corve", and w2:1-11, which is on
 * wavelength 2, "Ashby → Corve (λ2)". Any other id is the user's own name, and stays. */
char *ll_id_describe (const LlNetwork *network, GHashTable *nodes, const char *id);

/* A checked field that is no number or choice. */
char *ll_field_describe (const LlKey *field, JsonNode *value, const LlNetwork *network, GHashTable *nodes);
