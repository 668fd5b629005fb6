#include "ui/results/ll-result-table.h"

#include "core/study/ll-item-names.h"
#include "ui/ll-compat.h"
#include "ui/ll-tab-stop.h"
#include "ui/results/ll-row-positions.h"

#define COLUMN_ID "ll-column-id" /* on a column and on its cells' labels */
#define ITEM_WIDTH 165

struct _LlResultTable
{
  GtkBox parent_instance;

  LlDocument *document;
  LlResultRows *rows;
  LlRowPositions *positions;
  GHashTable *cells; /* the GtkListItems that are bound */
  GtkWidget *scope, *search, *scroller, *view, *nothing, *summary, *sort_button;

  GtkColumnViewColumn *asked_column; /* see find_sort_column */
  LlRowQuery query;                  /* the last that was announced */
  gboolean at_new_query;
};

G_DEFINE_FINAL_TYPE (LlResultTable, ll_result_table, GTK_TYPE_BOX)

static guint query_changed_signal;

static const char *
id_of (gpointer object)
{
  return g_object_get_data (object, COLUMN_ID);
}

static LlResultTable *
table_of (GtkColumnViewColumn *column)
{
  return g_object_get_data (G_OBJECT (column), "ll-table");
}

/* Stale numbers are struck out, and provisional ones slanted. */
static void
mark_cell (GtkLabel *label, const LlEntry *entry)
{
  gboolean stale = entry != NULL && entry->stale, partial = entry != NULL && entry->block->partial;
  const char *state = stale ? _ ("Out of date") : partial ? _ ("Provisional") : NULL;
  PangoAttrList *attributes = NULL;

  if (g_strcmp0 (state, gtk_widget_get_tooltip_text (GTK_WIDGET (label))) == 0)
    return;
  if (state != NULL)
    {
      attributes = pango_attr_list_new ();
      pango_attr_list_insert (attributes, stale ? pango_attr_strikethrough_new (TRUE)
                                                : pango_attr_style_new (PANGO_STYLE_ITALIC));
    }
  gtk_label_set_attributes (label, attributes);
  g_clear_pointer (&attributes, pango_attr_list_unref);
  (stale ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (GTK_WIDGET (label), "dim-label");
  gtk_widget_set_tooltip_text (GTK_WIDGET (label), state);
}

static void
fill_cell (LlResultTable *self, GtkListItem *cell)
{
  GtkLabel *label = GTK_LABEL (gtk_list_item_get_child (cell));
  const LlColumn *column = self->rows != NULL ? ll_result_rows_find_column (self->rows, id_of (label)) : NULL;
  guint position = gtk_list_item_get_position (cell);
  g_autofree char *text = NULL;

  if (column == NULL || position >= ll_result_rows_count (self->rows))
    return;
  text = ll_result_rows_text (self->rows, position, column);
  if (!g_str_equal (text, gtk_label_get_text (label)))
    gtk_label_set_text (label, text);
  if (gtk_label_get_ellipsize (label) == PANGO_ELLIPSIZE_NONE)
    mark_cell (label, ll_result_rows_entry (self->rows, position, column));
}

static gboolean
on_query_tooltip (GtkLabel *label, int x, int y, gboolean by_keys, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text (tooltip, gtk_label_get_text (label));
  return pango_layout_is_ellipsized (gtk_label_get_layout (label));
}

static void
on_setup_cell (GtkColumnViewColumn *view_column, GtkListItem *cell)
{
  const LlResultRows *rows = table_of (view_column)->rows;
  const LlColumn *column = rows != NULL ? ll_result_rows_find_column (rows, id_of (view_column)) : NULL;
  gboolean words = column != NULL && (column->kind == LL_COLUMN_ITEM || column->kind == LL_COLUMN_METRIC);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "single-line-mode", TRUE, "has-tooltip", words,
                    "ellipsize", words ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);

  /* A route's name matters at both of its ends. */
  if (words && column->kind == LL_COLUMN_ITEM)
    gtk_label_set_ellipsize (GTK_LABEL (label), PANGO_ELLIPSIZE_MIDDLE);
  if (words)
    g_signal_connect (label, "query-tooltip", G_CALLBACK (on_query_tooltip), NULL);
  else
    gtk_widget_add_css_class (label, "numeric");
  g_object_set_data_full (G_OBJECT (label), COLUMN_ID, g_strdup (id_of (view_column)), g_free);
  gtk_list_item_set_child (cell, label);
}

