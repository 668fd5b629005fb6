/* Edits to the demands, by pair of nodes. Each works on a study that is not yet shared, which is to be
 * dropped after a failure. Lists of amounts are GArrays of LlDemand whose `weight` is in the given unit. */
#pragma once

#include "core/study/ll-study.h"

typedef enum
{
  LL_TRAFFIC_WEIGHTS, /* the load stays, and is shared out anew */
  LL_TRAFFIC_ERLANGS, /* the other demands keep their Erlangs, and the load becomes the sum */
} LlTrafficUnit;

/* All the demands from one node to another. */
typedef struct
{
  guint source, target;
  double weight;
  guint n_demands;
  gboolean pinned;
} LlTrafficPair;

/* Of LlTrafficPair, by source and then target; and a search in it, which gives LL_NONE for none. */
GArray *ll_traffic_sum_pairs (const GArray *demands);
guint ll_traffic_find_pair (const GArray *pairs, guint source, guint target);

/* The study's demands, or the implied ones, as a new reference. */
GArray *ll_traffic_get_demands (const LlStudy *study, GError **error);
double ll_traffic_total_weight (const GArray *demands);

/* The key that holds the network's Erlangs, or NULL if the model has only weights. */
const LlKey *ll_traffic_load_key (const LlStudy *study);

/* NAN without that key, and 0 with no traffic. */
double ll_traffic_erlangs_per_weight (const LlStudy *study, double total_weight);

/* In Gb/s for a wavelength. */
#define LL_USUAL_LINE_RATE 100.0

/* The Gb/s that one call carries, and so one Erlang: @line_rate, or a timeslot's part of it. */
double ll_traffic_call_rate (const LlStudy *study, double line_rate);

/* Gives each pair in @amounts that much, and lists it if it is new. Repeats in @amounts add up; a pair's
 * several demands keep their proportions and their routes, unless @amounts pins that pair itself. */
gboolean ll_traffic_set (LlStudy *study, const GArray *amounts, LlTrafficUnit unit, GError **error);

/* Likewise, and removes every other pair. */
gboolean ll_traffic_replace (LlStudy *study, const GArray *amounts, LlTrafficUnit unit, GError **error);

gboolean ll_traffic_remove (LlStudy *study, const GArray *demands, LlTrafficUnit unit, GError **error);

/* As ll_edit_mirror_demands. */
gboolean ll_traffic_mirror (LlStudy *study, LlTrafficUnit unit, guint *n_added, GError **error);
