/* A part that was read is shown without being solved again, so whatever its reader lets in must be fit to
 * show. */
#include "tests/fuzz/ll-fuzz-checks.h"

#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/links/ll-link-words.h"
#include "ui/figure/chart/ll-chart-layout.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/dimension/ll-dimension-chart.h"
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
check_link_answer (const LlStudy *study, const LlQuestion *question)
{
  const LlLinkAnswer *answer = ll_study_get_part (study, &question->kind);

  if (answer == NULL)
    return;

  g_autoptr (LlStudy) applied = ll_study_copy (study);

  check_text (ll_plan_answer_summarize (answer, study, LL_MARK_POINT));
  check_table (ll_link_answer_tabulate (answer, study->network, LL_MARK_POINT));
  ll_link_scores_unref (ll_link_answer_score (answer, study->network, LL_MARK_POINT));
  if (question->apply != NULL && question->apply (answer, applied, NULL, NULL))
    ll_fuzz_check_saving (applied, NULL);
}

void
ll_fuzz_check_parts (const LlStudy *study, const LlResults *results)
{
  const LlDimensionAnswer *dimension = ll_study_get_dimension (study);

  if (dimension != NULL)
    {
      g_autoptr (LlNotices) explanation = ll_dimension_explain (dimension, study, LL_MARK_POINT);

      check_text (ll_notices_join (explanation, " "));
      check_text (ll_plan_answer_summarize (dimension, study, LL_MARK_POINT));
      check_chart (ll_dimension_chart_new (dimension, study));
    }
  if (ll_scenarios_count (study) > 0)
    {
      g_autoptr (LlComparison) comparison = ll_comparison_new (study, results, NULL);

      check_table (ll_comparison_differences_table (comparison));
      check_table (ll_comparison_blocking_table (comparison, LL_MARK_POINT));
    }
  check_link_answer (study, &ll_failures_question);
  check_link_answer (study, &ll_bottlenecks_question);
  if (study->parts->len > 0)
    check_chart (ll_chart_from_results (study, results, TRUE));
}
