#include "ui/results/ll-results-words.h"

#include "core/study/ll-item-names.h"
#include "core/study/ll-key-words.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-sweep-words.h"
#include "ui/results/ll-result-rows.h"

/* What one method, or all, have come to. Errors that are stale do not count. */
typedef struct
{
  gboolean has_rows, has_detail;
  const GError *nothing_to_solve;
  const LlEntry *first_failure;
  guint n_failures;
} Outcome;

static Outcome
find_outcome (const GArray *entries, const LlMethod *method)
{
  Outcome outcome = { 0 };

  for (guint i = 0; entries != NULL && i < entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (entries, i);
      const GError *error = entry->stale ? NULL : entry->block->error;

      if (method != NULL && entry->block->method != method)
        continue;
      outcome.has_rows |= entry->block->rows->len > 0;
      outcome.has_detail |= entry->block->detailed;
      if (g_error_matches (error, LL_ERROR, LL_ERROR_NOTHING_TO_SOLVE))
        outcome.nothing_to_solve = error;
      else if (error != NULL && outcome.n_failures++ == 0)
        outcome.first_failure = entry;
    }
  return outcome;
}

/* The chart may be of other items and other points, so the headline says what it is of. */
char *
ll_results_describe_subject (const LlStudy *study, const LlResults *results)
{
  g_autofree char *metric = ll_metric_title (study->model, study->model->metrics[0].name);
  g_autoptr (GString) place = g_string_new (NULL);
  gboolean other_items = ll_chart_needs_detail (study);

  if (results != NULL)
    ll_sweeps_append_own_values (place, results->sweeps, study, LL_MARK_USERS);

  /* Translators: the first %s is like "Packet loss", and the second like "Load 40 Erlangs". */
  if (place->len > 0)
    return g_strdup_printf (other_items ? _ ("%s, all traffic, at %s") : _ ("%s at %s"), metric, place->str);
  return other_items ? g_strdup_printf (_ ("%s, all traffic"), metric) : g_strdup (metric);
}

gboolean
ll_results_have_nothing_to_solve (const LlResults *results)
{
  return results != NULL && find_outcome (ll_results_at_own_values (results), NULL).nothing_to_solve != NULL;
}

/* A chosen method that waits for Run and has no rows, or NULL. */
static const LlMethod *
find_waiting_method (const LlStudy *study, const GArray *entries)
{
  g_autoptr (GPtrArray) methods = ll_results_list_methods (NULL, study);

  for (guint i = 0; i < methods->len; i++)
    {
      const LlMethod *method = g_ptr_array_index (methods, i);
      Outcome outcome = find_outcome (entries, method);

      if (!ll_method_is_quick (method) && method->kind != LL_METHOD_AUTO && !outcome.has_rows
          && outcome.n_failures == 0)
        return method;
    }
  return NULL;
}

char *
ll_results_explain_empty_chart (const LlStudy *study, const LlResults *results, const char **heading)
{
  const GArray *entries =
      results != NULL ? ll_chart_entries_for (ll_chart_preset_for (study), results) : NULL;
  const LlMethod *waiting = find_waiting_method (study, entries);
  Outcome outcome = find_outcome (entries, NULL);

  if (outcome.nothing_to_solve != NULL)
    {
      *heading = _ ("Nothing to Solve Yet");
      return g_strdup (outcome.nothing_to_solve->message);
    }
  if (outcome.n_failures > 0 && !outcome.has_rows)
    {
      *heading = _ ("No Result");
      return ll_model_spell_keys (study->model, outcome.first_failure->block->error->message);
    }
  if (outcome.has_rows && ll_chart_needs_detail (study) && !outcome.has_detail)
    {
      *heading = _ ("No Values for This Chart");
      return g_strdup (
          _ ("These results are for all traffic only. Press Run (Ctrl+R), or choose another chart."));
    }
  if (waiting != NULL)
    {
      *heading = _ ("Ready to Run");
      return g_strdup_printf (_ ("Press Run (Ctrl+R) to start “%s”."), _ (waiting->label));
    }
  if (outcome.has_rows)
    {
      *heading = _ ("No Values for This Chart");
      return g_strdup (_ ("The chosen methods give none. Choose another chart, item or method."));
    }
  *heading = _ ("No Results Yet");
  return g_strdup (_ ("The chart appears as soon as the study is solved."));
}

static char *
describe_failure (const LlResults *results, const LlMethod *method, const char **message)
{
  Outcome swept = find_outcome (results->entries, method), own = find_outcome (results->current, method);
  guint n_points = ll_sweeps_count_points (results->sweeps);
  const LlEntry *first = swept.n_failures > 0 ? swept.first_failure : own.first_failure;
  g_autofree char *point = NULL;

  if (first == NULL)
    return NULL;
  *message = first->block->error->message;
  if (swept.n_failures == n_points || n_points == 1)
    return g_strdup_printf ("%s: %s", _ (method->label), *message);
  if (swept.n_failures == 0)
    return g_strdup_printf (_ ("%s, at the study’s own values: %s"), _ (method->label), *message);

  point = ll_results_describe_point (results, first->point);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s has no result at %u point (%s): %s",
                                       "%s has no result at %u points (the first is %s): %s",
                                       swept.n_failures),
                          _ (method->label), swept.n_failures, point, *message);
}

LlNotices *
ll_results_list_failures (const LlResults *results)
{
  LlNotices *failures = ll_notices_new ();
  g_autoptr (GPtrArray) messages = g_ptr_array_new ();

  if (results == NULL)
    return failures;
  for (const LlMethod *method = results->model->methods; method->name != NULL; method++)
    {
      const char *message = NULL;
      g_autofree char *text = describe_failure (results, method, &message);

      if (text == NULL || g_ptr_array_find_with_equal_func (messages, message, g_str_equal, NULL))
        continue;
      g_ptr_array_add (messages, (gpointer) message);
      ll_notices_add (failures, NULL, "%s", text);
    }
  ll_model_spell_notices (results->model, failures);
  return failures;
}
