/* The metrics that a study's chart could show. */
#pragma once

#include "core/run/ll-results.h"

typedef struct
{
  char *metrics, *label;
  char *items; /* the chart's present ones if they have these metrics, or else some that do */
} LlMetricChoice;

/* Of LlMetricChoice: those that @block, which may be NULL, has values for. It goes through all the rows. */
GPtrArray *ll_metric_choices_new (const LlStudy *study, const LlBlock *block);

/* Whether an item that matches @items has one of @metrics, which have commas between. */
gboolean ll_block_has_values (const LlBlock *block, const char *items, const char *metrics);

char *ll_metrics_title (const LlModel *model, const char *metrics);

/* For the study's present chart. NULL restores the preset's. */
void ll_study_choose_metric (LlStudy *study, const char *metrics);
