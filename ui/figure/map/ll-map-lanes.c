/* A model's lanes. Like road traffic, each keeps to the right of the links that it follows. */
#include "ui/figure/map/ll-map-private.h"

static gboolean
lane_fits (const LlMap *map, const LlLane *lane)
{
  for (guint i = 0; i < lane->nodes->len; i++)
    if (g_array_index (lane->nodes, guint, i) >= map->network->nodes->len)
      return FALSE;
  return lane->nodes->len >= 2;
}

/* Takes the next free slot beside a hop. */
static guint
take_slot (GHashTable *counts, guint source, guint target)
{
  guint64 key = (guint64) source * G_MAXUINT32 + target;
  guint slot = GPOINTER_TO_UINT (g_hash_table_lookup (counts, &key));

  g_hash_table_insert (counts, g_memdup2 (&key, sizeof key), GUINT_TO_POINTER (slot + 1));
  return slot;
}

void
ll_map_list_lanes (LlMap *map)
{
  const LlPicture *picture = ll_picture_for (map->study->model);
  g_autoptr (GHashTable) counts = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  g_array_set_size (map->lanes, 0);
  g_array_set_size (map->lane_slots, 0);
  map->most_lanes = 0;
  if (picture != NULL && picture->list_lanes != NULL)
    picture->list_lanes (map->study, map->stale ? NULL : map->block, map->lanes);
  for (guint i = map->lanes->len; i-- > 0;)
    if (!lane_fits (map, &g_array_index (map->lanes, LlLane, i)))
      g_array_remove_index (map->lanes, i);

  for (guint i = 0; i < map->lanes->len; i++)
    {
      const GArray *nodes = g_array_index (map->lanes, LlLane, i).nodes;

      for (guint hop = 0; hop + 1 < nodes->len; hop++)
        {
          guint slot =
              take_slot (counts, g_array_index (nodes, guint, hop), g_array_index (nodes, guint, hop + 1));

          g_array_append_val (map->lane_slots, slot);
          map->most_lanes = MAX (map->most_lanes, slot + 1);
        }
    }
}

void
ll_map_lane_ends (const LlMap *map, const LlViewport *viewport, const LlMapSizes *sizes, const LlLane *lane,
                  guint first_slot, guint hop, LlPoint ends[2])
{
  guint slot = g_array_index (map->lane_slots, guint, first_slot + hop);
  double length, inset;

  ll_map_hop_ends (map, viewport, g_array_index (lane->nodes, guint, hop),
                   g_array_index (lane->nodes, guint, hop + 1), sizes->lane_start + slot * sizes->lane_pitch,
                   ends);

  /* Lanes stop short of a node, so that one which runs on past it stands out from those which end there. */
  length = ll_point_distance (ends[0], ends[1]);
  inset = sizes->node_radius + sizes->lane_start + map->most_lanes * sizes->lane_pitch;
  inset = length > 0 ? MIN (inset / length, 0.3) : 0;
  ends[0] = ll_point_between (ends[0], ends[1], inset);
  ends[1] = ll_point_between (ends[1], ends[0], inset / (1 - inset));
}

/* Joins two hops of a lane with a curve that leaves and meets them smoothly. */
static void
trace_bend (const LlMapPainter *painter, const LlPoint before[2], const LlPoint after[2])
{
  double reach = 0.4 * ll_point_distance (before[1], after[0]);
  LlPoint first = ll_point_along (before[1], ll_point_direction (before[0], before[1]), reach);
  LlPoint second = ll_point_along (after[0], ll_point_direction (after[1], after[0]), reach);

  if (!ll_box_contains (ll_box_grown (painter->visible, 3 * reach), after[0]))
    return;
  cairo_move_to (painter->cr, before[1].x, before[1].y);
  cairo_curve_to (painter->cr, first.x, first.y, second.x, second.y, after[0].x, after[0].y);
}

static void
paint_lane (const LlMapPainter *painter, const LlLane *lane, guint first_slot)
{
  double head = 1.6 * painter->sizes.lane_pitch;
  LlPoint before[2] = { 0 }, ends[2] = { 0 }, direction;

  for (guint hop = 0; hop + 1 < lane->nodes->len; hop++)
    {
      ll_map_lane_ends (painter->map, painter->viewport, &painter->sizes, lane, first_slot, hop, ends);
      if (hop > 0)
        trace_bend (painter, before, ends);
      ll_map_trace_segment (painter, ends[0], ends[1]);
      memcpy (before, ends, sizeof ends);
    }
  ll_set_colour (painter->cr, ll_theme_series_colour (painter->theme, lane->colour), 1);
  cairo_set_line_width (painter->cr, MAX (0.55 * painter->sizes.lane_pitch, 0.3));
  cairo_stroke (painter->cr);
  direction = ll_point_direction (ends[0], ends[1]);
  ll_map_trace_arrowhead (painter, ll_point_along (ends[1], direction, 0.8 * head), direction, head);
  cairo_fill (painter->cr);
}

void
ll_map_paint_lanes (const LlMapPainter *painter)
{
  const LlMap *map = painter->map;
  guint first_slot = 0;

  for (guint i = 0; i < map->lanes->len; i++)
    {
      const LlLane *lane = &g_array_index (map->lanes, LlLane, i);
      gboolean moving = FALSE;

      for (guint j = 0; j < lane->nodes->len; j++)
        moving |= map->nodes[g_array_index (lane->nodes, guint, j)].moving;
      if (painter->layers & (moving ? LL_MAP_MOVING : LL_MAP_STILL))
        paint_lane (painter, lane, first_slot);
      first_slot += lane->nodes->len - 1;
    }
}
