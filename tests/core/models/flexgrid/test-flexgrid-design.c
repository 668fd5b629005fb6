/* Widths, reach, bad tables, and what other code learns from the descriptor. */
#include "core/formats/ll-study-version.h"
#include "core/models/flexgrid/ll-flexgrid.h"
#include "core/study/ll-item-names.h"
#include "core/traffic/ll-traffic.h"
#include "tests/support/ll-test.h"

/* A to B to C. @first and @second are more members of the links. */
static LlStudy *
line_study (const char *keys, const char *first, const char *second)
{
  return ll_test_study (
      "'model': 'flexgrid', 'flexgrid': {'load': 0.001, %s}, 'network': {'nodes': [{'id': 'A', "
      "'latitude': 0, 'longitude': 0}, {'id': 'B', 'latitude': 0, 'longitude': 3}, {'id': 'C'}], "
      "'links': [{'source': 'A', 'target': 'B'%s}, {'source': 'B', 'target': 'C'%s}]}, "
      "'demands': [{'source': 'A', 'target': 'C'}]",
      keys, first, second);
}

/* With no loss, the busy slots are the load times the width. */
static double
find_width (const char *keys, const char *first, const char *second)
{
  g_autoptr (LlStudy) study = line_study (keys, first, second);
  g_autoptr (LlBlock) block = ll_test_solve (study, "kaufman-roberts", 0);

  return round (ll_test_value (block, "link:A>B", "utilization") * 384 / 0.001);
}

#define KM(km) ", 'length_km': " #km
#define ONLY(gbps) "'classes': [{'gbps': " #gbps "}]"

static void
test_widths (void)
{
  /* 87.5 GHz up to 480 km, then two carriers of 50, then one of 150. */
  g_assert_cmpfloat (find_width (ONLY (400), KM (279.9), KM (200.1)), ==, 7);
  g_assert_cmpfloat (find_width (ONLY (400), KM (279.9), KM (200.100001)), ==, 8);
  g_assert_cmpfloat (find_width (ONLY (400), KM (400), KM (400)), ==, 12);
  g_assert_cmpfloat (find_width (ONLY (400) ", 'regenerators': 1", KM (400), KM (400)), ==, 7);
  g_assert_cmpfloat (find_width (ONLY (400), KM (5000), KM (441)), ==, 0);

  /* In doubles, 2.1 / 0.3 is above 7. */
  g_assert_cmpfloat (
      find_width (
          ONLY (2.1) ", 'slot_width': 0.3, 'guard_slots': 2, 'formats': [{'id': 'x', 'efficiency': 1}]", "",
          ""),
      ==, 9);

  /* Three degrees of the equator are 334 km. The factor leaves a stated length alone. */
  g_assert_cmpfloat (find_width (ONLY (400) ", 'length_factor': 1.4", "", ""), ==, 7);
  g_assert_cmpfloat (find_width (ONLY (400) ", 'length_factor': 1.5", "", ""), ==, 8);
  g_assert_cmpfloat (find_width (ONLY (400) ", 'length_factor': 1.5", KM (334), ""), ==, 7);
}

static void
assert_notice (const char *keys, const char *first, const char *part)
{
  g_autoptr (LlStudy) study = line_study (keys, first, "");
  g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", 1000);
  g_autofree char *notices = ll_notices_join (block->notices, " ");

  ll_assert_contains (notices, part);
}

static void
test_notices (void)
{
  assert_notice (ONLY (100), "", "1 link’s length is a great-circle distance");
  assert_notice (ONLY (100), "", "1 link has no length");
  assert_notice (ONLY (100), KM (6000), "are out of reach: the class in row 1 (100 Gb/s), from A to C");
  assert_notice ("'slots': 12", "", "wider than the band: the class in row 3 (800 Gb/s)");
  assert_notice ("'slot_width': 10", "", "ITU grid");
  assert_notice ("'regenerators': 1", "",
                 "A regenerator is placed at the node with most transit traffic: B.");
  assert_notice (ONLY (100), ", 'wavelengths': 40", "ignores a link's own number");
}

