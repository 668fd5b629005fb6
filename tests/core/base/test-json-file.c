#include "core/base/ll-json-file.h"
#include "tests/support/ll-test.h"

static const char *const paths[] = { "/top", "inner/rows", NULL };

static void
assert_same_as_unpacked (const char *text)
{
  g_autoptr (GError) error = NULL, expected_error = NULL;
  g_autoptr (JsonNode) packed = ll_json_parse_file (text, paths, &error);
  g_autoptr (JsonNode) whole = ll_json_parse (text, -1, &expected_error);
  g_autofree char *found = packed != NULL ? ll_json_to_text (packed) : g_strdup (error->message);
  g_autofree char *expected = whole != NULL ? ll_json_to_text (whole) : g_strdup (expected_error->message);

  g_assert_cmpstr (found, ==, expected);
}

static void
test_same_values_and_errors (void)
{
  static const char *const texts[] = {
    "{'top': []}",
    "{'top': [ ], 'inner': {'rows': [ null ]}}",
    "{'top': [1, 'é,]', [2, {'inner': {'rows': [3]}}], 12345678901234567890123], 'z': 98765432109876543210}",
    "{'a': [{'inner': [{'rows': [[1], [2]]}, {'rows': [[3]]}]}], 'top': 4}",
    "{'top': [1], 't\\u006fp': [2], 'inner': {'rows': [3]}}",
    "{'top': [1,\n 2,, 3]}",
    "{'top': [{'a': 1, 'a': 2}]}",
    "{'top': [1, 2",
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autofree char *text = g_strdelimit (g_strdup (texts[i]), "'", '"');

      assert_same_as_unpacked (text);
    }
}

static void
test_long_list (void)
{
  const guint length = 20000;
  g_autoptr (GString) text = g_string_new ("{\"top\": [");

  for (guint i = 0; i < length; i++)
    g_string_append_printf (text, "%s{\"n\": %u}", i > 0 ? " ,\n" : "", i);
  g_string_append (text, "]}");

  g_autoptr (JsonNode) root = ll_json_parse_file (text->str, paths, NULL);
  JsonArray *list = json_object_get_array_member (json_node_get_object (root), "top");
  g_auto (LlJsonCursor) cursor = { list };

  g_assert_cmpuint (json_array_get_length (list), <, length / 100);
  g_assert_cmpuint (ll_json_list_length (list), ==, length);
  for (guint i = 0; i < length; i++)
    g_assert_cmpint (json_object_get_int_member (json_node_get_object (ll_json_cursor_next (&cursor)), "n"),
                     ==, i);
  g_assert_null (ll_json_cursor_next (&cursor));
  g_assert_null (ll_json_cursor_next (&cursor));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/json-file/same-values-and-errors", test_same_values_and_errors);
  g_test_add_func ("/json-file/long-list", test_long_list);
  return g_test_run ();
}
