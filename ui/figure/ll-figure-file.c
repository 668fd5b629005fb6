#include "ui/figure/ll-figure-file.h"

#include "core/base/ll-error.h"
#include "core/base/ll-file.h"
#include "core/base/ll-names.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>

#define POINTS_PER_INCH 72.0
#define METRES_PER_INCH 0.0254
#define PNG_HEADER_BYTES 33 /* the signature and the IHDR chunk */

typedef struct
{
  const char *ending;
  cairo_surface_t *(*begin) (GByteArray *out, const LlDrawing *drawing);
  gboolean raster;
} Format;

static cairo_status_t
append_bytes (void *out, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (out, data, length);
  return CAIRO_STATUS_SUCCESS;
}

cairo_surface_t *
ll_pdf_surface_new (GByteArray *out, double width, double height)
{
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (append_bytes, out, width, height);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Lightload");
  return surface;
}

static cairo_surface_t *
begin_pdf (GByteArray *out, const LlDrawing *drawing)
{
  return ll_pdf_surface_new (out, drawing->width, drawing->height);
}

static cairo_surface_t *
begin_svg (GByteArray *out, const LlDrawing *drawing)
{
  cairo_surface_t *surface =
      cairo_svg_surface_create_for_stream (append_bytes, out, drawing->width, drawing->height);

  /* The default unit differs between versions of Cairo. */
  cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PT);
  return surface;
}

static cairo_surface_t *
begin_png (GByteArray *out, const LlDrawing *drawing)
{
  double scale = drawing->pixels_per_inch / POINTS_PER_INCH;
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_RGB24, (int) round (drawing->width * scale), (int) round (drawing->height * scale));

  cairo_surface_set_device_scale (surface, scale, scale);
  return surface;
}

static guint32
png_checksum (const guint8 *bytes, gsize length)
{
  guint32 sum = G_MAXUINT32;

  for (gsize i = 0; i < length; i++)
    {
      sum ^= bytes[i];
      for (guint bit = 0; bit < 8; bit++)
        sum = sum >> 1 ^ (sum & 1 ? 0xedb88320 : 0);
    }
  return ~sum;
}

/* Cairo writes no pHYs chunk, and without one a word processor does not know the figure's size. */
static void
state_resolution (GByteArray *png, double pixels_per_inch)
{
  guint32 per_metre = GUINT32_TO_BE ((guint32) round (pixels_per_inch / METRES_PER_INCH)), checksum;
  guint8 chunk[21] = { 0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1 };
  guint rest = png->len - PNG_HEADER_BYTES;

  memcpy (chunk + 8, &per_metre, 4);
  memcpy (chunk + 12, &per_metre, 4);
  checksum = GUINT32_TO_BE (png_checksum (chunk + 4, 13));
  memcpy (chunk + 17, &checksum, 4);
  g_byte_array_set_size (png, png->len + sizeof chunk);
  memmove (png->data + PNG_HEADER_BYTES + sizeof chunk, png->data + PNG_HEADER_BYTES, rest);
  memcpy (png->data + PNG_HEADER_BYTES, chunk, sizeof chunk);
}

static const Format formats[] = {
  { ".pdf", begin_pdf, FALSE },
  { ".svg", begin_svg, FALSE },
  { ".png", begin_png, TRUE },
  { NULL },
};

static const Format *
find_format (GFile *file, GError **error)
{
  g_autofree char *name = NULL;

  for (const Format *format = formats; format->ending != NULL; format++)
    if (ll_file_has_ending (file, format->ending))
      return format;

  name = ll_file_display_name (file);
  ll_bad_input (error, _ ("Cannot save a figure as “%s”: the name must end in .pdf, .svg or .png"), name);
  return NULL;
}

gboolean
ll_figure_check_name (GFile *file, GError **error)
{
  return find_format (file, error) != NULL;
}

void
ll_drawing_paint (const LlDrawing *drawing, cairo_t *cr)
{
  const LlTheme *theme = drawing->greyscale ? ll_theme_get_grey () : ll_theme_get (FALSE, FALSE);

  cairo_save (cr);
  ll_set_colour (cr, theme->background, 1);
  cairo_paint (cr);
  drawing->draw (cr, drawing->width, drawing->height, theme, drawing->data);
  cairo_restore (cr);
}

GBytes *
ll_drawing_render (const LlDrawing *drawing, const char *ending, GError **error)
{
  const Format *format = ll_names_find (formats, sizeof (Format), ending);
  g_autoptr (GByteArray) out = g_byte_array_new ();
  cairo_surface_t *surface = format->begin (out, drawing);
  cairo_t *cr = cairo_create (surface);
  cairo_status_t status;

  ll_drawing_paint (drawing, cr);
  status = cairo_status (cr);
  cairo_destroy (cr);

  if (status == CAIRO_STATUS_SUCCESS && format->raster)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, out);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);

  if (status != CAIRO_STATUS_SUCCESS)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("Cannot draw the figure: %s"),
                   cairo_status_to_string (status));
      return NULL;
    }
  if (format->raster)
    state_resolution (out, drawing->pixels_per_inch);
  return g_byte_array_free_to_bytes (g_steal_pointer (&out));
}

gboolean
ll_drawing_save (const LlDrawing *drawing, GFile *file, GError **error)
{
  const Format *format = find_format (file, error);
  g_autoptr (GBytes) bytes = format != NULL ? ll_drawing_render (drawing, format->ending, error) : NULL;

  return bytes != NULL
         && ll_file_write (file, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);
}

gboolean
ll_figure_save (GFile *file, double width, double height, LlFigureFunc draw, gconstpointer data,
                GError **error)
{
  return ll_drawing_save (&(LlDrawing){ width, height, LL_USUAL_PIXELS_PER_INCH, FALSE, draw, data }, file,
                          error);
}
