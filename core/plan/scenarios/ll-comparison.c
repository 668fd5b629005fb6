#include "core/plan/scenarios/ll-comparison.h"

#include "core/answer/ll-answer-notes.h"
#include "core/base/ll-number.h"
#include "core/run/ll-fingerprint.h"
#include "core/run/ll-grid.h"
#include "core/study/ll-item-names.h"

#define LIKE_DIGITS 12 /* steps such as 0.1 + 0.2 are not exact */

static void
design_clear (gpointer data)
{
  LlComparedDesign *design = data;

  g_free (design->name);
  ll_study_unref (design->design);
  g_clear_pointer (&design->results, ll_results_unref);
}

static void
add_design (GArray *designs, const char *name, gboolean is_current, const LlStudy *study, LlResults *results)
{
  g_array_append_val (designs,
                      ((LlComparedDesign){ g_strdup (name), is_current, ll_study_ref (study), results }));
}

static LlResults *
join_results (const LlStudy *study, const LlResults *kept, const LlResults *more)
{
  LlResults *joined = more != NULL ? ll_results_join (kept, more, study, NULL) : NULL;

  return joined != NULL ? joined : ll_results_ref (kept);
}

GArray *
ll_compared_designs_new (const LlStudy *study, const LlResults *results, const LlComparisonOptions *options)
{
  g_autoptr (GPtrArray) shown = ll_scenarios_list_shown (study);
  const GPtrArray *scenarios = options != NULL && options->scenarios != NULL ? options->scenarios : shown;
  gboolean wants_current = options == NULL || !options->without_current;
  GArray *designs = g_array_new (FALSE, FALSE, sizeof (LlComparedDesign));

  g_array_set_clear_func (designs, design_clear);
  if (results != NULL && results->model != study->model)
    results = NULL;
  for (guint i = 0; i < scenarios->len; i++)
    {
      const LlScenario *scenario = scenarios->pdata[i];
      gboolean is_current = wants_current && ll_studies_solve_alike (scenario->design, study);

      if (is_current)
        add_design (designs, scenario->name, TRUE, study, join_results (study, scenario->results, results));
      else
        add_design (designs, scenario->name, FALSE, scenario->design, ll_results_ref (scenario->results));
      wants_current &= !is_current;
    }
  if (wants_current)
    add_design (designs, NULL, TRUE, study, results != NULL ? ll_results_ref (results) : NULL);
  return designs;
}

char *
ll_compared_design_title (const LlComparedDesign *design)
{
  if (design->name == NULL)
    return g_strdup (_ ("Current design"));

  /* Translators: %s is the name of a scenario whose design the study has now. */
  return design->is_current ? g_strdup_printf (_ ("%s (current)"), design->name) : g_strdup (design->name);
}

static void
add_swept_keys (GPtrArray *keys, const LlResults *results)
{
  for (guint s = 0; results != NULL && s < results->sweeps->len; s++)
    {
      const LlSweep *sweep = results->sweeps->pdata[s];

      for (guint k = 0; k < sweep->n_keys; k++)
        {
          gboolean known = FALSE;

          for (guint i = 0; i < keys->len; i++)
            known |= ll_model_find_like_key (results->model, keys->pdata[i]) == sweep->keys[k];
          if (!known)
            g_ptr_array_add (keys, (gpointer) sweep->keys[k]);
        }
    }
}

/* The design's value for each of @keys that it has. @swept, of LlSetting, may be NULL. */
static GArray *
place_of (const GPtrArray *keys, const LlStudy *design, const GArray *swept)
{
  GArray *at = g_array_new (FALSE, FALSE, sizeof (LlSetting));

  for (guint k = 0; k < keys->len; k++)
    {
      LlSetting setting = { ll_model_find_like_key (design->model, keys->pdata[k]), NAN };

      for (guint s = 0; swept != NULL && s < swept->len; s++)
        if (g_array_index (swept, LlSetting, s).key == setting.key)
          setting.value = g_array_index (swept, LlSetting, s).value;
      if (setting.key != NULL && isnan (setting.value))
        setting.value = ll_study_get_number (design, setting.key);
      if (!isnan (setting.value))
        g_array_append_val (at, setting);
    }
  return at;
}

