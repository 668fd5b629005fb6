#include "core/traffic/ll-amount.h"

#include "core/base/ll-error.h"

#include <math.h>

double
ll_amount_unit_gbps (LlAmountUnit unit)
{
  static const double rates[LL_AMOUNT_OTHER + 1] = { [LL_AMOUNT_KBPS] = 1e-6, 1e-3, 1, 1e3 };

  return rates[unit];
}

const char *
ll_amount_unit_label (LlAmountUnit unit)
{
  static const char *const labels[LL_AMOUNT_OTHER + 1] = {
    [LL_AMOUNT_WEIGHT] = N_ ("Shares of the load"),
    N_ ("Erlangs"),
    N_ ("Wavelengths"),
    N_ ("kb/s"),
    N_ ("Mb/s"),
    N_ ("Gb/s"),
    N_ ("Tb/s"),
  };

  return _ (labels[unit]);
}

static gboolean
is_one_of (const char *word, const char *words)
{
  g_autofree char *spaced = g_strconcat (" ", word, " ", NULL);

  return strstr (words, spaced) != NULL;
}

/* GB is bytes, and a k or an M alone may be a thousand or a million. */
static LlAmountUnit
unit_of_suffix (const char *suffix)
{
  static const char prefixes[] = "kmgt";
  g_autofree char *word = g_utf8_strdown (suffix, -1);
  const char *prefix = strchr (prefixes, word[0]);

  if (word[0] == '\0')
    return LL_AMOUNT_UNSTATED;
  if (is_one_of (word, " erl erlang erlangs "))
    return LL_AMOUNT_ERLANGS;
  if (is_one_of (word, " λ wl lambda lambdas wave waves wavelength wavelengths wellenlänge wellenlängen "))
    return LL_AMOUNT_WAVELENGTHS;
  if (prefix == NULL || (suffix[1] == 'B' && (suffix[2] == '\0' || suffix[2] == '/')))
    return LL_AMOUNT_OTHER;

  LlAmountUnit unit = LL_AMOUNT_KBPS + (prefix - prefixes);

  return (word[1] == '\0' ? unit >= LL_AMOUNT_GBPS : is_one_of (word + 1, " b bit b/s bit/s bps e be "))
             ? unit
             : LL_AMOUNT_OTHER;
}

static gboolean
read_part (const char *start, const char *end, LlNumberReader read, gpointer data, double *value,
           GError **error)
{
  g_autofree char *part = g_strstrip (g_strndup (start, end - start));

  return read (data, part, value, error);
}

gboolean
ll_amount_parse (const char *text, LlNumberReader read, gpointer data, LlAmount *amount, GError **error)
{
  *amount = (LlAmount){ NAN };
  if (!read (data, text, &amount->value, error))
    return FALSE;
  if (!isnan (amount->value))
    return TRUE;

  g_autoptr (GString) plain = g_string_new (text);

  g_string_replace (plain, "×", "x", 0);
  g_string_replace (plain, "\u00a0", " ", 0);
  g_string_replace (plain, "\u202f", " ", 0);

  char *end = plain->str + plain->len;

  while (end > plain->str && !g_ascii_isdigit (end[-1]))
    end--;

  g_autofree char *suffix = g_strstrip (g_strdup (end));
  LlAmountUnit unit = unit_of_suffix (suffix);
  const char *times = strpbrk (plain->str, "xX*");
  double count = 1, each = NAN;

  if (end == plain->str || unit == LL_AMOUNT_OTHER)
    return TRUE;
  if ((times != NULL && !read_part (plain->str, times, read, data, &count, error))
      || !read_part (times != NULL ? times + 1 : plain->str, end, read, data, &each, error))
    return FALSE;
  if (times != NULL && unit == LL_AMOUNT_UNSTATED)
    unit = LL_AMOUNT_GBPS;
  if (ll_amount_unit_gbps (unit) > 0)
    {
      each *= ll_amount_unit_gbps (unit);
      unit = LL_AMOUNT_GBPS;
    }
  if (count >= 0)
    *amount = (LlAmount){ count * each, times != NULL && unit == LL_AMOUNT_GBPS ? each : 0, unit };
  return TRUE;
}
