/* The Markov chain of the calls of each class on each distinct path, one subsystem at a time. */
#include "core/base/ll-number.h"
#include "core/models/grooming/ll-grooming-chain-size.h"
#include "core/models/grooming/ll-grooming-methods.h"
#include "core/models/grooming/ll-grooming-rows.h"
#include "core/numeric/ll-sparse-chain.h"

#define MAX_STATES 500000
#define CHEAP_STATES 20000 /* a few tenths of a second */
#define ESTIMATE_MARGIN 10 /* an estimate this far over the limit is refused without counting */
#define BYTES_PER_MOVE 48  /* in the chain and its solver, generously */
#define RESOLUTION 1e-280

typedef struct
{
  guint index;
  guint hash; /* the sum of the calls' keys, so that a move updates it in constant time */
  guint n_pools;
  guint calls[];
} State;

typedef struct
{
  const LlGrooming *problem;
  const LlSubsystem *subsystem;
  const guint *pool_of;
  GCancellable *cancellable;
  guint *free_units; /* by lightpath: the empty network's, except while a state occupies them */
  GPtrArray *states;
  GHashTable *known; /* the same states, as a set */
  State *scratch;
  LlSparseChain *moves;
} Chain;

static guint
hash_state (gconstpointer state)
{
  return ((const State *) state)->hash;
}

/* Scrambled, so that the sums of few keys seldom agree. */
static guint
pool_key (guint pool)
{
  const guint64 golden_ratio = G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  guint64 bits = (pool + 1) * golden_ratio;

  return (guint) (((bits ^ (bits >> 32)) * golden_ratio) >> 32);
}

static gboolean
states_equal (gconstpointer first, gconstpointer second)
{
  const State *a = first, *b = second;

  return memcmp (a->calls, b->calls, a->n_pools * sizeof (guint)) == 0;
}

static gsize
state_size (guint n_pools)
{
  return sizeof (State) + n_pools * sizeof (guint);
}

static const LlCallPool *
pool_at (const Chain *chain, guint pool)
{
  return &g_array_index (chain->subsystem->pools, LlCallPool, pool);
}

static void
init_states (Chain *chain)
{
  guint n_pools = chain->subsystem->pools->len;

  chain->states = g_ptr_array_new_with_free_func (g_free);
  chain->known = g_hash_table_new (hash_state, states_equal);
  chain->scratch = g_malloc0 (state_size (n_pools));
  chain->scratch->n_pools = n_pools;
  chain->moves = ll_sparse_chain_new ();
}

static void
clear_chain (Chain *chain)
{
  g_hash_table_unref (chain->known);
  g_ptr_array_unref (chain->states);
  g_free (chain->scratch);
  ll_sparse_chain_free (chain->moves);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Chain, clear_chain)

/* The number of the state in the scratch space, which is entered if it is new. */
static guint
number_scratch (Chain *chain)
{
  State *state = g_hash_table_lookup (chain->known, chain->scratch);

  if (state == NULL)
    {
      state = g_memdup2 (chain->scratch, state_size (chain->scratch->n_pools));
      state->index = chain->states->len;
      g_ptr_array_add (chain->states, state);
      g_hash_table_add (chain->known, state);
    }
  return state->index;
}

/* From the state in the scratch space to the one with a call more or fewer in @pool. */
static void
add_move (Chain *chain, guint pool, int change, double rate)
{
  State *state = chain->scratch;

  state->calls[pool] += change;
  state->hash += change * pool_key (pool);
  ll_sparse_chain_add (chain->moves, state->index, number_scratch (chain), rate);
  state->calls[pool] -= change;
  state->hash -= change * pool_key (pool);
}

/* With @sign 1 the calls of @state take their units, and with -1 they give them back. */
static void
occupy (Chain *chain, const State *state, int sign)
{
  for (guint pool = 0; pool < state->n_pools; pool++)
    if (state->calls[pool] > 0)
      ll_call_pool_occupy (chain->problem, pool_at (chain, pool), sign * (int) state->calls[pool],
                           chain->free_units);
}

/* The pool that a new call joins in the state that occupies the lightpaths, or LL_NONE if it is lost. */
static guint
route_call (const Chain *chain, guint stream, guint call_class)
{
  const LlGrooming *problem = chain->problem;

  for (guint attempt = problem->first_attempt[stream]; attempt < problem->first_attempt[stream + 1];
       attempt++)
    if (ll_attempt_free_units (problem, attempt, chain->free_units) >= problem->classes[call_class].demand)
      return chain->pool_of[(gsize) attempt * problem->n_classes + call_class];
  return LL_NONE;
}