const LlSetting *
ll_compared_point_find (const LlComparedPoint *point, const LlKey *key)
{
  for (guint i = 0; i < point->at->len; i++)
    if (ll_keys_are_alike (g_array_index (point->at, LlSetting, i).key, key))
      return &g_array_index (point->at, LlSetting, i);
  return NULL;
}

/* Equal for like points. Models that lose different things, such as calls and packets, have none. */
static char *
identify (const LlModel *model, const LlMethod *method, const GArray *at)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%s\n%s", method->name, model->metrics[0].label);
  for (guint i = 0; i < at->len; i++)
    {
      const LlSetting *setting = &g_array_index (at, LlSetting, i);
      const LlKey *key = setting->key;
      LlNumberText number = ll_number_rounded (setting->value, LIKE_DIGITS);

      g_string_append_printf (text, "\n%s %s=%s", key->name, key->label,
                              key->kind == LL_KEY_CHOICE ? key->choices[(guint) setting->value].name
                                                         : number.text);
    }
  return g_string_free (text, FALSE);
}

typedef struct
{
  LlComparison *comparison;
  const char *item;
  GHashTable *points; /* from identities to positions, plus 1 */
} Builder;

/* But for its answer, a design's unswept values (@is_own) only join a point that another design has. */
static void
add_entry (Builder *builder, guint index, const LlEntry *entry, gboolean is_own)
{
  LlComparison *comparison = builder->comparison;
  const LlComparedDesign *design = ll_compared_design (comparison->designs, index);
  const LlModel *model = design->design->model;
  const LlRow *row = ll_block_find (entry->block, builder->item, model->metrics[0].name);

  /* The current design's stale values, and any that are not on a sweep, are of settings that are gone. */
  if (row == NULL || (entry->stale && (design->name == NULL || is_own)))
    return;

  g_autoptr (GArray) swept = is_own ? NULL : ll_sweeps_settings_at (design->results->sweeps, entry->point);
  g_autoptr (GArray) at = place_of (comparison->keys, design->design, swept);
  g_autofree char *identity = identify (model, entry->block->method, at);
  guint position = GPOINTER_TO_UINT (g_hash_table_lookup (builder->points, identity));

  if (position == 0 && is_own && entry->block->method->kind != LL_METHOD_AUTO)
    return;
  if (position == 0)
    {
      LlComparedPoint point = { entry->block->method, g_steal_pointer (&at),
                                g_new0 (LlComparedValue, comparison->designs->len) };

      g_array_append_val (comparison->points, point);
      position = comparison->points->len;
      g_hash_table_insert (builder->points, g_steal_pointer (&identity), GUINT_TO_POINTER (position));
    }

  LlComparedValue *value = &ll_compared_point (comparison, position - 1)->values[index];

  if (value->row == NULL)
    *value = (LlComparedValue){ row, entry->stale, entry->block->partial,
                                ll_notices_find_kind (entry->block->notices, LL_NOTICE_UNMODELLED) != NULL,
                                entry->block->by == LL_BY_ANALYSIS };
}

static gboolean
can_compare (const LlComparedValue *value)
{
  return value->row != NULL && !value->stale && !value->unmodelled;
}

/* Intervals that do not overlap are a stricter test than 5%, and need no assumption about shared seeds. */
static void
judge (LlComparedValue *value, const LlComparedValue *first)
{
  value->ratio = NAN;
  if (value == first || !can_compare (value) || !can_compare (first))
    return;
  if (!value->estimate && !first->estimate && value->row->value > 0 && first->row->value > 0
      && isfinite (value->row->value / first->row->value))
    value->ratio = value->row->value / first->row->value;
  if (isnan (value->row->low) || isnan (first->row->low))
    value->verdict = LL_COMPARED_ANALYSIS;
  else if (value->partial || first->partial)
    value->verdict = LL_COMPARED_UNCLEAR;
  else if (value->row->high < first->row->low)
    value->verdict = LL_COMPARED_LOWER;
  else
    value->verdict = value->row->low > first->row->high ? LL_COMPARED_HIGHER : LL_COMPARED_UNCLEAR;
}

