/* The planning questions that were asked, and the scenarios. */
#include "ui/figure/report/ll-report-private.h"

#include "core/plan/forecast/ll-remedies.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/links/ll-link-words.h"
#include "core/study/ll-growth.h"
#include "ui/figure/dimension/ll-dimension-chart.h"
#include "ui/figure/scenarios/ll-comparison-tables.h"

#define MOST_COLUMNS 6 /* that fit across a page */

/* Whether most of its cells that are not empty start with one. */
static gboolean
holds_numbers (const LlTextTable *table, guint column)
{
  int balance = 0;

  for (guint row = 1; row < ll_text_table_count_rows (table); row++)
    {
      const char *cell = ll_text_table_cell (table, row, column);

      if (cell[0] != '\0')
        balance += g_ascii_isdigit (cell[strspn (cell, "<=-+≈ ")]) ? 1 : -1;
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
             guint end, guint most_rows, const gboolean *stressed)
{
  LlPageTable *table = ll_pages_add_table (report->pages);
  guint n_rows = 0;

  for (guint row = 0; row < ll_text_table_count_rows (source); row++)
    {
      if (row > 0 && (is_blank (source, row, first, end) || ++n_rows > most_rows))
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
      if (stressed != NULL && stressed[row])
        ll_page_table_stress_row (table);
    }
  ll_report_note_rows (report, MIN (n_rows, most_rows), n_rows);
}

/* A wide table comes in parts, each with the first @n_fixed columns and @step more. */
static void
add_text_table (LlReport *report, const LlTextTable *table, gboolean numbers, guint n_fixed, guint step)
{
  for (guint first = n_fixed; first < table->n_columns; first += step)
    add_columns (report, table, numbers, n_fixed, first, MIN (first + step, table->n_columns),
                 LL_REPORT_MOST_ROWS, NULL);
}

void
ll_report_add_table (LlReport *report, const LlTextTable *source, const gboolean *stressed)
{
  add_columns (report, source, TRUE, 0, 0, source->n_columns, LL_REPORT_MOST_ROWS, stressed);
}

static void
add_dimension (LlReport *report, const LlStudy *study, gconstpointer answer)
{
  g_autoptr (LlNotices) explanation = ll_dimension_explain (answer, study, LL_MARK_POINT);
  g_autoptr (LlChart) chart = ll_dimension_chart_new (answer, study);

  if (ll_dimension_get_confirmation (answer, study) != NULL)
    ll_report_use_method (report, ll_model_method_of_kind (report->study->model, LL_METHOD_SIMULATION));
  for (guint i = 0; i < explanation->len; i++)
    {
      const LlNotice *notice = explanation->pdata[i];

      ll_pages_add_text (report->pages, notice->kind == LL_NOTICE_INFO ? LL_TEXT_BODY : LL_TEXT_WARNING, "%s",
                         notice->text);
    }
  if (study != report->study || ((const LlPlanAnswer *) answer)->request.worst || report->curve == NULL
      || g_strcmp0 (report->curve->x.id, chart->x.id) != 0)
    ll_report_add_chart (report, chart, chart->subject);
}

static void
add_ranking (LlReport *report, const LlStudy *study, gconstpointer answer)
{
  const LlNetwork *network = study->network;
  g_autoptr (LlNotices) errors = ll_link_answer_list_errors (answer, network);
  g_autoptr (LlLinkScores) scores = ll_link_answer_score (answer, network, LL_MARK_POINT);
  g_autoptr (LlTextTable) table = ll_link_answer_tabulate (answer, network, LL_MARK_POINT);

  ll_report_add_notices (report, errors);
  ll_report_add_notices (report, ((const LlPlanAnswer *) answer)->notices);

  /* Hatching means that traffic has no path, and nothing else. */
  if (ll_question_of (answer) != &ll_failures_question)
    {
      g_clear_pointer (&scores->flag_label, g_free);
      for (guint i = 0; i < network->links->len; i++)
        scores->links[i].flagged = FALSE;
    }
  ll_report_add_map (report, study, scores, NULL);
  ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s", scores->title);
  add_columns (report, table, TRUE, 0, 0, table->n_columns,
               ll_report_limit_rows (report, ll_text_table_count_rows (table)), NULL);
}

static const struct
{
  const LlQuestion *question;
  void (*add_evidence) (LlReport *report, const LlStudy *study, gconstpointer answer);
  const char *title, *purpose;
  const char *outdated; /* NULL for one that the report asks again where it is needed */
} sections[] = {
  { &ll_remedies_question, ll_report_add_remedies, N_ ("Remedies"),
    N_ ("Each is tried by itself, on the design as it stands. The free ones come first.") },
  { &ll_dimension_question, add_dimension, N_ ("Dimensioning"),
    N_ ("One setting is varied, with all else as it is, to find where the target is just met."),
    N_ ("The dimensioning is left out: the study has changed since it was run.") },
  { &ll_bottlenecks_question, add_ranking, N_ ("Bottlenecks"),
    N_ ("Each link in turn is given one more fibre, to see how much lost traffic that saves."),
    N_ ("The bottlenecks are left out: the study has changed since they were ranked.") },
  { &ll_failures_question, add_ranking, N_ ("Failures"),
    N_ ("Each link in turn is cut, and its traffic takes another way where there is one."),
    N_ ("The failures are left out: the study has changed since they were ranked.") },
};

/* Those that hold, in a new array that borrows them. @study gets the study that they hold for: the report's,
 * or one before its upgrades. */
static GPtrArray *
list_answers (const LlReport *report, const LlQuestion *question, LlStudy **study)
{
  gconstpointer answer = ll_study_get_part (report->study, &question->kind);
  GPtrArray *answers = g_ptr_array_new ();

  if (question == &ll_dimension_question && report->options->dimensions != NULL)
    {
      *study = ll_study_ref (report->study);
      g_ptr_array_extend (answers, (GPtrArray *) report->options->dimensions, NULL, NULL);
      return answers;
    }
  *study = answer != NULL ? ll_applied_rewind_for (report->study, answer) : NULL;
  if (*study != NULL)
    g_ptr_array_add (answers, (gpointer) answer);
  return answers;
}

static void
add_summary (LlReport *report, const LlStudy *study, const LlPlanAnswer *answer, gboolean with_method)
{
  g_autofree char *summary = ll_plan_answer_summarize (answer, study, LL_MARK_POINT);
  g_autofree char *method = ll_plan_answer_name_method (answer);

  ll_report_use_method (report, answer->method);
  if (with_method)
    ll_pages_add_text (report->pages, LL_TEXT_BODY, _ ("%s (Method: %s.)"), summary, method);
  else
    ll_pages_add_text (report->pages, LL_TEXT_BODY, "%s", summary);
}

static const char *
advise_without_plans (const LlReport *report)
{
  LlVerdict verdict = ll_answer_of_results (report->results, ll_study_get_target (report->study)).verdict;

  if (report->is_draft && (verdict == LL_VERDICT_MISSED || ll_study_has_growth (report->study)))
    return _ ("This is worked out when the report is exported.");
  if (ll_report_needs_changes (report))
    return _ ("Make the changes above. At this traffic, nothing more is needed.");
  if (verdict == LL_VERDICT_MET && ll_report_has_changes (report))
    return _ ("With these changes, nothing more is needed at this traffic.");
  if (verdict == LL_VERDICT_MET)
    return _ ("No further capacity is needed to meet the target at this traffic.");
  if (verdict == LL_VERDICT_MISSED)
    return _ ("The design needs more capacity, or less traffic.");
  return _ ("These results do not settle whether the design needs more capacity.");
}

static gboolean
has_free_remedy (const LlRemedies *remedies)
{
  return remedies->remedies->len > 1 && ll_remedies_at (remedies, 1)->kind == LL_REMEDY_FREE;
}

void
ll_report_add_answers_in_short (LlReport *report)
{
  guint n_remedies = report->forecast != NULL;

  if (report->forecast == NULL)
    ll_pages_add_text (report->pages, LL_TEXT_HEADING, "%s", _ ("What to do"));
  ll_report_add_upgrades_in_short (report);
  for (guint s = 0; s < G_N_ELEMENTS (sections); s++)
    {
      const LlQuestion *question = sections[s].question;
      g_autoptr (LlStudy) study = NULL;
      g_autoptr (GPtrArray) answers = list_answers (report, question, &study);

      /* The questions that propose a change come first. */
      if (question == &ll_failures_question && n_remedies == 0)
        ll_pages_add_text (report->pages, LL_TEXT_BODY, "%s", advise_without_plans (report));
      if (question == &ll_failures_question && n_remedies > 1 + (report->forecast != NULL))
        ll_pages_add_text (report->pages, LL_TEXT_BODY, "%s",
                           _ ("These are alternatives: each is worked out with all else as it is."));
      for (guint i = 0; i < answers->len && study == report->study; i++)
        {
          const LlPlanAnswer *plan = answers->pdata[i];

          add_summary (report, study, plan, plan->by == LL_BY_METHOD && sections[s].outdated != NULL);
          n_remedies += plan->request.target > 0;
          if (question == &ll_remedies_question && report->forecast != NULL
              && has_free_remedy (answers->pdata[i]))
            ll_pages_add_text (
                report->pages, LL_TEXT_BODY, "%s",
                _ ("The plan above counts on no such change. With one, less may have to be bought."));
        }
      if (answers->len == 0 && sections[s].outdated != NULL
          && ll_study_get_part (report->study, &question->kind) != NULL)
        {
          ll_pages_add_text (report->pages, LL_TEXT_WARNING, "%s", _ (sections[s].outdated));
          ll_notices_add (report->left_out, NULL, "%s", _ (sections[s].outdated));
        }
    }
}

void
ll_report_add_scenarios (LlReport *report)
{
  g_autoptr (GPtrArray) scenarios = ll_scenarios_list_shown (report->study);

  if (scenarios->len == 0)
    return;

  g_autoptr (LlComparison) comparison = ll_comparison_new (report->study, report->results, NULL);
  g_autoptr (LlTextTable) differences = ll_comparison_differences_table (comparison);
  g_autoptr (LlTextTable) blocking = ll_comparison_per_cent_table (comparison, LL_MARK_POINT);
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
  ll_report_add_forecast (report);
  ll_report_add_upgrades (report);
  for (guint s = 0; s < G_N_ELEMENTS (sections); s++)
    {
      g_autoptr (LlStudy) study = NULL;
      g_autoptr (GPtrArray) answers = list_answers (report, sections[s].question, &study);
      g_autofree char *earlier = g_strdup_printf (_ ("%s, before the upgrades"), _ (sections[s].title));

      if (answers->len == 0)
        continue;
      ll_report_begin_section (report, study == report->study ? _ (sections[s].title) : earlier);
      ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s", _ (sections[s].purpose));
      for (guint i = 0; i < answers->len; i++)
        {
          add_summary (report, study, answers->pdata[i], sections[s].outdated != NULL);
          sections[s].add_evidence (report, study, answers->pdata[i]);
        }
    }
}
