#include "core/plan/links/ll-cut-reach.h"
#include "core/study/ll-edit.h"
#include "tests/plan/links/ll-links-test.h"

#define STAR                                                                                                 \
  "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 6}, 'demands': [{'source': 'A', 'target': 'B'},"      \
  "{'source': 'A', 'target': 'C', 'weight': 2}, {'source': 'A', 'target': 'D', 'weight': 3}]"

/* Each spoke is an Erlang system of its own, offered 1, 2 or 3 Erlangs. The last carries nothing. */
static void
test_star (gconstpointer method)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB AC AD AE", STAR);
  g_autoptr (LlFailures) failures = ll_links_test_cut (study, method);
  double lost = mesh_erlang_b (1, 4) + 2 * mesh_erlang_b (2, 4) + 3 * mesh_erlang_b (3, 4);

  g_assert_cmpuint (failures->links->len, ==, 4);
  for (guint rank = 0; rank < 4; rank++)
    {
      const LlCut *cut = ll_failures_cut (failures, rank);
      double load = 3.0 - rank, rest = (lost - load * mesh_erlang_b (load, 4)) / 6;

      g_assert_true (ll_links_test_is (&cut->link.ends, (const char *[]){ "AD", "AC", "AB", "AE" }[rank]));
      ll_assert_close (cut->no_path, load / 6, 1e-12);
      if (ll_method_has_interval (failures->base.method))
        ll_assert_agrees (&cut->no_wavelength, rest);
      else
        ll_assert_close (cut->no_wavelength.value, rest, 1e-5);
      ll_assert_close (cut->link.value.value, cut->no_path + cut->no_wavelength.value, 1e-12);
      g_assert_cmpint (ll_cut_strands (cut, failures), ==, rank < 3);
    }
}

/* Of 42 ordered pairs, the bridge parts 2 x 3 x 4 and the tail 2 x 6. The loss beside that is tiny. */
static void
test_bridges (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study (
      "AB BC CA CD DE EF FD FG", "'model': 'otdm', 'otdm': {'wavelengths': 16, 'load': 0.1}");
  g_autoptr (LlFailures) failures = ll_links_test_cut (study, NULL);
  g_autoptr (LlLinkScores) scores = ll_link_answer_score (failures, study->network, LL_MARK_POINT);
  g_autofree char *summary = ll_plan_answer_summarize (failures, study, LL_MARK_POINT);

  g_assert_true (ll_links_test_is (&ll_failures_cut (failures, 0)->link.ends, "CD"));
  ll_assert_close (ll_failures_cut (failures, 0)->no_path, 24.0 / 42, 1e-12);
  ll_assert_close (ll_failures_cut (failures, 1)->no_path, 12.0 / 42, 1e-12);
  g_assert_cmpfloat (ll_failures_cut (failures, 2)->no_path, ==, 0);
  g_assert_cmpfloat (ll_failures_cut (failures, 0)->no_wavelength.value, >, 0);
  g_assert_cmpfloat (ll_failures_cut (failures, 0)->no_wavelength.value, <, 1e-25);
  for (guint link = 0; link < 8; link++)
    g_assert_cmpint (scores->links[link].flagged, ==, link == 3 || link == 7);
  ll_assert_contains (summary, "The worst cut is C – D: blocking is 57.1%");
  ll_assert_contains (summary, "It isolates A, B, C. 2 cuts leave traffic with no path.");
}

static void
test_reach (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB BC CA CD DE EF FD FG", "'model': 'otdm'");
  g_autoptr (GString) text = g_string_new (NULL);

  g_assert_null (ll_cut_name_isolated (study->network, 0, 9));
  ll_network_link (study->network, 3)->fibres = 2;
  ll_cut_describe_reach (study->network, 3, 1, text);
  g_assert_cmpstr (text->str, ==, "Its 2 fibres are cut together. It isolates A and 2 more sites.");

  /* With B - C out of service, A - B is all that B has. */
  ll_network_link (study->network, 1)->out_of_service = TRUE;

  g_autofree char *isolated = ll_cut_name_isolated (study->network, 0, 9);

  g_assert_cmpstr (isolated, ==, "B");
}

