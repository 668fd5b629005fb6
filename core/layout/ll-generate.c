#include "core/layout/ll-generate.h"

#include "core/base/ll-error.h"
#include "core/base/ll-limits.h"
#include "core/base/ll-union-find.h"
#include "core/layout/ll-geometry.h"
#include "core/numeric/ll-random.h"

/* A mesh's links join nodes at most this many cells apart, or any two nodes of a small mesh. */
#define MESH_REACH 2
#define SMALL_MESH 30

typedef struct
{
  guint source, target;
  double cost;
} Candidate;

static guint
count_links (const LlRecipe *recipe, guint n_nodes)
{
  switch (recipe->shape)
    {
    case LL_SHAPE_RING:
      return n_nodes;
    case LL_SHAPE_GRID:
      return 2 * n_nodes - recipe->rows - recipe->columns;
    case LL_SHAPE_MESH:
      return (guint) lround (recipe->degree * n_nodes / 2);
    default:
      return n_nodes - 1;
    }
}

gboolean
ll_recipe_check (const LlRecipe *recipe, guint *n_nodes, guint *n_links, GError **error)
{
  double count = recipe->shape == LL_SHAPE_GRID ? (double) recipe->rows * recipe->columns : recipe->n_nodes;
  guint least = recipe->shape == LL_SHAPE_RING || recipe->shape == LL_SHAPE_MESH ? 3 : 2;
  double most_degree = MIN (count - 1, LL_MAX_MESH_DEGREE);

  if (count < least || count > LL_MAX_GENERATED_NODES)
    return ll_bad_input (error, _ ("This shape takes from %u to %u nodes, not %.0f."), least,
                         LL_MAX_GENERATED_NODES, count);
  if (recipe->shape == LL_SHAPE_MESH && !(recipe->degree >= 2 && recipe->degree <= most_degree))
    return ll_bad_input (error, _ ("A mesh of %.0f nodes takes from 2 to %.0f links at a node, not %g."),
                         count, most_degree, recipe->degree);
  if (!(recipe->length_km >= 0 && recipe->length_km <= LL_MAX_LENGTH_KM / 100))
    return ll_bad_input (error, _ ("The link length must be from 0 to %g km, not %g km."),
                         LL_MAX_LENGTH_KM / 100, recipe->length_km);
  *n_nodes = (guint) count;
  *n_links = count_links (recipe, *n_nodes);
  return TRUE;
}

/* @place is in links. */
static void
add_node (LlNetwork *network, LlPoint place)
{
  char id[16];
  LlNode *node;

  g_snprintf (id, sizeof id, "%u", network->nodes->len + 1);
  node = ll_network_add_node (network, id);
  node->x = rint (place.x * LL_LINK_UNITS) + 0.0;
  node->y = rint (place.y * LL_LINK_UNITS) + 0.0;
}

static void
add_circle (LlNetwork *network, guint count, double radius)
{
  for (guint i = 0; i < count; i++)
    add_node (network,
              ll_point_along ((LlPoint){ 0, 0 }, ll_point_at_angle (2 * G_PI * i / count - G_PI_2), radius));
}

static void
make_ring (LlNetwork *network, guint n_nodes)
{
  add_circle (network, n_nodes, 0.5 / sin (G_PI / n_nodes));
  for (guint i = 0; i < n_nodes; i++)
    ll_network_add_link (network, i, (i + 1) % n_nodes);
}

static void
make_star (LlNetwork *network, guint n_nodes)
{
  add_node (network, (LlPoint){ 0, 0 });
  add_circle (network, n_nodes - 1, MAX (1, n_nodes / 12.0));
  for (guint i = 1; i < n_nodes; i++)
    ll_network_add_link (network, 0, i);
}

static void
make_grid (LlNetwork *network, guint rows, guint columns)
{
  for (guint row = 0; row < rows; row++)
    for (guint column = 0; column < columns; column++)
      {
        guint node = network->nodes->len;

        add_node (network, (LlPoint){ column, row });
        if (column > 0)
          ll_network_add_link (network, node - 1, node);
        if (row > 0)
          ll_network_add_link (network, node - columns, node);
      }
}

static double
drawn_length (const LlNetwork *network, guint source, guint target)
{
  const LlNode *from = ll_network_node (network, source), *to = ll_network_node (network, target);

  return ll_point_distance ((LlPoint){ from->x, from->y }, (LlPoint){ to->x, to->y });
}

