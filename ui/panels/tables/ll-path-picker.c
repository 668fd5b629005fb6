#include "ui/panels/tables/ll-path-picker.h"

#include "ui/panels/parts/ll-form.h"

G_DECLARE_FINAL_TYPE (LlPathPicker, ll_path_picker, LL, PATH_PICKER, AdwWindow)

struct _LlPathPicker
{
  AdwWindow parent_instance;

  LlPathDraft *draft;
  GPtrArray *next; /* of LlHop: what the list offers */
  LlPathPickedFunc picked;
  gpointer data;

  GtkStringList *path_texts, *next_texts;
  GtkLabel *path, *no_next, *error;
  GtkWidget *search, *back, *earlier, *later, *apply;
};

G_DEFINE_FINAL_TYPE (LlPathPicker, ll_path_picker, ADW_TYPE_WINDOW)

static GPtrArray *
current_path (LlPathPicker *self)
{
  return self->draft->paths->pdata[self->draft->current];
}

static void
show_next (LlPathPicker *self)
{
  const char *search = gtk_editable_get_text (GTK_EDITABLE (self->search));
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  g_clear_pointer (&self->next, g_ptr_array_unref);
  self->next = ll_path_draft_list_next (self->draft, search);
  for (guint i = 0; i < self->next->len; i++)
    g_ptr_array_add (texts, ((LlHop *) self->next->pdata[i])->description);
  ll_string_list_replace (self->next_texts, (const char *const *) texts->pdata);
  ll_note_set (self->no_next, self->next->len > 0            ? NULL
                              : *search != '\0'              ? _ ("Nothing matches the search.")
                              : current_path (self)->len > 0 ? _ ("Nothing leads on from here.")
                                                             : _ ("There is nothing to pick from yet."));
}

static void
show_paths (LlPathPicker *self)
{
  const LlPathDraft *draft = self->draft;
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (guint i = 0; i < draft->paths->len; i++)
    {
      g_autofree char *text = ll_path_draft_describe (draft, i);

      g_ptr_array_add (texts, g_strdup_printf ("%s %u.  %s", i == draft->current ? "●" : "○", i + 1, text));
    }
  ll_string_list_replace (self->path_texts, (const char *const *) texts->pdata);
  gtk_widget_set_sensitive (self->earlier, draft->current > 0);
  gtk_widget_set_sensitive (self->later, draft->current + 1 < draft->paths->len);
}

static void
refresh (LlPathPicker *self)
{
  g_autofree char *text = ll_path_draft_describe (self->draft, self->draft->current);

  if (self->draft->several)
    show_paths (self);
  gtk_label_set_text (self->path, text);
  gtk_widget_set_sensitive (self->back, current_path (self)->len > 0);
  gtk_widget_set_sensitive (self->apply, self->draft->several || current_path (self)->len >= 2);
  ll_note_set (self->error, NULL);
  show_next (self);
}

static void
on_hop_picked (gpointer data, guint position)
{
  LlPathPicker *self = data;

  if (position >= self->next->len)
    return;
  g_ptr_array_add (current_path (self), g_strdup (((LlHop *) self->next->pdata[position])->id));
  gtk_widget_grab_focus (self->search);
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  refresh (self);
}

static void
pick_first (LlPathPicker *self)
{
  on_hop_picked (self, 0);
}

static void
go_back (LlPathPicker *self)
{
  g_ptr_array_set_size (current_path (self), (int) current_path (self)->len - 1);
  refresh (self);
}

static void
on_path_picked (gpointer data, guint position)
{
  LlPathPicker *self = data;

  self->draft->current = position;
  gtk_widget_grab_focus (self->search);
  refresh (self);
}

static void
add_path (LlPathPicker *self)
{
  ll_path_draft_add_path (self->draft);
  refresh (self);
}

static void
remove_path (LlPathPicker *self)
{
  ll_path_draft_remove_path (self->draft);
  refresh (self);
}

static void
move_path (LlPathPicker *self, GtkWidget *button)
{
  ll_path_draft_move_path (self->draft, button == self->earlier ? -1 : 1);
  refresh (self);
}

static void
apply (LlPathPicker *self)
{
  g_autoptr (JsonNode) value = ll_path_draft_to_value (self->draft);
  g_autoptr (GError) error = NULL;

  if (self->picked (self->data, value, &error))
    gtk_window_destroy (GTK_WINDOW (self));
  else
    ll_note_set (self->error, error->message);
}

