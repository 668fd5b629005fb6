#include "core/plan/dimension/ll-dimension.h"
#include "tests/plan/forecast/ll-forecast-test.h"

#define ONE_LINK_JOB                                                                                         \
  ONE_LINK ", " A_TO_B ", 'model': 'otdm', 'otdm': {'wavelengths': 40, 'load': 20}, 'target': 0.001, "       \
           "'forecast': {'first_year': 2027, 'years': 5, 'growth': 0.3}, 'prices': "                         \
           "{'currency': 'EUR', 'fibre': 20000, 'fibre_per_km': 500}"

static LlForecast *
forecast_of (const LlStudy *study, LlPlanRequest request)
{
  return forecast_test_ask (&ll_forecast_question, study, request);
}

static void
test_one_link (void)
{
  g_autoptr (LlStudy) study = forecast_test_study (ONE_LINK_JOB);
  g_autoptr (LlForecast) forecast = forecast_of (study, (LlPlanRequest){ .buy = TRUE });
  g_autofree char *summary = ll_plan_answer_summarize (forecast, study, LL_MARK_POINT);

  for (guint year = 0; year <= 5; year++)
    {
      double load = 20 * pow (1.3, year), blocking = mesh_erlang_b (load, 40);

      ll_assert_close (ll_year_at (forecast->before, year)->intact.blocking.value, blocking, 1e-6);
      ll_assert_close (g_array_index (ll_year_at (forecast->before, year)->use, double, 0),
                       load * (1 - blocking) / 40, 1e-3);
    }
  ll_assert_close (ll_year_at (forecast->after, 4)->intact.blocking.value,
                   mesh_erlang_b (20 * pow (1.3, 4), 80), 1e-6);
  g_assert_cmpfloat_with_epsilon (forecast->runs_out,
                                  log (forecast_test_load_at (0.001, 40) / 20) / log (1.3), 0.01);
  ll_assert_contains (summary, "runs out in October 2027");
  ll_assert_contains (summary, "for 2028, buy 1 fibre: A – B");
  ll_assert_contains (summary, "140\u00a0000\u00a0EUR");
}

/* With a converter between them, two links in series that carry one demand are one group of Erlang B. */
static void
test_date_by_simulation (void)
{
  g_autoptr (LlStudy) study = forecast_test_study (
      RING_OF_FOUR
      ", 'demands': [{'source': 'A', 'target': 'C'}], 'model': 'otdm', 'otdm': {'wavelengths': 10, 'load': "
      "3, 'converters': 4}, 'target': 0.02, 'forecast': {'years': 3, 'growth': 0.3}");
  LlPlanRequest request = { .method = ll_model_method_of_kind (study->model, LL_METHOD_SIMULATION) };
  g_autoptr (LlForecast) forecast = forecast_of (study, request);
  g_autoptr (LlForecast) threaded =
      ll_question_ask (&ll_forecast_question, study, &request, &(LlWork){ 3 }, NULL);

  g_assert_cmpfloat_with_epsilon (forecast->runs_out, log (forecast_test_load_at (0.02, 10) / 3) / log (1.3),
                                  0.03);
  g_assert_true (ll_part_equal (forecast, threaded));
}

static void
test_circuits (void)
{
  g_autoptr (LlStudy) study = forecast_test_study (
      ONE_LINK
      ", 'model': 'otdm', 'otdm': {'wavelengths': 40}, 'circuits': [{'source': 'A', 'target': 'B', 'count': "
      "24}], 'forecast': {'years': 3, 'growth': 0.3}, 'prices': {'fibre': 1000, 'transponder': 10}");
  g_autoptr (LlForecast) forecast = forecast_of (study, (LlPlanRequest){ .buy = TRUE });

  /* 24, 32, 41 and 53 circuits. */
  g_assert_cmpfloat_with_epsilon (forecast->runs_out, log (40.0 / 24) / log (1.3), 0.011);
  g_assert_true (forecast->by_circuits);
  g_assert_cmpuint (ll_year_at (forecast->before, 3)->intact.unplaced, ==, 13);
  g_assert_cmpfloat (ll_purchases_cost (forecast->purchases, 2, 2), ==, 1000 + 9 * 2 * 10);
  g_assert_cmpfloat (ll_purchases_cost (forecast->purchases, 0, 3), ==, 1000 + 53 * 2 * 10);
}

