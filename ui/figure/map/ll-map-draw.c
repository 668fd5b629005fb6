/* The order of the map's layers, its nodes, and the shapes that the other layers share. */
#include "ui/figure/map/ll-map-private.h"

/* So that a converter's frame takes little more room than another node. */
#define CONVERTER_SHRINK 0.7

LlMapSizes
ll_map_sizes (const LlMap *map, const LlViewport *viewport)
{
  double link_pixels = map->placement->spacing * viewport->scale;
  LlMapSizes sizes;

  sizes.node_radius = CLAMP (0.72 * sqrt (link_pixels) - 0.6, 1, 7);
  sizes.link_width = CLAMP (0.5 * sizes.node_radius + 0.6, 1, 3.5);
  sizes.lane_pitch = MIN (0.2 * link_pixels / MAX (map->most_lanes, 1), 4);
  sizes.lane_start = sizes.link_width + sizes.lane_pitch / 2 + 0.5;
  return sizes;
}

double
ll_map_node_radius (const LlMap *map, const LlViewport *viewport)
{
  return ll_map_sizes (map, viewport).node_radius;
}

void
ll_map_hop_ends (const LlMap *map, const LlViewport *viewport, guint source, guint target, double offset,
                 LlPoint ends[2])
{
  ends[0] = ll_map_node_on_screen (map, viewport, source);
  ends[1] = ll_map_node_on_screen (map, viewport, target);
  if (offset != 0)
    {
      LlPoint right = ll_point_right_of (ll_point_direction (ends[0], ends[1]));

      ends[0] = ll_point_along (ends[0], right, offset);
      ends[1] = ll_point_along (ends[1], right, offset);
    }
}

void
ll_map_link_ends (const LlMap *map, const LlViewport *viewport, const LlMapSizes *sizes, guint link,
                  LlPoint ends[2])
{
  const LlLink *stated = ll_network_link (map->network, link);

  ll_map_hop_ends (map, viewport, stated->source, stated->target,
                   map->links[link].paired ? 1.2 * sizes->link_width : 0, ends);
}

void
ll_map_trace_segment (const LlMapPainter *painter, LlPoint from, LlPoint to)
{
  if (!ll_clip_segment (painter->visible, &from, &to))
    return;
  cairo_move_to (painter->cr, from.x, from.y);
  cairo_line_to (painter->cr, to.x, to.y);
}

void
ll_map_trace_arrowhead (const LlMapPainter *painter, LlPoint tip, LlPoint direction, double length)
{
  LlPoint base = ll_point_along (tip, direction, -length);
  LlPoint right = ll_point_along (base, ll_point_right_of (direction), 0.42 * length);
  LlPoint left = ll_point_along (base, ll_point_right_of (direction), -0.42 * length);

  if (!ll_box_contains (painter->visible, tip))
    return;
  cairo_move_to (painter->cr, tip.x, tip.y);
  cairo_line_to (painter->cr, right.x, right.y);
  cairo_line_to (painter->cr, left.x, left.y);
  cairo_close_path (painter->cr);
}

static void
fill_disc (cairo_t *cr, LlPoint at, double radius, LlColour colour, double alpha)
{
  ll_set_colour (cr, colour, alpha);

  /* At this size a square looks the same, and fills several times faster. */
  if (radius < 1.6)
    cairo_rectangle (cr, at.x - 0.9 * radius, at.y - 0.9 * radius, 1.8 * radius, 1.8 * radius);
  else
    cairo_arc (cr, at.x, at.y, radius, 0, 2 * G_PI);
  cairo_fill (cr);
}

void
ll_map_draw_node_symbol (cairo_t *cr, const LlTheme *theme, LlPoint at, double radius, gboolean hollow,
                         gboolean selected)
{
  if (selected)
    fill_disc (cr, at, MIN (radius + 4.5, 2.4 * radius), theme->accent, 0.35);
  if (radius > 3)
    fill_disc (cr, at, radius + 1, theme->background, 1);
  fill_disc (cr, at, radius, selected ? theme->accent : theme->text, 1);
  if (hollow)
    fill_disc (cr, at, radius - MIN (1.5, 0.35 * radius), theme->background, 1);
}

void
ll_map_draw_converter_symbol (cairo_t *cr, const LlTheme *theme, LlPoint at, double radius)
{
  double reach = 1.5 * radius + 2.5;

  cairo_move_to (cr, at.x - reach, at.y);
  cairo_line_to (cr, at.x, at.y - reach);
  cairo_line_to (cr, at.x + reach, at.y);
  cairo_line_to (cr, at.x, at.y + reach);
  cairo_close_path (cr);
  ll_set_colour (cr, theme->background, 1);
  cairo_fill_preserve (cr);
  ll_set_colour (cr, theme->text, 1);
  cairo_set_line_width (cr, 1.2);
  cairo_stroke (cr);
}

static void
paint_nodes (const LlMapPainter *painter)
{
  const LlMap *map = painter->map;

  for (guint i = 0; i < map->network->nodes->len; i++)
    {
      LlPoint at = ll_map_node_on_screen (map, painter->viewport, i);
      gboolean hollow = map->placement->geographic && isnan (ll_network_node (map->network, i)->latitude);
      gboolean converter = map->nodes[i].converter;
      double radius = painter->sizes.node_radius * (converter ? CONVERTER_SHRINK : 1);

      if (!ll_map_painter_takes (painter, i, i) || !ll_box_contains (painter->visible, at))
        continue;
      if (converter)
        ll_map_draw_converter_symbol (painter->cr, painter->theme, at, radius);
      ll_map_draw_node_symbol (painter->cr, painter->theme, at, radius, hollow, map->nodes[i].selected);
    }
}

void
ll_map_draw (LlMap *map, cairo_t *cr, const LlViewport *viewport, const LlTheme *theme, LlMapLayers layers)
{
  LlMapPainter painter = { map,
                           cr,
                           viewport,
                           theme,
                           layers,
                           ll_map_sizes (map, viewport),
                           ll_box_grown (ll_viewport_screen (viewport), 20) };

  if (layers & LL_MAP_STILL && map->show_land && map->placement->geographic)
    {
      if (map->land == NULL)
        map->land = ll_land_new ();
      ll_land_draw (map->land, cr, viewport, theme);
    }
  cairo_save (cr);
  cairo_new_path (cr);
  ll_map_paint_links (&painter);
  ll_map_paint_lanes (&painter);
  ll_map_paint_route (&painter);
  paint_nodes (&painter);
  ll_map_paint_labels (&painter);
  cairo_restore (cr);
}
