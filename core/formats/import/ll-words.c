#include "core/formats/import/ll-words.h"

#include "core/base/ll-number.h"

#include <math.h>
#include <string.h>

#define WORD_LETTERS 40
#define MAX_LIST_BYTES 300

/* GLib normalises in quadratic time at worst, and no real name is longer. */
#define MAX_NORMALISED_BYTES 1000

LlWord
ll_excerpt (const char *text)
{
  LlWord word = { "" };
  char *out = word.text;

  for (guint count = 0; *text != '\0' && count < WORD_LETTERS; count++, text = g_utf8_next_char (text))
    {
      gunichar letter = g_utf8_get_char (text);

      out += g_unichar_to_utf8 (g_unichar_iscntrl (letter) ? ' ' : letter, out);
    }
  if (*text != '\0')
    g_unichar_to_utf8 (0x2026, out);
  return word;
}

void
ll_excerpt_list_add (GString *list, const char *name)
{
  if (list->len < MAX_LIST_BYTES)
    g_string_append_printf (list, "%s“%s”", list->len > 0 ? ", " : "", ll_excerpt (name).text);
  else if (!g_str_has_suffix (list->str, "…"))
    g_string_append (list, ", …");
}

LlWord
ll_keyword (const char *text)
{
  LlWord word = { "" };
  char *out = word.text;

  for (guint count = 0; *text != '\0' && count < WORD_LETTERS; text = g_utf8_next_char (text))
    {
      gunichar letter = (guchar) *text;

      if (letter >= 0x80)
        g_unichar_fully_decompose (g_utf8_get_char (text), TRUE, &letter, 1);
      if (!g_unichar_isalnum (letter))
        continue;
      if (letter < 0x80)
        *out++ = g_ascii_tolower (letter);
      else
        out += g_unichar_to_utf8 (g_unichar_tolower (letter), out);
      count++;
    }
  return word;
}

gboolean
ll_keyword_in (const char *keyword, const char *words)
{
  gsize length = strlen (keyword);

  if (length == 0)
    return FALSE;
  for (const char *found = strstr (words, keyword); found != NULL; found = strstr (found + 1, keyword))
    if (found[-1] == ' ' && found[length] == ' ')
      return TRUE;
  return FALSE;
}

static gboolean
is_clean_ascii (const char *text)
{
  const char *end = text;

  while (g_ascii_isprint (*end))
    end++;
  return *end == '\0' && (end == text || (*text != ' ' && end[-1] != ' '));
}

char *
ll_name_clean (const char *text)
{
  if (is_clean_ascii (text))
    return g_strdup (text);

  g_autoptr (GString) name = g_string_new (NULL);
  gboolean after_break = FALSE;

  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar letter = g_utf8_get_char (text);
      gboolean space = g_unichar_isspace (letter);

      /* A line break and the indent after it are one space. */
      if (space && !after_break)
        g_string_append_c (name, ' ');
      else if (!space && !g_unichar_iscntrl (letter) && letter != 0xfeff && letter != 0x200b)
        g_string_append_unichar (name, letter);
      after_break = space && (after_break || letter == '\n' || letter == '\r');
    }
  g_strstrip (name->str);
  return name->len > MAX_NORMALISED_BYTES ? g_strdup (name->str)
                                          : g_utf8_normalize (name->str, -1, G_NORMALIZE_NFC);
}

char *
ll_name_fold (const char *text)
{
  g_autofree char *clean = ll_name_clean (text);

  return g_str_is_ascii (clean) ? g_ascii_strdown (clean, -1) : g_utf8_casefold (clean, -1);
}

gboolean
ll_is_blank (const char *text)
{
  if (g_ascii_isdigit (*text))
    return FALSE;

  LlWord word = ll_keyword (text);

  /* A spreadsheet's #N/A is a failed look-up, not a missing value. */
  return *text != '#' && strchr (text, '?') == NULL && strstr (text, "∞") == NULL
         && (word.text[0] == '\0' || ll_keyword_in (word.text, " nan na none null "));
}

gboolean
ll_parse_yes_no (const char *text, gboolean *value)
{
  LlWord word = ll_keyword (text);

  *value = ll_keyword_in (word.text, " true yes y 1 wahr ja vrai oui ");
  return *value || ll_keyword_in (word.text, " false no n 0 falsch nein faux non ");
}

/* Copies @text as ASCII, trimmed, with a space for each kind of space or apostrophe. */
static gboolean
narrow (const char *text, char *out, gsize size)
{
  gsize length = 0;

  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar letter = g_utf8_get_char (text);

      if (letter >= 0xff01 && letter <= 0xff5e)
        letter -= 0xff01 - '!';
      else if (letter == 0x2212)
        letter = '-';
      else if (g_unichar_isspace (letter) || letter == '\'' || letter == 0x2019)
        letter = ' ';
      if (letter >= 0x80 || length + 1 == size)
        return FALSE;
      if (letter != ' ' || length > 0)
        out[length++] = letter;
    }
  out[length] = '\0';
  g_strchomp (out);
  return TRUE;
}

/* NAN unless what comes before @mark is plain digits, or groups of three with one kind of mark between. */
static double
read_with_mark (const char *text, char mark)
{
  char plain[128], *out = plain, group = '\0';
  double value;

  if (*text == '-' || *text == '+')
    *out++ = *text++;

  gsize leading = strspn (text, "0123456789");

  if (leading >= 1 && leading <= 3 && *text != '0' && text[leading] != mark && text[leading] != '\0'
      && strchr (" .,", text[leading]) != NULL)
    group = text[leading];
  for (; g_ascii_isdigit (*text) || (*text == group && group != '\0'); text++)
    if (*text != group)
      *out++ = *text;
    else if (strspn (text + 1, "0123456789") != 3)
      return NAN;
  if (*text == mark)
    {
      *out++ = '.';
      text++;
    }
  if (strpbrk (text, " .,") != NULL)
    return NAN;
  g_strlcpy (out, text, sizeof plain - (out - plain));
  return ll_number_parse (plain, &value) ? value : NAN;
}

LlTypedNumber
ll_typed_number (const char *text)
{
  char ascii[128];

  if (!narrow (text, ascii, sizeof ascii))
    return (LlTypedNumber){ NAN, 0, NAN };

  const char *mark = strpbrk (ascii, ".,");
  double with_point = read_with_mark (ascii, '.');

  if (mark == NULL)
    return (LlTypedNumber){ with_point, 0, NAN };

  double with_comma = read_with_mark (ascii, ',');

  if (isnan (with_comma))
    return (LlTypedNumber){ with_point, isnan (with_point) ? 0 : '.', NAN };
  if (isnan (with_point))
    return (LlTypedNumber){ with_comma, ',', NAN };
  return *mark == '.' ? (LlTypedNumber){ with_point, '.', with_comma }
                      : (LlTypedNumber){ with_comma, ',', with_point };
}

gboolean
ll_fail_at_line (GError **error, guint line)
{
  if (line > 0 && error != NULL && *error != NULL && (*error)->domain == LL_ERROR)
    g_prefix_error (error, _ ("Line %u: "), line);
  return FALSE;
}
