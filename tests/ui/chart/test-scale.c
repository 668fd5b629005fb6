#include "core/answer/ll-value-text.h"
#include "tests/support/ll-test.h"
#include "ui/figure/chart/ll-scale.h"

static void
assert_labels (LlScale *scale, const char *expected)
{
  g_autoptr (GString) labels = g_string_new (NULL);

  for (guint i = 0; i < scale->ticks->len; i++)
    if (*ll_scale_tick (scale, i)->label != '\0')
      g_string_append_printf (labels, "%s%s", labels->len > 0 ? " " : "", ll_scale_tick (scale, i)->label);
  g_assert_cmpstr (labels->str, ==, expected);
  ll_scale_clear (scale);
}

static void
test_linear_ticks (void)
{
  LlScale scale = { 0 };

  ll_scale_set_linear (&scale, 80, 200, 8, 0);
  assert_labels (&scale, "80 100 120 140 160 180 200");
  ll_scale_set_linear (&scale, 0, 0.27, 7, LL_SCALE_ROUND_ENDS);
  assert_labels (&scale, "0 0.05 0.10 0.15 0.20 0.25 0.30");
  ll_scale_set_linear (&scale, 1, 4, 12, LL_SCALE_WHOLE);
  assert_labels (&scale, "1 2 3 4");
  ll_scale_set_linear (&scale, 0, 2.9e-20, 4, LL_SCALE_ROUND_ENDS);
  assert_labels (&scale, "0 10^−20 2×10^−20 3×10^−20");
  ll_scale_set_linear (&scale, 0, 0, 3, LL_SCALE_ROUND_ENDS);
  assert_labels (&scale, "0 0.5 1.0");
}

static void
test_log_ticks (void)
{
  LlScale scale = { 0 };

  ll_scale_set_log (&scale, 3e-5, 0.4, 8, LL_SCALE_ROUND_ENDS);
  assert_labels (&scale, "10^−4 10^−3 10^−2 10^−1");
  ll_scale_set_log (&scale, 1e-300, 1, 7, LL_SCALE_ROUND_ENDS);
  assert_labels (&scale, "10^−300 10^−250 10^−200 10^−150 10^−100 10^−50 1");
  ll_scale_set_log (&scale, 0.013, 0.17, 8, LL_SCALE_ROUND_ENDS);
  assert_labels (&scale, "0.01 0.02 0.05 0.1 0.2");
  ll_scale_set_log (&scale, 0.112, 0.139, 7, LL_SCALE_ROUND_ENDS);
  assert_labels (&scale, "0.11 0.12 0.13 0.14");
}

static double
label_value (const char *label)
{
  g_autoptr (GString) text = g_string_new (label);

  g_string_replace (text, "−", "-", 0);
  g_string_replace (text, "×10^", "e", 0);
  g_string_replace (text, "10^", "1e", 0);
  return g_ascii_strtod (text->str, NULL);
}

static void
check_scale (LlScale *scale, double min, double max)
{
  guint n_labels = 0;

  scale->start = 0;
  scale->end = 1000;
  g_assert_cmpfloat (ll_scale_map (scale, min), >, -0.01);
  g_assert_cmpfloat (ll_scale_map (scale, max), <, 1000.01);
  g_assert_cmpuint (scale->ticks->len, <, 200);
  for (guint i = 0; i < scale->ticks->len; i++)
    {
      const LlTick *tick = ll_scale_tick (scale, i);

      if (*tick->label == '\0')
        continue;
      n_labels++;
      g_assert_cmpfloat_with_epsilon (ll_scale_map (scale, label_value (tick->label)),
                                      ll_scale_map_place (scale, tick->place), 0.2);
    }
  g_assert_cmpuint (n_labels, >=, 2);
  if (max <= 1 && scale->logarithmic)
    g_assert_cmpfloat (scale->to, <, 1e-9);
}

/* Whatever the range, it is covered, and each label, read back, names the place where it stands. */
static void
test_any_range (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  LlScale scale = { 0 };

  for (guint i = 0; i < 5000; i++)
    {
      double top = i % 2 ? g_rand_double_range (random, -290, 12) : g_rand_double_range (random, -4, 3);
      double span = i % 10 == 0 ? 0 : pow (10, g_rand_double_range (random, i % 3 ? -1 : -14, 2.5));
      double max = pow (10, top), min = pow (10, fmax (top - span, -300)),
             room = g_rand_double_range (random, 1, 20);

      ll_scale_set_log (&scale, min, max, room, LL_SCALE_ROUND_ENDS);
      check_scale (&scale, min, max);
      ll_scale_set_linear (&scale, i % 4 ? min : 0, max, room, LL_SCALE_ROUND_ENDS);
      check_scale (&scale, min, max);
    }
  ll_scale_set_log (&scale, DBL_TRUE_MIN, 1, 8, LL_SCALE_ROUND_ENDS);
  check_scale (&scale, DBL_TRUE_MIN, 1);
  ll_scale_set_linear (&scale, 0, DBL_TRUE_MIN, 8, LL_SCALE_ROUND_ENDS);
  check_scale (&scale, 0, DBL_TRUE_MIN);
  ll_scale_clear (&scale);
}

static void
assert_estimate (double value, double low, double high, const char *expected)
{
  g_autofree char *text = ll_estimate_text (value, low, high, LL_MARK_POINT);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_value_text (void)
{
  assert_estimate (0.014236, NAN, NAN, "0.0142");
  assert_estimate (3.1e-300, NAN, NAN, "3.10e-300");
  assert_estimate (0.0099996, NAN, NAN, "0.0100");
  assert_estimate (0.99996, NAN, NAN, "0.99996");
  assert_estimate (1234.6, NAN, NAN, "1235");
  assert_estimate (0, NAN, NAN, "0");
  assert_estimate (1, 1, 1, "1");
  assert_estimate (0, 0, 3.689e-6, "< 3.69e-6");
  assert_estimate (0.0139, 0.0133, 0.0145, "0.0139 (0.0133 to 0.0145)");
  assert_estimate (0.5001, 0.5, 0.5002, "0.50010 (0.50000 to 0.50020)");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/scale/linear-ticks", test_linear_ticks);
  g_test_add_func ("/scale/log-ticks", test_log_ticks);
  g_test_add_func ("/scale/any-range", test_any_range);
  g_test_add_func ("/scale/value-text", test_value_text);
  return g_test_run ();
}
