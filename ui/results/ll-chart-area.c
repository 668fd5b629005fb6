#include "ui/results/ll-chart-area.h"

#include "core/base/ll-error.h"
#include "core/base/ll-number.h"
#include "ui/compat/ll-compat.h"

#define LEAST_WIDTH 230
#define LEAST_HEIGHT 110
#define PAGES 10 /* Page Up and Page Down cross a series in this many steps */

struct _LlChartArea
{
  GtkWidget parent_instance;

  GtkWidget *message, *heading, *body;
  LlChart *chart;
  char *description;

  /* Kept while the chart, the size and the theme last, so that hovering does not go through the data again.
   */
  LlChartLayout *layout;
  GskRenderNode *picture;
  const LlTheme *picture_theme;

  LlChartView zoom; /* whole while the chart has its own view */
  graphene_rect_t band;

  LlChartSpot spot;
  gboolean has_spot, spot_by_keys;
  double pointer_x, pointer_y; /* NAN while the pointer is elsewhere */
};

G_DEFINE_FINAL_TYPE (LlChartArea, ll_chart_area, GTK_TYPE_WIDGET)

static guint view_changed_signal;

static void
forget_layout (LlChartArea *self)
{
  g_clear_pointer (&self->layout, ll_chart_layout_free);
  g_clear_pointer (&self->picture, gsk_render_node_unref);
}

static const LlChartLayout *
get_layout (LlChartArea *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self)), height = gtk_widget_get_height (GTK_WIDGET (self));

  if (self->layout != NULL && (self->layout->width != width || self->layout->height != height))
    forget_layout (self);
  if (self->layout == NULL)
    self->layout = ll_chart_layout_new_in_view (
        self->chart, NULL, width, height, ll_chart_area_is_zoomed (self) ? &self->zoom : &self->chart->view);
  return self->layout;
}

const LlChartLayout *
ll_chart_area_get_layout (LlChartArea *self)
{
  return self->chart != NULL ? get_layout (self) : NULL;
}

gboolean
ll_chart_area_is_zoomed (LlChartArea *self)
{
  return !ll_chart_view_is_whole (&self->zoom);
}

char *
ll_chart_area_dup_readout (LlChartArea *self)
{
  return self->has_spot ? ll_chart_describe_spot (self->chart, self->spot) : NULL;
}

static char *
describe_view (LlChartArea *self)
{
  LlChartView view;

  if (self->chart == NULL || (!ll_chart_area_is_zoomed (self) && ll_chart_view_is_whole (&self->chart->view)))
    return NULL;
  view = ll_chart_layout_get_view (get_layout (self));
  if (self->chart->x.categories != NULL)
    {
      view.x_min = ceil (view.x_min) + 1;
      view.x_max = floor (view.x_max) + 1;
    }
  return g_strdup_printf (_ ("In view: x from %s to %s, y from %s to %s."),
                          ll_number_rounded (view.x_min, 4).text, ll_number_rounded (view.x_max, 4).text,
                          ll_number_rounded (view.y_min, 4).text, ll_number_rounded (view.y_max, 4).text);
}

