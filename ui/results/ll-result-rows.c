#include "ui/results/ll-result-rows-private.h"

#include "core/answer/ll-answer.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-sweep-words.h"
#include "ui/results/ll-word-filter.h"

void
ll_row_query_clear (LlRowQuery *query)
{
  g_clear_pointer (&query->filter, g_free);
  g_clear_pointer (&query->sort_by, g_free);
}

/* `auto` comes first. A preview is left out. */
static void
list_methods (LlResultRows *rows, const GArray *entries)
{
  g_autoptr (GPtrArray) chosen = ll_results_list_methods (rows->results, rows->study);
  const LlEntry *reference = NULL;

  for (guint i = 0; i < entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (entries, i);
      const LlMethod *method = entry->block->method;

      if (entry->block->rows->len == 0
          || (ll_method_is_quick (method) && !g_ptr_array_find (chosen, method, NULL)))
        continue;
      if (!g_ptr_array_find (rows->methods, method, NULL))
        g_ptr_array_insert (rows->methods, method->kind == LL_METHOD_AUTO ? 0 : -1, (gpointer) method);
      if (ll_method_has_interval (method))
        reference = ll_answer_prefer (reference, entry);
    }
  if (reference != NULL)
    g_ptr_array_find (rows->methods, reference->block->method, &rows->simulation);
}

static void
index_entries (LlResultRows *rows, const GArray *entries, guint n_points)
{
  guint method;

  list_methods (rows, entries);
  rows->entries = g_new0 (const LlEntry *, n_points * rows->methods->len + 1);
  for (guint i = 0; i < entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (entries, i);

      if (g_ptr_array_find (rows->methods, entry->block->method, &method))
        rows->entries[(n_points > 1 ? entry->point : 0) * rows->methods->len + method] = entry;
    }
}

static guint
row_hash (gconstpointer row)
{
  return g_str_hash (((const LlRow *) row)->item) * 31 + g_str_hash (((const LlRow *) row)->metric);
}

static gboolean
row_equal (gconstpointer a, gconstpointer b)
{
  const LlRow *first = a, *second = b;

  return g_str_equal (first->item, second->item) && g_str_equal (first->metric, second->metric);
}

/* Methods mostly list their rows alike, so @guess spares the lookup. */
static guint
find_line (LlResultRows *rows, GHashTable *known, const LlRow *row, guint point, guint guess)
{
  gpointer line;

  if (guess < rows->lines->len && row_equal (line_at (rows, guess)->row, row))
    return guess;
  if (g_hash_table_lookup_extended (known, row, NULL, &line))
    return GPOINTER_TO_UINT (line);

  g_hash_table_insert (known, (gpointer) row, GUINT_TO_POINTER (rows->lines->len));
  g_array_append_val (rows->lines, ((Line){ row, point }));
  g_ptr_array_set_size (rows->cells, (int) (rows->lines->len * rows->methods->len));
  return rows->lines->len - 1;
}

/* Beside a sweep's chart, the table has that chart's numbers; beside another, those of `all`. */
static gboolean
belongs_to_sweep (const LlRow *row, const LlChartPreset *preset, const char *items, GStrv metrics)
{
  if (preset->kind != LL_CHART_SWEEP)
    return ll_item_type (row->item) == LL_ITEM_ALL;
  return g_strv_contains ((const char *const *) metrics, row->metric)
         && (strchr (items, '*') != NULL ? g_pattern_match_simple (items, row->item)
                                         : g_str_equal (items, row->item));
}

/* LL_ROWS_WORST or LL_ROWS_LINKS if @row belongs there, and else LL_ROWS_ITEMS. */
static LlRowScope
find_ranking (const LlModel *model, const LlRow *row)
{
  const LlMetric *utilization = ll_model_metric_in_role (model, LL_METRIC_UTILIZATION);
  LlItemType type = ll_item_type (row->item);

  if (type == LL_ITEM_LINK)
    return utilization != NULL && g_str_equal (row->metric, utilization->name) ? LL_ROWS_LINKS
                                                                               : LL_ROWS_ITEMS;
  return type != LL_ITEM_ALL && g_str_equal (row->metric, model->metrics[0].name) ? LL_ROWS_WORST
                                                                                  : LL_ROWS_ITEMS;
}

static gboolean
is_ranking (LlRowScope scope)
{
  return scope == LL_ROWS_WORST || scope == LL_ROWS_LINKS;
}

