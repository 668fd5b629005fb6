#include "core/formats/ll-results-text.h"

#include "core/base/ll-csv.h"
#include "core/base/ll-number.h"
#include "core/formats/ll-json-writer.h"

#define TABLE_DIGITS 4

typedef void (*RowFunc) (const LlMethod *method, const GArray *at, const LlRow *row, gpointer data);

static void
for_each_row (const LlResults *results, gboolean detail, RowFunc func, gpointer data)
{
  for (guint e = 0; e < results->entries->len; e++)
    {
      const LlEntry *entry = ll_entry_at (results->entries, e);
      g_autoptr (GArray) at = ll_sweeps_settings_at (results->sweeps, entry->point);

      for (guint i = 0; !entry->stale && i < entry->block->rows->len; i++)
        if (detail || g_str_equal (ll_block_row (entry->block, i)->item, "all"))
          func (entry->block->method, at, ll_block_row (entry->block, i), data);
    }
}

static void
write_json_row (const LlMethod *method, const GArray *at, const LlRow *row, gpointer data)
{
  LlJsonWriter *writer = data;

  ll_json_open (writer, NULL, '{', FALSE);
  ll_json_write_text (writer, "method", method->name);
  ll_json_open (writer, "at", '{', FALSE);
  for (guint s = 0; s < at->len; s++)
    {
      const LlSetting *setting = &g_array_index (at, LlSetting, s);

      if (setting->key->kind == LL_KEY_CHOICE)
        ll_json_write_text (writer, setting->key->name, setting->key->choices[(guint) setting->value].name);
      else
        ll_json_write_number (writer, setting->key->name, setting->value);
    }
  ll_json_close (writer);
  ll_json_write_text (writer, "item", row->item);
  ll_json_write_text (writer, "metric", row->metric);
  ll_json_write_number (writer, "value", row->value);
  ll_json_write_number (writer, "low", row->low);
  ll_json_write_number (writer, "high", row->high);
  ll_json_close (writer);
}

char *
ll_results_to_json (const LlResults *results, gboolean detail)
{
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', TRUE);
  ll_json_open (&writer, "rows", '[', TRUE);
  for_each_row (results, detail, write_json_row, &writer);
  ll_json_close (&writer);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

static void
write_csv_row (const LlMethod *method, const GArray *at, const LlRow *row, gpointer data)
{
  GString *out = data;
  const double numbers[] = { row->value, row->low, row->high };

  g_string_append_printf (out, "%s,", method->name);
  for (guint s = 0; s < at->len; s++)
    {
      g_autofree char *value = ll_setting_to_text (&g_array_index (at, LlSetting, s));

      g_string_append_printf (out, "%s,", value);
    }
  ll_csv_append_text (out, row->item);
  ll_csv_append_text (g_string_append_c (out, ','), row->metric);
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    g_string_append (g_string_append_c (out, ','), isnan (numbers[i]) ? "" : ll_number (numbers[i]).text);
  g_string_append_c (out, '\n');
}

char *
ll_results_to_csv (const LlResults *results, gboolean detail)
{
  g_autoptr (GArray) at = ll_sweeps_settings_at (results->sweeps, 0);
  GString *out = g_string_new ("method,");

  for (guint s = 0; s < at->len; s++)
    g_string_append_printf (out, "%s,", g_array_index (at, LlSetting, s).key->name);
  g_string_append (out, "item,metric,value,low,high\n");
  for_each_row (results, detail, write_csv_row, out);
  return g_string_free (out, FALSE);
}

/* Control characters in an id would move the terminal's cursor. */
static char *
printable (const char *text)
{
  char *copy = g_strdup (text);

  for (char *c = copy; *c != '\0'; c++)
    if (g_ascii_iscntrl (*c))
      *c = ' ';
  return copy;
}

static void
add_table_row (const LlMethod *method, const GArray *at, const LlRow *row, gpointer data)
{
  GPtrArray *cells = data;

  g_ptr_array_add (cells, g_strdup (method->name));
  for (guint s = 0; s < at->len; s++)
    g_ptr_array_add (cells, ll_setting_to_text (&g_array_index (at, LlSetting, s)));
  g_ptr_array_add (cells, printable (row->item));
  g_ptr_array_add (cells, printable (row->metric));
  if (row->value == 0 && row->high > 0)
    {
      g_ptr_array_add (cells, g_strdup (_ ("none seen")));
      g_ptr_array_add (cells, g_strdup_printf (_ ("below %s"), ll_number_rounded (row->high, 2).text));
      return;
    }
  g_ptr_array_add (cells, g_strdup (ll_number_rounded (row->value, TABLE_DIGITS).text));
  g_ptr_array_add (cells,
                   isnan (row->low)
                       ? g_strdup ("")
                       : g_strdup_printf (_ ("%s to %s"), ll_number_rounded (row->low, TABLE_DIGITS).text,
                                          ll_number_rounded (row->high, TABLE_DIGITS).text));
}

static char *
align_cells (const GPtrArray *cells, guint n_columns)
{
  g_autofree glong *widths = g_new0 (glong, n_columns);
  GString *out = g_string_new (NULL);
  glong padding = 0;

  for (guint i = 0; i < cells->len; i++)
    widths[i % n_columns] = MAX (widths[i % n_columns], g_utf8_strlen (cells->pdata[i], -1));
  for (guint i = 0; i < cells->len; i++)
    {
      const char *cell = cells->pdata[i];

      if (cell[0] != '\0')
        g_string_append_printf (out, "%*s%s", (int) padding, "", cell);
      padding = widths[i % n_columns] - g_utf8_strlen (cell, -1) + 2;
      if ((i + 1) % n_columns == 0)
        {
          g_string_append_c (out, '\n');
          padding = 0;
        }
    }
  return g_string_free (out, FALSE);
}

char *
ll_results_to_table (const LlResults *results, gboolean detail)
{
  g_autoptr (GArray) at = ll_sweeps_settings_at (results->sweeps, 0);
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  gboolean simulated = FALSE;

  for (guint e = 0; e < results->entries->len; e++)
    simulated |= ll_entry_at (results->entries, e)->block->method->simulator != NULL;

  g_ptr_array_add (cells, g_strdup ("method"));
  for (guint s = 0; s < at->len; s++)
    g_ptr_array_add (cells, g_strdup (g_array_index (at, LlSetting, s).key->name));
  g_ptr_array_add (cells, g_strdup ("item"));
  g_ptr_array_add (cells, g_strdup ("metric"));
  g_ptr_array_add (cells, g_strdup ("value"));
  g_ptr_array_add (cells, g_strdup (simulated ? _ ("95% interval") : ""));

  guint n_columns = cells->len;

  for_each_row (results, detail, add_table_row, cells);
  return align_cells (cells, n_columns);
}
