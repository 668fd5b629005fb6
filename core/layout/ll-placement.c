#include "core/layout/ll-placement.h"

#include "core/base/ll-limits.h"
#include "core/layout/ll-arrange.h"
#include "core/layout/ll-projection.h"
#include "core/layout/ll-relax.h"

#include <gsl/gsl_statistics_double.h>

#define MOST_REARRANGED 200 /* nodes */
#define NOWHERE ((LlPoint){ NAN, NAN })

/* Where a node with this id and this stated place was shown. */
typedef struct
{
  char *id;
  LlPoint stated, shown;
} Memory;

static guint
hash_point (gconstpointer key)
{
  const LlPoint *point = key;
  double bits[2] = { point->x + 0.0, point->y + 0.0 }; /* -0 becomes 0 */
  guint64 words[2];

  memcpy (words, bits, sizeof words);
  return (guint) (((words[0] ^ (words[0] >> 32)) * 0x9e3779b97f4a7c15 + (words[1] ^ (words[1] >> 32)))
                      * 0x9e3779b97f4a7c15
                  >> 32);
}

static gboolean
points_equal (gconstpointer a, gconstpointer b)
{
  const LlPoint *first = a, *second = b;

  return (first->x == second->x && first->y == second->y) || (isnan (first->x) && isnan (second->x));
}

static guint
hash_memory (gconstpointer key)
{
  const Memory *memory = key;

  return g_str_hash (memory->id) + hash_point (&memory->stated);
}

static gboolean
memories_equal (gconstpointer a, gconstpointer b)
{
  const Memory *first = a, *second = b;

  return g_str_equal (first->id, second->id) && points_equal (&first->stated, &second->stated);
}

static void
memory_free (gpointer memory)
{
  g_free (((Memory *) memory)->id);
  g_free (memory);
}

/* A drawing stays one while most of its placed nodes have no latitude. */
static gboolean
is_geographic (const LlNetwork *network)
{
  guint n_located = 0, n_drawn = 0;

  for (guint i = 0; i < network->nodes->len; i++)
    {
      const LlNode *node = ll_network_node (network, i);

      if (!isnan (node->latitude))
        n_located++;
      else if (!isnan (node->x) && !ll_projection_contains ((LlPoint){ node->x, node->y }))
        n_drawn++;
    }
  return n_located > n_drawn;
}

gboolean
ll_placement_is_located (const LlPlacement *placement, const LlNode *node)
{
  return placement->geographic && !isnan (node->latitude);
}

static LlPoint
stated_point (const LlPlacement *placement, const LlNode *node)
{
  LlPoint point = { node->x, node->y };

  if (ll_placement_is_located (placement, node))
    return ll_projection_wrap (ll_project (node->latitude, node->longitude), placement->centre_x);
  if (!placement->geographic)
    return isnan (point.x) ? NOWHERE : point;
  return ll_projection_contains (point) ? ll_projection_wrap (point, placement->centre_x) : NOWHERE;
}

LlBox
ll_placement_bounds (const LlPlacement *placement)
{
  LlBox box = LL_EMPTY_BOX;

  for (guint i = 0; i < placement->n_nodes; i++)
    if (!isnan (placement->points[i].x))
      ll_box_include (&box, placement->points[i]);
  return box;
}

/* The median link so far, kept near the room that each node would have if they were spread evenly. */
static double
measure_spacing (const LlPlacement *placement, const LlNetwork *network)
{
  g_autofree double *lengths = g_new (double, network->links->len + 1);
  LlBox box = ll_placement_bounds (placement);
  double even = MAX (box.right - box.left, box.bottom - box.top) / sqrt (MAX (placement->n_nodes, 1));
  double median;
  guint count = 0;

  /* Below this, steps would be lost in rounding. */
  if (!(even > 1e-9 * MAX (1, MAX (fabs (box.left), fabs (box.top)))))
    return LL_LINK_UNITS;
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      lengths[count] = ll_point_distance (placement->points[link->source], placement->points[link->target]);
      count += lengths[count] > 0;
    }
  median = count > 0 ? gsl_stats_median (lengths, 1, count) : even;
  return CLAMP (median, even / 3, even * 1.5);
}

