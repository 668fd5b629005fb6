/* The unknowns are logarithms of shares. For each link and each number of usable wavelengths from 1: of its
 * offered load, what takes it. For each side of a turn and each number from 0 to all but one: of the busy
 * wavelengths, those that make the turn. For each segment: of its offered load, what holds it. Then come the
 * model's own. */
#include "core/mesh/chain/ll-mesh-refined.h"

#include "core/base/ll-number.h"
#include "core/mesh/chain/ll-junction-kernel.h"
#include "core/mesh/chain/ll-turn-shares.h"
#include "core/mesh/ll-link-laws.h"
#include "core/mesh/ll-stretches.h"
#include "core/numeric/ll-fixed-point.h"

#define MAX_SECONDS 300 /* on one thread, so that a study is refused on every computer or on none */
#define USUAL_ROUNDS 14
#define MAX_ROUNDS 500
#define TOLERANCE 1e-6
#define MOST_SCALING 1e6 /* of the chain's rates, which have no digits left if they need more */

/* Far out in a law's tail, and above all near underflow, a value can swing for ever and change nothing else.
 * After twice the usual rounds, such values are no longer waited for. */
#define PATIENT_ROUNDS 30
#define LEAST_AWAITED 1e-30

/* Of the chance that two-way calls meet, times the square root of the wavelengths. Beyond it, blocking can be
 * too low by more than a quarter. */
#define MOST_RIVALRY 2.0

typedef struct
{
  const LlMeshRefinement *model;
  const LlMesh *mesh;
  const LlSegments *segments;
  GCancellable *cancellable;
  LlLinkLaws *laws;
  LlLinkChain *chain;
  const LlChainInput *input;
  const LlChainOutput *output;
  gsize length;                                /* of an array by usable wavelengths */
  gsize turns_start, loads_start, model_start; /* in the unknowns */

  double *offered, *loads; /* by segment, as shares of the network's load */
  double *contention;      /* by link */
  double *link_rates;      /* by link, then by usable, in Erlangs */
  double *scratch;         /* three arrays by usable */
  double *results;         /* each metric by route, and then... */
  double *utilization;     /* ...by link */
  gsize n_results;

  guint rounds;
  double *last_results;
  gboolean some_unsettled; /* in the latest round, among those not waited for */
} Solver;

static void
solver_clear (Solver *solver)
{
  ll_link_laws_free (solver->laws);
  ll_link_chain_free (solver->chain);
  g_free (solver->offered);
  g_free (solver->loads);
  g_free (solver->contention);
  g_free (solver->link_rates);
  g_free (solver->scratch);
  g_free (solver->results);
  g_free (solver->last_results);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, solver_clear)

static guint
side_link (const LlTurn *turn, guint side)
{
  return side == LL_BEFORE ? turn->from : turn->to;
}

static gsize
side_start (const Solver *solver, guint turn, guint side)
{
  return solver->turns_start + ((gsize) turn * LL_N_SIDES + side) * solver->mesh->wavelengths;
}

static gboolean
has_slots (const Solver *solver, const LlTurn *turn)
{
  return solver->model->slots[turn->from] > 1 || solver->model->slots[turn->to] > 1;
}

/* Signalling, and the scaling of rates, can take a share above 1. */
static double
to_unknown (const Solver *solver, double share)
{
  return log (CLAMP (share, LL_MESH_TINY, 2.0 + 2.0 * solver->model->signalling));
}

static void
read_turn (Solver *solver, guint index, const double *unknowns)
{
  const LlTurn *turn = &solver->segments->turns[index];
  guint wavelengths = solver->mesh->wavelengths;
  double *means = solver->input->turn_shares + LL_N_SIDES * index;
  double turning = solver->input->loads[turn->segment] / wavelengths, loads[LL_N_SIDES];

  for (guint side = 0; side < LL_N_SIDES; side++)
    {
      loads[side] = solver->input->loads[solver->segments->of_link[side_link (turn, side)]] / wavelengths;
      means[side] = turning < loads[side] ? turning / loads[side] : 1.0;
    }
  if (has_slots (solver, turn))
    {
      guint slots[] = { solver->model->slots[turn->from], solver->model->slots[turn->to] };
      double busy[] = { slots[0] * solver->utilization[turn->from],
                        slots[1] * solver->utilization[turn->to] };

      ll_turn_shares_of_slots (slots, busy, MIN (means[0] * busy[0], means[1] * busy[1]), means);
    }

  for (guint side = 0; side < LL_N_SIDES; side++)
    {
      const double *log_shares = unknowns + side_start (solver, index, side);
      double *shares = solver->input->shares + ((gsize) index * LL_N_SIDES + side) * solver->length;

      for (guint usable = 0; usable < wavelengths; usable++)
        shares[usable] = has_slots (solver, turn) ? means[side] : exp (MIN (log_shares[usable], 0.0));
    }
}

