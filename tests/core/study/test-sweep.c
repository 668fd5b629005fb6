#include "core/formats/ll-study-version.h"
#include "tests/support/ll-test.h"

static void
assert_points (const char *const *texts, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) sweeps = ll_sweeps_parse (ll_model_find ("otdm", NULL), texts, &error);
  g_autoptr (GString) points = g_string_new (NULL);

  g_assert_no_error (error);
  for (guint p = 0; p < ll_sweeps_count_points (sweeps); p++)
    {
      g_autofree char *point = ll_sweeps_describe_point (sweeps, p);

      g_string_append_printf (points, "(%s)", point);
    }
  g_assert_cmpstr (points->str, ==, expected);
}

static void
test_points (void)
{
  assert_points ((const char *[]){ NULL }, "()");
  assert_points ((const char *[]){ "load=0.1:0.3:0.1", NULL }, "(load=0.1)(load=0.2)(load=0.3)");
  assert_points ((const char *[]){ "load=9:2:-3", NULL }, "(load=9)(load=6)(load=3)");
  assert_points ((const char *[]){ "wavelengths,timeslots=2/16,4/8", NULL },
                 "(wavelengths=2, timeslots=16)(wavelengths=4, timeslots=8)");
  assert_points ((const char *[]){ "load=1, 2", "assignment=random,first-fit", NULL },
                 "(load=1, assignment=random)(load=1, assignment=first-fit)"
                 "(load=2, assignment=random)(load=2, assignment=first-fit)");
}

static void
test_faults (void)
{
  const char *cases[][4] = {
    { "did you mean \"load\"", "laod=1,2" },
    { "does not lead from 5 to 1", "load=5:1:1" },
    { "does not lead", "load=1:5:0" },
    { "three numbers", "load=1:5" },
    { "wavelengths is 1.5, but must be a whole number from 1 to 1024", "wavelengths=1:4:0.5" },
    { "load is \"x\"", "load=1,x" },
    { "one value for each swept key", "wavelengths,timeslots=2/16,4" },
    { "swept twice", "load=1", "load=2" },
    { "5000000 points", "load=1:5000000:1" },
    { "1000000 points", "load=1:1000:1", "wavelengths=1:1000:1" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (ll_sweeps_parse (ll_model_find ("otdm", NULL), cases[i] + 1, &error));
      ll_assert_contains (error->message, cases[i][0]);
    }
}

#define ONE_WAVELENGTH_SWITCH "'model': 'obs', 'obs': {'wavelengths': 1, 'range': 0, 'converters': 0}"

/* Engset's formula for one server, with sources that each start a = load / (fibres - load) bursts. The last
 * load is more than two fibres can bring, and the answer at the study's own values must not stand in for it.
 */
static void
test_derived_load (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study (ONE_WAVELENGTH_SWITCH
                     ", 'setups': {'obs': {'sweeps': ['load=0.5,1,3', 'fibres=2,4'], 'methods': ['exact']}}");
  g_autoptr (LlResults) results =
      ll_run (study, &(LlRunOptions){ .keep_going = TRUE, .with_answer = TRUE }, NULL, NULL);
  const double expected[] = { 0.25, 0.3, 0.5, 0.5, NAN, 0.9 };

  g_assert_cmpuint (results->entries->len, ==, G_N_ELEMENTS (expected));
  for (guint i = 0; i < results->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (results->entries, i);

      if (isnan (expected[entry->point]))
        ll_assert_contains (entry->block->error->message, "cannot be 3");
      else
        ll_assert_close (ll_test_value (entry->block, "all", "blocking"), expected[entry->point], 1e-9);
    }
  g_assert_cmpuint (ll_study_version_needed (study, NULL), ==, 3);
}

static void
test_derived_with_its_key (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (ll_sweeps_parse (ll_model_find ("broadcast", NULL),
                                  (const char *[]){ "load=1,2", "load_gbps=10,20", NULL }, &error));
  ll_assert_contains (error->message, "“Load” follows from “Packet rate”");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/sweep/points", test_points);
  g_test_add_func ("/sweep/faults", test_faults);
  g_test_add_func ("/sweep/derived-load", test_derived_load);
  g_test_add_func ("/sweep/derived-with-its-key", test_derived_with_its_key);
  return g_test_run ();
}
