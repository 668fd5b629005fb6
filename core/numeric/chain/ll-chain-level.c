/* Multilevel aggregation. Gauss-Seidel sweeps balance each state with its neighbours; a smaller chain, whose
 * states are groups joined by strong flows, then shares the probability out between the groups. However weak
 * a link is, some level sees it as strong, and that is what solves a stiff chain. Nothing is subtracted. */
#include "core/numeric/chain/ll-chain-level.h"

/* A flow into a state is strong if it is at least this share of the largest. */
#define STRONG_SHARE 0.5

/* A level is visited twice if it has this many times fewer moves than the last one that was. Above 2, so that
 * a cycle's cost stays proportional to the finest level's. */
#define REVISIT_SHRINKAGE 2.8

LlChainLevel *
ll_chain_level_new (guint n_states, guint n_moves)
{
  LlChainLevel *level = g_new0 (LlChainLevel, 1);

  level->n_states = n_states;
  level->n_moves = n_moves;
  level->first_move = g_new0 (guint, n_states + 1);
  level->source = g_new (guint, n_moves);
  level->rate = g_new (LlWide, n_moves);
  level->exit_rate = g_new (LlWide, n_states);
  level->weight = g_new (LlWide, n_states);
  return level;
}

static void
drop_coarser (LlChainLevel *level)
{
  g_clear_pointer (&level->coarser, ll_chain_level_free);
  g_clear_pointer (&level->group, g_free);
  g_clear_pointer (&level->coarse_move, g_free);
}

void
ll_chain_level_free (LlChainLevel *level)
{
  drop_coarser (level);
  g_free (level->first_move);
  g_free (level->source);
  g_free (level->rate);
  g_free (level->exit_rate);
  g_free (level->weight);
  g_free (level);
}

void
ll_chain_level_sum_exits (LlChainLevel *level)
{
  for (guint state = 0; state < level->n_states; state++)
    level->exit_rate[state] = LL_WIDE_ZERO;
  for (guint move = 0; move < level->n_moves; move++)
    {
      LlWide *sum = &level->exit_rate[level->source[move]];

      *sum = ll_wide_add (*sum, level->rate[move]);
    }
}

static inline LlWide
flow_of (const LlChainLevel *level, guint move)
{
  return ll_wide_multiply (level->weight[level->source[move]], level->rate[move]);
}

static inline void
balance_state (LlChainLevel *level, guint state)
{
  LlWide inflow = flow_of (level, level->first_move[state]);

  for (guint move = level->first_move[state] + 1; move < level->first_move[state + 1]; move++)
    inflow = ll_wide_add (inflow, flow_of (level, move));
  level->weight[state] = ll_wide_divide (inflow, level->exit_rate[state]);
}

static void
sweep_up (LlChainLevel *level)
{
  for (guint state = 0; state < level->n_states; state++)
    balance_state (level, state);
}

static void
sweep_down (LlChainLevel *level)
{
  for (guint state = level->n_states; state-- > 0;)
    balance_state (level, state);
}

/* The coarser level's rates are the flows between groups, so its weights are the factors by which the groups'
 * weights are wrong. */
static void
pass_flows_down (LlChainLevel *level)
{
  LlChainLevel *coarser = level->coarser;

  for (guint move = 0; move < coarser->n_moves; move++)
    coarser->rate[move] = LL_WIDE_ZERO;
  for (guint move = 0; move < level->n_moves; move++)
    if (level->coarse_move[move] != LL_CHAIN_NONE)
      {
        LlWide *sum = &coarser->rate[level->coarse_move[move]];

        *sum = ll_wide_add (*sum, flow_of (level, move));
      }
  ll_chain_level_sum_exits (coarser);
  for (guint group = 0; group < coarser->n_states; group++)
    coarser->weight[group] = LL_WIDE_ONE;
}

void
ll_chain_level_cycle (LlChainLevel *level, GCancellable *cancellable)
{
  if (g_cancellable_is_cancelled (cancellable))
    return;
  if (level->coarser == NULL)
    {
      ll_chain_level_eliminate (level, cancellable);
      return;
    }

  sweep_up (level);
  pass_flows_down (level);
  for (guint visit = 0; visit < level->coarse_visits; visit++)
    ll_chain_level_cycle (level->coarser, cancellable);
  if (g_cancellable_is_cancelled (cancellable))
    return;
  for (guint state = 0; state < level->n_states; state++)
    level->weight[state] =
        ll_wide_multiply (level->weight[state], level->coarser->weight[level->group[state]]);
  sweep_down (level);
}

