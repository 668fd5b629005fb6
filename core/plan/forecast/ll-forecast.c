#include "core/base/ll-number.h"
#include "core/plan/forecast/ll-forecast-private.h"
#include "core/plan/forecast/ll-kit.h"
#include "core/plan/forecast/ll-purchase-plan.h"
#include "core/plan/forecast/ll-run-out.h"
#include "core/plan/links/ll-cut-reach.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/links/ll-routed-study.h"
#include "core/plan/ll-question-file.h"
#include "core/run/ll-fingerprint.h"
#include "core/study/ll-growth.h"
#include "core/study/ll-prices.h"

#define AT_ONCE 0.02 /* years */

/* Of the progress bar. */
#define OUTLOOK_SHARE 0.25 /* when purchases follow */
#define YEARS_SHARE 0.7    /* of that */

static void
year_clear (gpointer data)
{
  LlYear *year = data;

  g_clear_pointer (&year->use, g_array_unref);
  ll_ends_clear (&year->worst_cut);
}

void
ll_year_init (LlYear *year)
{
  *year = (LlYear){ .intact = LL_NO_FARING,
                    .use = g_array_new (FALSE, TRUE, sizeof (double)),
                    .cut = LL_NO_FARING,
                    .without = LL_NO_FARING };
}

LlYear *
ll_years_add (GArray *years)
{
  LlYear *year = &g_array_index (g_array_set_size (years, years->len + 1), LlYear, years->len - 1);

  ll_year_init (year);
  return year;
}

guint
ll_year_find_fullest (const LlYear *year)
{
  guint fullest = LL_NONE;
  double highest = 0;

  for (guint link = 0; link < year->use->len; link++)
    if (g_array_index (year->use, double, link) > highest)
      {
        highest = g_array_index (year->use, double, link);
        fullest = link;
      }
  return fullest;
}

LlVerdict
ll_year_verdict (const LlYear *year)
{
  return ll_faring_is_worse (&year->cut, &year->intact) ? year->cut.verdict : year->intact.verdict;
}

static void
init_answer (gpointer answer)
{
  LlForecast *forecast = answer;

  forecast->before = g_array_new (FALSE, TRUE, sizeof (LlYear));
  forecast->after = g_array_new (FALSE, TRUE, sizeof (LlYear));
  g_array_set_clear_func (forecast->before, year_clear);
  g_array_set_clear_func (forecast->after, year_clear);
  forecast->purchases = ll_purchases_new ();
  forecast->runs_out = INFINITY;
}

static void
clear_answer (gpointer answer)
{
  LlForecast *forecast = answer;

  g_array_unref (forecast->before);
  g_array_unref (forecast->after);
  g_array_unref (forecast->purchases);
  g_free (forecast->obstacle);
  ll_terms_clear (&forecast->terms);
}

static gboolean
takes_upgrades (const LlModel *model)
{
  return model->takes_upgrades;
}

gboolean
ll_forecast_can_buy (const LlModel *model, GError **error)
{
  g_autofree char *others = ll_name_models (takes_upgrades);

  return takes_upgrades (model)
         || ll_bad_input (
             error, _ ("More fibres change nothing in the model “%s”. Purchases can be planned with: %s."),
             _ (model->label), others);
}

gboolean
ll_forecast_can_survive (const LlModel *model, GError **error)
{
  return ll_question_check_model (&ll_failures_question, model, error);
}

GPtrArray *
ll_study_list_years (const LlStudy *study, GError **error)
{
  g_autoptr (GPtrArray) years = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_study_unref);
  gboolean has_traffic = FALSE;

  for (guint year = 0; year <= ll_study_get_years (study); year++)
    {
      LlStudy *grown = ll_study_at_year (study, year, error);

      if (grown == NULL)
        return NULL;
      g_ptr_array_add (years, grown);
      has_traffic |= ll_study_has_calls (grown)
                     || (study->model->places_circuits && ll_demands_total_weight (grown->circuits) > 0);
    }
  if (!has_traffic)
    ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE, "%s", _ ("The study has no traffic to forecast."));
  return has_traffic ? g_steal_pointer (&years) : NULL;
}

