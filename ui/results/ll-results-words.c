#include "ui/results/ll-results-words.h"

#include "core/answer/ll-accuracy.h"
#include "core/answer/ll-left-out.h"
#include "core/study/ll-item-names.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-sweep-words.h"
#include "ui/results/ll-result-rows.h"

#define NO_BREAK_SPACE "\u00a0"

/* What one method, or all, have come to. Errors that are stale do not count. */
typedef struct
{
  gboolean has_rows, has_fresh_rows, has_detail;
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
      outcome.has_fresh_rows |= entry->block->rows->len > 0 && !entry->stale;
      outcome.has_detail |= entry->block->detailed;
      if (g_error_matches (error, LL_ERROR, LL_ERROR_NOTHING_TO_SOLVE))
        outcome.nothing_to_solve = error;
      else if (error != NULL && outcome.n_failures++ == 0)
        outcome.first_failure = entry;
    }
  return outcome;
}

/* `all` comes first in its block, so this spares indexing a large one. */
static const LlRow *
find_blocking (const LlModel *model, const LlBlock *block)
{
  for (guint i = 0; i < block->rows->len; i++)
    if (ll_item_type (ll_block_row (block, i)->item) == LL_ITEM_ALL
        && g_str_equal (ll_block_row (block, i)->metric, model->metrics[0].name))
      return ll_block_row (block, i);
  return NULL;
}

static const char *
surveyed_item (const LlModel *model)
{
  return model->surveyed_item != NULL ? model->surveyed_item : "all";
}

static char *
describe_surveyed_item (const LlStudy *study)
{
  g_autoptr (LlItemNames) names = ll_item_names_new (study);

  return ll_item_names_describe (names, surveyed_item (study->model));
}

static LlNumberText
percent (double error)
{
  return ll_number_with_mark (ll_number (ll_accuracy_percent (error)), LL_MARK_USERS);
}

/* NULL unless the survey speaks for this value. */
static char *
claim_accuracy (const LlStudy *study, const LlEntry *entry)
{
  double error = entry->block->method->accuracy.ninetieth;
  g_autofree char *item = NULL;

  if (entry->stale || !ll_accuracy_covers (study->model, entry->block))
    return NULL;

  g_autofree char *claim = error < LL_ACCURACY_FAR_OFF
                               ? g_strdup_printf (_ ("within %s%% in 9 of 10 tests"), percent (error).text)
                               : g_strdup (_ ("can be far off"));

  if (study->model->surveyed_item == NULL)
    return g_steal_pointer (&claim);
  item = describe_surveyed_item (study);
  return g_strdup_printf ("%s: %s", item, claim);
}

char *
ll_results_explain_accuracy (const LlStudy *study, const LlResults *results)
{
  const GArray *entries = results != NULL ? ll_results_at_own_values (results) : NULL;
  g_autoptr (GString) lines = g_string_new (NULL);
  g_autofree char *item = NULL;

  for (guint i = 0; entries != NULL && i < entries->len; i++)
    {
      const LlMethod *method = ll_entry_at (entries, i)->block->method;
      g_autofree char *left_out = ll_label_left_out (ll_entry_at (entries, i)->block->notices);

      if (method->accuracy.median > 0 && left_out != NULL)
        g_string_append_printf (g_string_append_c (lines, '\n'), _ ("%s: not known here (%s)"),
                                _ (method->label), left_out);
      else if (method->accuracy.median > 0)
        g_string_append_printf (g_string_append_c (lines, '\n'),
                                _ ("%s: within %s%% in half of the cases, and %s%% in nine of ten"),
                                _ (method->label), percent (method->accuracy.median).text,
                                percent (method->accuracy.ninetieth).text);
    }
  if (lines->len == 0)
    return NULL;
  item = describe_surveyed_item (study);
  return g_strdup_printf (_ ("Error of “%s” in a survey against simulation, at blocking from %s to %s. "
                             "Outside that range it is not known.%s"),
                          item, ll_value_text (LL_ACCURACY_LEAST_BLOCKING, 1, LL_MARK_USERS).text,
                          ll_value_text (LL_ACCURACY_MOST_BLOCKING, 1, LL_MARK_USERS).text, lines->str);
}

gboolean
ll_results_want_a_check (const LlResults *results)
{
  gboolean analysed = FALSE, unchecked = FALSE;

  if (results == NULL)
    return FALSE;
  for (const LlMethod *method = results->model->methods; method->name != NULL; method++)
    {
      Outcome outcome = find_outcome (ll_results_at_own_values (results), method);

      analysed |= !ll_method_has_interval (method) && outcome.has_rows;
      unchecked |= ll_method_has_interval (method) && !outcome.has_fresh_rows;
    }
  return analysed && unchecked;
}

/* What the method leaves out of the study, or NULL. */
static char *
describe_left_out (const LlResults *results, const LlEntry *entry)
{
  g_autofree char *left_out = entry->stale ? NULL : ll_label_left_out (entry->block->notices);

  if (left_out == NULL || !ll_results_want_a_check (results))
    return g_steal_pointer (&left_out);

  /* Translators: %s is what an analysis assumed, like "first route only". */
  return g_strdup_printf (_ ("%s; simulate for this design"), left_out);
}

