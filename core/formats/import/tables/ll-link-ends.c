/* Finds the two columns that hold the ends of the links, where need be by how their names join up. */
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/import/tables/ll-table-reading.h"

#include <string.h>

#define MOST_SEARCHED 12 /* columns */

/* What two columns would give as the ends. */
typedef struct
{
  guint nodes, loops;
  guint in_both; /* nodes that are in each of the columns */
} Pairing;

static Pairing
try_ends (const LlTableReading *reading, guint source, guint target)
{
  g_autoptr (GHashTable) sides = g_hash_table_new (g_str_hash, g_str_equal);
  Pairing pairing = { 0 };

  for (guint row = 0; row < reading->sample->len; row++)
    {
      pairing.loops +=
          strcmp (ll_sample_cell (reading, row, source), ll_sample_cell (reading, row, target)) == 0;
      for (guint side = 0; side < 2; side++)
        {
          const char *name = ll_sample_cell (reading, row, side == 0 ? source : target);
          guint seen = GPOINTER_TO_UINT (g_hash_table_lookup (sides, name));

          pairing.in_both += seen == 2 - side && *name != '\0';
          g_hash_table_insert (sides, (gpointer) name, GUINT_TO_POINTER (seen | (side + 1)));
        }
    }
  pairing.nodes = g_hash_table_size (sides);
  return pairing;
}

/* Whether the first column names the rows, so that the ends come after it. */
static gboolean
starts_with_row_names (const LlTableReading *reading)
{
  Pairing first = try_ends (reading, 0, 1), second = try_ends (reading, 1, 2);
  guint rows = reading->sample->len;

  return ll_sample_survey (reading, 0).distinct == rows && ll_sample_survey (reading, 2).filled == rows
         && second.loops == 0 && 3 * second.in_both >= second.nodes
         && (second.nodes < first.nodes || first.loops > 0);
}

/* R gives its row names no heading. */
void
ll_links_head_row_names (LlTableReading *reading)
{
  GPtrArray *headings = reading->table->headings;

  for (guint row = 0; row < reading->sample->len; row++)
    if (((const LlTableRow *) reading->sample->pdata[row])->cells->len != reading->header_width + 1)
      return;
  if (reading->sample->len == 0
      || !((*reading->body.text == '"' && ll_sample_survey (reading, 0).distinct == reading->sample->len
            && ll_is_number (ll_sample_cell (reading, 0, 0)))
           || starts_with_row_names (reading)))
    return;
  g_ptr_array_insert (headings, 0, g_strdup (""));
  reading->header_width++;
}

/* Prose has pairs of words too, but they do not join up, and words follow them. */
static gboolean
looks_like_links (const LlTableReading *reading, guint source)
{
  Pairing pairing = try_ends (reading, source, source + 1);
  gboolean has_words = FALSE, has_lengths = FALSE;
  LlLengthUnit unit;

  for (guint column = source + 2; column < MIN (ll_sample_width (reading), LL_MAX_ROLES); column++)
    {
      LlColumnContent content = ll_sample_survey (reading, column);

      has_words |= content.lengths + content.units < content.filled;
      has_lengths |= ll_length_heading (ll_table_heading (reading->table, column), &unit) > LL_MAYBE_LENGTH;
    }
  if (reading->table->separator == ' ' && has_words)
    return ll_sample_survey (reading, ll_sample_width (reading) - 1).filled == reading->sample->len
           && 2 * pairing.in_both >= pairing.nodes;
  /* In a star, no node is at both ends. */
  return pairing.in_both > 0 || reading->stated_links > 0
         || (pairing.nodes < 2 * reading->sample->len && reading->sample->len > 0
             && ll_keyword (ll_sample_cell (reading, 0, source + 1)).text[0] != '\0'
             && (reading->table->headings != NULL ? has_lengths : !has_words));
}

/* Looks further along an even table for two columns of the same names, as in "1 -> 2". */
static gboolean
search_for_ends (const LlTableReading *reading, LlEndColumns *ends)
{
  guint best = 0, width = MIN (ll_sample_width (reading), MOST_SEARCHED);

  if (width < 3 || ll_sample_survey (reading, width - 1).filled < reading->sample->len)
    return FALSE;
  for (guint source = 0; source < width; source++)
    for (guint target = source + 1; target < width; target++)
      {
        Pairing pairing = try_ends (reading, source, target);

        if (pairing.loops == 0 && 2 * pairing.in_both >= pairing.nodes && pairing.in_both > best)
          {
            best = pairing.in_both;
            *ends = (LlEndColumns){ source, target };
          }
      }
  return best > 0;
}

gboolean
ll_links_find_ends (LlTableReading *reading, GError **error)
{
  const LlTable *table = reading->table;
  LlEndColumns ends;
  LlLengthUnit unit;

  if (table->headings == NULL || !ll_find_end_columns (table->headings, &ends))
    {
      guint first = starts_with_row_names (reading);

      ends = (LlEndColumns){ first, first + 1 };
      if (!looks_like_links (reading, first) && !search_for_ends (reading, &ends)
          && reading->wanted->shape == LL_SHAPE_UNSTATED)
        {
          if (table->separator == ' ' || ll_sample_width (reading) < 2)
            return ll_refuse_format (error, _ ("The format is not known."));
          ll_reading_doubt (reading, LL_DOUBT_COLUMNS);
          return ll_bad_input (
              error,
              _ ("No columns look like the ends of links, and none are headed “source” and “target”."));
        }
      if (table->headings != NULL || ends.target > 1)
        ll_reading_doubt (reading, LL_DOUBT_COLUMNS);
      if (ll_attribute_from_name (ll_table_heading (table, ends.target)) != LL_ATTRIBUTE_OTHER
          || ll_length_heading (ll_table_heading (table, ends.target), &unit) > LL_MAYBE_LENGTH)
        return ll_bad_input (error, _ ("A list of links needs both a “source” and a “target” column."));
      if (table->headings != NULL)
        ll_notices_add (reading->builder->notices, NULL,
                        _ ("Columns “%s” and “%s” were taken as the links' ends."),
                        ll_excerpt (ll_table_heading (table, ends.source)).text,
                        ll_excerpt (ll_table_heading (table, ends.target)).text);
      else
        ll_notices_add (reading->builder->notices, NULL,
                        _ ("There is no header, so columns %u and %u were taken as the links' ends."),
                        ends.source + 1, ends.target + 1);
    }
  reading->columns[LL_ROLE_SOURCE] = ends.source;
  reading->columns[LL_ROLE_TARGET] = ends.target;
  return TRUE;
}
