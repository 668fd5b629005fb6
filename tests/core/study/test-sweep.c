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

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/sweep/points", test_points);
  g_test_add_func ("/sweep/faults", test_faults);
  return g_test_run ();
}
