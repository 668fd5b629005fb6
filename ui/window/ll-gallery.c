#include "ui/window/ll-gallery.h"

#include "core/formats/ll-examples.h"
#include "ui/compat/ll-compat.h"
#include "ui/window/ll-page-dialog.h"
#include "ui/window/ll-thumbnail.h"

static GtkWidget *
label_new (const char *text, const char *style, int lines)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "yalign", 0.0, "wrap", lines > 1,
                       "lines", lines, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", 20, "max-width-chars",
                       20, "css-classes", (const char *[]){ style, NULL }, NULL);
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

GtkWidget *
ll_gallery_add_card (GtkFlowBox *cards, GtkWidget *picture, const char *title, const char *text, int lines)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkBox *words = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 3));
  GtkWidget *card = g_object_new (GTK_TYPE_BUTTON, "child", box, "overflow", GTK_OVERFLOW_HIDDEN,
                                  "css-classes", (const char *[]){ "card", "example", NULL }, NULL);
  GtkWidget *description = label_new (text, "caption", lines);

  gtk_widget_add_css_class (description, "dim-label");
  gtk_widget_add_css_class (GTK_WIDGET (words), "words");
  gtk_box_append (words, label_new (title, "heading", MIN (lines, 2)));
  gtk_box_append (words, description);
  if (picture != NULL)
    gtk_box_append (box, picture);
  gtk_box_append (box, GTK_WIDGET (words));
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (card), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  ll_set_accessible_label (card, title);

  /* The button takes the focus, not the cell around it. */
  gtk_flow_box_append (cards,
                       g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", card, "focusable", FALSE, NULL));
  return card;
}

static void
add_example (GtkFlowBox *cards, GtkWidget *picture, const char *name, const LlStudy *study)
{
  GtkWidget *card = ll_gallery_add_card (cards, picture, study->title, study->description, 3);

  gtk_widget_set_name (card, name);
  gtk_widget_set_tooltip_text (card, study->description);
  g_signal_connect (card, "clicked", G_CALLBACK (on_chosen), NULL);
}

static GtkWidget *
cards_new (const char *label, guint most_in_line)
{
  GtkWidget *cards = g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous",
                                   TRUE, "valign", GTK_ALIGN_START, "max-children-per-line", most_in_line,
                                   "row-spacing", 12, "column-spacing", 12, NULL);

  ll_set_accessible_label (cards, label);
  return cards;
}

static void
append_group (GtkWidget *gallery, const char *title, GtkWidget *content)
{
  GtkWidget *group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);

  adw_preferences_group_add (ADW_PREFERENCES_GROUP (group), content);
  gtk_box_append (GTK_BOX (gallery), group);
}

/* One model's at a time. */
static GtkStack *
append_papers (GtkWidget *gallery)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);
  GtkStack *models = g_object_new (GTK_TYPE_STACK, "vhomogeneous", FALSE, NULL);
  GtkWidget *switcher =
      g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", models, "halign", GTK_ALIGN_START, NULL);

  ll_set_accessible_label (switcher, _ ("Model"));
  gtk_box_append (
      GTK_BOX (box),
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER, "child",
                    g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", switcher, NULL),
                    NULL));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (models));
  append_group (gallery, _ ("Studies from the Papers"), box);
  return models;
}

static GtkFlowBox *
cards_of_model (GtkStack *papers, const LlModel *model)
{
  if (gtk_stack_get_child_by_name (papers, model->name) == NULL)
    gtk_stack_add_titled (papers, cards_new (_ (model->label), 4), model->name, _ (model->label));
  return GTK_FLOW_BOX (gtk_stack_get_child_by_name (papers, model->name));
}

GtkWidget *
ll_gallery_new (void)
{
  GtkWidget *gallery = gtk_box_new (GTK_ORIENTATION_VERTICAL, 18);
  GtkWidget *networks = cards_new (_ ("Example Networks"), 3);

  append_group (gallery, _ ("Example Networks"), networks);

  GtkStack *papers = append_papers (gallery);

  for (const char *const *name = ll_example_names (); *name != NULL; name++)
    {
      g_autoptr (LlStudy) study = ll_example_load (*name, NULL);

      g_assert (study != NULL);
      if (ll_example_is_realistic (*name))
        add_example (GTK_FLOW_BOX (networks), ll_thumbnail_new (study), *name, study);
      else
        add_example (cards_of_model (papers, study->model), NULL, *name, study);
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
