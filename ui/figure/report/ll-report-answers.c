/* The planning questions that were asked, and the scenarios. */
#include "ui/figure/report/ll-report-private.h"

#include "core/plan/links/ll-link-question.h"
#include "ui/figure/dimension/ll-dimension-chart.h"
#include "ui/figure/dimension/ll-dimension-words.h"
#include "ui/figure/scenarios/ll-comparison-tables.h"

#define MARK "."
#define MOST_COLUMNS 6 /* that fit across a page */

/* Each gives NULL unless the study has the answer, and it still holds. */
static const LlDimensionAnswer *
current_dimension (const LlStudy *study)
{
  const LlDimensionAnswer *answer = ll_study_get_dimension (study);

  return answer != NULL && ll_dimension_is_current (answer, study) ? answer : NULL;
}

static gconstpointer
current_link_answer (const LlStudy *study, const LlPartKind *kind)
{
  const LlLinkAnswer *answer = ll_study_get_part (study, kind);

  return answer != NULL && ll_link_answer_is_current (answer, study) ? answer : NULL;
}

/* A new array of borrowed LlDimensionAnswer. */
static GPtrArray *
list_dimensions (const LlReport *report)
{
  GPtrArray *answers = g_ptr_array_new ();

  if (report->options->dimensions != NULL)
    g_ptr_array_extend (answers, (GPtrArray *) report->options->dimensions, NULL, NULL);
  else if (current_dimension (report->study) != NULL)
    g_ptr_array_add (answers, (gpointer) current_dimension (report->study));
  return answers;
}

/* Takes @text, which may be NULL. */
static void
add_paragraph (LlReport *report, char *text)
{
  if (text != NULL)
    ll_pages_add_text (report->pages, LL_TEXT_BODY, "%s", text);
  g_free (text);
}

static void
warn_if_outdated (LlReport *report, const LlPartKind *kind, gconstpointer current, const char *text)
{
  if (current != NULL || ll_study_get_part (report->study, kind) == NULL)
    return;
  ll_pages_add_text (report->pages, LL_TEXT_WARNING, "%s", text);
  ll_notices_add (report->left_out, NULL, "%s", text);
}

/* The headline itself tells of a contradiction. */
static char *
summarize_dimension (const LlDimensionAnswer *answer, const LlStudy *study)
{
  g_autofree char *headline = ll_dimension_headline (answer, study, LL_MARK_POINT);
  const LlConfirmation *confirmation = ll_dimension_get_confirmation (answer, study);
  const char *check = NULL;

  if (ll_method_has_interval (answer->method))
    check = _ ("This was found by simulation.");
  else if (confirmation == NULL)
    check = _ ("This was not checked by simulation.");
  else if (confirmation->verdict == LL_CONFIRMATION_HOLDS)
    check = _ ("Simulation confirms the answer.");
  else if (confirmation->verdict != LL_CONFIRMATION_CONTRADICTS)
    check = _ ("Simulation could not decide it.");
  return g_strjoin (" ", headline, check, NULL);
}

void
ll_report_add_answers_in_short (LlReport *report)
{
  const LlStudy *study = report->study;
  g_autoptr (GPtrArray) dimensions = list_dimensions (report);
  const LlBottlenecks *bottlenecks = current_link_answer (study, &ll_bottlenecks_kind);
  const LlFailures *failures = current_link_answer (study, &ll_failures_kind);

  for (guint i = 0; i < dimensions->len; i++)
    add_paragraph (report, summarize_dimension (dimensions->pdata[i], study));
  if (bottlenecks != NULL)
    add_paragraph (report, ll_bottlenecks_question.summarize (&bottlenecks->base, study->network, MARK));
  if (failures != NULL)
    add_paragraph (report, ll_failures_summarize (failures, study->network, MARK));
  warn_if_outdated (report, &ll_dimension_kind, dimensions->len > 0 ? dimensions : NULL,
                    _ ("The dimensioning is left out: the study has changed since it was run."));
  warn_if_outdated (report, &ll_bottlenecks_kind, bottlenecks,
                    _ ("The bottlenecks are left out: the study has changed since they were ranked."));
  warn_if_outdated (report, &ll_failures_kind, failures,
                    _ ("The failures are left out: the study has changed since they were ranked."));
}

/* Whether most of its cells that are not empty start with one. */
static gboolean
holds_numbers (const LlTextTable *table, guint column)
{
  int balance = 0;

  for (guint row = 1; row < ll_text_table_count_rows (table); row++)
    {
      const char *cell = ll_text_table_cell (table, row, column);

      if (cell[0] != '\0')
        balance += g_ascii_isdigit (cell[strspn (cell, "<=- ")]) ? 1 : -1;
    }
  return balance > 0;
}

static gboolean
is_blank (const LlTextTable *table, guint row, guint first, guint end)
{
  for (guint column = first; column < end; column++)
    if (ll_text_table_cell (table, row, column)[0] != '\0')
      return FALSE;
  return TRUE;
}

/* The first @n_fixed columns, and those from @first up to @end, in the rows that have something there. Only a
 * table of @numbers aligns them to the right. */
static void
add_columns (LlReport *report, const LlTextTable *source, gboolean numbers, guint n_fixed, guint first,
             guint end)
{
  LlPageTable *table = ll_pages_add_table (report->pages);
  guint n_rows = 0;

  for (guint row = 0; row < ll_text_table_count_rows (source); row++)
    {
      if (row > 0 && (is_blank (source, row, first, end) || ++n_rows > LL_REPORT_MOST_ROWS))
        continue;
      for (guint column = 0; column < end; column++)
        {
          const char *cell = ll_text_table_cell (source, row, column);

          if (column >= n_fixed && column < first)
            continue;
          if (row == 0)
            ll_page_table_add_column (table, cell, numbers && column > 0 && holds_numbers (source, column));
          else
            ll_page_table_add (table, cell);
        }
    }
  ll_report_note_rows (report, MIN (n_rows, LL_REPORT_MOST_ROWS), n_rows);
}

