#include "app/cli/ll-cli-files.h"
#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"
#include "app/cli/ll-cli-progress.h"
#include "core/base/ll-file.h"
#include "core/formats/ll-saved-results.h"
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-save.h"
#include "core/shards/ll-merge.h"
#include "ui/figure/chart/ll-chart-export.h"

static GOptionContext *
options_new (LlCliInput *input, LlCliOutput *output)
{
  GOptionContext *options = ll_cli_options_new (
      "merge PART.json...", _ ("Joins the parts from \"run --shard\", and prints the rows of one whole run."),
      NULL);
  g_autofree char *examples = g_strconcat (
      _ ("Options that say what to solve must agree with the parts.\n"),
      _ ("With --output NAME.lightload it writes a study with its results, for the window. For example:\n"),
      "  lightload-cli merge part-*.json --format csv --plot blocking.pdf\n"
      "  lightload-cli merge part-*.json --output merged.lightload\n",
      NULL);

  ll_cli_output_add_options (output, options);
  ll_cli_input_add_study_options (input, options);
  ll_cli_input_add_file_options (input, options);
  g_option_context_set_description (options, examples);
  return options;
}

static gboolean
wants_study (const LlCliOutput *output)
{
  return output->file != NULL && ll_file_has_ending (output->file, LL_STUDY_ENDING);
}

static gboolean
add_files (LlMerge *merge, char **paths, GError **error)
{
  const LlWork work = ll_cli_work (1);
  guint count = g_strv_length (paths);

  for (guint i = 0; i < count; i++)
    {
      g_autoptr (GFile) file = g_file_new_for_path (paths[i]);
      g_autofree char *name = g_filename_display_name (paths[i]);

      ll_work_report (&work, (double) i / count, _ ("Reading part %u of %u"), i + 1, count);
      if (!ll_cli_files_add_input (file, FALSE, error) || !ll_merge_add_file (merge, file, name, NULL, error))
        return FALSE;
    }
  return TRUE;
}

/* The first block that lacks its items and that only the cluster can solve, or NULL. */
static const LlBlock *
find_bare_block (const GArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    {
      const LlBlock *block = ll_entry_at (entries, i)->block;

      if (!block->detailed && !ll_method_is_quick (block->method))
        return block;
    }
  return NULL;
}

static void
explain_map (const LlStudy *study, const LlResults *results)
{
  g_autoptr (GPtrArray) methods = ll_study_list_methods (study);

  if (results->current->len < methods->len || find_bare_block (results->current) != NULL)
    ll_cli_notice (_ ("The parts lack some items at the study's own values, so the map does without them. To "
                      "have them, run the shards with --own-values."));
}

/* As ll_cli_output_run, but for what the parts hold. Quick analyses fill in for the figures. */
static LlResults *
complete (const LlMerge *merge, const LlStudy *study, const LlCliOutput *output, GError **error)
{
  gboolean detail = output->detail || (output->plot != NULL && ll_chart_needs_detail (study));
  g_autoptr (LlResults) merged = ll_merge_get_results (merge, detail, output->map != NULL);
  const LlBlock *bare = detail ? find_bare_block (merged->entries) : NULL;
  LlRunOptions options = { output->n_threads, detail ? LL_DETAIL_ALL : LL_DETAIL_NONE,
                           .with_current = output->map != NULL, .quick_only = TRUE, .previous = merged };

  if (bare != NULL)
    {
      ll_bad_input (error,
                    output->detail ? _ ("The parts lack the items of the method %s, which --detail needs. "
                                        "Run the shards with --detail.")
                                   : _ ("The parts lack the items of the method %s, which the study's chart "
                                        "needs. Leave out --plot, or run the shards with --detail."),
                    bare->method->name);
      return NULL;
    }

  LlResults *results = ll_cli_run_with_progress (study, options, error);

  if (results != NULL && output->map != NULL)
    explain_map (study, results);
  return results;
}

static double
count_detailed_rows (const GArray *entries)
{
  double count = 0;

  for (guint i = 0; i < entries->len; i++)
    if (ll_entry_at (entries, i)->block->detailed)
      count += ll_entry_at (entries, i)->block->rows->len;
  return count;
}

static gboolean
write_study (const LlMerge *merge, const LlStudy *study, const LlCliOutput *output, GError **error)
{
  g_autoptr (LlResults) results = ll_merge_get_results (merge, TRUE, TRUE);

  if (count_detailed_rows (results->current) + count_detailed_rows (results->entries) > LL_SAVED_DETAIL_ROWS)
    ll_cli_notice (
        _ ("A study holds the items of %d rows at most, so some points have `all` alone. For every "
           "item, merge to CSV or open one of the parts in the window."),
        LL_SAVED_DETAIL_ROWS);
  return ll_study_save (study, results, output->file, error);
}

/* A script may give the merge the options that it gave the shards. */
static gboolean
apply_input (const LlCliInput *input, const LlMerge *merge, LlStudy *study, GError **error)
{
  if (!ll_cli_input_apply (input, study, error))
    return FALSE;
  if (ll_shard_studies_match (ll_merge_get_study (merge), study, error))
    return TRUE;
  g_prefix_error (error, "%s ", _ ("The parts are of one run, and the options ask for another."));
  return FALSE;
}

gboolean
ll_cli_merge (int argc, char **argv, GError **error)
{
  g_auto (LlCliOutput) output = { .may_be_study = TRUE };
  g_auto (LlCliInput) input = { 0 };
  g_autoptr (GOptionContext) options = options_new (&input, &output);
  g_autoptr (LlMerge) merge = ll_merge_new ();

  if (!ll_cli_options_parse (options, argc, argv, 1, G_MAXINT, error)
      || !ll_cli_output_check (&output, LL_CLI_TABLE, error))
    return FALSE;
  if (wants_study (&output) && output.format_name != NULL)
    return ll_cli_bad_usage (error, _ ("--output NAME.lightload writes a study, so it takes no --format"));

  gboolean is_read = add_files (merge, argv + 1, error);

  ll_cli_wipe_progress ();
  if (!is_read || !ll_merge_finish (merge, error))
    return FALSE;
  output.detail |= ll_merge_get_shard (merge)->detail;

  g_autoptr (LlStudy) study = ll_study_copy (ll_merge_get_study (merge));
  g_autoptr (LlResults) results =
      apply_input (&input, merge, study, error) ? complete (merge, study, &output, error) : NULL;

  if (results == NULL)
    return FALSE;
  if (wants_study (&output))
    {
      g_autoptr (LlNotices) notices = ll_results_list_notices (results);

      ll_cli_notices (notices);
    }
  return (wants_study (&output) ? write_study (merge, study, &output, error)
                                : ll_cli_output_rows (&output, study, results, error))
         && ll_cli_output_figures (&output, study, results, error);
}
