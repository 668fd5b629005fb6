/* Holds plans to a search of every set of fibres, on lines whose blocking has a closed form. */
#include "tests/plan/forecast/ll-forecast-test.h"

#define MOST_LINKS 5
#define MOST_ADDED 4
#define YEARS 3

/* Each link has calls of its own. Others go from end to end, with a converter at every node. */
typedef struct
{
  guint n_links, wavelengths;
  double loads[MOST_LINKS], through, prices[MOST_LINKS];
  double growth, target;
} Line;

static LlStudy *
study_of (const Line *line)
{
  g_autoptr (LlStudy) study =
      forecast_test_study ("'model': 'otdm', 'otdm': {'wavelengths': %u}, 'demands': []", line->wavelengths);
  double load = line->through;

  g_clear_pointer (&study->demands, g_array_unref);
  study->demands = ll_demands_new ();
  for (guint node = 0; node <= line->n_links; node++)
    ll_network_add_node (study->network, (char[]){ (char) ('A' + node), 0 })->converter = line->through > 0;
  for (guint link = 0; link < line->n_links; link++)
    {
      ll_network_add_link (study->network, link, link + 1)->fibre_price = line->prices[link];
      load += ll_demands_add (study->demands, link, link + 1, line->loads[link])->weight;
    }
  ll_demands_add (study->demands, 0, line->n_links, line->through);
  g_assert_true (ll_study_set_number (study, ll_keys_find (study->model->keys, "load"), load, NULL));
  study->forecast = (LlForecastSettings){ NAN, YEARS, line->growth };
  study->target = line->target;
  return g_steal_pointer (&study);
}

/* The product form: given the calls from end to end, each link is an Erlang group of what they leave. */
static double
blocking_of (const Line *line, const guint *added, guint year)
{
  double scale = pow (1 + line->growth, year), offered = line->through, lost = 0, sum = 0;
  guint narrowest = G_MAXUINT;

  for (guint link = 0; link < line->n_links; link++)
    {
      narrowest = MIN (narrowest, (1 + added[link]) * line->wavelengths);
      offered += line->loads[link];
    }
  for (guint passing = 0; passing <= (line->through > 0 ? narrowest : 0); passing++)
    {
      double weight = pow (scale * line->through, passing) / tgamma (passing + 1), open = 1, own_lost = 0;

      for (guint link = 0; link < line->n_links; link++)
        {
          guint left = (1 + added[link]) * line->wavelengths - passing;
          double load = scale * line->loads[link], full = mesh_erlang_b (load, left), states = 0;

          for (guint calls = 0; calls <= left; calls++)
            states += pow (load, calls) / tgamma (calls + 1);
          weight *= states;
          open *= 1 - full;
          own_lost += line->loads[link] * full;
        }
      sum += weight;
      lost += weight * (own_lost + line->through * (1 - open));
    }
  return lost / sum / offered;
}

static double
find_least_cost (const Line *line, double target)
{
  double least = INFINITY;

  for (guint code = 0; code < pow (MOST_ADDED + 1, line->n_links); code++)
    {
      guint added[MOST_LINKS];
      double cost = 0;

      for (guint link = 0, rest = code; link < line->n_links; link++, rest /= MOST_ADDED + 1)
        {
          added[link] = rest % (MOST_ADDED + 1);
          cost += added[link] * line->prices[link];
        }
      if (cost < least && blocking_of (line, added, YEARS) <= target)
        least = cost;
    }
  return least;
}

static void
count_in_service (const LlForecast *forecast, guint year, guint added[MOST_LINKS])
{
  memset (added, 0, MOST_LINKS * sizeof (guint));
  for (guint i = 0; i < forecast->purchases->len; i++)
    if (ll_purchase_at (forecast->purchases, i)->year <= year)
      added[ll_purchase_at (forecast->purchases, i)->ends.source[0] - 'A'] +=
          ll_purchase_at (forecast->purchases, i)->count;
}

