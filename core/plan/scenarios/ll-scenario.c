#include "core/plan/scenarios/ll-scenario.h"

#include "core/figure/ll-chart-choice.h"
#include "core/run/ll-grid.h"
#include "core/run/ll-solve.h"
#include "core/study/ll-part.h"

/* A row takes some 70 bytes of the file. Past the first two limits only the charted items are kept, and past
 * the third only `all`. */
#define MOST_SWEPT_ROWS 1000
#define MOST_OWN_ROWS 10000 /* at the design's own values */
#define MOST_CHARTED_ROWS 50000

LlScenario *
ll_scenario_new_like (const LlScenario *like)
{
  LlScenario *scenario = g_atomic_rc_box_new (LlScenario);

  *scenario = (LlScenario){ g_strdup (like->name), like->shown, ll_study_ref (like->design),
                            ll_results_ref (like->results), g_strdup (like->extra) };
  return scenario;
}

static void
scenario_clear (gpointer data)
{
  LlScenario *scenario = data;

  g_free (scenario->name);
  ll_study_unref (scenario->design);
  ll_results_unref (scenario->results);
  g_free (scenario->extra);
}

LlScenario *
ll_scenario_ref (const LlScenario *scenario)
{
  return g_atomic_rc_box_acquire ((LlScenario *) scenario);
}

void
ll_scenario_unref (LlScenario *scenario)
{
  g_atomic_rc_box_release_full (scenario, scenario_clear);
}

static gboolean
same_number (double a, double b)
{
  return a == b || (isnan (a) && isnan (b));
}

static gboolean
blocks_equal (const LlBlock *a, const LlBlock *b)
{
  if (a == b)
    return TRUE;
  if (!g_str_equal (a->fingerprint, b->fingerprint) || !a->partial != !b->partial
      || a->rows->len != b->rows->len)
    return FALSE;
  for (guint i = 0; i < a->rows->len; i++)
    {
      const LlRow *left = ll_block_row (a, i), *right = ll_block_row (b, i);

      if (left->value != right->value || !same_number (left->low, right->low)
          || !same_number (left->high, right->high) || !g_str_equal (left->item, right->item))
        return FALSE;
    }
  return TRUE;
}

static gboolean
entries_equal (const GArray *a, const GArray *b)
{
  for (guint i = 0; a != b && i < MIN (a->len, b->len); i++)
    if (!blocks_equal (ll_entry_at (a, i)->block, ll_entry_at (b, i)->block))
      return FALSE;
  return a->len == b->len;
}

gboolean
ll_scenario_equal (const LlScenario *a, const LlScenario *b)
{
  return g_str_equal (a->name, b->name) && !a->shown == !b->shown && g_strcmp0 (a->extra, b->extra) == 0
         && (a->design == b->design || ll_study_equal (a->design, b->design))
         && entries_equal (a->results->entries, b->results->entries)
         && entries_equal (a->results->current, b->results->current);
}

gboolean
ll_scenario_check_name (const char *name, GError **error)
{
  if (!g_utf8_validate (name, -1, NULL))
    return ll_bad_input (error, _ ("A scenario’s name must be UTF-8 text."));
  if (name[0] == '\0')
    return ll_bad_input (error, _ ("A scenario needs a name."));
  if (g_utf8_strlen (name, -1) > LL_MAX_SCENARIO_NAME)
    return ll_bad_input (error, _ ("A scenario’s name may have at most %d characters."),
                         LL_MAX_SCENARIO_NAME);
  for (const char *at = name; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);

      if (g_unichar_iscntrl (letter) || g_unichar_type (letter) == G_UNICODE_LINE_SEPARATOR
          || g_unichar_type (letter) == G_UNICODE_PARAGRAPH_SEPARATOR)
        return ll_bad_input (error, _ ("A scenario’s name must be one line, without control characters."));
    }
  return (name[0] != ' ' && !g_str_has_suffix (name, " "))
         || ll_bad_input (error, _ ("A scenario’s name may not start or end with a space."));
}

