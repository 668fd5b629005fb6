/* Circuits, growth and prices: in the file, in later years and through edits. Values are worked by hand. */
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-version.h"
#include "core/plan/scenarios/ll-differences.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "core/study/ll-edit.h"
#include "core/study/ll-growth.h"
#include "core/study/ll-prices.h"
#include "tests/support/ll-test.h"

#define LINE_WITH(first_link)                                                                                \
  "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], 'links': [{'source': 'A', 'target': "       \
  "'B'" first_link "}, {'source': 'B', 'target': 'C', 'length_km': 100}]}, 'model': 'otdm'"
#define LINE LINE_WITH (", 'length_km': 10")

/* 4 and 8 Erlangs, and three circuits. */
#define WHOLE                                                                                                \
  LINE_WITH (", 'fibre_price': 900")                                                                         \
  ", 'otdm': {'load': 12}, 'forecast': {'first_year': 2027, 'years': 4, 'growth': 0.5, 'by': 'Ann'}, "       \
  "'prices': {'currency': 'EUR', 'fibre': 20, 'fibre_per_km': 5, 'transponder': 9}, 'demands': [{'source': " \
  "'A', 'target': 'B', 'weight': 1}, {'source': 'B', 'target': 'C', 'by_year': [2, 8, 0, 4], 'growth': "     \
  "1}], 'circuits': [{'source': 'A', 'target': 'C', 'count': 2, 'gbps': 100, 'route': ['A', 'B', 'C'], "     \
  "'order': 7}, {'source': 'C', 'target': 'B', 'growth': 0}]"

static LlStudy *
try_study (guint version, const char *members, GError **error)
{
  g_autofree char *text =
      g_strdup_printf ("{'format': 'lightload-study', 'version': %u, %s}", version, members);

  return ll_study_from_text (g_strdelimit (text, "'", '"'), NULL, error);
}

static LlStudy *
study_of (const char *members)
{
  g_autoptr (GError) error = NULL;
  LlStudy *study = try_study (3, members, &error);

  g_assert_no_error (error);
  return study;
}

static LlStudy *
reopen (const LlStudy *study)
{
  g_autofree char *text = ll_study_to_text (study, NULL);
  g_autoptr (GError) error = NULL;
  LlStudy *again = ll_study_from_text (text, NULL, &error);

  g_assert_no_error (error);
  return again;
}

static double
erlangs_in (const LlStudy *study, double year, guint demand)
{
  g_autoptr (LlStudy) grown = ll_study_at_year (study, year, NULL);

  return ll_study_number (grown, "load") * ll_demand_at (grown->demands, demand)->weight
         / ll_demands_total_weight (grown->demands);
}

static void
test_saving (void)
{
  static const char *const members[] = {
    WHOLE,
    LINE ", 'circuits': [{'source': 'A', 'target': 'B'}]",
    LINE ", 'demands': 'all', 'circuits': [{'source': 'A', 'target': 'B'}]",
    LINE ", 'demands': [{'source': 'A', 'target': 'B', 'growth': 0}]",
    LINE ", 'forecast': {'years': 5}",
    LINE ", 'prices': {'currency': '=1+1'}",
    LINE_WITH (", 'fibre_price': 0"),
  };
  g_autoptr (LlStudy) plain = study_of (LINE);

  for (guint i = 0; i < G_N_ELEMENTS (members); i++)
    {
      g_autoptr (LlStudy) study = study_of (members[i]);
      g_autoptr (LlStudy) copy = ll_study_copy (study);
      g_autoptr (LlStudy) again = reopen (copy);

      g_assert_true (ll_study_equal (study, again));
      g_assert_false (ll_study_equal (study, plain));
      g_assert_cmpuint (ll_study_version_needed (study, NULL), ==, 3);
      g_assert_cmpint (ll_study_has_calls (again), ==, i != 1);
    }

  g_autoptr (LlStudy) loaded =
      study_of (LINE ", 'otdm': {'load': 3}, 'circuits': [{'source': 'A', 'target': 'B'}]");

  g_assert_true (ll_study_has_calls (loaded));
}

