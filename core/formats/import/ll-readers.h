/* One reader for each format. Each takes decoded text and fills in the builder. */
#pragma once

#include "core/base/ll-json-view.h"
#include "core/formats/import/ll-builder.h"

/* Whether @text has the marks of another program's format. The readers set the builder's format. */
gboolean ll_is_graph_text (const char *text);
gboolean ll_read_graph_text (const char *text, LlBuilder *builder, GError **error);

gboolean ll_is_json_text (const char *text);

gboolean ll_read_graphml (const char *text, LlBuilder *builder, GError **error);
gboolean ll_read_net2plan (const char *text, LlBuilder *builder, GError **error);
gboolean ll_read_sndlib_xml (const char *text, LlBuilder *builder, GError **error);

gboolean ll_is_sndlib_native (const char *text);
gboolean ll_read_sndlib_native (const char *text, LlBuilder *builder, GError **error);

gboolean ll_is_gml (const char *text);
gboolean ll_read_gml (const char *text, LlBuilder *builder, GError **error);

gboolean ll_is_gnpy (LlJsonView object);
gboolean ll_read_gnpy (LlJsonView topology, LlBuilder *builder, LlJsonView *place, GError **error);

/* Sets @error to @what with the list of formats after it. Returns FALSE. */
gboolean ll_refuse_format (GError **error, const char *what);

/* Capacities are in units that no model has. */
void ll_note_capacities_unread (LlBuilder *builder);

/* For a file that says it has no parallel edges: one that is listed again is the same edge. */
void ll_drop_repeated_edges (LlBuilder *builder);
