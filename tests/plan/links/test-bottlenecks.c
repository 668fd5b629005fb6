#include "core/formats/ll-study-file.h"
#include "core/models/otdm/ll-otdm.h"
#include "tests/plan/links/ll-links-test.h"

#define STAR                                                                                                 \
  "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 6}, 'demands': [{'source': 'A', 'target': 'B'},"      \
  "{'source': 'C', 'target': 'A', 'weight': 2}, {'source': 'A', 'target': 'D', 'weight': 3}]"

static guint
count_fibres (const LlBottlenecks *bottlenecks, const char *name)
{
  return ll_proposal_count_fibres (&bottlenecks->proposal,
                                   &(LlEnds){ (char[]){ name[0], '\0' }, (char[]){ name[1], '\0' } });
}

/* Each spoke is an Erlang system of its own, offered 1, 2 or 3 Erlangs. The last carries nothing. */
static void
test_star (gconstpointer method)
{
  g_autoptr (LlStudy) study =
      ll_links_test_study ("AB AC AD AE", STAR ", 'simulation': {'arrivals': 1000000}");
  g_autoptr (LlBottlenecks) bottlenecks = ll_links_test_widen (study, method, 0, FALSE);

  g_assert_cmpuint (bottlenecks->base.links->len, ==, 4);
  for (guint rank = 0; rank < 4; rank++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, rank);
      double load = 3.0 - rank, saved = load * (mesh_erlang_b (load, 4) - mesh_erlang_b (load, 8));

      g_assert_true (ll_links_test_is (&saving->link.ends, (const char *[]){ "AD", "AC", "AB", "AE" }[rank]));
      if (ll_method_has_interval (bottlenecks->base.base.method))
        ll_assert_agrees (&saving->alone, saved);
      else
        ll_assert_close (saving->alone.value, saved, 1e-4);
    }
  g_assert_cmpint (ll_bottlenecks_saving (bottlenecks, 3)->kind, ==, LL_SAVING_IDLE);
}

/* A fibre more on the first link lets in long calls, each of which shuts out short ones on twelve links. With
 * one wavelength the chain has a product form. Without a long call the twelve weigh 2^12 and carry 6 Erlangs,
 * and the first link's short calls weigh 1, 2 and, with the fibre, 2 again. */
static void
test_negative_saving (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study (
      "AB BC CD DE EF FG GH HI IJ JK KL LM MN", "'model': 'otdm', 'otdm': {'wavelengths': 1, 'load': 9014}");
  double before = (4096.0 * (6 + 2 * 7) + 9000) / (4096 * 3 + 9000);
  double after = (4096.0 * (6 + 2 * 7 + 2 * 8) + 9000 * (1 + 2 * 2)) / (4096 * 5 + 9000 * 3);

  study->demands = ll_demands_new ();
  ll_demands_add (study->demands, 0, 13, 9000);
  for (guint node = 0; node < 13; node++)
    ll_demands_add (study->demands, node, node + 1, node == 0 ? 2 : 1);

  g_autoptr (LlBottlenecks) bottlenecks = ll_links_test_widen (study, "refined", 0, FALSE);
  const LlSaving *first = ll_bottlenecks_saving (bottlenecks, 0);

  while (!ll_links_test_is (&first->link.ends, "AB"))
    first++;
  g_assert_cmpint (first->kind, ==, LL_SAVING_CLEAR);
  g_assert_cmpfloat (first->alone.value, <, 0);
  ll_assert_close (first->alone.value, after - before, 0.2);
}

