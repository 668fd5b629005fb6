/* The list of demands: its cells, and what typing, pasting and selecting in it do. */
#include "ui/panels/parts/ll-local-number.h"
#include "ui/panels/traffic/ll-traffic-view-private.h"

enum
{
  SOURCE,
  TARGET,
  AMOUNT,
  SHARE,
  BLOCKING,
  N_COLUMNS
};

static double
amount_of (LlTrafficView *self, const LlTrafficPair *pair)
{
  if (ll_traffic_view_get_unit (self) == LL_TRAFFIC_WEIGHTS)
    return pair->weight;
  return pair->weight * ll_study_erlangs_per_weight (self->list->study, self->list->total_weight);
}

static char *
get_text (gpointer owner, guint row, guint column, gboolean exact, gboolean *faint)
{
  LlTrafficView *self = owner;
  const LlTrafficList *list = self->list;
  const LlTrafficPair *pair = ll_traffic_list_get_pair (list, row);
  const LlRow *blocking = ll_traffic_list_get_blocking (list, row);
  const char *target = ll_node_name (ll_network_node (list->study->network, pair->target));

  switch (column)
    {
    case SOURCE:
      return g_strdup (ll_node_name (ll_network_node (list->study->network, pair->source)));
    case TARGET:
      return pair->pinned && !exact ? g_strdup_printf (_ ("%s (pinned)"), target) : g_strdup (target);
    case AMOUNT:
      return g_strdup ((exact ? ll_local_number (amount_of (self, pair))
                              : ll_local_number_rounded (amount_of (self, pair), 6))
                           .text);
    case SHARE:
      return g_strdup (ll_local_number_rounded (100 * pair->weight / list->total_weight, 3).text);
    default:
      *faint = blocking == NULL || !ll_traffic_view_is_current (self);
      return blocking != NULL ? ll_local_result_text (blocking) : g_strdup (exact ? "" : "–");
    }
}

static void
add_row_to (LlTrafficView *self, GArray *demands, guint row, double amount)
{
  const LlTrafficPair *pair = ll_traffic_list_get_pair (self->list, row);

  ll_demands_add (demands, pair->source, pair->target, amount);
}

/* Sets @n_rows rows from @top; the last of @texts serves for the rest. A @heading, unless it is NULL, may
 * name another unit than the list's. */
static gboolean
set_rows (LlTrafficView *self, guint top, guint n_rows, const char *heading, char **texts, GError **error)
{
  LlTrafficUnit unit = ll_traffic_view_get_unit (self);
  g_autoptr (GArray) amounts = ll_demands_new ();
  double amount = 0;

  for (guint row = top; row < top + n_rows; row++)
    {
      if (*texts != NULL && !ll_local_parse (ll_traffic_amount_key (unit), *texts++, &amount, error))
        return FALSE;
      add_row_to (self, amounts, row, amount);
    }
  if (heading != NULL)
    ll_traffic_view_take_column (self, g_steal_pointer (&amounts), heading);
  else
    ll_traffic_editor_set (self->editor, self->list->study->network, g_steal_pointer (&amounts), unit);
  return TRUE;
}

static gboolean
set_text (gpointer owner, guint row, guint column, const char *text, GError **error)
{
  return set_rows (owner, row, 1, NULL, (char *[]){ (char *) text, NULL }, error);
}

static gboolean
is_number (const char *text)
{
  g_autofree char *plain = ll_local_number_to_c (text);
  double number = 0;

  return ll_number_parse (plain, &number);
}

static gboolean
paste (gpointer owner, guint row, guint column, const char *pasted, GError **error)
{
  LlTrafficView *self = owner;
  g_autofree char *text = g_strstrip (g_strdup (pasted));
  LlSheetArea selection = ll_sheet_get_selection (self->sheet);
  g_auto (GStrv) lines = g_strsplit (text, strchr (text, '\n') != NULL ? "\n" : "\r", -1);
  const char *heading = lines[0] == NULL || is_number (lines[0]) ? NULL : lines[0];
  char **numbers = lines + (heading != NULL);

  /* A table names its pairs, and a column of numbers does not. */
  if (*numbers == NULL || !is_number (*numbers) || strpbrk (text, "\t;") != NULL)
    {
      ll_traffic_view_take_in (self, NULL, pasted);
      return TRUE;
    }
  if (selection.n_rows == 0)
    return ll_bad_input (error, _ ("Select the row where the pasted numbers should start."));

  guint count = numbers[1] == NULL ? selection.n_rows : g_strv_length (numbers);
  if (row + count > ll_traffic_list_count_rows (self->list))
    return ll_bad_input (error, _ ("The %u pasted numbers run past the end of the list."), count);
  return set_rows (self, row, count, heading, numbers, error);
}