static void
on_bind_cell (LlResultTable *self, GtkListItem *cell)
{
  g_hash_table_add (self->cells, cell);
  fill_cell (self, cell);
}

static void
on_unbind_cell (GHashTable *cells, GtkListItem *cell)
{
  g_hash_table_remove (cells, cell);
}

static int
note_asked_column (gconstpointer a, gconstpointer b, gpointer column)
{
  table_of (column)->asked_column = column;
  return -1;
}

/* GTK 4.8 does not tell which column sorts, so we have its sorter compare two objects and see whom it asks.
 */
static GtkColumnViewColumn *
find_sort_column (LlResultTable *self, gboolean *descending)
{
  GtkSorter *sorter = gtk_column_view_get_sorter (GTK_COLUMN_VIEW (self->view));

  self->asked_column = NULL;
  *descending = gtk_sorter_compare (sorter, self, self->view) == GTK_ORDERING_LARGER;
  return self->asked_column;
}

static void
release_cells (gpointer cells, GClosure *closure)
{
  g_hash_table_unref (cells);
}

static GtkColumnViewColumn *
view_column_new (LlResultTable *self, const LlColumn *column)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  GtkColumnViewColumn *view_column = gtk_column_view_column_new (column->title, factory);
  g_autoptr (GtkSorter) sorter = GTK_SORTER (gtk_custom_sorter_new (note_asked_column, view_column, NULL));

  g_object_set_data_full (G_OBJECT (view_column), COLUMN_ID, g_strdup (column->id), g_free);
  g_object_set_data (G_OBJECT (view_column), "ll-table", self);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup_cell), view_column);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind_cell), self);
  g_signal_connect_data (factory, "unbind", G_CALLBACK (on_unbind_cell), g_hash_table_ref (self->cells),
                         release_cells, G_CONNECT_SWAPPED);
  gtk_column_view_column_set_sorter (view_column, sorter);
  gtk_column_view_column_set_resizable (view_column, TRUE);
  gtk_column_view_column_set_expand (view_column, TRUE);
  if (column->kind == LL_COLUMN_ITEM)
    gtk_column_view_column_set_fixed_width (view_column, ITEM_WIDTH);
  return view_column;
}

static void
remove_lost_columns (LlResultTable *self)
{
  GtkColumnView *view = GTK_COLUMN_VIEW (self->view);
  GListModel *columns = gtk_column_view_get_columns (view);
  gboolean descending;

  for (guint i = g_list_model_get_n_items (columns); i-- > 0;)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);

      if (ll_result_rows_find_column (self->rows, id_of (column)) != NULL)
        continue;
      if (find_sort_column (self, &descending) == column)
        gtk_column_view_sort_by_column (view, NULL, GTK_SORT_ASCENDING);
      gtk_column_view_column_set_sorter (column, NULL);
      gtk_column_view_remove_column (view, column);
    }
}

/* Columns that are still there stay, with their widths and their sorting. */
static void
update_columns (LlResultTable *self)
{
  GtkColumnView *view = GTK_COLUMN_VIEW (self->view);
  GListModel *columns = gtk_column_view_get_columns (view);

  remove_lost_columns (self);
  for (guint i = 0; i < ll_result_rows_count_columns (self->rows); i++)
    {
      const LlColumn *column = ll_result_rows_column (self->rows, i);
      g_autoptr (GtkColumnViewColumn) view_column = NULL;
      guint place = i;

      while ((view_column = g_list_model_get_item (columns, place)) != NULL
             && !g_str_equal (id_of (view_column), column->id))
        {
          g_object_unref (view_column);
          place++;
        }
      if (view_column == NULL || place != i)
        {
          view_column = view_column != NULL ? view_column : view_column_new (self, column);
          gtk_column_view_insert_column (view, i, view_column);
        }
      gtk_column_view_column_set_title (view_column, column->title);
    }
}

