#include "core/formats/import/ll-code-page.h"

#include <string.h>

#define SAMPLE_LETTERS 20000

/* Counts over the bytes above 127, and over the pairs that a double-byte code page would make of them. */
typedef struct
{
  guint high, in_utf8, beside_latin;
  guint central_european; /* letters in Windows-1250 that are signs in Windows-1252, inside a word */
  guint cyrillic, cyrillic_small, capital_after_small;
  guint pairs, japanese, hangul, hanzi, big5;
} Evidence;

static gboolean
between (guchar byte, guchar low, guchar high)
{
  return byte >= low && byte <= high;
}

static guint
utf8_length_at (const char *data, gsize size)
{
  gunichar letter = g_utf8_get_char_validated (data, MIN (size, 4));

  return letter < (gunichar) -2 ? g_unichar_to_utf8 (letter, NULL) : 0;
}

static void
weigh_byte (Evidence *evidence, guchar before, guchar byte, guchar after)
{
  gboolean in_word = g_ascii_isalpha (before) || g_ascii_isalpha (after);

  evidence->high++;
  evidence->beside_latin += in_word;
  evidence->central_european +=
      g_ascii_isalpha (after) && strchr ("\x8d\x8f\x9d\x9f\xa3\xa5\xaf\xb3\xb9\xbe", byte) != NULL;
  evidence->cyrillic += byte >= 0xc0 || strchr ("\xa8\xb8\xaa\xba\xaf\xbf\xb2\xb3", byte) != NULL;
  evidence->cyrillic_small += byte >= 0xe0;
  evidence->capital_after_small += before >= 0xe0 && between (byte, 0xc0, 0xdf);
}

static void
weigh_pair (Evidence *evidence, guchar lead, guchar trail)
{
  evidence->pairs++;
  evidence->japanese += between (lead, 0x81, 0x9f) && trail >= 0x40;
  evidence->hangul += between (lead, 0xb0, 0xc8) && trail >= 0xa1;
  evidence->hanzi += between (lead, 0xa1, 0xd7) && trail >= 0xa1;
  evidence->big5 += between (lead, 0xa1, 0xc6) && trail >= 0x40;
}

static Evidence
gather (const char *data, gsize size)
{
  Evidence evidence = { 0 };
  gsize next_pair = 0, next_letter = 0;

  for (gsize at = 0; at < size && evidence.high < SAMPLE_LETTERS; at++)
    {
      guchar byte = data[at];
      guchar after = at + 1 < size ? data[at + 1] : 0;

      if (byte < 0x80)
        continue;
      weigh_byte (&evidence, at > 0 ? data[at - 1] : 0, byte, after);
      if (at >= next_pair)
        {
          weigh_pair (&evidence, byte, after);
          next_pair = at + 2;
        }
      if (at >= next_letter)
        {
          next_letter = at + utf8_length_at (data + at, size - at);
          evidence.in_utf8 += next_letter - at;
        }
    }
  return evidence;
}

static gboolean
nearly_all (guint part, guint whole)
{
  return part * 10 >= whole * 9;
}

const char *
ll_code_page_guess (const char *data, gsize size)
{
  Evidence seen = gather (data, size);

  if (seen.high < 4 || seen.in_utf8 * 10 >= seen.high * 8)
    return NULL;
  /* Kana have trail bytes that look like Latin letters, so this comes before the test for those. */
  if (nearly_all (seen.japanese, seen.pairs) && seen.pairs * 3 > seen.beside_latin * 2 + 2)
    return "CP932";
  if (seen.beside_latin * 10 >= seen.high * 6)
    return seen.central_european > 0 ? "CP1250" : NULL;
  if (nearly_all (seen.cyrillic, seen.high) && seen.cyrillic_small * 2 > seen.high
      && seen.capital_after_small * 20 < seen.high)
    return "CP1251";
  if (nearly_all (seen.japanese, seen.pairs))
    return "CP932";
  if (seen.hangul == seen.pairs && seen.pairs >= 5)
    return "CP949";
  if (nearly_all (seen.hanzi, seen.pairs))
    return "GBK";
  return nearly_all (seen.big5, seen.pairs) && seen.beside_latin * 2 < seen.high ? "BIG5" : NULL;
}

GString *
ll_code_page_read_western (const char *data, gsize size)
{
  /* Where Windows-1252 departs from Latin-1. */
  static const gunichar2 from_0x80[] = u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
  GString *text = g_string_sized_new (size + size / 16);
  const char *end = data + size, *stray;

  while (!g_utf8_validate_len (data, end - data, &stray))
    {
      guchar byte = *stray;

      g_string_append_len (text, data, stray - data);
      g_string_append_unichar (text, between (byte, 0x80, 0x9f) ? from_0x80[byte - 0x80] : byte);
      data = stray + 1;
    }
  return g_string_append_len (text, data, end - data);
}