static void
test_intervals_hold (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB AC AD", STAR ", 'simulation': {'arrivals': 4000}");
  double truth = mesh_erlang_b (1, 4) - mesh_erlang_b (1, 8);
  guint n_held = 0, n_unclear = 0;

  for (guint seed = 1; seed <= 100; seed++)
    {
      study->simulation.seed = seed;

      g_autoptr (LlBottlenecks) bottlenecks = ll_links_test_widen (study, "simulation", 0, FALSE);
      g_autoptr (LlTextTable) table =
          ll_link_answer_tabulate (&bottlenecks->base, study->network, LL_MARK_POINT);

      for (guint rank = 0; rank < 3; rank++)
        {
          const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, rank);

          if (!ll_links_test_is (&saving->link.ends, "AB"))
            continue;
          n_held += saving->alone.low <= truth && truth <= saving->alone.high;
          if (saving->kind != LL_SAVING_UNCLEAR)
            continue;
          n_unclear++;
          g_assert_cmpstr (ll_text_table_cell (table, rank + 1, LL_LINK_COLUMN_RANK), ==, "–");
          g_assert_true (ll_test_has_notice (bottlenecks->base.base.notices, "too small to tell"));
        }
    }
  g_assert_cmpuint (n_held, >=, 90);

  /* Independent runs would leave nine in ten unclear. */
  g_assert_true (n_unclear > 0 && n_unclear < 50);
}

/* The spokes lose 0.0154, 0.190 and 0.618 Erlangs of 6, with two fibres 0.000009, 0.0017 and 0.024, and the
 * last with three 0.00017. */
static void
test_star_upgrades (void)
{
  const struct
  {
    double target;
    gboolean worst;
    guint fibres[3];
  } cases[] = {
    { 0.2, FALSE, { 0, 0, 0 } },   { 0.05, FALSE, { 0, 0, 1 } }, { 0.01, FALSE, { 0, 1, 1 } },
    { 0.003, FALSE, { 0, 1, 2 } }, { 0.05, TRUE, { 0, 1, 1 } },  { 0.001, TRUE, { 1, 1, 2 } },
  };
  g_autoptr (LlStudy) study = ll_links_test_study ("AB AC AD", STAR);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlBottlenecks) bottlenecks =
          ll_links_test_widen (study, NULL, cases[i].target, cases[i].worst);
      double lost = 0;

      for (guint spoke = 0; spoke < 3; spoke++)
        {
          g_assert_cmpuint (count_fibres (bottlenecks, (const char *[]){ "AB", "AC", "AD" }[spoke]), ==,
                            cases[i].fibres[spoke]);
          lost += (spoke + 1) * mesh_erlang_b (spoke + 1, 4 * (1 + cases[i].fibres[spoke]));
        }
      g_assert_cmpint (bottlenecks->proposal.verdict, ==, LL_UPGRADE_MET);
      ll_assert_close (bottlenecks->proposal.blocking.value, lost / 6, 1e-4);
    }
}

/* The one demand holds both links alike, so a fibre on either alone saves nothing. */
static void
test_only_together (gconstpointer method)
{
  g_autoptr (LlStudy) study = ll_links_test_study (
      "AB BC CD",
      "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 3}, 'demands': [{'source': 'A', 'target': 'C'}]");
  g_autoptr (LlBottlenecks) bottlenecks = ll_links_test_widen (study, method, 0.03, FALSE);

  g_assert_cmpint (bottlenecks->proposal.verdict, ==, LL_UPGRADE_MET);
  g_assert_cmpuint (count_fibres (bottlenecks, "AB"), ==, 1);
  g_assert_cmpuint (count_fibres (bottlenecks, "BC"), ==, 1);
  g_assert_cmpuint (count_fibres (bottlenecks, "CD"), ==, 0);
  if (ll_method_has_interval (bottlenecks->base.base.method))
    ll_assert_agrees (&bottlenecks->proposal.blocking, mesh_erlang_b (3, 8));
}

/* A to C holds two links alike, and is one Erlang system of 6 Erlangs. A to E adds a link that is far from
 * full, and the last link has 2 Erlangs to itself. */
