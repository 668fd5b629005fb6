#include "core/formats/import/ll-readers.h"
#include "core/formats/import/tables/ll-table-reading.h"

void
ll_table_report_clear (LlTableReport *report)
{
  g_clear_pointer (&report->sheets, g_ptr_array_unref);
  g_clear_pointer (&report->decoding, g_ptr_array_unref);
  g_clear_pointer (&report->headings, g_ptr_array_unref);
  g_clear_pointer (&report->rows, g_ptr_array_unref);
}

static void
clear_reading (LlTableReading *reading)
{
  ll_table_free (reading->table);
  g_hash_table_unref (reading->ids);
  g_clear_pointer (&reading->sample, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlTableReading, clear_reading)

static LlTableReading
start_reading (const LlSheet *sheet, const LlTableChoices *wanted, LlBuilder *builder, LlTableReport *report)
{
  LlTable *table = ll_table_new (sheet->text);

  table->top.line -= sheet->has_added_header;
  return (LlTableReading){ table,
                           builder,
                           wanted,
                           report,
                           table->top,
                           .header_width = LL_NONE,
                           .ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
}

static gboolean
names_its_ends (LlTableReading *reading)
{
  LlEndColumns ends;

  return reading->table->headings != NULL && ll_find_end_columns (reading->table->headings, &ends);
}

static gboolean
find_shape (LlTableReading *reading, const LlSheet *sheet, GError **error)
{
  LlTableShape shape = reading->wanted->shape;
  gboolean is_free = shape == LL_SHAPE_UNSTATED && reading->wanted->n_roles < 2;
  gboolean may_be_matrix = is_free || shape == LL_SHAPE_MATRIX;

  if (may_be_matrix && ll_matrix_find (reading))
    return TRUE;
  if (ll_body_settle_separator (reading) && may_be_matrix && ll_matrix_find (reading))
    return TRUE;
  if (shape == LL_SHAPE_MATRIX)
    return ll_bad_input (error, _ ("The table is no square matrix of numbers."));
  if (is_free && ll_is_node_table (sheet))
    return ll_bad_input (
        error, _ ("This is a table of nodes, with no links. Open it together with the list of links, "
                  "or on the command line give that list and --positions with this file."));
  if (!ll_body_find (reading))
    return reading->wanted->first_line > 0
               ? ll_bad_input (error, _ ("There are no rows from line %u on."), reading->wanted->first_line)
               : ll_refuse_format (error, _ ("The format is not known."));
  if ((is_free || shape == LL_SHAPE_NEIGHBOURS) && ll_neighbours_find (reading))
    return TRUE;
  reading->sample = ll_rows_take (reading->table, reading->body, LL_SAMPLE_ROWS);
  if (is_free && !names_its_ends (reading))
    {
      g_autoptr (LlTable) afresh = ll_table_new (sheet->text);

      if (!ll_check_not_flawed_matrix (reading->sample, error))
        return FALSE;
      if (ll_table_is_traffic_matrix (afresh))
        return ll_refuse_traffic (error, _ ("This looks like a traffic matrix, not a network."));
    }
  return ll_links_find (reading, error);
}

/* How much a sheet looks like the links: 0 if it cannot be. */
static guint
rank_sheet (const LlSheet *sheet, const LlTableChoices *wanted, const char *wanted_length)
{
  g_autoptr (LlBuilder) scratch = ll_builder_new (NULL, NULL);
  g_auto (LlTableReport) report = { NULL };
  g_auto (LlTableReading) reading = start_reading (sheet, wanted, scratch, &report);
  LlTopic topic = ll_topic_of_name (sheet->name);
  guint rank = 2 + 2 * (topic == LL_TOPIC_LINKS) + 4 * !sheet->is_apart;

  scratch->wanted_length = wanted_length;
  if (!find_shape (&reading, sheet, NULL)
      || (report.used.shape == LL_SHAPE_MATRIX && !ll_matrix_read (&reading, NULL)))
    return topic == LL_TOPIC_LINKS ? rank : 0;
  if (topic == LL_TOPIC_NODES || topic == LL_TOPIC_OTHER)
    return 1;

  gboolean has_lengths = report.used.shape == LL_SHAPE_LINKS && reading.columns[LL_ROLE_LENGTH] != LL_NONE;

  return rank + (names_its_ends (&reading) && has_lengths);
}

static gboolean
has_several_sheets (const GPtrArray *sheets)
{
  return sheets->len > 1 && !((const LlSheet *) sheets->pdata[1])->is_apart;
}

static gboolean
choose_links (const GPtrArray *sheets, const LlTableChoices *wanted, const LlBuilder *builder,
              LlTableReport *report, GError **error)
{
  g_autoptr (GString) rivals = g_string_new (NULL);
  guint best = 0, n_best = 0, candidates = 0;

  report->used.links = sheets->pdata[0];
  for (guint index = 0; index < sheets->len && sheets->len > 1; index++)
    {
      const LlSheet *sheet = sheets->pdata[index];
      guint rank = sheet != wanted->nodes ? rank_sheet (sheet, wanted, builder->wanted_length) : 0;

      if (g_cancellable_set_error_if_cancelled (builder->cancellable, error))
        return FALSE;
      candidates += rank > 1 && !sheet->is_apart;
      if (rank > best)
        {
          report->used.links = sheet;
          g_string_truncate (rivals, 0);
          best = rank;
          n_best = 0;
        }
      if (rank < best || rank == 0)
        continue;
      n_best++;
      ll_excerpt_list_add (rivals, sheet->name);
    }
  if (candidates > 1 || n_best > 1 || (best == 0 && has_several_sheets (sheets)))
    report->doubts |= LL_DOUBT_SHEET;
  return n_best < 2 || ll_bad_input (error, _ ("Several sheets could hold the links: %s."), rivals->str);
}

static gboolean
read_links (LlTableReading *reading, GError **error)
{
  static gboolean (*const readers[]) (LlTableReading *,
                                      GError **) = { [LL_SHAPE_LINKS] = ll_links_read,
                                                     [LL_SHAPE_NEIGHBOURS] = ll_neighbours_read,
                                                     [LL_SHAPE_MATRIX] = ll_matrix_read };
  LlTableReport *report = reading->report;
  LlTable *table = reading->table;
  gboolean found = find_shape (reading, report->used.links, error);

  report->headings = table->headings != NULL ? g_ptr_array_ref (table->headings) : NULL;
  report->rows = ll_rows_take (table, reading->body, LL_TABLE_HEAD_ROWS);
  if (report->rows->len > 0)
    report->used.first_line = ((const LlTableRow *) report->rows->pdata[0])->line;
  ll_table_seek (table, reading->body);
  if (!found || !readers[report->used.shape](reading, error))
    return FALSE;
  ll_table_report (table, reading->builder->notices);
  return ll_table_finish (table, error)
         && (reading->builder->edges->len > 0
             || ll_bad_input (error, _ ("There are no links under the header.")));
}

static void
name_unread_sheets (const LlTableReport *report, LlNotices *notices)
{
  g_autoptr (GString) unread = g_string_new (NULL);

  for (guint index = 0; index < report->sheets->len; index++)
    {
      const LlSheet *sheet = report->sheets->pdata[index];

      if (sheet != report->used.links && sheet != report->used.nodes && !sheet->is_apart)
        ll_excerpt_list_add (unread, sheet->name);
    }
  if (unread->len > 0)
    ll_notices_add (notices, NULL, _ ("The links are from “%s”. Not read: %s."),
                    ll_excerpt (report->used.links->name).text, unread->str);
}

gboolean
ll_read_tables (GPtrArray *sheets, const LlTableChoices *choices, LlBuilder *builder, LlTableReport *report,
                GError **error)
{
  LlTableChoices *used = &report->used;
  g_autoptr (GError) rivalry = NULL;

  *used = *choices;
  report->sheets = g_ptr_array_ref (sheets);
  report->decoding = ll_notices_new ();
  ll_notices_add_all (report->decoding, builder->notices);
  if (used->links == NULL)
    choose_links (sheets, choices, builder, report, &rivalry);
  if (used->nodes == NULL && !used->without_nodes)
    used->nodes = ll_find_node_table (sheets, used->links);

  g_auto (LlTableReading) reading = start_reading (used->links, choices, builder, report);

  /* The report shows the first of several rivals. */
  if (!read_links (&reading, rivalry == NULL ? error : NULL) || rivalry != NULL)
    {
      if (rivalry != NULL)
        g_propagate_error (error, g_steal_pointer (&rivalry));
      else if (has_several_sheets (sheets) || used->links->is_apart)
        g_prefix_error (error, "%s: ", ll_excerpt (used->links->name).text);
      return FALSE;
    }
  builder->format = *used->links->text == LL_CELL_BREAK && !used->links->has_added_header ? _ ("Workbook")
                    : used->shape == LL_SHAPE_MATRIX                                      ? _ ("Matrix")
                                                     : _ ("CSV link list");
  if (used->shape != LL_SHAPE_MATRIX)
    ll_order_numbered_nodes (builder);

  gboolean has_no_names =
      used->shape == LL_SHAPE_MATRIX && !reading.matrix.has_header && !reading.matrix.has_row_names;

  if (used->nodes != NULL
      && !ll_node_table_apply (used->nodes, used->nodes->is_apart == used->links->is_apart, has_no_names,
                               builder, error))
    {
      report->doubts |= choices->nodes == NULL ? LL_DOUBT_NODES : 0;
      return FALSE;
    }
  if (used->nodes != NULL)
    ll_order_numbered_nodes (builder);
  ll_note_like_names (builder);
  name_unread_sheets (report, builder->notices);
  return TRUE;
}
