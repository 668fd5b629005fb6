#include "tests/support/ll-test.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

static LlStudy *
link_study (const char *keys, guint fibres)
{
  return ll_test_study (
      "'model': 'flexgrid', 'flexgrid': {%s}, 'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], "
      "'links': [{'source': 'A', 'target': 'B', 'directed': true, 'length_km': 1, 'fibres': %u}]}",
      keys, fibres);
}

static double
erlang_b (double load, guint servers)
{
  return gsl_ran_poisson_pdf (servers, load) / gsl_cdf_poisson_P (servers, load);
}

static void
test_erlang_b (void)
{
  static const struct
  {
    guint slots, fibres;
    double load;
  } cases[] = { { 52, 1, 7 }, { 50, 3, 7 }, { 4096, 1, 800 }, { 400, 1, 1 }, { 500, 1, 400 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *keys =
          g_strdup_printf ("'slots': %u, 'guard_slots': 1, 'load': %g, 'classes': [{'gbps': "
                           "100}], 'formats': [{'id': 'QPSK', 'efficiency': 2}]",
                           cases[i].slots, cases[i].load);
      g_autoptr (LlStudy) study = link_study (keys, cases[i].fibres);
      guint slots = cases[i].slots * cases[i].fibres;
      double exact = erlang_b (cases[i].load, slots / 5), carried = cases[i].load * (1 - exact);

      for (const LlMethod *method = study->model->methods; ll_method_is_quick (method); method++)
        {
          g_autoptr (LlBlock) block = ll_test_solve (study, method->name, 0);

          ll_assert_close (ll_test_value (block, "all", "blocking"), exact, 1e-5);
          ll_assert_close (ll_test_value (block, "all", "carried_tbps"), carried / 10, 1e-5);
          ll_assert_close (ll_test_value (block, "link:A>B", "utilization"), 5 * carried / slots, 1e-5);
        }
    }
}

/* The product form, summed over the calls of each class. */
static void
test_two_rates (void)
{
  g_autoptr (LlStudy) study =
      link_study ("'slots': 20, 'load': 5, 'classes': [{'gbps': 100, 'weight': 4}, {'gbps': "
                  "400}], 'formats': [{'id': 'any', 'slots': [2, 7]}]",
                  1);
  g_autoptr (LlBlock) block = ll_test_solve (study, "kaufman-roberts", 0);
  double all = 0, narrow = 0, wide = 0;

  for (guint i = 0; i <= 10; i++)
    for (guint j = 0; 2 * i + 7 * j <= 20; j++)
      {
        double weight = gsl_ran_poisson_pdf (i, 4) * gsl_ran_poisson_pdf (j, 1);

        all += weight;
        narrow += 2 * i + 7 * j > 18 ? weight : 0;
        wide += 2 * i + 7 * j > 13 ? weight : 0;
      }
  ll_assert_close (ll_test_value (block, "class:1", "blocking"), narrow / all, 1e-7);
  ll_assert_close (ll_test_value (block, "class:2", "blocking"), wide / all, 1e-7);
  ll_assert_close (ll_test_value (block, "all", "bandwidth_blocking"), (narrow + wide) / all / 2, 1e-7);
  g_assert_true (ll_test_has_notice (block->notices, "perfect defragmentation and conversion"));
  g_assert_null (ll_block_find (block, "all", "reach_blocking"));
}

/* One slot on each of two links, and 1 Erlang over both: b = (1 - b) / (2 - b), the golden section. */
static void
test_reduced_load (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'model': 'flexgrid', 'flexgrid': {'slots': 1, 'load': 1, 'classes': [{'gbps': 1}], 'formats': [{'id': "
      "'any', 'slots': [1]}]}, 'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], 'links': "
      "[{'source': "
      "'A', 'target': 'B'}, {'source': 'B', 'target': 'C'}]}, 'demands': [{'source': 'A', 'target': 'C'}]");
  g_autoptr (LlBlock) block = ll_test_solve (study, "kaufman-roberts", 0);

  ll_assert_close (ll_test_value (block, "route:A>C", "blocking"), (sqrt (5) - 1) / 2, 1e-7);
}

/* The values are those of a separate program, which solves the manual's equations visit by visit. */
static void
test_nsfnet (void)
{
  g_autoptr (LlStudy) deeprmsa = ll_test_example ("flex-deeprmsa");
  g_autoptr (LlStudy) defaults = ll_test_study ("'model': 'flexgrid'");

  ll_network_unref (defaults->network);
  defaults->network = ll_network_copy (deeprmsa->network);

  g_autoptr (LlBlock) one_path = ll_test_solve (defaults, "refined", 0);
  g_autoptr (LlBlock) five_paths = ll_test_solve (deeprmsa, "refined", 0);
  g_autoptr (LlBlock) textbook = ll_test_solve (deeprmsa, "kaufman-roberts", 0);

  ll_assert_close (ll_block_overall (one_path)->value, 0.0029283, 1e-4);
  ll_assert_close (ll_block_overall (five_paths)->value, 0.05355, 1e-4);
  ll_assert_close (ll_block_overall (textbook)->value, 0.082867504, 1e-6);
  g_assert_cmpuint (five_paths->notices->len, ==, 0);
}

static void
test_left_out (void)
{
  static const char *const settings[][2] = { { "assignment", "random" },
                                             { "route_choice", "least-loaded" },
                                             { "slots", "30" } };

  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    {
      g_autoptr (LlStudy) study = ll_test_example ("flex-deeprmsa");

      g_assert_true (ll_study_set_text (study, settings[i][0], settings[i][1], NULL));

      g_autoptr (LlBlock) block = ll_test_solve (study, "refined", 0);
      const LlNotice *notice = ll_notices_find_kind (block->notices, LL_NOTICE_UNMODELLED);

      g_assert_nonnull (notice);
      g_assert_cmpstr (notice->key, ==, settings[i][0]);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/flexgrid-analysis/erlang-b", test_erlang_b);
  g_test_add_func ("/flexgrid-analysis/two-rates", test_two_rates);
  g_test_add_func ("/flexgrid-analysis/reduced-load", test_reduced_load);
  g_test_add_func ("/flexgrid-analysis/nsfnet", test_nsfnet);
  g_test_add_func ("/flexgrid-analysis/left-out", test_left_out);
  return g_test_run ();
}