/* By row, since a list that is hidden or not yet laid out cannot go to a height. */
static void
scroll_to_top (LlResultTable *self)
{
  for (GtkWidget *child = gtk_widget_get_first_child (self->view); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_LIST_VIEW (child))
      gtk_widget_activate_action (child, "list.scroll-to-item", "u", 0);
}

void
ll_result_table_set_rows (LlResultTable *self, const LlResultRows *rows)
{
  guint count = rows != NULL ? ll_result_rows_count (rows) : 0;
  gboolean filtered_out = rows != NULL && count == 0 && ll_result_rows_count_unfiltered (rows) > 0;
  g_autoptr (LlResultRows) before = self->rows;
  const char *summary = rows != NULL ? ll_result_rows_summary (rows) : NULL;
  GHashTableIter cells;
  gpointer cell;

  self->rows = rows != NULL ? ll_result_rows_ref (rows) : NULL;
  if (self->at_new_query)
    gtk_selection_model_unselect_all (GTK_SELECTION_MODEL (self->positions));
  if (count > 0)
    update_columns (self);
  ll_row_positions_set_count (self->positions, count);
  if (self->at_new_query && count > 0)
    scroll_to_top (self);
  self->at_new_query = FALSE;
  g_hash_table_iter_init (&cells, self->cells);
  while (g_hash_table_iter_next (&cells, &cell, NULL))
    fill_cell (self, cell);

  gtk_label_set_text (GTK_LABEL (self->nothing), filtered_out ? _ ("No row matches") : _ ("No rows yet"));
  gtk_label_set_text (GTK_LABEL (self->summary), summary != NULL ? summary : "");
  gtk_widget_set_visible (self->summary, summary != NULL);
  gtk_widget_set_visible (self->nothing, count == 0);
  gtk_widget_set_visible (self->scroller, count > 0);
  gtk_widget_set_sensitive (self->sort_button, count > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.copy", count > 0);
}

const LlResultRows *
ll_result_table_get_rows (LlResultTable *self)
{
  return self->rows;
}

LlRowQuery
ll_result_table_dup_query (LlResultTable *self)
{
  return (LlRowQuery){ self->query.scope, g_strdup (self->query.filter), g_strdup (self->query.sort_by),
                       self->query.descending };
}

static LlRowQuery
read_query (LlResultTable *self)
{
  LlRowQuery query = { gtk_drop_down_get_selected (GTK_DROP_DOWN (self->scope)),
                       g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->search))) };
  GtkColumnViewColumn *column = find_sort_column (self, &query.descending);

  query.sort_by = column != NULL ? g_strdup (id_of (column)) : NULL;
  return query;
}

void
ll_result_table_set_scope (LlResultTable *self, LlRowScope scope)
{
  gtk_drop_down_set_selected (GTK_DROP_DOWN (self->scope), scope);
}

void
ll_result_table_reset (LlResultTable *self)
{
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  gtk_column_view_sort_by_column (GTK_COLUMN_VIEW (self->view), NULL, GTK_SORT_ASCENDING);
}

/* Only another query costs the user the selection and the place. */
static void
on_query_changed (LlResultTable *self)
{
  LlRowQuery query = read_query (self);
  gboolean same = query.scope == self->query.scope && query.descending == self->query.descending
                  && g_strcmp0 (query.filter, self->query.filter) == 0
                  && g_strcmp0 (query.sort_by, self->query.sort_by) == 0;

  ll_row_query_clear (&self->query);
  self->query = query;
  if (same)
    return;
  self->at_new_query = TRUE;
  g_signal_emit (self, query_changed_signal, 0);
}

/* A filter typed for one kind of rows would hide all of the other. */
static void
on_scope_changed (LlResultTable *self)
{
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  on_query_changed (self);
}

static void
on_activate (LlResultTable *self, guint position)
{
  const LlStudy *study = ll_document_get_study (self->document);
  g_autoptr (LlItems) items = ll_items_new (study->network);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));
  LlItem item = ll_items_parse (items, ll_result_rows_item (self->rows, position));
  guint link =
      item.type == LL_ITEM_LINK ? ll_network_find_link (study->network, item.source, item.target) : LL_NONE;

  if (item.type == LL_ITEM_ROUTE)
    ll_document_select_demand (self->document, item.source, item.target);
  else if (link != LL_NONE)
    ll_document_select (self->document, NULL, g_array_append_val (links, link));
}

