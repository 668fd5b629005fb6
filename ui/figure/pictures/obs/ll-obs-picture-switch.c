#include "ui/figure/pictures/obs/ll-obs-picture.h"

#define HEADING_HEIGHT 44.0
#define JUNCTION_RADIUS 5.0
#define POOL_PADDING 8.0

static void
set_spectrum (const LlObsScene *scene, double left, double right)
{
  cairo_pattern_t *spectrum = cairo_pattern_create_linear (left, 0, right, 0);

  for (guint wavelength = 0; wavelength < scene->node.wavelengths; wavelength++)
    {
      LlColour colour = ll_obs_wavelength_colour (scene, wavelength);

      cairo_pattern_add_color_stop_rgb (spectrum, (wavelength + 0.5) / scene->node.wavelengths, colour.red,
                                        colour.green, colour.blue);
    }
  cairo_set_source (scene->cr, spectrum);
  cairo_pattern_destroy (spectrum);
}

/* Every fibre, as near to being centred on @axis as @box allows, joining at the box's right edge. */
static void
draw_input_fibres (const LlObsScene *scene, LlObsBox box, double axis)
{
  cairo_t *cr = scene->cr;
  guint count = scene->node.fibres;
  double pitch = MIN (34, box.height / count), thickness = MIN (10, pitch * 0.55);
  double top = MIN (MAX (axis - pitch * count / 2, box.y), box.y + box.height - pitch * count);
  double bend = box.x + box.width * 0.5, end = box.x + box.width;

  ll_set_colour (cr, scene->theme->faint_text, count > 16 ? 0.55 : 0.9);
  cairo_set_line_width (cr, MIN (1.5, pitch * 0.2));
  for (guint fibre = 0; fibre < count; fibre++)
    {
      double y = top + (fibre + 0.5) * pitch;

      cairo_move_to (cr, bend - 1, y);
      cairo_curve_to (cr, (bend + end) / 2, y, (bend + end) / 2, axis, end, axis);
    }
  cairo_stroke (cr);

  set_spectrum (scene, box.x, bend);
  for (guint fibre = 0; fibre < count; fibre++)
    ll_obs_rounded_box (
        cr, (LlObsBox){ box.x, top + (fibre + 0.5) * pitch - thickness / 2, bend - box.x, thickness },
        thickness / 2);
  cairo_fill (cr);
}

/* A diamond for each, in the grid that makes them largest. */
static void
draw_converters (const LlObsScene *scene, LlObsBox box)
{
  cairo_t *cr = scene->cr;
  guint count = scene->node.converters, columns = 1, rows = count;
  double pitch = 0;

  for (guint tried_rows = 1; tried_rows <= count; tried_rows++)
    {
      guint tried_columns = (count + tried_rows - 1) / tried_rows;
      double tried_pitch = MIN (22, MIN (box.width / tried_columns, box.height / tried_rows));

      if (tried_pitch > pitch)
        {
          pitch = tried_pitch;
          columns = tried_columns;
          rows = tried_rows;
        }
    }

  for (guint converter = 0; converter < count; converter++)
    {
      guint row = converter / columns, column = converter % columns;
      double x = box.x + box.width / 2 + (column - (columns - 1) / 2.0) * pitch;
      double y = box.y + box.height / 2 + (row - (rows - 1) / 2.0) * pitch;
      double radius = pitch * 0.42;

      cairo_move_to (cr, x - radius, y);
      cairo_line_to (cr, x, y - radius);
      cairo_line_to (cr, x + radius, y);
      cairo_line_to (cr, x, y + radius);
      cairo_close_path (cr);
    }
  ll_set_colour (cr, ll_obs_conversion_colour (scene->theme), 1);
  cairo_fill (cr);
}

/* Faint and dashed if no burst can take this way. */
static void
set_conversion_stroke (const LlObsScene *scene)
{
  gboolean used = scene->node.converters > 0 && scene->node.range > 0;

  ll_set_colour (scene->cr, used ? ll_obs_conversion_colour (scene->theme) : scene->theme->faint_text, 1);
  cairo_set_dash (scene->cr, (double[]){ 3, 3 }, used ? 0 : 2, 0);
  cairo_set_line_width (scene->cr, used ? 1.5 : 1);
}