static void
find_offers (LlResultRows *rows)
{
  const GArray *own = ll_results_at_own_values (rows->results);
  g_autoptr (GPtrArray) chosen = ll_results_list_methods (rows->results, rows->study);

  rows->offered = (rows->results->sweeps->len > 0) << LL_ROWS_SWEEP;
  for (guint i = 0; i < chosen->len; i++)
    rows->offered |= !ll_method_has_interval (chosen->pdata[i]) << LL_ROWS_COMPARISON;
  for (guint i = 0; i < own->len; i++)
    for (guint j = 0; j < ll_entry_at (own, i)->block->rows->len; j++)
      {
        const LlRow *row = ll_block_row (ll_entry_at (own, i)->block, j);

        rows->offered |= 1 << find_ranking (rows->study->model, row);
        rows->have_routes |= ll_item_type (row->item) == LL_ITEM_ROUTE;
      }
}

static void
add_lines (LlResultRows *rows, guint point)
{
  const LlChartPreset *preset = ll_chart_preset_for (rows->study);
  const char *items = ll_chart_items_for (rows->study);
  g_auto (GStrv) metrics = g_strsplit (ll_chart_metrics_for (rows->study), ",", -1);
  g_autoptr (GHashTable) known = g_hash_table_new (row_hash, row_equal);
  guint first = rows->lines->len;

  for (guint method = 0; method < rows->methods->len; method++)
    {
      const LlEntry *entry = entry_at (rows, point, method);
      guint guess = first;

      for (guint i = 0; entry != NULL && i < entry->block->rows->len; i++)
        {
          const LlRow *row = ll_block_row (entry->block, i);
          guint line;

          if (rows->scope == LL_ROWS_SWEEP
                  ? !belongs_to_sweep (row, preset, items, metrics)
                  : is_ranking (rows->scope) && find_ranking (rows->study->model, row) != rows->scope)
            continue;
          line = find_line (rows, known, row, point, guess);
          rows->cells->pdata[line * rows->methods->len + method] = (gpointer) row;
          guess = line + 1;
        }
    }
}

static void
column_clear (gpointer data)
{
  LlColumn *column = data;

  g_free (column->id);
  g_free (column->title);
}

/* Takes @id and @title. */
static void
add_column (LlResultRows *rows, LlColumnKind kind, guint index, char *id, char *title)
{
  g_array_append_val (rows->columns, ((LlColumn){ kind, index, id, title }));
}

static void
add_sweep_column (LlResultRows *rows, guint index)
{
  const LlSweep *sweep = g_ptr_array_index (rows->results->sweeps, index);

  add_column (rows, LL_COLUMN_SWEEP, index, g_strconcat ("sweep:", sweep->keys[0]->name, NULL),
              ll_sweep_title (sweep));
}

static void
add_method_columns (LlResultRows *rows, guint index, guint n_points)
{
  const LlMethod *method = g_ptr_array_index (rows->methods, index);
  const char *caveat = NULL, *title = _ (method->label);

  /* The answer alone needs no name. */
  if (rows->methods->len == 1 && method->kind == LL_METHOD_AUTO && is_ranking (rows->scope))
    title = rows->scope == LL_ROWS_LINKS ? _ ("In use") : _ ("Blocked");

  for (guint point = 0; point < n_points; point++)
    if (entry_at (rows, point, index) != NULL && entry_at (rows, point, index)->stale)
      caveat = _ ("(out of date)");
  add_column (rows, LL_COLUMN_VALUE, index, g_strconcat ("value:", method->name, NULL),
              g_strjoin (" ", title, caveat, NULL));
  if (ll_method_has_interval (method))
    /* xgettext:no-c-format */
    add_column (rows, LL_COLUMN_INTERVAL, index, g_strconcat ("interval:", method->name, NULL),
                g_strdup (_ ("95% interval")));
}

static void
add_comparison_columns (LlResultRows *rows, guint index)
{
  const LlMethod *method = g_ptr_array_index (rows->methods, index);

  /* Translators: headings; %s is a method. */
  add_column (rows, LL_COLUMN_RATIO, index, g_strconcat ("ratio:", method->name, NULL),
              g_strdup_printf (_ ("%s ÷ answer"), _ (method->label)));
  add_column (rows, LL_COLUMN_VERDICT, index, g_strconcat ("verdict:", method->name, NULL),
              g_strdup_printf (_ ("%s in interval"), _ (method->label)));
}

