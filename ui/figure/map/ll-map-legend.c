/* The strip under the map. Its entries flow from left to right, over as many lines as they need. */
#include "ui/figure/map/ll-map-private.h"

#include "core/answer/ll-answer.h"
#include "core/base/ll-number.h"

#define MARGIN 10.0
#define GAP 5.0        /* within an entry */
#define ENTRY_GAP 16.0 /* between entries */
#define LINE_HEIGHT 18.0
#define PADDING 3.0
#define RAMP_WIDTH 80
#define SWATCH_WIDTH 16.0
#define SAMPLE_WIDTH 26.0

typedef struct
{
  LlMap *map;
  cairo_t *cr; /* NULL to measure only */
  const LlTheme *theme;
  double width;
  LlPoint pen; /* at the left of the next thing, half way up its line */
} Flow;

/* The legend's texts are kept with the labels, apart from them: they are never cut short. */
static PangoLayout *
legend_text (Flow *flow, const char *text)
{
  g_autofree char *key = g_strconcat ("\xff", text, NULL);
  PangoLayout *layout = g_hash_table_lookup (flow->map->texts, key);

  if (layout == NULL)
    {
      cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, 1, 1);
      cairo_t *cr = cairo_create (surface);

      layout = ll_text_layout_new (cr, text, LL_MAP_TEXT_SIZE, FALSE);
      g_hash_table_insert (flow->map->texts, g_steal_pointer (&key), layout);
      cairo_destroy (cr);
      cairo_surface_destroy (surface);
    }
  return layout;
}

static double
text_width (Flow *flow, const char *text)
{
  int width;

  pango_layout_get_size (legend_text (flow, text), &width, NULL);
  return (double) width / PANGO_SCALE;
}

static void
begin_entry (Flow *flow, double width)
{
  if (flow->pen.x == MARGIN)
    return;
  flow->pen.x += ENTRY_GAP - GAP;
  if (flow->pen.x + width > flow->width - MARGIN)
    flow->pen = (LlPoint){ MARGIN, flow->pen.y + LINE_HEIGHT };
}

static void
put_text (Flow *flow, const char *text, gboolean faint)
{
  if (flow->cr != NULL)
    {
      ll_set_colour (flow->cr, faint ? flow->theme->faint_text : flow->theme->text, 1);
      ll_text_layout_draw (flow->cr, legend_text (flow, text), flow->pen.x, flow->pen.y, 0, 0.5);
      cairo_new_path (flow->cr);
    }
  flow->pen.x += text_width (flow, text) + GAP;
}

static void
add_text (Flow *flow, const char *text, gboolean faint)
{
  begin_entry (flow, text_width (flow, text));
  put_text (flow, text, faint);
}

static void
put_ramp (Flow *flow)
{
  if (flow->cr != NULL)
    {
      cairo_pattern_t *ramp = cairo_pattern_create_linear (flow->pen.x, 0, flow->pen.x + RAMP_WIDTH, 0);

      for (guint stop = 0; stop <= 20; stop++)
        {
          LlColour colour = ll_map_usage_colour (flow->map, flow->theme, stop / 20.0);

          cairo_pattern_add_color_stop_rgb (ramp, stop / 20.0, colour.red, colour.green, colour.blue);
        }
      cairo_set_source (flow->cr, ramp);
      cairo_rectangle (flow->cr, flow->pen.x, flow->pen.y - 4, RAMP_WIDTH, 8);
      cairo_fill (flow->cr);
      cairo_pattern_destroy (ramp);
    }
  flow->pen.x += RAMP_WIDTH + GAP;
}

char *
ll_map_describe_colours (const LlMap *map)
{
  const char *method;

  if (map->scores != NULL)
    return g_strdup (map->scores->title);
  if (isnan (map->peak_usage))
    return NULL;
  method = ll_block_describe_means (map->block);
  if (map->stale)
    return g_strdup_printf (_ ("Utilisation (%s, out of date)"), method);
  if (ll_notices_find_kind (map->block->notices, LL_NOTICE_UNMODELLED) != NULL)
    return g_strdup_printf (_ ("Utilisation (%s, of a simpler design)"), method);
  if (map->block->partial)
    return g_strdup_printf (_ ("Utilisation (%s, unfinished)"), method);
  return g_strdup_printf (_ ("Utilisation (%s)"), method);
}

static void
add_ramp (Flow *flow, const char *top)
{
  begin_entry (flow, text_width (flow, "0") + RAMP_WIDTH + 2 * GAP + text_width (flow, top));
  put_text (flow, "0", TRUE);
  put_ramp (flow);
  put_text (flow, top, TRUE);
}

/* A piece of a link, drawn by @draw. */
static void
add_sample (Flow *flow, void (*draw) (const LlMapPainter *, LlPoint, LlPoint), const char *text)
{
  const LlMapPainter painter = {
    .cr = flow->cr, .theme = flow->theme, .sizes.link_width = 2.5, .visible = { 0, 0, INFINITY, INFINITY }
  };

  begin_entry (flow, SAMPLE_WIDTH + GAP + text_width (flow, text));
  if (flow->cr != NULL)
    draw (&painter, flow->pen, (LlPoint){ flow->pen.x + SAMPLE_WIDTH, flow->pen.y });
  flow->pen.x += SAMPLE_WIDTH + GAP;
  put_text (flow, text, TRUE);
}

static void
add_scores (Flow *flow)
{
  const LlLinkScores *scores = flow->map->scores;
  g_autofree char *full = ll_map_percent (1);
  gboolean flagged = FALSE;

  add_text (flow, scores->title, FALSE);
  if (flow->map->top_score > 0)
    add_ramp (flow, scores->of_shares ? full : ll_number_rounded (flow->map->top_score, 3).text);
  for (guint i = 0; i < scores->network->links->len; i++)
    flagged |= scores->links[i].flagged;
  if (flagged && scores->flag_label != NULL)
    add_sample (flow, ll_map_draw_flag, scores->flag_label);
}

