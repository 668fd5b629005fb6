#include "core/answer/ll-check.h"
#include "tests/core/run/converting-line.h"

static LlBlock *
solve_to (LlStudy *study, double precision, LlMeans by)
{
  study->simulation.precision = precision;

  LlBlock *block = ll_test_solve (study, "auto", 0);

  g_assert_cmpstr (ll_means[block->by].name, ==, ll_means[by].name);
  return block;
}

static void
assert_split_to (const LlBlock *block, double truth, double precision)
{
  const LlRow *all = ll_block_overall (block);

  g_test_message ("%.4g, from %.4g to %.4g; the truth is %.4g", all->value, all->low, all->high, truth);
  g_assert_cmpfloat (all->high - all->low, <=, 2 * precision * all->value);
  g_assert_cmpfloat_with_epsilon (all->value, truth, all->high - all->low);
}

static void
test_exact (void)
{
  g_autoptr (LlStudy) link =
      mesh_line ("otdm", 2, "'wavelengths': 80, 'load': 76, 'assignment': 'first-fit'");
  g_autoptr (LlStudy) obs = ll_test_study (
      "'model': 'obs', 'obs': {'wavelengths': 64, 'range': 0, 'fibres': 2, 'idle_rate': 1, 'burst_rate': 1}");
  g_autoptr (LlBlock) erlang = solve_to (link, 0.05, LL_BY_EXACT), engset = solve_to (obs, 0.05, LL_BY_EXACT);

  ll_assert_close (ll_block_overall (erlang)->value, mesh_erlang_b (38, 80), 1e-9);
  g_assert_cmpfloat (ll_block_overall (erlang)->low, ==, ll_block_overall (erlang)->high);
  g_assert_cmpuint (erlang->notices->len, ==, 0);

  /* A burst finds the one other source of its wavelength sending half of the time. */
  ll_assert_close (ll_block_overall (engset)->value, 0.5, 1e-9);
}

/* 3,540 routes, of which `all` alone would see some 60 calls each. */
static void
test_routes_are_seen (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 60, "'wavelengths': 8, 'load': 60");
  g_autoptr (LlBlock) block = solve_to (study, 0.05, LL_BY_SIMULATION);

  g_assert_cmpuint (block->arrivals, >=, (guint64) 100 * 60 * 59);
}

/* The narrow link nearly always has the less room, but it is the wide one that loses calls. */
static void
test_hidden_bottleneck (void)
{
  ConvertingLine line = { { 8, 96 }, { 0.01, 50, 0.05 } };
  g_autoptr (LlStudy) study = converting_line_solve (&line);
  g_autoptr (LlBlock) block = solve_to (study, 0.15, LL_BY_SPLITTING);

  assert_split_to (block, line.overall, 0.15);
  ll_assert_agrees (ll_test_row (block, "link:1>2", "utilization"), 50.05 / 96);
  g_assert_cmpfloat (ll_test_row (block, "route:0>1", "blocking")->high, >, line.blocking[0]);
}

/* Each must be watched, or its losses would be missing from a value that looks sure. */
static void
test_many_bottlenecks (void)
{
  const guint n_links = 60;
  g_autoptr (LlStudy) study = mesh_line ("otdm", n_links + 1, "'wavelengths': 16, 'load': %u", 2 * n_links);

  for (guint link = 0; link < n_links; link++)
    {
      ll_network_link (study->network, link)->wavelengths = 14;
      mesh_add_demand (study, link, link + 1, 1);
    }

  g_autoptr (LlBlock) block = solve_to (study, 0.15, LL_BY_SPLITTING);

  assert_split_to (block, mesh_erlang_b (2, 14), 0.15);
}

/* Kaufman and Roberts' recursion gives the truth, for four classes with their own holding times. */
static void
test_grooming (void)
{
  enum
  {
    UNITS = 160
  };
  const guint demands[] = { 1, 2, 4, 8 };
  const double loads[] = { 12, 6, 2, 1 }, holding_times[] = { 1, 1, 2, 0.5 };
  g_autoptr (LlStudy) study = mesh_line (
      "grooming", 2,
      "'units': %u, 'classes': [{'demand': 1, 'load': 12, 'holding_time': 1}, {'demand': 2, 'load': 6, "
      "'holding_time': 1},"
      "{'demand': 4, 'load': 2, 'holding_time': 2}, {'demand': 8, 'load': 1, 'holding_time': 0.5}],"
      "'lightpaths': [{'id': 'w', 'route': ['0', '1']}], 'streams': [{'id': 's', 'paths': [['w']]}]",
      UNITS);
  double weights[UNITS + 1] = { 1 }, total = 1, lost = 0, rate = 0;

  for (guint busy = 1; busy <= UNITS; total += weights[busy++])
    for (guint c = 0; c < G_N_ELEMENTS (demands) && demands[c] <= busy; c++)
      weights[busy] += loads[c] * demands[c] * weights[busy - demands[c]] / busy;
  for (guint c = 0; c < G_N_ELEMENTS (demands); c++)
    {
      rate += loads[c] / holding_times[c];
      for (guint busy = UNITS - demands[c] + 1; busy <= UNITS; busy++)
        lost += loads[c] / holding_times[c] * weights[busy] / total;
    }

  g_autoptr (LlBlock) block = solve_to (study, 0.15, LL_BY_SPLITTING);

  assert_split_to (block, lost / rate, 0.15);
}