static gboolean
examine_years (LlForecast *forecast, const LlExaminer *examiner, const GPtrArray *years, const GArray *cuts,
               const LlWork *work, GError **error)
{
  for (guint y = 0; y < years->len; y++)
    {
      const LlStudy *study = years->pdata[y];
      g_autofree char *name = ll_terms_year_text (&forecast->terms, y);
      LlYear *year = ll_years_add (forecast->before);

      ll_work_report (work, YEARS_SHARE * y / years->len, _ ("Forecasting: %s"), name);
      year->load = ll_study_has_calls (study) ? ll_study_total_load (study) : NAN;
      year->circuits = study->model->places_circuits ? (guint) ll_demands_total_weight (study->circuits) : 0;
      if (!ll_examine_year (examiner, study, cuts, year, error))
        return FALSE;
    }
  forecast->base.by = ll_year_at (forecast->before, years->len - 1)->intact.by;
  return TRUE;
}

/* A cut is followed up only if it clearly misses by the time that is known so far. The least of many noisy
 * dates would be too early. */
static gboolean
hasten_by_cut (const LlExaminer *examiner, const LlStudy *study, guint link, double last, LlRunOut *run_out,
               GError **error)
{
  g_autoptr (LlStudy) cut = ll_study_new_with_cut (study, link);
  g_autoptr (LlStudy) then = ll_study_at_year (cut, fmin (run_out->time, last), error);
  LlFaring faring;
  LlRunOut own;

  if (then == NULL || !ll_examine (examiner, then, LL_LOOK_GLANCE, &faring, NULL, error))
    return FALSE;
  if (faring.verdict != LL_VERDICT_MISSED)
    return TRUE;
  if (!ll_find_run_out (examiner, cut, 0, last, &own, error))
    return FALSE;
  *run_out = own.time < run_out->time ? own : *run_out;
  return TRUE;
}

static gboolean
date_shortage (LlForecast *forecast, const LlExaminer *examiner, const LlStudy *study, const GArray *cuts,
               GError **error)
{
  guint last = 0;
  LlRunOut run_out;

  while (ll_study_has_growth (study) && last + 1 < forecast->before->len
         && ll_year_verdict (ll_year_at (forecast->before, last)) != LL_VERDICT_MISSED)
    last++;
  if (!ll_find_run_out (examiner, study, 0, last, &run_out, error))
    return FALSE;
  for (guint i = 0; i < cuts->len && run_out.time > 0; i++)
    if (!hasten_by_cut (examiner, study, g_array_index (cuts, guint, i), last, &run_out, error))
      return FALSE;
  if (ll_year_verdict (ll_year_at (forecast->before, last)) == LL_VERDICT_MISSED)
    run_out.time = fmin (run_out.time, last);

  /* The years have had longer runs than the date, so they have the last word on which side of them it lies.
   */
  for (guint year = 0;
       year <= last && ll_year_verdict (ll_year_at (forecast->before, year)) == LL_VERDICT_MET; year++)
    run_out.time = year == last ? INFINITY : fmax (run_out.time, year + (double) FLT_EPSILON);
  forecast->runs_out = ll_years_rounded (run_out.time);
  forecast->by_circuits = run_out.by_circuits;
  if (run_out.by_circuits && run_out.time > 0 && run_out.time < AT_ONCE)
    ll_notices_add (forecast->base.notices, NULL, "%s",
                    _ ("Circuits are rounded up, so the least growth adds one to each of their rows. To say "
                       "just when each is added, give their counts year by year."));
  return TRUE;
}

static gboolean
find (gpointer answer, const LlStudy *study, const LlWork *work, GError **error)
{
  LlForecast *forecast = answer;
  const LlPlanRequest *request = &forecast->base.request;
  LlExaminer examiner = ll_examiner_for (answer, study, work);
  LlWork looking = ll_work_step (work, 0, request->buy ? OUTLOOK_SHARE : 1);
  LlWork buying = ll_work_step (work, OUTLOOK_SHARE, 1);
  g_autofree double *prices = NULL;

  if (request->buy && ll_forecast_can_buy (study->model, error))
    prices = ll_kit_list_prices (study, error);
  if (request->buy && prices == NULL)
    return FALSE;

  g_autoptr (GPtrArray) years = ll_study_list_years (study, error);
  g_autoptr (GArray) cuts =
      years != NULL ? ll_list_cuts_to_survive (study, request->survive, forecast->base.notices, error) : NULL;

  forecast->terms = ll_terms_of (study);
  if (cuts == NULL || !examine_years (forecast, &examiner, years, cuts, &looking, error))
    return FALSE;
  ll_work_report (&looking, YEARS_SHARE, "%s", _ ("Finding when it runs out"));
  if (!date_shortage (forecast, &examiner, study, cuts, error))
    return FALSE;
  if (request->buy)
    ll_plan_purchases (forecast, &examiner, years, cuts, prices, &buying);
  return TRUE;
}

