/* Traffic from one node to another: calls, which come and go, or circuits, which stay. A study has a list of
 * each, and whatever edits one list serves the other. */
#pragma once

#include <glib.h>

/* How one demand grows, where it does not follow the study. It is shared, and never changes. */
typedef struct
{
  double rate; /* a year, once the stated years are over: 0.3 for 30%. NAN for the study's. */
  guint n_later;
  double later[]; /* the weight or count in years 1, 2 and so on; year 0 is the demand itself */
} LlGrowth;

/* NULL if it would say nothing. */
LlGrowth *ll_growth_new (double rate, const double *later, guint n_later);
LlGrowth *ll_growth_ref (const LlGrowth *growth); /* these three take NULL */
void ll_growth_unref (LlGrowth *growth);
gboolean ll_growth_equal (const LlGrowth *a, const LlGrowth *b);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlGrowth, ll_growth_unref)

typedef struct
{
  guint source, target; /* positions in nodes; they differ */
  union
  {
    double weight; /* of calls; >= 0 */
    double count;  /* of circuits; whole, and 0 for those that start in a later year */
  };
  GArray *route; /* of guint: the pinned path's nodes, ends included; or NULL. Replace it, never change it. */
  char *extra;
  LlGrowth *growth; /* NULL: the study's */
  double gbps;      /* of each circuit; 0 where it is not stated, and for calls */
} LlDemand;

typedef LlDemand LlCircuit;

/* Takes @growth, which may be NULL. */
void ll_demand_set_growth (LlDemand *demand, LlGrowth *growth);

/* NAN if it follows the study's. */
double ll_demand_own_rate (const LlDemand *demand);

/* Multiplies the weight of every year. */
void ll_demand_scale (LlDemand *demand, double factor);

/* The weight, or the count before it is rounded, at any @year from 0. @rate serves a demand with none of its
 * own. */
double ll_demand_at_year (const LlDemand *demand, double rate, double year);

/* At @share of the way: by a steady rate, or in a straight line from or to 0. */
double ll_amount_between (double from, double to, double share);

/* An empty list of LlDemand, which frees what is removed from it. */
GArray *ll_demands_new (void);
GArray *ll_demands_copy (const GArray *demands); /* these two take NULL */
gboolean ll_demands_equal (const GArray *a, const GArray *b);
LlDemand *ll_demands_add (GArray *demands, guint source, guint target, double weight);

/* Appends a copy that shares the route and the growth. */
LlDemand *ll_demands_append (GArray *demands, const LlDemand *demand);

static inline LlDemand *
ll_demand_at (const GArray *demands, guint index)
{
  return &g_array_index (demands, LlDemand, index);
}

/* For circuits, how many there are. */
double ll_demands_total_weight (const GArray *demands);

/* Whether any has a growth of its own. @demands may be NULL. */
gboolean ll_demands_have_growth (const GArray *demands);

/* The most years after today that any of them states. */
guint ll_demands_count_later_years (const GArray *demands);

/* Whether there are demands, and no pair has them in both directions. */
gboolean ll_demands_are_one_way (const GArray *demands);
