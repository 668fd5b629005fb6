#include "tests/plan/forecast/ll-forecast-test.h"

static LlRemedies *
remedies_of (const LlStudy *study)
{
  return forecast_test_ask (&ll_remedies_question, study, (LlPlanRequest){ 0 });
}

/* On one link no free change and no converter is of any use. */
static void
test_with_forecast (void)
{
  g_autoptr (LlStudy) study = forecast_test_study (
      ONE_LINK ", " A_TO_B ", 'model': 'otdm', 'otdm': {'wavelengths': 10, 'load': 4}, 'target': 0.02, "
               "'forecast': {'years': 3, 'growth': 0.3}, 'prices': {'fibre': 700}");
  g_autoptr (LlRemedies) remedies = remedies_of (study);
  g_autoptr (LlStudy) reopened = forecast_test_reopen (study, remedies);
  const LlRemedyKind kinds[] = { LL_REMEDY_NONE, LL_REMEDY_CAPACITY, LL_REMEDY_FIBRES };
  const guint channels[] = { 10, 15, 20 };

  g_assert_true (mesh_erlang_b (4 * pow (1.3, 3), 14) > 0.02);
  g_assert_cmpuint (remedies->remedies->len, ==, 3);
  for (guint i = 0; i < 3; i++)
    {
      const LlRemedy *remedy =
          ll_remedies_at (ll_study_get_current_answer (reopened, &ll_remedies_question), i);
      double carries = forecast_test_load_at (0.02, channels[i]) / 4;
      g_autoptr (LlStudy) mended = ll_study_copy (study);

      g_assert_cmpint (remedy->kind, ==, kinds[i]);
      ll_assert_close (remedy->today.blocking.value, mesh_erlang_b (4, channels[i]), 1e-6);
      ll_assert_close (remedy->carries, carries, 0.005);
      g_assert_cmpfloat_with_epsilon (remedy->lasts, log (carries) / log (1.3), 0.02);
      g_assert_true (ll_remedy_apply (remedy, mended, NULL));
      g_assert_cmpfloat (ll_study_number (mended, "wavelengths")
                             * ll_network_link (mended->network, 0)->fibres,
                         ==, channels[i]);
    }
  g_assert_true (isnan (ll_remedies_at (remedies, 1)->price));
  g_assert_cmpfloat (ll_remedies_at (remedies, 2)->price, ==, 700);
}

/* A second path round the ring doubles the channels of the one demand. */
static void
test_without_forecast_or_prices (void)
{
  g_autoptr (LlStudy) study = forecast_test_study (
      RING_OF_FOUR ", " A_TO_B ", 'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 4}, 'target': 0.05");
  g_autoptr (LlRemedies) remedies = remedies_of (study);
  const LlRemedy *present = ll_remedies_at (remedies, 0), *free = ll_remedies_at (remedies, 1);
  g_autoptr (LlTextTable) table = ll_remedies_tabulate (remedies, LL_MARK_POINT);

  g_assert_cmpint (present->today.verdict, ==, LL_VERDICT_MISSED);
  ll_assert_close (present->carries, forecast_test_load_at (0.05, 4) / 4, 0.01);
  g_assert_cmpstr (ll_text_table_cell (table, 2, LL_REMEDY_COLUMN_NAME), ==, "Paths: 2");
  ll_assert_agrees (&free->today.blocking, mesh_erlang_b (4, 8));
  ll_assert_close (free->carries, forecast_test_load_at (0.05, 8) / 4, 0.02);
  g_assert_cmpuint (table->n_columns, ==, LL_REMEDY_COLUMN_LASTS);
  g_assert_cmpuint (remedies->remedies->len, ==, 4);
  for (guint i = 2; i < remedies->remedies->len; i++)
    {
      g_assert_cmpstr (ll_text_table_cell (table, i + 1, LL_REMEDY_COLUMN_PRICE), ==, "Unknown");
      g_assert_cmpint (ll_remedies_at (remedies, i)->today.verdict, ==, LL_VERDICT_MET);
    }
}

static void
test_circuits_that_do_not_fit (void)
{
  g_autoptr (LlStudy) study =
      forecast_test_study (ONE_LINK ", 'model': 'otdm', 'otdm': {'wavelengths': 8}, 'circuits': [{'source': "
                                    "'A', 'target': 'B', 'count': 20}]");
  g_autoptr (LlRemedies) remedies = remedies_of (study);
  g_autoptr (LlTextTable) table = ll_remedies_tabulate (remedies, LL_MARK_POINT);

  g_assert_cmpuint (remedies->remedies->len, ==, 3);
  g_assert_cmpstr (ll_text_table_cell (table, 1, LL_REMEDY_COLUMN_TODAY), ==, "12 circuits do not fit");
  g_assert_cmpstr (ll_text_table_cell (table, 2, LL_REMEDY_COLUMN_NAME), ==, "Wavelengths: 20");
  g_assert_cmpstr (ll_text_table_cell (table, 3, LL_REMEDY_COLUMN_NAME), ==, "Add 2 fibres");
  g_assert_cmpstr (ll_text_table_cell (table, 3, LL_REMEDY_COLUMN_CARRIES), ==, "+20%");
}

static void
add_free (LlRemedies *remedies, const char *const *keys, double carries)
{
  LlRemedy remedy = { LL_REMEDY_FREE, g_array_new (FALSE, TRUE, sizeof (LlSetting)), ll_purchases_new (),
                      .today.verdict = LL_VERDICT_MET, .carries = carries };

  for (; *keys != NULL; keys++)
    g_array_append_val (remedy.settings,
                        ((LlSetting){ ll_keys_find (remedies->base.part.model->keys, *keys), 2 }));
  g_array_append_val (remedies->remedies, remedy);
}

static void
test_one_change_is_preferred (void)
{
  g_autoptr (LlStudy) study =
      forecast_test_study (ONE_LINK ", 'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 4}");
  g_autoptr (LlRemedies) remedies = remedies_of (study);

  add_free (remedies, (const char *[]){ "paths", NULL }, 1.2);
  add_free (remedies, (const char *[]){ "paths", "timeslots", NULL }, 1.23);

  g_autofree char *close = ll_plan_answer_summarize (remedies, study, LL_MARK_POINT);

  g_assert_cmpstr (close, ==, "A free change meets the target: “Paths: 2”.");
  add_free (remedies, (const char *[]){ "paths", "timeslots", NULL }, 1.5);

  g_autofree char *clear = ll_plan_answer_summarize (remedies, study, LL_MARK_POINT);

  ll_assert_contains (clear, "Timeslots: 2”. “Paths: 2” alone meets the target too");
}

static void
test_regenerators (void)
{
  g_autoptr (LlStudy) study = forecast_test_study (ONE_LINK ", 'model': 'flexgrid'");
  g_autofree char *text = ll_purchase_count_text (LL_PURCHASE_CONVERTER, 2, study->model);

  g_assert_cmpstr (text, ==, "2 regenerators");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/remedies/with-forecast", test_with_forecast);
  g_test_add_func ("/remedies/without-forecast-or-prices", test_without_forecast_or_prices);
  g_test_add_func ("/remedies/circuits-that-do-not-fit", test_circuits_that_do_not_fit);
  g_test_add_func ("/remedies/one-change-is-preferred", test_one_change_is_preferred);
  g_test_add_func ("/remedies/regenerators", test_regenerators);
  return g_test_run ();
}
