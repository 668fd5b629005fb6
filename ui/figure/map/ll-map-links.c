/* Links. Each half has the colour of the traffic that leaves the node at its end. */
#include "ui/figure/map/ll-map-private.h"

/* Of a link with several fibres, in link widths: two strands with a gap between them. */
#define BUNDLE_WIDTH 1.9
#define BUNDLE_GAP 0.45

static LlColour
blend (LlColour a, LlColour b, double share)
{
  return (LlColour){ a.red + share * (b.red - a.red), a.green + share * (b.green - a.green),
                     a.blue + share * (b.blue - a.blue) };
}

LlColour
ll_map_usage_colour (const LlMap *map, const LlTheme *theme, double share)
{
  if (isnan (share))
    return blend (theme->background, theme->faint_text, 0.7);
  if (map->stale && map->scores == NULL)
    return blend (theme->background, theme->faint_text, 0.35 + 0.65 * CLAMP (share, 0, 1));
  return ll_theme_heat_colour (theme, CLAMP (share, 0, 1));
}

static void
stroke (const LlMapPainter *painter, LlPoint from, LlPoint to, double width, LlColour colour, double alpha)
{
  ll_map_trace_segment (painter, from, to);
  cairo_set_line_width (painter->cr, width);
  ll_set_colour (painter->cr, colour, alpha);
  cairo_stroke (painter->cr);
}

static void
paint_one_way (const LlMapPainter *painter, LlPoint ends[2], double width, LlColour colour)
{
  double span = ll_point_distance (ends[0], ends[1]) - painter->sizes.node_radius - 1;
  double head = MIN (3 + 1.6 * painter->sizes.link_width + width, MAX (span, 0) / 2);
  LlPoint direction = ll_point_direction (ends[0], ends[1]);
  LlPoint tip = ll_point_along (ends[0], direction, span);

  ends[1] = ll_point_along (tip, direction, -0.95 * head);
  stroke (painter, ends[0], ends[1], width, colour, 1);
  ll_map_trace_arrowhead (painter, tip, direction, head);
  cairo_fill (painter->cr);
}

static void
paint_two_way (const LlMapPainter *painter, const LlPoint ends[2], double width, guint link)
{
  LlColour out = ll_map_usage_colour (painter->map, painter->theme, ll_map_link_heat (painter->map, link, 0));
  LlColour back =
      ll_map_usage_colour (painter->map, painter->theme, ll_map_link_heat (painter->map, link, 1));
  LlPoint middle = ll_point_between (ends[0], ends[1], 0.5);

  /* One stroke serves where the eye could not tell two colours apart. */
  if (fabs (out.red - back.red) + fabs (out.green - back.green) + fabs (out.blue - back.blue) < 0.01)
    {
      stroke (painter, ends[0], ends[1], width, out, 1);
      return;
    }
  stroke (painter, ends[0], ll_point_along (middle, ll_point_direction (ends[0], ends[1]), 0.5), width, out,
          1);
  stroke (painter, middle, ends[1], width, back, 1);
}

void
ll_map_draw_cut (const LlMapPainter *painter, LlPoint from, LlPoint to)
{
  double width = painter->sizes.link_width, arm = 1.5 + 1.2 * width;
  LlPoint middle = ll_point_between (from, to, 0.5);
  LlColour alarm = ll_theme_heat_colour (painter->theme, 0.8);

  cairo_set_dash (painter->cr, (const double[]){ 1 + width, 1 + width }, 2, 0);
  stroke (painter, from, to, 0.5 * width, painter->theme->faint_text, 1);
  cairo_set_dash (painter->cr, NULL, 0, 0);
  for (int side = -1; side <= 1; side += 2)
    stroke (painter, (LlPoint){ middle.x - arm, middle.y - side * arm },
            (LlPoint){ middle.x + arm, middle.y + side * arm }, 0.7 * width, alarm, 1);
}

void
ll_map_draw_flag (const LlMapPainter *painter, LlPoint from, LlPoint to)
{
  double width = painter->sizes.link_width;

  cairo_set_dash (painter->cr, (const double[]){ 0.3 * width, 2.2 * width }, 2, 0);
  stroke (painter, from, to, 2.5 * width, painter->theme->text, 1);
  cairo_set_dash (painter->cr, NULL, 0, 0);
}

static void
paint_link (const LlMapPainter *painter, guint index)
{
  const LlLink *link = ll_network_link (painter->map->network, index);
  const LlMapLink *shown = &painter->map->links[index];
  double width = painter->sizes.link_width * (link->fibres > 1 ? BUNDLE_WIDTH : 1);
  LlPoint ends[2], from, to;

  ll_map_link_ends (painter->map, painter->viewport, &painter->sizes, index, ends);
  from = ends[0];
  to = ends[1];
  if (!ll_clip_segment (painter->visible, &from, &to))
    return;
  if (shown->selected)
    stroke (painter, from, to, width + 2.2 * painter->sizes.link_width, painter->theme->accent, 0.45);
  if (link->out_of_service)
    {
      ll_map_draw_cut (painter, ends[0], ends[1]);
      return;
    }
  if (painter->map->scores != NULL && painter->map->scores->links[index].flagged)
    ll_map_draw_flag (painter, ends[0], ends[1]);
  if (link->directed)
    paint_one_way (
        painter, ends, width,
        ll_map_usage_colour (painter->map, painter->theme, ll_map_link_heat (painter->map, index, 0)));
  else
    paint_two_way (painter, ends, width, index);
  if (link->fibres > 1)
    stroke (painter, ends[0], ends[1], painter->sizes.link_width * BUNDLE_GAP, painter->theme->background, 1);
}

/* The busier links go on top, since they are the ones that an engineer looks for. */
void
ll_map_paint_links (const LlMapPainter *painter)
{
  const LlMap *map = painter->map;
  double peak = map->scores != NULL ? 1 : map->peak_usage;

  for (int on_top = FALSE; on_top <= TRUE; on_top++)
    for (guint i = 0; i < map->network->links->len; i++)
      {
        const LlLink *link = ll_network_link (map->network, i);
        const LlMapLink *shown = &map->links[i];
        gboolean busy = fmax (ll_map_link_heat (map, i, 0), ll_map_link_heat (map, i, 1)) > 0.6 * peak;

        if ((busy || shown->selected) == on_top && ll_map_painter_takes (painter, link->source, link->target))
          paint_link (painter, i);
      }
}

/* A band over each hop, which lets the link's colour through, with an arrow at its middle. */
void
ll_map_paint_route (const LlMapPainter *painter)
{
  const GArray *route = painter->map->route;
  double width = 3 * painter->sizes.link_width + 2;

  for (guint hop = 1; route != NULL && hop < route->len; hop++)
    {
      guint source = g_array_index (route, guint, hop - 1), target = g_array_index (route, guint, hop);
      LlPoint ends[2], direction;

      if (!ll_map_painter_takes (painter, source, target))
        continue;
      ll_map_hop_ends (painter->map, painter->viewport, source, target, 0, ends);
      stroke (painter, ends[0], ends[1], width, painter->theme->accent, 0.45);
      if (ll_point_distance (ends[0], ends[1]) < 2 * width)
        continue;
      direction = ll_point_direction (ends[0], ends[1]);
      ll_map_trace_arrowhead (
          painter, ll_point_along (ll_point_between (ends[0], ends[1], 0.5), direction, 0.6 * width),
          direction, 1.2 * width);
      ll_set_colour (painter->cr, painter->theme->accent, 1);
      cairo_fill (painter->cr);
    }
}
