/* The table as a widget: it follows the document, and filters and sorts the rows. */
#include "core/formats/import/ll-words.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/tables/ll-item-table-private.h"

G_DEFINE_FINAL_TYPE (LlItemTable, ll_item_table, GTK_TYPE_BOX)

static guint
count_items (LlItemTable *self)
{
  return ll_table_kind_count (self->kind, self->study->network);
}

void
ll_item_table_drop_waiting (LlItemTable *self)
{
  for (guint i = 0; i < LL_MAX_ITEM_COLUMNS; i++)
    g_clear_pointer (&self->waiting[i], g_free);
}

static void
append_lengths (GString *text, const LlNetwork *network)
{
  guint n_unknown = 0;
  double total = 0;

  for (guint i = 0; i < network->links->len; i++)
    {
      double length = ll_network_link_length (network, ll_network_link (network, i));

      n_unknown += isnan (length) != 0;
      total += isnan (length) ? 0 : length;
    }
  g_string_append_c (text, ' ');
  if (n_unknown > 0)
    g_string_append_printf (
        text, g_dngettext (GETTEXT_PACKAGE, "%u has no length.", "%u have no length.", n_unknown), n_unknown);
  else
    g_string_append_printf (text, _ ("%s km in all."), ll_local_number_rounded (total, 6).text);
}

void
ll_item_table_show_summary (LlItemTable *self)
{
  const LlTableKind *kind = self->kind;
  guint count = count_items (self), missing = LL_NONE;
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < kind->n_columns; i++)
    if (self->waiting[i] != NULL)
      missing =
          kind->find_missing (self->study->network, self->waiting_item, (const char *const *) self->waiting);
  if (missing != LL_NONE)
    g_string_printf (text, _ ("“%s” is needed too."), _ (kind->columns[missing].key.label));
  else if (count == 0)
    g_string_assign (text, _ ("Type in the first row, or paste from a spreadsheet."));
  else
    {
      g_string_printf (text,
                       kind->of_links ? g_dngettext (GETTEXT_PACKAGE, "%u link", "%u links", count)
                                      : g_dngettext (GETTEXT_PACKAGE, "%u node", "%u nodes", count),
                       count);
      g_string_append_c (text, '.');
      if (kind->of_links)
        append_lengths (text, self->study->network);
    }
  ll_note_set (self->summary, text->str);
}

typedef struct
{
  const LlItemValue *values;
  GStrv name_keys; /* by node, if the values are nodes */
  int sign;
} Order;

/* What has no value counts as the least, so that one click brings the links without a length to the top. */
static int
compare_items (gconstpointer first, gconstpointer second, gpointer data)
{
  const Order *order = data;
  double a = fmax (order->values[*(const guint *) first].number, -INFINITY);
  double b = fmax (order->values[*(const guint *) second].number, -INFINITY);
  int rank = order->name_keys != NULL ? strcmp (order->name_keys[(guint) a], order->name_keys[(guint) b])
                                      : (a > b) - (a < b);

  return order->sign * rank;
}

static void
sort_items (LlItemTable *self)
{
  gboolean by_name = self->kind->columns[self->sorted_column].cell == LL_ITEM_CELL_NAME;
  g_auto (GStrv) keys = by_name ? g_new0 (char *, self->study->network->nodes->len + 1) : NULL;

  for (guint i = 0; by_name && i < self->study->network->nodes->len; i++)
    {
      g_autofree char *folded = ll_name_fold (ll_site_names_list (self->names)[i]);

      keys[i] = g_utf8_collate_key_for_filename (folded, -1);
    }
  g_array_sort_with_data (self->items, compare_items,
                          &(Order){ self->values[self->sorted_column], keys, self->descending ? -1 : 1 });
}

static gboolean
has_name (LlItemTable *self, guint item, const char *part)
{
  for (guint column = 0; self->kind->columns[column].cell == LL_ITEM_CELL_NAME; column++)
    {
      g_autofree char *name =
          ll_name_fold (ll_site_names_list (self->names)[(guint) self->values[column][item].number]);

      if (strstr (name, part) != NULL)
        return TRUE;
    }
  return FALSE;
}

void
ll_item_table_arrange (LlItemTable *self)
{
  if (self->study == NULL)
    return;

  g_autofree char *part = ll_name_fold (gtk_editable_get_text (self->filter));

  g_array_set_size (self->items, 0);
  for (guint item = 0; item < count_items (self); item++)
    if (part[0] == '\0' || has_name (self, item, part))
      g_array_append_val (self->items, item);
  if (self->sorted_column != LL_NONE)
    sort_items (self);
  ll_item_sheet_show_shape (self);
  ll_item_sheet_show_selection (self);
}

static void
forget_study (LlItemTable *self)
{
  ll_item_table_drop_waiting (self);
  g_clear_pointer (&self->names, ll_site_names_free);
  g_clear_pointer (&self->study, ll_study_unref);
  for (guint i = 0; i < LL_MAX_ITEM_COLUMNS; i++)
    g_clear_pointer (&self->values[i], g_free);
}