static void
add_columns (LlResultRows *rows, LlRowScope scope, guint n_points)
{
  gboolean only_blocking = TRUE, one_item = TRUE;
  guint n_sweeps = scope == LL_ROWS_SWEEP ? rows->results->sweeps->len : 0;

  for (guint i = 0; i < rows->lines->len; i++)
    {
      only_blocking &= g_str_equal (line_at (rows, i)->row->metric, rows->study->model->metrics[0].name);
      one_item &= g_str_equal (line_at (rows, i)->row->item, line_at (rows, 0)->row->item);
    }

  for (guint i = 0; i < n_sweeps; i++)
    add_sweep_column (rows, i);
  if (n_sweeps == 0 || !one_item)
    add_column (rows, LL_COLUMN_ITEM, 0, g_strdup ("item"),
                g_strdup (scope == LL_ROWS_LINKS   ? _ ("Busiest links")
                          : scope != LL_ROWS_WORST ? _ ("Item")
                          : rows->have_routes      ? _ ("Worst routes")
                                                   : _ ("Worst items")));
  if (!only_blocking && !is_ranking (scope))
    add_column (rows, LL_COLUMN_METRIC, 0, g_strdup ("metric"), g_strdup (_ ("Quantity")));
  for (guint i = 0; i < rows->methods->len && scope == LL_ROWS_COMPARISON && rows->simulation != LL_NONE; i++)
    if (!ll_method_has_interval (rows->methods->pdata[i]))
      add_comparison_columns (rows, i);
  for (guint i = 0; i < rows->methods->len; i++)
    add_method_columns (rows, i, n_points);
}

static gboolean
line_matches (const LlResultRows *rows, guint line, GStrv words)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; !holds_numbers (ll_result_rows_column (rows, i)); i++)
    {
      g_autofree char *text = ll_result_line_text (rows, line, ll_result_rows_column (rows, i));

      g_string_append_c (g_string_append (names, text), ' ');
    }
  return ll_word_filter_matches (words, names->str);
}

static void
filter_lines (LlResultRows *rows, const char *search, GCancellable *cancellable)
{
  g_auto (GStrv) words = ll_word_filter_new (search);

  for (guint line = 0; line < rows->lines->len && !g_cancellable_is_cancelled (cancellable); line++)
    if (words == NULL || line_matches (rows, line, words))
      g_array_append_val (rows->order, line);
}

typedef struct
{
  double number; /* NAN comes last either way */
  char *text;
  guint line;
} SortKey;

static SortKey
sort_key (const LlResultRows *rows, guint line, const LlColumn *column)
{
  const LlRow *cell = holds_numbers (column) ? cell_at (rows, line, column->index) : NULL;
  g_autofree char *text = NULL;

  if (column->kind == LL_COLUMN_RATIO || column->kind == LL_COLUMN_VERDICT)
    {
      LlComparison comparison = ll_result_line_compare (rows, line, column->index);

      return (SortKey){ column->kind == LL_COLUMN_RATIO ? comparison.ratio : comparison.side, NULL, line };
    }

  /* A ranking has no column's id. A route that saw too few calls to tell its blocking from 0 must not head
   * it. */
  if (column->id == NULL && cell != NULL && cell->low == 0)
    return (SortKey){ cell->value - 2, NULL, line };
  if (holds_numbers (column))
    return (SortKey){ cell == NULL                      ? NAN
                      : column->kind == LL_COLUMN_VALUE ? cell->value
                                                        : cell->high,
                      NULL, line };
  if (column->kind == LL_COLUMN_SWEEP)
    {
      const LlSweep *sweep = g_ptr_array_index (rows->results->sweeps, column->index);
      guint step = ll_sweeps_step_at (rows->results->sweeps, line_at (rows, line)->point, column->index);

      return (SortKey){ sweep->values[step * sweep->n_keys], NULL, line };
    }

  /* This collation puts "Node 9" before "Node 10". */
  text = ll_result_line_text (rows, line, column);
  return (SortKey){ 0, g_utf8_collate_key_for_filename (text, -1), line };
}

static void
sort_key_clear (gpointer key)
{
  g_free (((SortKey *) key)->text);
}

static int
compare_keys (gconstpointer a, gconstpointer b, gpointer descending)
{
  const SortKey *first = a, *second = b;
  int order = first->text != NULL ? strcmp (first->text, second->text)
                                  : (first->number > second->number) - (first->number < second->number);

  if (isnan (first->number) || isnan (second->number))
    return !isnan (second->number) - !isnan (first->number);
  return descending != NULL ? -order : order;
}

static void
sort_lines (LlResultRows *rows, const LlColumn *column, gboolean descending, GCancellable *cancellable)
{
  g_autoptr (GArray) keys = g_array_sized_new (FALSE, FALSE, sizeof (SortKey), rows->order->len);

  g_array_set_clear_func (keys, sort_key_clear);
  for (guint i = 0; i < rows->order->len; i++)
    {
      SortKey key = sort_key (rows, g_array_index (rows->order, guint, i), column);

      g_array_append_val (keys, key);
      if (g_cancellable_is_cancelled (cancellable))
        return;
    }
  g_array_sort_with_data (keys, compare_keys, GINT_TO_POINTER (descending));
  for (guint i = 0; i < keys->len; i++)
    g_array_index (rows->order, guint, i) = g_array_index (keys, SortKey, i).line;
}

