#include "core/formats/ll-results-text.h"

#include "core/base/ll-csv.h"
#include "core/base/ll-number.h"
#include "core/study/ll-item-names.h"

#define TABLE_DIGITS 4

/* What a format writes to, with what it needs to know of the rows. */
typedef struct
{
  const LlRowSource *source;
  gpointer out;
  LlItems *items;         /* NULL unless the rows are named */
  LlItemNames *own_names; /* NULL unless the model's own items are named too */
} Target;

static void
write_rows (const LlRowSource *source, LlRowFunc write_row, gpointer out)
{
  g_autoptr (LlItems) items = source->named_by != NULL ? ll_items_new (source->named_by) : NULL;
  g_autoptr (LlItemNames) own_names = source->study != NULL ? ll_item_names_new (source->study) : NULL;

  source->for_each (source->rows, write_row, &(Target){ source, out, items, own_names });
}

char *
ll_item_by_labels (const LlItems *items, const LlNetwork *network, const char *item)
{
  LlItem ends = ll_items_parse (items, item);

  if (ends.type != LL_ITEM_ROUTE && ends.type != LL_ITEM_LINK)
    return g_strdup (item);
  return g_strconcat (ll_node_name (ll_network_node (network, ends.source)), " → ",
                      ll_node_name (ll_network_node (network, ends.target)), NULL);
}

/* NULL unless the rows are named. */
static char *
name_item (const Target *target, const char *item)
{
  if (target->own_names != NULL && ll_item_type (item) == LL_ITEM_OWN)
    return ll_item_names_relabel (target->own_names, item);
  return target->items != NULL ? ll_item_by_labels (target->items, target->source->named_by, item) : NULL;
}

void
ll_row_place_write_json (LlJsonWriter *writer, const LlRowSource *source, const LlRowPlace *place)
{
  const GArray *at = place->settings;

  ll_json_write_text (writer, "method", place->method->name);
  ll_json_open (writer, "at", '{', FALSE);
  for (guint s = 0; s < at->len; s++)
    {
      const LlSetting *setting = &g_array_index (at, LlSetting, s);

      if (setting->key->kind == LL_KEY_CHOICE)
        ll_json_write_text (writer, setting->key->name, setting->key->choices[(guint) setting->value].name);
      else
        ll_json_write_number (writer, setting->key->name, setting->value);
    }
  for (guint i = 0; i < source->n_labels; i++)
    ll_json_write_text (writer, source->label_names[i], place->labels[i]);
  ll_json_close (writer);
}

static void
write_json_row (const LlRowPlace *place, const LlRow *row, gpointer data)
{
  const Target *target = data;
  LlJsonWriter *writer = target->out;
  g_autofree char *name = name_item (target, row->item);

  ll_json_open (writer, NULL, '{', FALSE);
  ll_row_place_write_json (writer, target->source, place);
  ll_json_write_text (writer, "item", row->item);
  ll_json_write_text (writer, "name", name);
  ll_json_write_text (writer, "metric", row->metric);
  ll_json_write_number (writer, "value", row->value);
  ll_json_write_number (writer, "low", row->low);
  ll_json_write_number (writer, "high", row->high);
  ll_json_write_text (writer, "by", ll_means[place->by].name);
  ll_json_close (writer);
}

void
ll_rows_write_json (LlJsonWriter *writer, const char *name, const LlRowSource *source)
{
  ll_json_open (writer, name, '[', TRUE);
  write_rows (source, write_json_row, writer);
  ll_json_close (writer);
}

