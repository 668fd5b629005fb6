/* What the files that draw a map share. */
#pragma once

#include "core/base/ll-error.h"
#include "ui/figure/map/ll-map.h"

#define LL_MAP_TEXT_SIZE 11.0

/* The sizes of things at one scale, in pixels. */
typedef struct
{
  double node_radius, link_width;
  double lane_start, lane_pitch; /* from the middle of a link to its first lane, and from lane to lane */
} LlMapSizes;

typedef struct
{
  LlMap *map;
  cairo_t *cr;
  const LlViewport *viewport;
  const LlTheme *theme;
  LlMapLayers layers;
  LlMapSizes sizes;
  LlBox visible; /* the screen, with a margin for the width of lines */
} LlMapPainter;

LlMapSizes ll_map_sizes (const LlMap *map, const LlViewport *viewport);

/* The screen points of a line from node to node, @offset pixels to its right. */
void ll_map_hop_ends (const LlMap *map, const LlViewport *viewport, guint source, guint target, double offset,
                      LlPoint ends[2]);
void ll_map_link_ends (const LlMap *map, const LlViewport *viewport, const LlMapSizes *sizes, guint link,
                       LlPoint ends[2]);

/* @first_slot is where the lane starts in lane_slots. @hop counts from 0. */
void ll_map_lane_ends (const LlMap *map, const LlViewport *viewport, const LlMapSizes *sizes,
                       const LlLane *lane, guint first_slot, guint hop, LlPoint ends[2]);

/* Lists the model's lanes and gives each its place beside the links. */
void ll_map_list_lanes (LlMap *map);

/* A borrowed layout of one line, cut short if it is long. */
PangoLayout *ll_map_text (LlMap *map, cairo_t *cr, const char *text);

/* Where on the ramp of colours a link is, from 0 to 1, or NAN. @way is 0 from its source, and 1 back. */
double ll_map_link_heat (const LlMap *map, guint link, guint way);
LlColour ll_map_usage_colour (const LlMap *map, const LlTheme *theme, double share);

/* "71 %". A share that is not 0 or 1 never reads as one. */
char *ll_map_percent (double share);

static inline gboolean
ll_map_painter_takes (const LlMapPainter *painter, guint node, guint other)
{
  gboolean moving = painter->map->nodes[node].moving || painter->map->nodes[other].moving;

  return painter->layers & (moving ? LL_MAP_MOVING : LL_MAP_STILL);
}

/* Each adds to the path what is in view. */
void ll_map_trace_segment (const LlMapPainter *painter, LlPoint from, LlPoint to);
void ll_map_trace_arrowhead (const LlMapPainter *painter, LlPoint tip, LlPoint direction, double length);

void ll_map_draw_node_symbol (cairo_t *cr, const LlTheme *theme, LlPoint at, double radius, gboolean hollow,
                              gboolean selected);

/* Round a node's symbol of @radius. */
void ll_map_draw_converter_symbol (cairo_t *cr, const LlTheme *theme, LlPoint at, double radius);

/* A link that is out of service, and the ticks across one that is flagged. */
void ll_map_draw_cut (const LlMapPainter *painter, LlPoint from, LlPoint to);
void ll_map_draw_flag (const LlMapPainter *painter, LlPoint from, LlPoint to);

void ll_map_paint_links (const LlMapPainter *painter);
void ll_map_paint_route (const LlMapPainter *painter);
void ll_map_paint_lanes (const LlMapPainter *painter);
void ll_map_paint_labels (const LlMapPainter *painter);
