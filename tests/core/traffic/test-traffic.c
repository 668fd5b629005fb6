#include "core/traffic/ll-traffic-list.h"
#include "core/traffic/ll-traffic-pattern.h"
#include "tests/support/ll-test.h"

enum
{
  A,
  B,
  C,
  D
};

/* A line of 100 and 300 km, and a node by itself. */
static LlStudy *
line_study (const char *model, const char *demands)
{
  return ll_test_study (
      "'model': '%s', 'otdm': {'load': 12, 'wavelengths': 1}, 'network': {'nodes': [{'id': 'a', 'label': "
      "'N10'}, "
      "{'id': 'b', 'label': 'N2'}, {'id': 'c', 'label': 'Oslo'}, {'id': 'd'}], 'links': [{'source': 'a', "
      "'target': 'b', 'length_km': 100}, {'source': 'b', 'target': 'c', 'length_km': 300}]}%s%s",
      model, demands != NULL ? ", 'demands': " : "", demands != NULL ? demands : "");
}

static const LlDemand *
demand_at (const LlStudy *study, guint index)
{
  return &g_array_index (study->demands, LlDemand, index);
}

static double
weight (const LlStudy *study, guint source, guint target)
{
  double sum = 0;

  for (guint i = 0; i < study->demands->len; i++)
    if (demand_at (study, i)->source == source && demand_at (study, i)->target == target)
      sum += demand_at (study, i)->weight;
  return sum;
}

static double
load (const LlStudy *study)
{
  return ll_study_get_number (study, ll_keys_find (study->model->keys, "load"));
}

static GArray *
one_amount (guint source, guint target, double amount)
{
  GArray *amounts = ll_demands_new ();

  ll_demands_add (amounts, source, target, amount);
  return amounts;
}

static void
test_erlangs (void)
{
  g_autoptr (LlStudy) study = line_study ("otdm", NULL);
  g_autoptr (GArray) amounts = one_amount (A, C, 0.1);

  /* Six pairs of 2 Erlangs. */
  g_assert_true (ll_traffic_set (study, amounts, LL_TRAFFIC_ERLANGS, NULL));
  g_assert_cmpfloat (load (study), ==, 10.1);
  g_assert_cmpfloat (weight (study, A, C), ==, 0.1);
  g_assert_cmpfloat (weight (study, C, A), ==, 2);
  g_assert_true (ll_traffic_remove (study, amounts, LL_TRAFFIC_ERLANGS, NULL));
  g_assert_cmpuint (study->demands->len, ==, 5);
  g_assert_cmpfloat (load (study), ==, 10);
  g_assert_true (ll_traffic_replace (study, amounts, LL_TRAFFIC_ERLANGS, NULL));
  g_assert_cmpfloat (load (study), ==, 0.1);
  g_assert_true (ll_traffic_remove (study, amounts, LL_TRAFFIC_ERLANGS, NULL));
  g_assert_cmpuint (study->demands->len, ==, 0);
  g_assert_cmpfloat (load (study), ==, 0.1);
}

/* However many edits there are, each pair keeps the very number that it was last given. */
static void
test_erlangs_do_not_drift (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  g_autoptr (LlStudy) study = line_study ("otdm", "[]");
  double given[4][4] = { 0 };

  for (int edit = 0; edit < 500; edit++)
    {
      guint source = g_rand_int_range (random, 0, 4), target = (source + g_rand_int_range (random, 1, 4)) % 4;
      g_autoptr (GArray) amounts = one_amount (source, target, pow (10, g_rand_double_range (random, -3, 3)));
      double sum = 0;

      given[source][target] = g_array_index (amounts, LlDemand, 0).weight;
      g_assert_true (ll_traffic_set (study, amounts, LL_TRAFFIC_ERLANGS, NULL));
      for (guint pair = 0; pair < 16; pair++)
        {
          g_assert_cmpfloat (weight (study, pair / 4, pair % 4), ==, given[pair / 4][pair % 4]);
          sum += given[pair / 4][pair % 4];
        }
      ll_assert_close (load (study), sum, 1e-11);
    }
}

