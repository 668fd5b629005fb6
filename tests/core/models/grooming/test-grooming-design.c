#include "core/models/grooming/ll-grooming-design.h"
#include "tests/core/models/grooming/ll-grooming-test.h"

static const LlKey *
key_of (const LlStudy *study, const char *name)
{
  return ll_keys_find (study->model->keys, name);
}

/* @expected is like "A-C: x | y z; A-B: y": each stream with its paths in order. */
static void
assert_streams (const LlStudy *study, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlContext) context = ll_context_new (study, NULL);
  g_autoptr (LlDesign) design = ll_design_in_force (context, &error);
  g_autoptr (GString) text = g_string_new (NULL);

  g_assert_no_error (error);
  for (guint s = 0; s < design->streams->len; s++)
    {
      const LlStream *stream = ll_design_stream (design, s);

      g_string_append_printf (text, "%s%s:", s > 0 ? "; " : "", stream->id);
      for (guint p = 0; p < stream->paths->len; p++)
        {
          const GArray *path = g_ptr_array_index (stream->paths, p);

          g_string_append (text, p > 0 ? " |" : "");
          for (guint i = 0; i < path->len; i++)
            g_string_append_printf (text, " %s",
                                    ll_design_lightpath (design, g_array_index (path, guint, i))->id);
        }
    }
  g_assert_cmpstr (text->str, ==, expected);
}

/* Each letter of @route is a node. */
static gboolean
click (LlStudy *study, const char *route, GError **error)
{
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (guint));

  for (const char *letter = route; *letter != '\0'; letter++)
    {
      guint node = *letter - 'A';

      g_array_append_val (nodes, node);
    }
  return key_of (study, "lightpaths")->add_path (study, nodes, error);
}

static LlStudy *
triangle (const char *demands)
{
  return ll_test_study (
      "'model': 'grooming', 'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}, {'id': 'D'}], "
      "'links': ["
      "{'source': 'A', 'target': 'B', 'fibres': 2}, {'source': 'B', 'target': 'C', 'fibres': 2},"
      "{'source': 'A', 'target': 'C'}]}, 'demands': [%s]",
      demands);
}

#define NESTED_DEMANDS "'demands': [" DEMAND (A, C) "," DEMAND (C, E) "," DEMAND (A, E) "]"
#define NESTED_STREAMS                                                                                       \
  "A-C: w2:A-C | w1:A-B w1:B-C; C-E: w2:C-E | w1:C-D w1:D-E; A-E: w3:A-E | w1:A-B w1:B-C w1:C-D w1:D-E"

static void
test_default_design (void)
{
  g_autoptr (LlStudy) study = ll_test_study (GROOMED_LINE NESTED_DEMANDS);
  g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);

  assert_streams (study, NESTED_STREAMS);
  g_assert_true (ll_test_has_notice (block->notices, "7 lightpaths on 3 wavelengths"));
}

static void
test_pinned_and_unreachable_demands (void)
{
  g_autoptr (LlStudy) study =
      triangle (DEMAND (A, C) ", {'source': 'A', 'target': 'C', 'route': ['A', 'B', 'C']}," DEMAND (A, D));

  assert_streams (study, "A-C: w1:A-C; A-C#2: w2:A-C | w1:A-B w1:B-C; A-D:");
}

static void
test_derived_streams (void)
{
  g_autoptr (LlStudy) study = ll_test_study (GROOMED_LINE "'demands': [" DEMAND (A, D) "," DEMAND (
      D, A) "], 'grooming': {'lightpaths': ["
            "{'id': 'ab', 'route': ['A', 'B']}, {'id': 'bc', 'route': ['B', 'C']}, {'id': 'cd', 'route': "
            "['C', 'D']},"
            "{'id': 'dead-end', 'route': ['A', 'B'], 'wavelength': 2}, {'id': 'ac', 'route': ['A', 'B', "
            "'C'], 'wavelength': 2},"
            "{'id': 'first', 'route': ['C', 'D'], 'wavelength': 2}, {'id': 'second', 'route': ['C', 'D'], "
            "'wavelength': 2},"
            "{'id': 'too-long', 'route': ['A', 'B', 'C', 'D', 'E'], 'wavelength': 3},"
            "{'id': 'high', 'route': ['A', 'B', 'C', 'D'], 'wavelength': 900}, {'id': 'low', 'route': ['A', "
            "'B', 'C', 'D'], 'wavelength': 4}]}");
  g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);

  assert_streams (study, "A-D: low | high | ac first | ab bc cd; D-A:");
  g_assert_true (ll_test_has_notice (block->notices, "Wavelength 2 is used from A to B"));
  g_assert_true (ll_test_has_notice (block->notices, "carry nothing: dead-end, second, too-long"));
}

static void
test_suggestions_change_nothing (void)
{
  const char *names[] = { "classes", "lightpaths", "streams" };
  g_autoptr (LlStudy) study = ll_test_study (GROOMED_LINE "'grooming': {'load_scale': 0.9}");
  g_autoptr (LlStudy) listed = ll_study_copy (study);
  g_autoptr (LlContext) context = ll_context_new (study, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *json = key_of (study, names[i])->suggest (context, NULL);

      g_assert_true (ll_study_set_text (listed, names[i], json, NULL));
    }

  g_autoptr (LlBlock) before = ll_test_solve (study, "published", 0);
  g_autoptr (LlBlock) after = ll_test_solve (listed, "published", 0);

  for (guint i = 0; i < before->rows->len; i++)
    g_assert_cmpfloat (ll_block_row (after, i)->value, ==, ll_block_row (before, i)->value);
  g_assert_false (ll_test_has_notice (after->notices, "more often than"));
}