static void
fill (LlResultRows *rows, const LlRowQuery *query, GCancellable *cancellable)
{
  const LlResults *results = rows->results;
  gboolean swept = query->scope == LL_ROWS_SWEEP && results->sweeps->len > 0;
  guint n_points = swept ? ll_sweeps_count_points (results->sweeps) : 1;
  const LlColumn *sort_column;

  index_entries (rows, swept ? results->entries : ll_results_at_own_values (results), n_points);
  for (guint point = 0; point < n_points; point++)
    add_lines (rows, point);
  if (rows->lines->len == 0)
    return;

  add_columns (rows, query->scope, n_points);
  filter_lines (rows, query->filter, cancellable);
  sort_column = ll_result_rows_find_column (rows, query->sort_by);
  if (sort_column != NULL)
    sort_lines (rows, sort_column, query->descending, cancellable);
  else if (is_ranking (query->scope))
    sort_lines (rows, &(LlColumn){ LL_COLUMN_VALUE, rows->simulation != LL_NONE ? rows->simulation : 0 },
                TRUE, cancellable);
}

LlResultRows *
ll_result_rows_new (const LlStudy *study, const LlResults *results, const LlRowQuery *query,
                    GCancellable *cancellable)
{
  g_autoptr (LlResultRows) rows = g_atomic_rc_box_new0 (LlResultRows);

  rows->study = ll_study_ref (study);
  rows->names = ll_item_names_new (study);
  rows->items = ll_items_new (study->network);
  rows->simulation = LL_NONE;
  rows->scope = query->scope;
  rows->per_cent = query->per_cent;
  rows->methods = g_ptr_array_new ();
  rows->lines = g_array_new (FALSE, FALSE, sizeof (Line));
  rows->cells = g_ptr_array_new ();
  rows->order = g_array_new (FALSE, FALSE, sizeof (guint));
  rows->columns = g_array_new (FALSE, FALSE, sizeof (LlColumn));
  g_array_set_clear_func (rows->columns, column_clear);
  if (results != NULL)
    {
      rows->results = ll_results_ref (results);
      find_offers (rows);
      fill (rows, query, cancellable);
    }
  if (query->scope == LL_ROWS_COMPARISON)
    rows->summary = ll_result_rows_sum_up (rows);
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&rows);
}

LlResultRows *
ll_result_rows_ref (const LlResultRows *rows)
{
  return g_atomic_rc_box_acquire ((LlResultRows *) rows);
}

static void
rows_clear (gpointer data)
{
  LlResultRows *rows = data;

  g_free (rows->summary);
  g_array_unref (rows->columns);
  g_array_unref (rows->order);
  g_ptr_array_unref (rows->cells);
  g_array_unref (rows->lines);
  g_free (rows->entries);
  g_ptr_array_unref (rows->methods);
  ll_items_free (rows->items);
  ll_item_names_free (rows->names);
  g_clear_pointer (&rows->results, ll_results_unref);
  ll_study_unref (rows->study);
}

void
ll_result_rows_unref (LlResultRows *rows)
{
  g_atomic_rc_box_release_full (rows, rows_clear);
}

guint
ll_result_rows_count (const LlResultRows *rows)
{
  return rows->order->len;
}

guint
ll_result_rows_count_unfiltered (const LlResultRows *rows)
{
  return rows->lines->len;
}

guint
ll_result_rows_count_columns (const LlResultRows *rows)
{
  return rows->columns->len;
}

const LlColumn *
ll_result_rows_column (const LlResultRows *rows, guint index)
{
  return &g_array_index (rows->columns, LlColumn, index);
}

const LlColumn *
ll_result_rows_find_column (const LlResultRows *rows, const char *id)
{
  for (guint i = 0; i < rows->columns->len; i++)
    if (g_strcmp0 (ll_result_rows_column (rows, i)->id, id) == 0)
      return ll_result_rows_column (rows, i);
  return NULL;
}

gboolean
ll_result_rows_offer (const LlResultRows *rows, LlRowScope scope)
{
  return rows->offered >> scope & 1;
}

gboolean
ll_result_rows_have_routes (const LlResultRows *rows)
{
  return rows->have_routes;
}

const char *
ll_result_rows_summary (const LlResultRows *rows)
{
  return rows->summary;
}

const char *
ll_result_rows_item (const LlResultRows *rows, guint position)
{
  return line_at (rows, g_array_index (rows->order, guint, position))->row->item;
}
