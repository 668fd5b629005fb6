/* The failures and the bottlenecks as rows of the shape that a run gives. */
#pragma once

#include "core/formats/ll-results-text.h"
#include "core/plan/links/ll-link-answer.h"

typedef struct
{
  const GPtrArray *sweeps;    /* of LlSweep; may be empty */
  const LlPlanEntry *entries; /* at least one, and all of one kind */
  guint n_entries;
  const LlNetwork *network; /* an answer that is out of date may name nodes that it lacks */
  gboolean detail, for_people, with_names;
} LlLinkRows;

char *ll_link_rows_to_json (const LlLinkRows *rows);
char *ll_link_rows_to_csv (const LlLinkRows *rows);
char *ll_link_rows_to_table (const LlLinkRows *rows);
