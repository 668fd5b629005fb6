#include "core/plan/applied/ll-applied.h"

#include "core/plan/forecast/ll-forecast.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/study/ll-key-edit.h"

#define MOST_STEPS_BACK 8 /* each costs a fingerprint, and the window asks after every edit */

static void
change_clear (gpointer change)
{
  ll_ends_clear (&((LlChange *) change)->ends);
}

LlApplied *
ll_applied_new (const LlModel *model)
{
  LlApplied *applied = ll_part_new (&ll_applied_kind, model, sizeof *applied);

  applied->changes = g_array_new (FALSE, TRUE, sizeof (LlChange));
  g_array_set_clear_func (applied->changes, change_clear);
  return applied;
}

/* Inserts a copy. */
static void
insert_change (LlApplied *applied, guint index, LlChange change)
{
  change.ends = (LlEnds){ g_strdup (change.ends.source), g_strdup (change.ends.target) };
  g_array_insert_val (applied->changes, index, change);
}

/* Takes as much of @change back as @study has, and leaves that much in @change. FALSE if it has none. */
static gboolean
take_back (LlChange *change, LlStudy *study, const LlLinkFinder *finder)
{
  if (change->kind == LL_CHANGE_SETTING)
    return ll_same_number (ll_study_get_number (study, change->key), change->after)
           && ll_study_change_number (study, change->key, change->before, NULL);
  if (change->kind == LL_CHANGE_CONVERTER)
    {
      guint node = ll_network_find_node (study->network, change->ends.source);

      if (node == LL_NONE || !ll_network_node (study->network, node)->converter)
        return FALSE;
      ll_network_node (study->network, node)->converter = FALSE;
      return TRUE;
    }

  guint index = ll_link_finder_find (finder, &change->ends);
  LlLink *link = index != LL_NONE ? ll_network_link (study->network, index) : NULL;

  if (link == NULL || link->fibres <= change->before)
    return FALSE;
  change->after = fmin (change->after, link->fibres);
  link->fibres -= (guint) (change->after - change->before);
  return TRUE;
}

LlApplied *
ll_applied_find_standing (const LlStudy *study, LlStudy **without)
{
  const LlApplied *record = ll_study_get_part (study, &ll_applied_kind);

  if (record == NULL)
    return NULL;

  g_autoptr (LlApplied) standing = ll_applied_new (study->model);
  g_autoptr (LlStudy) earlier = ll_study_copy (study);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);

  for (guint i = record->changes->len; i-- > 0;)
    {
      LlChange change = *ll_change_at (record, i);

      if (take_back (&change, earlier, finder))
        insert_change (standing, 0, change);
    }
  if (standing->changes->len == 0)
    return NULL;
  standing->extra = g_strdup (record->extra);
  if (without != NULL)
    *without = g_steal_pointer (&earlier);
  return g_steal_pointer (&standing);
}

LlStudy *
ll_applied_rewind_for (const LlStudy *study, gconstpointer answer)
{
  const LlApplied *record = ll_study_get_part (study, &ll_applied_kind);

  if (ll_plan_answer_is_current (answer, study))
    return ll_study_ref (study);
  if (record == NULL)
    return NULL;

  g_autoptr (LlStudy) earlier = ll_study_copy (study);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);

  for (guint i = record->changes->len, n_steps = 0; i-- > 0 && n_steps < MOST_STEPS_BACK;)
    {
      LlChange change = *ll_change_at (record, i);

      take_back (&change, earlier, finder);
      if (i > 0 && ll_change_at (record, i - 1)->step == change.step)
        continue;
      if (ll_plan_answer_is_current (answer, earlier))
        return g_steal_pointer (&earlier);
      n_steps++;
    }
  return NULL;
}

typedef struct
{
  LlApplied *applied;
  guint step;
  gconstpointer answer;
  LlLinkFinder *finder;
} Noting;

static LlChange *
add_change (Noting *noting, LlChangeKind kind, LlEnds ends, double before, double after)
{
  GArray *changes = noting->applied->changes;

  insert_change (noting->applied, changes->len,
                 (LlChange){ noting->step, kind, ends, NULL, before, after, NAN, NAN, NAN, NAN });
  return &g_array_index (changes, LlChange, changes->len - 1);
}

