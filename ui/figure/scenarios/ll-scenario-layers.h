/* Each design's own chart, made to the axes that the study asks for, before they are laid over each other. */
#pragma once

#include "core/plan/scenarios/ll-comparison.h"
#include "ui/figure/chart/ll-chart.h"

typedef struct
{
  char *title;
  LlChart *chart; /* unfinished */
} LlLayer;

typedef struct
{
  GArray *list;       /* of LlLayer, each with values */
  LlChart *frame;     /* whose axes they all share */
  GPtrArray *remarks; /* sentences on what is left out */
} LlLayers;

/* The study's own design comes first, so that its colours stay as scenarios come and go. */
LlLayers *ll_layers_new (const LlStudy *study, const LlResults *results, gboolean with_stale);
void ll_layers_free (LlLayers *layers);

static inline const LlLayer *
ll_layer_at (const LlLayers *layers, guint index)
{
  return &g_array_index (layers->list, LlLayer, index);
}
