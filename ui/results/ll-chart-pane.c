#include "ui/results/ll-chart-pane.h"

#include "ui/compat/ll-compat.h"
#include "ui/figure/chart/ll-chart-style.h"
#include "ui/results/ll-chart-gestures.h"

struct _LlChartPane
{
  AdwBin parent_instance;

  LlDocument *document;
  LlChartArea *area;
  GtkWidget *keep, *reset, *clear, *menu;
};

G_DEFINE_FINAL_TYPE (LlChartPane, ll_chart_pane, ADW_TYPE_BIN)

static void
zoom (GtkWidget *widget, const char *action, GVariant *parameter)
{
  double factor = g_str_equal (action, "chart.zoom-in") ? LL_CHART_ZOOM_STEP : 1 / LL_CHART_ZOOM_STEP;

  ll_chart_area_zoom (LL_CHART_PANE (widget)->area, factor, factor);
}

static void
reset_zoom (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ll_chart_area_reset_zoom (LL_CHART_PANE (widget)->area);
}

static void
change_range (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlChartPane *self = LL_CHART_PANE (widget);
  const LlChartLayout *layout = ll_chart_area_get_layout (self->area);
  gboolean keeping = g_str_equal (action, "chart.keep-range");
  LlChartView view = keeping ? ll_chart_layout_get_view (layout) : LL_WHOLE_VIEW;
  g_autoptr (LlStudy) study = ll_study_copy (ll_document_get_study (self->document));
  g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);
  g_autoptr (GError) error = NULL;

  ll_caption_set_view (ll_figure_style_edit_caption (style, layout->chart->id), layout->chart, &view);
  if (ll_figure_style_store (style, study, &error))
    ll_document_commit (self->document, g_steal_pointer (&study),
                        keeping ? _ ("Keep the Figure's Range") : _ ("Clear the Figure's Range"));
  else
    ll_document_tell (self->document, error->message);
}

static void
open_menu_at (LlChartPane *self, double x, double y)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self->area));
  gtk_popover_set_pointing_to (GTK_POPOVER (self->menu), &(GdkRectangle){ (int) x, (int) y, 1, 1 });
  gtk_popover_popup (GTK_POPOVER (self->menu));
}

static void
open_menu (GtkWidget *widget, const char *action, GVariant *parameter)
{
  open_menu_at (LL_CHART_PANE (widget), gtk_widget_get_width (widget) / 2.0,
                gtk_widget_get_height (widget) / 2.0);
}

static void
on_right_click (LlChartPane *self, int n_presses, double x, double y)
{
  open_menu_at (self, x, y);
}

/* A button that goes hands the focus to the chart. */
static void
offer (LlChartPane *self, GtkWidget *button, gboolean offered)
{
  if (!offered && gtk_widget_is_focus (button))
    gtk_widget_grab_focus (GTK_WIDGET (self->area));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), gtk_actionable_get_action_name (GTK_ACTIONABLE (button)),
                                 offered);
  gtk_widget_set_visible (button, offered);
}

static void
follow_view (LlChartPane *self)
{
  const LlChart *chart = ll_chart_area_get_chart (self->area);
  gboolean zoomed = ll_chart_area_is_zoomed (self->area);

  offer (self, self->keep, zoomed && self->document != NULL);
  offer (self, self->reset, zoomed);
  offer (self, self->clear,
         self->document != NULL && chart != NULL && !ll_chart_view_is_whole (&chart->view));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "chart.zoom-in", chart != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "chart.zoom-out", chart != NULL);
}

static void
ll_chart_pane_dispose (GObject *object)
{
  LlChartPane *self = LL_CHART_PANE (object);

  g_clear_pointer (&self->menu, gtk_widget_unparent);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_chart_pane_parent_class)->dispose (object);
}

