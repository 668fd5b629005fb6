/* The table's cells as text, for the screen and for the clipboard. */
#include "core/answer/ll-answer.h"
#include "core/base/ll-csv.h"
#include "core/base/ll-direction.h"
#include "ui/figure/chart/ll-sweep-words.h"
#include "ui/results/ll-result-rows-private.h"

#define DIGITS 4
#define SHARE_DIGITS 2
#define RATIO_DIGITS 3

static char *
comparison_text (LlComparison comparison, LlColumnKind kind)
{
  if (isnan (kind == LL_COLUMN_RATIO ? comparison.ratio : comparison.side))
    return g_strdup ("");
  if (kind == LL_COLUMN_RATIO)
    return g_strdup (ll_value_text (comparison.ratio, RATIO_DIGITS, LL_MARK_USERS).text);
  return g_strdup (comparison.side == 0  ? _ ("Yes")
                   : comparison.side < 0 ? _ ("No, below")
                                         : _ ("No, above"));
}

static char *
number_text (const LlRow *row, LlColumnKind kind)
{
  if (row == NULL || (kind == LL_COLUMN_INTERVAL && !(row->high > row->low)))
    return g_strdup ("");
  if (kind == LL_COLUMN_INTERVAL)
    {
      int digits = ll_interval_digits (row->value, row->low, row->high);

      /* Translators: the ends of an interval. */
      return g_strdup_printf (_ ("%s to %s"), ll_value_text (row->low, digits, LL_MARK_USERS).text,
                              ll_value_text (row->high, digits, LL_MARK_USERS).text);
    }
  if (row->value == 0 && row->high > 0)
    return ll_estimate_text (row->value, row->low, row->high, LL_MARK_USERS);
  return g_strdup (ll_value_text (row->value, DIGITS, LL_MARK_USERS).text);
}

static char *
share_text (const LlRow *row, LlColumnKind kind)
{
  /* A wide interval leaves no meaning in a third digit. */
  int digits = row->high - row->low > row->value / 20 ? SHARE_DIGITS : SHARE_DIGITS + 1;

  if (kind == LL_COLUMN_INTERVAL)
    return row->high > row->low
               ? g_strdup_printf (_ ("%s to %s"), ll_share_text (row->low, digits, LL_MARK_USERS).text,
                                  ll_share_text (row->high, digits, LL_MARK_USERS).text)
               : g_strdup ("");
  if (row->value == 0 && row->high > 0)
    return g_strconcat ("< ", ll_share_text (row->high, digits, LL_MARK_USERS).text, NULL);
  return g_strdup (ll_share_text (row->value, digits, LL_MARK_USERS).text);
}

static gboolean
is_share (const LlResultRows *rows, const LlRow *row)
{
  const LlMetric *metric =
      rows->per_cent && row != NULL ? ll_model_find_metric (rows->study->model, row->metric) : NULL;

  return metric != NULL && metric->role != LL_METRIC_OTHER;
}

/* In a table of routes or of links, the ends are name enough. */
static char *
item_text (const LlResultRows *rows, const char *name)
{
  const LlNetwork *network = rows->study->network;
  LlItem item = ll_items_parse (rows->items, name);

  if ((rows->scope != LL_ROWS_WORST && rows->scope != LL_ROWS_LINKS) || item.type == LL_ITEM_OWN)
    return ll_item_names_describe (rows->names, name);
  return ll_keep_left_to_right (g_strdup_printf ("%s → %s",
                                                 ll_node_name (ll_network_node (network, item.source)),
                                                 ll_node_name (ll_network_node (network, item.target))));
}

