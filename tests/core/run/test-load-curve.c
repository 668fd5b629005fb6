#include "core/run/ll-load-curve.h"
#include "core/run/ll-run.h"
#include "tests/support/ll-test.h"

#define WAVELENGTHS 20
#define LINK                                                                                                 \
  "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B'}]},"             \
  "'demands': [{'source': 'A', 'target': 'B'}],"
#define ONE_LINK LINK "'model': 'otdm', 'otdm': {'wavelengths': 20, 'load': 11.3}"

static double
erlang_b (double load)
{
  double blocking = 1;

  for (guint i = 1; i <= WAVELENGTHS; i++)
    blocking = load * blocking / (i + load * blocking);
  return blocking;
}

/* From a tenth of the target of 0.1% to fifty times it, and little further. */
static void
test_range_holds_the_target (void)
{
  g_autoptr (LlStudy) study = ll_test_study (ONE_LINK);
  LlLoadRange range;

  g_assert_true (ll_load_range_find (study, &range, NULL));
  g_assert_cmpfloat (erlang_b (range.from), <=, 1e-4);
  g_assert_cmpfloat (erlang_b (range.from * 1.1), >, 1e-4);
  g_assert_cmpfloat (erlang_b (range.to), >, 0.05);
  g_assert_cmpfloat (erlang_b (range.to / 1.1), <=, 0.05);
}

static void
test_curve_passes_through_the_answer (void)
{
  const LlRunOptions options = { .n_threads = 1, .with_answer = TRUE };
  g_autoptr (LlStudy) study = ll_test_study (ONE_LINK);
  g_autoptr (LlStudy) curve = ll_load_curve_study_new (study, (LlLoadRange){ 7.5, 16 });
  g_autoptr (LlResults) own = ll_run (study, &options, NULL, NULL),
                        swept = ll_run (curve, &options, NULL, NULL);
  g_autoptr (LlResults) joined = ll_load_curve_join (curve, swept, own);
  const LlSweep *sweep = joined->sweeps->pdata[0];

  g_assert_cmpstr (sweep->text, ==, "load=8,10,11.3,12,14,16");
  g_assert_cmpuint (joined->entries->len, ==, sweep->n_steps);
  for (guint i = 0; i < sweep->n_steps; i++)
    ll_assert_close (ll_block_overall (ll_entry_at (joined->entries, i)->block)->value,
                     erlang_b (sweep->values[i]), 1e-6);
  g_assert_true (ll_entry_at (joined->entries, 2)->block == ll_entry_at (own->current, 0)->block);
  g_assert_true (ll_load_curve_suits (study));
  g_assert_false (ll_load_curve_suits (curve));
}

static void
assert_curve (const char *members, LlLoadRange range, const char *expected)
{
  g_autoptr (LlStudy) study = ll_test_study ("%s", members);
  g_autoptr (LlStudy) curve = ll_load_curve_study_new (study, range);

  g_assert_cmpstr (ll_study_section (curve, NULL)->sweeps[0], ==, expected);
}

/* Four fibres whose sources are busy half of the time bring 2 Erlangs a wavelength, and can never bring 4. */
static void
test_curve_in_engineers_units (void)
{
  assert_curve ("'model': 'obs', 'obs': {'fibres': 4, 'idle_rate': 1}", (LlLoadRange){ 0.25, 100 },
                "load=1,1.5,2,2.5,3,3.5");
  assert_curve ("'model': 'broadcast', 'broadcast': {'load': 2.5}", (LlLoadRange){ 1, 4 },
                "load_gbps=10,15,20,25,30,35,40");

  /* One demand offers 280 units, which fill two lightpaths of 140. */
  assert_curve (LINK "'model': 'grooming', 'grooming': {'units': 140}", (LlLoadRange){ 0.5, 2 },
                "load=1,1.5,2,2.5,3,3.5,4");
}

static void
test_range_ignores_the_load (void)
{
  g_autoptr (LlStudy) study = ll_test_study (ONE_LINK), edited = ll_study_copy (study);

  g_assert_true (ll_study_set_text (edited, "load", "500", NULL));
  g_assert_true (ll_load_range_is_shared (study, edited));
  edited->target = 0.01;
  g_assert_false (ll_load_range_is_shared (study, edited));
  edited->target = study->target;
  g_assert_true (ll_study_set_text (edited, "wavelengths", "21", NULL));
  g_assert_false (ll_load_range_is_shared (study, edited));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/load-curve/range", test_range_holds_the_target);
  g_test_add_func ("/load-curve/through-the-answer", test_curve_passes_through_the_answer);
  g_test_add_func ("/load-curve/range-ignores-the-load", test_range_ignores_the_load);
  g_test_add_func ("/load-curve/engineers-units", test_curve_in_engineers_units);
  return g_test_run ();
}
