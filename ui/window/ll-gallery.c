#include "ui/window/ll-gallery.h"

#include "core/formats/ll-examples.h"
#include "ui/ll-compat.h"
#include "ui/window/ll-page-dialog.h"

static GtkWidget *
label_new (const char *text, const char *style, int lines)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE, "lines",
                       lines, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", 26, "max-width-chars", 26,
                       "css-classes", (const char *[]){ style, NULL }, NULL);
}

static void
on_chosen (GtkWidget *card)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (card));
  GtkWindow *parent = gtk_window_get_transient_for (window);

  gtk_widget_activate_action (GTK_WIDGET (parent != NULL ? parent : window), "win.open-example", "s",
                              gtk_widget_get_name (card));
  if (parent != NULL)
    gtk_window_destroy (window);
}

static GtkWidget *
card_new (const char *name, const LlStudy *study)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 3);
  GtkWidget *card =
      g_object_new (GTK_TYPE_BUTTON, "name", name, "child", box, "tooltip-text", study->description,
                    "css-classes", (const char *[]){ "card", "example", NULL }, NULL);
  GtkWidget *description = label_new (study->description, "caption", 3);

  gtk_widget_add_css_class (description, "dim-label");
  gtk_box_append (GTK_BOX (box), label_new (study->title, "heading", 2));
  gtk_box_append (GTK_BOX (box), description);
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (card), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  ll_set_accessible_label (card, study->title);
  g_signal_connect (card, "clicked", G_CALLBACK (on_chosen), NULL);

  /* The button takes the focus, not the cell around it. */
  return g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", card, "focusable", FALSE, NULL);
}

static GtkFlowBox *
append_group (GtkBox *gallery, const LlModel *model)
{
  GtkWidget *group = adw_preferences_group_new ();
  GtkWidget *cards =
      g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE,
                    "max-children-per-line", 4, "row-spacing", 4, "column-spacing", 4, NULL);
  g_autofree char *title = g_markup_escape_text (_ (model->label), -1);
  g_autofree char *summary = g_markup_escape_text (_ (model->summary), -1);

  ll_set_accessible_label (cards, _ (model->label));
  adw_preferences_group_set_title (ADW_PREFERENCES_GROUP (group), title);
  adw_preferences_group_set_description (ADW_PREFERENCES_GROUP (group), summary);
  adw_preferences_group_add (ADW_PREFERENCES_GROUP (group), cards);
  gtk_box_append (gallery, group);
  return GTK_FLOW_BOX (cards);
}

GtkWidget *
ll_gallery_new (void)
{
  GtkWidget *gallery = gtk_box_new (GTK_ORIENTATION_VERTICAL, 24);
  const LlModel *model = NULL;
  GtkFlowBox *cards = NULL;

  for (const char *const *name = ll_example_names (); *name != NULL; name++)
    {
      g_autoptr (LlStudy) study = ll_example_load (*name, NULL);

      g_assert (study != NULL);
      if (study->model != model)
        cards = append_group (GTK_BOX (gallery), model = study->model);
      gtk_flow_box_append (cards, card_new (*name, study));
    }
  return gallery;
}

void
ll_gallery_present (GtkWindow *window)
{
  GtkWidget *gallery = ll_gallery_new ();

  gtk_widget_add_css_class (gallery, "gallery");
  ll_page_dialog_present (window, _ ("Examples"), gallery);
}
