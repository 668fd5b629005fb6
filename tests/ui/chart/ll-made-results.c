#include "tests/ui/chart/ll-made-results.h"

#define N_NODES 14

LlStudy *
ll_made_study (const char *model, const char *sweeps, const char *methods, const char *chart)
{
  LlStudy *study = ll_test_example ("nsfnet");
  LlSection *section;

  study->model = ll_model_find (model, NULL);
  g_assert_nonnull (study->model);
  section = ll_study_section (study, NULL);
  g_strfreev (section->sweeps);
  g_strfreev (section->methods);
  g_free (section->chart);
  g_clear_pointer (&section->chart_item, g_free);
  section->sweeps = g_strsplit (sweeps, " ", -1);
  section->methods = g_strsplit (methods, " ", -1);
  section->chart = g_strdup (chart);
  return study;
}

LlResults *
ll_made_results (const LlStudy *study)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) sweeps =
      ll_sweeps_parse (study->model, (const char *const *) ll_study_section (study, NULL)->sweeps, &error);

  g_assert_no_error (error);
  return ll_results_new (study->model, sweeps);
}

LlBlock *
ll_made_block (const LlResults *results, GArray *entries, const char *method, guint point)
{
  g_autoptr (LlBlock) block = ll_block_new (ll_model_find_method (results->model, method, NULL));

  block->detailed = TRUE;
  block->fingerprint = g_strdup ("made up");
  ll_entries_add (entries, point, block, FALSE);
  return ll_entry_at (entries, entries->len - 1)->block;
}

void
ll_made_row (LlBlock *block, const char *item, const char *metric, double value)
{
  LlRow row = { item, metric, value, NAN, NAN };

  if (ll_method_has_interval (block->method))
    {
      row.low = value * 0.9;
      row.high = value > 0 ? value * 1.1 : LL_MADE_BOUND;
    }
  ll_block_add_row (block, &row);
}

LlResults *
ll_made_sweep (const LlStudy *study)
{
  LlResults *results = ll_made_results (study);

  for (char **method = ll_study_section (study, NULL)->methods; *method != NULL; method++)
    for (guint point = 0; point < ll_sweeps_count_points (results->sweeps); point++)
      ll_made_row (ll_made_block (results, results->entries, *method, point), "all", "blocking",
                   (point + 1) / 1000.0);
  return results;
}

void
ll_made_routes (const LlStudy *study, LlResults *results, guint n_routes)
{
  for (char **method = ll_study_section (study, NULL)->methods; *method != NULL; method++)
    {
      LlBlock *block = ll_made_block (results, results->current, *method, 0);

      ll_made_row (block, "all", "blocking", 0.0142);
      for (guint i = 0; i < n_routes; i++)
        {
          guint source = i / (N_NODES - 1), other = i % (N_NODES - 1);
          char item[40];

          g_snprintf (item, sizeof item, "route:%u>%u", source, other + (other >= source));
          ll_made_row (block, item, "blocking",
                       (ll_method_has_interval (block->method) ? (n_routes - 1 - i) / 2.0 : i + 1.0)
                           / n_routes);
        }
    }
}