/* By symmetry the three links of the triangle are level, behind the bridge. */
static void
test_map_shares_ranks (void)
{
  g_autoptr (LlStudy) study =
      ll_links_test_study ("AB BC CA DE", "'model': 'otdm', 'otdm': {'wavelengths': 2, 'load': 2}");
  g_autoptr (LlFailures) failures = ll_links_test_cut (study, NULL);
  g_autoptr (LlLinkScores) scores = ll_link_answer_score (failures, study->network, LL_MARK_POINT);

  for (guint link = 0; link < 4; link++)
    {
      g_assert_cmpuint (scores->links[link].rank.place, ==, link == 3 ? 1 : 2);
      g_assert_cmpuint (scores->links[link].rank.n_ties, ==, link == 3 ? 0 : 2);
    }
}

static void
test_only_link (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB", "'model': 'dir'");
  g_autoptr (LlFailures) failures = ll_links_test_cut (study, "simulation");
  const LlCut *cut = ll_failures_cut (failures, 0);

  g_assert_cmpfloat (cut->link.value.low, ==, 1);
  g_assert_cmpfloat (cut->no_path, ==, 1);
  g_assert_cmpfloat (cut->no_wavelength.high, ==, 0);
  g_assert_cmpfloat (cut->backward.high, ==, 0);
}

static void
test_as_if_removed (gconstpointer members)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB BC CD DA AC DE EF", members);
  g_autoptr (LlFailures) failures = ll_links_test_cut (study, "refined");
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);

  for (guint rank = 0; rank < 7; rank++)
    {
      const LlCut *cut = ll_failures_cut (failures, rank);
      g_autoptr (LlStudy) removed = ll_study_copy (study);

      g_assert_true (ll_edit_list_demands (removed, NULL));
      g_array_remove_index (removed->network->links, ll_link_finder_find (finder, &cut->link.ends));

      g_autoptr (LlBlock) block = ll_test_solve (removed, "refined", 0);

      ll_assert_close (cut->link.value.value, ll_test_value (block, "all", "blocking"), 1e-5);
      if (!ll_failures_have_backward (failures))
        continue;
      ll_assert_close (cut->backward.value, ll_test_value (block, "all", "backward_blocking"), 1e-5);
      ll_assert_close (cut->no_path + cut->no_wavelength.value + cut->backward.value, cut->link.value.value,
                       1e-9);
    }
}

static void
test_simulated_shares_add_up (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study (
      "AB BC CA CD",
      "'model': 'dir', 'dir': {'wavelengths': 4, 'load': 8}, 'simulation': {'arrivals': 40000}");
  g_autoptr (LlFailures) failures = ll_links_test_cut (study, "simulation");

  for (guint rank = 0; rank < 4; rank++)
    {
      const LlCut *cut = ll_failures_cut (failures, rank);

      g_assert_cmpfloat_with_epsilon (cut->no_path + cut->no_wavelength.value + cut->backward.value,
                                      cut->link.value.value, 1e-9);
    }
}

/* Most traffic passes D, and it keeps the converter when the cut takes that traffic away. */
static void
test_converters_stay (void)
{
  const char *demands = "'demands': [{'source': 'A', 'target': 'C'}, {'source': 'A', 'target': 'B'},"
                        "{'source': 'B', 'target': 'C'}, {'source': 'C', 'target': 'E', 'weight': 2}]";
  g_autofree char *members =
      g_strconcat ("'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 5, 'converters': 1},", demands, NULL);
  g_autoptr (LlStudy) study = ll_links_test_study ("AB BC CD DE", members);
  g_autoptr (LlFailures) failures = ll_links_test_cut (study, "refined");
  g_autoptr (LlStudy) plain = ll_study_copy (study);

  g_assert_true (ll_study_set_text (plain, "converters", "0", NULL));
  g_array_remove_index (plain->network->links, 3);

  g_autoptr (LlBlock) block = ll_test_solve (plain, "refined", 0);
  g_autoptr (LlLinkScores) scores = ll_link_answer_score (failures, study->network, LL_MARK_POINT);

  ll_assert_close (scores->links[3].value, ll_test_value (block, "all", "blocking"), 1e-5);
}

