/* The charts, the sweep's table and the worst items. */
#include "ui/figure/report/ll-report-private.h"

#include "core/answer/ll-answer-notes.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-sweep-words.h"

static const char *
blocking_metric (const LlReport *report)
{
  return report->study->model->metrics[0].name;
}

/* @block may be NULL. */
static char *
describe_overall (const LlBlock *block)
{
  LlAnswer answer = ll_answer_of_block (block, 1);

  if (answer.block == NULL)
    return g_strdup ("—");

  g_autofree char *text =
      ll_blocking_text ((LlInterval){ answer.value, answer.low, answer.high }, LL_MARK_POINT);

  return g_strconcat (answer.by == LL_BY_ANALYSIS ? "≈ " : "", text, NULL);
}

char *
ll_report_describe_share (const LlAnswer *answer)
{
  g_autofree char *figure = ll_answer_figure (answer, LL_MARK_POINT);
  g_autofree char *interval = ll_answer_interval (answer, LL_MARK_POINT);

  return interval != NULL ? g_strdup_printf ("%s (%s)", figure, interval) : g_steal_pointer (&figure);
}

char *
ll_report_at_own_values (const LlReport *report, const char *subject)
{
  g_autoptr (GString) place = g_string_new (NULL);

  ll_sweeps_append_own_values (place, report->results->sweeps, report->study, LL_MARK_POINT);
  return place->len > 0 ? g_strdup_printf (_ ("%s at %s"), subject, place->str) : g_strdup (subject);
}

/* Where the study has other methods, each beside the answer. */
static void
add_own_values (LlReport *report)
{
  const GArray *entries = ll_results_at_own_values (report->results);

  if (entries->len < 2)
    return;

  g_autofree char *metric = ll_metric_title (report->study->model, blocking_metric (report));
  g_autofree char *heading = ll_report_at_own_values (report, metric);
  g_autofree char *disagreement = ll_answer_describe_disagreement (report->results, LL_MARK_POINT);
  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, _ ("Method"), FALSE);
  ll_page_table_add_column (table, heading, FALSE);
  for (guint i = 0; i < entries->len; i++)
    {
      const LlBlock *block = ll_entry_at (entries, i)->block;

      ll_page_table_take (table, ll_report_method_title (block->method, block->notices));
      ll_page_table_take (table, describe_overall (block));
    }
  if (disagreement != NULL)
    ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s", disagreement);
}

/* The first block of each method among @entries that has rows. */
static GPtrArray *
list_first_blocks (const GArray *entries)
{
  GPtrArray *blocks = g_ptr_array_new ();

  for (guint i = 0; i < entries->len; i++)
    {
      LlBlock *block = ll_entry_at (entries, i)->block;

      if (block->rows->len > 0
          && (blocks->len == 0 || ((LlBlock *) blocks->pdata[blocks->len - 1])->method != block->method))
        g_ptr_array_add (blocks, block);
    }
  return blocks;
}

/* A heading tells of all that its method leaves out anywhere among @entries. */
static void
add_method_columns (LlPageTable *table, const GPtrArray *blocks, const GArray *entries)
{
  for (guint m = 0; m < blocks->len; m++)
    {
      const LlMethod *method = ((const LlBlock *) blocks->pdata[m])->method;
      g_autoptr (LlNotices) notices = ll_notices_new ();

      for (guint i = 0; i < entries->len; i++)
        if (ll_entry_at (entries, i)->block->method == method)
          ll_notices_add_all (notices, ll_entry_at (entries, i)->block->notices);

      g_autofree char *label = ll_report_method_title (method, notices);
      g_autofree char *title = ll_method_has_interval (method)
                                   ? g_strdup_printf (_ ("%s (95%% interval)"), label)
                                   : g_strdup (label);

      ll_page_table_add_column (table, title, TRUE);
    }
}

static void
add_sweep_table (LlReport *report)
{
  const LlResults *results = report->results;
  g_autoptr (GPtrArray) blocks = list_first_blocks (results->entries);
  guint n_points = ll_sweeps_count_points (results->sweeps), count = MIN (n_points, LL_REPORT_MOST_ROWS);
  g_autofree const LlBlock **cells = g_new0 (const LlBlock *, (gsize) n_points * blocks->len + 1);
  g_autofree char *metric = ll_metric_title (results->model, blocking_metric (report));

  for (guint i = 0; i < results->entries->len; i++)
    for (guint m = 0; m < blocks->len; m++)
      {
        const LlEntry *entry = ll_entry_at (results->entries, i);

        if (entry->block->method == ((LlBlock *) blocks->pdata[m])->method)
          cells[(gsize) entry->point * blocks->len + m] = entry->block;
      }
  ll_pages_add_text (report->pages, LL_TEXT_CAPTION, _ ("%s, all traffic"), metric);

  LlPageTable *table = ll_pages_add_table (report->pages);

  for (guint s = 0; s < results->sweeps->len; s++)
    {
      g_autofree char *title = ll_sweep_title (results->sweeps->pdata[s]);

      ll_page_table_add_column (table, title, FALSE);
    }
  add_method_columns (table, blocks, results->entries);
  for (guint point = 0; point < count; point++)
    {
      for (guint s = 0; s < results->sweeps->len; s++)
        ll_page_table_take (table, ll_sweep_step_label (results->sweeps->pdata[s],
                                                        ll_sweeps_step_at (results->sweeps, point, s),
                                                        LL_MARK_POINT));
      for (guint m = 0; m < blocks->len; m++)
        ll_page_table_take (table, describe_overall (cells[(gsize) point * blocks->len + m]));
    }
  ll_report_note_rows (report, count, n_points);
}

