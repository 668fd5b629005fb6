#include "ui/results/ll-result-sheet.h"

#include "ui/compat/ll-compat.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/results/results-resources.h"

#define ROWS_MEASURED 60 /* from the top, for the columns' widths */

typedef enum
{
  TAB_WORST,
  TAB_LINKS,
  TAB_SWEEP,
  TAB_ALL,
  N_TABS
} Tab;

static const struct
{
  const char *name, *title;
  LlRowScope scope;
} tabs[] = {
  { "table-routes", N_ ("Routes"), LL_ROWS_WORST },
  { "table-links", N_ ("Links"), LL_ROWS_LINKS },
  { "table-sweep", N_ ("Sweep"), LL_ROWS_SWEEP },
  { "table-all", N_ ("All"), LL_ROWS_ITEMS },
};

struct _LlResultSheet
{
  GtkBox parent_instance;

  LlDocument *document;
  LlResultRows *rows;
  LlRowQuery query;
  gboolean at_new_query, following;
  Tab wanted; /* by the user; another is shown while that has no rows */
  GtkWidget *buttons[N_TABS];
  LlSheet *sheet;

  /* From the template. */
  GtkWidget *tabs, *search, *scroller;
  GtkLabel *summary, *nothing;
};

G_DEFINE_FINAL_TYPE (LlResultSheet, ll_result_sheet, GTK_TYPE_BOX)

static guint query_changed_signal;

static void
announce_query (LlResultSheet *self)
{
  self->at_new_query = TRUE;
  g_signal_emit (self, query_changed_signal, 0);
}

static char *
get_text (gpointer owner, guint row, guint index, gboolean exact, gboolean *faint)
{
  const LlResultRows *rows = LL_RESULT_SHEET (owner)->rows;
  const LlColumn *column = ll_result_rows_column (rows, index);
  const LlEntry *entry = ll_result_rows_entry (rows, row, column);

  *faint = entry != NULL && (entry->stale || entry->block->partial);
  return ll_result_rows_text (rows, row, column);
}

static void
sort (gpointer owner, guint index)
{
  LlResultSheet *self = owner;

  if (self->rows == NULL || index >= ll_result_rows_count_columns (self->rows))
    return;

  const char *id = ll_result_rows_column (self->rows, index)->id;

  self->query.descending = g_strcmp0 (id, self->query.sort_by) == 0 && !self->query.descending;
  g_free (self->query.sort_by);
  self->query.sort_by = g_strdup (id);
  announce_query (self);
}

static void
show_on_map (gpointer owner)
{
  LlResultSheet *self = owner;
  const LlNetwork *network = ll_document_get_study (self->document)->network;
  g_autoptr (LlItems) items = ll_items_new (network);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));
  guint row, column;

  if (!ll_sheet_get_cursor (self->sheet, &row, &column))
    return;

  LlItem item = ll_items_parse (items, ll_result_rows_item (self->rows, row));
  guint link = item.type == LL_ITEM_LINK ? ll_network_find_link (network, item.source, item.target) : LL_NONE;

  if (item.type == LL_ITEM_ROUTE)
    ll_document_select_demand (self->document, item.source, item.target);
  else if (link != LL_NONE)
    ll_document_select (self->document, NULL, g_array_append_val (links, link));
}

static int
measure_column (LlResultSheet *self, const LlColumn *column)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);

  for (guint row = 0; row < MIN (ll_result_rows_count (self->rows), ROWS_MEASURED); row++)
    g_ptr_array_add (texts, ll_result_rows_text (self->rows, row, column));
  g_ptr_array_add (texts, NULL);
  return ll_sheet_width_for (self->sheet, (const char *const *) texts->pdata);
}

static GArray *
list_columns (LlResultSheet *self)
{
  GArray *columns = ll_sheet_columns_new ();

  for (guint i = 0; self->rows != NULL && i < ll_result_rows_count_columns (self->rows); i++)
    {
      const LlColumn *column = ll_result_rows_column (self->rows, i);
      const char *arrow = g_strcmp0 (column->id, self->query.sort_by) != 0 ? NULL
                          : self->query.descending                         ? "▾"
                                                                           : "▴";

      ll_sheet_columns_add (columns, (LlSheetColumn){ .title = g_strjoin (" ", column->title, arrow, NULL),
                                                      .numeric = column->kind >= LL_COLUMN_VALUE,
                                                      .width = measure_column (self, column),
                                                      .expands = i == 0,
                                                      .keeps_ends = column->kind == LL_COLUMN_ITEM });
    }
  return columns;
}

