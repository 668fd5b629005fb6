#include "ui/import/ll-import-map.h"

#include "ui/compat/ll-compat.h"
#include "ui/figure/map/ll-map.h"
#include "ui/panels/parts/ll-job.h"

#define DENSITY 2 /* sharp on a scaled screen too */

typedef struct
{
  LlStudy *study;
  const LlTheme *theme;
  int width, height;
  cairo_surface_t *image;
} Picture;

struct _LlImportMap
{
  GtkDrawingArea parent_instance;

  Picture picture; /* as it was last asked for */
  GCancellable *drawing;
};

G_DEFINE_FINAL_TYPE (LlImportMap, ll_import_map, GTK_TYPE_DRAWING_AREA)

static void
clear_picture (Picture *picture)
{
  g_clear_pointer (&picture->study, ll_study_unref);
  g_clear_pointer (&picture->image, cairo_surface_destroy);
  picture->theme = NULL;
}

static void
free_picture (gpointer picture)
{
  clear_picture (picture);
  g_free (picture);
}

static void
draw_picture (gpointer job, GCancellable *cancellable)
{
  Picture *picture = job;
  g_autoptr (LlMap) map = ll_map_new (picture->study, NULL);
  LlViewport viewport = { picture->width, picture->height };

  picture->image =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, DENSITY * picture->width, DENSITY * picture->height);
  cairo_surface_set_device_scale (picture->image, DENSITY, DENSITY);

  cairo_t *cr = cairo_create (picture->image);

  ll_set_colour (cr, picture->theme->background, 1);
  cairo_paint (cr);
  ll_map_fit (map, &viewport);
  ll_map_draw (map, cr, &viewport, picture->theme, LL_MAP_WHOLE);
  cairo_destroy (cr);
}

static void
on_drawn (gpointer owner, gpointer job)
{
  LlImportMap *self = owner;

  g_clear_pointer (&self->picture.image, cairo_surface_destroy);
  self->picture.image = g_steal_pointer (&((Picture *) job)->image);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
paint (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  static const LlJobKind kind = { draw_picture, on_drawn, free_picture };
  LlImportMap *self = LL_IMPORT_MAP (area);
  Picture *picture = &self->picture;

  if (picture->study != NULL
      && (picture->theme != ll_current_theme () || picture->width != width || picture->height != height))
    {
      *picture = (Picture){ picture->study, ll_current_theme (), width, height, picture->image };
      ll_job_start (&self->drawing, &kind,
                    g_memdup2 (&(Picture){ ll_study_ref (picture->study), picture->theme, width, height },
                               sizeof (Picture)),
                    self);
    }
  if (picture->image != NULL)
    cairo_set_source_surface (cr, picture->image, 0, 0);
  else
    ll_set_colour (cr, ll_current_theme ()->background, 1);
  cairo_paint (cr);
}

void
ll_import_map_show (LlImportMap *self, const LlStudy *study)
{
  ll_job_cancel (&self->drawing);
  clear_picture (&self->picture);
  self->picture.study = study != NULL ? ll_study_ref (study) : NULL;
  gtk_widget_set_visible (GTK_WIDGET (self), study != NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
ll_import_map_dispose (GObject *object)
{
  LlImportMap *self = LL_IMPORT_MAP (object);

  ll_job_cancel (&self->drawing);
  clear_picture (&self->picture);
  G_OBJECT_CLASS (ll_import_map_parent_class)->dispose (object);
}

static void
ll_import_map_class_init (LlImportMapClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_import_map_dispose;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ll_import_map_init (LlImportMap *self)
{
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), paint, NULL, NULL);
  ll_redraw_with_theme (GTK_WIDGET (self));
}
