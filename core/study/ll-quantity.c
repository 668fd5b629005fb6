#include "core/study/ll-quantity.h"

#include "core/base/ll-number.h"

static gboolean
is_share (const LlKey *key)
{
  return !key->whole && key->maximum <= 1;
}

static gboolean
parse_in_unit (const char *text, const char *unit, double *value)
{
  gsize length = strlen (text), unit_length = strlen (unit);

  if (length <= unit_length || strcmp (text + length - unit_length, unit) != 0)
    return FALSE;

  g_autoptr (GString) number = g_string_new_len (text, (gssize) (length - unit_length));

  /* Some languages put a no-break space before the unit. */
  g_string_replace (number, "\u00a0", " ", 0);
  g_string_replace (number, "\u202f", " ", 0);
  return ll_number_parse (number->str, value);
}

gboolean
ll_quantity_parse (const LlKey *key, const char *text, double *value)
{
  g_autofree char *trimmed = g_strstrip (g_strdup (text));

  /* Rounded, so that 0.07% is the same number as 0.0007. */
  if (is_share (key) && parse_in_unit (trimmed, "%", value))
    return ll_number_parse (ll_number_rounded (*value / 100, 15).text, value);
  return ll_number_parse (trimmed, value)
         || (key->unit != NULL
             && (parse_in_unit (trimmed, key->unit, value) || parse_in_unit (trimmed, _ (key->unit), value)));
}