static void
test_ends_of_the_range (void)
{
  g_autoptr (LlStudy) study = forecast_test_study (ONE_LINK_JOB);
  g_autoptr (LlForecast) already = forecast_of (study, (LlPlanRequest){ .target = 1e-6 });
  g_autoptr (LlForecast) never = forecast_of (study, (LlPlanRequest){ .target = 0.5, .buy = TRUE });
  g_autoptr (GError) error = NULL;

  g_assert_cmpfloat (already->runs_out, ==, 0);
  g_assert_true (isinf (never->runs_out) && never->verdict == LL_PLAN_MET && never->purchases->len == 0);
  study->forecast = (LlForecastSettings){ NAN, 50, 9 };
  g_assert_null (
      ll_question_ask (&ll_forecast_question, study, &(LlPlanRequest){ 0 }, &(LlWork){ 1 }, &error));
  g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
}

static void
test_every_model (void)
{
  for (guint m = 0; m < ll_model_count (); m++)
    {
      const LlModel *model = ll_model_nth (m);
      g_autoptr (LlStudy) study =
          forecast_test_study (ONE_LINK ", 'model': '%s', 'target': 0.5, 'forecast': {'years': 1, 'growth': "
                                        "0.1}, 'simulation': {'arrivals': 20000}",
                               model->name);
      g_autoptr (LlForecast) forecast = forecast_of (study, (LlPlanRequest){ 0 });
      g_autoptr (LlStudy) reopened = forecast_test_reopen (study, forecast);
      g_autoptr (LlTextTable) table =
          ll_forecast_tabulate_years (forecast, forecast->before, study->network, LL_MARK_POINT);

      g_assert_cmpfloat (ll_year_at (forecast->before, 1)->load, >, ll_year_at (forecast->before, 0)->load);
      g_assert_cmpuint (ll_text_table_count_rows (table), ==, 3);
      g_assert_nonnull (ll_study_get_current_answer (reopened, &ll_forecast_question));
    }
}

static void
test_life_of_the_answer (void)
{
  g_autoptr (LlStudy) asked = forecast_test_study (ONE_LINK_JOB);
  g_autoptr (LlForecast) found = forecast_of (asked, (LlPlanRequest){ .buy = TRUE });
  g_autoptr (LlStudy) study = forecast_test_reopen (asked, found);
  const LlForecast *forecast = ll_study_get_current_answer (study, &ll_forecast_question);
  LlLink *link = ll_network_link (study->network, 0);

  g_assert_cmpint (ll_forecast_find_applied_year (forecast, study), ==, -1);
  g_assert_true (ll_purchases_apply (forecast->purchases, 2, study, NULL));
  g_assert_cmpuint (link->fibres, ==, 2);
  g_assert_cmpint (ll_forecast_find_applied_year (forecast, study), ==, 4);
  g_assert_true (ll_plan_answer_is_current (forecast, study));
  for (guint twice = 0; twice < 2; twice++)
    g_assert_true (ll_forecast_question.apply (forecast, study, NULL, NULL));
  g_assert_cmpuint (link->fibres, ==, 3);
  g_assert_true (ll_plan_answer_is_current (forecast, study));

  double *edits[] = { &study->forecast.growth, &study->forecast.years, &study->prices.fibre,
                      &link->length_km };

  for (guint i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      *edits[i] *= 2;
      g_assert_false (ll_plan_answer_is_current (forecast, study));
      *edits[i] /= 2;
    }
  link->fibres++;
  g_assert_false (ll_plan_answer_is_current (forecast, study));
}

/* Cut A - B, and both demands share the way round: 6 Erlangs on one group. */
static void
test_dimension_survives (void)
{
  g_autoptr (LlStudy) study =
      forecast_test_study (RING_OF_FOUR ", 'demands': [{'source': 'A', 'target': 'B'}, {'source': 'D', "
                                        "'target': 'C'}], 'model': 'otdm', 'otdm': {'load': 6}");
  g_autoptr (LlDimensionAnswer) answer = forecast_test_ask (
      &ll_dimension_question, study,
      (LlPlanRequest){ study->model->dimensions, 0.03, .min = NAN, .max = NAN, .survive = TRUE });
  g_autoptr (LlStudy) reopened = forecast_test_reopen (study, answer);

  g_assert_true (mesh_erlang_b (6, 11) < 0.03 && mesh_erlang_b (6, 10) > 0.03);
  g_assert_cmpfloat (answer->found.value, ==, 11);
  g_assert_true (ll_study_get_dimension (reopened)->base.request.survive);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/forecast/one-link", test_one_link);
  g_test_add_func ("/forecast/date-by-simulation", test_date_by_simulation);
  g_test_add_func ("/forecast/circuits", test_circuits);
  g_test_add_func ("/forecast/ends-of-the-range", test_ends_of_the_range);
  g_test_add_func ("/forecast/every-model", test_every_model);
  g_test_add_func ("/forecast/life-of-the-answer", test_life_of_the_answer);
  g_test_add_func ("/forecast/dimension-survives", test_dimension_survives);
  return g_test_run ();
}