static void
remove_selected (gpointer owner)
{
  LlTrafficView *self = owner;
  LlSheetArea selection = ll_sheet_get_selection (self->sheet);

  if (selection.n_rows == 0)
    return;

  GArray *demands = ll_demands_new ();
  for (guint row = selection.row; row < selection.row + selection.n_rows; row++)
    add_row_to (self, demands, row, 0);
  ll_traffic_editor_remove (self->editor, self->list->study->network, demands,
                            ll_traffic_view_get_unit (self));

  /* On to a neighbour, so that Delete can be pressed again. */
  guint after = selection.row + selection.n_rows;
  ll_sheet_cancel_editing (self->sheet);
  ll_sheet_set_cursor (self->sheet,
                       after < ll_traffic_list_count_rows (self->list) ? after : selection.row - 1, AMOUNT);
  ll_traffic_sheet_source.moved (self);
}

static void
sort (gpointer owner, guint column)
{
  static const LlTrafficOrder orders[N_COLUMNS] = { LL_TRAFFIC_BY_SOURCE, LL_TRAFFIC_BY_TARGET,
                                                    LL_TRAFFIC_BY_AMOUNT, LL_TRAFFIC_BY_AMOUNT,
                                                    LL_TRAFFIC_BY_BLOCKING };
  LlTrafficView *self = owner;

  self->descending = column == self->sorted_column ? !self->descending : column >= AMOUNT;
  self->sorted_column = column;
  self->order = orders[column];
  ll_traffic_view_list_again (self);
}

static gboolean
has_documents_nodes (LlTrafficView *self)
{
  return self->list != NULL
         && ll_networks_have_same_nodes (self->list->study->network,
                                         ll_document_get_study (self->document)->network);
}

static void
enable_removal (LlTrafficView *self)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "traffic.remove",
                                 ll_sheet_get_selection (self->sheet).n_rows > 0);
}

static void
moved (gpointer owner)
{
  LlTrafficView *self = owner;
  guint row = 0, column = 0;

  self->selecting = TRUE;
  if (ll_sheet_get_cursor (self->sheet, &row, &column) && has_documents_nodes (self))
    ll_document_select_demand (self->document, ll_traffic_list_get_pair (self->list, row)->source,
                               ll_traffic_list_get_pair (self->list, row)->target);
  else
    ll_document_select (self->document, NULL, NULL);
  self->selecting = FALSE;
  enable_removal (self);
}

const LlSheetSource ll_traffic_sheet_source = {
  .get_text = get_text,
  .set_text = set_text,
  .paste = paste,
  .remove_selected = remove_selected,
  .sort = sort,
  .moved = moved,
};

void
ll_traffic_sheet_show_selection (LlTrafficView *self)
{
  guint source = 0, target = 0, row = 0, column = 0, wanted = LL_NONE;
  gboolean had_cursor = ll_sheet_get_cursor (self->sheet, &row, &column);

  if (has_documents_nodes (self) && ll_document_get_selected_demand (self->document, &source, &target))
    wanted = ll_traffic_list_find_row (self->list, source, target);
  if (wanted != row)
    ll_sheet_set_cursor (self->sheet, wanted, had_cursor ? column : AMOUNT);
  enable_removal (self);
}

static int
width_of_names (LlTrafficView *self)
{
  guint count = self->list != NULL ? self->list->study->network->nodes->len : 0;
  g_autofree const char **names = g_new0 (const char *, count + 1);

  for (guint i = 0; i < count; i++)
    names[i] = ll_node_name (ll_network_node (self->list->study->network, i));
  return ll_sheet_width_for (self->sheet, names);
}

void
ll_traffic_sheet_show_list (LlTrafficView *self)
{
  gboolean in_erlangs = ll_traffic_view_get_unit (self) == LL_TRAFFIC_ERLANGS;
  const char *titles[N_COLUMNS] = { _ ("From"), _ ("To"), in_erlangs ? _ ("Erlangs") : _ ("Weight"),
                                    _ ("Share (%)"), _ ("Blocking") };
  int name_width = width_of_names (self);
  const int widths[N_COLUMNS] = { name_width, name_width, 92, 80, 92 };
  GArray *columns = ll_sheet_columns_new ();

  for (guint i = 0; i < N_COLUMNS; i++)
    ll_sheet_columns_add (
        columns,
        (LlSheetColumn){
            .title = g_strconcat (titles[i],
                                  i != self->sorted_column ? ""
                                  : self->descending       ? " ▾"
                                                           : " ▴",
                                  NULL),
            .help =
                i == AMOUNT ? _ (
                    "Type in a cell, or double-click it, to change it. Click here, or press Space, to sort.")
                            : _ ("Click, or press Space in this column, to sort."),
            .kind = i == AMOUNT ? LL_CELL_TYPED : LL_CELL_FIXED,
            .numeric = i >= AMOUNT,
            .width = widths[i],
            .expands = i <= AMOUNT,
            .derived = i > AMOUNT,
        });
  ll_sheet_set_shape (self->sheet, columns, self->list != NULL ? ll_traffic_list_count_rows (self->list) : 0,
                      FALSE);
  ll_traffic_sheet_show_selection (self);
}
