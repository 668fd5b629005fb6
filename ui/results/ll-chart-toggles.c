#include "ui/results/ll-chart-toggles.h"

#include "ui/compat/ll-compat.h"

#define BUTTONS_IN_A_ROW 3
#define METHOD "ll-method" /* on an analysis's button */

G_DECLARE_FINAL_TYPE (LlChartToggles, ll_chart_toggles, LL, CHART_TOGGLES, GtkBox)

struct _LlChartToggles
{
  GtkBox parent_instance;

  LlDocument *document;
  const LlModel *model; /* whose analyses have buttons */
  GtkWidget *analyses, *logarithmic;
  gboolean following; /* the study is setting the buttons, and not the user */
};

G_DEFINE_FINAL_TYPE (LlChartToggles, ll_chart_toggles, GTK_TYPE_BOX)

static void
on_scale_toggled (LlChartToggles *self, GtkToggleButton *button)
{
  if (self->following)
    return;

  LlStudy *study = ll_study_copy (ll_document_get_study (self->document));

  ll_study_section (study, NULL)->linear = !gtk_toggle_button_get_active (button);
  ll_document_commit (self->document, study, _ ("Change Chart Scale"));
}

static void
on_analysis_toggled (LlChartToggles *self, GtkToggleButton *button)
{
  if (self->following)
    return;

  const LlMethod *toggled = g_object_get_data (G_OBJECT (button), METHOD);
  LlStudy *study = ll_study_copy (ll_document_get_study (self->document));
  LlSection *section = ll_study_section (study, NULL);
  g_autoptr (GPtrArray) chosen = ll_results_list_methods (NULL, study);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (const LlMethod *method = study->model->methods; method->name != NULL; method++)
    if (method == toggled ? gtk_toggle_button_get_active (button) : g_ptr_array_find (chosen, method, NULL))
      g_strv_builder_add (names, method->name);
  g_strfreev (section->methods);
  section->methods = g_strv_builder_end (names);
  ll_document_commit (self->document, study, _ ("Change Methods"));
}

static void
add_analyses (LlChartToggles *self)
{
  int count = 0;

  for (GtkWidget *child; (child = gtk_widget_get_first_child (self->analyses)) != NULL;)
    gtk_grid_remove (GTK_GRID (self->analyses), child);
  for (const LlMethod *method = self->model->methods; method->name != NULL; method++)
    if (ll_method_is_quick (method))
      {
        g_autofree char *name = g_strconcat ("chart-", method->name, NULL);
        g_autofree char *label = g_strdup_printf (_ ("Compare with “%s”"), _ (method->label));
        GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", name, "label", _ (method->label),
                                          "tooltip-text", label, NULL);

        gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), PANGO_ELLIPSIZE_END);
        g_object_set_data (G_OBJECT (button), METHOD, (gpointer) method);
        g_signal_connect_swapped (button, "toggled", G_CALLBACK (on_analysis_toggled), self);
        gtk_grid_attach (GTK_GRID (self->analyses), button, count % BUTTONS_IN_A_ROW,
                         count / BUTTONS_IN_A_ROW, 1, 1);
        count++;
      }

  /* A full row of buttons needs the heading's room. */
  gtk_widget_set_visible (gtk_widget_get_first_child (GTK_WIDGET (self)), count < BUTTONS_IN_A_ROW);
}

static void
follow_study (LlChartToggles *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  g_autoptr (GPtrArray) chosen = ll_results_list_methods (NULL, study);

  self->following = TRUE;
  if (self->model != study->model)
    {
      self->model = study->model;
      add_analyses (self);
    }
  for (GtkWidget *button = gtk_widget_get_first_child (self->analyses); button != NULL;
       button = gtk_widget_get_next_sibling (button))
    gtk_toggle_button_set_active (
        GTK_TOGGLE_BUTTON (button),
        g_ptr_array_find (chosen, g_object_get_data (G_OBJECT (button), METHOD), NULL));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->logarithmic),
                                !ll_study_section (study, NULL)->linear);
  self->following = FALSE;
}

static void
ll_chart_toggles_finalize (GObject *object)
{
  g_object_unref (LL_CHART_TOGGLES (object)->document);
  G_OBJECT_CLASS (ll_chart_toggles_parent_class)->finalize (object);
}

static void
ll_chart_toggles_class_init (LlChartTogglesClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ll_chart_toggles_finalize;
}

static void
ll_chart_toggles_init (LlChartToggles *self)
{
  GtkWidget *heading = g_object_new (GTK_TYPE_LABEL, "label", _ ("Compare with"), "ellipsize",
                                     PANGO_ELLIPSIZE_END, "margin-start", 3, NULL);

  gtk_widget_set_css_classes (GTK_WIDGET (self), (const char *[]){ "view-bar", "small", "caption", NULL });
  gtk_widget_add_css_class (heading, "dim-label");
  self->analyses = g_object_new (GTK_TYPE_GRID, "row-spacing", 3, "column-spacing", 3, "hexpand", TRUE, NULL);

  /* Translators: short for "logarithmic scale". */
  self->logarithmic = gtk_toggle_button_new_with_label (_ ("Log"));
  gtk_widget_set_name (self->logarithmic, "chart-log");
  gtk_widget_set_valign (self->logarithmic, GTK_ALIGN_CENTER);
  gtk_widget_set_tooltip_text (self->logarithmic, _ ("Logarithmic scale"));
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (self->logarithmic), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  ll_set_accessible_label (self->logarithmic, _ ("Logarithmic scale"));
  g_signal_connect_swapped (self->logarithmic, "toggled", G_CALLBACK (on_scale_toggled), self);

  gtk_box_append (GTK_BOX (self), heading);
  gtk_box_append (GTK_BOX (self), self->analyses);
  gtk_box_append (GTK_BOX (self), self->logarithmic);
}

GtkWidget *
ll_chart_toggles_new (LlDocument *document)
{
  LlChartToggles *self = g_object_new (ll_chart_toggles_get_type (), NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (follow_study), self, G_CONNECT_SWAPPED);
  follow_study (self);
  return GTK_WIDGET (self);
}