static void
read_unknowns (Solver *solver, const double *unknowns)
{
  ll_link_laws_update (solver->laws, unknowns, solver->input->laws, solver->length, solver->utilization);
  for (guint segment = 1; segment < solver->segments->count; segment++)
    solver->input->loads[segment] =
        solver->mesh->load * solver->offered[segment] * exp (unknowns[solver->loads_start + segment]);
  for (guint turn = 0; turn < solver->segments->n_turns && !g_cancellable_is_cancelled (solver->cancellable);
       turn++)
    read_turn (solver, turn, unknowns);
}

/* The chain says how rates vary with a link's state. Their mean must be what the model says that @segment
 * carries. Writes them as shares of the network's load. */
static void
scale_rates (const Solver *solver, guint link, guint segment, const double *shape, double *rates)
{
  const double *law = solver->input->laws + link * solver->length;
  double contention = solver->contention[link], mean = 0.0, factor;

  rates[0] = 0.0;
  for (guint usable = 1; usable < solver->length; usable++)
    {
      rates[usable] = contention > 0.0 ? shape[usable] * exp (-contention / usable) : shape[usable];
      mean += law[usable] * rates[usable];
    }
  factor = (solver->loads[segment] + LL_MESH_TINY) / (mean + LL_MESH_TINY);
  factor = MIN (factor, MOST_SCALING * (1.0 + solver->model->signalling));
  for (guint usable = 0; usable < solver->length; usable++)
    rates[usable] *= factor;
}

static void
write_link (Solver *solver, const LlChainOutput *chain, guint link, double *next)
{
  double *rates = solver->link_rates + link * solver->length;

  scale_rates (solver, link, solver->segments->of_link[link], chain->link_rates + link * solver->length,
               rates);
  for (guint usable = 1; usable < solver->length; usable++)
    {
      next[usable - 1] = to_unknown (solver, rates[usable] / solver->mesh->links[link].share);
      rates[usable] *= solver->mesh->load;
    }
}

static void
write_side (Solver *solver, const LlChainOutput *chain, guint index, guint side, double *next)
{
  const LlTurn *turn = &solver->segments->turns[index];
  guint link = side_link (turn, side), wavelengths = solver->mesh->wavelengths;
  double *turning = solver->scratch, *shares = turning + solver->length;

  if (has_slots (solver, turn))
    {
      memset (next, 0, wavelengths * sizeof (double));
      return;
    }
  scale_rates (solver, link, turn->segment,
               chain->turn_rates + ((gsize) index * LL_N_SIDES + side) * solver->length, turning);
  for (guint usable = 0; usable <= wavelengths; usable++)
    turning[usable] *= solver->mesh->load;
  ll_turn_shares_by_idle (wavelengths, solver->link_rates + link * solver->length, turning, shares,
                          shares + solver->length);
  for (guint usable = 0; usable < wavelengths; usable++)
    next[usable] = to_unknown (solver, shares[usable]);
}

static void
write_unknowns (Solver *solver, const LlChainOutput *chain, double *next)
{
  for (guint link = 0; link < solver->mesh->n_links; link++)
    write_link (solver, chain, link, next + (gsize) link * solver->mesh->wavelengths);
  for (guint turn = 0; turn < solver->segments->n_turns && !g_cancellable_is_cancelled (solver->cancellable);
       turn++)
    for (guint side = 0; side < LL_N_SIDES; side++)
      write_side (solver, chain, turn, side, next + side_start (solver, turn, side));
  next[solver->loads_start] = 0.0;
  for (guint segment = 1; segment < solver->segments->count; segment++)
    next[solver->loads_start + segment] =
        to_unknown (solver, solver->loads[segment] / solver->offered[segment]);
}

