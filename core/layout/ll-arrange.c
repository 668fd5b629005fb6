#include "core/layout/ll-arrange.h"

#include "core/layout/ll-relax.h"
#include "core/layout/ll-stress.h"

#define QUICK_WORK 4e6
#define THOROUGH_WORK 1.5e8
#define NODE_GAP 0.55 /* in links */
#define PAGE_ASPECT 1.8

/* A connected part: a run of the search order, drawn with its corner at (0, 0). */
typedef struct
{
  const guint *nodes;
  guint count;
  LlPoint size;
} Part;

static void
turn (const Part *part, double radians, LlPoint *points)
{
  LlPoint unit = ll_point_at_angle (radians);

  for (guint i = 0; i < part->count; i++)
    {
      LlPoint at = points[part->nodes[i]];

      points[part->nodes[i]] = (LlPoint){ at.x * unit.x - at.y * unit.y, at.x * unit.y + at.y * unit.x };
    }
}

/* The angle of the direction in which the nodes spread most. */
static double
long_axis (const Part *part, const LlPoint *points)
{
  LlPoint mean = { 0, 0 };
  double difference = 0, product = 0;

  for (guint i = 0; i < part->count; i++)
    mean = ll_point_along (mean, points[part->nodes[i]], 1.0 / part->count);
  for (guint i = 0; i < part->count; i++)
    {
      LlPoint at = ll_point_minus (points[part->nodes[i]], mean);

      difference += at.x * at.x - at.y * at.y;
      product += at.x * at.y;
    }
  return atan2 (2 * product, difference) / 2;
}

/* How far the links are from level and upright, if most of them agree, as in a grid; else 0. */
static double
common_tilt (const LlAdjacency *adjacency, const Part *part, const LlPoint *points)
{
  LlPoint sum = { 0, 0 };
  guint n_ends = 0;

  for (guint i = 0; i < part->count; i++)
    for (guint j = adjacency->first[part->nodes[i]]; j < adjacency->first[part->nodes[i] + 1]; j++, n_ends++)
      {
        LlPoint span = ll_point_minus (points[adjacency->neighbours[j]], points[part->nodes[i]]);

        sum = ll_point_along (sum, ll_point_at_angle (4 * atan2 (span.y, span.x)), 1);
      }
  return hypot (sum.x, sum.y) > 0.5 * n_ends ? atan2 (sum.y, sum.x) / 4 : 0;
}

static void
straighten (const LlAdjacency *adjacency, Part *part, LlPoint *points)
{
  LlBox box = LL_EMPTY_BOX;

  turn (part, -long_axis (part, points), points);
  turn (part, -common_tilt (adjacency, part, points), points);
  for (guint i = 0; i < part->count; i++)
    ll_box_include (&box, points[part->nodes[i]]);
  for (guint i = 0; i < part->count; i++)
    points[part->nodes[i]] = ll_point_minus (points[part->nodes[i]], (LlPoint){ box.left, box.top });
  part->size = (LlPoint){ box.right - box.left, box.bottom - box.top };
}

static int
compare_parts (gconstpointer a, gconstpointer b)
{
  return (int) ((const Part *) b)->count - (int) ((const Part *) a)->count;
}

/* Sets the parts out in rows, the largest first, a link apart. */
static void
pack (GArray *parts, LlPoint *points)
{
  double area = 0, width = 0, row_height = 0;
  LlPoint corner = { 0, 0 };

  g_array_sort (parts, compare_parts);
  for (guint i = 0; i < parts->len; i++)
    {
      LlPoint size = g_array_index (parts, Part, i).size;

      area += (size.x + 1) * (size.y + 1);
      width = MAX (width, size.x);
    }
  width = MAX (width, sqrt (area * PAGE_ASPECT));
  for (guint i = 0; i < parts->len; i++)
    {
      const Part *part = &g_array_index (parts, Part, i);

      if (corner.x + part->size.x > width)
        {
          corner = (LlPoint){ 0, corner.y + row_height + 1 };
          row_height = 0;
        }
      for (guint j = 0; j < part->count; j++)
        {
          LlPoint *at = &points[part->nodes[j]];

          *at = (LlPoint){ (corner.x + at->x) * LL_LINK_UNITS, (corner.y + at->y) * LL_LINK_UNITS };
        }
      corner.x += part->size.x + 1;
      row_height = MAX (row_height, part->size.y);
    }
}

static GArray *
list_parts (const LlAdjacency *adjacency, const gboolean *included, guint *order, guint *n_nodes)
{
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (Part));
  g_autofree guint *hops = ll_adjacency_new_hops (adjacency);

  *n_nodes = 0;
  for (guint node = 0; node < adjacency->n_nodes; node++)
    if (hops[node] == LL_NONE && (included == NULL || included[node]))
      {
        Part part = { order + *n_nodes };

        order[*n_nodes] = node;
        part.count = ll_adjacency_search (adjacency, order + *n_nodes, 1, adjacency->n_nodes, hops);
        *n_nodes += part.count;
        g_array_append_val (parts, part);
      }
  return parts;
}

gboolean
ll_arrange (const LlNetwork *network, const gboolean *included, LlArrangeEffort effort, LlPoint *points,
            GCancellable *cancellable)
{
  g_autoptr (LlAdjacency) adjacency = ll_adjacency_new (network, included);
  g_autofree guint *hops = ll_adjacency_new_hops (adjacency);
  g_autofree guint *order = g_new (guint, adjacency->n_nodes + 1);
  guint n_nodes;
  g_autoptr (GArray) parts = list_parts (adjacency, included, order, &n_nodes);
  double work_per_node = (effort == LL_ARRANGE_QUICKLY ? QUICK_WORK : THOROUGH_WORK) / MAX (n_nodes, 1);
  guint rounds = (guint) CLAMP (work_per_node / 100, 2, 60);

  for (guint i = 0; i < parts->len; i++)
    {
      Part *part = &g_array_index (parts, Part, i);

      ll_stress_draw (adjacency, part->nodes, part->count, work_per_node * part->count, hops, points,
                      cancellable);
      if (g_cancellable_is_cancelled (cancellable))
        return FALSE;
      ll_relax_apart (part->nodes, part->count, NODE_GAP, rounds, points);
      straighten (adjacency, part, points);
    }
  pack (parts, points);
  return TRUE;
}
