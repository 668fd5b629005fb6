#include "core/answer/ll-answer-notes.h"
#include "tests/support/ll-test.h"

static LlResults *
results_new (void)
{
  g_autoptr (GPtrArray) no_sweeps = g_ptr_array_new ();

  return ll_results_new (ll_model_find ("otdm", NULL), no_sweeps);
}

static LlBlock *
add (LlResults *results, const char *method, double value, double low, double high)
{
  g_autoptr (LlBlock) block = ll_block_new (ll_model_find_method (results->model, method, NULL));

  block->by = block->method->kind == LL_METHOD_AUTO ? LL_BY_SIMULATION : LL_BY_METHOD;
  ll_block_add_row (block, &(LlRow){ "all", "blocking", value, low, high });
  ll_entries_add (results->current, 0, block, FALSE);
  return ll_entry_at (results->current, results->current->len - 1)->block;
}

static void
test_choice (void)
{
  g_autoptr (LlResults) results = results_new ();
  LlBlock *best = add (results, "refined", 0.034, NAN, NAN),
          *published = add (results, "published", 0.05, NAN, NAN);

  g_assert_true (ll_answer_entry (results)->block == best);
  g_assert_cmpint (ll_answer_of_results (results, 1e-3).verdict, ==, LL_VERDICT_NONE);
  ll_notices_add_kind (best->notices, LL_NOTICE_UNMODELLED, "paths", "No alternates.");
  g_assert_true (ll_answer_entry (results)->block == published);

  LlBlock *simulation = add (results, "simulation", 0.0018, 0.0017, 0.0019);

  simulation->partial = TRUE;
  g_assert_true (ll_answer_entry (results)->block == simulation);
  simulation->partial = FALSE;

  LlBlock *automatic = add (results, "auto", 0.0018, 0.0017, 0.0019);

  g_assert_true (ll_answer_entry (results)->block == automatic);

  /* A cluster's run counts, unless it has missed a congested state. */
  LlBlock *long_run = add (results, "simulation", 0.00181, 0.00180, 0.00182);

  g_assert_true (ll_answer_entry (results)->block == long_run);
  ll_notices_add_kind (automatic->notices, LL_NOTICE_TWO_STATES, NULL, "Two states.");
  g_assert_true (ll_answer_entry (results)->block == automatic);

  for (guint i = 0; i < results->current->len; i++)
    g_array_index (results->current, LlEntry, i).stale = TRUE;
  g_assert_cmpint (ll_answer_of_results (results, 1e-3).verdict, ==, LL_VERDICT_NONE);
  g_assert_null (ll_answer_of_results (NULL, 1e-3).block);
}

static void
test_verdicts (void)
{
  const struct
  {
    double value, low, high;
    LlMeans by;
    gboolean two_states;
    LlVerdict verdict;
    const char *words;
  } cases[] = {
    { 0.00179, 0.00172, 0.00186, LL_BY_SIMULATION, FALSE, LL_VERDICT_MISSED,
      "Blocking 0.18%, 95% interval 0.17% to 0.19%. Misses the target of 0.1%." },
    { 0.00099, 0.00094, 0.00104, LL_BY_SIMULATION, FALSE, LL_VERDICT_TOO_CLOSE,
      "0.0940% to 0.104%. Too close" },
    { 0.001, 0.001, 0.001, LL_BY_EXACT, FALSE, LL_VERDICT_MET, "Blocking 0.100%. Meets" },
    { 0.0010004, 0.0010004, 0.0010004, LL_BY_EXACT, FALSE, LL_VERDICT_MISSED, "Blocking 0.10004%. Misses" },
    { 0, 0, 4e-6, LL_BY_SIMULATION, FALSE, LL_VERDICT_MET, "Blocking < 0.00040%. Meets" },
    { 0, 0, 0.02, LL_BY_SIMULATION, FALSE, LL_VERDICT_TOO_CLOSE, "the run was too short" },
    { 1e-5, 0, 0.22, LL_BY_SIMULATION, TRUE, LL_VERDICT_MISSED, "stay congested, and block up to 22%" },
    { 3e-14, 0, 4e-8, LL_BY_ANALYSIS, FALSE, LL_VERDICT_MET, "≈ 3.0e-12%, 95% interval at most 4.0e-6%" },
    { 3e-14, 0, 0.002, LL_BY_ANALYSIS, FALSE, LL_VERDICT_TOO_CLOSE, "is an estimate" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlResults) results = results_new ();
      LlBlock *block = add (results, "auto", cases[i].value, cases[i].low, cases[i].high);

      block->by = cases[i].by;
      if (cases[i].two_states)
        ll_notices_add_kind (block->notices, LL_NOTICE_TWO_STATES, NULL, "Two states.");

      LlAnswer answer = ll_answer_of_results (results, 1e-3);
      g_autofree char *words = ll_answer_describe (&answer, LL_MARK_POINT);

      g_assert_cmpint (answer.verdict, ==, cases[i].verdict);
      ll_assert_contains (words, cases[i].words);
    }
}

static void
test_notes (void)
{
  g_autoptr (LlResults) results = results_new ();
  LlBlock *automatic = add (results, "auto", 0.002, 0.0019, 0.0021);

  add (results, "published", 0.0023, NAN, NAN);
  g_assert_null (ll_answer_describe_disagreement (results, LL_MARK_POINT));

  LlBlock *analysis = add (results, "refined", 0.038, NAN, NAN);

  ll_notices_add_kind (analysis->notices, LL_NOTICE_UNMODELLED, "paths", "No alternates.");
  ll_notices_add (analysis->notices, NULL, "No path.");
  ll_notices_add (automatic->notices, NULL, "No path.");

  g_autofree char *disagreement = ll_answer_describe_disagreement (results, LL_MARK_POINT);
  g_autoptr (LlNotices) warnings = ll_answer_list_notices (results);
  g_autoptr (LlNotices) notes = ll_answer_list_notes_on (results, analysis->method);

  g_assert_cmpstr (disagreement, ==,
                   "“Best analysis” gives 3.8%, 19 times the answer. It solves a simpler design.");
  g_assert_true (warnings->len == 1 && ll_test_has_notice (warnings, "No path"));
  g_assert_true (notes->len == 1 && ll_test_has_notice (notes, "No alternates"));
}

static void
test_units (void)
{
  const LlKey *load = ll_keys_find (ll_model_find ("otdm", NULL)->keys, "load");
  double value;

  g_assert_true (ll_key_parse_number (&ll_target_key, " 0.07 %", &value, NULL) && value == 0.0007);
  g_assert_true (ll_key_parse_number (&ll_simulation_keys[LL_SIMULATION_PRECISION], "2%", &value, NULL)
                 && value == 0.02);
  g_assert_true (ll_key_parse_number (load, "450 Erlangs", &value, NULL) && value == 450);
  g_assert_true (ll_key_parse_number (&ll_target_key, "5\u00a0%", &value, NULL) && value == 0.05);
  g_assert_false (ll_key_parse_number (load, "45%", &value, NULL));
  g_assert_false (ll_key_parse_number (&ll_target_key, "101%", &value, NULL));
  g_assert_false (ll_key_parse_number (&ll_target_key, "%", &value, NULL));
  g_assert_false (ll_key_parse_number (&ll_target_key, "1%%", &value, NULL));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/answer/choice", test_choice);
  g_test_add_func ("/answer/verdicts", test_verdicts);
  g_test_add_func ("/answer/notes", test_notes);
  g_test_add_func ("/answer/units", test_units);
  return g_test_run ();
}
