/* A link's name in little room. */
#pragma once

#include <pango/pango.h>

/* As ll_chart_text_new, for a @name that joins two of @node_names with " – " or " → ". If it is too wide,
 * each end is abbreviated to its start and what tells it from the other nodes, and *@abbreviated is set. */
PangoLayout *ll_link_label_new (const char *name, const GPtrArray *node_names, double width,
                                gboolean *abbreviated);
