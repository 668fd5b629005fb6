#include "ui/panels/tables/ll-table-window.h"

#include "ui/panels/parts/ll-field.h"
#include "ui/panels/tables/ll-table-cell.h"
#include "ui/panels/tables/ll-table-part.h"

G_DECLARE_FINAL_TYPE (LlTableWindow, ll_table_window, LL, TABLE_WINDOW, AdwWindow)

struct _LlTableWindow
{
  AdwWindow parent_instance;

  LlTableSession *session;
  GPtrArray *parts;  /* of LlTablePart */
  GPtrArray *fields; /* of LlField, for an object's numbers */
  AdwToastOverlay *toasts;
  GtkLabel *state, *replaced, *complaint, *notices;
  GtkWidget *start, *reset;
};

G_DEFINE_FINAL_TYPE (LlTableWindow, ll_table_window, ADW_TYPE_WINDOW)

static const LlKey *
key_of_field (LlField *field)
{
  return g_object_get_data (G_OBJECT (field), "ll-key");
}

static gboolean
apply_field (gpointer data, LlField *field, const char *text, GError **error)
{
  LlTableWindow *self = data;
  g_autoptr (LlTableEdit) edit = ll_table_edit_begin (self->session, error);

  return edit != NULL
         && ll_table_cell_parse (key_of_field (field), json_node_get_object (edit->value), text,
                                 edit->study->network, error)
         && ll_table_edit_commit (self->session, edit, error);
}

static void
show_fields (LlTableWindow *self)
{
  const LlTableSession *session = self->session;

  for (guint i = 0; i < self->fields->len; i++)
    {
      const LlKey *key = key_of_field (self->fields->pdata[i]);
      g_autofree char *text = ll_table_cell_format (key, ll_table_member (session->value, key->name),
                                                    session->study->network, session->node_index);

      ll_field_show (self->fields->pdata[i], text);
    }
}

static char *
describe_state (const LlTableSession *session)
{
  if (!session->is_default)
    return g_strdup (_ ("This table is part of the study."));
  if (session->value == NULL)
    return g_strdup (_ ("Working out the default…"));
  if (session->no_default != NULL)
    return g_strdup_printf (_ ("There is no default to start from. %s"), session->no_default);
  if (session->key->suggest == NULL && ll_study_get (session->study, session->key) == NULL)
    return g_strdup (_ ("This table is not in use. Editing it makes it part of the study."));
  return g_strdup (
      _ ("This is the default, which follows the other parameters. Editing it makes it part of the study."));
}

static void
show_state (LlTableWindow *self)
{
  const LlTableSession *session = self->session;
  const LlKey *replacement = ll_study_find_replacement (session->study, session->key);
  g_autofree char *state = describe_state (session);
  g_autofree char *replaced =
      replacement != NULL
          ? g_strdup_printf (_ ("It has no effect while “%s” is set."), _ (replacement->label))
          : NULL;

  gtk_label_set_text (self->state, state);
  ll_note_set (self->replaced, replaced);
  ll_note_set (self->complaint,
               g_strcmp0 (session->complaint, session->no_default) != 0 ? session->complaint : NULL);
  ll_note_set (self->notices, session->notices);
  ll_form_set_style (self->complaint, "ll-overridden", session->checking);
  ll_form_set_style (self->notices, "ll-overridden", session->checking);
  gtk_widget_set_visible (self->start, session->is_default);
  gtk_widget_set_sensitive (self->start, session->no_default == NULL);
  gtk_widget_set_visible (self->reset, !session->is_default);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.undo",
                                 ll_document_get_undo_action (session->document) != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.redo",
                                 ll_document_get_redo_action (session->document) != NULL);
}

static void
refresh (gpointer data)
{
  LlTableWindow *self = data;

  for (guint i = 0; i < self->parts->len; i++)
    ((LlTablePart *) self->parts->pdata[i])->refresh (self->parts->pdata[i]);
  show_fields (self);
  show_state (self);
}

static void
on_document_changed (LlTableWindow *self)
{
  ll_table_session_follow (self->session);
}

static void
drop_typing (LlTableWindow *self)
{
  ll_fields_revert (self);
  for (guint i = 0; i < self->parts->len; i++)
    {
      LlTablePart *part = self->parts->pdata[i];

      ll_sheet_cancel_editing (part->sheet);
      ll_note_set (part->error_note, NULL);
    }
}

static void
reset (LlTableWindow *self)
{
  drop_typing (self);
  ll_table_session_reset (self->session);
}

static void
step_history (GtkWidget *widget, const char *action, GVariant *parameter)
{
  /* Undoing a change of model closes this window. */
  g_autoptr (LlTableWindow) self = g_object_ref (LL_TABLE_WINDOW (widget));

  drop_typing (self);
  if (g_str_equal (action, "table.undo"))
    ll_document_undo (self->session->document);
  else
    ll_document_redo (self->session->document);
}

/* Leaving a cell or a field applies it, so closing keeps what was typed. */
static gboolean
ll_table_window_close_request (GtkWindow *window)
{
  gtk_window_set_focus (window, NULL);
  return GTK_WINDOW_CLASS (ll_table_window_parent_class)->close_request (window);
}