static void
explain_by_saving (const Noting *noting, LlChange *change, guint link)
{
  const LlBottlenecks *bottlenecks = noting->answer;

  for (guint rank = 0; rank < bottlenecks->base.links->len; rank++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, rank);

      if (ll_link_finder_find (noting->finder, &saving->link.ends) == link && saving->link.error == NULL
          && fmin (saving->link.value.value, saving->link.value.low) > 0)
        {
          change->saves = saving->link.value.value * saving->n_together;
          change->in_series = saving->n_together;
        }
    }
}

/* A plan may buy for one link in several years, so its own list counts. */
static void
note_purchases (Noting *noting, const LlNetwork *earlier)
{
  const GArray *purchases = ((const LlForecast *) noting->answer)->purchases;

  for (guint i = 0; i < purchases->len; i++)
    {
      const LlPurchase *purchase = ll_purchase_at (purchases, i);
      LlChange *change = NULL;

      if (purchase->kind == LL_PURCHASE_FIBRE
          && ll_network_link (earlier, ll_link_finder_find (noting->finder, &purchase->ends))->fibres
                 <= purchase->had)
        change = add_change (noting, LL_CHANGE_FIBRES, purchase->ends, purchase->had,
                             purchase->had + purchase->count);
      else if (purchase->kind == LL_PURCHASE_CONVERTER
               && !ll_network_node (earlier, ll_network_find_node (earlier, purchase->ends.source))
                       ->converter)
        change = add_change (noting, LL_CHANGE_CONVERTER, purchase->ends, 0, 1);
      if (change == NULL)
        continue;
      change->year = purchase->year;
      change->use = purchase->kind == LL_PURCHASE_FIBRE ? purchase->use : NAN;
    }
}

static void
note_equipment (Noting *noting, const LlNetwork *now, const LlNetwork *earlier)
{
  for (guint i = 0; i < now->links->len; i++)
    {
      const LlLink *link = ll_network_link (now, i);
      LlEnds ends = { ll_network_node (now, link->source)->id, ll_network_node (now, link->target)->id };

      if (link->fibres <= ll_network_link (earlier, i)->fibres)
        continue;

      LlChange *change =
          add_change (noting, LL_CHANGE_FIBRES, ends, ll_network_link (earlier, i)->fibres, link->fibres);

      if (ll_question_of (noting->answer) == &ll_bottlenecks_question)
        explain_by_saving (noting, change, i);
    }
  for (guint i = 0; i < now->nodes->len; i++)
    if (ll_network_node (now, i)->converter && !ll_network_node (earlier, i)->converter)
      add_change (noting, LL_CHANGE_CONVERTER, (LlEnds){ ll_network_node (now, i)->id }, 0, 1);
}

static gboolean
is_traffic (const LlModel *model, const LlKey *key)
{
  const LlDimension *dimension = ll_model_find_dimension (model, key->name, NULL);

  return dimension != NULL && dimension->is_traffic;
}

void
ll_applied_note (LlStudy *edited, const LlStudy *earlier, gconstpointer answer)
{
  g_autoptr (LlApplied) applied = ll_applied_find_standing (earlier, NULL);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (earlier->network);

  g_return_if_fail (edited->network->links->len == earlier->network->links->len
                    && edited->network->nodes->len == earlier->network->nodes->len);

  if (applied == NULL)
    applied = ll_applied_new (edited->model);

  guint n_old = applied->changes->len;
  Noting noting = { applied, n_old > 0 ? ll_change_at (applied, n_old - 1)->step + 1 : 1, answer, finder };

  if (ll_question_of (answer) == &ll_forecast_question)
    note_purchases (&noting, earlier->network);
  else
    note_equipment (&noting, edited->network, earlier->network);
  for (const LlKey *key = edited->model->keys; key->name != NULL; key++)
    {
      double before = ll_study_get_number (earlier, key), after = ll_study_get_number (edited, key);

      if (!ll_same_number (before, after) && !is_traffic (edited->model, key))
        add_change (&noting, LL_CHANGE_SETTING, (LlEnds){ NULL }, before, after)->key = key;
    }
  if (applied->changes->len == n_old)
    return;
  if (applied->changes->len > LL_MAX_CHANGES)
    g_array_remove_range (applied->changes, 0, applied->changes->len - LL_MAX_CHANGES);
  ll_study_set_part (edited, applied);
}