/* With `all` and the rows that @pattern, which may be NULL, matches. The attachment is not kept. */
static LlBlock *
trim_block (const LlBlock *block, const char *pattern)
{
  g_autoptr (GPatternSpec) spec = g_pattern_spec_new (pattern != NULL ? pattern : "all");
  LlBlock *kept = ll_block_new (block->method);

  for (guint i = 0; i < block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (block, i);

      if (ll_item_type (row->item) == LL_ITEM_ALL || g_pattern_spec_match_string (spec, row->item))
        ll_block_add_row (kept, row);
    }
  kept->fingerprint = g_strdup (block->fingerprint);
  kept->by = block->by;
  kept->arrivals = block->arrivals;
  kept->detailed = block->detailed && kept->rows->len == block->rows->len;
  kept->partial = block->partial;
  kept->restored = TRUE;
  kept->kept = block->kept;
  ll_notices_add_all (kept->notices, block->notices);
  return kept;
}

static gboolean
has_more_rows (const GArray *entries, const char *pattern, guint limit)
{
  g_autoptr (GPatternSpec) spec = g_pattern_spec_new (pattern);
  guint count = 0;

  for (guint e = 0; e < entries->len; e++)
    {
      const LlEntry *entry = ll_entry_at (entries, e);

      for (guint i = 0; !entry->stale && i < entry->block->rows->len; i++)
        if (g_pattern_spec_match_string (spec, ll_block_row (entry->block, i)->item) && ++count > limit)
          return TRUE;
    }
  return FALSE;
}

/* @trimmed maps blocks to what is kept of them, since one block may stand in both lists. */
static void
keep_entries (GArray *kept, const GArray *entries, guint most_rows, const char *charted, GHashTable *trimmed)
{
  const char *pattern = !has_more_rows (entries, "*", most_rows)               ? "*"
                        : !has_more_rows (entries, charted, MOST_CHARTED_ROWS) ? charted
                                                                               : NULL;

  for (guint i = 0; i < entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (entries, i);

      if (entry->stale || entry->block->rows->len == 0)
        continue;
      if (!g_hash_table_contains (trimmed, entry->block))
        g_hash_table_insert (trimmed, entry->block, trim_block (entry->block, pattern));
      ll_entries_add (kept, entry->point, g_hash_table_lookup (trimmed, entry->block), FALSE);
    }
}

/* The fingerprints decide what is fresh, whatever the entries of @results claim. */
static LlResults *
keep_results (const LlStudy *design, const LlResults *results, const char *charted, GError **error)
{
  g_autoptr (LlResults) matched = ll_results_match (results, design, error);

  if (matched == NULL)
    return NULL;

  g_autoptr (GHashTable) trimmed = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) ll_block_unref);
  g_autoptr (LlResults) kept = ll_results_new (design->model, matched->sweeps);

  keep_entries (kept->current, matched->current, MOST_OWN_ROWS, charted, trimmed);
  keep_entries (kept->entries, matched->entries, MOST_SWEPT_ROWS, charted, trimmed);
  if (kept->entries->len + kept->current->len > 0)
    return g_steal_pointer (&kept);
  ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE,
           _ ("There is no up-to-date result to keep. Run the study first."));
  return NULL;
}

static void
replace_text (char **text, const char *with)
{
  g_free (*text);
  *text = g_strdup (with);
}

/* A copy of @design with the words, target, forecast, prices and parts of @frame, or with none for NULL. It
 * shares the demands, which are the one part that is slow to copy. */
static LlStudy *
reframe (const LlStudy *design, const LlStudy *frame)
{
  LlStudy without_demands = *design;

  without_demands.demands = NULL;
  without_demands.forecast = frame != NULL ? frame->forecast : LL_NO_FORECAST;
  without_demands.prices = frame != NULL ? frame->prices : LL_NO_PRICES;

  LlStudy *study = ll_study_copy (&without_demands);

  study->demands = design->demands != NULL ? g_array_ref (design->demands) : NULL;
  replace_text (&study->title, frame != NULL ? frame->title : NULL);
  replace_text (&study->description, frame != NULL ? frame->description : NULL);
  replace_text (&study->extra, frame != NULL ? frame->extra : NULL);
  study->target = frame != NULL ? frame->target : NAN;
  g_ptr_array_set_size (study->parts, 0);
  for (guint i = 0; frame != NULL && i < frame->parts->len; i++)
    ll_study_set_part (study, frame->parts->pdata[i]);
  return study;
}