static void
test_series (gconstpointer method)
{
  g_autoptr (LlStudy) study = ll_links_test_study (
      "AD AB BC CE",
      "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 8}, 'demands': [{'source': 'A', 'target': 'C', "
      "'weight': 5.9},"
      "{'source': 'A', 'target': 'E', 'weight': 0.1}, {'source': 'A', 'target': 'D', 'weight': 2}]");
  g_autoptr (LlBottlenecks) bottlenecks = ll_links_test_widen (study, method, 0, FALSE);
  g_autoptr (LlLinkScores) scores = ll_link_answer_score (&bottlenecks->base, study->network, LL_MARK_POINT);
  g_autofree char *summary = ll_plan_answer_summarize (bottlenecks, study, LL_MARK_POINT);

  for (guint link = 0; link < 3; link++)
    g_assert_cmpuint (scores->links[link].rank.place, ==, link == 0 ? 3 : 1);
  ll_assert_close (scores->links[1].value, 6 * (mesh_erlang_b (6, 4) - mesh_erlang_b (6, 8)) / 2, 0.05);
  g_assert_cmpfloat (fabs (ll_bottlenecks_saving (bottlenecks, 0)->alone.value), <, 0.05);
  ll_assert_contains (summary, "links in series: A – B; B – C.");

  ll_study_set_part (study, bottlenecks);

  g_autofree char *text = ll_study_to_text (study, NULL);
  g_autoptr (LlStudy) read = ll_study_from_text (text, NULL, NULL);

  ll_assert_contains (text, "\"version\": 3");
  g_assert_true (ll_study_equal (study, read));
}

static void
stop_at_third_fibre (double fraction, const char *doing, gpointer cancellable)
{
  if (strstr (doing, "Choosing fibre 3") != NULL)
    g_cancellable_cancel (cancellable);
}

/* See test_star_upgrades: the first two fibres go to the two busier spokes. */
static void
test_stop (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB AC AD", STAR);
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  LlPlanRequest request = { .target = 1e-5, .method = study->model->methods };
  g_autoptr (LlBottlenecks) bottlenecks = ll_question_ask (
      &ll_bottlenecks_question, study, &request, &(LlWork){ 1, stop, stop_at_third_fibre, stop }, NULL);

  g_assert_cmpuint (bottlenecks->base.links->len, ==, 3);
  g_assert_cmpint (bottlenecks->proposal.verdict, ==, LL_UPGRADE_STOPPED);
  ll_assert_close (bottlenecks->proposal.blocking.value,
                   (mesh_erlang_b (1, 4) + 2 * mesh_erlang_b (2, 8) + 3 * mesh_erlang_b (3, 8)) / 6, 1e-4);
}

static double
solve (const LlStudy *study, gboolean worst)
{
  g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);
  double blocking = ll_test_value (block, "all", "blocking");

  for (guint i = 0; worst && i < block->rows->len; i++)
    if (g_str_has_prefix (ll_block_row (block, i)->item, "route:"))
      blocking = MAX (blocking, ll_block_row (block, i)->value);
  return blocking;
}

/* By brute force: the least blocking with @n_fibres more on the links from @first on. */
static double
least_blocking (LlStudy *study, gboolean worst, guint n_fibres, guint first)
{
  double least = n_fibres > 0 ? INFINITY : solve (study, worst);

  for (guint link = first; n_fibres > 0 && link < study->network->links->len; link++)
    {
      ll_network_link (study->network, link)->fibres++;
      least = fmin (least, least_blocking (study, worst, n_fibres - 1, link));
      ll_network_link (study->network, link)->fibres--;
    }
  return least;
}

/* Each target is just within reach of the best list of its length. */
static void
test_shortest (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (guint trial = 0; trial < 6; trial++)
    {
      g_autoptr (LlStudy) study =
          ll_links_test_study ("AB BC CD DA DE", "'model': 'otdm', 'otdm': {'wavelengths': 3, 'load': 8}");
      gboolean worst = trial % 2;

      study->demands = ll_demands_new ();
      for (guint source = 0; source < 5; source++)
        for (guint target = source + 1; target < 5; target++)
          ll_demands_add (study->demands, source, target, pow (g_rand_double (random), 2));
      for (guint n_fibres = 1; n_fibres <= 4; n_fibres++)
        {
          double target = 1.0001 * least_blocking (study, worst, n_fibres, 0);
          g_autoptr (LlBottlenecks) bottlenecks = ll_links_test_widen (study, "published", target, worst);
          g_autoptr (LlStudy) upgraded = ll_study_copy (study);

          g_assert_true (ll_bottlenecks_question.apply (bottlenecks, upgraded, NULL, NULL));
          g_assert_cmpfloat (solve (upgraded, worst), <=, target);
          g_assert_cmpuint (ll_proposal_count_fibres (&bottlenecks->proposal, NULL), <=, n_fibres);
        }
    }
}

