#include "ui/views/ll-plan-view.h"

#include "ui/plan/dimension/ll-dimension-view.h"
#include "ui/plan/links/ll-links-pages.h"

#include <adwaita.h>

struct _LlPlanView
{
  GtkBox parent_instance;

  /* From the template. */
  GtkStack *pages;
  AdwBin *dimension, *bottlenecks, *failures;
  GtkStackPage *bottlenecks_page, *failures_page;
};

G_DEFINE_FINAL_TYPE (LlPlanView, ll_plan_view, GTK_TYPE_BOX)

static void
follow_model (LlPlanView *self, LlDocument *document)
{
  const LlModel *model = ll_document_get_study (document)->model;

  gtk_stack_page_set_visible (self->bottlenecks_page, model->takes_upgrades);
  gtk_stack_page_set_visible (self->failures_page, model->reroutes);
}

static void
ll_plan_view_class_init (LlPlanViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/views/ll-plan-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LlPlanView, pages);
  gtk_widget_class_bind_template_child (widget_class, LlPlanView, dimension);
  gtk_widget_class_bind_template_child (widget_class, LlPlanView, bottlenecks);
  gtk_widget_class_bind_template_child (widget_class, LlPlanView, failures);
  gtk_widget_class_bind_template_child (widget_class, LlPlanView, bottlenecks_page);
  gtk_widget_class_bind_template_child (widget_class, LlPlanView, failures_page);
}

static void
ll_plan_view_init (LlPlanView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ll_plan_view_new (LlDocument *document, LlWorker *worker)
{
  LlPlanView *self = g_object_new (LL_TYPE_PLAN_VIEW, NULL);

  adw_bin_set_child (self->dimension, ll_dimension_view_new (document, worker));
  adw_bin_set_child (self->bottlenecks, ll_bottlenecks_view_new (document, worker));
  adw_bin_set_child (self->failures, ll_failures_view_new (document, worker));
  g_signal_connect_object (document, "changed", G_CALLBACK (follow_model), self, G_CONNECT_SWAPPED);
  follow_model (self, document);
  return GTK_WIDGET (self);
}

gboolean
ll_plan_view_show (LlPlanView *self, const char *name)
{
  GtkWidget *page = gtk_stack_get_child_by_name (self->pages, name);

  if (page == NULL || !gtk_stack_page_get_visible (gtk_stack_get_page (self->pages, page)))
    return FALSE;
  gtk_stack_set_visible_child (self->pages, page);
  return TRUE;
}
