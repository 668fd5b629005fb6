#include "ui/views/ll-views.h"

#include "ui/canvas/ll-network-view.h"
#include "ui/compat/ll-compat.h"
#include "ui/plan/scenarios/ll-scenarios-view.h"
#include "ui/tables/ll-network-tables.h"
#include "ui/views/ll-blocking-view.h"
#include "ui/views/ll-plan-view.h"
#include "ui/views/ll-split.h"
#include "ui/views/views-resources.h"

#define LEAST_MAP_WIDTH 320 /* px */
#define LEAST_MAP_HEIGHT 200
#define MOST_ASPECT 3.0
#define PICTURE_ASPECT 1.3
#define PLAN_ASPECT 1.0 /* at most: a plan is a column of words, chart and table, and needs the height */

struct _LlViews
{
  AdwBin parent_instance;

  LlDocument *document;
  const LlModel *model; /* that the views are arranged for */
  double aspect;        /* of its map or picture */
  GtkWidget *map;
  gboolean fill_map, fill_view;

  /* From the template. */
  LlSplit *split;
  GtkOverlay *map_side;
  AdwViewStack *stack;
  AdwViewStackPage *network_page;
  GtkOverlay *network;
  AdwBin *blocking, *plan, *compare;
};

G_DEFINE_FINAL_TYPE (LlViews, ll_views, ADW_TYPE_BIN)

enum
{
  PROP_FILL_MAP = 1,
  PROP_FILL_VIEW,
};

/* Width over height, roughly as the map draws it. */
static double
find_aspect (const LlNetwork *network)
{
  double left = INFINITY, right = -INFINITY, top = INFINITY, bottom = -INFINITY;

  for (guint i = 0; i < network->nodes->len; i++)
    {
      const LlNode *node = ll_network_node (network, i);
      gboolean on_earth = !isnan (node->latitude);
      double x = on_earth ? node->longitude : node->x, y = on_earth ? node->latitude : node->y;

      left = fmin (left, x);
      right = fmax (right, x);
      top = fmin (top, y);
      bottom = fmax (bottom, y);
    }
  if (!(right > left))
    return 1;

  gboolean on_earth = !isnan (ll_network_node (network, 0)->latitude);
  double aspect = (right - left) * (on_earth ? fabs (cos ((top + bottom) * G_PI / 360)) : 1) / (bottom - top);

  return CLAMP (aspect, 1 / MOST_ASPECT, MOST_ASPECT);
}

static void
shape_split (LlViews *self)
{
  gboolean planning = adw_view_stack_get_visible_child (self->stack) == GTK_WIDGET (self->plan);

  ll_split_set_aspect (self->split, planning ? MIN (self->aspect, PLAN_ASPECT) : self->aspect);
}

/* Not after an edit, since the map must not move while it is being drawn. */
static void
follow_model (LlViews *self)
{
  const LlStudy *study = ll_document_get_study (self->document);

  if (self->model == study->model)
    return;
  self->model = study->model;
  if (!study->model->uses_network
      && adw_view_stack_get_visible_child (self->stack) == GTK_WIDGET (self->network))
    ll_views_show (self, "blocking");
  adw_view_stack_page_set_visible (self->network_page, study->model->uses_network);
  self->aspect = study->model->uses_network ? find_aspect (study->network) : PICTURE_ASPECT;
  shape_split (self);
}

static void
on_replaced (LlViews *self)
{
  self->model = NULL;
  follow_model (self);
  g_object_set (self, "fill-view", FALSE, NULL);
  ll_views_show (self, "blocking");
}

static void
share_room (LlViews *self)
{
  gboolean comparing = adw_view_stack_get_visible_child (self->stack) == GTK_WIDGET (self->compare);

  gtk_widget_set_visible (GTK_WIDGET (self->map_side), self->fill_map || !(self->fill_view || comparing));
  gtk_widget_set_visible (GTK_WIDGET (self->stack), !self->fill_map);
}

/* The map's room has another shape, in which part of the network might be out of sight. */
static void
fit_map (LlViews *self)
{
  if (self->model->uses_network && ll_document_get_study (self->document)->network->nodes->len > 0)
    gtk_widget_activate_action (self->map, "canvas.fit", NULL);
}

static void
on_view_changed (LlViews *self)
{
  g_object_set (self, "fill-map", FALSE, NULL);
  shape_split (self);
}

