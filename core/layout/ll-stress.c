#include "core/layout/ll-stress.h"

#include "core/numeric/ll-random.h"

#define USUAL_PASSES 30
#define LEAST_PASSES 12
#define MOST_PASSES 120
#define MOST_TRIES 12
#define MOST_TERMS 3000000
#define LEAST_TERMS_PER_NODE 8
#define LAST_STEP 0.02

/* Two nodes that should lie @hops apart. */
typedef struct
{
  guint node, other;
  float hops;
  float weight;
  gboolean mutual; /* otherwise only @node moves */
} Term;

typedef struct
{
  const LlAdjacency *adjacency;
  const guint *nodes;
  guint count;
  guint *hops, *order;
  GArray *terms;
  LlRandom random;
  GCancellable *cancellable;
} Problem;

static void
add_term (Problem *problem, guint node, guint other, double stands_for, gboolean mutual)
{
  double hops = problem->hops[node];
  Term term = { node, other, (float) hops, (float) (stands_for / (hops * hops)), mutual };

  g_array_append_val (problem->terms, term);
}

static guint
search_from (Problem *problem, guint start, guint limit)
{
  problem->order[0] = start;
  return ll_adjacency_search (problem->adjacency, problem->order, 1, limit, problem->hops);
}

static void
forget_search (Problem *problem, guint found)
{
  for (guint i = 0; i < found; i++)
    problem->hops[problem->order[i]] = LL_NONE;
}

static void
add_near_terms (Problem *problem, guint per_node)
{
  gboolean all_pairs = per_node + 1 >= problem->count;

  for (guint i = 0; i < problem->count && !g_cancellable_is_cancelled (problem->cancellable); i++)
    {
      guint start = problem->nodes[i];
      guint found = search_from (problem, start, MIN (per_node + 1, problem->count));

      for (guint j = 1; j < found; j++)
        if (!all_pairs || problem->order[j] > start)
          add_term (problem, problem->order[j], start, 1, TRUE);
      forget_search (problem, found);
    }
}

/* Each pivot is the node farthest from those before it. */
static void
add_pivot_terms (Problem *problem, guint n_pivots)
{
  g_autofree guint *to_nearest = g_new0 (guint, problem->count);
  double region = (double) problem->count / n_pivots;
  guint pivot = problem->nodes[problem->count - 1];

  for (guint round = 0; round < n_pivots && !g_cancellable_is_cancelled (problem->cancellable); round++)
    {
      guint found = search_from (problem, pivot, problem->count);
      guint farthest = 0;

      /* A pivot stands for its region, or for the nodes within half the distance if those are fewer. */
      for (guint i = 1, inner = 1; i < found; i++)
        {
          while (2 * problem->hops[problem->order[inner]] <= problem->hops[problem->order[i]])
            inner++;
          add_term (problem, problem->order[i], pivot, MIN (inner, region), FALSE);
        }
      for (guint i = 0; i < problem->count; i++)
        {
          guint hops = problem->hops[problem->nodes[i]];

          to_nearest[i] = round == 0 ? hops : MIN (to_nearest[i], hops);
          if (to_nearest[i] > to_nearest[farthest])
            farthest = i;
        }
      forget_search (problem, found);
      pivot = problem->nodes[farthest];
    }
}

static void
shuffle_terms (Problem *problem)
{
  Term *terms = (Term *) problem->terms->data;

  for (guint i = problem->terms->len; i > 1; i--)
    {
      guint other = ll_random_below (&problem->random, i);
      Term kept = terms[i - 1];

      terms[i - 1] = terms[other];
      terms[other] = kept;
    }
}

static void
take_step (const GArray *terms, double step, LlPoint *points)
{
  for (guint i = 0; i < terms->len; i++)
    {
      const Term *term = &g_array_index (terms, Term, i);
      LlPoint apart = ll_point_minus (points[term->node], points[term->other]);
      double distance = sqrt (apart.x * apart.x + apart.y * apart.y) + 1e-12;
      double share = MIN (term->weight * step, 1) * (distance - term->hops) / (2 * distance);

      points[term->node] = ll_point_along (points[term->node], apart, -share);
      if (term->mutual)
        points[term->other] = ll_point_along (points[term->other], apart, share);
    }
}

static void
descend (Problem *problem, guint passes, LlPoint *points)
{
  double least_weight = 1;

  for (guint i = 0; i < problem->terms->len; i++)
    least_weight = MIN (least_weight, g_array_index (problem->terms, Term, i).weight);
  for (guint i = 0; i < problem->count; i++)
    {
      points[problem->nodes[i]].x = ll_random_uniform (&problem->random);
      points[problem->nodes[i]].y = ll_random_uniform (&problem->random);
    }
  for (guint pass = 0; pass < passes && !g_cancellable_is_cancelled (problem->cancellable); pass++)
    {
      /* Many terms average out by themselves, and shuffling them costs more than the step. */
      if (pass == 0 || problem->terms->len < 20000)
        shuffle_terms (problem);
      take_step (problem->terms, pow (LAST_STEP * least_weight, pass / (passes - 1.0)) / least_weight,
                 points);
    }
}

static double
measure_stress (const GArray *terms, const LlPoint *points)
{
  double stress = 0;

  for (guint i = 0; i < terms->len; i++)
    {
      const Term *term = &g_array_index (terms, Term, i);
      double miss = ll_point_distance (points[term->node], points[term->other]) - term->hops;

      stress += term->weight * miss * miss;
    }
  return stress;
}

/* Descent finds a local minimum, so what work is left goes on fresh starts. */
static void
keep_best_descent (Problem *problem, double work, LlPoint *points)
{
  g_autofree LlPoint *best = g_new0 (LlPoint, problem->count);
  double affordable = work / MAX (problem->terms->len, 1);
  guint tries = (guint) CLAMP (affordable / (2 * USUAL_PASSES), 1, MOST_TRIES);
  guint passes = (guint) CLAMP (affordable / tries, LEAST_PASSES, MOST_PASSES);
  double least = INFINITY;

  for (guint attempt = 0; attempt < tries; attempt++)
    {
      double stress;

      descend (problem, passes, points);
      stress = measure_stress (problem->terms, points);
      if (stress >= least)
        continue;
      least = stress;
      for (guint i = 0; i < problem->count; i++)
        best[i] = points[problem->nodes[i]];
    }
  for (guint i = 0; i < problem->count; i++)
    points[problem->nodes[i]] = best[i];
}

void
ll_stress_draw (const LlAdjacency *adjacency, const guint *nodes, guint count, double work, guint *hops,
                LlPoint *points, GCancellable *cancellable)
{
  g_autofree guint *order = g_new (guint, count);
  g_autoptr (GArray) terms = g_array_new (FALSE, FALSE, sizeof (Term));
  Problem problem = { adjacency, nodes, count, hops, order, terms, .cancellable = cancellable };
  guint per_node = (guint) MAX (MIN (work / LEAST_PASSES, MOST_TERMS) / count, LEAST_TERMS_PER_NODE);

  ll_random_init (&problem.random, 1, 0);
  if (per_node >= count / 2)
    add_near_terms (&problem, count);
  else
    {
      per_node = MAX (per_node * 2 / 3, LEAST_TERMS_PER_NODE);
      add_near_terms (&problem, per_node / 3);
      add_pivot_terms (&problem, per_node - per_node / 3);
    }
  keep_best_descent (&problem, work, points);
}