static void
add_editor (LlTableWindow *self, GtkBox *box, const LlKey *key)
{
  if (key->kind == LL_KEY_VECTOR || key->kind == LL_KEY_MATRIX)
    {
      g_ptr_array_add (self->parts, ll_number_table_add (box, self->session, key));
      return;
    }
  if (key->kind == LL_KEY_RECORDS)
    {
      g_ptr_array_add (self->parts, ll_record_table_add (box, self->session, key));
      return;
    }

  g_autofree char *title = ll_key_title (key);
  LlField *field = key->kind == LL_KEY_NUMBER ? ll_field_new_stepped (title, key, apply_field, self)
                                              : ll_field_new (title, apply_field, self);
  g_object_set_data (G_OBJECT (field), "ll-key", (gpointer) key);
  ll_field_place (box, title, field);
  if (key->help != NULL)
    ll_form_set_help (field, _ (key->help));
  g_ptr_array_add (self->fields, field);
}

static GtkWidget *
make_body (LlTableWindow *self, const LlKey *key)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 8));
  GtkBox *row = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  ll_form_make_compact (GTK_WIDGET (box));
  gtk_widget_add_css_class (GTK_WIDGET (box), "ll-padded");
  if (key->help != NULL)
    ll_form_add_label (box, _ (key->help), NULL);
  self->state = ll_form_add_label (row, "", "dim-label");
  self->start = ll_form_add_button (row, _ ("Start from the Default"),
                                    G_CALLBACK (ll_table_session_start_from_default), self->session);
  gtk_widget_add_css_class (self->start, "suggested-action");
  self->reset = ll_form_add_button (row, _ ("Reset"), G_CALLBACK (reset), self);
  ll_form_set_help (self->reset, _ ("Remove the table from the study, and go back to the default."));
  gtk_box_append (box, GTK_WIDGET (row));
  self->replaced = ll_form_add_note (box, "warning");
  if (key->kind != LL_KEY_OBJECT)
    add_editor (self, box, key);
  for (const LlKey *field = key->fields; key->kind == LL_KEY_OBJECT && field->name != NULL; field++)
    add_editor (self, box, field);
  self->complaint = ll_form_add_note (box, "error");
  self->notices = ll_form_add_note (box, "warning");
  return GTK_WIDGET (box);
}

static void
ll_table_window_dispose (GObject *object)
{
  LlTableWindow *self = LL_TABLE_WINDOW (object);

  G_OBJECT_CLASS (ll_table_window_parent_class)->dispose (object);
  g_clear_pointer (&self->session, ll_table_session_free);
  g_clear_pointer (&self->parts, g_ptr_array_unref);
  g_clear_pointer (&self->fields, g_ptr_array_unref);
}

static void
ll_table_window_class_init (LlTableWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_table_window_dispose;
  GTK_WINDOW_CLASS (class)->close_request = ll_table_window_close_request;
  gtk_widget_class_install_action (widget_class, "table.undo", NULL, step_history);
  gtk_widget_class_install_action (widget_class, "table.redo", NULL, step_history);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "table.undo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                       "table.redo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
}

static void
ll_table_window_init (LlTableWindow *self)
{
  self->parts = g_ptr_array_new ();
  self->fields = g_ptr_array_new ();
  gtk_widget_set_size_request (GTK_WIDGET (self), 560, -1);
  gtk_window_set_destroy_with_parent (GTK_WINDOW (self), TRUE);
}

GtkWindow *
ll_table_window_new (GtkWidget *asker, LlDocument *document, const LlKey *key)
{
  g_autofree char *title = ll_key_title (key);
  LlTableWindow *self = g_object_new (ll_table_window_get_type (), "transient-for",
                                      gtk_widget_get_root (asker), "title", title, NULL);
  GtkBox *frame = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  AdwHeaderBar *header = ADW_HEADER_BAR (adw_header_bar_new ());

  /* Paths by their sites' names are long. */
  gtk_window_set_default_size (GTK_WINDOW (self),
                               ll_table_find_field (key, LL_KEY_ID_PATHS) != NULL ? 1000 : 800, 560);
  self->session = ll_table_session_new (document, key, refresh, self);
  adw_header_bar_pack_start (header, ll_icon_button_new ("edit-undo-symbolic", _ ("Undo"), "table.undo"));
  adw_header_bar_pack_start (header, ll_icon_button_new ("edit-redo-symbolic", _ ("Redo"), "table.redo"));
  self->toasts = g_object_new (ADW_TYPE_TOAST_OVERLAY, "child", make_body (self, key), "vexpand", TRUE, NULL);
  gtk_box_append (frame, GTK_WIDGET (header));
  gtk_box_append (frame, GTK_WIDGET (self->toasts));
  adw_window_set_content (ADW_WINDOW (self), GTK_WIDGET (frame));
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self, G_CONNECT_SWAPPED);

  /* The main window's messages may be hidden behind this one. */
  g_signal_connect_object (document, "message", G_CALLBACK (ll_show_message), self->toasts,
                           G_CONNECT_SWAPPED);
  refresh (self);
  if (self->parts->len > 0)
    gtk_widget_grab_focus (GTK_WIDGET (((LlTablePart *) self->parts->pdata[0])->sheet));
  return GTK_WINDOW (self);
}
