#include "core/numeric/ll-sparse-chain.h"

#include "core/base/ll-error.h"
#include "core/numeric/chain/ll-chain-level.h"
#include "core/numeric/ll-fixed-point.h"

/* Elimination is used if it takes no more multiplications than iteration would: about this many a move. */
#define ELIMINATION_BUDGET 300.0

/* A cycle may change no probability by more than this share. A chain that gets there within the rounds
 * allowed contracts fast enough to be left well within 1e-9. */
#define TOLERANCE 2e-12
#define MAX_ROUNDS 1500

/* Groups made from wrong flows can hide a weak link, and so look settled. The answer stands only if cycles
 * with groups made from it move it by less than this share in all. */
#define CONFIRMATION 1e-10

/* Of the logarithm of a weight in one spell. Beyond it, rounding would hide a change as large as TOLERANCE.
 */
#define MAX_CHANGE 1e4

/* The groups suit the flows that they were made from, so they are made anew, at first often. */
#define FIRST_SPELL 2
#define LONGEST_SPELL 40

#define MAX_MOVES (G_MAXUINT / 4)
#define BYTES_PER_MOVE 200.0 /* over all levels */

/* Long loops look at the cancellable when these bits of their counter are 0. */
#define POLL_MASK 0xffff

typedef struct
{
  guint from, to;
  double rate;
} Move;

struct _LlSparseChain
{
  GArray *moves;
};

LlSparseChain *
ll_sparse_chain_new (void)
{
  LlSparseChain *chain = g_new0 (LlSparseChain, 1);

  chain->moves = g_array_new (FALSE, FALSE, sizeof (Move));
  return chain;
}

void
ll_sparse_chain_free (LlSparseChain *chain)
{
  if (chain == NULL)
    return;
  g_array_unref (chain->moves);
  g_free (chain);
}

void
ll_sparse_chain_add (LlSparseChain *chain, guint from, guint to, double rate)
{
  Move move = { from, to, rate };

  if (from != to && rate != 0)
    g_array_append_val (chain->moves, move);
}

static gboolean
check_moves (const GArray *moves, guint n_states, GError **error)
{
  for (guint i = 0; i < moves->len; i++)
    {
      const Move *move = &g_array_index (moves, Move, i);

      g_return_val_if_fail (move->from < n_states && move->to < n_states, FALSE);
      if (!isfinite (move->rate) || move->rate < 0)
        return ll_bad_input (error, _ ("The Markov chain has a rate that is negative or too large to hold."));
    }
  return ll_check_memory (moves->len < MAX_MOVES ? moves->len * BYTES_PER_MOVE : G_MAXDOUBLE, error);
}

typedef enum
{
  FORWARDS = 1,
  BACKWARDS = 2,
} Directions;

/* Numbers the states breadth first from state 0. NULL if it does not reach them all, or is cancelled. */
static guint *
number_states (const GArray *moves, guint n_states, Directions directions, GCancellable *cancellable)
{
  g_autofree guint *first = g_new0 (guint, n_states + 2);
  g_autofree guint *neighbours = g_new (guint, 2 * (gsize) moves->len + 1);
  g_autofree guint *queue = g_new0 (guint, n_states);
  g_autofree guint *number = g_new0 (guint, n_states);
  const Move *list = (const Move *) moves->data;
  guint n_reached = 1;

  for (guint i = 0; i < moves->len; i++)
    {
      first[list[i].from + 2] += (directions & FORWARDS) != 0;
      first[list[i].to + 2] += (directions & BACKWARDS) != 0;
    }
  for (guint state = 0; state < n_states; state++)
    first[state + 2] += first[state + 1];
  for (guint i = 0; i < moves->len; i++)
    {
      if (directions & FORWARDS)
        neighbours[first[list[i].from + 1]++] = list[i].to;
      if (directions & BACKWARDS)
        neighbours[first[list[i].to + 1]++] = list[i].from;
    }

  for (guint head = 0; head < n_reached; head++)
    {
      if ((head & POLL_MASK) == 0 && g_cancellable_is_cancelled (cancellable))
        return NULL;
      for (guint i = first[queue[head]]; i < first[queue[head] + 1]; i++)
        if (neighbours[i] != 0 && number[neighbours[i]] == 0)
          {
            number[neighbours[i]] = n_reached;
            queue[n_reached++] = neighbours[i];
          }
    }
  return n_reached == n_states ? g_steal_pointer (&number) : NULL;
}

/* New numbers that are close for neighbours. NULL unless every state leads to every other. */
static guint *
order_states (const GArray *moves, guint n_states, GCancellable *cancellable, GError **error)
{
  g_autofree guint *reached = number_states (moves, n_states, FORWARDS, cancellable);
  g_autofree guint *reaching = reached ? number_states (moves, n_states, BACKWARDS, cancellable) : NULL;
  guint *number = reaching ? number_states (moves, n_states, FORWARDS | BACKWARDS, cancellable) : NULL;

  if (number == NULL && !g_cancellable_set_error_if_cancelled (cancellable, error))
    ll_bad_input (error, _ ("The Markov chain has states that cannot be reached from one another."));
  return number;
}