static void
test_second_cut (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB BC CA", "'model': 'otdm', 'otdm': {'load': 1}");

  ll_network_link (study->network, 1)->out_of_service = TRUE;

  g_autoptr (LlFailures) failures = ll_links_test_cut (study, NULL);

  g_assert_cmpuint (failures->links->len, ==, 2);
  for (guint rank = 0; rank < 2; rank++)
    {
      g_assert_false (ll_links_test_is (&ll_failures_cut (failures, rank)->link.ends, "BC"));
      ll_assert_close (ll_failures_cut (failures, rank)->no_path, 4.0 / 6, 1e-12);
    }
}

/* The one demand has two routes with no link in common, so one Erlang system of 4 and then one of 2. A link
 * on the second route only must not be taken for idle. */
static void
test_alternate_routes (void)
{
  g_autoptr (LlStudy) study =
      ll_links_test_study ("AB AC CB", "'model': 'otdm', 'otdm': {'wavelengths': 2, 'load': 2, 'paths': 2},"
                                       "'demands': [{'source': 'A', 'target': 'B'}]");
  g_autoptr (LlFailures) failures = ll_links_test_cut (study, NULL);
  g_autoptr (LlFailures) analysed = ll_links_test_cut (study, "refined");
  g_autofree char *method = ll_plan_answer_name_method (&analysed->base);

  g_assert_cmpstr (failures->base.method->name, ==, "auto");
  ll_assert_agrees (&failures->blocking, mesh_erlang_b (2, 4));
  for (guint rank = 0; rank < 3; rank++)
    ll_assert_agrees (&ll_failures_cut (failures, rank)->link.value, mesh_erlang_b (2, 2));
  g_assert_cmpstr (method, ==, "Best analysis, Paths simplified");
}

/* Only with AB cut does the demand meet the link of one wavelength, which the analysis takes to have four. */
static void
test_narrow_way_round (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study (
      "AB AC CB",
      "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 1}, 'demands': [{'source': 'A', 'target': 'B'}]");

  ll_network_link (study->network, 1)->wavelengths = 1;

  g_autoptr (LlFailures) failures = ll_links_test_cut (study, NULL);
  g_autoptr (LlFailures) analysed = ll_links_test_cut (study, "refined");
  g_autofree char *summary = ll_plan_answer_summarize (analysed, study, LL_MARK_POINT);

  g_assert_cmpstr (failures->base.method->name, ==, "auto");
  g_assert_true (ll_plan_answer_is_current (&failures->base, study));
  ll_assert_agrees (&failures->blocking, mesh_erlang_b (1, 4));
  ll_assert_agrees (&ll_failures_cut (failures, 0)->link.value, mesh_erlang_b (1, 1));
  ll_assert_contains (summary, "This is for a simpler design: Wavelengths simplified.");
}

/* Its simulation ignores converters too. */
static void
test_what_the_model_leaves_out (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB BC", "'model': 'dir'");

  ll_network_node (study->network, 1)->converter = TRUE;

  g_autoptr (LlFailures) failures = ll_links_test_cut (study, NULL);
  g_autofree char *method = ll_plan_answer_name_method (&failures->base);

  g_assert_cmpstr (method, ==, "Best analysis, Converters simplified");
}

/* Nothing is left out of the design, but the analysis doubts itself. */
static void
test_two_way_hub (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study (
      "HA HB HC",
      "'model': 'otdm', 'otdm': {'wavelengths': 32, 'load': 27, 'calls': 'two-way'}, 'demands': ["
      "{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C'}, {'source': 'C', 'target': 'A'}]");
  g_autoptr (LlFailures) failures = ll_links_test_cut (study, "refined");

  g_assert_true (ll_test_has_notice (((const LlPlanAnswer *) failures)->notices, "can be too low by half"));
}

