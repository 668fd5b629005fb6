/* Recognises the columns of a list of links, by their headings and else by what they hold. */
#include "core/base/ll-number.h"
#include "core/formats/import/ll-attributes.h"
#include "core/formats/import/tables/ll-table-reading.h"

#include <string.h>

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
    if (ll_parse_direction (ll_sample_cell (reading, row, column), &one_way))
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
  guint found = LL_NONE, count = 0, width = ll_sample_width (reading);
  LlLengthUnit unit;

  for (guint column = 0; column < MIN (width, LL_MAX_ROLES); column++)
    {
      LlColumnContent content = ll_sample_survey (reading, column);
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

  for (guint column = 0; length != LL_NONE && column < MIN (ll_sample_width (reading), LL_MAX_ROLES);
       column++)
    {
      gboolean is_named = ll_heading_is_unit (ll_table_heading (reading->table, column));

      if (role_of (reading, column) != LL_ROLE_UNUSED || !(is_named || column == length + 1))
        continue;

      LlColumnContent content = ll_sample_survey (reading, column);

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

  for (guint column = 0; column < ll_sample_width (reading) && found == LL_NONE; column++)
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
      && position <= ll_sample_width (reading))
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
      if (role != LL_ROLE_UNUSED && column >= ll_sample_width (reading))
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
  for (guint column = 0; ll_sample_width (reading) == 3 && column < 3; column++)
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
  if (!ll_links_find_ends (reading, error))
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

  for (guint column = 0; column < ll_sample_width (reading); column++)
    {
      const char *heading = ll_table_heading (reading->table, column);

      if (role_of (reading, column) != LL_ROLE_UNUSED)
        continue;
      if (has_header && *heading != '\0')
        ll_excerpt_list_add (unused, heading);
      else if (!has_header && column < LL_MAX_ROLES && ll_sample_survey (reading, column).filled > 0)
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
      if (!ll_number_parse (ll_sample_cell (reading, row, reading->columns[role]), &value)
          || value != floor (value))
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
    ll_links_head_row_names (reading);

  gboolean found = find_roles (reading, error);

  used->n_roles = MIN (ll_sample_width (reading), LL_MAX_ROLES);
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
