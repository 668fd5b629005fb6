#include "ui/results/ll-chart-controls.h"

#include "core/run/ll-load-curve.h"
#include "ui/compat/ll-compat.h"
#include "ui/figure/chart/ll-chart-export.h"
#include "ui/results/ll-item-picker.h"
#include "ui/results/ll-metric-choice.h"

struct _LlChartControls
{
  GtkBox parent_instance;

  LlDocument *document;
  const LlModel *model; /* whose charts are listed */
  GtkWidget *presets;
  gboolean following; /* the study is setting the controls, and not the user */
};

G_DEFINE_FINAL_TYPE (LlChartControls, ll_chart_controls, GTK_TYPE_BOX)

static void
follow_study (LlChartControls *self)
{
  g_autoptr (LlStudy) study = ll_load_curve_name_chart (ll_document_get_study (self->document));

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
}

GtkWidget *
ll_chart_controls_new (LlDocument *document)
{
  LlChartControls *self = g_object_new (LL_TYPE_CHART_CONTROLS, "spacing", 6, NULL);

  self->document = g_object_ref (document);
  gtk_box_append (GTK_BOX (self), self->presets);
  gtk_box_append (GTK_BOX (self), ll_item_picker_new (document));
  g_signal_connect_swapped (document, "changed", G_CALLBACK (follow_study), self);
  follow_study (self);
  return GTK_WIDGET (self);
}
