#include "ui/panels/parts/ll-local-number.h"

#include <locale.h>

gboolean
ll_local_mark_is_comma (void)
{
  return g_str_equal (localeconv ()->decimal_point, ",");
}

static LlNumberText
localise (LlNumberText number)
{
  if (ll_local_mark_is_comma ())
    g_strdelimit (number.text, ".", ',');
  return number;
}

LlNumberText
ll_local_number (double value)
{
  return isnan (value) ? (LlNumberText){ "" } : localise (ll_number (value));
}

LlNumberText
ll_local_number_rounded (double value, int digits)
{
  return isnan (value) ? (LlNumberText){ "" } : localise (ll_number_rounded (value, digits));
}

char *
ll_local_number_to_c (const char *text)
{
  char *plain = g_strstrip (g_strdup (text));

  return ll_local_mark_is_comma () ? g_strdelimit (plain, ",", '.') : plain;
}

gboolean
ll_text_is_blank (const char *text)
{
  return text[strspn (text, " \t\r\n")] == '\0';
}

gboolean
ll_local_parse (const LlKey *key, const char *text, double *value, GError **error)
{
  g_autofree char *plain = ll_local_number_to_c (text);

  for (guint i = 0; key->kind == LL_KEY_CHOICE && key->choices[i].name != NULL; i++)
    if (g_ascii_strcasecmp (plain, _ (key->choices[i].label)) == 0)
      {
        *value = i;
        return TRUE;
      }
  if (ll_key_parse_number (key, plain, value, NULL))
    return TRUE;

  g_autofree char *range = ll_key_describe_range (key);
  g_autofree char *excerpt = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), 40));
  return ll_bad_input (error, _ ("%s must be %s, not “%s”."), _ (key->label), range, g_strstrip (excerpt));
}

char *
ll_local_value_text (const LlKey *key, double value)
{
  if (key->kind == LL_KEY_CHOICE && !isnan (value))
    return g_strdup (_ (key->choices[(guint) value].label));
  return g_strdup (ll_local_number (value).text);
}

double
ll_local_step (const LlKey *key, double value, int direction)
{
  double step = key->step > 0 ? key->step : 1;

  if (isnan (value))
    return key->minimum + (key->above_minimum ? step : 0);

  /* A step that dwarfs the value would jump from 1e-6 to 1, or out of range. */
  if (!key->whole && value > 0 && (value < step || (value == step && direction < 0 && key->above_minimum)))
    step = pow (10, floor (log10 (value * (direction < 0 ? 0.999 : 1.001))));

  /* Fifteen digits drop the binary noise of 0.1 + 0.2; whole numbers have none. */
  double moved = value + direction * step;
  if (!key->whole)
    ll_number_parse (ll_number_rounded (moved, 15).text, &moved);
  if (key->above_minimum && moved <= key->minimum)
    return value;
  return CLAMP (moved, key->minimum, key->maximum);
}

char *
ll_local_result_text (const LlRow *row)
{
  if (row->value == 0 && row->high > 0)
    return g_strdup_printf ("< %s", ll_local_number_rounded (row->high, 2).text);
  return g_strdup (ll_local_number_rounded (row->value, 3).text);
}
