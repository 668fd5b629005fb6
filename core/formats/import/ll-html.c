#include "core/formats/import/ll-html.h"

#include <string.h>

#define LONGEST_ENTITY 10

/* From U+00A0 on. */
static const char latin_1[][7] = {
  "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",    "copy",
  "ordf",   "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn", "sup2",   "sup3",
  "acute",  "micro",  "para",   "middot", "cedil",  "sup1",   "ordm",   "raquo",  "frac14", "frac12",
  "frac34", "iquest", "Agrave", "Aacute", "Acirc",  "Atilde", "Auml",   "Aring",  "AElig",  "Ccedil",
  "Egrave", "Eacute", "Ecirc",  "Euml",   "Igrave", "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde",
  "Ograve", "Oacute", "Ocirc",  "Otilde", "Ouml",   "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",
  "Uuml",   "Yacute", "THORN",  "szlig",  "agrave", "aacute", "acirc",  "atilde", "auml",   "aring",
  "aelig",  "ccedil", "egrave", "eacute", "ecirc",  "euml",   "igrave", "iacute", "icirc",  "iuml",
  "eth",    "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide", "oslash", "ugrave",
  "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml"
};

static const struct
{
  const char *name;
  gunichar letter;
} others[] = { { "amp", '&' },      { "quot", '"' },     { "apos", '\'' },    { "lt", '<' },
               { "gt", '>' },       { "OElig", 0x152 },  { "oelig", 0x153 },  { "Scaron", 0x160 },
               { "scaron", 0x161 }, { "ndash", 0x2013 }, { "mdash", 0x2014 }, { "lsquo", 0x2018 },
               { "rsquo", 0x2019 }, { "euro", 0x20ac } };

/* 0 if it is not known. */
static gunichar
entity_letter (const char *name)
{
  if (name[0] == '#')
    {
      gboolean hex = g_ascii_tolower (name[1]) == 'x';
      guint64 number;

      return g_ascii_string_to_unsigned (name + 1 + hex, hex ? 16 : 10, 1, 0x10ffff, &number, NULL)
                     && g_unichar_validate (number)
                 ? number
                 : 0;
    }
  for (guint index = 0; index < G_N_ELEMENTS (others); index++)
    if (strcmp (name, others[index].name) == 0)
      return others[index].letter;
  for (guint index = 0; index < G_N_ELEMENTS (latin_1); index++)
    if (strcmp (name, latin_1[index]) == 0)
      return 0xa0 + index;
  return 0;
}

void
ll_html_decode_entities (char *text)
{
  char *out = strchr (text, '&');

  if (out == NULL)
    return;
  for (const char *in = out; *in != '\0';)
    {
      char name[LONGEST_ENTITY + 1] = "";
      guint length = 0;
      gunichar letter = 0;

      for (; *in == '&' && length < LONGEST_ENTITY && strchr ("&;", in[1 + length]) == NULL; length++)
        name[length] = in[1 + length];
      if (length > 0 && in[1 + length] == ';')
        letter = entity_letter (name);
      if (letter == 0)
        *out++ = *in++;
      else
        {
          out += g_unichar_to_utf8 (letter, out);
          in += length + 2;
        }
    }
  *out = '\0';
}

char *
ll_html_to_text (const char *html)
{
  GString *text = g_string_new (NULL);
  gboolean in_tag = FALSE;

  for (; *html != '\0'; html++)
    {
      if (g_ascii_strncasecmp (html, "<br", 3) == 0 || g_ascii_strncasecmp (html, "</p", 3) == 0)
        g_string_append_c (text, '\n');
      if (*html == (in_tag ? '>' : '<'))
        in_tag = !in_tag;
      else if (!in_tag)
        g_string_append_c (text, *html);
    }
  ll_html_decode_entities (text->str);
  return g_string_free (text, FALSE);
}