/* A third of the traffic has no path. The rest is 4 Erlangs on one link. */
static void
test_no_path (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study (
      "AB CD", "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 6},"
               "'demands': [{'source': 'A', 'target': 'C'}, {'source': 'A', 'target': 'B', 'weight': 2}]");
  g_autoptr (LlBottlenecks) hopeless = ll_links_test_widen (study, NULL, 0.01, FALSE);
  g_autoptr (LlBottlenecks) within_reach = ll_links_test_widen (study, NULL, 0.36, FALSE);
  g_autoptr (LlBottlenecks) every_route = ll_links_test_widen (study, NULL, 0.36, TRUE);

  ll_assert_close (ll_bottlenecks_saving (hopeless, 0)->alone.value,
                   4 * (mesh_erlang_b (4, 4) - mesh_erlang_b (4, 8)), 1e-4);
  g_assert_cmpint (hopeless->proposal.verdict, ==, LL_UPGRADE_NO_PATH);
  ll_assert_close (hopeless->proposal.blocking.value, (2 + 4 * mesh_erlang_b (4, 12)) / 6, 1e-6);
  g_assert_cmpint (within_reach->proposal.verdict, ==, LL_UPGRADE_MET);
  g_assert_cmpuint (count_fibres (within_reach, "AB"), ==, 1);
  g_assert_cmpint (every_route->proposal.verdict, ==, LL_UPGRADE_NO_PATH);
  g_assert_true (ll_links_test_is (&every_route->proposal.worst_route, "AC"));
}

static void
test_full_link (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB AC AD", STAR);

  ll_network_link (study->network, 2)->fibres = LL_OTDM_MAX_SLOTS / 4;
  g_assert_true (ll_study_set_text (study, "load", "40000", NULL));

  g_autoptr (LlBottlenecks) bottlenecks = ll_links_test_widen (study, "published", 0, FALSE);
  g_autoptr (LlNotices) errors = ll_link_answer_list_errors (&bottlenecks->base, study->network);

  g_assert_cmpint (ll_bottlenecks_saving (bottlenecks, 0)->kind, ==, LL_SAVING_UNSOLVED);
  g_assert_true (ll_test_has_notice (errors, "A – D"));

  /* Far overloaded, each further channel carries one Erlang more. */
  ll_assert_close (ll_bottlenecks_saving (bottlenecks, 1)->alone.value, 4.0, 1e-2);
}

static void
test_too_short_to_be_sure (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB AC AD", STAR ", 'simulation': {'arrivals': 2000}");
  g_autoptr (LlBottlenecks) bottlenecks = ll_links_test_widen (study, "simulation", 1e-9, FALSE);

  g_assert_cmpint (bottlenecks->proposal.verdict, ==, LL_UPGRADE_UNSURE);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_data_func ("/bottlenecks/star/refined", "refined", test_star);
  g_test_add_data_func ("/bottlenecks/star/published", "published", test_star);
  g_test_add_data_func ("/bottlenecks/star/simulation", "simulation", test_star);
  g_test_add_func ("/bottlenecks/negative-saving", test_negative_saving);
  g_test_add_func ("/bottlenecks/intervals-hold", test_intervals_hold);
  g_test_add_func ("/bottlenecks/full-link", test_full_link);
  g_test_add_data_func ("/bottlenecks/series/refined", "refined", test_series);
  g_test_add_data_func ("/bottlenecks/series/auto", "auto", test_series);
  g_test_add_func ("/upgrades/stop", test_stop);
  g_test_add_func ("/upgrades/star", test_star_upgrades);
  g_test_add_data_func ("/upgrades/only-together/refined", "refined", test_only_together);
  g_test_add_data_func ("/upgrades/only-together/simulation", "simulation", test_only_together);
  g_test_add_func ("/upgrades/shortest", test_shortest);
  g_test_add_func ("/upgrades/no-path", test_no_path);
  g_test_add_func ("/upgrades/too-short-to-be-sure", test_too_short_to_be_sure);
  return g_test_run ();
}
