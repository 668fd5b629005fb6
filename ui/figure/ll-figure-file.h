/* Any figure as a PDF, SVG or PNG file. */
#pragma once

#include "ui/figure/ll-theme.h"

#include <gio/gio.h>

/* Draws over the theme's background. */
typedef void (*LlFigureFunc) (cairo_t *cr, double width, double height, const LlTheme *theme,
                              gconstpointer data);

typedef struct
{
  double width, height;   /* points */
  double pixels_per_inch; /* of a PNG */
  gboolean greyscale;
  LlFigureFunc draw;
  gconstpointer data;
} LlDrawing;

#define LL_USUAL_PIXELS_PER_INCH 216

/* These are safe on any thread, and light whatever the desktop's theme. The first paints the background too.
 */
void ll_drawing_paint (const LlDrawing *drawing, cairo_t *cr);

/* @ending is ".pdf", ".svg" or ".png". */
GBytes *ll_drawing_render (const LlDrawing *drawing, const char *ending, GError **error);

/* The name's ending gives the format. */
gboolean ll_drawing_save (const LlDrawing *drawing, GFile *file, GError **error);

/* Refuses a name that does not end in .pdf, .svg or .png. */
gboolean ll_figure_check_name (GFile *file, GError **error);

/* As ll_drawing_save, in colour and at the usual resolution. */
gboolean ll_figure_save (GFile *file, double width, double height, LlFigureFunc draw, gconstpointer data,
                         GError **error);

/* For a document of several pages, each of this size in points. It appends the PDF to @out. */
cairo_surface_t *ll_pdf_surface_new (GByteArray *out, double width, double height);
