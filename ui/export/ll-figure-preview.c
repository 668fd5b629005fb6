#include "ui/export/ll-figure-preview.h"

#include "core/figure/ll-figure-style.h"
#include "ui/compat/ll-compat.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/panels/parts/ll-job.h"
#include "ui/panels/parts/ll-local-number.h"

#define LEAST_SIDE 200 /* px */
#define MARGIN 12
#define MOST_PIXELS_PER_POINT 2.0 /* one and a half times its size on paper */

/* Cairo's pixels are words in the machine's own order. */
#define CAIRO_PIXELS                                                                                         \
  (G_BYTE_ORDER == G_LITTLE_ENDIAN ? GDK_MEMORY_B8G8R8A8_PREMULTIPLIED : GDK_MEMORY_A8R8G8B8_PREMULTIPLIED)

struct _LlFigurePreview
{
  GtkWidget parent_instance;

  LlDocument *document;
  LlExport *export; /* NULL at first */
  LlStudy *draft;
  LlPreviewed shown;
  GCancellable *drawing;
  gboolean outdated; /* there is news since the last worker started */
  int width, height; /* as last allocated */
};

G_DEFINE_FINAL_TYPE (LlFigurePreview, ll_figure_preview, GTK_TYPE_WIDGET)

static guint drawn_signal;

typedef struct
{
  LlExport *export;
  int width, height, device_scale; /* of the room for it */

  LlPreviewed previewed;
  cairo_surface_t *surface;
  char *description;
} Job;

static void
previewed_clear (LlPreviewed *previewed)
{
  g_clear_pointer (&previewed->unstyled, ll_chart_unref);
  g_clear_object (&previewed->picture);
  g_clear_pointer (&previewed->size, g_free);
  g_clear_pointer (&previewed->remarks, g_free);
}

static void
job_free (gpointer data)
{
  Job *job = data;

  ll_export_free (job->export);
  previewed_clear (&job->previewed);
  g_clear_pointer (&job->surface, cairo_surface_destroy);
  g_free (job->description);
  g_free (job);
}

static cairo_surface_t *
paint_to_fit (const LlDrawing *drawing, const Job *job)
{
  double scale =
      job->device_scale
      * fmin (fmin (job->width / drawing->width, job->height / drawing->height), MOST_PIXELS_PER_POINT);
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, (int) round (drawing->width * scale), (int) round (drawing->height * scale));
  cairo_t *cr = cairo_create (surface);

  cairo_scale (cr, scale, scale);
  ll_drawing_paint (drawing, cr);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  return surface;
}

static char *
describe_size (const LlExport *export, const LlDrawing *drawing)
{
  if (export->kind == LL_EXPORT_REPORT)
    return g_strdup (_ ("Page 1, from the results so far. Exporting solves what is missing."));
  if (!ll_export_is_figure (export))
    return g_strdup (_ ("The first lines of the file"));
  return g_strdup_printf (
      _ ("%.0f × %.0f mm, with text of %s points"), drawing->width / LL_POINTS_PER_MM,
      drawing->height / LL_POINTS_PER_MM,
      ll_local_number (ll_figure_style_page (ll_figure_style_of (export->study)).text_size).text);
}

static void
draw (gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (LlExportPicture) picture = ll_export_draw (job->export, &error);

  if (job->export->kind == LL_EXPORT_RESULTS_CHART)
    job->previewed.unstyled = ll_chart_unstyled (job->export->study, job->export->results, TRUE);
  job->previewed.remarks = g_strdup (picture != NULL ? picture->remarks : error->message);
  job->description = g_strdup (picture != NULL ? picture->description : error->message);
  if (picture == NULL)
    return;
  job->surface = paint_to_fit (&picture->drawing, job);
  job->previewed.size = describe_size (job->export, &picture->drawing);
}

static GdkTexture *
texture_new (cairo_surface_t *surface)
{
  int height = cairo_image_surface_get_height (surface), stride = cairo_image_surface_get_stride (surface);
  g_autoptr (GBytes) pixels =
      g_bytes_new_with_free_func (cairo_image_surface_get_data (surface), (gsize) height * stride,
                                  (GDestroyNotify) cairo_surface_destroy, cairo_surface_reference (surface));

  return gdk_memory_texture_new (cairo_image_surface_get_width (surface), height, CAIRO_PIXELS, pixels,
                                 stride);
}

static void refresh (LlFigurePreview *self);

