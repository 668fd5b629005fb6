#include "ui/panels/parameters/ll-key-fold.h"

#include "ui/panels/parameters/ll-sweep-text.h"
#include "ui/panels/parts/ll-form.h"

struct _LlKeyFold
{
  const LlKey *first;
  GtkExpander *expander;
  GtkLabel *summary;
  GtkBox *box;
  guint n_used;
};

LlKeyFold *
ll_key_fold_add (GtkBox *box, const LlKey *first)
{
  LlKeyFold *self = g_new0 (LlKeyFold, 1);
  GtkBox *title = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *heading = gtk_label_new (_ (first->group));

  self->first = first;
  self->box = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  gtk_widget_set_margin_top (GTK_WIDGET (self->box), gtk_box_get_spacing (self->box));
  ll_form_set_style (heading, "heading", TRUE);
  self->summary = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  ll_form_set_style (self->summary, "dim-label", TRUE);
  ll_form_set_style (self->summary, "caption", TRUE);
  gtk_box_append (title, heading);
  gtk_box_append (title, GTK_WIDGET (self->summary));
  self->expander = g_object_new (GTK_TYPE_EXPANDER, "label-widget", title, "child", self->box, "name",
                                 _ (first->group), NULL);
  g_object_bind_property (self->expander, "expanded", self->summary, "visible",
                          G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);

  /* GTK 4.18 would send Tab into the folded child, which is in no window, and the focus would stick. */
  g_object_bind_property (self->expander, "expanded", self->box, "visible", G_BINDING_SYNC_CREATE);
  ll_set_accessible_label (self->expander, _ (first->group));
  g_object_set_data_full (G_OBJECT (self->expander), "ll-key-fold", self, g_free);
  gtk_box_append (box, GTK_WIDGET (self->expander));
  return self;
}

GtkBox *
ll_key_fold_get_box (LlKeyFold *self)
{
  return self->box;
}

static gboolean
is_changed (const LlStudy *study, const LlKey *key)
{
  return ll_study_get (study, key) != NULL
         && ll_study_get_number (study, key) != ll_key_to_number (key, NULL);
}

void
ll_key_fold_refresh (LlKeyFold *self, const LlStudy *study, const GPtrArray *sweeps)
{
  guint n_used = 0;

  for (const LlKey *key = self->first;
       key->name != NULL && (key->group == NULL || g_str_equal (key->group, self->first->group)); key++)
    n_used += is_changed (study, key) || ll_sweeps_have_key (sweeps, key);

  /* Translators: beside the heading of a folded group of parameters. */
  g_autofree char *summary =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u changed", "%u changed", n_used), n_used);

  gtk_label_set_text (self->summary, n_used > 0 ? summary : "");
  if (n_used > self->n_used)
    gtk_expander_set_expanded (self->expander, TRUE);
  self->n_used = n_used;
}
