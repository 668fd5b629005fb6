#include "core/traffic/ll-traffic-private.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/study/ll-edit.h"
#include "core/study/ll-growth.h"

/* A load that comes from a sum is rounded, so that 0.1 + 0.2 reads 0.3. */
#define LOAD_DIGITS 12

#define USUAL_LINE_RATE 100.0 /* Gb/s */

static int
compare_ends (gconstpointer first, gconstpointer second)
{
  const LlTrafficPair *a = first, *b = second;

  if (a->source != b->source)
    return a->source < b->source ? -1 : 1;
  return (a->target > b->target) - (a->target < b->target);
}

static LlTrafficPair *
pair_at (const GArray *pairs, guint index)
{
  return &g_array_index (pairs, LlTrafficPair, index);
}

GArray *
ll_traffic_sum_pairs (const GArray *demands)
{
  GArray *pairs = g_array_sized_new (FALSE, FALSE, sizeof (LlTrafficPair), demands->len);
  gboolean sorted = TRUE;
  guint count = 0;

  g_array_set_size (pairs, demands->len);
  for (guint i = 0; i < demands->len; i++)
    {
      const LlDemand *demand = ll_demand_at (demands, i);

      *pair_at (pairs, i) = (LlTrafficPair){ demand->source,
                                             demand->target,
                                             demand->weight,
                                             1,
                                             i,
                                             demand->route != NULL,
                                             demand->growth != NULL || demand->gbps > 0 };
      sorted = sorted && (i == 0 || compare_ends (pair_at (pairs, i - 1), pair_at (pairs, i)) <= 0);
    }
  if (!sorted)
    g_array_sort (pairs, compare_ends);
  for (guint i = 0; i < pairs->len; i++)
    {
      const LlTrafficPair *pair = pair_at (pairs, i);
      LlTrafficPair *last = count > 0 ? pair_at (pairs, count - 1) : NULL;

      if (last == NULL || compare_ends (last, pair) != 0)
        {
          *pair_at (pairs, count++) = *pair;
          continue;
        }
      last->weight += pair->weight;
      last->pinned |= pair->pinned;
      last->detailed |= pair->detailed;
      last->rates_differ |= !ll_same_number (ll_demand_own_rate (ll_demand_at (demands, last->first)),
                                             ll_demand_own_rate (ll_demand_at (demands, pair->first)));
      last->gbps_differ |=
          ll_demand_at (demands, last->first)->gbps != ll_demand_at (demands, pair->first)->gbps;
      last->n_demands++;
    }
  return g_array_set_size (pairs, count);
}

guint
ll_traffic_find_pair (const GArray *pairs, guint source, guint target)
{
  guint index = 0;

  return g_array_binary_search ((GArray *) pairs, &(LlTrafficPair){ source, target }, compare_ends, &index)
             ? index
             : LL_NONE;
}

GArray *
ll_traffic_get_demands (const LlStudy *study, GError **error)
{
  if (study->demands != NULL)
    return g_array_ref (study->demands);

  g_autoptr (LlStudy) listed = ll_study_copy (study);
  return ll_edit_list_demands (listed, error) ? g_array_ref (listed->demands) : NULL;
}

/* Kahan's sum: a plain one of a million terms would show in the load's digits. */
double
ll_traffic_total_weight (const GArray *demands)
{
  double total = 0, lost = 0;

  for (guint i = 0; i < demands->len; i++)
    {
      double term = ll_demand_at (demands, i)->weight - lost;
      double next = total + term;

      lost = (next - total) - term;
      total = next;
    }
  return total;
}

const LlKey *
ll_traffic_load_key (const LlStudy *study)
{
  return study->model->load_is_total ? ll_keys_find (study->model->keys, study->model->load_key) : NULL;
}

const LlKey *
ll_traffic_line_rate_key (const LlStudy *study)
{
  return ll_keys_find (study->model->keys, "line_rate");
}

