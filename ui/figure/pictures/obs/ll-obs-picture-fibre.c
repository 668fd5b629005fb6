#include "core/answer/ll-answer.h"
#include "ui/figure/pictures/obs/ll-obs-picture.h"

#define HEADING_HEIGHT 46.0
#define STRIP_HEIGHT 18.0
#define CELL_HEIGHT 20.0
#define CELL_PITCH 32.0
#define NUMBER_SIZE 10.5

/* The @index-th of @count equal parts of @box, less a gap where there is room for one. */
static LlObsBox
slice (LlObsBox box, guint index, guint count)
{
  double pitch = box.width / count;
  double gap = pitch < 3 ? 0 : MIN (3, pitch * 0.2);

  return (LlObsBox){ box.x + index * pitch + gap / 2, box.y, pitch - gap, box.height };
}

static const LlRow *
find_row (const LlObsScene *scene, guint wavelength)
{
  g_autofree char *item = g_strdup_printf (LL_OBS_ITEM, wavelength + 1);

  return scene->block != NULL ? ll_block_find (scene->block, item, "blocking") : NULL;
}

static char *
describe_result (const LlObsScene *scene)
{
  const LlRow *all = scene->block != NULL ? ll_block_find (scene->block, "all", "blocking") : NULL;

  if (all == NULL)
    return g_strdup (_ ("No result yet"));

  const char *method = ll_block_describe_means (scene->block);

  if (all->value == 0 && all->high > 0)
    return g_strdup_printf (_ ("Blocking below %s (%s: no loss seen)"),
                            ll_value_text (all->high, 3, LL_MARK_POINT).text, method);
  return g_strdup_printf (ll_obs_method_is_rough (scene->block->method)
                              ? _ ("Blocking %s (%s: often far off)")
                              : _ ("Blocking %s overall (%s)"),
                          ll_value_text (all->value, 3, LL_MARK_POINT).text, method);
}

static void
draw_heading (const LlObsScene *scene, LlObsBox box)
{
  guint count = scene->node.wavelengths;
  g_autofree char *title = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Output fibre with %u wavelength",
                                                         "Output fibre with %u wavelengths", count),
                                            count);
  g_autofree char *note = describe_result (scene);

  box.height = 0;
  box.y += ll_obs_draw_text (scene, title, LL_OBS_TITLE, box, 0);
  ll_obs_draw_text (scene, note, LL_OBS_NOTE, box, 0);
}

/* A round number at or above @value whose half is round too. */
static double
round_up (double value)
{
  static const double steps[] = { 1, 1.2, 1.6, 2, 3, 4, 5, 6, 8 };
  double decade = pow (10, floor (log10 (value)));

  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    if (value <= steps[i] * decade)
      return steps[i] * decade;
  return 10 * decade;
}

/* With @top 0, the lines have no numbers. */
static void
draw_scale (const LlObsScene *scene, LlObsBox plot, double top)
{
  cairo_t *cr = scene->cr;
  double widest = 0;

  cairo_set_line_width (cr, 1);
  for (guint line = 0; line <= 2; line++)
    {
      double y = round (plot.y + plot.height * (1 - line / 2.0)) + 0.5, width;
      g_autoptr (PangoLayout) label = ll_text_layout_new (
          cr, top > 0 ? ll_number_rounded (top * line / 2, 3).text : "", NUMBER_SIZE, FALSE);

      ll_set_colour (cr, scene->theme->grid, 1);
      cairo_move_to (cr, plot.x, y);
      cairo_line_to (cr, plot.x + plot.width, y);
      cairo_stroke (cr);
      ll_set_colour (cr, scene->theme->faint_text, 1);
      ll_text_layout_draw (cr, label, plot.x - 5, y, 1, 0.5);
      ll_text_layout_size (label, &width, NULL);
      widest = MAX (widest, width);
    }

  cairo_save (cr);
  cairo_translate (cr, plot.x - widest - 10, plot.y + plot.height / 2);
  cairo_rotate (cr, -G_PI_2);
  ll_draw_text (cr, _ ("Blocking"), LL_OBS_TEXT_SIZE, 0, 0, 0.5, 1);
  cairo_restore (cr);
}

static void
draw_bar (const LlObsScene *scene, LlObsBox column, const LlRow *row, double top, LlColour colour)
{
  cairo_t *cr = scene->cr;
  double floor_y = column.y + column.height, centre = column.x + column.width / 2;
  double width = MIN (column.width, 44), height = column.height * (row->value / top);

  /* Bars that touch overlap a little, or their soft edges would show as stripes. */
  ll_set_colour (cr, colour, 1);
  cairo_rectangle (cr, centre - width / 2, floor_y - height, width < 3 ? width + 0.5 : width, height);
  cairo_fill (cr);
  if (isnan (row->high))
    return;

  ll_set_colour (cr, scene->theme->text, column.width < 3 ? 0.3 : 0.85);
  cairo_set_line_width (cr, MIN (1.2, column.width / 2));
  cairo_move_to (cr, centre, floor_y - column.height * (row->low / top));
  cairo_line_to (cr, centre, floor_y - column.height * MIN (1, row->high / top));
  cairo_stroke (cr);
}

