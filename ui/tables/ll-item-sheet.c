/* The cells of a table of nodes or links, and what typing, pasting and selecting in them do. */
#include "core/formats/import/ll-words.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/tables/ll-item-table-private.h"

#define NAME_WIDTH 96   /* px; names get more where there is room */
#define NUMBER_WIDTH 56 /* px, for a whole number or a flag; others get more */

/* LL_NONE for the last row, which adds one. */
static guint
item_of (LlItemTable *self, guint row)
{
  return row < self->items->len ? g_array_index (self->items, guint, row) : LL_NONE;
}

static guint
column_of (LlItemTable *self, guint shown)
{
  return g_array_index (self->columns, guint, shown);
}

static char *
get_text (gpointer owner, guint row, guint shown, gboolean exact, gboolean *faint)
{
  LlItemTable *self = owner;
  guint item = item_of (self, row), column = column_of (self, shown);
  const LlItemColumn *about = &self->kind->columns[column];

  *faint = TRUE;
  if (item == self->waiting_item && self->waiting[column] != NULL)
    return g_strdup (self->waiting[column]);
  if (item == LL_NONE)
    return g_strdup (column == 0 && !exact ? _ (self->kind->new_row) : "");

  LlItemValue value = self->values[column][item];

  if (isnan (value.number))
    return g_strdup (exact ? "" : about->key.unset != NULL ? _ (about->key.unset) : "–");
  *faint = value.implied || (about->cell == LL_ITEM_CELL_FLAG && value.number == 0);
  if (about->cell == LL_ITEM_CELL_NAME)
    return g_strdup (ll_site_names_list (self->names)[(guint) value.number]);
  if (about->cell == LL_ITEM_CELL_FLAG)
    return g_strdup (value.number != 0 ? _ ("Yes") : _ ("No"));

  /* What is only implied is not copied, so that pasting it back does not state it. */
  if (exact)
    return g_strdup (value.implied ? "" : ll_local_number (value.number).text);
  return g_strdup (ll_local_number_rounded (value.number, value.implied ? 4 : 7).text);
}

static void
select_items (LlItemTable *self, const GArray *items)
{
  self->selecting = TRUE;
  ll_document_select (self->document, self->kind->of_links ? NULL : items,
                      self->kind->of_links ? items : NULL);
  self->selecting = FALSE;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.remove", items->len > 0);
}

static GArray *
list_selected (LlItemTable *self)
{
  LlSheetArea area = ll_sheet_get_selection (self->sheet);
  GArray *items = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint row = area.row; row < MIN (area.row + area.n_rows, self->items->len); row++)
    g_array_append_val (items, g_array_index (self->items, guint, row));
  return items;
}

static void
moved (gpointer owner)
{
  g_autoptr (GArray) items = list_selected (owner);

  select_items (owner, items);
}

/* A slip in a link's name makes a node, so the new ones are named. */
static void
tell_of_additions (LlItemEdit *edit, const LlNetwork *before)
{
  const LlNetwork *after = edit->study->network;
  guint n_nodes = after->nodes->len - before->nodes->len, n_links = after->links->len - before->links->len;
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = before->nodes->len; i < after->nodes->len; i++)
    ll_excerpt_list_add (names, ll_node_name (ll_network_node (after, i)));
  if (n_links > 0)
    ll_notices_add (edit->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "Added %u link.", "Added %u links.", n_links), n_links);
  if (n_nodes > 0)
    ll_notices_add (edit->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "Added %u node: %s.", "Added %u nodes: %s.", n_nodes),
                    n_nodes, names->str);
}

static void
commit (LlItemTable *self, LlItemEdit *edit, const char *action)
{
  self->selecting = TRUE;
  ll_document_commit (self->document, g_steal_pointer (&edit->study), action);
  self->selecting = FALSE;
  ll_document_tell_notices (self->document, edit->notices);
}

static gboolean
set_text (gpointer owner, guint row, guint shown, const char *text, GError **error)
{
  LlItemTable *self = owner;
  guint item = item_of (self, row), column = column_of (self, shown);
  const LlItemColumn *about = &self->kind->columns[column];
  const char *const *cells = (const char *const *) self->waiting;
  double value = 0;

  if (about->cell != LL_ITEM_CELL_NAME && !ll_item_cell_parse (about, text, &value, error))
    return FALSE;
  if (item != self->waiting_item)
    ll_item_table_drop_waiting (self);
  self->waiting_item = item;
  g_free (self->waiting[column]);
  self->waiting[column] = g_strdup (text);
  if (self->kind->find_missing (self->study->network, item, cells) == LL_NONE
      || (item != LL_NONE && about->cell == LL_ITEM_CELL_NAME))
    {
      g_autoptr (LlItemEdit) edit = ll_item_edit_new (ll_document_get_study (self->document));

      if (!ll_item_edit_write (edit, self->kind, &item, cells, error))
        {
          g_clear_pointer (&self->waiting[column], g_free);
          return FALSE;
        }
      if (self->kind->of_links && edit->study->network->nodes->len > self->study->network->nodes->len)
        tell_of_additions (edit, self->study->network);
      ll_item_table_drop_waiting (self);
      commit (self, edit, _ (self->kind->action));

      g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (guint));

      select_items (self, g_array_append_val (items, item));
      ll_item_sheet_show_selection (self);
    }
  ll_item_table_show_summary (self);
  ll_sheet_refresh (self->sheet);
  return TRUE;
}