/* With one converter short of a full set, the pool all but never runs out, and Engset's formula holds. */
static void
test_obs (void)
{
  const guint wavelengths = 32, sources = 8 * wavelengths;
  const double intensity = 0.04;
  g_autoptr (LlStudy) study =
      ll_test_study ("'model': 'obs', 'obs': {'wavelengths': 32, 'range': 31, 'converters': 31, 'fibres': 8, "
                     "'idle_rate': 0.04, 'burst_rate': 1}");
  g_autoptr (LlBlock) block = solve_to (study, 0.15, LL_BY_SPLITTING);
  double weight = 1, total = 1;

  for (guint busy = 1; busy <= wavelengths; busy++)
    total += weight *= intensity * (sources - busy) / busy;
  assert_split_to (block, weight / total, 0.15);
}

static LlBlock *
solve_with (const LlStudy *study, LlRunOptions options)
{
  g_autoptr (LlStudy) single = ll_test_single_run (study, "auto", 0);
  g_autoptr (LlResults) results = ll_run (single, &options, NULL, NULL);

  return ll_block_ref (ll_entry_at (results->entries, 0)->block);
}

static void
test_one_answer_for_a_seed (void)
{
  g_autoptr (LlStudy) study =
      mesh_line ("otdm", 6, "'wavelengths': 12, 'load': 8, 'paths': 2, 'converters': 2");

  mesh_close_ring (study);
  study->simulation.precision = 0.2;

  g_autoptr (LlBlock) plain = solve_with (study, (LlRunOptions){ 1, LL_DETAIL_NONE });
  g_autoptr (LlBlock) detailed = solve_with (study, (LlRunOptions){ 3, LL_DETAIL_ALL });

  g_assert_cmpint (plain->by, ==, LL_BY_SPLITTING);
  g_assert_cmpfloat (ll_block_overall (plain)->value, ==, ll_block_overall (detailed)->value);
  g_assert_cmpfloat (ll_block_overall (plain)->high, ==, ll_block_overall (detailed)->high);
}

static void
test_below_reach (void)
{
  ConvertingLine line = { { 64, 64 }, { 5, 5, 5 } };
  g_autoptr (LlStudy) study = converting_line_solve (&line);
  g_autoptr (LlBlock) estimated = solve_to (study, 0.05, LL_BY_ANALYSIS);

  ll_assert_close (ll_block_overall (estimated)->value, line.overall, 0.1);
  g_assert_cmpfloat (ll_block_overall (estimated)->low, ==, 0);
  ll_assert_close (ll_block_overall (estimated)->high, 1e-12, 1e-9);

  /* The analysis knows no first fit, so the bound stands alone. */
  g_assert_true (ll_study_set_text (study, "assignment", "first-fit", NULL));

  g_autoptr (LlBlock) bounded = solve_to (study, 0.05, LL_BY_SPLITTING);

  g_assert_cmpfloat (ll_block_overall (bounded)->value, ==, 0);
  ll_assert_close (ll_block_overall (bounded)->high, 1e-12, 1e-9);
}

static void
test_unconfirmed (void)
{
  g_autoptr (LlStudy) study = mesh_line ("dir", 2, "'wavelengths': 32, 'load': 16, 'link_delay': 0");

  study->simulation.max_arrivals = 4000000;

  g_autoptr (LlBlock) block = solve_to (study, 0.05, LL_BY_ANALYSIS);

  ll_assert_close (ll_block_overall (block)->value, mesh_erlang_b (8, 32), 1e-3);
  g_assert_cmpfloat (ll_block_overall (block)->high, >, 1.0 / (double) block->arrivals);
  g_assert_cmpuint (block->arrivals, <, study->simulation.max_arrivals / 2);
}

/* Every pair has its own link, and six paths of two hops. */
static LlStudy *
full_mesh (guint wavelengths, double load)
{
  LlStudy *study = mesh_line ("otdm", 8,
                              "'wavelengths': %u, 'load': %.0f, 'paths': 7, 'converters': 8, 'calls': "
                              "'two-way', 'assignment': 'first-fit'",
                              wavelengths, load);

  for (guint a = 0; a < 8; a++)
    for (guint b = a + 2; b < 8; b++)
      ll_network_add_link (study->network, a, b);
  return study;
}

