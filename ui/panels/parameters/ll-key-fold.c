#include "ui/panels/parameters/ll-key-fold.h"

#include "ui/panels/parts/ll-form.h"

struct _LlKeyFold
{
  GtkToggleButton *header;
  GtkLabel *summary;
  GtkBox *box;
  gboolean has_error;
};

static GtkWidget *
make_header (LlKeyFold *self, const char *title)
{
  GtkBox *line = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
  GtkBox *words =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign", GTK_ALIGN_CENTER, NULL);

  ll_form_add_label (words, title, NULL);
  self->summary = ll_form_add_note (words, "dim-label");
  g_object_set (self->summary, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_box_append (line, GTK_WIDGET (words));
  gtk_box_append (line, gtk_image_new_from_icon_name ("pan-down-symbolic"));
  self->header = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", line, "name", title, "css-classes",
                               (const char *[]){ "flat", "ll-fold", NULL }, NULL);

  /* While it is open, a second line would move the control that is being changed from under the pointer. */
  g_object_bind_property (self->header, "active", self->summary, "wrap", G_BINDING_INVERT_BOOLEAN);
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (self->header), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  ll_set_accessible_label (self->header, title);
  return GTK_WIDGET (self->header);
}

LlKeyFold *
ll_key_fold_add (GtkBox *card, const char *title)
{
  LlKeyFold *self = g_new0 (LlKeyFold, 1);
  GtkBox *root = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));

  self->box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  ll_form_set_style (self->box, "ll-rows", TRUE);
  ll_form_set_style (root, "ll-folding", TRUE);
  gtk_box_append (root, make_header (self, title));
  gtk_box_append (root, GTK_WIDGET (self->box));
  g_object_bind_property (self->header, "active", self->box, "visible", G_BINDING_SYNC_CREATE);
  g_object_set_data_full (G_OBJECT (root), "ll-key-fold", self, g_free);
  gtk_box_append (card, GTK_WIDGET (root));
  return self;
}

GtkBox *
ll_key_fold_get_box (LlKeyFold *self)
{
  return self->box;
}

void
ll_key_fold_set_summary (LlKeyFold *self, const char *summary)
{
  ll_note_set (self->summary, summary);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->header), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, summary,
                                  -1);
}

void
ll_key_fold_set_has_error (LlKeyFold *self, gboolean has_error)
{
  if (has_error && !self->has_error)
    gtk_toggle_button_set_active (self->header, TRUE);
  self->has_error = has_error;
}
