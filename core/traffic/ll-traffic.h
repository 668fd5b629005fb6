/* Edits to the calls and the circuits, by pair of nodes. Each works on a study that is not yet shared, which
 * is to be dropped after a failure. Lists of amounts are GArrays of LlDemand whose `weight` is in the given
 * unit. */
#pragma once

#include "core/study/ll-study.h"

typedef enum
{
  LL_TRAFFIC_WEIGHTS,  /* the load stays, and is shared out anew */
  LL_TRAFFIC_ERLANGS,  /* the other demands keep their Erlangs, and the load becomes the sum */
  LL_TRAFFIC_CIRCUITS, /* their number; the edit is to the circuits, and not to the calls */
} LlTrafficUnit;

/* All the demands from one node to another. */
typedef struct
{
  guint source, target;
  double weight;
  guint n_demands;
  guint first;                             /* of them, in their list */
  guint pinned : 1, detailed : 1;          /* some has a route; some has a growth or a bit rate */
  guint rates_differ : 1, gbps_differ : 1; /* their own growth a year; their bit rate */
} LlTrafficPair;

/* Of LlTrafficPair, by source and then target; and a search in it, which gives LL_NONE for none. */
GArray *ll_traffic_sum_pairs (const GArray *demands);
guint ll_traffic_find_pair (const GArray *pairs, guint source, guint target);

/* The study's demands, or the implied ones, as a new reference. */
GArray *ll_traffic_get_demands (const LlStudy *study, GError **error);
double ll_traffic_total_weight (const GArray *demands);

/* The key that holds the network's Erlangs, or NULL if the model has only weights. */
const LlKey *ll_traffic_load_key (const LlStudy *study);

/* The Gb/s of a wavelength: by the model's key, if it has one, and else the usual 100. */
const LlKey *ll_traffic_line_rate_key (const LlStudy *study);
double ll_traffic_line_rate (const LlStudy *study);

/* How many calls a wavelength carries. */
double ll_traffic_timeslots (const LlStudy *study);

/* Gives each pair in @amounts that much, and lists it if it is new. Repeats in @amounts add up; a pair's
 * several demands keep their proportions and their routes, unless @amounts gives that pair a route, a growth
 * or a bit rate of its own. */
gboolean ll_traffic_set (LlStudy *study, const GArray *amounts, LlTrafficUnit unit, GError **error);

/* Likewise, and removes every other pair, and the stated years of all. */
gboolean ll_traffic_replace (LlStudy *study, const GArray *amounts, LlTrafficUnit unit, GError **error);

gboolean ll_traffic_remove (LlStudy *study, const GArray *demands, LlTrafficUnit unit, GError **error);

/* Makes the calls of those pairs circuits, or with LL_TRAFFIC_CIRCUITS their circuits calls. */
gboolean ll_traffic_change_kind (LlStudy *study, const GArray *demands, LlTrafficUnit unit, GError **error);

/* Gives the demands between the ends of @from those of @to, and no pinned route. */
gboolean ll_traffic_move (LlStudy *study, const LlDemand *from, const LlDemand *to, LlTrafficUnit unit,
                          GError **error);

/* Gives each pair in @rates that as its own growth a year, or with NAN the study's. */
gboolean ll_traffic_set_rates (LlStudy *study, const GArray *rates, LlTrafficUnit unit, GError **error);

/* States those pairs' amounts for a @year from 1. With NAN, a pair grows from the year before on. */
gboolean ll_traffic_set_year (LlStudy *study, const GArray *amounts, LlTrafficUnit unit, guint year,
                              GError **error);

/* A weight, or a whole number of circuits. */
double ll_traffic_amount_in_year (const LlStudy *study, const LlDemand *demand, LlTrafficUnit unit,
                                  guint year);

/* Refuses amounts, of any year, that a study cannot hold. */
gboolean ll_traffic_check (const GArray *demands, LlTrafficUnit unit, GError **error);

/* As ll_edit_mirror_list. */
gboolean ll_traffic_mirror (LlStudy *study, LlTrafficUnit unit, guint *n_added, GError **error);