/* As values tighten, rows change places. The cursor stays on its route or link. */
static void
follow_item (LlResultSheet *self, const char *item, guint row, guint column)
{
  guint count = ll_result_rows_count (self->rows), found = 0;

  if (row < count && g_str_equal (item, ll_result_rows_item (self->rows, row)))
    return;
  while (found < count && !g_str_equal (item, ll_result_rows_item (self->rows, found)))
    found++;
  ll_sheet_set_cursor (self->sheet, found, column);
}

/* Shows the wanted table, or else the first that has rows. */
static void
choose_table (LlResultSheet *self)
{
  gboolean known = self->rows != NULL && ll_result_rows_offer (self->rows, LL_ROWS_ITEMS);
  Tab tab = self->wanted;

  for (Tab other = 0; self->rows != NULL && other < N_TABS; other++)
    if (!ll_result_rows_offer (self->rows, tabs[tab].scope)
        && ll_result_rows_offer (self->rows, tabs[other].scope))
      tab = other;
  self->following = TRUE;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->buttons[tab]), TRUE);
  self->following = FALSE;
  for (Tab other = 0; known && other < N_TABS; other++)
    gtk_widget_set_visible (self->buttons[other], ll_result_rows_offer (self->rows, tabs[other].scope));
  if (known)
    gtk_button_set_label (GTK_BUTTON (self->buttons[TAB_WORST]),
                          ll_result_rows_have_routes (self->rows) ? _ ("Routes") : _ ("Items"));

  LlRowScope scope = tab == TAB_ALL && known && ll_result_rows_offer (self->rows, LL_ROWS_COMPARISON)
                         ? LL_ROWS_COMPARISON
                         : tabs[tab].scope;

  if (scope == self->query.scope)
    return;
  self->query.scope = scope;
  g_clear_pointer (&self->query.sort_by, g_free);
  announce_query (self);
}

void
ll_result_sheet_set_rows (LlResultSheet *self, const LlResultRows *rows)
{
  guint count = rows != NULL ? ll_result_rows_count (rows) : 0, row, column;
  gboolean filtered_out = rows != NULL && count == 0 && ll_result_rows_count_unfiltered (rows) > 0;
  const char *summary = rows != NULL ? ll_result_rows_summary (rows) : NULL;
  g_autoptr (LlResultRows) before = self->rows;
  const char *item =
      ll_sheet_get_cursor (self->sheet, &row, &column) ? ll_result_rows_item (before, row) : NULL;

  self->rows = rows != NULL ? ll_result_rows_ref (rows) : NULL;
  ll_sheet_set_shape (self->sheet, list_columns (self), count, FALSE);
  if (self->at_new_query)
    {
      ll_sheet_set_cursor (self->sheet, LL_NONE, column);
      gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->sheet)), 0);
    }
  else if (item != NULL && count > 0)
    follow_item (self, item, row, column);
  self->at_new_query = FALSE;

  gtk_label_set_text (self->nothing, filtered_out ? _ ("No row matches") : _ ("No rows yet"));
  ll_note_set (self->summary, summary);
  gtk_widget_set_visible (GTK_WIDGET (self->nothing), count == 0);
  gtk_widget_set_visible (self->scroller, count > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.copy", count > 0);
  choose_table (self);
}

const LlResultRows *
ll_result_sheet_get_rows (LlResultSheet *self)
{
  return self->rows;
}

LlRowQuery
ll_result_sheet_dup_query (LlResultSheet *self)
{
  return (LlRowQuery){ self->query.scope, g_strdup (self->query.filter), g_strdup (self->query.sort_by),
                       self->query.descending, .per_cent = TRUE };
}

static void
on_filter_changed (LlResultSheet *self)
{
  g_free (self->query.filter);
  self->query.filter = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->search)));
  announce_query (self);
}

/* A filter typed for one table would hide all of another. */
static void
want_table (LlResultSheet *self, Tab tab)
{
  self->wanted = tab;
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  choose_table (self);
}