typedef struct
{
  LlResultRows *rows;
  GArray *positions;
  GdkClipboard *clipboard;
} Copy;

static void
write_copy (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Copy *copy = data;

  g_task_return_pointer (task, ll_result_rows_to_text (copy->rows, copy->positions), g_free);
}

static void
on_copy_written (GObject *document, GAsyncResult *result, gpointer data)
{
  g_autofree Copy *copy = data;
  g_autofree char *text = g_task_propagate_pointer (G_TASK (result), NULL);
  guint count = copy->positions->len;
  g_autofree char *message =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Copied %u row", "Copied %u rows", count), count);

  gdk_clipboard_set_text (copy->clipboard, text);
  ll_document_tell (LL_DOCUMENT (document), message);
  g_object_unref (copy->clipboard);
  g_array_unref (copy->positions);
  ll_result_rows_unref (copy->rows);
}

/* The selected rows, or all if none is selected. */
static void
copy_rows (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlResultTable *self = LL_RESULT_TABLE (widget);
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (GTK_SELECTION_MODEL (self->positions));
  gboolean all = gtk_bitset_is_empty (selected);
  Copy *copy = g_new (Copy, 1);
  g_autoptr (GTask) task = g_task_new (self->document, NULL, on_copy_written, copy);

  *copy = (Copy){ ll_result_rows_ref (self->rows), g_array_new (FALSE, FALSE, sizeof (guint)),
                  g_object_ref (gtk_widget_get_clipboard (widget)) };
  for (guint position = 0; position < ll_result_rows_count (self->rows); position++)
    if (all || gtk_bitset_contains (selected, position))
      g_array_append_val (copy->positions, position);
  g_task_set_task_data (task, copy, NULL);
  g_task_run_in_thread (task, write_copy);
}

/* As a click on the column's title, which no key reaches. */
static void
sort_by_column (GtkWidget *widget, const char *action, GVariant *position)
{
  LlResultTable *self = LL_RESULT_TABLE (widget);
  GtkColumnView *view = GTK_COLUMN_VIEW (self->view);
  g_autoptr (GtkColumnViewColumn) column =
      g_list_model_get_item (gtk_column_view_get_columns (view), g_variant_get_uint32 (position));
  gboolean descending, again = find_sort_column (self, &descending) == column;

  gtk_column_view_sort_by_column (view, column,
                                  again && !descending ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

static void
fill_sort_menu (GtkMenuButton *button, gpointer data)
{
  GListModel *columns = gtk_column_view_get_columns (GTK_COLUMN_VIEW (LL_RESULT_TABLE (data)->view));
  g_autoptr (GMenu) menu = g_menu_new ();

  for (guint i = 0; i < g_list_model_get_n_items (columns); i++)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);
      g_autoptr (GString) title = g_string_new (gtk_column_view_column_get_title (column));
      g_autofree char *action = g_strdup_printf ("table.sort(uint32 %u)", i);

      g_string_replace (title, "_", "__", 0);
      g_menu_append (menu, g_strdelimit (title->str, "\n", ' '), action);
    }
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
ll_result_table_dispose (GObject *object)
{
  LlResultTable *self = LL_RESULT_TABLE (object);

  /* The sorter changes as the columns go, by when the controls have gone. */
  if (self->view != NULL)
    g_signal_handlers_disconnect_by_data (gtk_column_view_get_sorter (GTK_COLUMN_VIEW (self->view)), self);
  self->view = NULL;
  G_OBJECT_CLASS (ll_result_table_parent_class)->dispose (object);
}

static void
ll_result_table_finalize (GObject *object)
{
  LlResultTable *self = LL_RESULT_TABLE (object);

  g_clear_pointer (&self->rows, ll_result_rows_unref);
  ll_row_query_clear (&self->query);
  g_hash_table_unref (self->cells);
  g_object_unref (self->positions);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_result_table_parent_class)->finalize (object);
}

static void
ll_result_table_class_init (LlResultTableClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_result_table_dispose;
  G_OBJECT_CLASS (class)->finalize = ll_result_table_finalize;
  query_changed_signal = g_signal_new ("query-changed", LL_TYPE_RESULT_TABLE, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_install_action (widget_class, "table.copy", NULL, copy_rows);
  gtk_widget_class_install_action (widget_class, "table.sort", "u", sort_by_column);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "table.copy", NULL);
}