gboolean
ll_forecast_changes_network (const LlForecast *forecast)
{
  for (guint i = 0; i < forecast->purchases->len; i++)
    if (ll_purchase_at (forecast->purchases, i)->kind != LL_PURCHASE_TRANSPONDER)
      return TRUE;
  return FALSE;
}

int
ll_forecast_find_applied_year (const LlForecast *forecast, const LlStudy *study)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);
  guint first_lacking = forecast->before->len, first_year = forecast->before->len;

  for (guint i = forecast->purchases->len; i-- > 0;)
    {
      const LlPurchase *purchase = ll_purchase_at (forecast->purchases, i);

      if (purchase->kind == LL_PURCHASE_TRANSPONDER)
        continue;
      first_year = purchase->year;
      if (!ll_purchase_is_in_service (purchase, study->network, finder))
        first_lacking = purchase->year;
    }
  return first_lacking > first_year ? (int) first_lacking - 1 : -1;
}

static void
append_growth (GString *text, const GArray *demands)
{
  for (guint i = 0; demands != NULL && i < demands->len; i++)
    {
      const LlGrowth *growth = ll_demand_at (demands, i)->growth;

      if (growth != NULL)
        g_string_append_printf (text, "|%u:%s", i, isnan (growth->rate) ? "" : ll_number (growth->rate).text);
      for (guint year = 0; growth != NULL && year < growth->n_later; year++)
        g_string_append_printf (text, ",%s", ll_number (growth->later[year]).text);
    }
  g_string_append_c (text, ';');
}

static void
append_number (GString *text, double number)
{
  g_string_append_printf (text, "%s;", isnan (number) ? "" : ll_number (number).text);
}

char *
ll_fingerprint_of_outlook (const LlStudy *study, const LlMethod *method, gboolean with_prices)
{
  g_autofree char *layout = ll_fingerprint_of_layout (study);
  g_autoptr (GString) text = g_string_new (layout);

  append_number (text, study->forecast.first_year);
  append_number (text, ll_study_get_years (study));
  append_number (text, ll_study_get_growth (study));
  append_growth (text, study->demands);
  append_growth (text, study->circuits);
  for (guint key = 0; with_prices && ll_price_keys[key].name != NULL; key++)
    append_number (text, *ll_study_price_member (study, key));
  for (guint link = 0; with_prices && link < study->network->links->len; link++)
    append_number (text, ll_network_link (study->network, link)->fibre_price);
  if (with_prices && study->prices.currency != NULL)
    g_string_append (text, study->prices.currency);
  return ll_fingerprint_of_block (study, text->str, NULL, method);
}

/* A file that was changed by hand may list the use of other links. */
static gboolean
fit_network (const GArray *years, const LlNetwork *network)
{
  for (guint y = 0; y < years->len; y++)
    if (ll_year_at (years, y)->use->len != 0 && ll_year_at (years, y)->use->len != network->links->len)
      return FALSE;
  return TRUE;
}

static char *
fingerprint (gconstpointer answer, const LlStudy *study, const LlMethod *method)
{
  const LlForecast *forecast = answer;
  int applied = ll_forecast_find_applied_year (forecast, study);
  g_autoptr (LlStudy) before = applied >= 0 ? ll_study_copy (study) : ll_study_ref (study);

  if (!fit_network (forecast->before, study->network) || !fit_network (forecast->after, study->network))
    return g_strconcat ("not ", forecast->base.fingerprint, NULL);
  if (applied >= 0)
    ll_purchases_take_back (forecast->purchases, (guint) applied, before->network);
  return ll_fingerprint_of_outlook (before, method, forecast->base.request.buy);
}

static gboolean
apply (gconstpointer answer, LlStudy *study, LlNotices *notices, GError **error)
{
  return ll_purchases_apply (((const LlForecast *) answer)->purchases, G_MAXUINT, study, error);
}

static gpointer
read_part (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  return ll_plan_answer_read (&ll_forecast_question, model, node, place, error);
}

const LlQuestion ll_forecast_question = {
  .kind = { "forecast", TRUE, read_part, ll_plan_answer_write, ll_plan_answer_clear, .since_version = 3 },
  .size = sizeof (LlForecast),
  .init = init_answer,
  .clear = clear_answer,
  .find = find,
  .fingerprint = fingerprint,
  .read = ll_forecast_read,
  .write = ll_forecast_write,
  .summarize = ll_forecast_summarize,
  .apply = apply,
};