char *
ll_result_line_text (const LlResultRows *rows, guint index, const LlColumn *column)
{
  const Line *line = line_at (rows, index);
  const GPtrArray *sweeps = rows->results->sweeps;

  if (column->kind == LL_COLUMN_SWEEP)
    return ll_sweep_step_label (g_ptr_array_index (sweeps, column->index),
                                ll_sweeps_step_at (sweeps, line->point, column->index), LL_MARK_USERS);
  if (column->kind == LL_COLUMN_ITEM)
    return item_text (rows, line->row->item);
  if (column->kind == LL_COLUMN_METRIC)
    return ll_metric_title (rows->study->model, line->row->metric);
  if (column->kind == LL_COLUMN_RATIO || column->kind == LL_COLUMN_VERDICT)
    return comparison_text (ll_result_line_compare (rows, index, column->index), column->kind);

  const LlRow *cell = cell_at (rows, index, column->index);
  g_autofree char *text = (is_share (rows, cell) ? share_text : number_text) (cell, column->kind);

  if (column->kind == LL_COLUMN_VALUE && cell != NULL && cell->low == 0 && cell->value > 0
      && entry_at (rows, line->point, column->index)->block->by == LL_BY_ANALYSIS)
    return g_strconcat ("≈ ", text, NULL);
  return g_steal_pointer (&text);
}

char *
ll_result_rows_text (const LlResultRows *rows, guint position, const LlColumn *column)
{
  return ll_result_line_text (rows, g_array_index (rows->order, guint, position), column);
}

const LlEntry *
ll_result_rows_entry (const LlResultRows *rows, guint position, const LlColumn *column)
{
  if (!holds_numbers (column))
    return NULL;
  if (column->kind == LL_COLUMN_RATIO || column->kind == LL_COLUMN_VERDICT)
    return entry_at (rows, 0, rows->simulation);
  return entry_at (rows, line_at (rows, g_array_index (rows->order, guint, position))->point, column->index);
}

/* Takes @words. */
static void
append_words (GString *out, char *words)
{
  ll_csv_append_text (out, g_strdelimit (words, "\t\r\n", ' '));
  g_string_append_c (out, '\t');
  g_free (words);
}

static void
append_number (GString *out, double value, const LlEntry *entry)
{
  if (!isnan (value))
    g_string_append (out, entry->stale ? _ ("out of date")
                                       : ll_number_with_mark (ll_number (value), LL_MARK_USERS).text);
  g_string_append_c (out, '\t');
}

static void
append_cell (GString *out, const LlResultRows *rows, guint position, const LlColumn *column)
{
  static const LlRow none = { .value = NAN, .low = NAN, .high = NAN };
  const LlEntry *entry = ll_result_rows_entry (rows, position, column);
  const LlRow *row = holds_numbers (column)
                         ? cell_at (rows, g_array_index (rows->order, guint, position), column->index)
                         : NULL;

  if (row == NULL)
    row = &none;
  if (column->kind == LL_COLUMN_VALUE)
    append_number (out, row->value, entry);
  else if (column->kind == LL_COLUMN_INTERVAL)
    {
      append_number (out, row->low, entry);
      append_number (out, row->high, entry);
    }
  else if (column->kind == LL_COLUMN_SWEEP || column->kind == LL_COLUMN_RATIO)
    {
      /* Our own text, whose decimal comma must not be quoted. */
      g_autofree char *step = ll_result_rows_text (rows, position, column);

      g_string_append_c (g_string_append (out, step), '\t');
    }
  else
    append_words (out, ll_result_rows_text (rows, position, column));
}

char *
ll_result_rows_to_text (const LlResultRows *rows, const GArray *positions)
{
  GString *out = g_string_new (NULL);

  if (rows->columns->len == 0)
    return g_string_free (out, FALSE);

  for (guint i = 0; i < rows->columns->len; i++)
    {
      const LlColumn *column = ll_result_rows_column (rows, i);

      append_words (out, g_strdup (column->kind == LL_COLUMN_INTERVAL ? _ ("Interval from") : column->title));
      if (column->kind == LL_COLUMN_INTERVAL)
        append_words (out, g_strdup (_ ("Interval to")));
    }
  out->str[out->len - 1] = '\n';

  for (guint i = 0; i < positions->len; i++)
    {
      for (guint j = 0; j < rows->columns->len; j++)
        append_cell (out, rows, g_array_index (positions, guint, i), ll_result_rows_column (rows, j));
      out->str[out->len - 1] = '\n';
    }
  return g_string_free (out, FALSE);
}