static void
ll_chart_pane_class_init (LlChartPaneClass *class)
{
  static const struct
  {
    const char *keys, *action;
  } bindings[] = {
    { "plus|equal|KP_Add|<Control>plus|<Control>equal", "chart.zoom-in" },
    { "minus|KP_Subtract|<Control>minus", "chart.zoom-out" },
    { "0|KP_0|<Control>0", "chart.reset-zoom" },
    { "k", "chart.keep-range" },
    { "<Control>c", "win.copy-chart" },
    { "Menu|<Shift>F10", "chart.menu" },
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_chart_pane_dispose;
  gtk_widget_class_install_action (widget_class, "chart.zoom-in", NULL, zoom);
  gtk_widget_class_install_action (widget_class, "chart.zoom-out", NULL, zoom);
  gtk_widget_class_install_action (widget_class, "chart.reset-zoom", NULL, reset_zoom);
  gtk_widget_class_install_action (widget_class, "chart.keep-range", NULL, change_range);
  gtk_widget_class_install_action (widget_class, "chart.clear-range", NULL, change_range);
  gtk_widget_class_install_action (widget_class, "chart.menu", NULL, open_menu);
  for (guint i = 0; i < G_N_ELEMENTS (bindings); i++)
    {
      g_auto (GStrv) keys = g_strsplit (bindings[i].keys, "|", -1);

      for (char **key = keys; *key != NULL; key++)
        {
          g_autoptr (GtkShortcut) shortcut = gtk_shortcut_new (gtk_shortcut_trigger_parse_string (*key),
                                                               gtk_named_action_new (bindings[i].action));

          gtk_widget_class_add_shortcut (widget_class, shortcut);
        }
    }
}

static GtkWidget *
menu_new (void)
{
  /* A NULL label ends a section. */
  const char *const items[][2] = {
    { _ ("Export…"), "win.export" },
    { _ ("Copy Chart"), "win.copy-chart" },
    { _ ("Print Chart…"), "win.print-chart" },
    { NULL },
    { _ ("Zoom In"), "chart.zoom-in" },
    { _ ("Zoom Out"), "chart.zoom-out" },
    { _ ("Reset Zoom"), "chart.reset-zoom" },
    { NULL },
    { _ ("Keep as the Figure's Range"), "chart.keep-range" },
    { _ ("Clear the Figure's Range"), "chart.clear-range" },
    { NULL },
  };
  g_autoptr (GMenu) menu = g_menu_new ();

  for (guint i = 0; i < G_N_ELEMENTS (items); i++)
    {
      g_autoptr (GMenu) section = g_menu_new ();

      for (; items[i][0] != NULL; i++)
        g_menu_append (section, items[i][0], items[i][1]);
      g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
    }
  return g_object_new (GTK_TYPE_POPOVER_MENU, "menu-model", menu, "has-arrow", FALSE, "halign",
                       GTK_ALIGN_START, NULL);
}

static void
ll_chart_pane_init (LlChartPane *self)
{
  GtkGesture *click = gtk_gesture_click_new ();

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_right_click), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
}

static GtkWidget *
add_button (GtkWidget *bar, const char *icon, const char *label, const char *action)
{
  GtkWidget *button = ll_icon_button_new (icon, label, action);

  gtk_widget_set_name (button, action);
  gtk_box_append (GTK_BOX (bar), button);
  return button;
}

GtkWidget *
ll_chart_pane_new (LlDocument *document, LlChartArea *area)
{
  LlChartPane *self = g_object_new (LL_TYPE_CHART_PANE, NULL);
  GtkWidget *overlay = g_object_new (GTK_TYPE_OVERLAY, "child", area, NULL);
  GtkWidget *bar = g_object_new (GTK_TYPE_BOX, "spacing", 3, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_END,
                                 "margin-end", 3, "margin-bottom", 1, NULL);

  g_set_object (&self->document, document);
  self->area = area;
  self->clear = add_button (bar, "edit-clear-symbolic", _ ("Clear the Figure's Range"), "chart.clear-range");
  self->keep = add_button (bar, "view-pin-symbolic", _ ("Keep as the Figure's Range"), "chart.keep-range");
  self->reset = add_button (bar, "zoom-fit-best-symbolic", _ ("Reset Zoom"), "chart.reset-zoom");
  gtk_widget_add_css_class (bar, "ll-zoom-bar");
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), bar);
  adw_bin_set_child (ADW_BIN (self), overlay);
  self->menu = menu_new ();
  gtk_widget_set_parent (self->menu, GTK_WIDGET (self));

  ll_chart_add_gestures (area);
  g_signal_connect_object (area, "view-changed", G_CALLBACK (follow_view), self, G_CONNECT_SWAPPED);
  follow_view (self);
  return GTK_WIDGET (self);
}
