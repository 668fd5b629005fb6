/* Numbers, JSON and CSV cells. */
#include "core/base/ll-csv.h"
#include "core/base/ll-number.h"
#include "tests/support/ll-test.h"

static void
test_numbers_are_shortest (void)
{
  g_assert_cmpstr (ll_number (0.1).text, ==, "0.1");
  g_assert_cmpstr (ll_number (0.1 + 0.2).text, ==, "0.30000000000000004");
  g_assert_cmpstr (ll_number (1e-30).text, ==, "1e-30");
  g_assert_cmpstr (ll_number (-0.0).text, ==, "0");
  g_assert_cmpstr (ll_number_rounded (1234, 2).text, ==, "1200");
  g_assert_cmpstr (ll_number_rounded (0.012345, 3).text, ==, "0.0123");
}

static void
test_numbers_survive_json (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int i = 0; i < 5000; i++)
    {
      double value = g_rand_double_range (random, -1, 1) * pow (10, g_rand_int_range (random, -320, 308)),
             read;
      g_autoptr (JsonNode) node = ll_json_parse (ll_number (value).text, -1, NULL);

      g_assert_true (ll_json_get_number (node, &read));
      g_assert_cmpfloat (read, ==, value);
    }
}

static void
test_only_decimals_parse (void)
{
  const char *bad[] = { "", " ", "nan", "inf", "0x10", "1,5", "1 2", "1e999", "12km" };
  double value;

  g_assert_true (ll_number_parse (" -1.5e2 ", &value));
  g_assert_cmpfloat (value, ==, -150);
  for (guint i = 0; i < G_N_ELEMENTS (bad); i++)
    g_assert_false (ll_number_parse (bad[i], &value));
}

static void
test_json_keeps_values (void)
{
  const char *cases[][2] = {
    { "{\"b\":[true,null,-0.5],\"a\":{}}", "{\"b\": [true, null, -0.5], \"a\": {}}" },
    { "\"\\ud83d\\ude00 \\u00e9 \\t \\/ \\\"\"", "\"😀 é \\u0009 / \\\"\"" },
    { "9007199254740993", "9007199254740993" },
    { "[-100000000000000000000]", "[-1e+20]" },
    { "[1E+2, 25e-1]", "[100, 2.5]" },
    { "{\"\": 1}", "{\"\": 1}" },
    { "null", "null" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (JsonNode) node = ll_json_parse (cases[i][0], -1, &error);

      g_assert_no_error (error);

      g_autofree char *text = ll_json_to_text (node);

      g_assert_cmpstr (text, ==, cases[i][1]);
    }
}

static void
test_json_faults_have_a_place (void)
{
  g_autofree char *deep = g_strnfill (100000, '[');
  const char *cases[][2] = {
    { "{\"a\": 1,\n \"é\": [1, 2", "line 2, column 12: the text ends too early" },
    { "{\"a\": 1, \"a\": 2}", "column 10: the key \"a\" is given twice" },
    { "[1, 2,]", "column 7" },
    { "[NaN]", "column 2" },
    { "[1e999]", "larger than 1e308" },
    { "[012]", "a number must be written" },
    { "[\"\\ud83d\"]", "does not give a character" },
    { "[\"\\u0000\"]", "does not give a character" },
    { "[\"\xff\"]", "not UTF-8" },
    { "{} {}", "more text after the end" },
    { deep, "nested more than 256 levels" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (ll_json_parse (cases[i][0], -1, &error));
      ll_assert_contains (error->message, cases[i][1]);
    }
}

static void
test_csv_cells_stay_text (void)
{
  const char *cases[][2] = {
    { "Oslo", "Oslo" },      { "=1+1", "'=1+1" },       { "a,\"b\"", "\"a,\"\"b\"\"\"" },
    { "@x;y", "\"'@x;y\"" }, { "'t Zand", "''t Zand" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) out = g_string_new (NULL);

      ll_csv_append_text (out, cases[i][0]);
      g_assert_cmpstr (out->str, ==, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/number/shortest", test_numbers_are_shortest);
  g_test_add_func ("/number/survive-json", test_numbers_survive_json);
  g_test_add_func ("/number/only-decimals", test_only_decimals_parse);
  g_test_add_func ("/json/keeps-values", test_json_keeps_values);
  g_test_add_func ("/json/faults", test_json_faults_have_a_place);
  g_test_add_func ("/csv/cells", test_csv_cells_stay_text);
  return g_test_run ();
}
