#include "ui/figure/ll-theme.h"

#include <math.h>

#define FONT_FAMILIES "Adwaita Sans,Cantarell,Sans"
#define N_HEAT_STOPS 5

#define RGB(hex)                                                                                             \
  {                                                                                                          \
    ((hex) >> 16) / 255.0, (((hex) >> 8) & 0xff) / 255.0, (0xff & (hex)) / 255.0                             \
  }

const LlTheme *
ll_theme_get (gboolean dark, gboolean high_contrast)
{
  /* By darkness, then by contrast. The backgrounds are those of Adwaita's views. */
  static const LlTheme themes[2][2] = {
    {
        { FALSE, RGB (0xffffff), RGB (0x24242a), RGB (0x66666e), RGB (0xdedee2), RGB (0x1c71d8),
          RGB (0xf2f2f0) },
        { FALSE, RGB (0xffffff), RGB (0x000000), RGB (0x333333), RGB (0xa8a8a8), RGB (0x0b4ea2),
          RGB (0xe8e8e8) },
    },
    {
        { TRUE, RGB (0x1e1e1e), RGB (0xf0f0f0), RGB (0xa8a8ae), RGB (0x3e3e42), RGB (0x78aeed),
          RGB (0x2b2b2d) },
        { TRUE, RGB (0x1e1e1e), RGB (0xffffff), RGB (0xdcdcdc), RGB (0x707070), RGB (0xa6cdf8),
          RGB (0x343434) },
    },
  };

  return &themes[dark != FALSE][high_contrast != FALSE];
}

const LlTheme *
ll_theme_get_grey (void)
{
  static const LlTheme theme = { FALSE,          RGB (0xffffff), RGB (0x000000), RGB (0x555555),
                                 RGB (0xdedede), RGB (0x444444), RGB (0xf2f2f2), TRUE };

  return &theme;
}

LlColour
ll_theme_series_colour (const LlTheme *theme, guint index)
{
  /* After Okabe and Ito, without their yellow, which is lost on white. Neighbours differ in lightness. */
  static const LlColour on_light[LL_N_SERIES_COLOURS] = {
    RGB (0x0065a8), RGB (0xe06a00), RGB (0x008a64), RGB (0x6e1a4a),
    RGB (0x45a5de), RGB (0x303030), RGB (0xcc79a7), RGB (0xb08a00),
  };
  static const LlColour on_dark[LL_N_SERIES_COLOURS] = {
    RGB (0x4a9fe8), RGB (0xffa04d), RGB (0x20b58c), RGB (0xf5b8dc),
    RGB (0x9adcff), RGB (0xbdbdbd), RGB (0xc9679f), RGB (0xf0e442),
  };
  static const LlColour in_grey[LL_N_SERIES_COLOURS] = {
    RGB (0x000000), RGB (0x606060), RGB (0x9a9a9a), RGB (0x383838),
    RGB (0xcccccc), RGB (0x7d7d7d), RGB (0xb4b4b4), RGB (0x4c4c4c),
  };

  return (theme->grey ? in_grey : theme->dark ? on_dark : on_light)[index % LL_N_SERIES_COLOURS];
}

LlColour
ll_theme_heat_colour (const LlTheme *theme, double share)
{
  /* Cool to warm, and ever further from the background; a thin line of the first colour still shows. */
  static const LlColour on_light[N_HEAT_STOPS] = {
    RGB (0x86b9d1), RGB (0x7b8bd0), RGB (0xa555ac), RGB (0xb5204f), RGB (0x660a14),
  };
  static const LlColour on_dark[N_HEAT_STOPS] = {
    RGB (0x4a6a99), RGB (0x8f6fc7), RGB (0xdb6c9c), RGB (0xfb9655), RGB (0xfde05a),
  };
  static const LlColour in_grey[N_HEAT_STOPS] = {
    RGB (0xc0c0c0), RGB (0x949494), RGB (0x686868), RGB (0x3a3a3a), RGB (0x000000),
  };
  const LlColour *stops = theme->grey ? in_grey : theme->dark ? on_dark : on_light;
  double place = fmin (fmax (share, 0), 1) * (N_HEAT_STOPS - 1); /* fmax turns NAN into 0 */
  guint below = MIN ((guint) place, N_HEAT_STOPS - 2);
  LlColour from = stops[below], to = stops[below + 1];
  double part = place - below;

  return (LlColour){ from.red + (to.red - from.red) * part, from.green + (to.green - from.green) * part,
                     from.blue + (to.blue - from.blue) * part };
}

void
ll_set_colour (cairo_t *cr, LlColour colour, double alpha)
{
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, alpha);
}

/* It knows nothing of the surface or its scale, and hints nothing, so that text has one size everywhere. */
static PangoContext *
unhinted_context_new (void)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_t *options = cairo_font_options_create ();

  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  pango_context_set_round_glyph_positions (context, FALSE);
  cairo_font_options_destroy (options);
  return context;
}

PangoLayout *
ll_text_layout_new (cairo_t *cr, const char *text, double size, gboolean bold)
{
  PangoContext *context = unhinted_context_new ();
  PangoLayout *layout = pango_layout_new (context);
  PangoFontDescription *font = pango_font_description_new ();

  pango_font_description_set_family_static (font, FONT_FAMILIES);
  pango_font_description_set_absolute_size (font, size * PANGO_SCALE);
  pango_font_description_set_weight (font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_text (layout, text, -1);
  pango_font_description_free (font);
  g_object_unref (context);
  return layout;
}

void
ll_text_layout_size (PangoLayout *layout, double *width, double *height)
{
  PangoRectangle box;

  pango_layout_get_extents (layout, NULL, &box);
  if (width != NULL)
    *width = pango_units_to_double (box.width);
  if (height != NULL)
    *height = pango_units_to_double (box.height);
}

void
ll_text_layout_draw (cairo_t *cr, PangoLayout *layout, double x, double y, double align_x, double align_y)
{
  PangoRectangle box;

  /* Centred or right-to-left text in a layout of fixed width does not start at 0. */
  pango_layout_get_extents (layout, NULL, &box);
  cairo_move_to (cr, x - (box.x + align_x * box.width) / PANGO_SCALE,
                 y - (box.y + align_y * box.height) / PANGO_SCALE);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

void
ll_draw_text (cairo_t *cr, const char *text, double size, double x, double y, double align_x, double align_y)
{
  PangoLayout *layout = ll_text_layout_new (cr, text, size, FALSE);

  ll_text_layout_draw (cr, layout, x, y, align_x, align_y);
  g_object_unref (layout);
}