static void
update_description (LlChartArea *self)
{
  g_autofree char *readout = self->spot_by_keys ? ll_chart_area_dup_readout (self) : NULL;
  g_autofree char *view = describe_view (self);
  g_autofree char *text = g_strconcat (readout != NULL ? readout : "", readout != NULL ? "\n" : "",
                                       self->description, view != NULL ? " " : "", view, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

static void
follow_pointer (LlChartArea *self)
{
  self->has_spot = self->chart != NULL && !isnan (self->pointer_x)
                   && ll_chart_layout_pick (get_layout (self), self->pointer_x, self->pointer_y, &self->spot);
}

static void
set_zoom (LlChartArea *self, LlChartView zoom)
{
  self->zoom = zoom;
  forget_layout (self);
  if (!self->spot_by_keys)
    follow_pointer (self);
  update_description (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, view_changed_signal, 0);
}

void
ll_chart_area_reset_zoom (LlChartArea *self)
{
  set_zoom (self, LL_WHOLE_VIEW);
}

void
ll_chart_area_move (LlChartArea *self, const LlChartMove *move)
{
  if (self->chart == NULL)
    return;

  const LlChartLayout *layout = get_layout (self);
  g_autoptr (LlChartLayout) unzoomed = ll_chart_layout_new (self->chart, NULL, layout->width, layout->height);
  LlChartView own = ll_chart_layout_get_view (unzoomed);
  LlChartView widest = ll_chart_widest_view (self->chart, layout->width, layout->height);
  LlChartView view = ll_chart_view_moved (layout, &widest, move);

  set_zoom (self, ll_chart_views_match (self->chart, &view, &own) ? LL_WHOLE_VIEW : view);
}

/* Returns whether it is in view. */
static gboolean
locate_spot (LlChartArea *self, double *x, double *y)
{
  const LlChartLayout *layout = get_layout (self);
  const LlChartSeries *series = ll_chart_series (self->chart, self->spot.series);
  const LlChartPoint *point = ll_chart_point (series, self->spot.point);

  *x = ll_scale_map (&layout->x, point->x);
  *y = ll_chart_layout_y (layout, point);
  return ll_chart_layout_shows (layout, point);
}

void
ll_chart_area_zoom (LlChartArea *self, double factor_x, double factor_y)
{
  const LlChartLayout *layout = ll_chart_area_get_layout (self);
  LlChartMove move = { factor_x, factor_y };

  if (layout == NULL)
    return;
  if (!self->has_spot || !locate_spot (self, &move.x, &move.y))
    {
      move.x = (layout->x.start + layout->x.end) / 2;
      move.y = (layout->y.start + layout->y.end) / 2;
    }
  ll_chart_area_move (self, &move);
}

static double
shift_into_view (const LlScale *scale, double position)
{
  gboolean inside =
      position >= fmin (scale->start, scale->end) && position <= fmax (scale->start, scale->end);

  return inside ? 0 : (scale->start + scale->end) / 2 - position;
}

static void
bring_spot_into_view (LlChartArea *self)
{
  const LlChartLayout *layout = get_layout (self);
  double x, y;

  if (!locate_spot (self, &x, &y))
    ll_chart_area_move (self, &(LlChartMove){ 1, 1, .shift_x = shift_into_view (&layout->x, x),
                                              .shift_y = shift_into_view (&layout->y, y) });
}

void
ll_chart_area_show_band (LlChartArea *self, const graphene_rect_t *band)
{
  self->band = band != NULL ? *band : *graphene_rect_zero ();
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_motion (LlChartArea *self, double x, double y)
{
  LlChartSpot before = self->spot;
  gboolean had_spot = self->has_spot, by_keys = self->spot_by_keys;

  /* GTK repeats the last motion after a change of layout, which must not take the spot from the keys. */
  if (x == self->pointer_x && y == self->pointer_y)
    return;
  self->pointer_x = x;
  self->pointer_y = y;
  self->spot_by_keys = FALSE;
  follow_pointer (self);
  if (by_keys)
    update_description (self);
  if (had_spot != self->has_spot || before.series != self->spot.series || before.point != self->spot.point)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_pointer_left (LlChartArea *self)
{
  self->pointer_x = self->pointer_y = NAN;
  self->has_spot &= self->spot_by_keys;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
drop_keyboard_spot (LlChartArea *self)
{
  self->has_spot &= !self->spot_by_keys;
  self->spot_by_keys = FALSE;
  update_description (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_pressed (LlChartArea *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

/* The value nearest to @x, in the series at @preferred or else in the first that has any. */
static LlChartSpot
find_spot (const LlChart *chart, guint preferred, double x)
{
  LlChartSpot spot = { 0 };

  for (guint i = 0; i < chart->series->len; i++)
    if (ll_chart_find_near (chart, (preferred + i) % chart->series->len, x, &spot))
      break;
  return spot;
}

/* Where the keys start: at the first value, or near the first in view. */
static double
left_edge (LlChartArea *self)
{
  const LlChartLayout *layout = get_layout (self);

  return ll_chart_view_is_whole (&layout->view) ? -INFINITY : ll_chart_layout_get_view (layout).x_min;
}

/* FALSE if @key is not one that moves the spot. */
static gboolean
read_key (guint key, int n_points, int *along, int *across)
{
  const struct
  {
    guint key, keypad_key;
    int along, across;
  } moves[] = {
    { GDK_KEY_Left, GDK_KEY_KP_Left, -1, 0 },
    { GDK_KEY_Right, GDK_KEY_KP_Right, 1, 0 },
    { GDK_KEY_Up, GDK_KEY_KP_Up, 0, -1 },
    { GDK_KEY_Down, GDK_KEY_KP_Down, 0, 1 },
    { GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up, -1 - n_points / PAGES, 0 },
    { GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down, 1 + n_points / PAGES, 0 },
    { GDK_KEY_Home, GDK_KEY_KP_Home, -n_points, 0 },
    { GDK_KEY_End, GDK_KEY_KP_End, n_points, 0 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (moves); i++)
    if (key == moves[i].key || key == moves[i].keypad_key)
      {
        *along = moves[i].along;
        *across = moves[i].across;
        return TRUE;
      }
  return FALSE;
}

static gboolean
on_key_pressed (LlChartArea *self, guint key, guint code, GdkModifierType modifiers)
{
  LlChartSpot spot;
  int along, across;

  if (self->chart == NULL || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_Escape && self->spot_by_keys)
    {
      drop_keyboard_spot (self);
      return GDK_EVENT_STOP;
    }

  spot = self->has_spot ? self->spot : find_spot (self->chart, 0, left_edge (self));
  if (!read_key (key, (int) ll_chart_series (self->chart, spot.series)->points->len, &along, &across))
    return GDK_EVENT_PROPAGATE;

  /* The first press of an arrow only shows where the spot starts. */
  if (self->has_spot && across != 0)
    ll_chart_step_across (self->chart, &spot, across);
  else if (self->has_spot || ABS (along) > 1)
    ll_chart_step_along (self->chart, &spot, along);
  self->spot = spot;
  self->has_spot = self->spot_by_keys = TRUE;
  bring_spot_into_view (self);
  update_description (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  return GDK_EVENT_STOP;
}

static gboolean
same_limit (double a, double b)
{
  return a == b || (isnan (a) && isnan (b));
}

static gboolean
zoom_carries_over (const LlChart *from, const LlChart *to)
{
  return from != NULL && g_strcmp0 (from->id, to->id) == 0 && from->x.logarithmic == to->x.logarithmic
         && from->y.logarithmic == to->y.logarithmic && from->summary.x_min == to->summary.x_min
         && from->summary.x_max == to->summary.x_max && same_limit (from->view.x_min, to->view.x_min)
         && same_limit (from->view.x_max, to->view.x_max) && same_limit (from->view.y_min, to->view.y_min)
         && same_limit (from->view.y_max, to->view.y_max);
}

void
ll_chart_area_set_chart (LlChartArea *self, const LlChart *chart)
{
  LlChartView zoom = zoom_carries_over (self->chart, chart) ? self->zoom : LL_WHOLE_VIEW;

  g_return_if_fail (chart->summary.n_values > 0);

  if (chart == self->chart)
    return;
  if (self->spot_by_keys)
    self->spot =
        find_spot (chart, self->spot.series,
                   ll_chart_point (ll_chart_series (self->chart, self->spot.series), self->spot.point)->x);
  forget_layout (self);
  g_clear_pointer (&self->chart, ll_chart_unref);
  self->chart = ll_chart_ref (chart);

  g_free (self->description);
  self->description = ll_chart_describe (chart);
  gtk_widget_set_visible (self->message, FALSE);
  set_zoom (self, zoom);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.chart-changed", NULL);
}

void
ll_chart_area_set_message (LlChartArea *self, const char *heading, const char *body)
{
  forget_layout (self);
  g_clear_pointer (&self->chart, ll_chart_unref);
  self->has_spot = self->spot_by_keys = FALSE;

  g_free (self->description);
  self->description = g_strdup_printf ("%s. %s", heading, body);
  gtk_label_set_text (GTK_LABEL (self->heading), heading);
  gtk_label_set_text (GTK_LABEL (self->body), body);
  gtk_widget_set_visible (self->message, TRUE);
  set_zoom (self, LL_WHOLE_VIEW);
}

const LlChart *
ll_chart_area_get_chart (LlChartArea *self)
{
  return self->chart;
}

static void
snapshot_chart (LlChartArea *self, GtkSnapshot *snapshot, const graphene_rect_t *bounds, const LlTheme *theme)
{
  const LlChartLayout *layout = get_layout (self);
  cairo_t *cr;

  if (self->picture == NULL || self->picture_theme != theme)
    {
      g_clear_pointer (&self->picture, gsk_render_node_unref);
      self->picture = gsk_cairo_node_new (bounds);
      self->picture_theme = theme;
      cr = gsk_cairo_node_get_draw_context (self->picture);
      ll_chart_layout_draw (layout, cr, theme);
      cairo_destroy (cr);
    }
  gtk_snapshot_append_node (snapshot, self->picture);

  if (self->has_spot && self->band.size.width == 0)
    {
      cr = gtk_snapshot_append_cairo (snapshot, bounds);
      ll_chart_layout_draw_readout (layout, cr, theme, self->spot);
      cairo_destroy (cr);
    }
}

static GdkRGBA
to_rgba (LlColour colour)
{
  return (GdkRGBA){ (float) colour.red, (float) colour.green, (float) colour.blue, 1 };
}

static void
ll_chart_area_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  LlChartArea *self = LL_CHART_AREA (widget);
  const LlTheme *theme = ll_current_theme ();
  GdkRGBA background = to_rgba (theme->background), accent = to_rgba (theme->accent);
  graphene_rect_t bounds =
      GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget));
  GskRoundedRect outline;

  gtk_snapshot_append_color (snapshot, &background, &bounds);
  if (self->chart != NULL)
    snapshot_chart (self, snapshot, &bounds, theme);
  else
    gtk_widget_snapshot_child (widget, self->message, snapshot);

  if (self->band.size.width > 0)
    gtk_snapshot_append_color (snapshot, &(GdkRGBA){ accent.red, accent.green, accent.blue, 0.25F },
                               &self->band);
  if (gtk_widget_has_visible_focus (widget))
    gtk_snapshot_append_border (snapshot, gsk_rounded_rect_init_from_rect (&outline, &bounds, 0),
                                (const float[]){ 2, 2, 2, 2 },
                                (const GdkRGBA[]){ accent, accent, accent, accent });
}

/* A message never changes the size, so the panes keep their places. */
static void
ll_chart_area_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                       int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : LEAST_HEIGHT;
}

static void
ll_chart_area_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  LlChartArea *self = LL_CHART_AREA (widget);
  int least_width, least_height;

  if (!gtk_widget_should_layout (self->message))
    return;
  gtk_widget_measure (self->message, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
  width = MAX (width, least_width);
  gtk_widget_measure (self->message, GTK_ORIENTATION_VERTICAL, width, &least_height, NULL, NULL, NULL);
  gtk_widget_allocate (self->message, width, MAX (height, least_height), -1, NULL);
}

static void
ll_chart_area_dispose (GObject *object)
{
  LlChartArea *self = LL_CHART_AREA (object);

  forget_layout (self);
  self->has_spot = self->spot_by_keys = FALSE;
  g_clear_pointer (&self->chart, ll_chart_unref);
  g_clear_pointer (&self->description, g_free);
  g_clear_pointer (&self->message, gtk_widget_unparent);
  G_OBJECT_CLASS (ll_chart_area_parent_class)->dispose (object);
}

static void
ll_chart_area_class_init (LlChartAreaClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_chart_area_dispose;
  widget_class->snapshot = ll_chart_area_snapshot;
  widget_class->measure = ll_chart_area_measure;
  widget_class->size_allocate = ll_chart_area_size_allocate;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  view_changed_signal = g_signal_new ("view-changed", LL_TYPE_CHART_AREA, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                      NULL, G_TYPE_NONE, 0);
}

static GtkWidget *
add_message_label (LlChartArea *self, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "justify",
                                   GTK_JUSTIFY_CENTER, "margin-start", 18, "margin-end", 18, NULL);

  gtk_widget_add_css_class (label, style);
  gtk_box_append (GTK_BOX (self->message), label);
  return label;
}

static void
ll_chart_area_init (LlChartArea *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *motion = gtk_event_controller_motion_new (), *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  self->pointer_x = self->pointer_y = NAN;
  self->zoom = LL_WHOLE_VIEW;
  self->message = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "valign",
                                GTK_ALIGN_CENTER, NULL);
  self->heading = add_message_label (self, "heading");
  self->body = add_message_label (self, "dim-label");
  gtk_widget_set_parent (self->message, widget);

  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_pointer_left), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (focus, "enter", G_CALLBACK (gtk_widget_queue_draw), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (drop_keyboard_spot), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_controller (widget, focus);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (click));

  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_overflow (widget, GTK_OVERFLOW_HIDDEN);
  ll_set_accessible_label (widget, _ ("Results chart"));
  ll_redraw_with_theme (widget);
}

GtkWidget *
ll_chart_area_new (void)
{
  return g_object_new (LL_TYPE_CHART_AREA, NULL);
}