static void
draw_blocking (const LlObsScene *scene, LlObsBox plot)
{
  const LlRow *rows[LL_OBS_MAX_WAVELENGTHS];
  guint count = scene->node.wavelengths, n_rows = 0;
  double largest = 0;

  for (guint wavelength = 0; wavelength < count; wavelength++)
    if ((rows[wavelength] = find_row (scene, wavelength)) != NULL)
      {
        const LlRow *row = rows[wavelength];

        /* The interval of a wavelength that has had few bursts must not flatten the other bars. */
        largest = MAX (largest, fmin (2 * row->value, fmax (row->value, row->high)));
        n_rows++;
      }

  double top = largest >= G_MINDOUBLE ? round_up (largest) : 0;

  draw_scale (scene, plot, top);
  if (top == 0)
    return;
  for (guint wavelength = 0; wavelength < count; wavelength++)
    if (rows[wavelength] != NULL)
      draw_bar (scene, slice (plot, wavelength, count), rows[wavelength], top,
                ll_obs_wavelength_colour (scene, wavelength));
  if (n_rows == 1 && count > 2)
    ll_obs_draw_text (scene, _ ("This method gives only the middle wavelength."), LL_OBS_NOTE,
                      (LlObsBox){ plot.x + plot.width / 2 + 28, plot.y + plot.height / 2 + 2,
                                  plot.width / 2 - 28, plot.height / 2 },
                      0);
}

static void
draw_number (const LlObsScene *scene, guint wavelength, double x, double y, double align_x)
{
  ll_draw_text (scene->cr, ll_number (wavelength + 1).text, NUMBER_SIZE, x, y, align_x, 0.5);
}

static void
draw_strip (const LlObsScene *scene, LlObsBox strip)
{
  cairo_t *cr = scene->cr;
  guint count = scene->node.wavelengths;

  for (guint wavelength = 0; wavelength < count; wavelength++)
    {
      LlObsBox cell = slice (strip, wavelength, count);

      if (strip.width / count < 3)
        cell.width += 0.7;
      ll_set_colour (cr, ll_obs_wavelength_colour (scene, wavelength), 1);
      ll_obs_rounded_box (cr, cell, cell.width > 6 ? 3 : 0);
      cairo_fill (cr);
    }

  ll_set_colour (cr, scene->theme->faint_text, 1);
  for (guint end = 0; end < MIN (count, 2); end++)
    {
      LlObsBox cell = slice (strip, end * (count - 1), count);
      double y = strip.y + strip.height + 9;

      if (cell.width > 16)
        draw_number (scene, end * (count - 1), cell.x + cell.width / 2, y, 0.5);
      else
        draw_number (scene, end * (count - 1), cell.x + end * cell.width, y, end);
    }
}

/* One side of the enlarged window: how many wavelengths it has, and how many cells stand for them. With too
 * few cells, the last but one is an ellipsis. */
typedef struct
{
  int direction;
  guint n_wavelengths, n_cells;
} Side;

static void
draw_cell (const LlObsScene *scene, guint wavelength, double centre, double top, gboolean is_home)
{
  cairo_t *cr = scene->cr;

  ll_obs_rounded_box (cr, (LlObsBox){ centre - CELL_PITCH / 2 + 2, top, CELL_PITCH - 4, CELL_HEIGHT }, 4);
  ll_set_colour (cr, ll_obs_wavelength_colour (scene, wavelength), 0.3);
  cairo_fill_preserve (cr);
  ll_set_colour (cr, is_home ? scene->theme->text : ll_obs_wavelength_colour (scene, wavelength), 1);
  cairo_set_line_width (cr, is_home ? 1.8 : 1);
  cairo_stroke (cr);
  ll_set_colour (cr, scene->theme->text, 1);
  draw_number (scene, wavelength, centre, top + CELL_HEIGHT / 2, 0.5);
}

static void
draw_hop (const LlObsScene *scene, double from, double to, double y, double depth)
{
  cairo_t *cr = scene->cr;

  ll_set_colour (
      cr, scene->node.converters > 0 ? ll_obs_conversion_colour (scene->theme) : scene->theme->grid, 1);
  cairo_set_line_width (cr, 1.2);
  cairo_move_to (cr, from, y);
  cairo_curve_to (cr, from, y + depth, to, y + depth + 5, to, y + 5);
  cairo_stroke (cr);
  ll_obs_draw_arrowhead (cr, to, y, 0, -1, 6);
}

