#include "tests/core/models/grooming/ll-grooming-test.h"
#include "ui/figure/pictures/ll-picture.h"

static GArray *
lanes_of (const LlStudy *study, const LlBlock *block)
{
  GArray *lanes = ll_lanes_new ();

  ll_picture_for (study->model)->list_lanes (study, block, lanes);
  return lanes;
}

static void
test_default_design_comes_with_the_result (void)
{
  g_autoptr (LlStudy) study = ll_test_study (GROOMED_LINE "'demands': [" DEMAND (A, C) "]");
  g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);
  g_autoptr (GArray) before = lanes_of (study, NULL);
  g_autoptr (GArray) lanes = lanes_of (study, block);

  g_assert_cmpuint (before->len, ==, 0);
  g_assert_cmpuint (lanes->len, ==, 3);

  const LlLane *direct = &g_array_index (lanes, LlLane, 2);

  g_assert_cmpuint (direct->nodes->len, ==, 3);
  g_assert_cmpuint (direct->colour, ==, 1);
  g_assert_cmpstr (direct->legend, ==, "Wavelength 2");
  g_assert_cmpstr (direct->label, ==, "Lightpath: A to C on wavelength 2, 256 units");
}

static void
test_listed_lightpaths_need_no_result (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      GROOMED_LINE "'grooming': {'lightpaths': [{'id': 'broken', 'route': ['A', 'E'], 'wavelength': 2},"
                   "{'id': 'x', 'route': ['A', 'B'], 'wavelength': 9}, {'id': 'y', 'route': ['A', 'B']}]}");
  g_autoptr (GArray) lanes = lanes_of (study, NULL);

  g_assert_cmpuint (lanes->len, ==, 2);
  g_assert_cmpuint (g_array_index (lanes, LlLane, 0).colour, ==, 0);
  g_assert_cmpstr (g_array_index (lanes, LlLane, 1).legend, ==, "Wavelengths 1 and 9");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/grooming/picture/default-design", test_default_design_comes_with_the_result);
  g_test_add_func ("/grooming/picture/listed", test_listed_lightpaths_need_no_result);
  return g_test_run ();
}
