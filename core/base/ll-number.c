#include "core/base/ll-number.h"

#include <math.h>
#include <string.h>

LlNumberText
ll_number (double value)
{
  /* 15 digits always survive, and %g drops their trailing zeros; 17 always suffice. */
  for (int digits = 15; digits < 17; digits++)
    {
      LlNumberText number = ll_number_rounded (value, digits);

      if (g_ascii_strtod (number.text, NULL) == value)
        return number;
    }
  return ll_number_rounded (value, 17);
}

LlNumberText
ll_number_rounded (double value, int digits)
{
  LlNumberText number;
  char format[8];

  g_snprintf (format, sizeof format, "%%.%dg", CLAMP (digits, 1, 17));
  g_ascii_formatd (number.text, sizeof number.text, format, value == 0 ? 0 : value);

  /* %g writes 1200 to 3 digits as 1.2e+03. */
  if (fabs (value) < 1e9 && strstr (number.text, "e+") != NULL)
    g_ascii_formatd (number.text, sizeof number.text, "%.0f", g_ascii_strtod (number.text, NULL));
  return number;
}

gboolean
ll_number_parse (const char *text, double *value)
{
  char *end;

  while (g_ascii_isspace (*text))
    text++;

  double parsed = g_ascii_strtod (text, &end);
  gsize length = end - text;

  /* strtod also takes hexadecimal, "inf" and "nan". */
  if (length == 0 || strspn (text, "0123456789+-.eE") < length || !isfinite (parsed))
    return FALSE;
  while (g_ascii_isspace (*end))
    end++;
  if (*end != '\0')
    return FALSE;
  *value = parsed;
  return TRUE;
}