static void
test_two_states (void)
{
  g_autoptr (LlStudy) study = full_mesh (400, 9900);
  g_autoptr (LlBlock) block = solve_to (study, 0.05, LL_BY_SIMULATION);
  const LlNotice *notice = ll_notices_find_kind (block->notices, LL_NOTICE_TWO_STATES);

  g_assert_nonnull (notice);
  g_assert_cmpstr (notice->key, ==, "reserve");

  /* Another simulator stayed at 0.216 after a surge. */
  ll_assert_close (ll_block_overall (block)->value, 0.216, 0.05);
  g_assert_cmpfloat (ll_block_overall (block)->low, <, 2e-5);

  mesh_set (study, "reserve", 8);
  study->simulation.clear_of = 1e-3;

  g_autoptr (LlBlock) cured = solve_to (study, 0.05, LL_BY_SIMULATION);

  g_assert_null (ll_notices_find_kind (cured->notices, LL_NOTICE_TWO_STATES));
  g_assert_cmpfloat (ll_block_overall (cured)->high, <, 1e-3);
}

static void
test_no_false_alarm (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 6, "'wavelengths': 16, 'load': 45, 'paths': 2");

  mesh_close_ring (study);
  for (study->simulation.seed = 1; study->simulation.seed <= 50; study->simulation.seed++)
    {
      g_autoptr (LlBlock) block = ll_test_solve (study, "auto", 20000);

      g_assert_cmpfloat (ll_block_overall (block)->value, >, 0);
      g_assert_null (ll_notices_find_kind (block->notices, LL_NOTICE_TWO_STATES));
    }
}

static void
test_stops_when_clear (void)
{
  ConvertingLine line = { { 16, 16 }, { 3.3, 3.3, 3.3 } };
  g_autoptr (LlStudy) study = converting_line_solve (&line);
  g_autoptr (LlBlock) precise = solve_to (study, 0.02, LL_BY_SIMULATION);

  study->simulation.clear_of = 3 * line.overall;

  g_autoptr (LlBlock) clear = solve_to (study, 0.02, LL_BY_SIMULATION);

  g_assert_cmpuint (10 * clear->arrivals, <, precise->arrivals);

  /* The through route is too near this to tell soon, though `all` is well below it. */
  study->simulation.clear_of = line.blocking[2];
  study->simulation.clear_by_worst = TRUE;

  g_autoptr (LlBlock) close = solve_to (study, 0.02, LL_BY_SIMULATION);

  g_assert_cmpuint (10 * clear->arrivals, <, close->arrivals);
}

/* The variance of the replications' differences between 16 and 17 wavelengths on the first link. */
static double
vary_difference (gboolean paired)
{
  g_autoptr (GArray) before = NULL;
  double sum = 0, squares = 0;

  for (guint wavelengths = 16; wavelengths <= 17; wavelengths++)
    {
      g_autoptr (LlStudy) study =
          converting_line_solve (&(ConvertingLine){ { wavelengths, 20 }, { 3, 12, 5 } });

      study->simulation.paired = paired;

      g_autoptr (LlBlock) block = ll_test_solve (study, "auto", 200000);

      if (before == NULL)
        before = g_array_ref (block->replicates);
      for (guint r = 0; r < before->len; r++)
        {
          double difference =
              g_array_index (block->replicates, double, r) - g_array_index (before, double, r);

          sum += difference;
          squares += difference * difference;
        }
    }
  return squares - sum * sum / before->len;
}

static void
test_paired (void)
{
  g_assert_cmpfloat (10 * vary_difference (TRUE), <, vary_difference (FALSE));
}

static void
test_check (void)
{
  ConvertingLine line = { { 16, 16 }, { 4, 4, 4 } };
  g_autoptr (LlStudy) study = converting_line_solve (&line);

  for (guint factor = 1; factor <= 2; factor++)
    {
      g_autoptr (LlBlock) claim = ll_block_new (study->model->methods);

      ll_block_add_row (claim, &(LlRow){ "all", "blocking", factor * line.overall, NAN, NAN });
      ll_check_by_simulation (study, claim, &(LlWork){ 0 }, claim->notices);
      g_assert_cmpint (ll_test_has_notice (claim->notices, "--method auto"), ==, factor > 1);
    }

  /* A line has no second path, but a ring has. */
  mesh_set (study, "paths", 2);
  g_assert_true (ll_analysis_serves (study, NULL));
  mesh_close_ring (study);
  g_assert_false (ll_analysis_serves (study, NULL));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/auto/exact", test_exact);
  g_test_add_func ("/auto/routes-are-seen", test_routes_are_seen);
  g_test_add_func ("/auto/splitting/hidden-bottleneck", test_hidden_bottleneck);
  g_test_add_func ("/auto/splitting/many-bottlenecks", test_many_bottlenecks);
  g_test_add_func ("/auto/splitting/grooming", test_grooming);
  g_test_add_func ("/auto/splitting/obs", test_obs);
  g_test_add_func ("/auto/splitting/one-answer-for-a-seed", test_one_answer_for_a_seed);
  g_test_add_func ("/auto/below-reach", test_below_reach);
  g_test_add_func ("/auto/unconfirmed", test_unconfirmed);
  g_test_add_func ("/auto/two-states", test_two_states);
  g_test_add_func ("/auto/no-false-alarm", test_no_false_alarm);
  g_test_add_func ("/auto/stops-when-clear", test_stops_when_clear);
  g_test_add_func ("/auto/paired", test_paired);
  g_test_add_func ("/auto/check", test_check);
  return g_test_run ();
}
