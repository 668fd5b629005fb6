/* The traffic by pair with each pair's blocking, filtered and sorted. Immutable, and made on any thread. */
#pragma once

#include "core/method/ll-block.h"
#include "core/traffic/ll-traffic.h"

typedef enum
{
  LL_TRAFFIC_BY_SOURCE,
  LL_TRAFFIC_BY_TARGET,
  LL_TRAFFIC_BY_AMOUNT,
  LL_TRAFFIC_BY_GROWTH,
  LL_TRAFFIC_BY_BLOCKING, /* pairs without one come last, either way */
} LlTrafficOrder;

typedef struct
{
  LlTrafficOrder order;
  gboolean descending;
  const char *filter; /* part of either end's label or id; or "FROM > TO", with either side optional */
  gboolean of_circuits;
} LlTrafficQuery;

typedef struct
{
  LlStudy *study;
  LlBlock *block; /* or NULL */
  gboolean of_circuits;
  GArray *demands;     /* the circuits, the listed calls, or the implied ones */
  guint n_later_years; /* the most that any of them states */
  GArray *pairs;       /* all of them, as ll_traffic_sum_pairs gives */
  double total_weight;
  gboolean has_blocking, has_growth;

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

/* The row's own growth a year, or NAN; that of its first demand, if they differ. */
double ll_traffic_list_get_rate (const LlTrafficList *list, guint row);

/* The row's weight or count in @year. @stated tells whether that was given, and not grown. */
double ll_traffic_list_get_year (const LlTrafficList *list, guint row, guint year, gboolean *stated);

/* NULL if the block has none for that pair. */
const LlRow *ll_traffic_list_get_blocking (const LlTrafficList *list, guint row);

/* LL_NONE if the pair is not listed, or is filtered out. */
guint ll_traffic_list_find_row (const LlTrafficList *list, guint source, guint target);
