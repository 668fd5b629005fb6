/* Node names and links' ranks, lengths and equipment, as many as fit. Selected nodes come first, and then
 * those with most links. */
#include "core/figure/ll-figure-style.h"
#include "ui/figure/map/ll-label-space.h"
#include "ui/figure/map/ll-map-private.h"

#define MOST_LABELS 500
#define MOST_URGENT_LABELS 12

/* With more nodes in view than this, a label that would hide links is left out. */
#define CROWD 80

/* In pixels. */
#define SHORT_LINK 48    /* a label on it would hide it */
#define SHORTEST_LINK 20 /* a label beside it could be any link's */
#define NEAR_LINK 6      /* so close, a label needs no line to it */
#define BARE_ENDS 24     /* of a link, which a label on it must leave in view */

typedef struct
{
  const LlMapPainter *painter;
  LlLabelSpace *space;
  double worst_cost;
  gboolean with_lengths;
  guint n_drawn;
  guint only_selected_link; /* or LL_NONE */
} Labeller;

static LlBox
box_around (LlPoint centre, LlPoint size)
{
  return (LlBox){ centre.x - size.x / 2, centre.y - size.y / 2, centre.x + size.x / 2,
                  centre.y + size.y / 2 };
}

/* Without the empty space that a line of text has above and below it. */
static LlPoint
text_size (PangoLayout *layout)
{
  int width, height;

  pango_layout_get_size (layout, &width, &height);
  return (LlPoint){ (double) width / PANGO_SCALE + 1, (double) height / PANGO_SCALE - 3 };
}

/* @backing is how opaque the patch behind the text is. */
static void
draw_label (Labeller *labeller, PangoLayout *layout, LlBox box, LlColour colour, double backing)
{
  cairo_t *cr = labeller->painter->cr;
  LlPoint centre = ll_box_centre (box);

  if (backing > 0)
    {
      cairo_rectangle (cr, box.left - 1, box.top - 0.5, box.right - box.left + 2, box.bottom - box.top + 1);
      ll_set_colour (cr, labeller->painter->theme->background, backing);
      cairo_fill (cr);
    }
  ll_set_colour (cr, colour, 1);
  ll_text_layout_draw (cr, layout, centre.x, centre.y, 0.5, 0.5);
  cairo_new_path (cr);
  ll_label_space_take_box (labeller->space, (LlBox){ box.left - 2, box.top, box.right + 2, box.bottom });
  labeller->n_drawn++;
}

static const char *
node_mark (const LlMap *map, guint node)
{
  return map->scores != NULL && node < map->scores->network->nodes->len ? map->scores->node_marks[node]
                                                                        : NULL;
}

static const char *
link_mark (const LlMap *map, guint link)
{
  return map->scores != NULL ? map->scores->links[link].mark : NULL;
}

/* A @forced label is drawn even if it must cover a node. */
static void
label_node (Labeller *labeller, guint node, gboolean forced)
{
  const LlMapPainter *painter = labeller->painter;
  LlPoint at = ll_map_node_on_screen (painter->map, painter->viewport, node);
  LlPoint least_size = { 6, LL_MAP_TEXT_SIZE - 2 }, size;
  double radius = painter->sizes.node_radius + (painter->map->nodes[node].converter ? 2 : 0), cost;
  PangoLayout *layout;
  LlBox box = LL_EMPTY_BOX;

  if (!ll_map_painter_takes (painter, node, node)
      || !ll_box_contains (ll_viewport_screen (painter->viewport), at))
    return;

  /* Laying out text is the dear part, so first see whether any text could fit. */
  if (!forced && ll_label_space_find (labeller->space, at, radius, least_size, &box) > labeller->worst_cost)
    return;

  g_autofree char *name = g_strjoin (" ", ll_node_name (ll_network_node (painter->map->network, node)),
                                     node_mark (painter->map, node), NULL);

  layout = ll_map_text (painter->map, painter->cr, name);
  size = text_size (layout);
  cost = ll_label_space_find (labeller->space, at, radius, size, &box);
  if (cost > labeller->worst_cost && !forced)
    return;
  if (isinf (cost))
    box = box_around ((LlPoint){ at.x, at.y + radius + 3 + size.y / 2 }, size);
  draw_label (labeller, layout, box, painter->theme->text, isinf (cost) ? 0.95 : cost > 0 ? 0.7 : 0);
}

static void
append_length (GString *text, double km)
{
  if (isnan (km))
    g_string_append (text, _ ("? km"));
  else
    g_string_append_printf (text, km < 10 ? _ ("%.2g km") : _ ("%.0f km"), km);
  g_string_append (text, ", ");
}