static void
test_repeats_and_pins (void)
{
  g_autoptr (LlStudy) study =
      line_study ("otdm", "[{'source': 'a', 'target': 'c', 'route': ['a', 'b', 'c']}, "
                          "{'source': 'b', 'target': 'a'}, {'source': 'a', 'target': 'c', 'weight': 3}]");
  g_autoptr (LlStudy) other = line_study ("otdm", NULL);
  g_autoptr (GArray) amounts = one_amount (A, C, 8);

  g_assert_true (ll_traffic_replace (study, amounts, LL_TRAFFIC_WEIGHTS, NULL));
  g_assert_cmpuint (study->demands->len, ==, 2);
  g_assert_cmpfloat (demand_at (study, 0)->weight, ==, 2);
  g_assert_nonnull (demand_at (study, 0)->route);
  g_assert_cmpfloat (demand_at (study, 1)->weight, ==, 6);
  g_assert_cmpfloat (load (study), ==, 12);

  /* Routes that come with the amounts, as from an exported file, are taken too. */
  g_assert_true (ll_traffic_replace (other, study->demands, LL_TRAFFIC_WEIGHTS, NULL));
  g_assert_true (ll_study_equal (other, study));
}

static void
test_refusals (void)
{
  g_autoptr (LlStudy) no_load = line_study ("grooming", NULL);
  g_autoptr (LlStudy) study = line_study ("otdm", NULL);
  g_autoptr (LlStudy) empty = ll_test_study ("'model': 'otdm'");
  g_autoptr (GArray) amounts = one_amount (A, C, 1e100);
  g_autoptr (GError) error = NULL;

  g_assert_false (ll_traffic_set (no_load, amounts, LL_TRAFFIC_ERLANGS, &error));
  ll_assert_contains (error->message, "no total load");
  g_assert_false (
      ll_traffic_apply_pattern (study, &(LlPattern){ LL_PATTERN_HOT_SPOT, .hot_node = D }, NULL, NULL));
  g_assert_false (ll_traffic_apply_pattern (empty, &(LlPattern){ LL_PATTERN_GRAVITY }, NULL, NULL));
  ll_demands_add (amounts, A, C, 1e100);
  g_assert_false (ll_traffic_set (study, amounts, LL_TRAFFIC_WEIGHTS, NULL));
}

static void
test_gravity (void)
{
  g_autoptr (LlStudy) study = line_study (
      "otdm", "[{'source': 'a', 'target': 'c', 'route': ['a', 'b', 'c']}, {'source': 'a', 'target': 'd'}]");
  g_autoptr (LlNotices) notices = ll_notices_new ();

  /* By hand: 2/100, 2/300 and 1/400 are as 24, 8 and 3, whose mean is 35/3. */
  g_assert_true (ll_traffic_apply_pattern (study, &(LlPattern){ LL_PATTERN_GRAVITY, 1 }, notices, NULL));
  g_assert_cmpuint (study->demands->len, ==, 6);
  ll_assert_close (weight (study, B, A), 72.0 / 35, 1e-14);
  ll_assert_close (weight (study, B, C), 24.0 / 35, 1e-14);
  ll_assert_close (weight (study, A, C), 9.0 / 35, 1e-14);
  g_assert_nonnull (demand_at (study, 0)->route);
  g_assert_true (ll_test_has_notice (notices, "in km"));

  /* In hops, squared: 2, 2 and 1/4, whose mean is 17/12. */
  ll_network_link (study->network, 0)->length_km = 0;
  g_assert_true (ll_traffic_apply_pattern (study, &(LlPattern){ LL_PATTERN_GRAVITY, 2 }, notices, NULL));
  ll_assert_close (weight (study, C, A), 3.0 / 17, 1e-14);
  g_assert_true (ll_test_has_notice (notices, "in hops"));

  g_assert_true (ll_traffic_apply_pattern (study, &(LlPattern){ LL_PATTERN_UNIFORM }, NULL, NULL));
  g_assert_cmpfloat (weight (study, C, A), ==, 1);
  g_assert_nonnull (demand_at (study, 0)->route);
  g_assert_cmpfloat (load (study), ==, 12);
}