/* A flag turns over. */
static void
pick (gpointer owner, guint row, guint shown)
{
  LlItemTable *self = owner;
  guint item = item_of (self, row);
  g_autoptr (GError) error = NULL;

  if (item != LL_NONE)
    set_text (self, row, shown,
              self->values[column_of (self, shown)][item].number != 0 ? _ ("No") : _ ("Yes"), &error);
  ll_note_set (self->error_note, error != NULL ? error->message : NULL);
}

static gboolean
paste (gpointer owner, guint row, guint shown, const char *text, GError **error)
{
  LlItemTable *self = owner;
  g_autoptr (GArray) selected = list_selected (self);
  g_autoptr (LlItemEdit) edit = ll_item_edit_new (ll_document_get_study (self->document));
  guint cursor_row = 0;

  if (!ll_sheet_get_cursor (self->sheet, &cursor_row, &shown) || selected->len == 0)
    shown = 0;
  if (!ll_item_edit_paste (edit, self->kind,
                           &(LlPasteTarget){ self->columns, self->items, shown, row, selected->len }, text,
                           error))
    {
      g_prefix_error (error, "%s ", _ ("Nothing was pasted."));
      return FALSE;
    }
  tell_of_additions (edit, self->study->network);
  commit (self, edit, _ ("Paste"));
  return TRUE;
}

static void
remove_selected (gpointer owner)
{
  LlItemTable *self = owner;
  LlSheetArea area = ll_sheet_get_selection (self->sheet);
  g_autoptr (GArray) items = list_selected (self);

  if (items->len == 0)
    return;

  g_autoptr (LlItemEdit) edit = ll_item_edit_new (ll_document_get_study (self->document));

  ll_sheet_cancel_editing (self->sheet);
  ll_edit_delete (edit->study, self->kind->of_links ? NULL : items, self->kind->of_links ? items : NULL,
                  edit->notices);
  commit (self, edit, _ ("Delete"));

  /* On to a neighbour, so that Delete can be pressed again. */
  ll_sheet_set_cursor (self->sheet, MIN (area.row, self->items->len), area.column);
  moved (self);
}

static void
sort (gpointer owner, guint shown)
{
  LlItemTable *self = owner;

  self->descending = column_of (self, shown) == self->sorted_column && !self->descending;
  self->sorted_column = column_of (self, shown);
  ll_item_table_arrange (self);
}

const LlSheetSource ll_item_sheet_source = {
  .get_text = get_text,
  .set_text = set_text,
  .paste = paste,
  .pick = pick,
  .remove_selected = remove_selected,
  .sort = sort,
  .moved = moved,
};

void
ll_item_sheet_show_selection (LlItemTable *self)
{
  const GArray *selected = (self->kind->of_links ? ll_document_get_selected_links
                                                 : ll_document_get_selected_nodes) (self->document);
  guint row = 0, column = 0, wanted = LL_NONE;

  ll_sheet_get_cursor (self->sheet, &row, &column);

  /* One row stands for one item only, or Delete would remove less than the map shows. */
  for (guint i = 0; selected->len == 1 && i < self->items->len; i++)
    if (item_of (self, i) == g_array_index (selected, guint, 0))
      wanted = i;
  ll_sheet_set_cursor (self->sheet, wanted, column);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.remove", wanted != LL_NONE);
}

static guint
find_last_needed (LlItemTable *self)
{
  guint count = ll_table_kind_count (self->kind, self->study->network);

  for (guint shown = self->columns->len;
       shown-- > 0 && column_of (self, shown) >= self->kind->n_main_columns;)
    {
      guint column = column_of (self, shown);

      for (guint item = 0; self->kind->columns[column].cell != LL_ITEM_CELL_COUNT && item < count; item++)
        if (self->values[column][item].number > 0)
          return column;
    }
  return self->kind->n_main_columns - 1;
}

void
ll_item_sheet_show_shape (LlItemTable *self)
{
  static const LlCellKind kinds[] = { [LL_ITEM_CELL_NAME] = LL_CELL_TYPED,
                                      [LL_ITEM_CELL_NUMBER] = LL_CELL_TYPED,
                                      [LL_ITEM_CELL_PRICE] = LL_CELL_TYPED,
                                      [LL_ITEM_CELL_FLAG] = LL_CELL_PICKED,
                                      [LL_ITEM_CELL_COUNT] = LL_CELL_FIXED };
  guint last_needed = find_last_needed (self);
  GArray *columns = ll_sheet_columns_new ();

  for (guint shown = 0; shown < self->columns->len; shown++)
    {
      guint column = column_of (self, shown);
      const LlItemColumn *about = &self->kind->columns[column];
      g_autofree char *title = ll_key_title (&about->key);
      gboolean is_name = about->cell == LL_ITEM_CELL_NAME;

      ll_sheet_columns_add (columns, (LlSheetColumn){
                                         .title = g_strconcat (title,
                                                               column != self->sorted_column ? ""
                                                               : self->descending            ? " ▾"
                                                                                             : " ▴",
                                                               NULL),
                                         .help = about->key.help != NULL
                                                     ? _ (about->key.help)
                                                     : _ ("Click, or press Space in this column, to sort."),
                                         .kind = kinds[about->cell],
                                         .numeric = !is_name && about->cell != LL_ITEM_CELL_FLAG,
                                         .width = is_name                   ? NAME_WIDTH
                                                  : about->key.unit != NULL ? NUMBER_WIDTH * 7 / 4
                                                                            : NUMBER_WIDTH,
                                         .expands = is_name,
                                         .optional = column > last_needed,
                                         .derived = about->cell == LL_ITEM_CELL_COUNT,
                                     });
    }
  ll_sheet_set_shape (self->sheet, columns, self->items->len + 1, FALSE);
}
