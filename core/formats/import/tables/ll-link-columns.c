/* Recognises the columns of a list of links, by their headings and else by what they hold. */
#include "core/base/ll-number.h"
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/ll-readers.h"
#include "core/formats/import/tables/ll-table-reading.h"

#include <string.h>

#define MOST_SEARCHED 12 /* columns, for the ends */

/* What the sample has in a column. */
typedef struct
{
  guint filled, distinct, lengths, units;
  gboolean counts_up; /* by one from row to row */
  gboolean is_all_ones;
} Content;

static const char *
cell_at (const LlTableReading *reading, guint row, guint column)
{
  return ll_row_cell (reading->sample->pdata[row], column);
}

static guint
count_columns (const LlTableReading *reading)
{
  guint width = reading->table->headings != NULL ? reading->table->headings->len : 0;

  for (guint row = 0; row < reading->sample->len; row++)
    width = MAX (width, ((const LlTableRow *) reading->sample->pdata[row])->cells->len);
  return width;
}

static Content
survey_column (const LlTableReading *reading, guint column)
{
  g_autoptr (GHashTable) values = g_hash_table_new (g_str_hash, g_str_equal);
  Content content = { .counts_up = reading->sample->len > 2, .is_all_ones = TRUE };
  double first = ll_typed_number (reading->sample->len > 0 ? cell_at (reading, 0, column) : "").value;

  for (guint row = 0; row < reading->sample->len; row++)
    {
      const char *cell = cell_at (reading, row, column);
      LlLengthUnit unit;
      g_autofree char *digits = ll_length_without_unit (cell, &unit);
      double value = ll_typed_number (digits).value;

      content.counts_up &= first <= 1 && value == first + row;
      if (ll_is_blank (cell))
        continue;
      content.filled++;
      content.lengths += value >= 0;
      content.units += ll_length_unit_named (cell) != LL_UNIT_UNSTATED;
      content.is_all_ones &= value == 1;
      g_hash_table_add (values, (gpointer) cell);
    }
  content.distinct = g_hash_table_size (values);
  return content;
}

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
      pairing.loops += strcmp (cell_at (reading, row, source), cell_at (reading, row, target)) == 0;
      for (guint side = 0; side < 2; side++)
        {
          const char *name = cell_at (reading, row, side == 0 ? source : target);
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

  return survey_column (reading, 0).distinct == rows && survey_column (reading, 2).filled == rows
         && second.loops == 0 && 3 * second.in_both >= second.nodes
         && (second.nodes < first.nodes || first.loops > 0);
}

