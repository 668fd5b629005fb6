#include "core/base/ll-text-table.h"

#include "core/base/ll-csv.h"

#define COLUMN_GAP 2

LlTextTable *
ll_text_table_new (guint n_columns)
{
  LlTextTable *table = g_new (LlTextTable, 1);

  *table = (LlTextTable){ n_columns, g_ptr_array_new_with_free_func (g_free) };
  return table;
}

void
ll_text_table_free (LlTextTable *table)
{
  g_ptr_array_unref (table->cells);
  g_free (table);
}

/* In a terminal's cells. */
static int
width_of (const char *text)
{
  int width = 0;

  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar letter = g_utf8_get_char (text);

      width += g_unichar_iszerowidth (letter) ? 0 : 1 + g_unichar_iswide (letter);
    }
  return width;
}

char *
ll_text_table_to_text (const LlTextTable *table)
{
  g_autofree int *widths = g_new0 (int, table->n_columns);
  GString *out = g_string_new (NULL);
  int padding = 0;

  for (guint i = 0; i < table->cells->len; i++)
    widths[i % table->n_columns] = MAX (widths[i % table->n_columns], width_of (table->cells->pdata[i]));
  for (guint i = 0; i < table->cells->len; i++)
    {
      const char *cell = table->cells->pdata[i];

      if (cell[0] != '\0')
        {
          g_string_append_printf (out, "%*s%s", padding, "", cell);
          padding = 0;
        }
      padding += widths[i % table->n_columns] - width_of (cell) + COLUMN_GAP;
      if ((i + 1) % table->n_columns == 0)
        {
          g_string_append_c (out, '\n');
          padding = 0;
        }
    }
  return g_string_free (out, FALSE);
}

char *
ll_text_table_to_csv (const LlTextTable *table, char separator)
{
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < table->cells->len; i++)
    {
      ll_csv_append_text (out, table->cells->pdata[i]);
      g_string_append_c (out, (i + 1) % table->n_columns == 0 ? '\n' : separator);
    }
  return g_string_free (out, FALSE);
}
