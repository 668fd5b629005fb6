#include "ui/figure/pictures/broadcast/ll-broadcast-scene.h"

static LlColour
mix (LlColour from, LlColour to, double share)
{
  return (LlColour){ from.red + share * (to.red - from.red), from.green + share * (to.green - from.green),
                     from.blue + share * (to.blue - from.blue) };
}

LlColour
ll_broadcast_channel_colour (const LlBroadcastScene *scene, guint channel)
{
  guint n_channels = scene->outline->star.n_channels;

  /* More channels than series colours become a spectrum, so that no two look the same. */
  if (n_channels <= LL_N_SERIES_COLOURS)
    return ll_theme_series_colour (scene->theme, channel);
  return ll_theme_heat_colour (scene->theme, 0.1 + 0.85 * channel / (n_channels - 1));
}

LlColour
ll_broadcast_tint (const LlBroadcastScene *scene, LlColour colour, double strength)
{
  return mix (scene->theme->background, colour, strength);
}

void
ll_broadcast_draw_number (const LlBroadcastScene *scene, guint number, double size, LlColour fill, double x,
                          double y)
{
  double lightness = 0.30 * fill.red + 0.59 * fill.green + 0.11 * fill.blue;
  double ink = lightness > 0.5 ? 0.08 : 1.0;
  char text[16];

  g_snprintf (text, sizeof text, "%u", number);
  cairo_set_source_rgb (scene->cr, ink, ink, ink);
  ll_draw_text (scene->cr, text, size, x, y, 0.5, 0.5);
}

PangoLayout *
ll_broadcast_line_new (const LlBroadcastScene *scene, const char *text, double size, gboolean bold,
                       double width)
{
  PangoLayout *layout = ll_text_layout_new (scene->cr, text, size, bold);

  pango_layout_set_width (layout, pango_units_from_double (fmax (1.0, width)));
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  return layout;
}

LlBroadcastBox
ll_broadcast_draw_heading (const LlBroadcastScene *scene, LlBroadcastBox box, const char *title,
                           const char *subtitle)
{
  g_autoptr (PangoLayout) first =
      ll_broadcast_line_new (scene, title, LL_BROADCAST_TITLE_SIZE, TRUE, box.width);
  g_autoptr (PangoLayout) second =
      ll_broadcast_line_new (scene, subtitle, LL_BROADCAST_TEXT_SIZE, FALSE, box.width);
  const double height = 36.0;

  ll_set_colour (scene->cr, scene->theme->text, 1.0);
  ll_text_layout_draw (scene->cr, first, box.x, box.y + 7.0, 0.0, 0.5);
  ll_set_colour (scene->cr, scene->theme->faint_text, 1.0);
  ll_text_layout_draw (scene->cr, second, box.x, box.y + 23.0, 0.0, 0.5);
  return (LlBroadcastBox){ box.x, box.y + height, box.width, box.height - height };
}

gboolean
ll_broadcast_is_labelled (guint index, double pitch, double needed)
{
  guint every = 1;

  while (every * pitch < needed && every < LL_BROADCAST_MAX_NODES)
    every *= 2;
  return (index + 1) % every == 0;
}