/* A simulation may pass over a plan that is within @margin of the target. */
static void
check_plan (const Line *line, double margin)
{
  g_autoptr (LlStudy) study = study_of (line);
  g_autoptr (LlForecast) forecast =
      forecast_test_ask (&ll_forecast_question, study, (LlPlanRequest){ .buy = TRUE });
  guint added[MOST_LINKS];

  g_assert_cmpint (forecast->verdict, ==, LL_PLAN_MET);
  g_assert_cmpfloat (ll_purchases_cost (forecast->purchases, 0, YEARS), <=,
                     find_least_cost (line, margin * line->target));
  for (guint year = 0; year <= YEARS; year++)
    {
      count_in_service (forecast, year, added);
      g_assert_cmpfloat (blocking_of (line, added, year), <=, line->target);
    }
  for (guint i = 0; i < forecast->purchases->len; i++)
    {
      const LlPurchase *purchase = ll_purchase_at (forecast->purchases, i);

      count_in_service (forecast, purchase->year, added);
      added[purchase->ends.source[0] - 'A']--;
      g_assert_cmpfloat (blocking_of (line, added, purchase->year), >, margin * line->target);
    }
}

static Line
draw_line (GRand *random, guint n_links, double through)
{
  Line line = { n_links, g_rand_int_range (random, 4, 9), .through = through, .growth = 0.3 };

  line.target = g_rand_double_range (random, through > 0 ? 0.03 : 0.002, 0.06);
  for (guint link = 0; link < n_links; link++)
    {
      line.loads[link] = g_rand_double_range (random, 0.2, through > 0 ? 2 : 4);
      line.prices[link] = g_rand_int_range (random, 10, 100);
    }
  return line;
}

static void
test_separate_links (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 40; i++)
    {
      Line line = draw_line (random, MOST_LINKS, 0);

      check_plan (&line, 1);
    }
}

static void
test_links_in_series (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (guint i = 0; i < 5; i++)
    {
      Line line = draw_line (random, 3, 2.5);

      check_plan (&line, 0.93);
    }
}

/* 20 circuits from A to C on 8 wavelengths: the two ways round hold 16, and either alone must hold all 20. */
static void
test_survive (void)
{
  g_autoptr (LlStudy) study = forecast_test_study (
      RING_OF_FOUR ", 'model': 'otdm', 'otdm': {'wavelengths': 8}, 'circuits': [{'source': 'A', 'target': "
                   "'C', 'count': 5}], 'forecast': {'years': 2, 'growth': 1}");
  g_autoptr (LlForecast) intact =
      forecast_test_ask (&ll_forecast_question, study, (LlPlanRequest){ .buy = TRUE });
  g_autoptr (LlForecast) cut =
      forecast_test_ask (&ll_forecast_question, study, (LlPlanRequest){ .buy = TRUE, .survive = TRUE });
  g_autoptr (LlStudy) reopened = forecast_test_reopen (study, cut);

  g_assert_cmpfloat (ll_purchases_cost (intact->purchases, 0, 1), ==, 0);
  g_assert_cmpfloat (ll_purchases_cost (intact->purchases, 2, 2), ==, 2);
  g_assert_cmpfloat_with_epsilon (cut->runs_out, log2 (8.0 / 5), 0.011);
  g_assert_cmpfloat (ll_purchases_cost (cut->purchases, 1, 1), ==, 4);
  g_assert_cmpfloat (ll_purchases_cost (cut->purchases, 2, 2), ==, 4);
}

static void
test_survive_spares_a_spur (void)
{
  g_autoptr (LlStudy) study =
      forecast_test_study (ONE_LINK ", " A_TO_B ", 'model': 'otdm', 'otdm': {'load': 1}");
  g_autoptr (LlForecast) forecast =
      forecast_test_ask (&ll_forecast_question, study, (LlPlanRequest){ .buy = TRUE, .survive = TRUE });

  g_assert_cmpint (forecast->verdict, ==, LL_PLAN_MET);
  g_assert_true (ll_test_has_notice (forecast->base.notices, "The cut of 1 link is left out"));
}

/* Three circuits that each share a link with both others need three wavelengths, or two and a converter. */
static void
test_converter (void)
{
  for (guint price = 10; price <= 1000; price *= 100)
    {
      g_autoptr (LlStudy) study = forecast_test_study (
          "'network': {'nodes': [{'id': 'Hub'}, {'id': 'A'}, {'id': 'B'}, {'id': 'C'}], 'links': [{'source': "
          "'Hub', 'target': 'A'}, {'source': 'Hub', 'target': 'B'}, {'source': 'Hub', 'target': 'C'}]}, "
          "'model': 'otdm', 'otdm': {'wavelengths': 2, 'calls': 'two-way'}, 'circuits': [{'source': 'A', "
          "'target': 'B'}, {'source': 'B', 'target': 'C'}, {'source': 'C', 'target': 'A'}], 'prices': "
          "{'fibre': 100, 'converter': %u}",
          price);
      g_autoptr (LlForecast) forecast =
          forecast_test_ask (&ll_forecast_question, study, (LlPlanRequest){ .buy = TRUE });

      g_assert_cmpfloat (ll_purchases_cost (forecast->purchases, 0, 0), ==, MIN (price, 100));
      g_assert_true (ll_forecast_question.apply (forecast, study, NULL, NULL));
      g_assert_cmpint (ll_network_node (study->network, 0)->converter, ==, price < 100);
      g_assert_true (ll_plan_answer_is_current (forecast, study));
    }
}