/* Such as "#1, 35 km, ×2, 8 λ", or "=1" for a shared rank; empty for a plain link. */
static GString *
link_text (const LlMap *map, guint index, gboolean with_length)
{
  const LlLink *link = ll_network_link (map->network, index);
  GString *text = g_string_new (NULL);

  if (map->links[index].rank > 0)
    g_string_append_printf (text, "%c%u, ", map->scores->links[index].rank.n_ties > 0 ? '=' : '#',
                            map->links[index].rank);
  if (link_mark (map, index) != NULL)
    return g_string_append (text, link_mark (map, index));
  if (with_length)
    append_length (text, ll_network_link_length (map->network, link));
  if (link->fibres > 1)
    g_string_append_printf (text, "×%u, ", link->fibres);
  if (link->wavelengths > 0)
    g_string_append_printf (text, "%u λ, ", link->wavelengths);
  return g_string_truncate (text, MAX (text->len, 2) - 2);
}

static LlPoint
nearest_in_box (LlBox box, LlPoint point)
{
  return (LlPoint){ CLAMP (point.x, box.left, box.right), CLAMP (point.y, box.top, box.bottom) };
}

/* Whether a line from @foot to @box would strike through a name or a node, once it has left the link. */
static gboolean
strikes_through (const Labeller *labeller, LlPoint foot, LlBox box)
{
  LlPoint head = nearest_in_box (box, foot);
  LlBox line = LL_EMPTY_BOX;

  ll_box_include (&line, head);
  ll_box_include (&line, ll_point_along (foot, ll_point_direction (foot, head), NEAR_LINK));
  return ll_point_distance (foot, head) > NEAR_LINK && isinf (ll_label_space_cost (labeller->space, line));
}

/* The nearest place beside the link, up to @farthest pixels off, that hides nothing. @foot is the link's
 * point that it belongs to. */
static gboolean
place_beside (const Labeller *labeller, const LlPoint ends[2], LlPoint size, double farthest, LlPoint *foot,
              LlBox *box)
{
  static const double shares[] = { 0.5, 0.35, 0.65 };
  static const double distances[] = { 1, 6, 14, 24, 36, 52, 72, 100, 140 };

  /* Without a line, a label near a node could be that of any of its links. */
  guint n_shares = isinf (farthest) ? G_N_ELEMENTS (shares) : 1;

  /* In a crowd, a line through a name is better than no rank. */
  for (int may_strike = FALSE; may_strike <= isinf (farthest); may_strike++)
    for (guint d = 0; d < G_N_ELEMENTS (distances) && distances[d] <= farthest; d++)
      for (guint i = 0; i < n_shares; i++)
        {
          *foot = ll_point_between (ends[0], ends[1], shares[i]);
          if (ll_label_space_find (labeller->space, *foot, distances[d], size, box) == 0
              && (may_strike || !strikes_through (labeller, *foot, *box)))
            return TRUE;
        }
  return FALSE;
}

/* A framed label that hides no link and no name, with a line to its link. */
static void
draw_badge (Labeller *labeller, PangoLayout *layout, const LlPoint ends[2])
{
  const LlTheme *theme = labeller->painter->theme;
  cairo_t *cr = labeller->painter->cr;
  LlPoint size = ll_point_along (text_size (layout), (LlPoint){ 5, 3 }, 1), foot;
  LlBox box;

  if (!place_beside (labeller, ends, size, INFINITY, &foot, &box))
    return;

  LlPoint head = nearest_in_box (box, foot);

  cairo_rectangle (cr, box.left, box.top, size.x, size.y);
  ll_set_colour (cr, theme->background, 1);
  cairo_fill_preserve (cr);
  cairo_move_to (cr, foot.x, foot.y);
  cairo_line_to (cr, head.x, head.y);
  cairo_set_line_width (cr, 0.8);
  ll_set_colour (cr, theme->text, 0.8);
  cairo_stroke (cr);
  ll_label_space_add_line (labeller->space, foot, head);
  draw_label (labeller, layout, box, theme->text, 0);
}

static gboolean
has_badge (const Labeller *labeller, guint index)
{
  return labeller->painter->map->links[index].rank > 0 || index == labeller->only_selected_link
         || link_mark (labeller->painter->map, index) != NULL;
}

static void
label_link (Labeller *labeller, guint index)
{
  const LlMapPainter *painter = labeller->painter;
  const LlLink *link = ll_network_link (painter->map->network, index);
  gboolean badge = has_badge (labeller, index);
  gboolean with_length = labeller->with_lengths
                         || (index == labeller->only_selected_link
                             && !isnan (ll_network_link_length (painter->map->network, link)));
  LlPoint ends[2];

  if ((link->fibres < 2 && link->wavelengths == 0 && painter->map->links[index].rank == 0
       && link_mark (painter->map, index) == NULL && !with_length)
      || link->out_of_service || !ll_map_painter_takes (painter, link->source, link->target))
    return;
  ll_map_link_ends (painter->map, painter->viewport, &painter->sizes, index, ends);

  LlPoint middle = ll_point_between (ends[0], ends[1], painter->map->links[index].paired ? 0.35 : 0.5);
  double span = ll_point_distance (ends[0], ends[1]);

  if ((!badge && span < (with_length ? SHORTEST_LINK : SHORT_LINK))
      || !ll_box_contains (painter->visible, middle))
    return;

  g_autoptr (GString) text = link_text (painter->map, index, with_length);
  PangoLayout *layout = ll_map_text (painter->map, painter->cr, text->str);
  LlPoint size = text_size (layout), along = ll_point_direction (ends[0], ends[1]);
  double hidden = MIN (size.x / MAX (fabs (along.x), 0.01), size.y / MAX (fabs (along.y), 0.01));
  LlBox box = box_around (middle, size);

  if (badge)
    draw_badge (labeller, layout, ends);
  else if (span >= MAX (SHORT_LINK, hidden + BARE_ENDS)
           && isfinite (ll_label_space_cost (labeller->space, box)))
    draw_label (labeller, layout, box, painter->theme->faint_text, 0.92);
  else if (with_length && place_beside (labeller, ends, size, NEAR_LINK, &middle, &box))
    draw_label (labeller, layout, box, painter->theme->faint_text, 0);
}

