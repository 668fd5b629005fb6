#include "ui/results/ll-chart-controls.h"

#include "ui/figure/chart/ll-chart-export.h"
#include "ui/ll-compat.h"
#include "ui/results/ll-item-picker.h"
#include "ui/results/ll-metric-choice.h"

struct _LlChartControls
{
  GtkBox parent_instance;

  LlDocument *document;
  const LlModel *model; /* whose charts are listed */
  GtkWidget *presets, *logarithmic, *analysis;
  gboolean following; /* the study is setting the controls, and not the user */
};

G_DEFINE_FINAL_TYPE (LlChartControls, ll_chart_controls, GTK_TYPE_BOX)

static gboolean
has_analysis (const LlStudy *study)
{
  g_autoptr (GPtrArray) methods = ll_results_list_methods (NULL, study);

  for (guint m = 0; m < methods->len; m++)
    if (ll_method_is_quick (methods->pdata[m]))
      return TRUE;
  return FALSE;
}

static void
follow_study (LlChartControls *self)
{
  const LlStudy *study = ll_document_get_study (self->document);

  self->following = TRUE;
  if (self->model != study->model)
    {
      g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);

      self->model = study->model;
      for (const LlChartPreset *preset = self->model->charts; preset->name != NULL; preset++)
        gtk_string_list_append (labels, _ (preset->label));
      gtk_drop_down_set_model (GTK_DROP_DOWN (self->presets), G_LIST_MODEL (labels));
    }
  gtk_drop_down_set_selected (GTK_DROP_DOWN (self->presets),
                              ll_chart_preset_for (study) - self->model->charts);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->logarithmic),
                                !ll_study_section (study, NULL)->linear);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->analysis), has_analysis (study));
  self->following = FALSE;
}

static void
on_preset_chosen (LlChartControls *self)
{
  guint index = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->presets));
  LlStudy *study;
  LlSection *section;

  if (self->following || index == GTK_INVALID_LIST_POSITION)
    return;
  study = ll_study_copy (ll_document_get_study (self->document));
  section = ll_study_section (study, NULL);
  g_free (section->chart);
  section->chart = g_strdup (self->model->charts[index].name);
  g_clear_pointer (&section->chart_item, g_free);
  ll_study_choose_metric (study, NULL);
  ll_document_commit (self->document, study, _ ("Change Chart"));
}

static void
on_scale_toggled (LlChartControls *self)
{
  LlStudy *study;

  if (self->following)
    return;
  study = ll_study_copy (ll_document_get_study (self->document));
  ll_study_section (study, NULL)->linear =
      !gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->logarithmic));
  ll_document_commit (self->document, study, _ ("Change Chart Scale"));
}

/* Adds the best analysis to the study's methods, or takes every analysis away. */
static void
on_analysis_toggled (LlChartControls *self)
{
  if (self->following)
    return;

  LlStudy *study = ll_study_copy (ll_document_get_study (self->document));
  LlSection *section = ll_study_section (study, NULL);
  g_autoptr (GPtrArray) methods = ll_results_list_methods (NULL, study);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->analysis)))
    g_strv_builder_add (names, study->model->methods[0].name);
  for (guint m = 0; m < methods->len; m++)
    if (!ll_method_is_quick (methods->pdata[m]))
      g_strv_builder_add (names, ((const LlMethod *) methods->pdata[m])->name);
  g_strfreev (section->methods);
  section->methods = g_strv_builder_end (names);
  ll_document_commit (self->document, study, _ ("Change Methods"));
}

static void
on_setup_label (GtkListItemFactory *factory, GtkListItem *item, gpointer ellipsize)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", GPOINTER_TO_INT (ellipsize), NULL);
  GtkExpression *text = gtk_property_expression_new (
      GTK_TYPE_STRING_OBJECT, gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item"), "string");

  gtk_expression_bind (text, label, "label", item);
  gtk_list_item_set_child (item, label);
}

static GtkListItemFactory *
label_factory_new (PangoEllipsizeMode ellipsize)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (on_setup_label), GINT_TO_POINTER (ellipsize));
  return factory;
}

static void
ll_chart_controls_dispose (GObject *object)
{
  LlChartControls *self = LL_CHART_CONTROLS (object);

  self->following = TRUE;
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_chart_controls_parent_class)->dispose (object);
}

static void
ll_chart_controls_class_init (LlChartControlsClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_chart_controls_dispose;
}

static void
ll_chart_controls_init (LlChartControls *self)
{
  /* The button may cut a long name short, so that it does not widen the window; the list may not. */
  g_autoptr (GtkListItemFactory) in_button = label_factory_new (PANGO_ELLIPSIZE_END);
  g_autoptr (GtkListItemFactory) in_list = label_factory_new (PANGO_ELLIPSIZE_NONE);

  self->presets = g_object_new (GTK_TYPE_DROP_DOWN, "name", "chart-preset", "factory", in_button,
                                "list-factory", in_list, "tooltip-text", _ ("Kind of chart"), NULL);
  ll_set_accessible_label (self->presets, _ ("Kind of chart"));
  g_signal_connect_swapped (self->presets, "notify::selected", G_CALLBACK (on_preset_chosen), self);

  /* Translators: short for "logarithmic scale". */
  self->logarithmic = gtk_toggle_button_new_with_label (_ ("Log"));
  gtk_widget_set_name (self->logarithmic, "chart-log");
  gtk_widget_set_tooltip_text (self->logarithmic, _ ("Logarithmic scale"));
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (self->logarithmic), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  ll_set_accessible_label (self->logarithmic, _ ("Logarithmic scale"));
  g_signal_connect_swapped (self->logarithmic, "toggled", G_CALLBACK (on_scale_toggled), self);

  self->analysis = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", "chart-analysis", "label", _ ("Analysis"),
                                 "tooltip-text", _ ("Compare with the best analysis"), NULL);
  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (self->analysis))), PANGO_ELLIPSIZE_END);
  g_signal_connect_swapped (self->analysis, "toggled", G_CALLBACK (on_analysis_toggled), self);
}

GtkWidget *
ll_chart_controls_new (LlDocument *document)
{
  LlChartControls *self = g_object_new (LL_TYPE_CHART_CONTROLS, "spacing", 6, NULL);

  self->document = g_object_ref (document);
  gtk_box_append (GTK_BOX (self), self->presets);
  gtk_box_append (GTK_BOX (self), ll_item_picker_new (document));
  gtk_box_append (GTK_BOX (self), self->logarithmic);
  gtk_box_append (GTK_BOX (self), self->analysis);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (follow_study), self);
  follow_study (self);
  return GTK_WIDGET (self);
}
