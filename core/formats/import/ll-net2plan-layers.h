/* Which layer of a Net2Plan design to read. */
#pragma once

#include "core/formats/import/ll-builder.h"

/* Sets @chosen to the position of the builder's wanted_layer, or else of the physical layer, and tells the
 * builder of the others. A design with one layer or none gives 0, whatever is wanted. */
gboolean ll_net2plan_choose_layer (const char *text, LlBuilder *builder, guint *chosen, GError **error);
