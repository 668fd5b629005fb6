/* Calls get what circuits leave, in every method and planning question. */
#include "core/answer/ll-answer.h"
#include "core/answer/ll-check.h"
#include "core/plan/dimension/ll-dimension.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "tests/core/mesh/mesh-support.h"

/* Calls and circuits from one end of a line to the other. */
static LlStudy *
line_new (guint n_nodes, guint n_circuits, const char *section)
{
  LlStudy *study = mesh_line ("otdm", n_nodes, "%s", section);

  mesh_add_demand (study, 0, n_nodes - 1, 1);
  ll_demands_add (study->circuits, 0, n_nodes - 1, n_circuits);
  return study;
}

static void
test_one_link (void)
{
  g_autoptr (LlStudy) study = line_new (2, 10, "'wavelengths': 40, 'load': 25, 'assignment': 'first-fit'");
  double blocking = mesh_erlang_b (25, 30), utilization = (10 + 25 * (1 - blocking)) / 40;

  ll_demands_add (study->circuits, 1, 0, 4);
  for (const LlMethod *method = study->model->methods; method->name != NULL; method++)
    {
      g_autoptr (LlBlock) block = ll_test_solve (study, method->name, 400000);
      gboolean simulated = method->kind == LL_METHOD_SIMULATION;

      ll_assert_close (ll_test_value (block, "all", "blocking"), blocking, simulated ? 0.05 : 1e-12);
      ll_assert_close (mesh_link_value (block, 0, 1), utilization, simulated ? 0.005 : 1e-12);
      g_assert_cmpfloat (mesh_link_value (block, 1, 0), ==, 0.1);
      g_assert_null (ll_notices_find_kind (block->notices, LL_NOTICE_UNMODELLED));
      g_assert_cmpint (block->by, ==, method->kind == LL_METHOD_AUTO ? LL_BY_EXACT : LL_BY_METHOD);
    }
}

/* Calls that all take one route are an Erlang system, in each form of the call loop. */
static void
test_one_route (void)
{
  const struct
  {
    const char *section;
    guint fibres, channels;
  } cases[] = {
    { "'wavelengths': 40", 1, 30 },
    { "'wavelengths': 80, 'assignment': 'most-used', 'calls': 'two-way'", 1, 70 },
    { "'wavelengths': 12, 'timeslots': 4", 1, 8 },
    { "'wavelengths': 6, 'timeslots': 2, 'assignment': 'first-fit'", 3, 16 },
    { "'wavelengths': 16, 'converters': 1", 1, 6 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = line_new (3, 10, cases[i].section);

      ll_network_link (study->network, 0)->fibres = ll_network_link (study->network, 1)->fibres =
          cases[i].fibres;
      mesh_set (study, "load", cases[i].channels);

      g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", 200000);

      ll_assert_agrees (ll_block_overall (block), mesh_erlang_b (cases[i].channels, cases[i].channels));
    }
}

static void
test_rare (void)
{
  g_autoptr (LlStudy) study = line_new (3, 10, "'wavelengths': 40, 'load': 8");

  study->simulation.precision = 0.15;

  g_autoptr (LlBlock) block = ll_test_solve (study, "auto", 0);

  g_assert_cmpint (block->by, ==, LL_BY_SPLITTING);
  ll_assert_agrees (ll_block_overall (block), mesh_erlang_b (8, 30));
}

/* With 10 circuits on each link, this is the full mesh of 400 wavelengths in which another simulator stayed
 * at a blocking of 0.216 after a surge. */
static void
test_surge (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 8,
                                         "'wavelengths': 410, 'load': 9900, 'paths': 7, 'converters': 8, "
                                         "'calls': 'two-way', 'assignment': 'first-fit'");

  for (guint a = 0; a < 8; a++)
    for (guint b = a + 1; b < 8; b++)
      {
        if (b > a + 1)
          ll_network_add_link (study->network, a, b);
        ll_demands_add (study->circuits, a, b, 10);
      }

  g_autoptr (LlBlock) block = ll_test_solve (study, "auto", 0);

  g_assert_nonnull (ll_notices_find_kind (block->notices, LL_NOTICE_TWO_STATES));
  ll_assert_close (ll_block_overall (block)->value, 0.216, 0.05);
}

/* Circuits fill the lowest wavelength of three, on links of one and of two fibres. */
static void
test_exact_chain (void)
{
  Tandem tandem = { 2, { 1, 2 }, TRUE, { 0.7, 1.9, 0.8 } };
  g_autoptr (LlStudy) study = mesh_line ("otdm", 3, "'timeslots': 1");

  ll_network_link (study->network, 1)->fibres = 2;
  tandem_set_up (&tandem, study);
  mesh_set (study, "wavelengths", 3);
  ll_demands_add (study->circuits, 0, 2, 1);
  ll_demands_add (study->circuits, 1, 2, 1);

  g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", 1000000);

  ll_assert_agrees (ll_test_row (block, "route:0>1", "blocking"), tandem.blocking[0]);
  ll_assert_agrees (ll_test_row (block, "route:1>2", "blocking"), tandem.blocking[1]);
  ll_assert_agrees (ll_test_row (block, "route:0>2", "blocking"), tandem.blocking[2]);
  ll_assert_agrees (ll_test_row (block, "link:1>2", "utilization"), (1 + 2 * tandem.utilization[1]) / 3);
  mesh_assert_one_random_path (study);
}