static void
show (gpointer owner, gpointer data)
{
  LlFigurePreview *self = owner;
  Job *job = data;

  previewed_clear (&self->shown);
  self->shown = job->previewed;
  job->previewed = (LlPreviewed){ NULL };
  if (job->surface != NULL && cairo_surface_status (job->surface) == CAIRO_STATUS_SUCCESS)
    self->shown.picture = texture_new (job->surface);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  job->description, -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (self->outdated)
    refresh (self);
  g_signal_emit (self, drawn_signal, 0);
}

static void
refresh (LlFigurePreview *self)
{
  static const LlJobKind kind = { draw, show, job_free };
  const LlResults *results = ll_document_get_results (self->document);
  Job *job;

  self->outdated = self->drawing != NULL || self->width == 0 || self->export == NULL;
  if (self->outdated)
    return;
  job = g_new (Job, 1);
  *job = (Job){ ll_export_follow (self->export,
                                  self->draft != NULL ? self->draft : ll_document_get_study (self->document),
                                  results),
                MAX (self->width, LEAST_SIDE) - 2 * MARGIN, MAX (self->height, LEAST_SIDE) - 2 * MARGIN,
                gtk_widget_get_scale_factor (GTK_WIDGET (self)) };
  ll_job_start (&self->drawing, &kind, job, self);
}

void
ll_figure_preview_set_export (LlFigurePreview *self, const LlExport *export)
{
  g_clear_pointer (&self->export, ll_export_free);
  self->export = ll_export_copy (export);
  refresh (self);
}

void
ll_figure_preview_set_draft (LlFigurePreview *self, LlStudy *draft)
{
  g_clear_pointer (&self->draft, ll_study_unref);
  self->draft = draft;
  refresh (self);
}

static void
on_changed (LlFigurePreview *self)
{
  ll_figure_preview_set_draft (self, NULL);
}

const LlPreviewed *
ll_figure_preview_get_shown (LlFigurePreview *self)
{
  return &self->shown;
}

gboolean
ll_figure_preview_is_settled (LlFigurePreview *self)
{
  return !self->outdated && self->drawing == NULL;
}

/* While the next picture is drawn, the last shrinks to fit. */
static void
ll_figure_preview_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  LlFigurePreview *self = LL_FIGURE_PREVIEW (widget);
  GdkTexture *picture = self->shown.picture;
  GskRoundedRect sheet;

  if (picture == NULL)
    return;

  double full_width = gdk_texture_get_width (picture), full_height = gdk_texture_get_height (picture);
  double scale = fmin (1.0 / gtk_widget_get_scale_factor (widget),
                       fmin (self->width / full_width, self->height / full_height));
  float width = (float) (scale * full_width), height = (float) (scale * full_height);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (floorf (((float) self->width - width) / 2),
                                               floorf (((float) self->height - height) / 2), width, height);

  gtk_snapshot_append_outset_shadow (snapshot, gsk_rounded_rect_init_from_rect (&sheet, &bounds, 0),
                                     &(GdkRGBA){ 0, 0, 0, 0.3F }, 0, 0, 1, 0);
  gtk_snapshot_append_texture (snapshot, picture, &bounds);
}

static void
ll_figure_preview_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  LlFigurePreview *self = LL_FIGURE_PREVIEW (widget);

  if (width == self->width && height == self->height)
    return;
  self->width = width;
  self->height = height;
  refresh (self);
}

static void
ll_figure_preview_dispose (GObject *object)
{
  LlFigurePreview *self = LL_FIGURE_PREVIEW (object);

  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  ll_job_cancel (&self->drawing);
  previewed_clear (&self->shown);
  g_clear_pointer (&self->draft, ll_study_unref);
  g_clear_pointer (&self->export, ll_export_free);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_figure_preview_parent_class)->dispose (object);
}

static void
ll_figure_preview_class_init (LlFigurePreviewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_figure_preview_dispose;
  widget_class->snapshot = ll_figure_preview_snapshot;
  widget_class->size_allocate = ll_figure_preview_size_allocate;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  drawn_signal =
      g_signal_new ("drawn", LL_TYPE_FIGURE_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ll_figure_preview_init (LlFigurePreview *self)
{
  self->outdated = TRUE;
  ll_set_accessible_label (self, _ ("Preview"));
}

GtkWidget *
ll_figure_preview_new (LlDocument *document)
{
  LlFigurePreview *self = g_object_new (LL_TYPE_FIGURE_PREVIEW, "hexpand", TRUE, "vexpand", TRUE,
                                        "width-request", LEAST_SIDE, "height-request", LEAST_SIDE, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (document, "results-changed", G_CALLBACK (refresh), self);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (refresh), NULL);
  return GTK_WIDGET (self);
}