static void
label_links (Labeller *labeller, gboolean badges)
{
  for (guint i = 0;
       i < labeller->painter->map->network->links->len && (badges || labeller->n_drawn < MOST_LABELS); i++)
    if (has_badge (labeller, i) == badges)
      label_link (labeller, i);
}

static guint
find_only_selected_link (const LlMap *map)
{
  guint found = LL_NONE, count = 0;

  for (guint i = 0; i < map->network->links->len; i++)
    if (map->links[i].selected && count++ == 0)
      found = i;
  return count == 1 ? found : LL_NONE;
}

static void
mark_lines (const LlMapPainter *painter, LlLabelSpace *space)
{
  const LlMap *map = painter->map;
  LlPoint ends[2];

  for (guint i = 0; i < map->network->links->len; i++)
    {
      ll_map_link_ends (map, painter->viewport, &painter->sizes, i, ends);
      ll_label_space_add_line (space, ends[0], ends[1]);
    }
  for (guint i = 0, first_slot = 0; i < map->lanes->len; i++)
    {
      const LlLane *lane = &g_array_index (map->lanes, LlLane, i);

      for (guint hop = 0; hop + 1 < lane->nodes->len; hop++)
        {
          LlPoint bend_start = hop > 0 ? ends[1] : (LlPoint){ 0, 0 };

          ll_map_lane_ends (map, painter->viewport, &painter->sizes, lane, first_slot, hop, ends);
          ll_label_space_add_line (space, ends[0], ends[1]);
          if (hop > 0)
            ll_label_space_add_line (space, bend_start, ends[0]);
        }
      first_slot += lane->nodes->len - 1;
    }
}

/* Returns how many nodes are in view. */
static guint
mark_obstacles (const LlMapPainter *painter, LlLabelSpace *space)
{
  const LlMap *map = painter->map;
  LlPoint size = { 2 * painter->sizes.node_radius - 0.5, 2 * painter->sizes.node_radius - 0.5 };
  guint n_visible = 0;

  mark_lines (painter, space);
  for (guint i = 0; i < map->network->nodes->len; i++)
    {
      LlPoint at = ll_map_node_on_screen (map, painter->viewport, i);

      if (ll_box_contains (painter->visible, at))
        {
          ll_label_space_take_box (space, box_around (at, size));
          n_visible++;
        }
    }
  return n_visible;
}

static gboolean
is_route_end (const LlMap *map, guint node)
{
  return map->route != NULL && map->route->len > 0
         && (g_array_index (map->route, guint, 0) == node
             || g_array_index (map->route, guint, map->route->len - 1) == node);
}

void
ll_map_paint_labels (const LlMapPainter *painter)
{
  LlMap *map = painter->map;
  double height = painter->viewport->height - ll_map_legend_height (map, painter->viewport->width);
  g_autoptr (LlLabelSpace) space = ll_label_space_new (painter->viewport, height);
  gboolean crowded = mark_obstacles (painter, space) > CROWD;
  Labeller labeller = { painter, space, crowded ? 0.08 : 1, ll_figure_style_of (map->study)->link_labels,
                        .only_selected_link = find_only_selected_link (map) };
  guint n_nodes = map->network->nodes->len, n_selected = 0;

  for (guint i = 0; i < n_nodes; i++)
    n_selected += map->nodes[i].selected;

  /* Badges would push a name away from its node, so they go first only where most names are left out anyway.
   */
  if (crowded)
    label_links (&labeller, TRUE);
  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < n_nodes && labeller.n_drawn < MOST_LABELS; i++)
      {
        guint node = map->by_degree[i];
        gboolean urgent = (map->nodes[node].selected && n_selected <= MOST_URGENT_LABELS)
                          || is_route_end (map, node) || node_mark (map, node) != NULL;

        if (urgent == (pass == 0))
          label_node (&labeller, node, urgent && n_selected <= 1);
      }
  if (!crowded)
    label_links (&labeller, TRUE);
  label_links (&labeller, FALSE);
}