/* A wide table comes in parts, each with the first @n_fixed columns and @step more. */
static void
add_text_table (LlReport *report, const LlTextTable *table, gboolean numbers, guint n_fixed, guint step)
{
  for (guint first = n_fixed; first < table->n_columns; first += step)
    add_columns (report, table, numbers, n_fixed, first, MIN (first + step, table->n_columns));
}

static void
add_dimension (LlReport *report, const LlDimensionAnswer *answer)
{
  g_autoptr (LlNotices) explanation = ll_dimension_explain (answer, report->study, LL_MARK_POINT);
  g_autoptr (LlChart) chart = ll_dimension_chart_new (answer, report->study);

  ll_report_use_method (report, answer->method);
  for (const LlMethod *method = report->study->model->methods; method->name != NULL; method++)
    if (ll_method_has_interval (method) && ll_dimension_get_confirmation (answer, report->study) != NULL)
      ll_report_use_method (report, method);
  add_paragraph (report, ll_dimension_headline (answer, report->study, LL_MARK_POINT));
  for (guint i = 0; i < explanation->len; i++)
    {
      const LlNotice *notice = explanation->pdata[i];

      ll_pages_add_text (report->pages, notice->kind == LL_NOTICE_INFO ? LL_TEXT_BODY : LL_TEXT_WARNING, "%s",
                         notice->text);
    }
  ll_report_add_chart (report, chart, chart->subject);
}

static void
add_ranking (LlReport *report, const LlLinkAnswer *answer, const LlNotices *errors,
             const LlLinkScores *scores, const LlTextTable *table)
{
  ll_report_use_method (report, answer->method);
  ll_report_add_notices (report, errors);
  ll_report_add_notices (report, answer->notices);
  ll_report_add_map (report, scores);
  ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s", scores->title);
  add_text_table (report, table, TRUE, LL_LINK_COLUMN_NAME + 1, table->n_columns);
}

static void
add_bottlenecks (LlReport *report, const LlBottlenecks *bottlenecks)
{
  const LlNetwork *network = report->study->network;
  g_autoptr (LlNotices) errors = ll_bottlenecks_list_errors (bottlenecks, network);
  g_autoptr (LlLinkScores) scores = ll_bottlenecks_score (bottlenecks, network, MARK);
  g_autoptr (LlTextTable) table = ll_bottlenecks_tabulate (bottlenecks, network, MARK);

  ll_report_begin_section (report, _ ("Bottlenecks"));
  add_paragraph (report, ll_bottlenecks_summarize (bottlenecks, network, MARK));
  add_paragraph (report, ll_proposal_summarize (&bottlenecks->proposal, network, MARK));
  add_ranking (report, &bottlenecks->base, errors, scores, table);
}

static void
add_failures (LlReport *report, const LlFailures *failures)
{
  const LlNetwork *network = report->study->network;
  g_autoptr (LlNotices) errors = ll_failures_list_errors (failures, network);
  g_autoptr (LlLinkScores) scores = ll_failures_score (failures, network, MARK);
  g_autoptr (LlTextTable) table = ll_failures_tabulate (failures, network, MARK);

  ll_report_begin_section (report, _ ("Failures"));
  add_paragraph (report, ll_failures_summarize (failures, network, MARK));
  add_ranking (report, &failures->base, errors, scores, table);
}

static void
add_scenarios (LlReport *report)
{
  g_autoptr (LlComparison) comparison = ll_comparison_new (report->study, report->results, NULL);
  g_autoptr (LlTextTable) differences = ll_comparison_differences_table (comparison);
  g_autoptr (LlTextTable) blocking = ll_comparison_blocking_table (comparison, LL_MARK_POINT);
  g_autofree char *caption = ll_comparison_blocking_caption (comparison);

  ll_report_begin_section (report, _ ("Scenarios"));
  ll_report_add_notices (report, comparison->notices);
  for (guint i = 0; i < comparison->points->len; i++)
    ll_report_use_method (report, ll_compared_point (comparison, i)->method);
  if (ll_text_table_count_rows (differences) > 1)
    add_text_table (report, differences, FALSE, 1, MOST_COLUMNS - 2);
  ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s", _ ("Side by side"));
  add_text_table (report, blocking, TRUE, MIN (comparison->keys->len + 2, blocking->n_columns - 1), 2);
  ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s", caption);
}

void
ll_report_add_answers (LlReport *report)
{
  g_autoptr (GPtrArray) dimensions = list_dimensions (report);
  const LlBottlenecks *bottlenecks = current_link_answer (report->study, &ll_bottlenecks_kind);
  const LlFailures *failures = current_link_answer (report->study, &ll_failures_kind);
  g_autoptr (GPtrArray) scenarios = ll_scenarios_list_shown (report->study);

  if (dimensions->len > 0)
    ll_report_begin_section (report, _ ("Dimensioning"));
  for (guint i = 0; i < dimensions->len; i++)
    add_dimension (report, dimensions->pdata[i]);
  if (bottlenecks != NULL)
    add_bottlenecks (report, bottlenecks);
  if (failures != NULL)
    add_failures (report, failures);
  if (scenarios->len > 0)
    add_scenarios (report);
}