double
ll_traffic_line_rate (const LlStudy *study)
{
  const LlKey *key = ll_traffic_line_rate_key (study);

  for (const LlDerived *derived = study->model->derived; derived != NULL && derived->key.name != NULL;
       derived++)
    if (derived->is_call_rate)
      return derived->get (study);
  return key != NULL ? ll_study_get_number (study, key) : USUAL_LINE_RATE;
}

double
ll_traffic_timeslots (const LlStudy *study)
{
  const LlKey *key = ll_keys_find_role (study->model->keys, LL_KEY_TIMESLOTS);

  return key != NULL ? ll_study_get_number (study, key) : 1;
}

GArray *
ll_traffic_begin_edit (LlStudy *study, LlTrafficUnit unit, GError **error)
{
  if (unit == LL_TRAFFIC_CIRCUITS)
    return study->circuits;
  if (unit == LL_TRAFFIC_ERLANGS && ll_traffic_load_key (study) == NULL)
    {
      ll_bad_input (error, _ ("This model has no total load, so its traffic has weights and not Erlangs."));
      return NULL;
    }
  if (!ll_edit_list_demands (study, error))
    return NULL;
  if (unit == LL_TRAFFIC_ERLANGS)
    {
      double factor = ll_study_erlangs_per_weight (study, ll_traffic_total_weight (study->demands));

      for (guint i = 0; i < study->demands->len; i++)
        ll_demand_scale (ll_demand_at (study->demands, i), factor);
    }
  return study->demands;
}

gboolean
ll_traffic_check_circuit_count (double count, GError **error)
{
  return count <= LL_MAX_CIRCUITS
         || ll_fail (error, LL_ERROR_TOO_LARGE,
                     _ ("That would make %.7g circuits; a study can have %u at most."), count,
                     LL_MAX_CIRCUITS);
}

gboolean
ll_traffic_check (const GArray *demands, LlTrafficUnit unit, GError **error)
{
  double most = unit == LL_TRAFFIC_CIRCUITS ? LL_MAX_CIRCUITS : LL_MAX_WEIGHT;
  double n_circuits = unit == LL_TRAFFIC_CIRCUITS ? MAX (ll_demands_total_weight (demands), demands->len) : 0;

  if (!ll_traffic_check_circuit_count (n_circuits, error))
    return FALSE;
  if (demands->len > LL_MAX_DEMANDS)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("That would make %u demands; a study can list %u at most."),
                    demands->len, LL_MAX_DEMANDS);
  for (guint i = 0; i < demands->len; i++)
    {
      const LlDemand *demand = ll_demand_at (demands, i);

      for (guint y = 0; y <= (demand->growth != NULL ? demand->growth->n_later : 0); y++)
        {
          double amount = y == 0 ? demand->weight : demand->growth->later[y - 1];

          if (!(amount >= 0 && amount <= most))
            return ll_bad_input (error, _ ("A demand's traffic must be from 0 to %s."),
                                 ll_number (most).text);
        }
    }
  return TRUE;
}

static gboolean
finish (LlStudy *study, LlTrafficUnit unit, GError **error)
{
  if (!ll_traffic_check (unit == LL_TRAFFIC_CIRCUITS ? study->circuits : study->demands, unit, error))
    return FALSE;

  /* A load cannot be 0, so with no traffic left it stays. */
  double load = unit == LL_TRAFFIC_ERLANGS ? ll_traffic_total_weight (study->demands) : 0;
  if (load == 0)
    return TRUE;
  ll_number_parse (ll_number_rounded (load, LOAD_DIGITS).text, &load);
  return ll_study_set_number (study, ll_traffic_load_key (study), load, error);
}

/* Keeps the demands that are among @pairs, or with @among FALSE the others, in their order. */
static void
keep (GArray *demands, const GArray *pairs, gboolean among)
{
  guint count = 0;

  for (guint i = 0; i < demands->len; i++)
    {
      LlDemand demand = *ll_demand_at (demands, i);

      if ((ll_traffic_find_pair (pairs, demand.source, demand.target) != LL_NONE) == among)
        {
          /* Swapped, so that what goes is at the end to be freed. */
          *ll_demand_at (demands, i) = *ll_demand_at (demands, count);
          *ll_demand_at (demands, count++) = demand;
        }
    }
  g_array_set_size (demands, count);
}

