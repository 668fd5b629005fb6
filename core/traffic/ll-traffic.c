#include "core/traffic/ll-traffic.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/study/ll-edit.h"

/* A load that comes from a sum is rounded, so that 0.1 + 0.2 reads 0.3. Weights whose sum is that near the
 * load are Erlangs already. */
#define LOAD_DIGITS 12
#define LOAD_ROUNDING 1e-11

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

static LlDemand *
demand_at (const GArray *demands, guint index)
{
  return &g_array_index (demands, LlDemand, index);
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
      const LlDemand *demand = demand_at (demands, i);

      *pair_at (pairs, i) =
          (LlTrafficPair){ demand->source, demand->target, demand->weight, 1, demand->route != NULL };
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
      double term = demand_at (demands, i)->weight - lost;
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

double
ll_traffic_erlangs_per_weight (const LlStudy *study, double total_weight)
{
  const LlKey *key = ll_traffic_load_key (study);

  if (key == NULL)
    return NAN;
  if (total_weight == 0)
    return 0;

  double factor = ll_study_get_number (study, key) / total_weight;
  return fabs (factor - 1) < LOAD_ROUNDING ? 1 : factor;
}

double
ll_traffic_call_rate (const LlStudy *study, double line_rate)
{
  const LlKey *timeslots = ll_keys_find_role (study->model->keys, LL_KEY_TIMESLOTS);

  return timeslots != NULL ? line_rate / ll_study_get_number (study, timeslots) : line_rate;
}

/* Lists the demands, with their weights in @unit. */
static gboolean
begin (LlStudy *study, LlTrafficUnit unit, GError **error)
{
  if (unit == LL_TRAFFIC_ERLANGS && ll_traffic_load_key (study) == NULL)
    return ll_bad_input (error,
                         _ ("This model has no total load, so its traffic has weights and not Erlangs."));
  if (!ll_edit_list_demands (study, error))
    return FALSE;
  if (unit == LL_TRAFFIC_ERLANGS)
    {
      double factor = ll_traffic_erlangs_per_weight (study, ll_traffic_total_weight (study->demands));

      for (guint i = 0; i < study->demands->len; i++)
        demand_at (study->demands, i)->weight *= factor;
    }
  return TRUE;
}

static gboolean
finish (LlStudy *study, LlTrafficUnit unit, GError **error)
{
  if (study->demands->len > LL_MAX_DEMANDS)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("That would make %u demands; a study can list %u at most."),
                    study->demands->len, LL_MAX_DEMANDS);
  for (guint i = 0; i < study->demands->len; i++)
    {
      double weight = demand_at (study->demands, i)->weight;

      if (!(weight >= 0 && weight <= LL_MAX_WEIGHT))
        return ll_bad_input (error, _ ("A demand's traffic must be from 0 to %s."),
                             ll_number (LL_MAX_WEIGHT).text);
    }

  /* A load cannot be 0, so with no traffic left it stays. */
  double load = ll_traffic_total_weight (study->demands);
  if (unit != LL_TRAFFIC_ERLANGS || load == 0)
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
      LlDemand demand = *demand_at (demands, i);

      if ((ll_traffic_find_pair (pairs, demand.source, demand.target) != LL_NONE) == among)
        {
          /* Swapped, so that what goes is at the end to be freed. */
          *demand_at (demands, i) = *demand_at (demands, count);
          *demand_at (demands, count++) = demand;
        }
    }
  g_array_set_size (demands, count);
}

/* The pairs that come with routes are taken just as they are given. Returns the others. */
static GArray *
take_pinned (GArray *demands, const GArray *amounts, const GArray *wanted)
{
  g_autoptr (GArray) pinned = g_array_new (FALSE, FALSE, sizeof (LlTrafficPair));
  GArray *others = g_array_new (FALSE, FALSE, sizeof (LlTrafficPair));

  for (guint i = 0; i < wanted->len; i++)
    g_array_append_vals (pair_at (wanted, i)->pinned ? pinned : others, pair_at (wanted, i), 1);
  keep (demands, pinned, FALSE);
  for (guint i = 0; i < amounts->len; i++)
    {
      const LlDemand *given = demand_at (amounts, i);

      if (ll_traffic_find_pair (pinned, given->source, given->target) != LL_NONE)
        ll_demands_add (demands, given->source, given->target, given->weight)->route =
            given->route != NULL ? g_array_copy (given->route) : NULL;
    }
  return others;
}

static void
assign (GArray *demands, const GArray *amounts, const GArray *pairs)
{
  g_autoptr (GArray) wanted = take_pinned (demands, amounts, pairs);
  g_autoptr (GArray) present = ll_traffic_sum_pairs (demands);

  for (guint i = 0; i < demands->len; i++)
    {
      LlDemand *demand = demand_at (demands, i);
      guint index = ll_traffic_find_pair (wanted, demand->source, demand->target);

      if (index == LL_NONE)
        continue;

      const LlTrafficPair *pair =
          pair_at (present, ll_traffic_find_pair (present, demand->source, demand->target));
      double share = pair->weight > 0 ? demand->weight / pair->weight : 1.0 / pair->n_demands;
      demand->weight = pair_at (wanted, index)->weight * share;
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

  if (!begin (study, unit, error))
    return FALSE;
  assign (study->demands, amounts, wanted);
  return finish (study, unit, error);
}

gboolean
ll_traffic_replace (LlStudy *study, const GArray *amounts, LlTrafficUnit unit, GError **error)
{
  g_autoptr (GArray) wanted = ll_traffic_sum_pairs (amounts);

  if (study->demands == NULL)
    study->demands = ll_demands_new ();
  if (!begin (study, unit, error))
    return FALSE;
  keep (study->demands, wanted, TRUE);
  assign (study->demands, amounts, wanted);
  return finish (study, unit, error);
}

gboolean
ll_traffic_remove (LlStudy *study, const GArray *demands, LlTrafficUnit unit, GError **error)
{
  g_autoptr (GArray) unwanted = ll_traffic_sum_pairs (demands);

  if (!begin (study, unit, error))
    return FALSE;
  keep (study->demands, unwanted, FALSE);
  return finish (study, unit, error);
}

gboolean
ll_traffic_mirror (LlStudy *study, LlTrafficUnit unit, guint *n_added, GError **error)
{
  if (!begin (study, unit, error))
    return FALSE;
  *n_added = ll_edit_mirror_demands (study);
  return finish (study, unit, error);
}
