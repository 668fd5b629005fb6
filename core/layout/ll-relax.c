#include "core/layout/ll-relax.h"

#include <string.h>

/* A node looks at no more than this many others in a cell or round a hub, so that a crowd costs no more. */
#define MOST_LOOKED_AT 24

/* Nodes hashed by the square that they are in. */
typedef struct
{
  double cell;
  guint mask;
  guint *heads; /* for each bucket, a position in nodes */
  guint *next;
  const guint *nodes;
  guint count;
} Grid;

static Grid
grid_new (const guint *nodes, guint count, double cell)
{
  guint n_buckets = 2u << g_bit_storage (count);

  return (Grid){ cell, n_buckets - 1, g_new (guint, n_buckets), g_new (guint, count + 1), nodes, count };
}

static void
grid_clear (Grid *grid)
{
  g_free (grid->heads);
  g_free (grid->next);
}

static guint
grid_bucket (const Grid *grid, LlPoint point, int across, int down)
{
  guint64 column = (guint64) llrint (CLAMP (point.x / grid->cell, -1e18, 1e18)) + across;
  guint64 row = (guint64) llrint (CLAMP (point.y / grid->cell, -1e18, 1e18)) + down;

  return (guint) (column * 92821 + row) & grid->mask;
}

static void
grid_fill (Grid *grid, const LlPoint *points)
{
  memset (grid->heads, 0xff, (grid->mask + 1) * sizeof (guint));
  for (guint i = 0; i < grid->count; i++)
    {
      guint bucket = grid_bucket (grid, points[grid->nodes[i]], 0, 0);

      grid->next[i] = grid->heads[bucket];
      grid->heads[bucket] = i;
    }
}

/* Moves @node away from those within a cell's width. FALSE if there are none. */
static gboolean
push_from_crowd (const Grid *grid, guint node, LlPoint *points)
{
  LlPoint at = points[node], push = { 0, 0 };
  guint n_near = 0;

  for (int square = 0; square < 9; square++)
    {
      guint i = grid->heads[grid_bucket (grid, at, square % 3 - 1, square / 3 - 1)];

      for (guint seen = 0; i != LL_NONE && seen < MOST_LOOKED_AT; i = grid->next[i], seen++)
        {
          LlPoint other = points[grid->nodes[i]];
          double distance = ll_point_distance (at, other);

          if (grid->nodes[i] == node || distance >= grid->cell)
            continue;
          push = ll_point_along (push,
                                 distance > 0 ? ll_point_direction (other, at)
                                              : ll_point_at_angle (node * LL_GOLDEN_ANGLE),
                                 grid->cell - distance);
          n_near++;
        }
    }
  if (n_near > 0)
    points[node] = ll_point_along (at, push, 0.6 / sqrt (n_near));
  return n_near > 0;
}

void
ll_relax_apart (const guint *nodes, guint count, double gap, guint rounds, LlPoint *points)
{
  Grid grid = grid_new (nodes, count, gap);
  gboolean crowded = TRUE;

  for (guint round = 0; round < rounds && crowded; round++)
    {
      crowded = FALSE;
      grid_fill (&grid, points);
      for (guint i = 0; i < count; i++)
        crowded |= push_from_crowd (&grid, nodes[i], points);
    }
  grid_clear (&grid);
}

static guint
last_looked_at (const LlAdjacency *adjacency, guint node)
{
  return MIN (adjacency->first[node + 1], adjacency->first[node] + MOST_LOOKED_AT);
}

/* The way out of @hub that is farthest from its links. @seed varies it where several are as good. */
static LlPoint
open_direction (const LlAdjacency *adjacency, guint hub, guint seed, const LlPoint *points)
{
  LlPoint taken[MOST_LOOKED_AT], best = { 1, 0 };
  guint n_taken = 0;
  double least = INFINITY;

  for (guint i = adjacency->first[hub]; i < last_looked_at (adjacency, hub); i++)
    if (!isnan (points[adjacency->neighbours[i]].x))
      taken[n_taken++] = ll_point_direction (points[hub], points[adjacency->neighbours[i]]);
  for (guint turn = 0; turn < 12; turn++)
    {
      LlPoint direction = ll_point_at_angle (seed * LL_GOLDEN_ANGLE + turn * G_PI / 6);
      double crowding = 0;

      for (guint i = 0; i < n_taken; i++)
        crowding += 1 / (0.01 + ll_point_distance (direction, taken[i]));
      if (crowding < least)
        {
          least = crowding;
          best = direction;
        }
    }
  return best;
}