static int
compare_rows (gconstpointer left, gconstpointer right)
{
  const LlRow *a = *(const LlRow *const *) left, *b = *(const LlRow *const *) right;

  return (a->value < b->value) - (a->value > b->value);
}

GPtrArray *
ll_report_rank_items (const LlReport *report)
{
  const LlEntry *entry = ll_answer_entry_in_detail (report->results);
  GPtrArray *rows = g_ptr_array_new ();

  for (guint i = 0; entry != NULL && i < entry->block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (entry->block, i);

      if (g_str_equal (row->metric, blocking_metric (report)) && ll_item_type (row->item) != LL_ITEM_ALL)
        g_ptr_array_add (rows, (gpointer) row);
    }
  g_ptr_array_sort (rows, compare_rows);
  return rows;
}

static void
add_worst_items (LlReport *report)
{
  const LlEntry *entry = ll_answer_entry_in_detail (report->results);
  g_autoptr (GPtrArray) rows = ll_report_rank_items (report);
  guint count = ll_report_limit_rows (report, rows->len);

  while (count > 0 && !ll_report_choices_of (report->study)->every_item
         && ((const LlRow *) rows->pdata[count - 1])->value == 0)
    count--;
  if (entry == NULL || count == 0
      || (report->forecast != NULL && !ll_report_choices_of (report->study)->every_item
          && ((const LlRow *) rows->pdata[0])->value < LL_REPORT_NEGLIGIBLE))
    return;

  g_autofree char *metric = ll_metric_title (report->study->model, blocking_metric (report));
  g_autofree char *subject = ll_report_at_own_values (report, metric);
  gboolean routes = ll_item_type (((const LlRow *) rows->pdata[0])->item) == LL_ITEM_ROUTE;
  LlMeans means = ll_block_get_means (entry->block);
  gboolean simulated = means != LL_BY_METHOD && means != LL_BY_EXACT;

  ll_report_begin_section (report, routes ? _ ("Worst routes") : _ ("Worst items"));
  ll_pages_add_text (report->pages, LL_TEXT_CAPTION, _ ("%s; ranked by %s"), subject,
                     ll_block_describe_means (entry->block));

  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, routes ? "" : _ ("Item"), FALSE);
  ll_page_table_add_column (table, metric, TRUE);
  if (simulated)
    /* xgettext:no-c-format */
    ll_page_table_add_column (table, _ ("95% interval"), TRUE);
  for (guint i = 0; i < count; i++)
    {
      const LlRow *row = rows->pdata[i];
      LlAnswer answer = ll_answer_of_row (entry->block, row, ll_study_get_target (report->study));
      g_autofree char *interval = ll_answer_interval (&answer, LL_MARK_POINT);

      ll_page_table_take (table, ll_item_names_describe (report->names, row->item));
      ll_page_table_take (table, ll_answer_figure (&answer, LL_MARK_POINT));
      if (simulated)
        ll_page_table_add (table, interval);
    }
  ll_report_note_rows (report, count, rows->len);
  if (simulated)
    ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s",
                       _ ("Items whose intervals overlap may be in another order. Chance favours those at "
                          "the top of the list."));
}

/* The study's own chart, unless the first page has it. Items in the order of their blocking are in a table
 * already, and are drawn only if the study asks for that chart. */
static LlChart *
other_chart_new (const LlReport *report)
{
  const LlChartPreset *own = ll_chart_preset_for (report->study);

  if ((report->forecast == NULL && ll_report_leads_with_own_chart (report->study, report->results))
      || (own->kind == LL_CHART_SWEEP && report->results->sweeps->len == 0)
      || (own->kind == LL_CHART_SORTED_ITEMS && ll_study_section (report->study, NULL)->chart == NULL))
    return NULL;

  LlChart *chart = ll_chart_from_results (report->study, report->results, FALSE);

  chart->separate |= own->kind == LL_CHART_SORTED_ITEMS;
  return chart;
}

void
ll_report_add_results (LlReport *report)
{
  g_autoptr (LlChart) chart = other_chart_new (report);
  gboolean swept = report->results->sweeps->len > 0;

  if (swept || (chart != NULL && chart->summary.n_values > 0)
      || ll_results_at_own_values (report->results)->len > 1)
    ll_report_begin_section (report, _ ("Results"));
  if (chart != NULL)
    {
      g_autofree char *title = ll_chart_title_for (report->study, chart);

      ll_report_add_chart (report, chart,
                           title != NULL && g_strcmp0 (title, report->study->title) != 0
                               ? title
                               : _ (ll_chart_preset_for (report->study)->label));
    }
  add_own_values (report);
  if (swept)
    add_sweep_table (report);
  add_worst_items (report);
}