char *
ll_rows_to_json (const LlRowSource *source)
{
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', TRUE);
  ll_rows_write_json (&writer, "rows", source);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

static void
write_csv_row (const LlRowPlace *place, const LlRow *row, gpointer data)
{
  const Target *target = data;
  const GArray *at = place->settings;
  GString *out = target->out;
  const double numbers[] = { row->value, row->low, row->high };
  g_autofree char *name = name_item (target, row->item);

  g_string_append_printf (out, "%s,", place->method->name);
  for (guint s = 0; s < at->len; s++)
    {
      g_autofree char *value = ll_setting_to_text (&g_array_index (at, LlSetting, s));

      g_string_append_printf (out, "%s,", value);
    }
  for (guint i = 0; i < target->source->n_labels; i++)
    {
      ll_csv_append_text (out, place->labels[i]);
      g_string_append_c (out, ',');
    }
  ll_csv_append_text (out, row->item);
  if (name != NULL)
    ll_csv_append_text (g_string_append_c (out, ','), name);
  ll_csv_append_text (g_string_append_c (out, ','), row->metric);
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    g_string_append (g_string_append_c (out, ','), isnan (numbers[i]) ? "" : ll_number (numbers[i]).text);
  if (target->source->with_means)
    g_string_append_printf (out, ",%s", place->by != LL_BY_METHOD ? ll_means[place->by].name : "");
  g_string_append_c (out, '\n');
}

char *
ll_rows_to_csv (const LlRowSource *source)
{
  g_autoptr (GArray) at = ll_sweeps_settings_at (source->sweeps, 0);
  GString *out = g_string_new ("method,");

  for (guint s = 0; s < at->len; s++)
    g_string_append_printf (out, "%s,", g_array_index (at, LlSetting, s).key->name);
  for (guint i = 0; i < source->n_labels; i++)
    g_string_append_printf (out, "%s,", source->label_names[i]);
  g_string_append_printf (out, "item%s,metric,value,low,high%s\n", source->named_by != NULL ? ",name" : "",
                          source->with_means ? ",by" : "");
  write_rows (source, write_csv_row, out);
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
add_number_cells (GPtrArray *cells, const LlRow *row)
{
  if (row->value == 0 && row->high > 0 && !(row->low < 0))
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

static void
add_table_row (const LlRowPlace *place, const LlRow *row, gpointer data)
{
  const Target *target = data;
  const GArray *at = place->settings;
  GPtrArray *cells = target->out;
  g_autofree char *name = name_item (target, row->item);

  g_ptr_array_add (cells, g_strdup (place->method->name));
  for (guint s = 0; s < at->len; s++)
    g_ptr_array_add (cells, ll_setting_to_text (&g_array_index (at, LlSetting, s)));
  for (guint i = 0; i < target->source->n_labels; i++)
    g_ptr_array_add (cells, printable (place->labels[i]));
  g_ptr_array_add (cells, printable (row->item));
  g_ptr_array_add (cells, printable (row->metric));
  add_number_cells (cells, row);
  if (target->source->with_means)
    g_ptr_array_add (cells, g_strdup (place->by != LL_BY_METHOD ? ll_means[place->by].name : ""));
  if (name != NULL)
    g_ptr_array_add (cells, printable (name));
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
      padding = (cell[0] == '\0' ? padding : 0) + widths[i % n_columns] - g_utf8_strlen (cell, -1) + 2;
      if ((i + 1) % n_columns == 0)
        {
          g_string_append_c (out, '\n');
          padding = 0;
        }
    }
  return g_string_free (out, FALSE);
}

char *
ll_rows_to_table (const LlRowSource *source)
{
  g_autoptr (GArray) at = ll_sweeps_settings_at (source->sweeps, 0);
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (cells, g_strdup ("method"));
  for (guint s = 0; s < at->len; s++)
    g_ptr_array_add (cells, g_strdup (g_array_index (at, LlSetting, s).key->name));
  for (guint i = 0; i < source->n_labels; i++)
    g_ptr_array_add (cells, g_strdup (source->label_names[i]));
  g_ptr_array_add (cells, g_strdup ("item"));
  g_ptr_array_add (cells, g_strdup ("metric"));
  g_ptr_array_add (cells, g_strdup ("value"));
  g_ptr_array_add (cells, g_strdup (source->simulated ? _ ("95% interval") : ""));
  if (source->with_means)
    g_ptr_array_add (cells, g_strdup ("by"));

  /* Last, since names hold spaces, and a script may count the columns. */
  if (source->named_by != NULL)
    g_ptr_array_add (cells, g_strdup ("name"));

  guint n_columns = cells->len;

  write_rows (source, add_table_row, cells);
  return align_cells (cells, n_columns);
}

static void
for_each_result (const LlResults *results, gboolean detail, LlRowFunc func, gpointer data)
{
  for (guint e = 0; e < results->entries->len; e++)
    {
      const LlEntry *entry = ll_entry_at (results->entries, e);
      g_autoptr (GArray) at = ll_sweeps_settings_at (results->sweeps, entry->point);

      for (guint i = 0; !entry->stale && i < entry->block->rows->len; i++)
        if (detail || ll_item_type (ll_block_row (entry->block, i)->item) == LL_ITEM_ALL)
          func (&(LlRowPlace){ entry->block->method, at, .by = entry->block->by },
                ll_block_row (entry->block, i), data);
    }
}

static void
for_each_total (gconstpointer results, LlRowFunc func, gpointer data)
{
  for_each_result (results, FALSE, func, data);
}

static void
for_each_item (gconstpointer results, LlRowFunc func, gpointer data)
{
  for_each_result (results, TRUE, func, data);
}

LlRowSource
ll_results_as_rows (const LlResults *results, gboolean detail)
{
  LlRowSource source = { detail ? for_each_item : for_each_total, results, results->sweeps,
                         .with_means = ll_results_have_kind (results, LL_METHOD_AUTO) };

  for (guint e = 0; e < results->entries->len; e++)
    source.simulated |= ll_method_has_interval (ll_entry_at (results->entries, e)->block->method);
  return source;
}

void
ll_rows_name_by (LlRowSource *source, const LlStudy *study)
{
  source->named_by = study->network;
  source->study = study;
}

char *
ll_results_to_json (const LlResults *results, gboolean detail)
{
  LlRowSource source = ll_results_as_rows (results, detail);

  return ll_rows_to_json (&source);
}

char *
ll_results_to_csv (const LlResults *results, gboolean detail)
{
  LlRowSource source = ll_results_as_rows (results, detail);

  return ll_rows_to_csv (&source);
}

char *
ll_results_to_table (const LlResults *results, gboolean detail)
{
  LlRowSource source = ll_results_as_rows (results, detail);

  return ll_rows_to_table (&source);
}