/* Gives @node the @point unless another has it. @owners maps a point to how many have asked for it. */
static gboolean
claim (GHashTable *owners, LlPlacement *placement, guint node, LlPoint point)
{
  if (isnan (point.x) || g_hash_table_contains (owners, &point))
    return FALSE;
  placement->points[node] = point;
  g_hash_table_insert (owners, &placement->points[node], GUINT_TO_POINTER (0));
  return TRUE;
}

/* Nodes that share a site go round it on a spiral, close enough to read as one site. */
static void
fan_out (GHashTable *owners, LlPlacement *placement, guint node, LlPoint site)
{
  gpointer key, value;
  guint turn;
  LlPoint point;

  g_hash_table_lookup_extended (owners, &site, &key, &value);
  turn = GPOINTER_TO_UINT (value);
  do
    {
      turn++;
      point = ll_point_along (site, ll_point_at_angle (turn * LL_GOLDEN_ANGLE),
                              0.2 * placement->spacing * sqrt (turn + 0.5));
    }
  while (!claim (owners, placement, node, point));
  g_hash_table_insert (owners, key, GUINT_TO_POINTER (turn));
}

static void
place_stated (LlPlacement *placement, const LlNetwork *network, const LlPoint *stated)
{
  g_autoptr (GHashTable) owners = g_hash_table_new (hash_point, points_equal);

  for (guint i = 0; i < placement->n_nodes; i++)
    {
      Memory key = { ll_network_node (network, i)->id, stated[i] };
      const Memory *memory = g_hash_table_lookup (placement->memory, &key);

      if (memory != NULL)
        claim (owners, placement, i, memory->shown);
    }
  for (guint i = 0; i < placement->n_nodes; i++)
    if (isnan (placement->points[i].x))
      claim (owners, placement, i, stated[i]);
  placement->spacing = measure_spacing (placement, network);

  /* Equal x and y mean no more than a program's default, so those nodes go among their neighbours. */
  for (guint i = 0; i < placement->n_nodes; i++)
    if (isnan (placement->points[i].x) && ll_placement_is_located (placement, ll_network_node (network, i)))
      fan_out (owners, placement, i, stated[i]);
}

static guint
count_placed (const LlPlacement *placement)
{
  guint count = 0;

  for (guint i = 0; i < placement->n_nodes; i++)
    count += !isnan (placement->points[i].x);
  return count;
}

/* Lays out the whole network round the one node that has a place. */
static void
arrange_round_anchor (LlPlacement *placement, const LlNetwork *network)
{
  guint anchor = 0;
  LlPoint place, drawn;

  while (isnan (placement->points[anchor].x))
    anchor++;
  place = placement->points[anchor];
  ll_arrange (network, NULL, LL_ARRANGE_QUICKLY, placement->points, NULL);
  drawn = placement->points[anchor];
  for (guint i = 0; i < placement->n_nodes; i++)
    placement->points[i] = ll_point_along (place, ll_point_minus (placement->points[i], drawn), 1);
}

/* Lays out the parts that have no placed node, below the rest. */
static void
arrange_rest (LlPlacement *placement, const LlNetwork *network)
{
  g_autofree gboolean *rest = g_new0 (gboolean, placement->n_nodes + 1);
  LlBox box = ll_placement_bounds (placement);
  LlPoint corner = { box.left, box.bottom + placement->spacing };

  for (guint i = 0; i < placement->n_nodes; i++)
    rest[i] = isnan (placement->points[i].x);
  ll_arrange (network, rest, LL_ARRANGE_QUICKLY, placement->points, NULL);
  for (guint i = 0; i < placement->n_nodes && !ll_box_is_empty (box); i++)
    if (rest[i])
      placement->points[i] =
          ll_point_along (corner, placement->points[i], placement->spacing / LL_LINK_UNITS);
}

static void
place_unstated (LlPlacement *placement, const LlNetwork *network)
{
  g_autoptr (LlAdjacency) adjacency = NULL;

  if (count_placed (placement) == 1)
    {
      arrange_round_anchor (placement, network);
      return;
    }
  adjacency = ll_adjacency_new (network, NULL);
  ll_relax_among_neighbours (adjacency, 0.6 * placement->spacing, placement->points);
  if (count_placed (placement) < placement->n_nodes)
    arrange_rest (placement, network);
}

