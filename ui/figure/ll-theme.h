/* The colours and the text that all figures share. */
#pragma once

#include <pango/pangocairo.h>

typedef struct
{
  double red, green, blue;
} LlColour;

typedef struct
{
  gboolean dark;
  LlColour background, text, faint_text, grid, accent;
  LlColour surface; /* a box or a land mass, just off the background */
  gboolean grey;    /* it has no colour to tell things apart by */
} LlTheme;

/* Exports take the light one, without high contrast. */
const LlTheme *ll_theme_get (gboolean dark, gboolean high_contrast);

/* The light one, for print in black and white. As thin lines, only its first LL_N_SERIES_GREYS series can be
 * told apart. */
#define LL_N_SERIES_GREYS 3
const LlTheme *ll_theme_get_grey (void);

/* Colours to tell series apart, also with colour blindness. They repeat after LL_N_SERIES_COLOURS. */
#define LL_N_SERIES_COLOURS 8
LlColour ll_theme_series_colour (const LlTheme *theme, guint index);

/* A ramp for heat maps, from 0 to 1, whose lightness runs one way. */
LlColour ll_theme_heat_colour (const LlTheme *theme, double share);

void ll_set_colour (cairo_t *cr, LlColour colour, double alpha);

/* Plain text, never markup, @size units high, measured alike on screen and in files. @cr may be NULL. */
PangoLayout *ll_text_layout_new (cairo_t *cr, const char *text, double size, gboolean bold);

/* Unrounded; either may be NULL. */
void ll_text_layout_size (PangoLayout *layout, double *width, double *height);

/* Draws @layout with the point (@align_x, @align_y) of its box, each from 0 to 1, at (@x, @y). */
void ll_text_layout_draw (cairo_t *cr, PangoLayout *layout, double x, double y, double align_x,
                          double align_y);

/* Lays out and draws at once. */
void ll_draw_text (cairo_t *cr, const char *text, double size, double x, double y, double align_x,
                   double align_y);
