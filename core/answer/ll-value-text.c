#include "core/answer/ll-value-text.h"

#include "core/base/ll-error.h"

#include <langinfo.h>
#include <math.h>

#define USUAL_DIGITS 3
#define MOST_DIGITS 16

static LlNumberText
with_digits (double value, int digits)
{
  LlNumberText number;
  char format[16], *exponent_text;
  int exponent;

  g_snprintf (format, sizeof format, "%%.%de", digits - 1);
  g_ascii_formatd (number.text, sizeof number.text, format, value);
  exponent_text = strchr (number.text, 'e') + 1;
  exponent = (int) g_ascii_strtoll (exponent_text, NULL, 10);
  if (exponent < -4 || exponent > 6)
    {
      g_snprintf (exponent_text, sizeof number.text - (exponent_text - number.text), "%d", exponent);
      return number;
    }

  g_snprintf (format, sizeof format, "%%.%df", MAX (digits - 1 - exponent, 0));
  g_ascii_formatd (number.text, sizeof number.text, format, value);
  return number;
}

LlNumberText
ll_number_with_mark (LlNumberText number, LlDecimalMark mark)
{
  const char *point = strchr (number.text, '.');
  LlNumberText marked;

  if (mark == LL_MARK_POINT || point == NULL)
    return number;
  g_snprintf (marked.text, sizeof marked.text, "%.*s%s%s", (int) (point - number.text), number.text,
              nl_langinfo (RADIXCHAR), point + 1);
  return marked;
}

LlNumberText
ll_value_text (double value, int digits, LlDecimalMark mark)
{
  if (value == 0 || value == 1 || !isfinite (value))
    return ll_number (value);
  while (value < 1 && 1 - value <= pow (10, -digits) / 2 && digits < MOST_DIGITS)
    digits++;
  return ll_number_with_mark (with_digits (value, digits), mark);
}

int
ll_interval_digits (double value, double low, double high)
{
  int digits = USUAL_DIGITS;

  while (high - low < fabs (value) * pow (10, 1 - digits) && digits < 8)
    digits++;
  return digits;
}

char *
ll_estimate_text (double value, double low, double high, LlDecimalMark mark)
{
  int digits = USUAL_DIGITS;

  if (value == 0 && high > 0)
    return g_strdup_printf ("< %s", ll_value_text (high, digits, mark).text);
  if (!(high > low))
    return g_strdup (ll_value_text (value, digits, mark).text);

  digits = ll_interval_digits (value, low, high);

  /* Translators: a value, and the ends of its 95% interval. */
  return g_strdup_printf (_ ("%s (%s to %s)"), ll_value_text (value, digits, mark).text,
                          ll_value_text (low, digits, mark).text, ll_value_text (high, digits, mark).text);
}

char *
ll_qualify_text (char *text, gboolean stale, gboolean partial)
{
  g_autofree char *plain = text;

  if (stale)
    return g_strdup_printf (_ ("%s, out of date"), plain);
  if (partial)
    return g_strdup_printf (_ ("%s, provisional"), plain);
  return g_steal_pointer (&plain);
}