static void
test_hot_spot (void)
{
  g_autoptr (LlStudy) study = ll_test_example ("nsfnet");

  g_assert_true (ll_traffic_apply_pattern (
      study, &(LlPattern){ LL_PATTERN_HOT_SPOT, .hot_node = 5, .hot_share = 0.4 }, NULL, NULL));

  /* 26 of the 182 pairs touch the node. */
  ll_assert_close (weight (study, 5, 0), 0.4 * 182 / 26, 1e-14);
  ll_assert_close (weight (study, 0, 5), 0.4 * 182 / 26, 1e-14);
  ll_assert_close (weight (study, 0, 1), 0.6 * 182 / 156, 1e-14);
}

static void
assert_rows (const LlStudy *study, const LlBlock *block, LlTrafficQuery query, const char *expected)
{
  g_autoptr (LlTrafficList) list = ll_traffic_list_new (study, block, &query, NULL);
  g_autoptr (GString) rows = g_string_new (NULL);

  for (guint row = 0; row < ll_traffic_list_count_rows (list); row++)
    {
      const LlTrafficPair *pair = ll_traffic_list_get_pair (list, row);

      g_string_append_printf (rows, "%s%c%c", row > 0 ? " " : "", 'a' + pair->source, 'a' + pair->target);
      g_assert_cmpuint (ll_traffic_list_find_row (list, pair->source, pair->target), ==, row);
    }
  g_assert_cmpstr (rows->str, ==, expected);
}

static void
test_list (void)
{
  g_autoptr (LlStudy) uniform = line_study ("otdm", NULL);
  g_autoptr (LlStudy) study = line_study (
      "otdm", "[{'source': 'c', 'target': 'b', 'weight': 0}, {'source': 'a', 'target': 'd'}, "
              "{'source': 'a', 'target': 'b', 'weight': 3}, {'source': 'b', 'target': 'c', 'weight': 2}]");
  g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);

  assert_rows (uniform, NULL, (LlTrafficQuery){ 0 }, "ba bc ab ac cb ca");
  assert_rows (uniform, NULL, (LlTrafficQuery){ .filter = " OSL" }, "bc ac cb ca");
  assert_rows (uniform, NULL, (LlTrafficQuery){ .filter = "> oslo" }, "bc ac");
  assert_rows (uniform, NULL, (LlTrafficQuery){ .filter = "n1 → n" }, "ab");
  assert_rows (study, block, (LlTrafficQuery){ LL_TRAFFIC_BY_AMOUNT, TRUE }, "ab bc ad cb");

  /* No path blocks everything, and no traffic has no blocking. */
  assert_rows (study, block, (LlTrafficQuery){ LL_TRAFFIC_BY_BLOCKING, TRUE }, "ad ab bc cb");
  assert_rows (study, block, (LlTrafficQuery){ LL_TRAFFIC_BY_BLOCKING }, "bc ab ad cb");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/traffic/erlangs", test_erlangs);
  g_test_add_func ("/traffic/erlangs-do-not-drift", test_erlangs_do_not_drift);
  g_test_add_func ("/traffic/repeats-and-pins", test_repeats_and_pins);
  g_test_add_func ("/traffic/refusals", test_refusals);
  g_test_add_func ("/traffic/gravity", test_gravity);
  g_test_add_func ("/traffic/hot-spot", test_hot_spot);
  g_test_add_func ("/traffic/list", test_list);
  return g_test_run ();
}