static void
take_study (LlItemTable *self, const LlStudy *study)
{
  const LlTableKind *kind = self->kind;
  gboolean same_rows =
      self->study != NULL && count_items (self) == ll_table_kind_count (kind, study->network);

  /* After a change from elsewhere, what is being typed might land on another item. */
  if (!self->selecting)
    ll_sheet_cancel_editing (self->sheet);
  forget_study (self);
  self->study = ll_study_ref (study);
  self->names = ll_site_names_new (study->network);
  g_array_set_size (self->columns, 0);
  for (guint column = 0; column < kind->n_columns; column++)
    {
      self->values[column] = g_new (LlItemValue, count_items (self));
      kind->read (study->network, column, self->values[column]);
      if (kind->shows (study, column))
        g_array_append_val (self->columns, column);
    }

  /* As in a spreadsheet, a row stays where it is while it is edited. */
  if (same_rows)
    ll_item_sheet_show_shape (self);
  else
    ll_item_table_arrange (self);
  ll_item_table_show_summary (self);
}

static void
follow_study (LlItemTable *self)
{
  const LlStudy *study = ll_document_get_study (self->document);

  if (gtk_widget_get_mapped (GTK_WIDGET (self))
      && (self->study == NULL || study->network != self->study->network
          || study->model != self->study->model))
    take_study (self, study);
}

static void
follow_selection (LlItemTable *self)
{
  if (self->selecting || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  const GArray *selected = (self->kind->of_links ? ll_document_get_selected_links
                                                 : ll_document_get_selected_nodes) (self->document);

  /* What was being typed was meant for another row. */
  ll_sheet_cancel_editing (self->sheet);
  follow_study (self);
  ll_item_sheet_show_selection (self);
  if (selected->len > 0 && ll_sheet_get_selection (self->sheet).n_rows == 0)
    gtk_editable_set_text (self->filter, "");
}

static void
on_replaced (LlItemTable *self)
{
  ll_sheet_set_shape (self->sheet, ll_sheet_columns_new (), 0, FALSE);
  forget_study (self);
  self->sorted_column = LL_NONE;
  gtk_editable_set_text (self->filter, "");
  ll_note_set (self->error_note, NULL);
}

static void
on_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlItemTable *self = LL_ITEM_TABLE (widget);

  if (!gtk_widget_get_mapped (widget))
    return;
  if (g_str_equal (action, "table.remove"))
    ll_item_sheet_source.remove_selected (self);
  else if (g_str_equal (action, "table.copy"))
    ll_sheet_copy (self->sheet);
  else if (g_str_equal (action, "table.paste"))
    ll_sheet_paste (self->sheet);
  else
    {
      ll_sheet_cancel_editing (self->sheet);
      gtk_editable_set_text (self->filter, "");
      ll_sheet_set_cursor (self->sheet, self->items->len, 0);
      ll_item_sheet_source.moved (self);
      ll_sheet_edit (self->sheet);
    }
}

static void
ll_item_table_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ll_item_table_parent_class)->map (widget);
  follow_selection (LL_ITEM_TABLE (widget));
}

static void
ll_item_table_finalize (GObject *object)
{
  LlItemTable *self = LL_ITEM_TABLE (object);

  forget_study (self);
  g_array_unref (self->columns);
  g_array_unref (self->items);
  g_object_unref (self->document);
  G_OBJECT_CLASS (ll_item_table_parent_class)->finalize (object);
}

static void
ll_item_table_class_init (LlItemTableClass *class)
{
  static const char *const actions[] = { "table.add", "table.remove", "table.copy", "table.paste" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = ll_item_table_finalize;
  widget_class->map = ll_item_table_map;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/tables/ll-item-table.ui");
  gtk_widget_class_bind_template_child (widget_class, LlItemTable, filter);
  gtk_widget_class_bind_template_child (widget_class, LlItemTable, tools);
  gtk_widget_class_bind_template_child (widget_class, LlItemTable, scrolled);
  gtk_widget_class_bind_template_child (widget_class, LlItemTable, error_note);
  gtk_widget_class_bind_template_child (widget_class, LlItemTable, summary);
  gtk_widget_class_bind_template_child (widget_class, LlItemTable, menu);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i], NULL, on_action);
}

static void
ll_item_table_init (LlItemTable *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->columns = g_array_new (FALSE, FALSE, sizeof (guint));
  self->items = g_array_new (FALSE, FALSE, sizeof (guint));
  self->sorted_column = LL_NONE;
}

GtkWidget *
ll_item_table_new (LlDocument *document, const LlTableKind *kind)
{
  LlItemTable *self = g_object_new (ll_item_table_get_type (), NULL);

  self->document = g_object_ref (document);
  self->kind = kind;
  self->sheet = ll_sheet_new (_ (kind->title), &ll_item_sheet_source, self, self->error_note);
  gtk_scrolled_window_set_child (self->scrolled, GTK_WIDGET (self->sheet));
  gtk_widget_set_name (GTK_WIDGET (self->filter), _ (kind->filter_label));
  ll_set_accessible_label (self->filter, _ (kind->filter_label));
  gtk_box_append (self->tools, ll_icon_button_new ("list-add-symbolic", _ (kind->add_label), "table.add"));
  gtk_box_append (self->tools,
                  ll_icon_button_new ("list-remove-symbolic", _ (kind->remove_label), "table.remove"));
  ll_form_add_popover_button (self->tools, "view-more-symbolic", _ (kind->more_label),
                              gtk_popover_menu_new_from_model (self->menu));
  g_signal_connect_swapped (self->filter, "changed", G_CALLBACK (ll_item_table_arrange), self);
  g_signal_connect_object (document, "replaced", G_CALLBACK (on_replaced), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (follow_study), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (follow_selection), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
