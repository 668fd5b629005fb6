#include "core/base/ll-json-syntax.h"

#include "core/base/ll-error.h"
#include "core/base/ll-limits.h"

#include <math.h>

#define PIECE_BYTES 16384

typedef struct
{
  const char *start, *at, *end;
  LlJsonOutline *outline;
  GError **error;
  GString *path; /* NULL if no list is looked for, as within one that was found */
  gsize n_values;
} Scanner;

static gboolean scan_value (Scanner *scanner, guint depth);

static gboolean
fail (const Scanner *scanner, const char *reason)
{
  guint line = 1, column = 1;

  for (const char *c = scanner->start; c < scanner->at; c++)
    if (*c == '\n')
      line++, column = 1;
    else if ((*c & 0xc0) != 0x80)
      column++;
  if (scanner->at >= scanner->end)
    reason = _ ("the text ends too early, so it may have been cut short");
  return ll_bad_input (scanner->error, _ ("line %u, column %u: %s"), line, column, reason);
}

static char
peek (const Scanner *scanner)
{
  return scanner->at < scanner->end ? *scanner->at : '\0';
}

static gboolean
take (Scanner *scanner, const char *word)
{
  gsize length = strlen (word);

  if ((gsize) (scanner->end - scanner->at) < length || memcmp (scanner->at, word, length) != 0)
    return FALSE;
  scanner->at += length;
  return TRUE;
}

static void
skip_space (Scanner *scanner)
{
  for (char c = peek (scanner); c == ' ' || c == '\n' || c == '\t' || c == '\r'; c = peek (scanner))
    scanner->at++;
}

static gsize
skip_digits (Scanner *scanner)
{
  const char *first = scanner->at;

  while (g_ascii_isdigit (peek (scanner)))
    scanner->at++;
  return scanner->at - first;
}

static gboolean
scan_number (Scanner *scanner)
{
  const char *first = scanner->at;

  take (scanner, "-");

  gboolean leading_zero = peek (scanner) == '0';
  gsize digits = skip_digits (scanner);
  const char *integer_end = scanner->at;
  gboolean valid = digits == 1 || (digits > 1 && !leading_zero);

  if (valid && take (scanner, "."))
    valid = skip_digits (scanner) > 0;

  gboolean has_exponent = valid && (take (scanner, "e") || take (scanner, "E"));
  if (has_exponent)
    {
      if (!take (scanner, "+"))
        take (scanner, "-");
      valid = skip_digits (scanner) > 0;
    }
  if (!valid)
    return fail (scanner, _ ("a number must be written like 12, -0.5 or 1e-3"));

  if (has_exponent || digits > 300)
    {
      g_autofree char *number = g_strndup (first, scanner->at - first);

      if (!isfinite (g_ascii_strtod (number, NULL)))
        {
          scanner->at = first;
          return fail (scanner, _ ("the number is larger than 1e308"));
        }
    }
  if (digits > 18 && scanner->at == integer_end && scanner->outline->long_integer_ends != NULL)
    {
      gsize offset = scanner->at - scanner->start;

      g_array_append_val (scanner->outline->long_integer_ends, offset);
    }
  return TRUE;
}

/* The four digits of a \u escape, or 0. */
static guint
take_code_unit (Scanner *scanner)
{
  guint unit = 0;

  for (int i = 0; i < 4; i++, scanner->at++)
    {
      if (!g_ascii_isxdigit (peek (scanner)))
        return 0;
      unit = unit * 16 + g_ascii_xdigit_value (peek (scanner));
    }
  return unit;
}

static gboolean
take_escape (Scanner *scanner)
{
  if (!take (scanner, "u"))
    return peek (scanner) != '\0' && strchr ("\"\\/bfnrt", *scanner->at++) != NULL;

  guint unit = take_code_unit (scanner);

  if ((unit & 0xfc00) == 0xd800)
    return take (scanner, "\\u") && (take_code_unit (scanner) & 0xfc00) == 0xdc00;
  return unit != 0 && (unit & 0xfc00) != 0xdc00;
}

static gboolean
scan_string (Scanner *scanner)
{
  if (!take (scanner, "\""))
    return fail (scanner, _ ("expected a name in double quotes"));
  for (char c = peek (scanner); c != '"'; c = peek (scanner))
    {
      if ((guchar) c < ' ')
        return fail (scanner, _ ("the text in quotes is not closed, or holds a control character"));
      scanner->at++;
      if (c == '\\' && !take_escape (scanner))
        return fail (scanner, _ ("the escape after the backslash does not give a character"));
    }
  scanner->at++;
  return TRUE;
}