/* Erlang B of 30 Erlangs is 0.014 on 40 channels and 0.13 on 30. */
static void
test_peak_in_the_middle (void)
{
  g_autoptr (LlStudy) study = forecast_test_study (
      ONE_LINK ", 'demands': [{'source': 'A', 'target': 'B', 'weight': 2, 'by_year': [2, 30, 2]}], 'model': "
               "'otdm', 'otdm': {'wavelengths': 10, 'load': 2}, 'target': 0.02, 'forecast': {'years': 3}");
  g_autoptr (LlForecast) forecast =
      forecast_test_ask (&ll_forecast_question, study, (LlPlanRequest){ .buy = TRUE });

  g_assert_cmpuint (forecast->purchases->len, ==, 1);
  g_assert_cmpfloat (ll_purchases_cost (forecast->purchases, 1, 1), ==, 3);
}

static void
test_impossible (void)
{
  static const struct
  {
    const char *traffic, *obstacle;
  } cases[] = {
    { "'otdm': {'load': 1}, 'demands': [{'source': 'A', 'target': 'B'}, {'source': 'A', 'target': 'C'}]",
      "from A to C" },
    { "'circuits': [{'source': 'A', 'target': 'C'}]", "from A to C" },
    { "'otdm': {'load': 1e7}, " A_TO_B, "fibres" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = forecast_test_study (
          "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], 'links': [{'source': 'A', 'target': "
          "'B'}]}, 'model': 'otdm', 'forecast': {'years': 1}, %s",
          cases[i].traffic);
      g_autoptr (LlForecast) forecast =
          forecast_test_ask (&ll_forecast_question, study, (LlPlanRequest){ .buy = TRUE });
      g_autoptr (LlStudy) reopened = forecast_test_reopen (study, forecast);

      g_assert_cmpint (forecast->verdict, ==, LL_PLAN_IMPOSSIBLE);
      g_assert_cmpuint (forecast->purchases->len, ==, 0);
      ll_assert_contains (forecast->obstacle, cases[i].obstacle);
    }
}

static void
stop_at_confirmation (double fraction, const char *doing, gpointer cancellable)
{
  if (g_str_has_prefix (doing, "Confirming"))
    g_cancellable_cancel (cancellable);
}

static void
test_stop (void)
{
  Line line = { 2, 8, { 2, 3 }, .prices = { 10, 20 }, 0.5, 0.01 };
  g_autoptr (LlStudy) study = study_of (&line);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  LlWork work = { 1, cancellable, stop_at_confirmation, cancellable };
  g_autoptr (LlForecast) forecast =
      ll_question_ask (&ll_forecast_question, study, &(LlPlanRequest){ .buy = TRUE }, &work, NULL);
  g_autoptr (LlStudy) reopened = forecast_test_reopen (study, forecast);
  g_autofree char *summary = ll_plan_answer_summarize (forecast, study, LL_MARK_POINT);
  guint added[MOST_LINKS];

  g_assert_cmpint (forecast->verdict, ==, LL_PLAN_STOPPED);
  ll_assert_contains (summary, "not confirmed");
  for (guint year = 0; year <= YEARS; year++)
    {
      count_in_service (forecast, year, added);
      g_assert_cmpfloat (blocking_of (&line, added, year), <=, line.target);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/purchases/separate-links", test_separate_links);
  g_test_add_func ("/purchases/links-in-series", test_links_in_series);
  g_test_add_func ("/purchases/survive", test_survive);
  g_test_add_func ("/purchases/survive-spares-a-spur", test_survive_spares_a_spur);
  g_test_add_func ("/purchases/converter", test_converter);
  g_test_add_func ("/purchases/peak-in-the-middle", test_peak_in_the_middle);
  g_test_add_func ("/purchases/impossible", test_impossible);
  g_test_add_func ("/purchases/stop", test_stop);
  return g_test_run ();
}