void
ll_result_sheet_reset (LlResultSheet *self)
{
  g_clear_pointer (&self->query.sort_by, g_free);
  want_table (self, TAB_WORST);
}

static void
on_tab_toggled (LlResultSheet *self, GtkWidget *button)
{
  for (Tab tab = 0; tab < N_TABS && !self->following; tab++)
    if (button == self->buttons[tab] && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button)))
      want_table (self, tab);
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

/* With all their digits: the button copies every row, and the keys those that are selected. */
static void
copy_rows (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlResultSheet *self = LL_RESULT_SHEET (widget);
  LlSheetArea area = ll_sheet_get_selection (self->sheet);
  Copy *copy = g_new (Copy, 1);
  g_autoptr (GTask) task = g_task_new (self->document, NULL, on_copy_written, copy);

  if (area.n_rows == 0 || g_str_equal (action, "table.copy"))
    area = (LlSheetArea){ .n_rows = ll_result_rows_count (self->rows) };
  *copy = (Copy){ ll_result_rows_ref (self->rows), g_array_new (FALSE, FALSE, sizeof (guint)),
                  g_object_ref (gtk_widget_get_clipboard (widget)) };
  for (guint position = area.row; position < area.row + area.n_rows; position++)
    g_array_append_val (copy->positions, position);
  g_task_set_task_data (task, copy, NULL);
  g_task_run_in_thread (task, write_copy);
}

static void
ll_result_sheet_finalize (GObject *object)
{
  LlResultSheet *self = LL_RESULT_SHEET (object);

  g_clear_pointer (&self->rows, ll_result_rows_unref);
  ll_row_query_clear (&self->query);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_result_sheet_parent_class)->finalize (object);
}

static void
ll_result_sheet_class_init (LlResultSheetClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = ll_result_sheet_finalize;
  query_changed_signal = g_signal_new ("query-changed", LL_TYPE_RESULT_SHEET, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_install_action (widget_class, "table.copy", NULL, copy_rows);
  gtk_widget_class_install_action (widget_class, "table.copy-selected", NULL, copy_rows);
  ll_load_style (ll_results_style_get_resource (), "/io/github/lightload/Lightload/results/results.css");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/results/ll-result-sheet.ui");
  gtk_widget_class_bind_template_child (widget_class, LlResultSheet, tabs);
  gtk_widget_class_bind_template_child (widget_class, LlResultSheet, search);
  gtk_widget_class_bind_template_child (widget_class, LlResultSheet, scroller);
  gtk_widget_class_bind_template_child (widget_class, LlResultSheet, summary);
  gtk_widget_class_bind_template_child (widget_class, LlResultSheet, nothing);
}

static void
ll_result_sheet_init (LlResultSheet *self)
{
  static const LlSheetSource source = { .get_text = get_text, .sort = sort, .moved = show_on_map };
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  ll_form_make_compact (GTK_WIDGET (self));
  for (Tab tab = 0; tab < N_TABS; tab++)
    {
      self->buttons[tab] =
          g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", tabs[tab].name, "label", _ (tabs[tab].title), "group",
                        tab > 0 ? self->buttons[0] : NULL, NULL);
      g_signal_connect_swapped (self->buttons[tab], "toggled", G_CALLBACK (on_tab_toggled), self);
      gtk_box_append (GTK_BOX (self->tabs), self->buttons[tab]);
    }
  g_signal_connect_object (self->search, "search-changed", G_CALLBACK (on_filter_changed), self,
                           G_CONNECT_SWAPPED);

  self->sheet = ll_sheet_new (_ ("Results table"), &source, self, self->summary);
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (self->scroller), GTK_WIDGET (self->sheet));
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys), gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_c, GDK_CONTROL_MASK),
                                                        gtk_named_action_new ("table.copy-selected")));
  gtk_widget_add_controller (self->scroller, keys);
  ll_result_sheet_set_rows (self, NULL);
}

LlResultSheet *
ll_result_sheet_new (LlDocument *document)
{
  LlResultSheet *self = g_object_new (LL_TYPE_RESULT_SHEET, NULL);

  self->document = g_object_ref (document);
  return self;
}
