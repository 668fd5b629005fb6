#include "ui/figure/ll-figure-file.h"

#include "core/base/ll-error.h"
#include "core/base/ll-file.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>

#define PNG_PIXELS_PER_POINT 3

typedef struct
{
  const char *ending;
  cairo_surface_t *(*begin) (GByteArray *out, double width, double height);
  gboolean raster;
} Format;

static cairo_status_t
append_bytes (void *out, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (out, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
begin_pdf (GByteArray *out, double width, double height)
{
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (append_bytes, out, width, height);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Lightload");
  return surface;
}

static cairo_surface_t *
begin_svg (GByteArray *out, double width, double height)
{
  cairo_surface_t *surface = cairo_svg_surface_create_for_stream (append_bytes, out, width, height);

  /* The default unit differs between versions of Cairo. */
  cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PT);
  return surface;
}

static cairo_surface_t *
begin_png (GByteArray *out, double width, double height)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) ceil (width * PNG_PIXELS_PER_POINT),
                                  (int) ceil (height * PNG_PIXELS_PER_POINT));

  cairo_surface_set_device_scale (surface, PNG_PIXELS_PER_POINT, PNG_PIXELS_PER_POINT);
  return surface;
}

static const Format *
find_format (GFile *file, GError **error)
{
  static const Format formats[] = {
    { ".pdf", begin_pdf, FALSE },
    { ".svg", begin_svg, FALSE },
    { ".png", begin_png, TRUE },
  };
  g_autofree char *name = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    if (ll_file_has_ending (file, formats[i].ending))
      return &formats[i];

  name = ll_file_display_name (file);
  ll_bad_input (error, _ ("Cannot save a figure as “%s”: the name must end in .pdf, .svg or .png"), name);
  return NULL;
}

gboolean
ll_figure_check_name (GFile *file, GError **error)
{
  return find_format (file, error) != NULL;
}

static cairo_status_t
render (const Format *format, double width, double height, LlFigureFunc draw, gconstpointer data,
        GByteArray *out)
{
  const LlTheme *theme = ll_theme_get (FALSE, FALSE);
  cairo_surface_t *surface = format->begin (out, width, height);
  cairo_t *cr = cairo_create (surface);
  cairo_status_t status;

  ll_set_colour (cr, theme->background, 1);
  cairo_paint (cr);
  draw (cr, width, height, theme, data);
  status = cairo_status (cr);
  cairo_destroy (cr);

  if (status == CAIRO_STATUS_SUCCESS && format->raster)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, out);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  return status;
}

gboolean
ll_figure_save (GFile *file, double width, double height, LlFigureFunc draw, gconstpointer data,
                GError **error)
{
  const Format *format = find_format (file, error);
  g_autoptr (GByteArray) out = g_byte_array_new ();
  cairo_status_t status;

  if (format == NULL)
    return FALSE;

  status = render (format, width, height, draw, data, out);
  if (status != CAIRO_STATUS_SUCCESS)
    {
      g_autofree char *name = ll_file_display_name (file);

      g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("Cannot draw “%s”: %s"), name,
                   cairo_status_to_string (status));
      return FALSE;
    }
  return ll_file_write (file, out->data, out->len, error);
}
