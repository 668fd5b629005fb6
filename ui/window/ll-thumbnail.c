#include "ui/window/ll-thumbnail.h"

#include "ui/compat/ll-compat.h"
#include "ui/figure/map/ll-map.h"
#include "ui/panels/parts/ll-job.h"

/* In pixels. The image is wider than any card, which shows its middle. */
#define HEIGHT 170
#define LEAST_WIDTH 190
#define IMAGE_WIDTH 640
#define MARGIN 16
#define DENSITY 2 /* sharp on a scaled screen too */

G_DECLARE_FINAL_TYPE (LlThumbnail, ll_thumbnail, LL, THUMBNAIL, GtkDrawingArea)

struct _LlThumbnail
{
  GtkDrawingArea parent_instance;

  LlStudy *study;
  const LlTheme *theme; /* of the image that was last asked for */
  cairo_surface_t *image;
  GCancellable *drawing;
};

G_DEFINE_FINAL_TYPE (LlThumbnail, ll_thumbnail, GTK_TYPE_DRAWING_AREA)

typedef struct
{
  LlStudy *study;
  const LlTheme *theme;
  cairo_surface_t *image;
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  ll_study_unref (job->study);
  g_clear_pointer (&job->image, cairo_surface_destroy);
  g_free (job);
}

static void
draw_network (cairo_t *cr, const LlMap *map, const LlViewport *viewport, const LlTheme *theme)
{
  ll_set_colour (cr, theme->accent, 1);
  cairo_set_line_width (cr, 1.5);
  for (guint i = 0; i < map->network->links->len; i++)
    {
      LlPoint from = ll_map_node_on_screen (map, viewport, ll_network_link (map->network, i)->source);
      LlPoint to = ll_map_node_on_screen (map, viewport, ll_network_link (map->network, i)->target);

      cairo_move_to (cr, from.x, from.y);
      cairo_line_to (cr, to.x, to.y);
    }
  cairo_stroke (cr);
  ll_set_colour (cr, theme->text, 1);
  for (guint i = 0; i < map->network->nodes->len; i++)
    {
      LlPoint at = ll_map_node_on_screen (map, viewport, i);

      cairo_arc (cr, at.x, at.y, 2.2, 0, 2 * G_PI);
      cairo_fill (cr);
    }
}

static void
draw_image (gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  g_autoptr (LlMap) map = ll_map_new (job->study, NULL);
  g_autoptr (LlLand) land = ll_land_new ();
  LlBox bounds = ll_placement_bounds (map->placement);
  LlViewport viewport = { IMAGE_WIDTH, HEIGHT };

  ll_viewport_pin (&viewport,
                   MIN ((LEAST_WIDTH - MARGIN) / (bounds.right - bounds.left),
                        (HEIGHT - 2 * MARGIN) / (bounds.bottom - bounds.top)),
                   ll_box_centre (bounds), (LlPoint){ IMAGE_WIDTH / 2.0, HEIGHT / 2.0 });
  job->image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, DENSITY * IMAGE_WIDTH, DENSITY * HEIGHT);
  cairo_surface_set_device_scale (job->image, DENSITY, DENSITY);

  cairo_t *cr = cairo_create (job->image);

  ll_set_colour (cr, job->theme->background, 1);
  cairo_paint (cr);
  if (map->placement->geographic)
    ll_land_draw (land, cr, &viewport, job->theme);
  draw_network (cr, map, &viewport, job->theme);
  cairo_destroy (cr);
}

static void
on_drawn (gpointer owner, gpointer job)
{
  LlThumbnail *self = owner;

  g_clear_pointer (&self->image, cairo_surface_destroy);
  self->image = g_steal_pointer (&((Job *) job)->image);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
paint (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  static const LlJobKind kind = { draw_image, on_drawn, free_job };
  LlThumbnail *self = LL_THUMBNAIL (area);

  if (self->theme != ll_current_theme ())
    {
      self->theme = ll_current_theme ();
      ll_job_start (&self->drawing, &kind,
                    g_memdup2 (&(Job){ ll_study_ref (self->study), self->theme }, sizeof (Job)), self);
    }
  if (self->image == NULL)
    return;
  cairo_set_source_surface (cr, self->image, floor ((width - IMAGE_WIDTH) / 2.0), 0);
  cairo_paint (cr);
}

static void
ll_thumbnail_dispose (GObject *object)
{
  LlThumbnail *self = LL_THUMBNAIL (object);

  ll_job_cancel (&self->drawing);
  g_clear_pointer (&self->image, cairo_surface_destroy);
  g_clear_pointer (&self->study, ll_study_unref);
  G_OBJECT_CLASS (ll_thumbnail_parent_class)->dispose (object);
}

static void
ll_thumbnail_class_init (LlThumbnailClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_thumbnail_dispose;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
ll_thumbnail_init (LlThumbnail *self)
{
  gtk_widget_set_size_request (GTK_WIDGET (self), LEAST_WIDTH, HEIGHT);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), paint, NULL, NULL);
  ll_redraw_with_theme (GTK_WIDGET (self));
}

GtkWidget *
ll_thumbnail_new (const LlStudy *study)
{
  LlThumbnail *self = g_object_new (ll_thumbnail_get_type (), NULL);

  self->study = ll_study_ref (study);
  return GTK_WIDGET (self);
}