/* What @demand, one of the @given, does not say of itself, it has from @old. */
static void
inherit (LlDemand *demand, const LlTrafficPair *given, const LlDemand *old)
{
  if (!given->pinned && old->route != NULL)
    demand->route = g_array_ref (old->route);
  if (demand->extra == NULL)
    demand->extra = g_strdup (old->extra);
  if (demand->growth == NULL && given->n_demands == 1)
    demand->growth = ll_growth_ref (old->growth);
}

/* The pairs that come with more than an amount are taken row by row. Returns the others. */
static GArray *
take_whole_rows (GArray *demands, const GArray *amounts, const GArray *wanted)
{
  g_autoptr (GArray) whole = g_array_new (FALSE, FALSE, sizeof (LlTrafficPair));
  GArray *others = g_array_new (FALSE, FALSE, sizeof (LlTrafficPair));

  for (guint i = 0; i < wanted->len; i++)
    g_array_append_vals (pair_at (wanted, i)->pinned || pair_at (wanted, i)->detailed ? whole : others,
                         pair_at (wanted, i), 1);
  if (whole->len == 0)
    return others;

  g_autoptr (GArray) old = ll_demands_copy (demands);
  g_autoptr (GArray) old_pairs = ll_traffic_sum_pairs (old);

  keep (demands, whole, FALSE);
  for (guint i = 0; i < amounts->len; i++)
    {
      const LlDemand *given = ll_demand_at (amounts, i);
      guint pair = ll_traffic_find_pair (whole, given->source, given->target);
      guint old_pair = ll_traffic_find_pair (old_pairs, given->source, given->target);
      LlDemand *demand = pair != LL_NONE ? ll_demands_append (demands, given) : NULL;

      if (demand != NULL && old_pair != LL_NONE)
        inherit (demand, pair_at (whole, pair), ll_demand_at (old, pair_at (old_pairs, old_pair)->first));
    }
  return others;
}

static void
assign (GArray *demands, const GArray *amounts, const GArray *pairs, LlTrafficUnit unit)
{
  g_autoptr (GArray) wanted = take_whole_rows (demands, amounts, pairs);
  g_autoptr (GArray) present = ll_traffic_sum_pairs (demands);

  for (guint i = demands->len; i-- > 0;)
    {
      LlDemand *demand = ll_demand_at (demands, i);
      guint index = ll_traffic_find_pair (wanted, demand->source, demand->target);

      if (index == LL_NONE)
        continue;

      LlTrafficPair *given = pair_at (wanted, index);
      const LlTrafficPair *pair =
          pair_at (present, ll_traffic_find_pair (present, demand->source, demand->target));

      if (unit != LL_TRAFFIC_CIRCUITS)
        {
          demand->weight =
              given->weight * (pair->weight > 0 ? demand->weight / pair->weight : 1.0 / pair->n_demands);
          continue;
        }
      /* Circuits are whole, so a pair's later rows keep what they can, and its first has the rest. */
      demand->count = i == pair->first ? given->weight : MIN (demand->count, given->weight);
      given->weight -= demand->count;
    }
  for (guint i = 0; i < wanted->len; i++)
    {
      const LlTrafficPair *pair = pair_at (wanted, i);

      if (ll_traffic_find_pair (present, pair->source, pair->target) == LL_NONE)
        ll_demands_add (demands, pair->source, pair->target, pair->weight);
    }
}

gboolean
ll_traffic_set (LlStudy *study, const GArray *amounts, LlTrafficUnit unit, GError **error)
{
  g_autoptr (GArray) wanted = ll_traffic_sum_pairs (amounts);
  GArray *list = ll_traffic_begin_edit (study, unit, error);

  if (list == NULL)
    return FALSE;
  assign (list, amounts, wanted, unit);
  return finish (study, unit, error);
}