static void
draw_side (const LlObsScene *scene, Side side, double centre, double top, double depth)
{
  int home = (int) ll_obs_middle (&scene->node);

  for (guint cell = 1; cell <= side.n_cells; cell++)
    {
      double x = centre + side.direction * (cell * CELL_PITCH);
      int distance = (int) (cell == side.n_cells ? side.n_wavelengths : cell);

      if (side.n_cells < side.n_wavelengths && cell == side.n_cells - 1)
        {
          ll_set_colour (scene->cr, scene->theme->faint_text, 1);
          ll_draw_text (scene->cr, "…", LL_OBS_TITLE_SIZE, x, top + CELL_HEIGHT / 2 - 3, 0.5, 0.5);
          continue;
        }
      draw_cell (scene, home + side.direction * distance, x, top, FALSE);
      draw_hop (scene, centre + side.direction * 3, x, top + CELL_HEIGHT + 2,
                depth * (0.4 + 0.6 * cell / MAX (side.n_cells, 2)));
    }
}

/* Frames the middle wavelength's window on the strip, and widens from there to @enlarged. */
static void
draw_lens (const LlObsScene *scene, LlObsBox strip, LlObsBox enlarged)
{
  cairo_t *cr = scene->cr;
  guint home = ll_obs_middle (&scene->node);
  double pitch = strip.width / scene->node.wavelengths, bottom = strip.y + strip.height + 2;
  LlObsBox frame = { strip.x + ll_obs_window_first (&scene->node, home) * pitch - 0.5, strip.y - 2,
                     ll_obs_window_size (&scene->node, home) * pitch + 1, strip.height + 4 };

  cairo_move_to (cr, frame.x, bottom);
  cairo_line_to (cr, frame.x + frame.width, bottom);
  cairo_line_to (cr, enlarged.x + enlarged.width, enlarged.y);
  cairo_line_to (cr, enlarged.x, enlarged.y);
  ll_set_colour (cr, scene->theme->text, 0.08);
  cairo_fill (cr);

  ll_obs_rounded_box (cr, frame, 4);
  ll_set_colour (cr, scene->theme->text, 1);
  cairo_set_line_width (cr, 1.2);
  cairo_stroke (cr);
}

static char *
describe_range (const LlObsSwitch *node)
{
  guint home = ll_obs_middle (node);

  if (node->range == 0 || node->converters == 0)
    return g_strdup (_ ("No conversion: a burst is lost if its wavelength is busy"));
  return g_strdup_printf (_ ("Range ±%u: a burst on wavelength %u can move to %u–%u"), node->range, home + 1,
                          ll_obs_window_first (node, home) + 1, ll_obs_window_last (node, home) + 1);
}

/* The middle wavelength's window, enlarged so that it can be read among any number of wavelengths. */
static void
draw_range (const LlObsScene *scene, LlObsBox strip, double bottom)
{
  const LlObsSwitch *node = &scene->node;
  guint home = ll_obs_middle (node), room = (guint) CLAMP ((strip.width / CELL_PITCH - 1) / 2, 3, 6);
  guint n_below = home - ll_obs_window_first (node, home), n_above = ll_obs_window_last (node, home) - home;
  Side below = { -1, n_below, MIN (n_below, room) }, above = { 1, n_above, MIN (n_above, room) };
  double caption_y = bottom - LL_OBS_LINE_HEIGHT, strip_bottom = strip.y + strip.height;
  double spare = caption_y - strip_bottom - CELL_HEIGHT, top = round (strip_bottom + spare * 0.48);
  double width = (below.n_cells + 1 + above.n_cells) * CELL_PITCH, left = strip.x + (strip.width - width) / 2;
  double centre = left + (below.n_cells + 0.5) * CELL_PITCH;
  g_autofree char *caption = describe_range (node);

  draw_lens (scene, strip, (LlObsBox){ left + 2, top - 2, width - 4, 0 });
  draw_cell (scene, home, centre, top, TRUE);
  draw_side (scene, below, centre, top, spare * 0.5);
  draw_side (scene, above, centre, top, spare * 0.5);
  ll_obs_draw_text (scene, caption, LL_OBS_TEXT, (LlObsBox){ strip.x - 14, caption_y, strip.width + 28, 0 },
                    0.5);
}

void
ll_obs_draw_fibre (const LlObsScene *scene, LlObsBox box, double axis)
{
  LlObsBox strip = { box.x, axis - STRIP_HEIGHT / 2, box.width, STRIP_HEIGHT };
  LlObsBox plot = { box.x, box.y + HEADING_HEIGHT, box.width, strip.y - 8 - box.y - HEADING_HEIGHT };

  draw_heading (scene, box);
  draw_blocking (scene, plot);
  draw_strip (scene, strip);
  draw_range (scene, strip, box.y + box.height);
}