static void
watch_results (Solver *solver, double *watched)
{
  memcpy (watched, solver->results, solver->n_results * sizeof (double));
  if (++solver->rounds < PATIENT_ROUNDS)
    return;

  if (solver->last_results == NULL)
    solver->last_results = g_new0 (double, solver->n_results);
  solver->some_unsettled = FALSE;
  for (gsize i = 0; i < solver->n_results; i++)
    {
      double change = fabs (watched[i] - solver->last_results[i]);

      solver->last_results[i] = watched[i];
      if (watched[i] >= LEAST_AWAITED)
        continue;
      solver->some_unsettled |= change > TOLERANCE * (watched[i] + LL_MESH_LEAST_RESULT);
      watched[i] = LEAST_AWAITED;
    }
}

/* Utilisation is watched too: in overload every blocking is close to 1 long before the links have settled. */
static void
step (const double *unknowns, double *next, double *watched, gpointer data)
{
  Solver *solver = data;
  LlMeshRound round = {
    .old_loads = solver->input->loads,
    .offered = solver->offered,
    .unknowns = unknowns + solver->model_start,
    .next = next + solver->model_start,
    .loads = solver->loads,
    .results = solver->results,
    .contention = solver->contention,
  };

  read_unknowns (solver, unknowns);
  round.chain = solver->output = ll_link_chain_update (solver->chain);
  if (g_cancellable_is_cancelled (solver->cancellable))
    return;

  memset (solver->loads, 0, solver->segments->count * sizeof (double));
  solver->model->finish_round (&round, solver->model->data);
  write_unknowns (solver, round.chain, next);
  watch_results (solver, watched);
}

static void
start_unknowns (Solver *solver, double *unknowns)
{
  const LlSegments *segments = solver->segments;

  for (guint route = 0; route < solver->mesh->routing->n_routes; route++)
    solver->offered[segments->of_route[route]] += solver->mesh->route_shares[route];
  ll_segments_sum_containing (segments, solver->offered);

  for (guint index = 0; index < segments->n_turns; index++)
    for (guint side = 0; side < LL_N_SIDES && !has_slots (solver, &segments->turns[index]); side++)
      {
        const LlTurn *turn = &segments->turns[index];
        double share = solver->offered[turn->segment] / solver->mesh->links[side_link (turn, side)].share;

        for (guint usable = 0; usable < solver->mesh->wavelengths; usable++)
          unknowns[side_start (solver, index, side) + usable] = to_unknown (solver, share);
      }
}

static gboolean
settle (Solver *solver, LlContext *context, GError **error)
{
  const LlMeshRefinement *model = solver->model;
  g_autofree double *unknowns = NULL;
  LlFixedPoint fixed_point = {
    .n_unknowns = solver->model_start + model->n_unknowns,
    .lower = to_unknown (solver, 0.0),
    .upper = to_unknown (solver, INFINITY),
    .step = step,
    .data = solver,
    .n_watched = solver->n_results,
    .relative = TOLERANCE,
    .absolute = TOLERANCE * LL_MESH_LEAST_RESULT,
    .max_rounds = MAX_ROUNDS,
  };

  solver->chain =
      ll_link_chain_new (solver->mesh, solver->segments, model->slots, model->segment_laws,
                         ll_fixed_point_count_bytes (&fixed_point) + model->bytes, context, error);
  if (solver->chain == NULL)
    {
      g_prefix_error (
          error, "%s ",
          _ ("The best analysis is too large here, so use the method “published”, or simulation."));
      return FALSE;
    }
  solver->laws = ll_link_laws_new (solver->mesh, model->slots, context, error);
  if (solver->laws == NULL)
    return FALSE;

  solver->input = ll_link_chain_get_input (solver->chain);
  solver->offered = g_new0 (double, solver->segments->count);
  solver->loads = g_new0 (double, solver->segments->count);
  solver->contention = g_new0 (double, solver->mesh->n_links);
  solver->link_rates = g_new0 (double, solver->mesh->n_links * solver->length);
  solver->scratch = g_new0 (double, 3 * solver->length);
  fixed_point.unknowns = unknowns = g_new0 (double, fixed_point.n_unknowns);
  start_unknowns (solver, unknowns);
  return ll_fixed_point_solve (&fixed_point, context->cancellable, error);
}

/* The most, over @route's turns, of the chance that other calls meet. */
static double
find_most_rivalry (const Solver *solver, guint route)
{
  const LlSegments *segments = solver->segments;
  double most = 0.0;

  for (guint segment = segments->of_route[route]; segments->hops[segment] > 1;
       segment = ll_segments_parent (segments, segment))
    most = MAX (most, solver->output->rivalry[segments->turn[segment]].meet);
  return most;
}