static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  double first = ((const Candidate *) a)->cost, second = ((const Candidate *) b)->cost;

  return (first > second) - (first < second);
}

/* Pairs of nearby nodes, the nearest first, give or take some chance. */
static GArray *
list_candidates (const LlNetwork *network, guint columns, LlRandom *random)
{
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  guint n_nodes = network->nodes->len;
  guint reach = n_nodes <= SMALL_MESH ? n_nodes : MESH_REACH;

  for (guint source = 0; source < n_nodes; source++)
    for (guint target = source + 1; target < MIN (n_nodes, source + reach * (columns + 1) + 1); target++)
      if ((guint) abs ((int) (source % columns) - (int) (target % columns)) <= reach)
        {
          double cost = drawn_length (network, source, target) * (1 + 0.4 * ll_random_uniform (random));

          g_array_append_val (candidates, ((Candidate){ source, target, cost }));
        }
  g_array_sort (candidates, compare_candidates);
  return candidates;
}

/* Three passes over the candidates: a spanning tree, a second link for each dead end, and then the rest. */
static void
link_mesh (LlNetwork *network, GArray *candidates, guint n_links)
{
  g_autofree guint *parents = g_new0 (guint, network->nodes->len);
  g_autofree guint *degrees = g_new0 (guint, network->nodes->len);

  for (guint i = 0; i < network->nodes->len; i++)
    parents[i] = i;
  for (guint pass = 0; pass < 3; pass++)
    for (guint i = 0; i < candidates->len && network->links->len < n_links; i++)
      {
        Candidate *pair = &g_array_index (candidates, Candidate, i);
        guint source_root = ll_find_root (parents, pair->source),
              target_root = ll_find_root (parents, pair->target);
        gboolean dead_end = degrees[pair->source] < 2 || degrees[pair->target] < 2;

        if (isnan (pair->cost) || (pass == 0 && source_root == target_root) || (pass == 1 && !dead_end))
          continue;
        ll_network_add_link (network, pair->source, pair->target);
        parents[source_root] = target_root;
        degrees[pair->source]++;
        degrees[pair->target]++;
        pair->cost = NAN; /* used */
      }
}

/* One node to a cell, anywhere near its middle, so that none crowd. */
static void
make_mesh (LlNetwork *network, guint n_nodes, guint n_links, guint64 seed)
{
  guint columns = (guint) lround (sqrt (1.6 * n_nodes));
  g_autoptr (GArray) candidates = NULL;
  LlRandom random;

  ll_random_init (&random, seed, 0);
  for (guint i = 0; i < n_nodes; i++)
    {
      guint row = i / columns;
      double x = i % columns + 0.65 * ll_random_uniform (&random);

      add_node (network, (LlPoint){ x, row + 0.65 * ll_random_uniform (&random) });
    }
  candidates = list_candidates (network, columns, &random);
  link_mesh (network, candidates, n_links);
}

static void
state_lengths (LlNetwork *network, const LlRecipe *recipe)
{
  double mean = 0;

  for (guint i = 0; i < network->links->len; i++)
    {
      LlLink *link = ll_network_link (network, i);

      link->length_km =
          recipe->shape == LL_SHAPE_MESH ? drawn_length (network, link->source, link->target) : 1;
      mean += link->length_km;
    }
  mean /= network->links->len;
  for (guint i = 0; i < network->links->len; i++)
    {
      LlLink *link = ll_network_link (network, i);

      link->length_km = recipe->shape == LL_SHAPE_MESH
                            ? rint (1000 * recipe->length_km * link->length_km / mean) / 1000
                            : recipe->length_km;
    }
}

LlNetwork *
ll_generate (const LlRecipe *recipe, GError **error)
{
  guint n_nodes = 0, n_links = 0;
  LlNetwork *network;

  if (!ll_recipe_check (recipe, &n_nodes, &n_links, error))
    return NULL;
  network = ll_network_new ();
  switch (recipe->shape)
    {
    case LL_SHAPE_LINE:
      make_grid (network, 1, n_nodes);
      break;
    case LL_SHAPE_RING:
      make_ring (network, n_nodes);
      break;
    case LL_SHAPE_STAR:
      make_star (network, n_nodes);
      break;
    case LL_SHAPE_GRID:
      make_grid (network, recipe->rows, recipe->columns);
      break;
    case LL_SHAPE_MESH:
      make_mesh (network, n_nodes, n_links, recipe->seed);
      break;
    }
  if (recipe->length_km > 0)
    state_lengths (network, recipe);
  return network;
}