static void
assert_formats (const LlStudy *study, guint n_placed, const char *expected)
{
  g_autoptr (GArray) nodes =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)), (guint[]){ 0, 1, 2 }, 3);
  g_autoptr (GArray) placed =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (guint)), (guint[]){ 1 }, n_placed);
  g_autofree char *text = ll_flexgrid_describe_formats (study, nodes, placed);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_formats_of_a_route (void)
{
  g_autoptr (LlStudy) far =
      line_study ("'classes': [{'gbps': 10}, {'gbps': 100}, {'gbps': 400}]", KM (400), KM (5100));
  g_autoptr (LlBlock) block = ll_test_solve (far, "refined", 0);

  assert_formats (far, 0, "10G–400G: out of reach");
  assert_formats (
      far, 1,
      "10G–100G: 100G QPSK, 4 slots → 100G QPSK, 4 slots\n400G: 400G 16QAM, 7 slots → 400G QPSK, 12 slots");
  ll_assert_contains (block->attachment, "\"route\": [0, 1, 2]");
}

static void
test_bad_tables (void)
{
  static const char *const faults[][2] = {
    { "{'id': 'x'}", "“x”, in row 2, must have exactly one size" },
    { "{'id': 'x', 'efficiency': 2, 'slots': [1, 2, 3]}", "“x”, in row 2, must have exactly one size" },
    { "{'id': 'x', 'carrier_gbps': 100}", "“x”, in row 2, needs both" },
    { "{'id': 'x', 'slots': [1, 2]}", "“x”, in row 2, must list slots for each class: 3 in all, and not 2" },
    { "{'id': 'x', 'slots': [1, 0, 3]}", "the class in row 2 (400 Gb/s)" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autofree char *keys =
          g_strdup_printf ("'formats': [{'id': 'good', 'slots': [4, 0, 0]}, %s]", faults[i][0]);
      g_autoptr (LlStudy) study = line_study (keys, "", "");
      g_autoptr (GError) error = NULL;

      g_assert_null (ll_test_try (study, "auto", 0, &error));
      g_assert_error (error, LL_ERROR, LL_ERROR_BAD_INPUT);
      ll_assert_contains (error->message, faults[i][1]);
    }

  g_autoptr (LlStudy) study = line_study (ONLY (1), "", "");
  g_autoptr (GError) error = NULL;

  g_assert_false (ll_study_set_text (study, "classes", "[{\"gbps\": 10}, {\"gbps\": 0}]", &error));
  ll_assert_contains (error->message, "classes[1].gbps is 0");
}

static void
test_descriptor (void)
{
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'flexgrid'");
  g_autoptr (GPtrArray) methods = ll_study_list_methods (study);
  g_autoptr (LlItemNames) names = ll_item_names_new (study);
  g_autofree char *name = ll_item_names_describe (names, "class:3");

  g_assert_cmpstr (((const LlMethod *) methods->pdata[0])->name, ==, "auto");
  g_assert_cmpuint (ll_study_version_needed (study, NULL), ==, 3);
  g_assert_cmpstr (name, ==, "Class 800G");
  ll_assert_close (ll_traffic_line_rate (study), 0.3 * 100 + 0.5 * 400 + 0.2 * 800, 1e-12);
}

/* An older study may have had a member of that name for its own ends. */
static void
test_older_study (void)
{
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'otdm', 'flexgrid': 'planned for 2030'");

  ll_assert_contains (study->extra, "planned for 2030");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/flexgrid-design/widths", test_widths);
  g_test_add_func ("/flexgrid-design/notices", test_notices);
  g_test_add_func ("/flexgrid-design/formats-of-a-route", test_formats_of_a_route);
  g_test_add_func ("/flexgrid-design/bad-tables", test_bad_tables);
  g_test_add_func ("/flexgrid-design/descriptor", test_descriptor);
  g_test_add_func ("/flexgrid-design/older-study", test_older_study);
  return g_test_run ();
}