static void
add_equipment (Flow *flow)
{
  const LlNetwork *network = flow->map->network;
  const char *text = _ ("Converter");
  gboolean cut = FALSE, converter = FALSE;

  for (guint i = 0; i < network->links->len; i++)
    cut |= ll_network_link (network, i)->out_of_service;
  for (guint i = 0; i < network->nodes->len; i++)
    converter |= flow->map->nodes[i].converter;
  if (cut)
    add_sample (flow, ll_map_draw_cut, _ ("Out of service"));
  if (!converter)
    return;
  begin_entry (flow, 14 + GAP + text_width (flow, text));
  if (flow->cr != NULL)
    {
      LlPoint at = { flow->pen.x + 7, flow->pen.y };

      ll_map_draw_converter_symbol (flow->cr, flow->theme, at, 3);
      ll_map_draw_node_symbol (flow->cr, flow->theme, at, 3, FALSE, FALSE);
    }
  flow->pen.x += 14 + GAP;
  put_text (flow, text, TRUE);
}

static void
add_usage (Flow *flow)
{
  g_autofree char *title = ll_map_describe_colours (flow->map);
  g_autofree char *full = ll_map_percent (1);
  g_autofree char *peak = NULL;
  g_autofree char *busiest = NULL;

  if (title == NULL)
    return;
  add_text (flow, title, flow->map->stale);
  add_ramp (flow, full);
  if (flow->map->stale)
    return;
  peak = ll_map_percent (flow->map->peak_usage);
  busiest = g_strdup_printf (_ ("Busiest %s"), peak);
  add_text (flow, busiest, TRUE);
}

static gboolean
has_uneven_link (const LlMap *map)
{
  for (guint i = 0; i < map->network->links->len; i++)
    if (fabs (map->links[i].usage[0].value - map->links[i].usage[1].value) > 0.05)
      return TRUE;
  return FALSE;
}

static void
add_unlocated (Flow *flow)
{
  const char *text = _ ("Location unknown");

  begin_entry (flow, 9 + GAP + text_width (flow, text));
  if (flow->cr != NULL)
    ll_map_draw_node_symbol (flow->cr, flow->theme, (LlPoint){ flow->pen.x + 4.5, flow->pen.y }, 4.5, TRUE,
                             FALSE);
  flow->pen.x += 9 + GAP;
  put_text (flow, text, TRUE);
}

static void
add_swatch (Flow *flow, const LlLane *lane)
{
  begin_entry (flow, SWATCH_WIDTH + GAP + text_width (flow, lane->legend));
  if (flow->cr != NULL)
    {
      ll_set_colour (flow->cr, ll_theme_series_colour (flow->theme, lane->colour), 1);
      cairo_rectangle (flow->cr, flow->pen.x, flow->pen.y - 1.5, SWATCH_WIDTH, 3);
      cairo_fill (flow->cr);
    }
  flow->pen.x += SWATCH_WIDTH + GAP;
  put_text (flow, lane->legend, FALSE);
}

/* The lane with a legend and the lowest colour from @from up, or NULL. */
static const LlLane *
next_colour (const GArray *lanes, guint64 from)
{
  const LlLane *best = NULL;

  for (guint i = 0; i < lanes->len; i++)
    {
      const LlLane *lane = &g_array_index (lanes, LlLane, i);

      if (lane->legend != NULL && lane->colour >= from && (best == NULL || lane->colour < best->colour))
        best = lane;
    }
  return best;
}

static void
add_lanes (Flow *flow)
{
  const LlLane *lane = next_colour (flow->map->lanes, 0);
  gboolean used[LL_N_SERIES_COLOURS] = { FALSE };

  for (; lane != NULL && !used[lane->colour % LL_N_SERIES_COLOURS];
       lane = next_colour (flow->map->lanes, (guint64) lane->colour + 1))
    {
      used[lane->colour % LL_N_SERIES_COLOURS] = TRUE;
      add_swatch (flow, lane);
    }
  if (lane != NULL)
    add_text (flow, _ ("Colours repeat from here"), TRUE);
}

/* Returns the height. */
static double
run_flow (LlMap *map, cairo_t *cr, const LlTheme *theme, double width, double top)
{
  Flow flow = { map, cr, theme, width, { MARGIN, top + PADDING + LINE_HEIGHT / 2 } };

  if (map->scores != NULL)
    add_scores (&flow);
  else
    add_usage (&flow);
  add_equipment (&flow);
  if (map->n_unlocated > 0)
    add_unlocated (&flow);
  if (!map->stale && map->scores == NULL && has_uneven_link (map))
    add_text (&flow, _ ("Each half: traffic leaving that end"), TRUE);
  add_lanes (&flow);
  return flow.pen.x == MARGIN ? 0 : flow.pen.y + LINE_HEIGHT / 2 + PADDING - top;
}

double
ll_map_legend_height (LlMap *map, double width)
{
  return run_flow (map, NULL, NULL, width, 0);
}

void
ll_map_draw_legend (LlMap *map, cairo_t *cr, const LlViewport *viewport, const LlTheme *theme)
{
  double height = ll_map_legend_height (map, viewport->width);

  cairo_new_path (cr);
  cairo_rectangle (cr, 0, viewport->height - height, viewport->width, height);
  ll_set_colour (cr, theme->background, 0.9);
  cairo_fill (cr);
  run_flow (map, cr, theme, viewport->width, viewport->height - height);
}
