/* Bursts flow from left to right: input fibres, the converter pool, and the output fibre's wavelengths. */
#include "ui/figure/pictures/obs/ll-obs-picture.h"

/* The drawing stretches between these sizes, and is scaled beyond them. */
#define LEAST_WIDTH 540.0
#define LEAST_HEIGHT 280.0
#define USUAL_WIDTH 860.0
#define USUAL_HEIGHT 380.0
#define GREATEST_WIDTH 1100.0
#define GREATEST_HEIGHT 460.0
#define MARGIN 16.0

double
ll_obs_draw_text (const LlObsScene *scene, const char *text, LlObsTextStyle style, LlObsBox box, double align)
{
  gboolean title = style == LL_OBS_TITLE;
  g_autoptr (PangoLayout) layout =
      ll_text_layout_new (scene->cr, text, title ? LL_OBS_TITLE_SIZE : LL_OBS_TEXT_SIZE, title);
  double height;

  pango_layout_set_width (layout, pango_units_from_double (box.width));
  pango_layout_set_height (layout, pango_units_from_double (box.height + 2));
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment (layout, align > 0 ? PANGO_ALIGN_CENTER : PANGO_ALIGN_LEFT);
  ll_set_colour (scene->cr, style == LL_OBS_NOTE ? scene->theme->faint_text : scene->theme->text, 1);
  ll_text_layout_draw (scene->cr, layout, box.x + align * box.width, box.y, align, 0);
  ll_text_layout_size (layout, NULL, &height);
  return height;
}

void
ll_obs_rounded_box (cairo_t *cr, LlObsBox box, double radius)
{
  radius = MIN (radius, MIN (box.width, box.height) / 2);
  cairo_new_sub_path (cr);
  cairo_arc (cr, box.x + box.width - radius, box.y + radius, radius, -G_PI_2, 0);
  cairo_arc (cr, box.x + box.width - radius, box.y + box.height - radius, radius, 0, G_PI_2);
  cairo_arc (cr, box.x + radius, box.y + box.height - radius, radius, G_PI_2, G_PI);
  cairo_arc (cr, box.x + radius, box.y + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

void
ll_obs_draw_arrowhead (cairo_t *cr, double x, double y, double dx, double dy, double size)
{
  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_rotate (cr, atan2 (dy, dx));
  cairo_move_to (cr, 0, 0);
  cairo_line_to (cr, -size, size * 0.48);
  cairo_line_to (cr, -size, -size * 0.48);
  cairo_fill (cr);
  cairo_restore (cr);
}

LlColour
ll_obs_conversion_colour (const LlTheme *theme)
{
  return ll_theme_series_colour (theme, 1);
}

/* A spectrum that stops short of the converters' orange. It tells nothing that the position does not. */
LlColour
ll_obs_wavelength_colour (const LlObsScene *scene, guint wavelength)
{
  static const LlColour stops[] = {
    { 0.57, 0.40, 0.85 }, { 0.27, 0.50, 0.90 }, { 0.13, 0.66, 0.78 },
    { 0.20, 0.72, 0.50 }, { 0.58, 0.76, 0.25 },
  };
  double place = (wavelength + 0.5) / scene->node.wavelengths * (G_N_ELEMENTS (stops) - 1);
  LlColour from = stops[(guint) place], to = stops[(guint) place + 1];
  double part = place - floor (place);

  return (LlColour){ from.red + (to.red - from.red) * part, from.green + (to.green - from.green) * part,
                     from.blue + (to.blue - from.blue) * part };
}

static void
draw (cairo_t *cr, double width, double height, const LlTheme *theme, const LlStudy *study,
      const LlBlock *block)
{
  LlObsScene scene = { cr, theme, ll_obs_switch_of_study (study), block };
  double shrink = MIN (width / LEAST_WIDTH, height / LEAST_HEIGHT);
  double grow = MIN (width / USUAL_WIDTH, height / USUAL_HEIGHT);
  double scale = shrink < 1 ? shrink : CLAMP (grow, 1, 1.5);
  double inner_width = MIN (width / scale, GREATEST_WIDTH) - 2 * MARGIN;
  double inner_height = MIN (height / scale, GREATEST_HEIGHT) - 2 * MARGIN;
  double split = round (MAX (inner_width * 0.41, 245));
  double axis = round (inner_height * 0.8 - 88);

  cairo_save (cr);
  cairo_translate (cr, round ((width - inner_width * scale) / 2),
                   round ((height - inner_height * scale) / 2));
  cairo_scale (cr, scale, scale);
  ll_obs_draw_switch (&scene, (LlObsBox){ 0, 0, split, inner_height }, axis);
  ll_obs_draw_fibre (&scene, (LlObsBox){ split, 0, inner_width - split, inner_height }, axis);
  cairo_restore (cr);
}

const LlPicture ll_obs_picture = { .draw = draw };
