#include "core/formats/import/tables/ll-table-reading.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-attributes.h"

#include <string.h>

void
ll_reading_doubt (LlTableReading *reading, LlDoubt doubt)
{
  const LlTableChoices *wanted = reading->wanted;
  LlDoubt settled = 0;

  if (wanted->shape != LL_SHAPE_UNSTATED)
    settled |= LL_DOUBT_SHAPE;
  if (wanted->first_line > 0)
    settled |= LL_DOUBT_FIRST_LINE;
  if (wanted->n_roles > 0)
    settled |= LL_DOUBT_COLUMNS | LL_DOUBT_CELLS | LL_DOUBT_LENGTH;
  if (wanted->unit != LL_UNIT_UNSTATED)
    settled |= LL_DOUBT_UNIT | LL_DOUBT_CELLS;
  if (wanted->listing != LL_LISTING_UNSTATED)
    settled |= LL_DOUBT_LISTING;
  reading->report->doubts |= doubt & ~settled;
}

const char *
ll_reading_node (LlTableReading *reading, const char *name, GError **error)
{
  LlNumberText whole;
  double value;

  name = ll_cell_without_guard (name);
  if (reading->ends_are_whole && strchr (name, '.') != NULL && ll_number_parse (name, &value)
      && value == floor (value))
    {
      whole = ll_number (value);
      name = whole.text;
    }

  g_autofree char *folded = ll_name_fold (name);
  const char *id = g_hash_table_lookup (reading->ids, folded);

  if (*folded == '\0')
    {
      ll_bad_input (error, _ ("A link needs both a source and a target."));
      return NULL;
    }
  if (id != NULL)
    {
      g_autofree char *spelling = ll_name_clean (name);

      if (!reading->merged_names && strcmp (spelling, id) != 0)
        {
          reading->merged_names = TRUE;
          ll_notices_add (
              reading->builder->notices, NULL,
              _ ("Names that differ only in letter case, such as “%s” and “%s”, became one node."),
              ll_excerpt (id).text, ll_excerpt (spelling).text);
        }
      return id;
    }

  guint index = ll_builder_declare_node (reading->builder, name, error);

  if (index == LL_NONE)
    return NULL;
  id = ll_builder_node (reading->builder, index)->node.id;
  g_hash_table_insert (reading->ids, g_steal_pointer (&folded), (gpointer) id);
  return id;
}

gboolean
ll_reading_set_length (LlTableReading *reading, const char *cell, LlLengthUnit unit, LlRawEdge *edge,
                       GError **error)
{
  if (ll_is_blank (cell))
    return TRUE;

  g_autofree char *text = ll_length_without_unit (cell, &unit);
  double length;

  if (!ll_table_read_number (reading->table, text, &length, reading->builder->notices, error))
    return FALSE;
  length = ll_length_in_km (length, unit);
  if (!(length >= 0 && length <= LL_MAX_LENGTH_KM))
    return ll_bad_input (error, _ ("The length is “%s”, but must be a number from 0 to %s km."),
                         ll_excerpt (cell).text, ll_number (LL_MAX_LENGTH_KM).text);
  if (unit == LL_UNIT_UNSTATED)
    ll_reading_doubt (reading, LL_DOUBT_UNIT);
  *(unit == LL_UNIT_UNSTATED ? &edge->bare_length : &edge->length_km) = length;
  return TRUE;
}

gboolean
ll_reading_set_fibres (LlTableReading *reading, const char *cell, LlRawEdge *edge, GError **error)
{
  double fibres;

  return *cell == '\0'
         || (ll_table_read_number (reading->table, cell, &fibres, reading->builder->notices, error)
             && ll_attribute_set_on_edge (edge, LL_ATTRIBUTE_FIBRES,
                                          isnan (fibres) ? cell : ll_number (fibres).text, error));
}

static void
free_row (gpointer data)
{
  LlTableRow *row = data;

  g_ptr_array_unref (row->cells);
  g_free (row);
}

GPtrArray *
ll_rows_take (LlTable *table, LlTablePlace place, guint count)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func (free_row);

  ll_table_seek (table, place);
  while (rows->len < count && ll_table_next (table))
    g_ptr_array_add (rows,
                     g_memdup2 (&(LlTableRow){ table->row.line, ll_table_copy_row (table, LL_MAX_ROLES) },
                                sizeof (LlTableRow)));
  return rows;
}

const char *
ll_sample_cell (const LlTableReading *reading, guint row, guint column)
{
  const GPtrArray *cells = ((const LlTableRow *) reading->sample->pdata[row])->cells;

  return column < cells->len ? cells->pdata[column] : "";
}

guint
ll_sample_width (const LlTableReading *reading)
{
  guint width = reading->table->headings != NULL ? reading->table->headings->len : 0;

  for (guint row = 0; row < reading->sample->len; row++)
    width = MAX (width, ((const LlTableRow *) reading->sample->pdata[row])->cells->len);
  return width;
}

LlColumnContent
ll_sample_survey (const LlTableReading *reading, guint column)
{
  g_autoptr (GHashTable) values = g_hash_table_new (g_str_hash, g_str_equal);
  LlColumnContent content = { .counts_up = reading->sample->len > 2, .is_all_ones = TRUE };
  double first = ll_typed_number (reading->sample->len > 0 ? ll_sample_cell (reading, 0, column) : "").value;

  for (guint row = 0; row < reading->sample->len; row++)
    {
      const char *cell = ll_sample_cell (reading, row, column);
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

gboolean
ll_is_number (const char *text)
{
  return !isnan (ll_typed_number (text).value);
}

gboolean
ll_parse_count (const char *text, guint *count)
{
  guint64 value;

  if (!g_ascii_isdigit (*text) || !g_ascii_string_to_unsigned (text, 10, 0, G_MAXINT, &value, NULL))
    return FALSE;
  *count = value;
  return TRUE;
}