static void
test_left_out (void)
{
  g_autoptr (LlStudy) study = line_new (3, 4, "'load': 8"), other = mesh_line ("dir", 2, "'load': 8");

  ll_demands_add (other->circuits, 0, 1, 1);

  g_autoptr (LlBlock) analysis = ll_test_solve (study, "refined", 0),
                      ignoring = ll_test_solve (other, "refined", 0);

  ll_assert_contains (ll_notices_find_kind (analysis->notices, LL_NOTICE_UNMODELLED)->text, "circuits");
  ll_assert_contains (ll_notices_find_kind (ignoring->notices, LL_NOTICE_UNMODELLED)->text, "circuits");
  g_assert_false (ll_analysis_serves (study, NULL));

  /* The other way, they are in no call's way. */
  *ll_demand_at (study->circuits, 0) = (LlCircuit){ 2, 0, { 4 } };
  g_assert_true (ll_analysis_serves (study, NULL));
}

/* Calls on one direction are all but never blocked, while the other cannot hold its circuits. */
static LlStudy *
overfull_new (void)
{
  LlStudy *study = line_new (2, 0, "'wavelengths': 16, 'load': 0.001");

  ll_demands_add (study->circuits, 1, 0, 150);
  return study;
}

static void
test_verdict (void)
{
  g_autoptr (LlStudy) study = overfull_new ();
  g_autoptr (LlBlock) block = ll_test_solve (study, "auto", 0);
  LlAnswer answer = ll_answer_of_block (block, 0.5);
  g_autofree char *words = ll_answer_describe (&answer, LL_MARK_POINT);

  g_assert_cmpfloat (answer.value, <, 1e-9);
  g_assert_cmpint (answer.verdict, ==, LL_VERDICT_MISSED);
  ll_assert_contains (words, "134 circuits do not fit");
}

static void
test_no_calls (void)
{
  g_autoptr (LlStudy) study = line_new (3, 12, "'wavelengths': 16, 'paths': 2, 'assignment': 'first-fit'");

  g_array_set_size (study->demands, 0);
  for (const LlMethod *method = study->model->methods; method->name != NULL; method++)
    {
      g_autoptr (LlBlock) block = ll_test_solve (study, method->name, 0);
      LlAnswer answer = ll_answer_of_block (block, 1e-3);
      g_autofree char *words = ll_answer_describe (&answer, LL_MARK_POINT);

      g_assert_cmpint (answer.verdict, ==, LL_VERDICT_MET);
      g_assert_cmpstr (words, ==, "12 of 12 circuits fit.");
      g_assert_cmpfloat (mesh_link_value (block, 1, 2), ==, 0.75);
    }
}

static gpointer
ask (const LlQuestion *question, const LlStudy *study, const char *key, GError **error)
{
  LlPlanRequest request = { key != NULL ? ll_model_find_dimension (study->model, key, NULL) : NULL, 1e-3,
                            .min = NAN, .max = NAN };

  return ll_question_ask (question, study, &request, &(LlWork){ 1 }, error);
}

static void
test_dimension (void)
{
  g_autoptr (LlStudy) beside_calls = line_new (2, 10, "'load': 20"), overfull = overfull_new ();
  g_autoptr (LlDimensionAnswer) shared = ask (&ll_dimension_question, beside_calls, "wavelengths", NULL);
  g_autoptr (LlDimensionAnswer) wide = ask (&ll_dimension_question, overfull, "wavelengths", NULL);
  g_autoptr (LlDimensionAnswer) light = ask (&ll_dimension_question, overfull, "load", NULL);

  /* By the Erlang B tables, 20 Erlangs need 35 channels for 0.1%. */
  g_assert_cmpfloat (shared->found.value, ==, 45);
  g_assert_true (wide->met && wide->found.value == 150);
  g_assert_false (light->met);
}

/* A ring of four with a spur. The calls are on the spur, so that its cut blocks most but loses no circuit. */
static void
test_failures (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 5, "'wavelengths': 8, 'load': 1");
  g_autoptr (GError) refusal = NULL;

  ll_network_add_link (study->network, 3, 0);
  mesh_add_demand (study, 3, 4, 1);
  ll_demands_add (study->circuits, 0, 1, 11);

  g_autoptr (LlFailures) failures = ask (&ll_failures_question, study, NULL, NULL);

  g_assert_cmpuint (ll_failures_count_losing_circuits (failures), ==, 4);
  g_assert_cmpuint (ll_link_answer_at (failures, 0)->n_unplaced, ==, 3);
  g_assert_cmpfloat (ll_failures_cut (failures, 4)->no_path, ==, 1);

  ll_demand_at (study->circuits, 0)->count = 17;
  g_assert_null (ask (&ll_bottlenecks_question, study, NULL, &refusal));
  ll_assert_contains (refusal->message, "1 circuit does not fit");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/circuit-runs/one-link", test_one_link);
  g_test_add_func ("/circuit-runs/one-route", test_one_route);
  g_test_add_func ("/circuit-runs/rare", test_rare);
  g_test_add_func ("/circuit-runs/surge", test_surge);
  g_test_add_func ("/circuit-runs/exact-chain", test_exact_chain);
  g_test_add_func ("/circuit-runs/left-out", test_left_out);
  g_test_add_func ("/circuit-runs/verdict", test_verdict);
  g_test_add_func ("/circuit-runs/no-calls", test_no_calls);
  g_test_add_func ("/circuit-runs/dimension", test_dimension);
  g_test_add_func ("/circuit-runs/failures", test_failures);
  return g_test_run ();
}
