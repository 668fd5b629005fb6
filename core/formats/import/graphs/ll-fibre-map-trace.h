/* Finds what a map's lines join, by where they run. docs/formats.md states the distances. */
#pragma once

#include "core/formats/import/graphs/ll-point-tree.h"
#include "core/formats/import/ll-builder.h"

typedef struct
{
  guint first_vertex, n_vertices; /* two or more */
  double drawn_km;
  LlRawEdge edge; /* with the whole line's length, which may be a stated one */
} LlMapLine;

static inline void
ll_raw_edge_take_share (LlRawEdge *edge, double share)
{
  edge->length_km *= share;
  edge->fibre_price *= share;
}

/* Declares a node whose id is @wanted_id, or that with a number after it. LL_NONE with an error. */
guint ll_map_declare_site (LlBuilder *builder, const char *wanted_id, GError **error);

/* Adds an edge for each stretch of @lines from one node to the next. The builder's nodes are the pins. */
gboolean ll_map_trace (LlBuilder *builder, const GArray *lines, const GArray *vertices, GError **error);
