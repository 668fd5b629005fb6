#include "core/plan/links/ll-link-rows.h"
#include "ui/plan/links/ll-links-view.h"
#include "ui/plan/ll-save-text.h"

#define REACH_COLUMN (LL_LINK_COLUMN_VALUE + 1)
#define LEAST_WIDTH 52  /* px, for a short title */
#define REACH_WIDTH 260 /* px */

static guint
link_of_row (const LlLinksView *self, guint row)
{
  return g_array_index (self->links, guint, row);
}

static gboolean
has_reach (const LlLinksView *self)
{
  return self->page->reach_title != NULL && self->current;
}

/* So that the name and the value fit a narrow pane, the interval stands in a last column of its own. */
static char *
describe_value (const LlLinksView *self, guint row)
{
  const LlRankedLink *link = ll_link_answer_at (self->answer, row);
  LlInterval value = ll_interval_in_brief (link->value);

  if (link->error != NULL)
    return g_strdup (ll_text_table_cell (self->table, row + 1, LL_LINK_COLUMN_VALUE));
  return self->page->question->ranking->of_losses ? ll_blocking_text (value, LL_MARK_USERS)
                                                  : ll_erlangs_text (value, LL_MARK_USERS);
}

static gboolean
has_intervals (const LlLinkAnswer *answer)
{
  for (guint i = ll_link_answer_count_unsolved (answer); i < answer->links->len; i++)
    if (ll_link_answer_at (answer, i)->value.low < ll_link_answer_at (answer, i)->value.high)
      return TRUE;
  return FALSE;
}

static char *
get_text (gpointer owner, guint row, guint column, gboolean exact, gboolean *faint)
{
  const LlLinksView *self = owner;
  guint link = link_of_row (self, row);

  *faint = !self->current;
  if (column == LL_LINK_COLUMN_VALUE)
    return describe_value (self, row);
  if (has_reach (self) && column == REACH_COLUMN)
    return link != LL_NONE ? self->page->summarize_reach (self->study->network, link) : g_strdup ("");
  if (has_reach (self) && column > REACH_COLUMN)
    column--;
  return g_strdup (ll_text_table_cell (self->table, row + 1,
                                       column < self->table->n_columns ? column : LL_LINK_COLUMN_VALUE));
}

static void
select_rows (gpointer owner)
{
  LlLinksView *self = owner;
  LlSheetArea area = ll_sheet_get_selection (self->sheet);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint row = area.row; row < area.row + area.n_rows; row++)
    if (link_of_row (self, row) != LL_NONE)
      g_array_append_val (links, g_array_index (self->links, guint, row));
  self->selecting = TRUE;
  ll_document_select (self->asker.document, NULL, links);
  self->selecting = FALSE;
  ll_links_view_show_action (self);
}

/* No cell can be typed in, so none is ever set. */
const LlSheetSource ll_links_sheet_source = { .get_text = get_text, .moved = select_rows };

static int
measure_column (const LlLinksView *self, guint column)
{
  guint n_rows = ll_text_table_count_rows (self->table);
  g_autofree const char **texts = g_new0 (const char *, n_rows + 1);

  for (guint row = 1; row < n_rows; row++)
    texts[row - 1] = ll_text_table_cell (self->table, row, column);
  return ll_sheet_width_for (self->sheet, texts);
}

static int
measure_values (const LlLinksView *self)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (guint row = 0; row < self->links->len; row++)
    g_ptr_array_add (texts, describe_value (self, row));
  return ll_sheet_width_for (self->sheet, (const char *const *) texts->pdata);
}

void
ll_links_sheet_show_table (LlLinksView *self)
{
  GArray *columns = ll_sheet_columns_new ();

  for (guint i = 0; self->table != NULL && i < self->table->n_columns; i++)
    {
      LlSheetColumn column = self->page->columns[i];
      gboolean is_value = i == LL_LINK_COLUMN_VALUE;

      column.title =
          g_strdup (is_value ? _ (self->page->value_title) : ll_text_table_cell (self->table, 0, i));
      column.width = MAX (is_value ? measure_values (self) : measure_column (self, i), LEAST_WIDTH);
      column.optional = i > LL_LINK_COLUMN_VALUE;
      ll_sheet_columns_add (columns, column);
      if (is_value && has_reach (self))
        ll_sheet_columns_add (columns, (LlSheetColumn){ g_strdup (_ (self->page->reach_title)),
                                                        .width = REACH_WIDTH, .optional = TRUE });
    }
  if (self->table != NULL && has_intervals (self->answer))
    ll_sheet_columns_add (
        columns, (LlSheetColumn){ g_strdup_printf (_ ("%s, with 95%% interval"), _ (self->page->value_title)),
                                  .numeric = TRUE, .optional = TRUE,
                                  .width = measure_column (self, LL_LINK_COLUMN_VALUE) });
  ll_sheet_set_shape (self->sheet, columns, self->links != NULL ? self->links->len : 0, FALSE);
}

guint
ll_links_sheet_get_link (LlLinksView *self)
{
  guint row, column;

  return ll_sheet_get_cursor (self->sheet, &row, &column) ? link_of_row (self, row) : LL_NONE;
}

static int
compare_positions (gconstpointer left, gconstpointer right)
{
  guint a = *(const guint *) left, b = *(const guint *) right;

  return (a > b) - (a < b);
}

static gboolean
is_selected (LlLinksView *self, guint link)
{
  return g_array_binary_search ((GArray *) ll_document_get_selected_links (self->asker.document), &link,
                                compare_positions, NULL);
}

void
ll_links_sheet_follow_selection (LlLinksView *self)
{
  guint row = 0;

  if (self->selecting || self->links == NULL || is_selected (self, ll_links_sheet_get_link (self)))
    return;
  while (row < self->links->len && !is_selected (self, link_of_row (self, row)))
    row++;
  ll_sheet_set_cursor (self->sheet, row, LL_LINK_COLUMN_NAME);
}

static char *
to_csv (const LlLinksView *self)
{
  g_autoptr (GPtrArray) no_sweeps = g_ptr_array_new ();
  const LlNetwork *network = ll_document_get_study (self->asker.document)->network;

  return ll_link_rows_to_csv (&(LlLinkRows){ no_sweeps, &(LlPlanEntry){ 0, self->answer }, 1, network,
                                             .detail = TRUE, .with_names = TRUE });
}

void
ll_links_sheet_copy_csv (LlLinksView *self)
{
  g_autofree char *text = to_csv (self);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
  ll_document_tell (self->asker.document, _ ("Copied as CSV"));
}

static void
on_file_chosen (GtkWidget *asker, GFile *file, gpointer data)
{
  LlLinksView *self = LL_LINKS_VIEW (asker);

  if (self->current)
    ll_save_text (self->asker.document, file, (LlTextFunc) g_strdup, to_csv (self), g_free);
  else
    ll_document_tell (self->asker.document, _ ("The answer is out of date, so nothing was exported."));
}

void
ll_links_sheet_export_csv (LlLinksView *self)
{
  ll_choose_file_to_save (GTK_WIDGET (self), _ ("Export as CSV"), _ (self->page->file_name), on_file_chosen,
                          NULL);
}