static int
compare_points (gconstpointer a, gconstpointer b, gpointer method_ranks)
{
  const LlComparedPoint *first = a, *second = b;
  int order = GPOINTER_TO_INT (g_hash_table_lookup (method_ranks, first->method->name))
              - GPOINTER_TO_INT (g_hash_table_lookup (method_ranks, second->method->name));

  for (guint i = 0; order == 0 && i < MIN (first->at->len, second->at->len); i++)
    {
      double left = g_array_index (first->at, LlSetting, i).value;
      double right = g_array_index (second->at, LlSetting, i).value;

      order = (left > right) - (left < right);
    }
  return order != 0 ? order : (int) first->at->len - (int) second->at->len;
}

static void
add_points (LlComparison *comparison, const char *item)
{
  g_autoptr (GHashTable) points = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) method_ranks = g_hash_table_new (g_str_hash, g_str_equal);
  Builder builder = { comparison, item, points };

  for (int is_own = FALSE; is_own <= TRUE; is_own++)
    for (guint d = 0; d < comparison->designs->len; d++)
      {
        const LlResults *results = ll_compared_design (comparison->designs, d)->results;
        const GArray *entries = results == NULL ? NULL : is_own ? results->current : results->entries;

        for (guint i = 0; entries != NULL && i < entries->len; i++)
          add_entry (&builder, d, ll_entry_at (entries, i), is_own);
      }
  for (guint i = 0; i < comparison->points->len; i++)
    {
      const LlComparedPoint *point = ll_compared_point (comparison, i);

      for (guint d = 0; d < comparison->designs->len; d++)
        judge (&point->values[d], &point->values[0]);
      if (!g_hash_table_contains (method_ranks, point->method->name))
        g_hash_table_insert (method_ranks, (gpointer) point->method->name,
                             GINT_TO_POINTER (point->method->kind == LL_METHOD_AUTO ? -1 : (int) i));
    }
  g_array_sort_with_data (comparison->points, compare_points, method_ranks);
}

static void
notice_gaps (LlComparison *comparison, guint index)
{
  const LlComparedDesign *design = ll_compared_design (comparison->designs, index);
  g_autofree char *title = ll_compared_design_title (design);
  guint n_values = 0, n_first = 0, n_beside_first = 0, n_stale = 0;

  for (guint i = 0; i < comparison->points->len; i++)
    {
      const LlComparedValue *values = ll_compared_point (comparison, i)->values;

      n_values += values[index].row != NULL;
      n_first += values[0].row != NULL;
      n_beside_first += values[index].row != NULL && values[0].row != NULL;
      n_stale += values[index].stale != FALSE;
    }
  if (n_values == 0 && comparison->item != NULL)
    ll_notices_add (comparison->notices, NULL,
                    _ ("%s: there is no up-to-date value for “%s”. The design may have no such item."), title,
                    comparison->item);
  else if (n_values == 0)
    ll_notices_add (comparison->notices, NULL, _ ("%s: there is no up-to-date value to compare."), title);
  else if (design->name != NULL && !ll_results_have_kind (design->results, LL_METHOD_AUTO)
           && ll_compared_point (comparison, 0)->method->kind == LL_METHOD_AUTO)
    ll_notices_add_kind (comparison->notices, LL_NOTICE_INFO, NULL,
                         _ ("%s: it was kept without an automatic answer. Solve it again to compare that."),
                         title);
  else if (n_beside_first == 0 && n_first > 0)
    ll_notices_add (comparison->notices, NULL,
                    _ ("%s: no point has the same method, measure and swept values as one of the first "
                       "design, so there is no ratio."),
                    title);
  if (n_stale > 0)
    ll_notices_add (comparison->notices, NULL,
                    _ ("%s: some values are out of date, since the method or the file has changed. Solve the "
                       "scenario again."),
                    title);
}