static void
test_earlier_versions (void)
{
  for (guint version = 1; version <= 2; version++)
    {
      g_autoptr (LlStudy) study = try_study (
          version,
          LINE_WITH (
              ", 'fibre_price': 'ask'") ", 'circuits': 7, 'forecast': 'rain', 'prices': [-1], 'demands': "
                                        "[{'source': 'A', 'target': 'B', 'growth': {}, 'by_year': 3}]",
          NULL);
      g_autoptr (LlStudy) again = reopen (study);
      g_autoptr (LlNotices) notices = ll_notices_new ();

      g_assert_true (ll_study_equal (study, again));
      g_assert_false (ll_study_has_growth (study) || ll_study_has_prices (study));
      ll_study_notice_version (study, notices);
      g_assert_true (ll_test_has_notice (notices, "has \"circuits\", which is kept but has no effect"));

      ll_demands_add (study->circuits, 0, 1, 1);

      g_autoptr (LlStudy) newer = reopen (study);

      ll_assert_contains (newer->extra, "\"version_2_circuits\": 7");
      ll_assert_contains (newer->extra, "\"version_2_forecast\": \"rain\"");
      ll_assert_contains (ll_demand_at (newer->demands, 0)->extra, "\"version_2_by_year\": 3");
      ll_assert_contains (ll_network_link (newer->network, 0)->extra, "\"version_2_fibre_price\": \"ask\"");
    }
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { LINE ", 'prices': {'fibre': -1}", "prices: fibre is -1, but must be a number from 0" },
    { LINE ", 'prices': {'currency': 'EUR', 'fibre': '$20k'}", "is in $, but the study’s prices are in EUR" },
    { LINE_WITH (", 'fibre_price': '5 GBP'") ", 'prices': {'fibre': '€1'}",
      "links[0]: fibre_price: “5 GBP” is in" },
    { LINE ", 'forecast': {'growth': -1}", "forecast: growth is -1" },
    { LINE ", 'circuits': [{'source': 'A', 'target': 'B', 'count': 1.5}]", "circuits[0]: count is 1.5" },
    { LINE ", 'circuits': [{'source': 'A', 'target': 'B', 'by_year': [1, 2.5]}]", "each a whole number" },
    { LINE ", 'circuits': [{'source': 'A', 'target': 'C', 'route': ['A', 'C']}]", "circuits[0]: " },
    { LINE ", 'demands': [{'source': 'A', 'target': 'B', 'weight': 1, 'by_year': [2]}]", "must agree" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (try_study (3, cases[i][0], &error));
      ll_assert_contains (error->message, cases[i][1]);
    }
}

static void
test_later_years (void)
{
  static const struct
  {
    double year, first, second, circuits;
  } years[] = {
    { 0, 4, 8, 3 },        { 0.5, 4.898979485566, 16, 4 },
    { 1, 6, 32, 4 },       { 1.5, 7.34846922835, 16, 5 },
    { 2, 9, 0, 6 },        { 3, 13.5, 16, 8 },
    { 5, 30.375, 64, 17 },
  };
  g_autoptr (LlStudy) study = study_of (WHOLE);

  for (guint i = 0; i < G_N_ELEMENTS (years); i++)
    {
      g_autoptr (LlStudy) grown = ll_study_at_year (study, years[i].year, NULL);

      ll_assert_close (erlangs_in (study, years[i].year, 0), years[i].first, 1e-10);
      ll_assert_close (erlangs_in (study, years[i].year, 1), years[i].second, 1e-10);
      g_assert_cmpfloat (ll_demands_total_weight (grown->circuits), ==, years[i].circuits);
    }

  /* 100 x 1.1 is a little over 110 in binary. Calls that start later are in Erlangs. */
  g_autoptr (LlStudy) late =
      study_of (LINE ", 'forecast': {'growth': 0.1}, 'circuits': [{'source': 'A', 'target': "
                     "'B', 'count': 100}], 'demands': [{'source': 'A', 'target': 'B', "
                     "'by_year': [0, 7]}]");
  g_autoptr (LlStudy) next = ll_study_at_year (late, 1, NULL);

  g_assert_cmpfloat (ll_demand_at (next->circuits, 0)->count, ==, 110);
  ll_assert_close (ll_study_number (next, "load"), 7.0, 1e-12);
}

static void
test_every_model_grows (void)
{
  for (guint m = 0; m < ll_model_count (); m++)
    {
      g_autoptr (LlStudy) study = ll_study_new ();
      const LlDerived *offered = ll_model_find_derived (ll_model_nth (m), "load");
      g_autoptr (GError) error = NULL;

      study->model = ll_model_nth (m);
      study->forecast.growth = 0.1;

      g_autoptr (LlStudy) grown = ll_study_at_year (study, 2, NULL);
      const char *key = study->model->load_key;

      if (offered != NULL && offered->to_key != NULL)
        ll_assert_close (offered->get (grown), 1.21 * offered->get (study), 1e-12);
      else
        ll_assert_close (ll_study_number (grown, key), 1.21 * ll_study_number (study, key), 1e-12);
      study->forecast.growth = 100;
      g_assert_null (ll_study_at_year (study, 50, &error));
      g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
    }
}

static void
test_prices (void)
{
  g_autoptr (LlStudy) study = study_of (WHOLE);
  g_autoptr (LlStudy) unpriced = study_of (LINE);
  g_autofree double *prices = ll_study_list_fibre_prices (study, NULL);
  g_autofree double *ones = ll_study_list_fibre_prices (unpriced, NULL);
  g_autoptr (GError) error = NULL;
  double price = 0;

  g_assert_true (prices[0] == 900 && prices[1] == 520 && ones[0] == 1 && ones[1] == 1);
  ll_network_link (study->network, 0)->fibre_price = NAN;
  g_assert_null (ll_study_list_fibre_prices (study, &error));
  ll_assert_contains (error->message, "from A to B has no length");

  g_assert_true (ll_price_parse (&ll_fibre_price_key, "€ 1.5M", "eur", &price, NULL, NULL));
  g_assert_cmpfloat (price, ==, 1500000);
  g_assert_false (ll_price_parse (&ll_fibre_price_key, "-3", NULL, &price, NULL, NULL));
  g_assert_false (ll_price_parse (&ll_fibre_price_key, "1,500", NULL, &price, NULL, NULL));
}