/* A state that feeds @state strongly: one with no group yet if possible, else one that founded its group.
 * Joining a state that itself only joined would let groups grow into long chains. */
static guint
find_partner (const LlChainLevel *level, guint state, const guint8 *is_founder)
{
  guint first = level->first_move[state], end = level->first_move[state + 1];
  guint partner[2] = { LL_CHAIN_NONE, LL_CHAIN_NONE };
  LlWide largest = LL_WIDE_ZERO;

  for (guint move = first; move < end; move++)
    if (ll_wide_less (largest, flow_of (level, move)))
      largest = flow_of (level, move);

  LlWide threshold = ll_wide_multiply (largest, ll_wide (STRONG_SHARE));
  LlWide best[2] = { threshold, threshold };

  for (guint move = first; move < end; move++)
    {
      guint source = level->source[move];
      gboolean taken = level->group[source] != LL_CHAIN_NONE;

      if ((!taken || is_founder[source]) && ll_wide_less (best[taken], flow_of (level, move)))
        {
          best[taken] = flow_of (level, move);
          partner[taken] = source;
        }
    }
  return partner[0] != LL_CHAIN_NONE ? partner[0] : partner[1];
}

/* Returns the number of groups. They are numbered in the states' order, which keeps the band narrow. */
static guint
form_groups (LlChainLevel *level)
{
  g_autofree guint8 *is_founder = g_new0 (guint8, level->n_states);
  guint n_groups = 0;

  level->group = g_new (guint, level->n_states);
  for (guint state = 0; state < level->n_states; state++)
    level->group[state] = LL_CHAIN_NONE;
  for (guint state = 0; state < level->n_states; state++)
    {
      if (level->group[state] != LL_CHAIN_NONE)
        continue;

      guint partner = find_partner (level, state, is_founder);
      guint founder = partner != LL_CHAIN_NONE ? partner : state;

      if (level->group[founder] == LL_CHAIN_NONE)
        {
          level->group[founder] = n_groups++;
          is_founder[founder] = is_founder[state] = TRUE;
        }
      level->group[state] = level->group[founder];
    }
  return n_groups;
}

/* Makes the coarser level, with one move for each pair of groups that some move joins. */
static void
link_groups (LlChainLevel *level, guint n_groups)
{
  LlChainLevel *coarser = level->coarser = ll_chain_level_new (n_groups, level->n_moves);
  g_autofree guint *first_member = g_new (guint, n_groups);
  g_autofree guint *next_member = g_new (guint, level->n_states);
  g_autofree guint *latest_move = g_new (guint, n_groups); /* out of each group */
  guint n_moves = 0;

  for (guint group = 0; group < n_groups; group++)
    first_member[group] = latest_move[group] = LL_CHAIN_NONE;
  for (guint state = level->n_states; state-- > 0;)
    {
      next_member[state] = first_member[level->group[state]];
      first_member[level->group[state]] = state;
    }

  level->coarse_move = g_new0 (guint, level->n_moves);
  for (guint group = 0; group < n_groups; group++)
    {
      for (guint state = first_member[group]; state != LL_CHAIN_NONE; state = next_member[state])
        for (guint move = level->first_move[state]; move < level->first_move[state + 1]; move++)
          {
            guint from = level->group[level->source[move]];

            if (from != group
                && (latest_move[from] == LL_CHAIN_NONE || latest_move[from] < coarser->first_move[group]))
              {
                coarser->source[n_moves] = from;
                latest_move[from] = n_moves++;
              }
            level->coarse_move[move] = from != group ? latest_move[from] : LL_CHAIN_NONE;
          }
      coarser->first_move[group + 1] = n_moves;
    }
  coarser->n_moves = n_moves;
  coarser->source = g_renew (guint, coarser->source, MAX (n_moves, 1));
  coarser->rate = g_renew (LlWide, coarser->rate, MAX (n_moves, 1));
}

void
ll_chain_level_coarsen (LlChainLevel *level, GCancellable *cancellable)
{
  double affordable = level->n_moves; /* multiplications for each elimination */
  double revisited_moves = level->n_moves;

  drop_coarser (level);
  for (; !g_cancellable_is_cancelled (cancellable); level = level->coarser)
    {
      link_groups (level, form_groups (level));
      pass_flows_down (level);
      level->coarse_visits = 1;
      if (ll_chain_level_elimination_cost (level->coarser) <= affordable)
        return;
      if (level->coarser->n_moves * REVISIT_SHRINKAGE <= revisited_moves)
        {
          level->coarse_visits = 2;
          revisited_moves = level->coarser->n_moves;
          affordable /= 2;
        }
    }
}
