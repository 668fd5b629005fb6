/* Any figure as a PDF, SVG or PNG file. */
#pragma once

#include "ui/figure/ll-theme.h"

#include <gio/gio.h>

/* Draws over the theme's background. */
typedef void (*LlFigureFunc) (cairo_t *cr, double width, double height, const LlTheme *theme,
                              gconstpointer data);

/* Refuses a name that does not end in .pdf, .svg or .png. */
gboolean ll_figure_check_name (GFile *file, GError **error);

/* The ending gives the format. The size is in points; a PNG has 3 pixels to each. Safe on any thread. */
gboolean ll_figure_save (GFile *file, double width, double height, LlFigureFunc draw, gconstpointer data,
                         GError **error);
