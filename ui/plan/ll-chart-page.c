#include "ui/plan/ll-chart-page.h"

#include "ui/plan/ll-plan-template.h"

#include <adwaita.h>

#define WIDE 700           /* px, from which the chart stands beside the column */
#define HEIGHT_BETWEEN 300 /* px, at least, of the chart in the column */

struct _LlChartPage
{
  GtkBox parent_instance;

  GtkWidget *chart;
  guint arranging;

  /* From the template. */
  GtkScrolledWindow *scrolled;
  GtkBox *column;
  AdwBin *between, *beside;
};

G_DEFINE_FINAL_TYPE (LlChartPage, ll_chart_page, GTK_TYPE_BOX)

/* In the column, a chart that is hidden takes no room. */
static void
show_places (LlChartPage *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->beside), adw_bin_get_child (self->beside) != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->between),
                          adw_bin_get_child (self->between) != NULL && gtk_widget_get_visible (self->chart));
}

static gboolean
arrange (gpointer data)
{
  LlChartPage *self = data;
  gboolean wide =
      gtk_widget_get_width (GTK_WIDGET (self)) >= MAX (WIDE, gtk_widget_get_height (GTK_WIDGET (self)));
  AdwBin *place = wide ? self->beside : self->between, *other = wide ? self->between : self->beside;
  g_autoptr (GtkWidget) chart = g_object_ref (self->chart);

  self->arranging = 0;
  adw_bin_set_child (other, NULL);
  adw_bin_set_child (place, chart);
  show_places (self);
  return G_SOURCE_REMOVE;
}

/* It is heard during an allocation, when nothing may be moved. */
static void
arrange_soon (LlChartPage *self)
{
  if (self->arranging == 0 && self->chart != NULL)
    self->arranging = g_idle_add_full (G_PRIORITY_HIGH_IDLE, arrange, self, NULL);
}

static void
ll_chart_page_dispose (GObject *object)
{
  LlChartPage *self = LL_CHART_PAGE (object);

  self->chart = NULL;
  g_clear_handle_id (&self->arranging, g_source_remove);
  G_OBJECT_CLASS (ll_chart_page_parent_class)->dispose (object);
}

static void
ll_chart_page_class_init (LlChartPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_chart_page_dispose;
  ll_plan_set_template (widget_class, "ll-chart-page.ui");
  gtk_widget_class_bind_template_child (widget_class, LlChartPage, scrolled);
  gtk_widget_class_bind_template_child (widget_class, LlChartPage, column);
  gtk_widget_class_bind_template_child (widget_class, LlChartPage, between);
  gtk_widget_class_bind_template_child (widget_class, LlChartPage, beside);
}

static void
ll_chart_page_init (LlChartPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_size_request (GTK_WIDGET (self->between), -1, HEIGHT_BETWEEN);
}

GtkWidget *
ll_chart_page_new (GtkWidget *head, GtkWidget *chart, GtkWidget *foot)
{
  LlChartPage *self = g_object_new (LL_TYPE_CHART_PAGE, NULL);

  self->chart = chart;
  gtk_box_prepend (self->column, head);
  adw_bin_set_child (self->between, chart);
  gtk_box_append (self->column, foot);
  g_signal_connect_object (gtk_scrolled_window_get_hadjustment (self->scrolled), "notify::page-size",
                           G_CALLBACK (arrange_soon), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (chart, "notify::visible", G_CALLBACK (show_places), self, G_CONNECT_SWAPPED);
  show_places (self);
  return GTK_WIDGET (self);
}