/* R gives its row names no heading. */
static void
add_row_name_heading (LlTableReading *reading)
{
  GPtrArray *headings = reading->table->headings;

  for (guint row = 0; row < reading->sample->len; row++)
    if (((const LlTableRow *) reading->sample->pdata[row])->cells->len != reading->header_width + 1)
      return;
  if (reading->sample->len == 0
      || !((*reading->body.text == '"' && survey_column (reading, 0).distinct == reading->sample->len
            && ll_is_number (cell_at (reading, 0, 0)))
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

  for (guint column = source + 2; column < MIN (count_columns (reading), LL_MAX_ROLES); column++)
    {
      Content content = survey_column (reading, column);

      has_words |= content.lengths + content.units < content.filled;
      has_lengths |= ll_length_heading (ll_table_heading (reading->table, column), &unit) > LL_MAYBE_LENGTH;
    }
  if (reading->table->separator == ' ' && has_words)
    return survey_column (reading, count_columns (reading) - 1).filled == reading->sample->len
           && 2 * pairing.in_both >= pairing.nodes;
  /* In a star, no node is at both ends. */
  return pairing.in_both > 0 || reading->stated_links > 0
         || (pairing.nodes < 2 * reading->sample->len && reading->sample->len > 0
             && ll_keyword (cell_at (reading, 0, source + 1)).text[0] != '\0'
             && (reading->table->headings != NULL ? has_lengths : !has_words));
}

/* Looks further along an even table for two columns of the same names, as in "1 -> 2". */
static gboolean
search_for_ends (const LlTableReading *reading, LlEndColumns *ends)
{
  guint best = 0, width = MIN (count_columns (reading), MOST_SEARCHED);

  if (width < 3 || survey_column (reading, width - 1).filled < reading->sample->len)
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

static gboolean
find_ends (LlTableReading *reading, GError **error)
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
          if (table->separator == ' ' || count_columns (reading) < 2)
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

static LlColumnRole
role_of (const LlTableReading *reading, guint column)
{
  for (LlColumnRole role = LL_ROLE_SOURCE; role <= LL_ROLE_DIRECTION; role++)
    if (reading->columns[role] == column)
      return role;
  return LL_ROLE_UNUSED;
}

/* Beside Gephi's own headings, "Type" is the direction, in any language. Elsewhere it may be the fibre's. */
static LlDirectionColumn
find_direction_kind (const LlTableReading *reading, guint column)
{
  LlDirectionColumn kind = ll_direction_column_named (ll_table_heading (reading->table, column));
  gboolean one_way;

  if (kind != LL_DIRECTION_COLUMN_TYPE
      || ll_table_names_an_end (ll_table_heading (reading->table, reading->columns[LL_ROLE_SOURCE])))
    return kind;
  for (guint row = 0; row < reading->sample->len; row++)
    if (ll_parse_direction (cell_at (reading, row, column), &one_way))
      return kind;
  return LL_DIRECTION_COLUMN_NONE;
}

static void
find_by_headings (LlTableReading *reading)
{
  LlLengthHeading best = LL_MAYBE_LENGTH;
  guint *columns = reading->columns;
  LlLengthUnit unit;

  for (guint column = 0; column < reading->table->headings->len; column++)
    {
      const char *heading = ll_table_heading (reading->table, column);
      LlLengthHeading length = ll_length_heading (heading, &unit);

      if (role_of (reading, column) != LL_ROLE_UNUSED)
        continue;
      if (find_direction_kind (reading, column) > reading->direction_kind)
        {
          columns[LL_ROLE_DIRECTION] = column;
          reading->direction_kind = ll_direction_column_named (heading);
        }
      else if (ll_attribute_from_name (heading) == LL_ATTRIBUTE_FIBRES && columns[LL_ROLE_FIBRES] == LL_NONE)
        columns[LL_ROLE_FIBRES] = column;
      else if (length > LL_MAYBE_LENGTH)
        {
          /* GNPy has the same heading again, for the way back. */
          if (best > LL_MAYBE_LENGTH
              && strcmp (heading, ll_table_heading (reading->table, columns[LL_ROLE_LENGTH])) != 0)
            ll_reading_doubt (reading, LL_DOUBT_LENGTH);
          columns[LL_ROLE_LENGTH] = length > best ? column : columns[LL_ROLE_LENGTH];
          best = MAX (best, length);
        }
    }
}

/* A column of numbers without a heading is taken for the lengths, if it is the only one that could be. One
 * with a heading such as "weight" is only offered. */
static void
find_length_by_content (LlTableReading *reading)
{
  guint found = LL_NONE, count = 0, width = count_columns (reading);
  LlLengthUnit unit;

  for (guint column = 0; column < MIN (width, LL_MAX_ROLES); column++)
    {
      Content content = survey_column (reading, column);
      gboolean is_alone = column == reading->columns[LL_ROLE_TARGET] + 1 && column + 1 == width;

      if (role_of (reading, column) == LL_ROLE_UNUSED && content.filled > 0
          && content.lengths == content.filled && !content.counts_up && !content.is_all_ones
          && (content.distinct > 1 || is_alone) && column > reading->columns[LL_ROLE_SOURCE]
          && ll_length_heading (ll_table_heading (reading->table, column), &unit) != LL_NOT_LENGTH)
        {
          found = column;
          count++;
        }
    }
  if (count > 0)
    ll_reading_doubt (reading, LL_DOUBT_LENGTH);
  if (count != 1 || reading->table->headings != NULL)
    return;
  reading->columns[LL_ROLE_LENGTH] = found;
  ll_notices_add (reading->builder->notices, NULL, _ ("Column %u was taken as the links' lengths."),
                  found + 1);
}

static void
find_unit_column (LlTableReading *reading)
{
  guint length = reading->columns[LL_ROLE_LENGTH];

  for (guint column = 0; length != LL_NONE && column < MIN (count_columns (reading), LL_MAX_ROLES); column++)
    {
      gboolean is_named = ll_heading_is_unit (ll_table_heading (reading->table, column));

      if (role_of (reading, column) != LL_ROLE_UNUSED || !(is_named || column == length + 1))
        continue;

      Content content = survey_column (reading, column);

      /* A unit that we do not know must be refused, and not passed over. */
      if (content.filled > 0
          && (is_named ? content.units > 0 || column == length + 1 : content.units == content.filled))
        reading->columns[LL_ROLE_UNIT] = column;
    }
}

/* By its heading, or its position from 1. */
static gboolean
take_wanted_length (LlTableReading *reading, GError **error)
{
  g_autofree char *name = g_utf8_make_valid (reading->builder->wanted_length, -1);
  g_autofree char *wanted = ll_name_fold (name);
  g_autoptr (GString) headings = g_string_new (NULL);
  guint found = LL_NONE, position;

  for (guint column = 0; column < count_columns (reading) && found == LL_NONE; column++)
    {
      const char *heading = ll_table_heading (reading->table, column);
      g_autofree char *folded = ll_name_fold (heading);

      if (*folded == '\0' || role_of (reading, column) == LL_ROLE_SOURCE
          || role_of (reading, column) == LL_ROLE_TARGET)
        continue;
      found = strcmp (folded, wanted) == 0 ? column : LL_NONE;
      ll_excerpt_list_add (headings, heading);
    }
  if (found == LL_NONE && ll_parse_count (name, &position) && position >= 1
      && position <= count_columns (reading))
    found = position - 1;
  if (found == LL_NONE || role_of (reading, found) == LL_ROLE_SOURCE
      || role_of (reading, found) == LL_ROLE_TARGET)
    return headings->len > 0
               ? ll_bad_input (
                   error,
                   _ ("There is no column “%s” to take the lengths from. Beside the ends, there are %s."),
                   ll_excerpt (name).text, headings->str)
               : ll_bad_input (
                   error, _ ("There is no column “%s” to take the lengths from. Count the columns from 1."),
                   ll_excerpt (name).text);
  reading->columns[role_of (reading, found)] = LL_NONE;
  reading->columns[LL_ROLE_LENGTH] = found;
  reading->builder->has_wanted_length = TRUE;
  reading->report->doubts &= ~LL_DOUBT_LENGTH;
  return TRUE;
}

static gboolean
take_wanted_roles (LlTableReading *reading, GError **error)
{
  for (guint column = 0; column < reading->wanted->n_roles; column++)
    {
      LlColumnRole role = reading->wanted->roles[column];

      if (role != LL_ROLE_UNUSED && reading->columns[role] != LL_NONE)
        return ll_bad_input (error, _ ("Columns %u and %u cannot both have the same meaning."),
                             reading->columns[role] + 1, column + 1);
      if (role != LL_ROLE_UNUSED && column >= count_columns (reading))
        return ll_bad_input (error, _ ("The table has no column %u."), column + 1);
      reading->columns[role] = role != LL_ROLE_UNUSED ? column : LL_NONE;
    }
  reading->direction_kind =
      ll_direction_column_named (ll_table_heading (reading->table, reading->columns[LL_ROLE_DIRECTION]));
  if (reading->direction_kind == LL_DIRECTION_COLUMN_NONE)
    reading->direction_kind = LL_DIRECTION_COLUMN_FLAG;
  return (reading->columns[LL_ROLE_SOURCE] != LL_NONE && reading->columns[LL_ROLE_TARGET] != LL_NONE)
         || ll_bad_input (error, _ ("A list of links needs both a “source” and a “target” column."));
}

static gboolean
check_not_demands (LlTableReading *reading, GError **error)
{
  for (guint column = 0; count_columns (reading) == 3 && column < 3; column++)
    {
      const char *heading = ll_table_heading (reading->table, column);

      if (role_of (reading, column) == LL_ROLE_UNUSED
          && (ll_amount_unit_named (heading) == LL_AMOUNT_ERLANGS
              || ll_keyword_in (ll_keyword (heading).text,
                                " traffic demand share offeredtraffic offeredload ")))
        return ll_refuse_traffic (error, _ ("This is a list of demands, not of links."));
    }
  return TRUE;
}

static gboolean
find_roles (LlTableReading *reading, GError **error)
{
  const char *wanted_length = reading->builder->wanted_length;

  if (reading->wanted->n_roles > 0)
    return take_wanted_roles (reading, error)
           && (wanted_length == NULL || take_wanted_length (reading, error));
  if (!find_ends (reading, error))
    return FALSE;
  if (reading->table->headings != NULL)
    find_by_headings (reading);
  if (wanted_length != NULL && !take_wanted_length (reading, error))
    return FALSE;
  if (reading->columns[LL_ROLE_LENGTH] == LL_NONE)
    find_length_by_content (reading);
  find_unit_column (reading);
  return reading->wanted->shape != LL_SHAPE_UNSTATED || check_not_demands (reading, error);
}

static void
name_unused_columns (LlTableReading *reading)
{
  g_autoptr (GString) unused = g_string_new (NULL);
  gboolean has_header = reading->table->headings != NULL;

  for (guint column = 0; column < count_columns (reading); column++)
    {
      const char *heading = ll_table_heading (reading->table, column);

      if (role_of (reading, column) != LL_ROLE_UNUSED)
        continue;
      if (has_header && *heading != '\0')
        ll_excerpt_list_add (unused, heading);
      else if (!has_header && column < LL_MAX_ROLES && survey_column (reading, column).filled > 0)
        g_string_append_printf (unused, "%s%u", unused->len > 0 ? ", " : "", column + 1);
    }
  if (unused->len > 0)
    ll_notices_add (reading->builder->notices, NULL, _ ("Columns not read: %s."), unused->str);
}

static gboolean
ends_are_whole (const LlTableReading *reading)
{
  double value;

  for (guint row = 0; row < reading->sample->len; row++)
    for (LlColumnRole role = LL_ROLE_SOURCE; role <= LL_ROLE_TARGET; role++)
      if (!ll_number_parse (cell_at (reading, row, reading->columns[role]), &value) || value != floor (value))
        return FALSE;
  return TRUE;
}

gboolean
ll_links_find (LlTableReading *reading, GError **error)
{
  LlTableChoices *used = &reading->report->used;

  used->shape = LL_SHAPE_LINKS;
  for (LlColumnRole role = LL_ROLE_UNUSED; role <= LL_ROLE_DIRECTION; role++)
    reading->columns[role] = LL_NONE;
  if (reading->table->headings != NULL)
    add_row_name_heading (reading);

  gboolean found = find_roles (reading, error);

  used->n_roles = MIN (count_columns (reading), LL_MAX_ROLES);
  for (guint column = 0; column < used->n_roles; column++)
    used->roles[column] = role_of (reading, column);
  if (!found)
    return FALSE;
  if (used->unit == LL_UNIT_UNSTATED)
    ll_length_heading (ll_table_heading (reading->table, reading->columns[LL_ROLE_LENGTH]), &used->unit);
  if (used->unit == LL_UNIT_UNSTATED && reading->builder->has_wanted_length)
    used->unit = LL_UNIT_KM;
  reading->ends_are_whole = ends_are_whole (reading);
  name_unused_columns (reading);
  return TRUE;
}
