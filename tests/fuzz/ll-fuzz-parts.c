/* A part that was read is shown without being solved again, so whatever its reader lets in must be fit to
 * show. */
#include "tests/fuzz/ll-fuzz-checks.h"

#include "core/plan/links/ll-link-table.h"
#include "ui/figure/chart/ll-chart-layout.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/dimension/ll-dimension-chart.h"
#include "ui/figure/dimension/ll-dimension-words.h"
#include "ui/figure/scenarios/ll-comparison-tables.h"

/* Each takes what it checks. */
static void
check_text (char *text)
{
  g_assert_true (text == NULL || g_utf8_validate (text, -1, NULL));
  g_free (text);
}

static void
check_table (LlTextTable *table)
{
  g_assert_cmpuint (table->cells->len % table->n_columns, ==, 0);
  check_text (ll_text_table_to_csv (table, ','));
  ll_text_table_free (table);
}

static void
check_chart (LlChart *chart)
{
  check_text (ll_chart_describe (chart));
  if (chart->summary.n_values > 0)
    {
      g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, NULL, 600, 400);

      g_assert_true (isfinite (layout->left + layout->right + layout->top + layout->bottom));
    }
  ll_chart_unref (chart);
}

static void
check_link_answers (const LlStudy *study)
{
  const LlFailures *failures = ll_study_get_part (study, &ll_failures_kind);
  const LlBottlenecks *bottlenecks = ll_study_get_part (study, &ll_bottlenecks_kind);

  if (failures != NULL)
    {
      check_text (ll_failures_summarize (failures, study->network, "."));
      check_table (ll_failures_tabulate (failures, study->network, "."));
      ll_link_scores_unref (ll_failures_score (failures, study->network, "."));
    }
  if (bottlenecks != NULL)
    {
      g_autoptr (LlStudy) upgraded = ll_study_copy (study);

      check_text (ll_bottlenecks_summarize (bottlenecks, study->network, "."));
      check_text (ll_proposal_summarize (&bottlenecks->proposal, study->network, "."));
      check_table (ll_bottlenecks_tabulate (bottlenecks, study->network, "."));
      ll_link_scores_unref (ll_bottlenecks_score (bottlenecks, study->network, "."));
      if (bottlenecks->proposal.target > 0 && ll_proposal_apply (&bottlenecks->proposal, upgraded, NULL))
        ll_fuzz_check_saving (upgraded, NULL);
    }
}

void
ll_fuzz_check_parts (const LlStudy *study, const LlResults *results)
{
  const LlDimensionAnswer *dimension = ll_study_get_dimension (study);

  if (dimension != NULL)
    {
      g_autoptr (LlNotices) explanation = ll_dimension_explain (dimension, study, LL_MARK_POINT);

      check_text (ll_notices_join (explanation, " "));
      check_text (ll_dimension_headline (dimension, study, LL_MARK_POINT));
      check_chart (ll_dimension_chart_new (dimension, study));
    }
  if (ll_scenarios_count (study) > 0)
    {
      g_autoptr (LlComparison) comparison = ll_comparison_new (study, results, NULL);

      check_table (ll_comparison_differences_table (comparison));
      check_table (ll_comparison_blocking_table (comparison, LL_MARK_POINT));
    }
  check_link_answers (study);
  if (study->parts->len > 0)
    check_chart (ll_chart_from_results (study, results, TRUE));
}
