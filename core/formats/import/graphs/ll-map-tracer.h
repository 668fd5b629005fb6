/* Private to the two halves of ll_map_trace. */
#pragma once

#include "core/formats/import/graphs/ll-fibre-map-trace.h"

/* A pin, or the end of a line. The pins come first, by their index in the builder. */
typedef struct
{
  LlLonLat at;
  guint node;       /* in the builder; LL_NONE while an end has none */
  guint degree;     /* of a root: the stretches that end here */
  double line_km;   /* of a root end: the shortest line that ends here */
  guint last_cut;   /* or LL_NONE */
  guint meeting[2]; /* the first two stretches that end here */
} Point;

/* Where a line meets a point. */
typedef struct
{
  guint line, point;
  double along_km, gap_km;
} Cut;

typedef struct
{
  LlBuilder *builder;
  const LlMapLine *lines;
  const LlLonLat *vertices;
  guint n_lines, n_pins, n_points;
  gboolean has_pins;
  Point *points;
  guint *parents; /* points that meet are one set */
  GArray *cuts;
  Cut *nearest; /* for each stray point */
  guint64 steps, most_steps;
  guint gaps, widest_gap_point;
  double widest_gap_km;
  GString *merged, *passed;
} Tracer;

static inline guint
end_of (const Tracer *tracer, guint line, guint end)
{
  return tracer->n_pins + 2 * line + end;
}

static inline const char *
name_of (const Tracer *tracer, guint point)
{
  return ll_node_name (&ll_builder_node (tracer->builder, tracer->points[point].node)->node);
}

/* From the cuts to the builder's edges, with the notices. */
gboolean ll_map_tracer_finish (Tracer *tracer, GError **error);
