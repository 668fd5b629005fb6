/* What is under the pointer, and what to say about it. */
#include "ui/figure/map/ll-map-private.h"

#include "core/base/ll-direction.h"
#include "core/base/ll-number.h"

/* How far the pointer may miss, in pixels. */
#define NODE_SLACK 5.0
#define LINE_SLACK 6.0

static void
consider (LlHit *best, double *least, LlHit hit, double distance)
{
  if (distance <= *least)
    {
      *least = distance;
      *best = hit;
    }
}

static double
distance_to_line (const LlPoint ends[2], LlPoint screen)
{
  return ll_point_distance (ll_segment_nearest (ends[0], ends[1], screen), screen);
}

LlHit
ll_map_pick (const LlMap *map, const LlViewport *viewport, LlPoint screen, gboolean with_lanes)
{
  LlMapSizes sizes = ll_map_sizes (map, viewport);
  LlHit best = { LL_HIT_NOTHING, LL_NONE };
  double least = sizes.node_radius + MIN (NODE_SLACK, sizes.node_radius + 1);
  LlPoint ends[2];

  for (guint i = 0; i < map->network->nodes->len; i++)
    consider (&best, &least, (LlHit){ LL_HIT_NODE, i },
              ll_point_distance (ll_map_node_on_screen (map, viewport, i), screen));
  if (best.kind == LL_HIT_NODE)
    return best;

  least = LINE_SLACK;
  for (guint i = 0; i < map->network->links->len; i++)
    {
      ll_map_link_ends (map, viewport, &sizes, i, ends);
      consider (&best, &least, (LlHit){ LL_HIT_LINK, i }, distance_to_line (ends, screen));
    }
  for (guint i = 0, first_slot = 0; with_lanes && i < map->lanes->len; i++)
    {
      const LlLane *lane = &g_array_index (map->lanes, LlLane, i);

      for (guint hop = 0; hop + 1 < lane->nodes->len; hop++)
        {
          ll_map_lane_ends (map, viewport, &sizes, lane, first_slot, hop, ends);
          consider (&best, &least, (LlHit){ LL_HIT_LANE, i }, distance_to_line (ends, screen));
        }
      first_slot += lane->nodes->len - 1;
    }
  return best;
}

char *
ll_map_percent (double share)
{
  double percent = 100 * share;
  int digits = percent < 99.5 ? 2 : percent < 99.95 ? 3 : 4;

  if (share > 0 && percent < 0.01)
    return g_strdup_printf (_ ("under %s%%"), "0.01");
  if (share < 1 && percent > 99.99)
    return g_strdup_printf (_ ("over %s%%"), "99.99");

  /* Translators: a percentage. */
  return g_strdup_printf (_ ("%s%%"), ll_number_rounded (percent, digits).text);
}

static const char *
name_of (const LlMap *map, guint node)
{
  return ll_node_name (ll_network_node (map->network, node));
}

char *
ll_map_link_name (const LlMap *map, guint link)
{
  const LlLink *stated = ll_network_link (map->network, link);

  return ll_keep_left_to_right (g_strconcat (name_of (map, stated->source), stated->directed ? " → " : " – ",
                                             name_of (map, stated->target), NULL));
}

static void add_line (GString *text, const char *format, ...) G_GNUC_PRINTF (2, 3);

static void
add_line (GString *text, const char *format, ...)
{
  va_list arguments;

  g_string_append_c (text, '\n');
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

static char *
describe_node (const LlMap *map, guint index)
{
  const LlNode *node = ll_network_node (map->network, index);
  GString *text = g_string_new (ll_node_name (node));
  guint degree = 0;

  for (guint i = 0; i < map->network->links->len; i++)
    degree += ll_network_link (map->network, i)->source == index
              || ll_network_link (map->network, i)->target == index;
  add_line (text, g_dngettext (GETTEXT_PACKAGE, "%u link", "%u links", degree), degree);
  if (map->nodes[index].converter)
    add_line (text, "%s", _ ("Wavelength converter"));
  if (!isnan (node->latitude))
    add_line (text, _ ("Latitude %.4f°, longitude %.4f°"), node->latitude, node->longitude);
  else if (map->placement->geographic)
    add_line (text, "%s", _ ("Location unknown: its place here is only a drawing"));
  return g_string_free (text, FALSE);
}

static void
add_usage (GString *text, const LlMap *map, guint source, guint target, LlUsage usage)
{
  g_autofree char *value = NULL;

  if (isnan (usage.value))
    return;
  value = ll_map_percent (usage.value);
  if (!(usage.low < usage.high))
    add_line (text, "%s → %s: %s", name_of (map, source), name_of (map, target), value);
  else
    {
      g_autofree char *low = ll_map_percent (usage.low);
      g_autofree char *high = ll_map_percent (usage.high);

      add_line (text, _ ("%s → %s: %s (95%% interval %s to %s)"), name_of (map, source),
                name_of (map, target), value, low, high);
    }
}

static char *
describe_link (const LlMap *map, guint index)
{
  const LlLink *link = ll_network_link (map->network, index);
  const LlUsage *usage = map->links[index].usage;
  g_autofree char *name = ll_map_link_name (map, index);
  g_autofree char *colours = ll_map_describe_colours (map);
  GString *text = g_string_new (name);
  double length = ll_network_link_length (map->network, link);

  if (link->directed)
    add_line (text, g_dngettext (GETTEXT_PACKAGE, "%u fibre, one way", "%u fibres, one way", link->fibres),
              link->fibres);
  else
    add_line (text, g_dngettext (GETTEXT_PACKAGE, "%u fibre each way", "%u fibres each way", link->fibres),
              link->fibres);
  if (link->wavelengths > 0)
    add_line (
        text,
        g_dngettext (GETTEXT_PACKAGE, "At most %u wavelength", "At most %u wavelengths", link->wavelengths),
        link->wavelengths);
  if (link->out_of_service)
    add_line (text, "%s", _ ("Out of service"));
  if (isnan (length))
    add_line (text, "%s", _ ("No length"));
  else
    add_line (text, isnan (link->length_km) ? _ ("%.5g km by great circle") : _ ("%.6g km"), length);
  if (map->scores != NULL && map->scores->links[index].text != NULL)
    add_line (text, "%s", map->scores->links[index].text);
  if (map->scores == NULL && !link->out_of_service && (!isnan (usage[0].value) || !isnan (usage[1].value)))
    {
      add_line (text, "%s", colours);
      add_usage (text, map, link->source, link->target, usage[0]);
      add_usage (text, map, link->target, link->source, usage[1]);
    }
  return ll_keep_left_to_right (g_string_free (text, FALSE));
}

char *
ll_map_describe (const LlMap *map, LlHit hit)
{
  switch (hit.kind)
    {
    case LL_HIT_NODE:
      return describe_node (map, hit.index);
    case LL_HIT_LINK:
      return describe_link (map, hit.index);
    case LL_HIT_LANE:
      return g_strdup (g_array_index (map->lanes, LlLane, hit.index).label);
    default:
      return NULL;
    }
}