static void
add_path_list (LlPathPicker *self, GtkBox *box)
{
  GtkBox *buttons = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  ll_form_add_heading (box, _ ("Paths, in the order that they are tried"));
  self->path_texts = gtk_string_list_new (NULL);
  gtk_box_append (box, ll_pick_list_new (_ ("Paths"), self->path_texts, on_path_picked, self));
  ll_form_add_button (buttons, _ ("Add Path"), G_CALLBACK (add_path), self);
  ll_form_add_button (buttons, _ ("Remove Path"), G_CALLBACK (remove_path), self);
  self->earlier = ll_form_add_icon_button (buttons, "go-up-symbolic", _ ("Try this path earlier"),
                                           G_CALLBACK (move_path), self);
  self->later = ll_form_add_icon_button (buttons, "go-down-symbolic", _ ("Try this path later"),
                                         G_CALLBACK (move_path), self);
  gtk_box_append (box, GTK_WIDGET (buttons));
}

static void
add_hop_list (LlPathPicker *self, GtkBox *box)
{
  GtkBox *row = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  ll_form_add_heading (box, _ ("This path"));
  self->path = ll_form_add_label (row, "", NULL);
  self->back = ll_form_add_button (row, _ ("Take Back"), G_CALLBACK (go_back), self);
  ll_form_set_help (self->back, _ ("Remove the path's last hop."));
  gtk_box_append (box, GTK_WIDGET (row));
  ll_form_add_heading (box, _ ("Pick the next hop"));
  self->search = g_object_new (GTK_TYPE_ENTRY, "placeholder-text", _ ("Search; Enter picks the first"),
                               "name", _ ("Search"), NULL);
  ll_set_accessible_label (self->search, _ ("Search"));
  g_signal_connect_swapped (self->search, "changed", G_CALLBACK (show_next), self);
  g_signal_connect_swapped (self->search, "activate", G_CALLBACK (pick_first), self);
  gtk_box_append (box, self->search);
  self->next_texts = gtk_string_list_new (NULL);
  gtk_box_append (box, ll_pick_list_new (_ ("Next hop"), self->next_texts, on_hop_picked, self));
  self->no_next = ll_form_add_note (box, "dim-label");
  self->error = ll_form_add_note (box, "error");
}

static GtkWidget *
make_header (LlPathPicker *self)
{
  AdwHeaderBar *header = g_object_new (ADW_TYPE_HEADER_BAR, "show-start-title-buttons", FALSE,
                                       "show-end-title-buttons", FALSE, NULL);

  self->apply = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Apply"), "name", _ ("Apply"), NULL);
  gtk_widget_add_css_class (self->apply, "suggested-action");
  g_signal_connect_swapped (self->apply, "clicked", G_CALLBACK (apply), self);
  adw_header_bar_pack_start (
      header, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Cancel"), "action-name", "window.close", NULL));
  adw_header_bar_pack_end (header, self->apply);
  return GTK_WIDGET (header);
}

static void
ll_path_picker_finalize (GObject *object)
{
  LlPathPicker *self = LL_PATH_PICKER (object);

  g_ptr_array_unref (self->next);
  ll_path_draft_free (self->draft);
  G_OBJECT_CLASS (ll_path_picker_parent_class)->finalize (object);
}

static void
ll_path_picker_class_init (LlPathPickerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ll_path_picker_finalize;
  gtk_widget_class_add_binding_action (GTK_WIDGET_CLASS (class), GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ll_path_picker_init (LlPathPicker *self)
{
  gtk_window_set_modal (GTK_WINDOW (self), TRUE);
  gtk_window_set_default_size (GTK_WINDOW (self), 460, 540);
}

void
ll_path_picker_open (GtkWidget *asker, const char *title, LlPathDraft *draft, LlPathPickedFunc picked,
                     gpointer data)
{
  LlPathPicker *self = g_object_new (ll_path_picker_get_type (), "transient-for", gtk_widget_get_root (asker),
                                     "title", title, NULL);
  GtkBox *frame = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkBox *box = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  self->draft = draft;
  self->picked = picked;
  self->data = data;
  ll_form_make_compact (GTK_WIDGET (box));
  gtk_widget_add_css_class (GTK_WIDGET (box), "ll-padded");
  if (self->draft->several)
    add_path_list (self, box);
  add_hop_list (self, box);
  gtk_box_append (frame, make_header (self));
  gtk_box_append (frame, GTK_WIDGET (box));
  adw_window_set_content (ADW_WINDOW (self), GTK_WIDGET (frame));
  refresh (self);
  g_signal_connect_object (asker, "unmap", G_CALLBACK (gtk_window_destroy), self, G_CONNECT_SWAPPED);
  gtk_widget_grab_focus (self->search);
  gtk_window_present (GTK_WINDOW (self));
}