static GtkWidget *
tools_new (LlResultTable *self)
{
  GtkWidget *tools = g_object_new (GTK_TYPE_BOX, "spacing", 3, "margin-start", 3, "margin-end", 3,
                                   "margin-top", 3, "margin-bottom", 3, NULL);
  GtkWidget *copy = ll_icon_button_new ("edit-copy-symbolic", _ ("Copy Rows"), "table.copy");

  self->scope =
      gtk_drop_down_new_from_strings ((const char *[]){ _ ("Sweep"), _ ("Items"), _ ("Comparison"), NULL });
  gtk_widget_set_name (self->scope, "table-rows");
  gtk_widget_set_tooltip_text (self->scope, _ ("Each point of the sweep, every item at the study’s own "
                                               "values, or the analyses against the answer"));
  ll_set_accessible_label (self->scope, _ ("Rows of the table"));
  g_signal_connect_object (self->scope, "notify::selected", G_CALLBACK (on_scope_changed), self,
                           G_CONNECT_SWAPPED);

  self->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "name", "table-filter", "placeholder-text",
                               _ ("Filter"), "width-chars", 1, "hexpand", TRUE, NULL);
  ll_set_accessible_label (self->search, _ ("Filter the table"));
  g_signal_connect_object (self->search, "search-changed", G_CALLBACK (on_query_changed), self,
                           G_CONNECT_SWAPPED);

  self->sort_button = g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", "view-sort-ascending-symbolic",
                                    "has-frame", FALSE, "tooltip-text", _ ("Sort by a Column"), NULL);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (self->sort_button), fill_sort_menu, self, NULL);

  gtk_widget_add_css_class (copy, "flat");
  gtk_box_append (GTK_BOX (tools), self->scope);
  gtk_box_append (GTK_BOX (tools), self->search);
  gtk_box_append (GTK_BOX (tools), self->sort_button);
  gtk_box_append (GTK_BOX (tools), copy);
  return tools;
}

static void
ll_result_table_init (LlResultTable *self)
{
  self->cells = g_hash_table_new (NULL, NULL);
  self->positions = ll_row_positions_new ();

  self->view = gtk_column_view_new (GTK_SELECTION_MODEL (g_object_ref (self->positions)));
  gtk_column_view_set_reorderable (GTK_COLUMN_VIEW (self->view), FALSE);
  gtk_widget_add_css_class (self->view, "data-table");
  gtk_widget_add_css_class (self->view, "caption");
  ll_set_accessible_label (self->view, _ ("Results table"));
  g_signal_connect_object (self->view, "activate", G_CALLBACK (on_activate), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (gtk_column_view_get_sorter (GTK_COLUMN_VIEW (self->view)), "changed",
                           G_CALLBACK (on_query_changed), self, G_CONNECT_SWAPPED);

  /* Scroll bars that stay in view tell that a number at the edge is cut short. */
  self->scroller = ll_tab_stop_new (g_object_new (GTK_TYPE_SCROLLED_WINDOW, "overlay-scrolling", FALSE,
                                                  "child", self->view, "vexpand", TRUE, NULL));

  self->nothing = g_object_new (GTK_TYPE_LABEL, "vexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_widget_add_css_class (self->nothing, "dim-label");
  self->summary = g_object_new (
      GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END,
      "margin-start", 6, "tooltip-text",
      _ ("Values under the upper bound of a simulation that saw no loss are not counted"), NULL);
  gtk_widget_add_css_class (self->summary, "caption-heading");

  gtk_widget_add_css_class (GTK_WIDGET (self), "view");
  gtk_box_append (GTK_BOX (self), tools_new (self));
  gtk_box_append (GTK_BOX (self), self->summary);
  gtk_box_append (GTK_BOX (self), self->scroller);
  gtk_box_append (GTK_BOX (self), self->nothing);
  ll_result_table_set_rows (self, NULL);
}

GtkWidget *
ll_result_table_new (LlDocument *document)
{
  LlResultTable *self = g_object_new (LL_TYPE_RESULT_TABLE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->document = g_object_ref (document);
  return GTK_WIDGET (self);
}