LlScenario *
ll_scenario_new (const char *name, const LlStudy *study, const LlResults *results, GError **error)
{
  if (!ll_scenario_check_name (name, error))
    return NULL;

  g_autoptr (LlStudy) design = reframe (study, NULL);
  g_autoptr (LlResults) kept = keep_results (design, results, ll_chart_items_for (study), error);

  return kept != NULL ? ll_scenario_new_like (&(LlScenario){ (char *) name, TRUE, design, kept }) : NULL;
}

LlStudy *
ll_scenario_restore (const LlScenario *scenario, const LlStudy *study)
{
  return reframe (scenario->design, study);
}

static LlScenario *
solve (const LlScenario *scenario, const LlStudy *study, LlRunOptions options, const LlWork *work,
       GError **error)
{
  const char *charted = ll_chart_items_for (study);

  if (study->model != scenario->design->model || g_str_equal (charted, "all"))
    charted = ll_chart_items_for (scenario->design);

  options.detail = g_str_equal (charted, "all") ? LL_DETAIL_NONE : LL_DETAIL_IF_SMALL;
  options.with_current = TRUE;
  options.previous = scenario->results;

  g_autoptr (LlResults) results = ll_work_run (work, scenario->name, scenario->design, options, error);
  g_autoptr (LlResults) kept =
      results != NULL ? keep_results (scenario->design, results, charted, error) : NULL;
  LlScenario like = *scenario;

  like.results = kept;
  return kept != NULL ? ll_scenario_new_like (&like) : NULL;
}

LlScenario *
ll_scenario_answer (const LlScenario *scenario, const LlStudy *study, const LlWork *work, GError **error)
{
  return solve (scenario, study, (LlRunOptions){ .with_answer = TRUE }, work, error);
}

LlScenario *
ll_scenario_with_answer (const LlScenario *scenario, const LlStudy *study, const LlWork *work, GError **error)
{
  if (ll_results_have_kind (scenario->results, LL_METHOD_AUTO))
    return ll_scenario_ref (scenario);
  return solve (scenario, study, (LlRunOptions){ .quick_only = TRUE, .with_answer = TRUE }, work, error);
}

LlScenario *
ll_scenario_solve (const LlScenario *scenario, const LlStudy *study, const LlWork *work, GError **error)
{
  if (ll_results_have_kind (scenario->results, LL_METHOD_AUTO))
    return ll_scenario_answer (scenario, study, work, error);

  gboolean names_none = ll_study_section (scenario->design, NULL)->methods[0] == NULL;
  g_autoptr (GError) failure = NULL;
  LlScenario *solved = solve (scenario, study, (LlRunOptions){ .as_it_is = names_none }, work, &failure);

  if (names_none && ll_error_calls_for_auto (failure))
    return ll_scenario_answer (scenario, study, work, error);
  if (solved == NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  return solved;
}

LlScenarioState
ll_scenario_get_state (const LlScenario *scenario)
{
  g_autoptr (GPtrArray) methods = ll_results_list_methods (scenario->results, scenario->design);
  const GArray *entries = scenario->results->entries;
  LlScenarioState state = { methods->len * ll_sweeps_count_points (scenario->results->sweeps) };

  state.n_missing = state.n_wanted - entries->len;
  for (guint i = 0; i < entries->len; i++)
    {
      state.n_stale += ll_entry_at (entries, i)->stale != FALSE;
      state.n_partial += !ll_entry_at (entries, i)->stale && ll_entry_at (entries, i)->block->partial;
    }
  return state;
}

char *
ll_scenario_describe_state (const LlScenario *scenario)
{
  LlScenarioState state = ll_scenario_get_state (scenario);
  g_autoptr (GString) text = g_string_new (NULL);

  if (state.n_stale > 0)
    g_string_append_printf (text, _ ("%u of %u results out of date"), state.n_stale, state.n_wanted);
  if (state.n_missing > 0)
    g_string_append_printf (g_string_append (text, text->len > 0 ? ", " : ""),
                            _ ("%u of %u results not solved"), state.n_missing, state.n_wanted);
  if (state.n_partial > 0)
    g_string_append_printf (g_string_append (text, text->len > 0 ? ", " : ""),
                            _ ("%u of %u results provisional"), state.n_partial, state.n_wanted);
  return text->len > 0 ? g_strdup (text->str) : NULL;
}