static GArray *
positions (guint first, guint second)
{
  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)), (guint[]){ first, second },
                              second != LL_NONE ? 2 : 1);
}

static void
test_deleting_and_splitting (void)
{
  g_autoptr (LlStudy) study = study_of (WHOLE);
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autoptr (GArray) node_a = positions (0, LL_NONE);

  ll_edit_split_link (study, 0, ll_edit_add_node (study), 1.0 / 3);
  g_assert_cmpuint (ll_demand_at (study->circuits, 0)->route->len, ==, 4);
  g_assert_cmpfloat (ll_network_link (study->network, 0)->fibre_price, ==, 300);
  g_assert_cmpfloat (ll_network_link (study->network, 2)->fibre_price, ==, 600);

  ll_edit_delete (study, node_a, NULL, notices);
  g_assert_true (ll_test_has_notice (notices, "2 circuits were removed"));
  g_assert_cmpuint (study->circuits->len, ==, 1);
  g_assert_cmpuint (ll_demand_at (study->circuits, 0)->source, ==, 1);
  g_assert_cmpfloat (ll_demand_at (study->circuits, 0)->growth->rate, ==, 0);
  ll_assert_close (erlangs_in (study, 1, 0), 32.0, 1e-12);
}

/* Into a study whose weights are in another unit, and whose prices are in another currency. */
static void
test_pasting (void)
{
  g_autoptr (LlStudy) source = study_of (WHOLE);
  g_autoptr (GArray) all = g_array_append_vals (positions (0, 1), &(guint){ 2 }, 1);
  g_autoptr (LlStudy) copied = ll_edit_extract (source, all);
  g_autoptr (LlStudy) part = reopen (copied);
  g_autoptr (LlStudy) study =
      study_of (LINE ", 'otdm': {'load': 1}, 'prices': {'currency': 'GBP'}, 'demands': "
                     "[{'source': 'A', 'target': 'B', 'weight': 50}]");
  g_autoptr (LlStudy) empty = ll_study_new ();
  g_autoptr (LlNotices) notices = ll_notices_new ();

  ll_edit_insert (study, part, notices);
  ll_assert_close (erlangs_in (study, 0, 0), 1.0, 1e-10);
  ll_assert_close (erlangs_in (study, 1, 2), 32.0, 1e-10);
  g_assert_cmpuint (g_array_index (ll_demand_at (study->circuits, 0)->route, guint, 1), ==, 4);
  g_assert_true (isnan (ll_network_link (study->network, 2)->fibre_price));
  g_assert_true (ll_test_has_notice (notices, "in EUR and this study’s are in GBP"));

  ll_edit_insert (empty, part, NULL);
  g_assert_true (ll_demands_equal (empty->circuits, source->circuits));
  g_assert_true (ll_network_equal (empty->network, source->network));
  g_assert_cmpstr (empty->prices.currency, ==, "EUR");
}

static void
keep (LlStudy *study, const char *name)
{
  g_autoptr (LlResults) results = ll_run (study, &(LlRunOptions){ .quick_only = TRUE }, NULL, NULL);
  g_autoptr (LlScenario) scenario = ll_scenario_new (name, study, results, NULL);

  g_assert_true (ll_scenarios_put (study, scenario, NULL, NULL));
}

/* The second borrows the first's network and circuits in the file. */
static void
test_scenarios (void)
{
  g_autoptr (LlStudy) study = study_of (WHOLE);

  keep (study, "First");
  keep (study, "Second");
  ll_demand_at (study->circuits, 0)->count = 5;
  ll_demand_set_growth (ll_demand_at (study->circuits, 1), NULL);
  keep (study, "Third");
  study->forecast.growth = 0.2;

  g_autoptr (LlStudy) again = reopen (study);
  g_autoptr (LlStudy) restored = ll_scenario_restore (ll_scenarios_nth (again, 1), again);
  g_autoptr (GPtrArray) differences = ll_differences_new ((const LlStudy *[]){ restored, again }, 2, ".");

  g_assert_true (ll_study_equal (study, again));
  g_assert_true (restored->forecast.growth == 0.2 && restored->prices.fibre == 20);
  g_assert_cmpuint (differences->len, ==, 1);
  ll_assert_contains (((LlDifference *) differences->pdata[0])->cells[1], ": 5 (was 2); other growth for");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/growth/saving", test_saving);
  g_test_add_func ("/growth/earlier-versions", test_earlier_versions);
  g_test_add_func ("/growth/refusals", test_refusals);
  g_test_add_func ("/growth/later-years", test_later_years);
  g_test_add_func ("/growth/every-model-grows", test_every_model_grows);
  g_test_add_func ("/growth/prices", test_prices);
  g_test_add_func ("/growth/deleting-and-splitting", test_deleting_and_splitting);
  g_test_add_func ("/growth/pasting", test_pasting);
  g_test_add_func ("/growth/scenarios", test_scenarios);
  return g_test_run ();
}