static LlPoint
first_guess (const LlAdjacency *adjacency, guint node, double spacing, const LlPoint *points)
{
  LlPoint mean = { 0, 0 };
  guint count = 0, hub = 0;

  for (guint i = adjacency->first[node]; i < adjacency->first[node + 1]; i++)
    if (!isnan (points[adjacency->neighbours[i]].x))
      {
        hub = adjacency->neighbours[i];
        mean = ll_point_between (mean, points[hub], 1.0 / ++count);
      }
  if (count == 1)
    return ll_point_along (mean, open_direction (adjacency, hub, node, points), spacing);
  return ll_point_along (mean, ll_point_at_angle (node * LL_GOLDEN_ANGLE), spacing / 4);
}

/* Links act as strings of length @slack: they pull, and never push. */
static void
pull_to_neighbours (const LlAdjacency *adjacency, guint node, double slack, double strength, LlPoint *points)
{
  LlPoint at = points[node], pull = { 0, 0 };

  for (guint i = adjacency->first[node]; i < adjacency->first[node + 1]; i++)
    {
      LlPoint other = points[adjacency->neighbours[i]];
      double distance = ll_point_distance (at, other);

      if (distance > slack)
        pull = ll_point_along (pull, ll_point_minus (other, at), 1 - slack / distance);
    }
  points[node] = ll_point_along (at, pull, strength / ll_adjacency_degree (adjacency, node));
}

/* A node that lay on one of its neighbours' links would seem to be a stop on it. */
static void
push_from_links (const LlAdjacency *adjacency, guint node, double clearance, LlPoint *points)
{
  for (guint i = adjacency->first[node]; i < last_looked_at (adjacency, node); i++)
    {
      guint from = adjacency->neighbours[i];

      for (guint j = adjacency->first[from]; j < last_looked_at (adjacency, from); j++)
        {
          guint to = adjacency->neighbours[j];
          LlPoint nearest = ll_segment_nearest (points[from], points[to], points[node]);
          double distance = ll_point_distance (nearest, points[node]);

          if (to != node && distance < clearance)
            points[node] = ll_point_along (points[node], ll_point_direction (nearest, points[node]),
                                           (clearance - distance) / 2);
        }
    }
}

void
ll_relax_among_neighbours (const LlAdjacency *adjacency, double spacing, LlPoint *points)
{
  g_autofree guint *order = g_new (guint, adjacency->n_nodes + 1);
  g_autofree guint *hops = ll_adjacency_new_hops (adjacency);
  guint n_fixed = 0, count, rounds;
  Grid grid;

  for (guint node = 0; node < adjacency->n_nodes; node++)
    if (!isnan (points[node].x))
      order[n_fixed++] = node;
  count = ll_adjacency_search (adjacency, order, n_fixed, adjacency->n_nodes, hops);
  if (count == n_fixed)
    return;
  for (guint i = n_fixed; i < count; i++)
    points[order[i]] = first_guess (adjacency, order[i], spacing, points);

  grid = grid_new (order, count, spacing);
  rounds = CLAMP (200000 / count, 4, 120);
  for (guint round = 0; round < rounds; round++)
    {
      /* The pull fades, so that the last word is with keeping clear. */
      double strength = 1 - (round + 1.0) / rounds;

      grid_fill (&grid, points);
      for (guint i = n_fixed; i < count; i++)
        {
          pull_to_neighbours (adjacency, order[i], spacing, strength * strength, points);
          push_from_links (adjacency, order[i], spacing / 3, points);
          push_from_crowd (&grid, order[i], points);
        }
    }
  grid_clear (&grid);
}
