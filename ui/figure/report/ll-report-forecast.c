/* When the network runs out, what to buy in which year, and the remedies. */
#include "ui/figure/report/ll-report-private.h"

#include "core/plan/dimension/ll-dimension.h"
#include "core/plan/forecast/ll-remedies.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/study/ll-growth.h"
#include "core/study/ll-key-words.h"
#include "ui/figure/forecast/ll-forecast-figures.h"

#define MOST_YEARS_IN_SHORT 6
#define MOST_PLACES_IN_SHORT 3 /* for one year */

/* With @problems NULL, a failure goes unsaid. */
static gboolean
ask (LlStudy *study, const LlQuestion *question, const LlPlanRequest *request, const char *failed,
     LlNotices *problems, const LlWork *work)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlPlanAnswer) answer = ll_question_ask (question, study, request, work, &error);
  g_autofree char *reason = answer == NULL ? ll_model_spell_keys (study->model, error->message) : NULL;

  if (answer != NULL)
    ll_study_set_part (study, answer);
  else if (problems != NULL)
    ll_notices_add (problems, NULL, "%s: %s", failed, reason);
  return answer != NULL;
}

/* What the user last asked of the plan holds for a new one. */
static void
ask_forecast (LlStudy *study, LlPlanRequest request, LlNotices *problems, const LlWork *work)
{
  const LlPlanAnswer *last = ll_study_get_part (study, &ll_forecast_question.kind);

  request.buy = ll_forecast_can_buy (study->model, NULL);
  request.survive = last != NULL && last->request.survive;
  if (last != NULL && !last->stopped && last->request.buy == request.buy
      && ll_plan_answer_is_current (last, study))
    return;
  if (request.buy
      && ask (study, &ll_forecast_question, &request, _ ("No purchases could be planned"), problems, work))
    return;
  request.buy = FALSE;
  ask (study, &ll_forecast_question, &request, _ ("There is no forecast"), problems, work);
}

static gboolean
has_proposal (const LlStudy *study)
{
  const LlBottlenecks *bottlenecks = ll_study_get_current_answer (study, &ll_bottlenecks_question);

  return ll_study_get_current_answer (study, &ll_dimension_question) != NULL
         || (bottlenecks != NULL && ll_bottlenecks_propose (bottlenecks));
}

/* A design that misses today is told how much capacity would do, which is the quickest thing to find. A
 * forecast that runs out gets all the remedies, as a free one may put off its purchases. */
void
ll_report_ask_what_to_do (LlStudy *study, const LlResults *results, LlNotices *problems, const LlWork *work)
{
  LlPlanRequest request = { .target = ll_study_get_target (study), .min = NAN, .max = NAN };
  LlWork first = ll_work_step (work, 0, 0.5), second = ll_work_step (work, 0.5, 1);

  if (ll_study_has_growth (study))
    ask_forecast (study, request, problems, &first);

  const LlForecast *forecast = ll_study_get_current_answer (study, &ll_forecast_question);
  LlAnswer today = ll_answer_of_results (results, request.target);

  if (ll_study_get_current_answer (study, &ll_remedies_question) != NULL)
    return;
  if (forecast != NULL ? isfinite (forecast->runs_out) && ll_forecast_find_applied_year (forecast, study) < 0
                       : today.has_unplaced)
    ask (study, &ll_remedies_question, &request, _ ("No remedies could be tried"), problems, &second);
  else if (forecast == NULL && today.verdict == LL_VERDICT_MISSED && !has_proposal (study))
    {
      request.dimension = study->model->dimensions;
      ask (study, &ll_dimension_question, &request, NULL, NULL, work);
    }
}

/* The purchases from @first up to @end, which are one year's: "2 fibres: A – B, B – C; 4 transponders". */
static char *
describe_purchases (const LlReport *report, guint first, guint end)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (LlPurchaseKind kind = 0; ll_purchase_kinds[kind].name != NULL; kind++)
    {
      g_autoptr (GString) places = g_string_new (NULL);
      guint count = 0, n_places = 0;

      for (guint i = first; i < end; i++)
        {
          const LlPurchase *purchase = ll_purchase_at (report->forecast->purchases, i);
          g_autofree char *place = ll_purchase_name_place (purchase, report->study->network);

          count += purchase->kind == kind ? purchase->count : 0;
          if (purchase->kind == kind && place[0] != '\0' && n_places++ <= MOST_PLACES_IN_SHORT)
            g_string_append_printf (places, "%s%s", n_places == 1 ? ": " : ", ",
                                    n_places <= MOST_PLACES_IN_SHORT ? place : "…");
        }

      g_autofree char *what = ll_purchase_count_text (kind, count, report->study->model);

      if (count > 0)
        g_ptr_array_add (parts, g_strconcat (what, places->str, NULL));
    }
  return g_strjoinv ("; ", (char **) parts->pdata);
}