static LlChainLevel *
build_level (const GArray *moves, guint n_states, const guint *number)
{
  LlChainLevel *level = ll_chain_level_new (n_states, moves->len);
  const Move *list = (const Move *) moves->data;

  for (guint i = 0; i < moves->len; i++)
    level->first_move[number[list[i].to]]++;
  for (guint state = 0; state < n_states; state++)
    level->first_move[state + 1] += level->first_move[state];
  for (guint i = moves->len; i-- > 0;)
    {
      guint place = --level->first_move[number[list[i].to]];

      level->source[place] = number[list[i].from];
      level->rate[place] = ll_wide (list[i].rate);
    }
  ll_chain_level_sum_exits (level);
  return level;
}

/* Balances each state's flows to and from the states before it, which is exact for a reversible chain. */
static void
guess_weights (LlChainLevel *level)
{
  g_autofree LlWide *rate_down = g_new0 (LlWide, level->n_states);

  for (guint state = 0; state < level->n_states; state++)
    rate_down[state] = LL_WIDE_ZERO;
  level->weight[0] = LL_WIDE_ONE;
  for (guint state = 0; state < level->n_states; state++)
    {
      LlWide inflow = LL_WIDE_ZERO;

      for (guint move = level->first_move[state]; move < level->first_move[state + 1]; move++)
        {
          guint source = level->source[move];

          if (source < state)
            inflow = ll_wide_add_product (inflow, level->weight[source], level->rate[move]);
          else
            rate_down[source] = ll_wide_add (rate_down[source], level->rate[move]);
        }
      if (inflow.mantissa > 0 && rate_down[state].mantissa > 0)
        level->weight[state] = ll_wide_divide (inflow, rate_down[state]);
      else if (state > 0)
        level->weight[state] = level->weight[state - 1];
    }
}

static void
normalise (LlChainLevel *level)
{
  LlWide total = LL_WIDE_ZERO;

  for (guint state = 0; state < level->n_states; state++)
    total = ll_wide_add (total, level->weight[state]);
  for (guint state = 0; state < level->n_states; state++)
    level->weight[state] = ll_wide_divide (level->weight[state], total);
}

/* Some cycles with the same groups. The unknowns are the logarithms of the weights over those at the start,
 * so that acceleration keeps every weight positive and cares as much for the least as for the greatest. */
typedef struct
{
  LlChainLevel *level;
  const LlWide *start;
  GCancellable *cancellable;
} Spell;

static void
spell_step (const double *unknowns, double *next, double *watched, gpointer data)
{
  const Spell *spell = data;
  LlChainLevel *level = spell->level;

  for (guint state = 0; state < level->n_states; state++)
    level->weight[state] = ll_wide_multiply (spell->start[state], ll_wide_exp (unknowns[state]));
  ll_chain_level_cycle (level, spell->cancellable);
  normalise (level);
  for (guint state = 0; state < level->n_states; state++)
    next[state] = ll_wide_log (ll_wide_divide (level->weight[state], spell->start[state]));
}

/* Whether the weights were already the answer. Takes at most @rounds cycles, and sets it to those taken. */
static gboolean
run_spell (LlChainLevel *level, guint *rounds, GCancellable *cancellable)
{
  g_autofree LlWide *start = g_memdup2 (level->weight, level->n_states * sizeof (LlWide));
  g_autofree double *unknowns = g_new0 (double, level->n_states);
  Spell spell = { level, start, cancellable };
  LlFixedPoint problem = {
    .n_unknowns = level->n_states,
    .unknowns = unknowns,
    .lower = -MAX_CHANGE,
    .upper = MAX_CHANGE,
    .step = spell_step,
    .data = &spell,
    .absolute = TOLERANCE,
    .max_rounds = *rounds,
  };
  gboolean confirmed = ll_fixed_point_solve (&problem, cancellable, NULL);

  for (guint state = 0; state < level->n_states && confirmed; state++)
    confirmed = fabs (unknowns[state]) <= CONFIRMATION;
  *rounds = problem.rounds;
  return confirmed;
}

static gboolean
iterate (LlChainLevel *level, GCancellable *cancellable)
{
  guint spell = FIRST_SPELL;

  guess_weights (level);
  normalise (level);
  for (guint total = 0; total < MAX_ROUNDS && !g_cancellable_is_cancelled (cancellable);)
    {
      guint rounds = spell;

      ll_chain_level_coarsen (level, cancellable);
      if (run_spell (level, &rounds, cancellable))
        return TRUE;
      total += rounds;
      spell = MIN (2 * spell, LONGEST_SPELL);
    }
  return FALSE;
}

double *
ll_sparse_chain_solve (LlSparseChain *chain, guint n_states, GCancellable *cancellable, GError **error)
{
  g_autoptr (LlChainLevel) level = NULL;
  g_autofree guint *number = NULL;
  gboolean settled = TRUE;

  g_return_val_if_fail (n_states > 0, NULL);

  if (!check_moves (chain->moves, n_states, error))
    return NULL;
  number = order_states (chain->moves, n_states, cancellable, error);
  if (number == NULL)
    return NULL;

  level = build_level (chain->moves, n_states, number);
  if (ll_chain_level_elimination_cost (level) <= ELIMINATION_BUDGET * level->n_moves)
    ll_chain_level_eliminate (level, cancellable);
  else
    settled = iterate (level, cancellable);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  if (!settled)
    {
      ll_fail (error, LL_ERROR_NO_CONVERGENCE,
               _ ("The Markov chain did not settle (states: %u). Use the simulation instead."), n_states);
      return NULL;
    }

  double *probabilities = g_new (double, n_states);

  normalise (level);
  for (guint state = 0; state < n_states; state++)
    probabilities[state] = ll_wide_to_double (level->weight[number[state]]);
  return probabilities;
}