void
ll_views_show (LlViews *self, const char *name)
{
  GtkWidget *view = adw_view_stack_get_child_by_name (self->stack, name);

  if (g_strv_contains ((const char *[]){ "nodes", "links", "traffic", NULL }, name))
    {
      gtk_widget_activate_action (gtk_overlay_get_child (self->network), "tables.show", "s", name);
      view = GTK_WIDGET (self->network);
    }
  else if (ll_plan_view_show (LL_PLAN_VIEW (adw_bin_get_child (self->plan)), name))
    view = GTK_WIDGET (self->plan);
  if (view == NULL || !adw_view_stack_page_get_visible (adw_view_stack_get_page (self->stack, view)))
    return;
  adw_view_stack_set_visible_child (self->stack, view);
  on_view_changed (self);
}

static void
ll_views_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  g_value_set_boolean (value,
                       id == PROP_FILL_MAP ? LL_VIEWS (object)->fill_map : LL_VIEWS (object)->fill_view);
}

static void
ll_views_set_property (GObject *object, guint id, const GValue *value, GParamSpec *property)
{
  LlViews *self = LL_VIEWS (object);

  *(id == PROP_FILL_MAP ? &self->fill_map : &self->fill_view) = g_value_get_boolean (value);
  if (g_value_get_boolean (value))
    g_object_set (self, id == PROP_FILL_MAP ? "fill-view" : "fill-map", FALSE, NULL);
  share_room (self);
}

static void
ll_views_dispose (GObject *object)
{
  LlViews *self = LL_VIEWS (object);

  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->stack, self);
    }
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_views_parent_class)->dispose (object);
}

static void
ll_views_class_init (LlViewsClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = ll_views_get_property;
  object_class->set_property = ll_views_set_property;
  object_class->dispose = ll_views_dispose;
  g_object_class_install_property (object_class, PROP_FILL_MAP,
                                   g_param_spec_boolean ("fill-map", NULL, NULL, FALSE, flags));
  g_object_class_install_property (object_class, PROP_FILL_VIEW,
                                   g_param_spec_boolean ("fill-view", NULL, NULL, FALSE, flags));

  ll_load_style (ll_views_resources_get_resource (), "/io/github/lightload/Lightload/views/views.css");
  g_type_ensure (LL_TYPE_SPLIT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/views/ll-views.ui");
  gtk_widget_class_bind_template_child (widget_class, LlViews, split);
  gtk_widget_class_bind_template_child (widget_class, LlViews, map_side);
  gtk_widget_class_bind_template_child (widget_class, LlViews, stack);
  gtk_widget_class_bind_template_child (widget_class, LlViews, network_page);
  gtk_widget_class_bind_template_child (widget_class, LlViews, network);
  gtk_widget_class_bind_template_child (widget_class, LlViews, blocking);
  gtk_widget_class_bind_template_child (widget_class, LlViews, plan);
  gtk_widget_class_bind_template_child (widget_class, LlViews, compare);
}

static void
ll_views_init (LlViews *self)
{
  self->aspect = PICTURE_ASPECT;
  gtk_widget_init_template (GTK_WIDGET (self));
  ll_split_fill (self->split, GTK_WIDGET (self->map_side), GTK_WIDGET (self->stack),
                 _ ("Divider beside the map"));
}

LlViews *
ll_views_new (LlDocument *document, LlJobs *jobs)
{
  LlViews *self = g_object_new (LL_TYPE_VIEWS, NULL);
  LlWorker *worker = ll_jobs_get_worker (jobs);

  self->document = g_object_ref (document);
  self->map = ll_network_view_new (document);
  gtk_widget_set_size_request (self->map, LEAST_MAP_WIDTH, LEAST_MAP_HEIGHT);
  gtk_overlay_set_child (self->map_side, self->map);

  gtk_overlay_set_child (self->network, ll_network_tables_new (document));
  adw_bin_set_child (self->blocking, ll_blocking_view_new (document, ll_jobs_get_curve (jobs)));
  adw_bin_set_child (self->plan, ll_plan_view_new (document, worker));
  adw_bin_set_child (self->compare, ll_scenarios_view_new (document, worker, ll_jobs_get_curve (jobs)));

  g_signal_connect_swapped (self->stack, "notify::visible-child", G_CALLBACK (on_view_changed), self);
  g_signal_connect_swapped (self->split, "turned", G_CALLBACK (fit_map), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (follow_model), self);
  on_replaced (self);
  return self;
}

AdwViewStack *
ll_views_get_stack (LlViews *self)
{
  return self->stack;
}

GtkWidget *
ll_views_get_map (LlViews *self)
{
  return self->map;
}