/* By the mean over the calls that are lost. */
static void
note_rivals (const Solver *solver, LlNotices *notices)
{
  const LlMesh *mesh = solver->mesh;
  double lost = 0.0, rivalry = 0.0;

  if (solver->output == NULL || solver->output->rivalry == NULL)
    return;
  for (guint route = 0; route < mesh->routing->n_routes; route++)
    if (mesh->routing->routes[route].n_hops > 0)
      {
        double share = mesh->route_shares[route] * solver->output->blocked[solver->segments->of_route[route]];

        lost += share;
        rivalry += share * find_most_rivalry (solver, route);
      }
  if (rivalry * sqrt (mesh->wavelengths) > MOST_RIVALRY * lost)
    ll_notices_add (
        notices, "transit",
        _ ("The best analysis is less sure here, and can be too low by half or more: many two-way calls "
           "pass through nodes with no converter, in several directions. Check it by simulation."));
}

/* With AVX2. Each distinct segment costs a hop of the chain, less after a converter, and each route its
 * correction. Routes between the same nodes mostly agree, so there are seldom more segments than pairs of
 * nodes. */
static double
count_seconds (const LlMesh *mesh, gboolean segment_laws)
{
  const LlRouting *routing = mesh->routing;
  double size = mesh->wavelengths + 8.0, n_nodes = mesh->network->nodes->len, hops = 0.0, parts = 0.0,
         n_segments;
  double converted = 0.0, unconverted_share;

  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    {
      hops += route->n_hops;
      parts += (double) ll_part_index (0, route->n_hops);
      for (guint hop = ll_stretch_end (mesh, route, 0); hop < route->n_hops;
           hop = ll_stretch_end (mesh, route, hop))
        converted++;
    }
  unconverted_share = 1.0 - converted / MAX (hops, 1.0);
  n_segments = MIN (segment_laws ? parts : hops, MAX (n_nodes * n_nodes, routing->n_routes));
  return USUAL_ROUNDS * 1e-9
         * (n_segments * size * size * (8.0 + unconverted_share * size / 80.0) + 150.0 * hops + 15.0 * parts);
}

double
ll_mesh_refined_estimate_seconds (const LlMesh *mesh, gboolean segment_laws, guint n_threads)
{
  double seconds = count_seconds (mesh, segment_laws);
  double slowness = ll_junction_find_kernel (LL_JUNCTION_BLOCK)->slowness;

  return seconds > MAX_SECONDS ? INFINITY
                               : slowness * seconds / CLAMP (n_threads, 1, MAX (mesh->n_links / 4, 1));
}

gboolean
ll_mesh_refined_check_size (const LlMesh *mesh, gboolean segment_laws, GError **error)
{
  double seconds = count_seconds (mesh, segment_laws);

  if (seconds <= MAX_SECONDS)
    return TRUE;
  return ll_fail (
      error, LL_ERROR_TOO_LARGE,
      _ ("With %u routes and %u wavelengths, the best analysis would take about %s minutes of "
         "processor time; the limit is %d. Use simulation, or the method “published”, which is quick "
         "but overstates blocking."),
      mesh->routing->n_routes, mesh->wavelengths, ll_number_rounded (seconds / 60, 2).text, MAX_SECONDS / 60);
}

gboolean
ll_mesh_refined_solve (const LlMeshRefinement *model, LlContext *context, GError **error)
{
  const LlMesh *mesh = model->mesh;
  gsize n_values = 0;
  g_auto (Solver) solver = {
    .model = model,
    .mesh = mesh,
    .segments = model->segments,
    .cancellable = context->cancellable,
    .length = mesh->wavelengths + 1,
    .turns_start = (gsize) mesh->n_links * mesh->wavelengths,
  };

  solver.loads_start = side_start (&solver, model->segments->n_turns, 0);
  solver.model_start = solver.loads_start + model->segments->count;
  for (const LlRouteMetric *metric = model->metrics; metric->name != NULL; metric++)
    n_values += mesh->routing->n_routes;
  solver.n_results = n_values + mesh->n_links;
  solver.results = g_new0 (double, solver.n_results);
  solver.utilization = solver.results + n_values;
  if (mesh->n_links > 0 && !settle (&solver, context, error))
    return FALSE;

  ll_mesh_add_rows (mesh, context, model->metrics, solver.results, solver.utilization);
  if (solver.some_unsettled)
    ll_notices_add (context->notices, NULL, _ ("Some values below %s did not settle, and may be far off."),
                    ll_number (LEAST_AWAITED).text);
  note_rivals (&solver, context->notices);
  return TRUE;
}