static void
draw_pool (const LlObsScene *scene, LlObsBox box)
{
  cairo_t *cr = scene->cr;
  guint count = scene->node.converters;
  g_autofree char *title =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u converter", "%u converters", count), count);
  LlObsBox inside = { box.x + POOL_PADDING, box.y + POOL_PADDING + LL_OBS_LINE_HEIGHT,
                      box.width - 2 * POOL_PADDING, box.height - 2 * POOL_PADDING - LL_OBS_LINE_HEIGHT };

  cairo_save (cr);
  ll_obs_rounded_box (cr, box, 8);
  ll_set_colour (cr, scene->theme->surface, 1);
  cairo_fill_preserve (cr);
  set_conversion_stroke (scene);
  cairo_stroke (cr);
  cairo_restore (cr);

  ll_obs_draw_text (scene, title, LL_OBS_TITLE, (LlObsBox){ box.x + 2, box.y + 4, box.width - 4, 0 }, 0.5);
  draw_converters (scene, inside);
}

/* From the junction at @left down into the pool, and from the pool up to the junction at @right. */
static void
draw_detour (const LlObsScene *scene, LlObsBox pool, double left, double right, double axis)
{
  cairo_t *cr = scene->cr;

  cairo_save (cr);
  set_conversion_stroke (scene);
  cairo_move_to (cr, left, axis);
  cairo_line_to (cr, left, pool.y - 6);
  cairo_move_to (cr, right, pool.y);
  cairo_line_to (cr, right, axis + 7);
  cairo_stroke (cr);
  ll_obs_draw_arrowhead (cr, left, pool.y - 1, 0, 1, 7);
  ll_obs_draw_arrowhead (cr, right, axis + 2, 0, -1, 7);
  cairo_restore (cr);

  ll_obs_draw_text (scene, _ ("Converted"), LL_OBS_NOTE,
                    (LlObsBox){ left + 5, pool.y - LL_OBS_LINE_HEIGHT - 4, right - left - 10, 0 }, 0.5);
}

static void
draw_direct_way (const LlObsScene *scene, double left, double right, double axis)
{
  cairo_t *cr = scene->cr;

  ll_set_colour (cr, scene->theme->text, 1);
  cairo_set_line_width (cr, 2);
  cairo_move_to (cr, left, axis);
  cairo_line_to (cr, right - 8, axis);
  cairo_stroke (cr);
  ll_obs_draw_arrowhead (cr, right, axis, 1, 0, 10);
  cairo_arc (cr, left, axis, JUNCTION_RADIUS, 0, 2 * G_PI);
  cairo_fill (cr);
}

static void
draw_heading (const LlObsScene *scene, LlObsBox box)
{
  const LlObsSwitch *node = &scene->node;
  g_autofree char *title = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u input fibre", "%u input fibres", node->fibres), node->fibres);
  g_autofree char *note = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u wavelength on each", "%u wavelengths on each", node->wavelengths),
      node->wavelengths);

  box.height = 0;
  box.y += ll_obs_draw_text (scene, title, LL_OBS_TITLE, box, 0);
  ll_obs_draw_text (scene, note, LL_OBS_NOTE, box, 0);
}

void
ll_obs_draw_switch (const LlObsScene *scene, LlObsBox box, double axis)
{
  double right = box.x + box.width, junction = box.x + round (box.width * 0.46), rejoin = right - 34;
  LlObsBox pool = { junction - 16, axis + 36, rejoin - junction + 32, box.y + box.height - axis - 36 };

  draw_heading (scene, box);
  draw_input_fibres (
      scene, (LlObsBox){ box.x, box.y + HEADING_HEIGHT, pool.x - box.x, box.height - HEADING_HEIGHT }, axis);
  draw_pool (scene, pool);
  draw_detour (scene, pool, junction, rejoin, axis);
  draw_direct_way (scene, pool.x, right - 4, axis);
  ll_obs_draw_text (scene, _ ("Straight through"), LL_OBS_NOTE,
                    (LlObsBox){ pool.x, axis - LL_OBS_LINE_HEIGHT - 4, pool.width, 0 }, 0.5);
}