static char *
value_markup (const LlStudy *study, const LlEntry *entry, const LlRow *row)
{
  g_autofree char *claim = claim_accuracy (study, entry);
  g_autofree char *estimate = ll_estimate_text (row->value, row->low, row->high, LL_MARK_USERS);
  const char *style = entry->stale ? "s" : entry->block->partial ? "i" : "b";

  if (claim != NULL)
    return g_markup_printf_escaped ("<b>%s</b> <small>(%s)</small>", estimate, claim);
  return ll_qualify_text (g_markup_printf_escaped ("<%s>%s</%s>", style, estimate, style), entry->stale,
                          entry->block->partial);
}

/* NULL if there is nothing to say. It sets @left_out if the value is another design's. */
static char *
method_markup (const LlStudy *study, const LlResults *results, const LlMethod *method, char **left_out)
{
  const GArray *entries = results != NULL ? ll_results_at_own_values (results) : NULL;
  Outcome outcome = find_outcome (entries, method);

  for (guint i = 0; entries != NULL && i < entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (entries, i);
      const LlRow *row = entry->block->method == method ? find_blocking (results->model, entry->block) : NULL;

      if (row == NULL)
        continue;
      *left_out = describe_left_out (results, entry);
      return value_markup (study, entry, row);
    }
  if (outcome.n_failures > 0)
    return g_markup_escape_text (_ ("no result"), -1);
  if (ll_method_is_quick (method) && method->stand_in != NULL && find_outcome (entries, NULL).has_fresh_rows)
    return g_markup_escape_text (_ ("not yet solved"), -1);
  if (ll_method_is_quick (method) || find_outcome (entries, NULL).nothing_to_solve != NULL)
    return NULL;
  if (results != NULL && find_outcome (results->entries, method).has_fresh_rows)
    return g_markup_escape_text (_ ("not yet run at these values"), -1);
  return g_markup_escape_text (_ ("press Run (Ctrl+R)"), -1);
}

/* The chart may be of other items and other points, so the headline says what it is of. */
static char *
headline_subject (const LlStudy *study, const LlResults *results)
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

/* The chosen methods, and any that stands in for one of them. */
static GPtrArray *
list_headline_methods (const LlStudy *study, const LlResults *results)
{
  GPtrArray *methods = ll_study_list_methods (study);
  const GArray *entries = results != NULL ? ll_results_at_own_values (results) : NULL;

  for (guint i = 0; entries != NULL && i < entries->len; i++)
    if (!g_ptr_array_find (methods, ll_entry_at (entries, i)->block->method, NULL))
      g_ptr_array_add (methods, (gpointer) ll_entry_at (entries, i)->block->method);
  return methods;
}

char *
ll_results_headline (const LlStudy *study, const LlResults *results)
{
  g_autoptr (GPtrArray) methods = list_headline_methods (study, results);
  g_autoptr (GString) parts = g_string_new (NULL);
  g_autofree char *subject = headline_subject (study, results);
  g_autofree char *subject_markup = g_markup_escape_text (subject, -1);

  for (guint i = 0; i < methods->len; i++)
    {
      const LlMethod *method = g_ptr_array_index (methods, i);
      g_autofree char *left_out = NULL;
      g_autofree char *value = method_markup (study, results, method, &left_out);
      g_autofree char *label = g_markup_escape_text (_ (method->label), -1);
      g_autoptr (GString) part = g_string_new (NULL);

      if (value == NULL)
        continue;

      /* A line breaks between methods, and not within one. */
      g_string_printf (part, "%s: %s", label, value);
      g_string_replace (part, " ", NO_BREAK_SPACE, 0);
      g_string_append_printf (
          parts, "%s%s", parts->len > 0 ? NO_BREAK_SPACE NO_BREAK_SPACE NO_BREAK_SPACE " " : "", part->str);

      /* This can be longer than a line, so it may break, but it starts beside the number. */
      if (left_out != NULL)
        {
          g_autofree char *caveat = g_markup_printf_escaped (NO_BREAK_SPACE "<small>(%s)</small>", left_out);

          g_string_append (parts, caveat);
        }
    }
  return parts->len > 0 ? g_strdup_printf ("<small>%s</small>\n%s", subject_markup, parts->str)
                        : g_strdup ("");
}

/* A chosen method that waits for Run and has no rows, or NULL. */
static const LlMethod *
find_waiting_method (const LlStudy *study, const GArray *entries)
{
  g_autoptr (GPtrArray) methods = ll_study_list_methods (study);

  for (guint i = 0; i < methods->len; i++)
    {
      const LlMethod *method = g_ptr_array_index (methods, i);
      Outcome outcome = find_outcome (entries, method);

      if (!ll_method_is_quick (method) && !outcome.has_rows && outcome.n_failures == 0)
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
      return g_strdup (outcome.first_failure->block->error->message);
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
  return failures;
}