static gboolean
scan_member_name (Scanner *scanner, GHashTable *names)
{
  const char *first = scanner->at;

  if (!scan_string (scanner))
    return FALSE;
  if (!g_hash_table_add (names, g_strndup (first, scanner->at - first)))
    {
      g_autofree char *reason =
          g_strdup_printf (_ ("the key %.*s is given twice"), (int) (scanner->at - first), first);

      scanner->at = first;
      return fail (scanner, reason);
    }
  if (scanner->path != NULL)
    g_string_append_len (g_string_append_c (scanner->path, '/'), first + 1, scanner->at - first - 2);
  skip_space (scanner);
  return take (scanner, ":") || fail (scanner, _ ("expected a colon after the name"));
}

static gboolean
is_wanted_list (const Scanner *scanner)
{
  for (const char *const *path = scanner->outline->paths; scanner->path != NULL && *path != NULL; path++)
    if (**path == '/' ? g_str_equal (scanner->path->str, *path)
                      : g_str_has_suffix (scanner->path->str, *path))
      return TRUE;
  return FALSE;
}

/* From its first element to its closing bracket. */
static gboolean
scan_wanted_list (Scanner *scanner, gsize cut, guint depth)
{
  LlJsonOutline *outline = scanner->outline;
  LlJsonList list = { .first_cut = outline->cuts->len };
  Scanner inner = { scanner->start, scanner->at, scanner->end, outline, scanner->error };

  g_array_append_val (outline->cuts, cut);
  do
    {
      if (!scan_value (&inner, depth + 1))
        return FALSE;
      skip_space (&inner);
      list.length++;
      if (peek (&inner) == ',' && inner.at - inner.start < (gssize) cut + PIECE_BYTES)
        continue;
      cut = inner.at - inner.start;
      g_array_append_val (outline->cuts, cut);
      outline->most_in_a_piece = MAX (outline->most_in_a_piece, inner.n_values);
      inner.n_values = 0;
    }
  while (take (&inner, ","));
  list.last_cut = outline->cuts->len - 1;
  g_array_append_val (outline->lists, list);
  scanner->at = inner.at;
  return TRUE;
}

/* From the first member or element to the closing bracket. */
static gboolean
scan_contents (Scanner *scanner, GHashTable *names, guint depth)
{
  gsize path_length = scanner->path != NULL ? scanner->path->len : 0;

  do
    {
      skip_space (scanner);
      if ((names != NULL && !scan_member_name (scanner, names)) || !scan_value (scanner, depth + 1))
        return FALSE;
      if (scanner->path != NULL)
        g_string_truncate (scanner->path, path_length);
      skip_space (scanner);
    }
  while (take (scanner, ","));
  return TRUE;
}

/* @names is NULL for an array. */
static gboolean
scan_container (Scanner *scanner, GHashTable *names, guint depth)
{
  const char *closer = names != NULL ? "}" : "]";
  gsize opening = scanner->at - scanner->start;

  if (depth >= LL_MAX_DEPTH)
    {
      g_autofree char *reason = g_strdup_printf (_ ("nested more than %d levels deep"), LL_MAX_DEPTH);

      return fail (scanner, reason);
    }
  scanner->at++;
  skip_space (scanner);
  if (take (scanner, closer))
    return TRUE;
  if (!(names == NULL && is_wanted_list (scanner) ? scan_wanted_list (scanner, opening, depth)
                                                  : scan_contents (scanner, names, depth)))
    return FALSE;
  return take (scanner, closer) || fail (scanner, _ ("expected a comma or a closing bracket"));
}

static gboolean
scan_value (Scanner *scanner, guint depth)
{
  skip_space (scanner);

  char c = peek (scanner);

  scanner->n_values++;
  if (c == '{')
    {
      g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

      return scan_container (scanner, names, depth);
    }
  if (c == '[')
    return scan_container (scanner, NULL, depth);
  if (c == '"')
    return scan_string (scanner);
  if (scanner->outline->allows_nan
      && (take (scanner, "NaN") || take (scanner, "Infinity") || take (scanner, "-Infinity")))
    return TRUE;
  if (c == '-' || g_ascii_isdigit (c))
    return scan_number (scanner);
  return take (scanner, "true") || take (scanner, "false") || take (scanner, "null")
         || fail (scanner, _ ("expected a number, text in double quotes, a list or an object"));
}

gboolean
ll_json_check_syntax (const char *text, gsize length, LlJsonOutline *outline, GError **error)
{
  g_autoptr (GString) path = outline->paths != NULL ? g_string_new (NULL) : NULL;
  Scanner scanner = { text, text, text + length, outline, error, path };

  if (!g_utf8_validate_len (text, length, &scanner.at))
    return fail (&scanner, _ ("the text is not UTF-8"));
  scanner.at = text;
  if (!scan_value (&scanner, 0))
    return FALSE;
  skip_space (&scanner);
  outline->n_values = scanner.n_values;
  return scanner.at == scanner.end || fail (&scanner, _ ("there is more text after the end"));
}