/* Left unset, the streams would give A-E a new path over w2:A-C and w2:C-E. */
static void
test_click_keeps_the_default_design (void)
{
  g_autoptr (LlStudy) study = ll_test_study (GROOMED_LINE NESTED_DEMANDS);

  g_assert_true (click (study, "ABC", NULL));
  assert_streams (study, "A-C: w2:A-C | w4:A-C | w1:A-B w1:B-C; C-E: w2:C-E | w1:C-D w1:D-E; "
                         "A-E: w3:A-E | w1:A-B w1:B-C w1:C-D w1:D-E");
}

/* The second fibre has room for wavelength 1 again, and then it is full. */
static void
test_click_counts_fibres (void)
{
  g_autoptr (LlStudy) study = triangle (DEMAND (A, B));

  g_assert_true (click (study, "AB", NULL));
  g_assert_true (click (study, "AB", NULL));
  assert_streams (study, "A-B: w1:A-B | w1:A-B#2 | w2:A-B");
}

/* The streams go on following the demands until a lightpath leaves their routes. */
static void
test_click_on_a_detour (void)
{
  g_autoptr (LlStudy) study = triangle (DEMAND (A, C));

  g_assert_true (click (study, "AC", NULL));
  g_assert_null (ll_study_get (study, key_of (study, "streams")));
  g_assert_true (click (study, "ABC", NULL));
  assert_streams (study, "A-C: w1:A-C | w2:A-C | w1:A-C#2");
}

static void
test_click_without_traffic (void)
{
  g_autoptr (LlStudy) study = triangle ("{'source': 'A', 'target': 'B', 'weight': 0}");

  g_assert_true (click (study, "BC", NULL));
  g_assert_true (click (study, "CB", NULL));
  ll_assert_contains (ll_study_get (study, key_of (study, "lightpaths")), "w1:B-C");
  ll_assert_contains (ll_study_get (study, key_of (study, "lightpaths")), "w1:C-B");
}

static void
test_bad_click_changes_nothing (void)
{
  const char *routes[] = { "A", "AD", "ABA" };
  g_autoptr (LlStudy) study = triangle (DEMAND (A, C));
  g_autoptr (LlStudy) before = ll_study_copy (study);

  for (guint i = 0; i < G_N_ELEMENTS (routes); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (click (study, routes[i], &error));
      g_assert_error (error, LL_ERROR, LL_ERROR_BAD_INPUT);
      g_assert_true (ll_study_equal (study, before));
    }
}

#define TWO_LIGHTPATHS                                                                                       \
  "'lightpaths': [{'id': 'ab', 'route': ['A', 'B']}, {'id': 'ba', 'route': ['B', 'A']}], "

static void
test_bad_designs (void)
{
  const struct
  {
    const char *section, *message;
  } cases[] = {
    { "'streams': [{'id': 's'}]", "needs “lightpaths”" },
    { "'lightpaths': [{'id': 'x', 'route': ['A', 'Q']}]",
      "Lightpath “x”: The network has no node with the id “Q”" },
    { "'lightpaths': [{'id': 'x', 'route': ['A', 'C']}]", "Lightpath “x”" },
    { TWO_LIGHTPATHS "'streams': []", "no streams" },
    { TWO_LIGHTPATHS "'streams': [{'id': 's', 'paths': [['ab'], ['zz']]}]",
      "path 2: No lightpath has the id “zz”" },
    { TWO_LIGHTPATHS "'streams': [{'id': 's', 'paths': [['ab', 'ba', 'ab']]}]", "“ab” comes twice" },
    { TWO_LIGHTPATHS "'streams': [{'id': 's:class:1'}]", "may not contain" },
    { TWO_LIGHTPATHS "'streams': [{'id': 's', 'weight': 1e20}]", "Erlangs of class 1" },
    { "'lightpaths': [{'id': 'ab', 'route': ['A', 'B']}, {'id': 'cd', 'route': ['C', 'D']}],"
      "'streams': [{'id': 's', 'paths': [['ab', 'cd']]}]",
      "ends at B, but the next, “cd”, starts at C" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = ll_test_study (GROOMED_LINE "'grooming': {%s}", cases[i].section);
      g_autoptr (GError) error = NULL;

      g_assert_null (ll_test_try (study, "published", 0, &error));
      ll_assert_contains (error->message, cases[i].message);
    }
}

static void
test_listed_streams_notices (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study (GROOMED_LINE NESTED_DEMANDS ", 'grooming': {" TWO_LIGHTPATHS
                                                 "'streams': [{'id': 's', 'paths': [['ab'], ['ba']]}]}");
  g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);

  g_assert_true (ll_test_has_notice (block->notices, "demands have no effect"));
  g_assert_true (ll_test_has_notice (block->notices, "the same two nodes: s"));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/grooming/design/default", test_default_design);
  g_test_add_func ("/grooming/design/pinned-and-unreachable", test_pinned_and_unreachable_demands);
  g_test_add_func ("/grooming/design/derived-streams", test_derived_streams);
  g_test_add_func ("/grooming/design/suggestions", test_suggestions_change_nothing);
  g_test_add_func ("/grooming/design/bad", test_bad_designs);
  g_test_add_func ("/grooming/design/listed-streams-notices", test_listed_streams_notices);
  g_test_add_func ("/grooming/click/keeps-default", test_click_keeps_the_default_design);
  g_test_add_func ("/grooming/click/fibres", test_click_counts_fibres);
  g_test_add_func ("/grooming/click/detour", test_click_on_a_detour);
  g_test_add_func ("/grooming/click/without-traffic", test_click_without_traffic);
  g_test_add_func ("/grooming/click/bad", test_bad_click_changes_nothing);
  return g_test_run ();
}