static void
add_moves_from (Chain *chain, const State *state)
{
  const LlGrooming *problem = chain->problem;
  const GArray *streams = chain->subsystem->streams;

  memcpy (chain->scratch, state, state_size (state->n_pools));
  occupy (chain, state, 1);
  for (guint i = 0; i < streams->len; i++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      {
        guint stream = g_array_index (streams, guint, i);
        guint pool = route_call (chain, stream, call_class);

        if (pool != LL_NONE)
          add_move (chain, pool, 1, ll_grooming_call_rate (problem, stream, call_class));
      }
  occupy (chain, state, -1);

  for (guint pool = 0; pool < state->n_pools; pool++)
    if (state->calls[pool] > 0)
      add_move (chain, pool, -1,
                state->calls[pool] / problem->classes[pool_at (chain, pool)->call_class].holding_time);
}

static gboolean
refuse (double log_states, GError **error)
{
  g_autofree char *size = log_states < 15 ? g_strdup (ll_number_rounded (pow (10, log_states), 2).text)
                                          : g_strdup_printf ("1e+%.0f", log_states);

  return ll_fail (
      error, LL_ERROR_TOO_LARGE,
      _ ("The exact chain would have about %s states, and the limit is %u. Use fewer units, classes "
         "or paths, or simulate."),
      size, MAX_STATES);
}

/* Only what the empty state leads to, since a later path may never be reached. Every state leads back there,
 * so the chain is irreducible. */
static gboolean
explore (Chain *chain, double log_estimate, GError **error)
{
  number_scratch (chain);
  for (guint i = 0; i < chain->states->len; i++)
    {
      if (g_cancellable_set_error_if_cancelled (chain->cancellable, error))
        return FALSE;
      add_moves_from (chain, g_ptr_array_index (chain->states, i));
      if (chain->states->len > MAX_STATES)
        return refuse (MAX (log_estimate, log10 (1.1 * MAX_STATES)), error);
    }
  return TRUE;
}

/* Poisson arrivals see the stationary law. */
static void
add_losses (Chain *chain, const State *state, double probability, double *blocking)
{
  const GArray *streams = chain->subsystem->streams;
  guint n_classes = chain->problem->n_classes;

  occupy (chain, state, 1);
  for (guint i = 0; i < streams->len; i++)
    for (guint call_class = 0; call_class < n_classes; call_class++)
      {
        guint stream = g_array_index (streams, guint, i);

        if (ll_grooming_can_carry (chain->problem, stream, call_class)
            && route_call (chain, stream, call_class) == LL_NONE)
          blocking[stream * n_classes + call_class] += probability;
      }
  occupy (chain, state, -1);
}

static gboolean
solve_subsystem (Chain *chain, double log_estimate, double *blocking, GError **error)
{
  if (!explore (chain, log_estimate, error))
    return FALSE;

  g_autofree double *law =
      ll_sparse_chain_solve (chain->moves, chain->states->len, chain->cancellable, error);

  if (law == NULL)
    return FALSE;
  for (guint i = 0; i < chain->states->len; i++)
    {
      if (g_cancellable_set_error_if_cancelled (chain->cancellable, error))
        return FALSE;
      add_losses (chain, g_ptr_array_index (chain->states, i), law[i], blocking);
    }
  return TRUE;
}

static gboolean
check_size (const LlGrooming *problem, const LlSubsystem *subsystem, double log_states, GError **error)
{
  if (log_states > log10 (ESTIMATE_MARGIN * MAX_STATES))
    return refuse (log_states, error);

  double moves = subsystem->pools->len + (double) subsystem->streams->len * problem->n_classes;
  double bytes = (double) state_size (subsystem->pools->len) + BYTES_PER_MOVE * moves;

  return ll_check_memory (MIN (pow (10, log_states), MAX_STATES) * bytes, error);
}

/* Sizes every subsystem before any is solved, so that a refusal comes at once. */
static gboolean
estimate_sizes (const LlGrooming *problem, const GArray *subsystems, guint *free_units, double *log_states,
                GCancellable *cancellable, GError **error)
{
  for (guint i = 0; i < subsystems->len; i++)
    {
      const LlSubsystem *subsystem = &g_array_index (subsystems, LlSubsystem, i);

      log_states[i] = ll_subsystem_estimate_log_states (problem, subsystem, free_units);
      if (g_cancellable_set_error_if_cancelled (cancellable, error)
          || !check_size (problem, subsystem, log_states[i], error))
        return FALSE;
    }
  return TRUE;
}

gboolean
ll_grooming_exact_is_cheap (gconstpointer data)
{
  const LlGrooming *problem = data;
  g_autoptr (LlSubsystems) subsystems = ll_subsystems_new (problem);
  g_autofree guint *free_units = g_memdup2 (problem->units, problem->n_lightpaths * sizeof (guint));
  double states = 0;

  for (guint i = 0; i < subsystems->list->len && states <= CHEAP_STATES; i++)
    states += pow (10, ll_subsystem_estimate_log_states (
                           problem, &g_array_index (subsystems->list, LlSubsystem, i), free_units));
  return states <= CHEAP_STATES;
}

/* 1 where a call can never be carried, and 0 elsewhere. */
static double *
list_certain_losses (const LlGrooming *problem)
{
  double *blocking = g_new (double, (gsize) problem->n_streams * problem->n_classes);

  for (guint s = 0; s < problem->n_streams; s++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      blocking[s * problem->n_classes + call_class] = ll_grooming_can_carry (problem, s, call_class) ? 0 : 1;
  return blocking;
}

gboolean
ll_grooming_solve_exact (gconstpointer data, LlContext *context, GError **error)
{
  const LlGrooming *problem = data;
  g_autoptr (LlSubsystems) subsystems = ll_subsystems_new (problem);
  g_autofree guint *free_units = g_memdup2 (problem->units, problem->n_lightpaths * sizeof (guint));
  g_autofree double *log_states = g_new0 (double, subsystems->list->len);
  g_autofree double *blocking = list_certain_losses (problem);

  if (!estimate_sizes (problem, subsystems->list, free_units, log_states, context->cancellable, error))
    return FALSE;
  for (guint i = 0; i < subsystems->list->len; i++)
    {
      const LlSubsystem *subsystem = &g_array_index (subsystems->list, LlSubsystem, i);

      if (subsystem->pools->len == 0)
        continue;

      g_auto (Chain) chain = {
        .problem = problem,
        .subsystem = subsystem,
        .pool_of = subsystems->pool_of,
        .cancellable = context->cancellable,
        .free_units = free_units,
      };

      init_states (&chain);
      if (!solve_subsystem (&chain, log_states[i], blocking, error))
        return FALSE;
    }
  ll_grooming_add_rows (problem, blocking, RESOLUTION, context);
  return TRUE;
}
