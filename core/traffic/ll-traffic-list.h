/* The traffic by pair with each pair's blocking, filtered and sorted. Immutable, and made on any thread. */
#pragma once

#include "core/method/ll-block.h"
#include "core/traffic/ll-traffic.h"

typedef enum
{
  LL_TRAFFIC_BY_SOURCE,
  LL_TRAFFIC_BY_TARGET,
  LL_TRAFFIC_BY_AMOUNT,
  LL_TRAFFIC_BY_BLOCKING, /* pairs without one come last, either way */
} LlTrafficOrder;

typedef struct
{
  LlTrafficOrder order;
  gboolean descending;
  const char *filter; /* part of either end's label or id; or "FROM > TO", with either side optional */
} LlTrafficQuery;

typedef struct
{
  LlStudy *study;
  LlBlock *block; /* or NULL */
  GArray *pairs;  /* all of them, as ll_traffic_sum_pairs gives */
  double total_weight;
  gboolean has_blocking;

  /* Private. */
  GArray *shown;
  guint *row_of_pair;
  const LlRow **blocking;
} LlTrafficList;

/* @block may be NULL. */
LlTrafficList *ll_traffic_list_new (const LlStudy *study, const LlBlock *block, const LlTrafficQuery *query,
                                    GError **error);
void ll_traffic_list_free (LlTrafficList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlTrafficList, ll_traffic_list_free)

guint ll_traffic_list_count_rows (const LlTrafficList *list);
const LlTrafficPair *ll_traffic_list_get_pair (const LlTrafficList *list, guint row);

/* NULL if the block has none for that pair. */
const LlRow *ll_traffic_list_get_blocking (const LlTrafficList *list, guint row);

/* LL_NONE if the pair is not listed, or is filtered out. */
guint ll_traffic_list_find_row (const LlTrafficList *list, guint source, guint target);
