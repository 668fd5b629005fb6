/* What is selected, as positions in one study. */
#pragma once

#include "core/study/ll-network.h"

typedef struct
{
  GArray *nodes, *links;              /* of guint, sorted */
  guint demand_source, demand_target; /* LL_NONE when no demand is selected */
} LlSelection;

/* Copies the lists, either of which may be NULL. */
LlSelection ll_selection_make (const GArray *nodes, const GArray *links);
void ll_selection_clear (LlSelection *selection);
gboolean ll_selection_equal (const LlSelection *a, const LlSelection *b);

/* The same things in another network, found by their nodes' ids, without those that are gone. */
LlSelection ll_selection_follow (const LlSelection *selection, const LlNetwork *from, const LlNetwork *to);