/* A line for each year that buys, if the first page has room for them. */
static void
add_years_in_short (LlReport *report)
{
  const LlForecast *forecast = report->forecast;
  const GArray *purchases = forecast->purchases;
  guint starts[MOST_YEARS_IN_SHORT + 1], n_years = 0;

  for (guint i = 0; i < purchases->len && n_years <= MOST_YEARS_IN_SHORT; i++)
    if (i == 0 || ll_purchase_at (purchases, i)->year != ll_purchase_at (purchases, i - 1)->year)
      starts[n_years++] = i;
  if (n_years < 2 || n_years > MOST_YEARS_IN_SHORT)
    return;
  starts[n_years] = purchases->len;

  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, NULL, FALSE);
  ll_page_table_add_column (table, NULL, FALSE);
  if (forecast->terms.priced)
    ll_page_table_add_column (table, NULL, TRUE);
  for (guint i = 0; i < n_years; i++)
    {
      guint year = ll_purchase_at (purchases, starts[i])->year;

      ll_page_table_take (table, ll_terms_year_text (&forecast->terms, year));
      ll_page_table_take (table, describe_purchases (report, starts[i], starts[i + 1]));
      if (forecast->terms.priced)
        ll_page_table_take (
            table,
            ll_terms_price_text (&forecast->terms, ll_purchases_cost (purchases, year, year), LL_MARK_POINT));
    }
  if (!forecast->terms.priced)
    return;
  ll_page_table_add (table, _ ("Total"));
  ll_page_table_stress_row (table);
  ll_page_table_add (table, NULL);
  ll_page_table_take (table, ll_forecast_total_text (forecast, LL_MARK_POINT));
}

void
ll_report_add_forecast_in_short (LlReport *report)
{
  if (report->forecast == NULL)
    return;

  g_autofree char *headline = ll_forecast_headline (report->forecast, LL_MARK_POINT);
  g_autofree char *unbought = g_strdup_printf (_ ("%s, unless more is bought"), headline);
  g_autoptr (LlStudy) asked = ll_study_copy (report->study);
  gboolean follows = ll_report_needs_changes (report); /* the decision, which leads */

  /* The reader has yet to decide, whether or not the planner has applied the plan. */
  ll_purchases_take_back (report->forecast->purchases, G_MAXUINT, asked->network);

  g_autofree char *summary = ll_plan_answer_summarize (report->forecast, asked, LL_MARK_POINT);

  ll_report_use_method (report, report->forecast->base.method);
  ll_pages_add_text (
      report->pages, follows ? LL_TEXT_HEADING : LL_TEXT_VERDICT, follows ? _ ("With the changes: %s") : "%s",
      report->forecast->runs_out > 0 && ll_forecast_changes_network (report->forecast) ? unbought : headline);
  ll_pages_add_text (report->pages, LL_TEXT_LEAD, "%s", summary);
  add_years_in_short (report);
  if (follows && ll_forecast_changes_network (report->forecast)
      && ll_forecast_find_applied_year (report->forecast, report->study) < 0)
    ll_pages_add_text (report->pages, LL_TEXT_BODY, "%s",
                       _ ("This plan comes on top of the changes, and its total leaves them out."));
  if (ll_forecast_changes_network (report->forecast))
    ll_pages_add_text (
        report->pages, LL_TEXT_NOTE, "%s",
        _ ("A year’s figures are for its start, and each purchase stands in the first year that needs "
           "it. Traffic grows all the time, so put it in service during the year before."));
}

static void
add_bill (LlReport *report)
{
  g_autoptr (GArray) kinds = g_array_new (FALSE, FALSE, sizeof (LlBillRow));
  g_autoptr (LlTextTable) bill =
      ll_forecast_tabulate_bill (report->forecast, report->study->network, LL_MARK_POINT, kinds);
  g_autofree gboolean *totals = g_new (gboolean, kinds->len);

  for (guint i = 0; i < kinds->len; i++)
    totals[i] = g_array_index (kinds, LlBillRow, i) >= LL_BILL_YEAR_TOTAL;
  ll_report_begin_section (report, _ ("The plan: what to buy, and why"));
  ll_report_add_table (report, bill, totals);
}

static void
add_years (LlReport *report, const GArray *years, const char *caption)
{
  g_autoptr (LlTextTable) table =
      ll_forecast_tabulate_years (report->forecast, years, report->study->network, LL_MARK_POINT);

  ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s", caption);
  ll_report_add_table (report, table, NULL);
}

void
ll_report_add_forecast (LlReport *report)
{
  const LlForecast *forecast = report->forecast;

  if (forecast == NULL)
    return;
  if (forecast->purchases->len > 0)
    add_bill (report);
  ll_report_begin_section (report, _ ("Year by year"));
  add_years (report, forecast->before, _ ("With no purchases"));
  if (ll_forecast_get_years (forecast, TRUE) == forecast->after)
    add_years (report, forecast->after, _ ("With the plan"));
  ll_report_add_notices (report, forecast->base.notices);
  if (ll_forecast_choose_chart (forecast) != LL_FORECAST_CHART_FULLEST)
    {
      g_autoptr (LlChart) chart = ll_forecast_chart_new (forecast, LL_FORECAST_CHART_FULLEST, TRUE);

      ll_report_add_chart (report, chart, chart->subject);
    }
}

void
ll_report_add_remedies (LlReport *report, const LlStudy *study, gconstpointer answer)
{
  const LlRemedies *remedies = answer;
  g_autoptr (LlTextTable) table = ll_remedies_tabulate (remedies, LL_MARK_POINT);

  ll_report_add_table (report, table, NULL);
  for (guint i = 0; i < remedies->remedies->len; i++)
    {
      g_autofree char *places = ll_remedy_name_places (ll_remedies_at (remedies, i), study->network);

      if (places != NULL)
        ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s: %s",
                           ll_text_table_cell (table, i + 1, LL_REMEDY_COLUMN_NAME), places);
    }
  ll_report_add_notices (report, remedies->base.notices);
}
