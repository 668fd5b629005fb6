#include "core/study/ll-demand.h"

#include "core/study/ll-network.h"
#include "core/study/ll-pair-table.h"

#include <math.h>

LlGrowth *
ll_growth_new (double rate, const double *later, guint n_later)
{
  if (isnan (rate) && n_later == 0)
    return NULL;

  LlGrowth *growth = g_atomic_rc_box_alloc (sizeof (LlGrowth) + n_later * sizeof (double));

  growth->rate = rate;
  growth->n_later = n_later;
  for (guint y = 0; y < n_later; y++)
    growth->later[y] = later[y];
  return growth;
}

LlGrowth *
ll_growth_ref (const LlGrowth *growth)
{
  return growth != NULL ? g_atomic_rc_box_acquire ((LlGrowth *) growth) : NULL;
}

void
ll_growth_unref (LlGrowth *growth)
{
  if (growth != NULL)
    g_atomic_rc_box_release (growth);
}

gboolean
ll_growth_equal (const LlGrowth *a, const LlGrowth *b)
{
  if (a == NULL || b == NULL || a->n_later != b->n_later)
    return a == b;
  for (guint y = 0; y < a->n_later; y++)
    if (a->later[y] != b->later[y])
      return FALSE;
  return ll_same_number (a->rate, b->rate);
}

void
ll_demand_set_growth (LlDemand *demand, LlGrowth *growth)
{
  ll_growth_unref (demand->growth);
  demand->growth = growth;
}

void
ll_demand_scale (LlDemand *demand, double factor)
{
  demand->weight *= factor;
  if (demand->growth == NULL || demand->growth->n_later == 0)
    return;

  LlGrowth *scaled = ll_growth_new (demand->growth->rate, demand->growth->later, demand->growth->n_later);

  for (guint y = 0; y < scaled->n_later; y++)
    scaled->later[y] *= factor;
  ll_demand_set_growth (demand, scaled);
}

double
ll_demand_own_rate (const LlDemand *demand)
{
  return demand->growth != NULL ? demand->growth->rate : NAN;
}

double
ll_amount_between (double from, double to, double share)
{
  return from > 0 && to > 0 ? from * pow (to / from, share) : from + (to - from) * share;
}

double
ll_demand_at_year (const LlDemand *demand, double rate, double year)
{
  static const LlGrowth of_the_study = { NAN };
  const LlGrowth *own = demand->growth != NULL ? demand->growth : &of_the_study;
  guint last = (guint) MIN (year, own->n_later);
  double from = last > 0 ? own->later[last - 1] : demand->weight, since = year - last;

  if (last < own->n_later)
    return ll_amount_between (from, own->later[last], since);
  return from > 0 ? from * pow (1 + (isnan (own->rate) ? rate : own->rate), since) : 0;
}

static void
demand_clear (gpointer data)
{
  LlDemand *demand = data;

  g_clear_pointer (&demand->route, g_array_unref);
  ll_growth_unref (demand->growth);
  g_free (demand->extra);
}

GArray *
ll_demands_new (void)
{
  GArray *demands = g_array_new (FALSE, FALSE, sizeof (LlDemand));

  g_array_set_clear_func (demands, demand_clear);
  return demands;
}

LlDemand *
ll_demands_append (GArray *demands, const LlDemand *demand)
{
  LlDemand copy = *demand;

  copy.route = demand->route != NULL ? g_array_ref (demand->route) : NULL;
  copy.growth = ll_growth_ref (demand->growth);
  copy.extra = g_strdup (demand->extra);
  g_array_append_val (demands, copy);
  return &g_array_index (demands, LlDemand, demands->len - 1);
}

LlDemand *
ll_demands_add (GArray *demands, guint source, guint target, double weight)
{
  return ll_demands_append (demands, &(LlDemand){ source, target, .weight = weight });
}

double
ll_demands_total_weight (const GArray *demands)
{
  double total = 0;

  for (guint i = 0; i < demands->len; i++)
    total += g_array_index (demands, LlDemand, i).weight;
  return total;
}

gboolean
ll_demands_are_one_way (const GArray *demands)
{
  g_autoptr (GHashTable) listed = ll_pair_table_new ();

  for (guint i = 0; i < demands->len; i++)
    {
      const LlDemand *demand = &g_array_index (demands, LlDemand, i);

      if (ll_pair_table_lookup (listed, demand->target, demand->source) != LL_NONE)
        return FALSE;
      ll_pair_table_insert (listed, demand->source, demand->target, i);
    }
  return demands->len > 0;
}

static gboolean
routes_equal (const GArray *a, const GArray *b)
{
  if (a == NULL || b == NULL)
    return a == b;
  return a->len == b->len && memcmp (a->data, b->data, a->len * sizeof (guint)) == 0;
}

gboolean
ll_demands_equal (const GArray *a, const GArray *b)
{
  if (a == b || a == NULL || b == NULL || a->len != b->len)
    return a == b;
  for (guint i = 0; i < a->len; i++)
    {
      const LlDemand *left = &g_array_index (a, LlDemand, i), *right = &g_array_index (b, LlDemand, i);

      if (left->source != right->source || left->target != right->target || left->weight != right->weight
          || left->gbps != right->gbps || !ll_growth_equal (left->growth, right->growth)
          || !routes_equal (left->route, right->route) || g_strcmp0 (left->extra, right->extra) != 0)
        return FALSE;
    }
  return TRUE;
}

GArray *
ll_demands_copy (const GArray *demands)
{
  if (demands == NULL)
    return NULL;

  GArray *copy = ll_demands_new ();

  for (guint i = 0; i < demands->len; i++)
    ll_demands_append (copy, ll_demand_at (demands, i));
  return copy;
}

guint
ll_demands_count_later_years (const GArray *demands)
{
  guint most = 0;

  for (guint i = 0; i < demands->len; i++)
    if (ll_demand_at (demands, i)->growth != NULL)
      most = MAX (most, ll_demand_at (demands, i)->growth->n_later);
  return most;
}

gboolean
ll_demands_have_growth (const GArray *demands)
{
  for (guint i = 0; demands != NULL && i < demands->len; i++)
    if (ll_demand_at (demands, i)->growth != NULL)
      return TRUE;
  return FALSE;
}