static void
remember (LlPlacement *placement, const LlNetwork *network, const LlPoint *stated)
{
  /* Hours of moving large selections must not grow without end. */
  if (g_hash_table_size (placement->memory) > 4 * placement->n_nodes + 100000)
    g_hash_table_remove_all (placement->memory);
  for (guint i = 0; i < placement->n_nodes; i++)
    {
      Memory key = { ll_network_node (network, i)->id, stated[i] };
      Memory *memory = g_hash_table_lookup (placement->memory, &key);

      if (memory == NULL)
        {
          key.id = g_strdup (key.id);
          memory = g_memdup2 (&key, sizeof key);
          g_hash_table_add (placement->memory, memory);
        }
      memory->shown = placement->points[i];
    }
}

static gboolean
is_being_typed (const LlPlacement *placement, const LlNetwork *network)
{
  if (network->links->len <= placement->n_links || network->nodes->len > MOST_REARRANGED)
    return FALSE;
  for (guint i = 0; i < network->nodes->len; i++)
    if (!isnan (ll_network_node (network, i)->x) || !isnan (ll_network_node (network, i)->latitude))
      return FALSE;
  return TRUE;
}

void
ll_placement_update (LlPlacement *placement, const LlNetwork *network)
{
  placement->is_rearranged = is_being_typed (placement, network);
  placement->n_links = network->links->len;
  if (placement->is_rearranged)
    g_hash_table_remove_all (placement->memory);

  g_autofree LlPoint *stated = g_new0 (LlPoint, network->nodes->len + 1);
  gboolean geographic = is_geographic (network);

  if (geographic != placement->geographic)
    {
      g_hash_table_remove_all (placement->memory);
      placement->geographic = geographic;
      placement->centre_x = ll_projection_choose_centre (network);
    }
  placement->n_nodes = network->nodes->len;
  g_free (placement->points);
  placement->points = g_new0 (LlPoint, placement->n_nodes + 1);
  for (guint i = 0; i < placement->n_nodes; i++)
    {
      stated[i] = stated_point (placement, ll_network_node (network, i));
      placement->points[i] = NOWHERE;
    }
  place_stated (placement, network, stated);
  if (count_placed (placement) < placement->n_nodes)
    place_unstated (placement, network);
  placement->spacing = measure_spacing (placement, network);
  remember (placement, network, stated);
}

LlPlacement *
ll_placement_new (const LlNetwork *network)
{
  LlPlacement *placement = g_new0 (LlPlacement, 1);

  placement->memory = g_hash_table_new_full (hash_memory, memories_equal, memory_free, NULL);
  ll_placement_update (placement, network);
  return placement;
}

void
ll_placement_free (LlPlacement *placement)
{
  g_hash_table_unref (placement->memory);
  g_free (placement->points);
  g_free (placement);
}

/* Files and the inspector are spared digits that no one chose. */
static double
round_to_decimals (double value, double decimals)
{
  double factor = pow (10, decimals);

  return rint (value * factor) / factor + 0.0;
}

void
ll_placement_move_node (const LlPlacement *placement, LlNode *node, LlPoint point)
{
  double decimals = MAX (2, 3 - floor (log10 (placement->spacing)));

  if (ll_placement_is_located (placement, node))
    {
      ll_unproject (point, &node->latitude, &node->longitude);
      node->latitude = round_to_decimals (node->latitude, 6);
      node->longitude = round_to_decimals (node->longitude, 6);
      return;
    }
  node->x = round_to_decimals (CLAMP (point.x, -LL_MAX_COORDINATE, LL_MAX_COORDINATE), decimals);
  node->y = round_to_decimals (CLAMP (point.y, -LL_MAX_COORDINATE, LL_MAX_COORDINATE), decimals);
}

void
ll_placement_settle (const LlPlacement *placement, LlNetwork *network)
{
  g_return_if_fail (network->nodes->len == placement->n_nodes);

  for (guint i = 0; i < placement->n_nodes; i++)
    {
      LlNode *node = ll_network_node (network, i);
      LlPoint stated = stated_point (placement, node);

      if (!ll_placement_is_located (placement, node) && !points_equal (&stated, &placement->points[i]))
        ll_placement_move_node (placement, node, placement->points[i]);
    }
}

void
ll_network_drop_geography (LlNetwork *network)
{
  for (guint i = 0; i < network->links->len; i++)
    ll_network_link (network, i)->length_km = ll_network_link_length (network, ll_network_link (network, i));
  for (guint i = 0; i < network->nodes->len; i++)
    ll_network_node (network, i)->latitude = ll_network_node (network, i)->longitude = NAN;
}
