/* Most changes of single bytes only break a format's syntax. These change whole words and lines, so that the
 * input gets through to the checks behind the parser. */
#include <glib.h>
#include <stdint.h>
#include <string.h>

size_t LLVMFuzzerMutate (uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator (uint8_t *data, size_t size, size_t max_size, unsigned int seed);

#define WORD_ENDS " \t\n\"',;:=/<>()[]{}"

static const char *const edge_words[] = {
  "",     "0",     "-0",  "-1",   "1",     "2",     "0.5",    "90",
  "360",  "16384", "1e9", "1e12", "1e100", "1e308", "5e-324", "4294967296",
  "null", "true",  "[]",  "{}",   "\"\"",  "NaN",   " ",      "9007199254740993",
};

typedef struct
{
  gsize start, length;
} Span;

/* Seeding a GRand would take longer than most inputs do. */
static gsize
draw_below (guint64 *state, gsize limit)
{
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return (*state >> 33) % limit;
}

/* The run of characters other than @ends, about a random place. */
static Span
draw_span (guint64 *state, const GString *text, const char *ends)
{
  gsize start = draw_below (state, text->len), end = start;

  while (start > 0 && strchr (ends, text->str[start - 1]) == NULL)
    start--;
  while (end < text->len && strchr (ends, text->str[end]) == NULL)
    end++;
  return (Span){ start, end - start };
}

static void
change (guint64 *state, GString *text)
{
  gboolean whole_line = draw_below (state, 3) == 0;
  Span place = draw_span (state, text, whole_line ? "\n" : WORD_ENDS);
  Span other = draw_span (state, text, whole_line ? "\n" : WORD_ENDS);
  g_autofree char *copy = g_strndup (text->str + other.start, other.length + whole_line);
  gboolean copies = draw_below (state, 2);

  if (!whole_line || !copies)
    g_string_erase (text, place.start, place.length);
  if (copies)
    g_string_insert (text, place.start, copy);
  else if (!whole_line)
    g_string_insert (text, place.start, edge_words[draw_below (state, G_N_ELEMENTS (edge_words))]);
}

size_t
LLVMFuzzerCustomMutator (uint8_t *data, size_t size, size_t max_size, unsigned int seed)
{
  guint64 state = seed;

  if (size == 0 || draw_below (&state, 3) == 0)
    return LLVMFuzzerMutate (data, size, max_size);

  g_autoptr (GString) text = g_string_new_len ((const char *) data, size);

  change (&state, text);
  if (text->len == 0 || text->len > max_size)
    return LLVMFuzzerMutate (data, size, max_size);
  memcpy (data, text->str, text->len);
  return text->len;
}