static const LlNotice *
find_text (const LlNotices *notices, const char *text)
{
  for (guint i = 0; i < notices->len; i++)
    if (g_str_equal (((const LlNotice *) notices->pdata[i])->text, text))
      return notices->pdata[i];
  return NULL;
}

/* Once, behind the designs that have it. @lists holds the notices of each. */
static void
add_shared_notice (LlComparison *comparison, const GPtrArray *lists, const LlNotice *notice)
{
  g_autoptr (GString) titles = g_string_new (NULL);
  guint count = 0;

  for (guint d = 0; d < lists->len; d++)
    if (find_text (lists->pdata[d], notice->text) != NULL)
      {
        g_autofree char *title = ll_compared_design_title (ll_compared_design (comparison->designs, d));

        g_string_append_printf (titles, "%s%s", count++ > 0 ? ", " : "", title);
      }
  if (count == lists->len)
    ll_notices_add_kind (comparison->notices, notice->kind, notice->key, "%s", notice->text);
  else
    ll_notices_add_kind (comparison->notices, notice->kind, notice->key, "%s: %s", titles->str, notice->text);
}

/* Beside an answer, an analysis's notices are no warning. */
static LlNotices *
list_notices (const LlResults *results)
{
  if (results == NULL)
    return ll_notices_new ();
  return ll_results_have_kind (results, LL_METHOD_AUTO) ? ll_answer_list_notices (results)
                                                        : ll_results_list_notices (results);
}

static void
add_methods_notices (LlComparison *comparison)
{
  g_autoptr (GPtrArray) lists = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint d = 0; d < comparison->designs->len; d++)
    {
      const LlResults *results = ll_compared_design (comparison->designs, d)->results;

      g_ptr_array_add (lists, list_notices (results));
    }
  for (guint d = 0; d < lists->len; d++)
    for (guint i = 0; i < ((LlNotices *) lists->pdata[d])->len; i++)
      {
        const LlNotice *notice = ((LlNotices *) lists->pdata[d])->pdata[i];

        if (notice->kind != LL_NOTICE_INFO && g_hash_table_add (seen, notice->text))
          add_shared_notice (comparison, lists, notice);
      }
}

static void
point_clear (gpointer data)
{
  LlComparedPoint *point = data;

  g_array_unref (point->at);
  g_free (point->values);
}

LlComparison *
ll_comparison_new (const LlStudy *study, const LlResults *results, const LlComparisonOptions *options)
{
  LlComparison *comparison = g_new (LlComparison, 1);
  GArray *designs = ll_compared_designs_new (study, results, options);
  g_autofree const LlStudy **studies = g_new (const LlStudy *, designs->len + 1);
  const char *item = options != NULL && options->item != NULL ? options->item : "all";
  const char *mark = options != NULL && options->decimal_mark != NULL ? options->decimal_mark : ".";

  for (guint i = 0; i < designs->len; i++)
    studies[i] = ll_compared_design (designs, i)->design;
  *comparison = (LlComparison){ NULL,
                                designs,
                                ll_differences_new (studies, designs->len, mark),
                                g_ptr_array_new (),
                                g_array_new (FALSE, FALSE, sizeof (LlComparedPoint)),
                                ll_notices_new () };
  g_array_set_clear_func (comparison->points, point_clear);
  for (guint i = 0; i < designs->len; i++)
    add_swept_keys (comparison->keys, ll_compared_design (designs, i)->results);
  add_points (comparison, item);
  if (!g_str_equal (item, "all"))
    {
      g_autoptr (LlItemNames) names = ll_item_names_new (study);

      comparison->item = ll_item_names_describe (names, item);
    }
  for (guint i = 0; i < designs->len; i++)
    notice_gaps (comparison, i);
  add_methods_notices (comparison);
  return comparison;
}

void
ll_comparison_free (LlComparison *comparison)
{
  g_free (comparison->item);
  g_array_unref (comparison->points);
  g_array_unref (comparison->designs);
  g_ptr_array_unref (comparison->differences);
  g_ptr_array_unref (comparison->keys);
  g_ptr_array_unref (comparison->notices);
  g_free (comparison);
}