/* Sixteen spokes, of which only the first ten are worth the precision. Each cut spoke strands its own
 * traffic. */
static void
test_ranks_by_auto (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study ("AB AC AD AE AF AG AH AI AJ AK AL AM AN AO AP AQ",
                                                   "'model': 'dir', 'dir': {'wavelengths': 4, 'load': 13.6}");

  study->demands = ll_demands_new ();
  for (guint spoke = 1; spoke <= 16; spoke++)
    ll_demands_add (study->demands, 0, spoke, spoke);

  g_autoptr (LlFailures) failures = ll_links_test_cut (study, "auto");

  for (guint rank = 0; rank < 16; rank++)
    {
      LlInterval blocking = ll_link_answer_at (failures, rank)->value;

      ll_assert_close (ll_failures_cut (failures, rank)->no_path, (16 - rank) / 136.0, 1e-12);
      g_assert_true (rank >= 10 || blocking.high - blocking.low <= 2 * LL_DEFAULT_PRECISION * blocking.value);
    }
}

/* The way round is too long for the model, which refuses it. */
static void
test_unsolved_cut (void)
{
  g_autoptr (LlStudy) study = ll_links_test_study (
      "CD AB AC CB", "'model': 'dir', 'dir': {'load': 1, 'holding_time': 1e-9},"
                     "'demands': [{'source': 'A', 'target': 'B'}, {'source': 'C', 'target': 'D'}]");

  for (guint link = 0; link < 4; link++)
    ll_network_link (study->network, link)->length_km = link < 2 ? 1e-6 : 1e9;

  g_autoptr (LlFailures) failures = ll_links_test_cut (study, "published");
  g_autoptr (LlNotices) errors = ll_link_answer_list_errors (failures, study->network);
  g_autofree char *summary = ll_plan_answer_summarize (failures, study, LL_MARK_POINT);

  g_assert_cmpuint (failures->links->len, ==, 4);
  g_assert_cmpuint (ll_link_answer_count_unsolved (failures), ==, 1);
  g_assert_true (ll_links_test_is (&ll_failures_cut (failures, 0)->link.ends, "AB"));
  g_assert_true (ll_test_has_notice (errors, "A – B cut: A holding time"));
  ll_assert_contains (summary,
                      "1 cut could not be solved, and may be the worst. The worst of the rest is C – D");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_data_func ("/failures/star/refined", "refined", test_star);
  g_test_add_data_func ("/failures/star/published", "published", test_star);
  g_test_add_data_func ("/failures/star/simulation", "simulation", test_star);
  g_test_add_func ("/failures/reach", test_reach);
  g_test_add_func ("/failures/bridges", test_bridges);
  g_test_add_func ("/failures/map-shares-ranks", test_map_shares_ranks);
  g_test_add_func ("/failures/only-link", test_only_link);
  g_test_add_data_func ("/failures/as-if-removed/otdm",
                        "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 8}", test_as_if_removed);
  g_test_add_data_func ("/failures/as-if-removed/two-way",
                        "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 4, 'calls': 'two-way'}",
                        test_as_if_removed);
  g_test_add_data_func ("/failures/as-if-removed/dir", "'model': 'dir', 'dir': {'wavelengths': 4, 'load': 6}",
                        test_as_if_removed);
  g_test_add_func ("/failures/simulated-shares-add-up", test_simulated_shares_add_up);
  g_test_add_func ("/failures/converters-stay", test_converters_stay);
  g_test_add_func ("/failures/second-cut", test_second_cut);
  g_test_add_func ("/failures/alternate-routes", test_alternate_routes);
  g_test_add_func ("/failures/narrow-way-round", test_narrow_way_round);
  g_test_add_func ("/failures/what-the-model-leaves-out", test_what_the_model_leaves_out);
  g_test_add_func ("/failures/two-way-hub", test_two_way_hub);
  g_test_add_func ("/failures/ranks-by-auto", test_ranks_by_auto);
  g_test_add_func ("/failures/unsolved-cut", test_unsolved_cut);
  return g_test_run ();
}