gboolean
ll_traffic_replace (LlStudy *study, const GArray *amounts, LlTrafficUnit unit, GError **error)
{
  g_autoptr (GArray) wanted = ll_traffic_sum_pairs (amounts);

  if (study->demands == NULL && unit != LL_TRAFFIC_CIRCUITS)
    study->demands = ll_demands_new ();

  GArray *list = ll_traffic_begin_edit (study, unit, error);

  if (list == NULL)
    return FALSE;
  keep (list, wanted, TRUE);
  for (guint i = 0; i < list->len; i++)
    ll_demand_set_growth (ll_demand_at (list, i),
                          ll_growth_new (ll_demand_own_rate (ll_demand_at (list, i)), NULL, 0));
  assign (list, amounts, wanted, unit);
  return finish (study, unit, error);
}

gboolean
ll_traffic_remove (LlStudy *study, const GArray *demands, LlTrafficUnit unit, GError **error)
{
  g_autoptr (GArray) unwanted = ll_traffic_sum_pairs (demands);
  GArray *list = ll_traffic_begin_edit (study, unit, error);

  if (list == NULL)
    return FALSE;
  keep (list, unwanted, FALSE);
  return finish (study, unit, error);
}

gboolean
ll_traffic_move (LlStudy *study, const LlDemand *from, const LlDemand *to, LlTrafficUnit unit, GError **error)
{
  GArray *list = ll_traffic_begin_edit (study, unit, error);

  for (guint i = 0; list != NULL && i < list->len; i++)
    {
      LlDemand *demand = ll_demand_at (list, i);

      if (demand->source != from->source || demand->target != from->target
          || (to->source == from->source && to->target == from->target))
        continue;
      demand->source = to->source;
      demand->target = to->target;
      g_clear_pointer (&demand->route, g_array_unref);
    }
  return list != NULL;
}

static void
round_up (LlCircuit *circuit)
{
  const LlGrowth *old = circuit->growth;
  LlGrowth *whole = old != NULL ? ll_growth_new (old->rate, old->later, old->n_later) : NULL;

  for (guint y = 0; whole != NULL && y < whole->n_later; y++)
    whole->later[y] = ll_circuits_round_up (whole->later[y]);
  circuit->count = ll_circuits_round_up (circuit->count);
  ll_demand_set_growth (circuit, whole);
}

gboolean
ll_traffic_change_kind (LlStudy *study, const GArray *demands, LlTrafficUnit unit, GError **error)
{
  g_autoptr (GArray) pairs = ll_traffic_sum_pairs (demands);
  GArray *calls = ll_traffic_begin_edit (study, LL_TRAFFIC_ERLANGS, error);
  gboolean to_calls = unit == LL_TRAFFIC_CIRCUITS;
  GArray *from = to_calls ? study->circuits : calls, *to = to_calls ? calls : study->circuits;
  double timeslots = ll_traffic_timeslots (study);

  if (calls == NULL)
    return FALSE;
  for (guint i = 0; i < from->len; i++)
    {
      if (ll_traffic_find_pair (pairs, ll_demand_at (from, i)->source, ll_demand_at (from, i)->target)
          == LL_NONE)
        continue;

      LlDemand *moved = ll_demands_append (to, ll_demand_at (from, i));

      moved->gbps = 0;
      ll_demand_scale (moved, to_calls ? timeslots : 1 / timeslots);
      if (!to_calls)
        round_up (moved);
    }
  keep (from, pairs, FALSE);
  return finish (study, LL_TRAFFIC_CIRCUITS, error) && finish (study, LL_TRAFFIC_ERLANGS, error);
}

gboolean
ll_traffic_mirror (LlStudy *study, LlTrafficUnit unit, guint *n_added, GError **error)
{
  GArray *list = ll_traffic_begin_edit (study, unit, error);

  if (list == NULL)
    return FALSE;
  *n_added = ll_edit_mirror_list (study, list);
  return finish (study, unit, error);
}
