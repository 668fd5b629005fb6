/* The switch's Markov chain, over the states that can be reached from the empty fibre. The unit of time is
 * the mean burst length. */
#include "core/base/ll-number.h"
#include "core/models/obs/ll-obs-states.h"
#include "core/numeric/ll-sparse-chain.h"

#define MAX_STATES 600000

/* The bound on the states is loose with few input fibres, but not by this much: above it, no search is made.
 */
#define MAX_BOUND 1e7

#define CHEAP_BOUND 3e4    /* states: a few tenths of a second */
#define POLL_INTERVAL 4096 /* states */

typedef struct
{
  guint idle_sources[LL_OBS_STATE_WAVELENGTHS];
  gboolean converter_free;
} Usage;

static Usage
find_usage (const LlObsSwitch *node, const LlObsState *state)
{
  Usage usage = { 0 };
  guint converted = 0;

  for (guint home = 0; home < node->wavelengths; home++)
    usage.idle_sources[home] = node->fibres;
  for (guint wavelength = 0; wavelength < node->wavelengths; wavelength++)
    if (state->home[wavelength] != LL_OBS_FREE)
      {
        usage.idle_sources[state->home[wavelength]]--;
        converted += state->home[wavelength] != (int) wavelength;
      }
  usage.converter_free = converted < node->converters;
  return usage;
}

/* Writes the equally likely wavelengths for a new burst of @home, and returns how many: 0 if it is lost. */
static guint
find_targets (const LlObsSwitch *node, const LlObsState *state, const Usage *usage, guint home,
              guint targets[2])
{
  guint reach = usage->converter_free ? node->range : 0;
  guint count = 0;

  for (guint distance = 0; distance <= reach && count == 0; distance++)
    {
      if (distance <= home && state->home[home - distance] == LL_OBS_FREE)
        targets[count++] = home - distance;
      if (distance > 0 && home + distance < node->wavelengths && state->home[home + distance] == LL_OBS_FREE)
        targets[count++] = home + distance;
    }
  return count;
}

static void
add_move (LlSparseChain *chain, LlObsStates *states, guint from, guint wavelength, int home, double rate)
{
  LlObsState next = g_array_index (states->list, LlObsState, from);

  next.home[wavelength] = (gint8) home;
  ll_sparse_chain_add (chain, from, ll_obs_states_number (states, &next), rate);
}

static void
add_moves (const LlObsSwitch *node, LlSparseChain *chain, LlObsStates *states, guint from)
{
  LlObsState state = g_array_index (states->list, LlObsState, from);
  Usage usage = find_usage (node, &state);

  for (guint wavelength = 0; wavelength < node->wavelengths; wavelength++)
    if (state.home[wavelength] != LL_OBS_FREE)
      add_move (chain, states, from, wavelength, LL_OBS_FREE, 1);
  for (guint home = 0; home < node->wavelengths; home++)
    {
      guint targets[2];
      guint n_targets = usage.idle_sources[home] > 0 ? find_targets (node, &state, &usage, home, targets) : 0;

      for (guint i = 0; i < n_targets; i++)
        add_move (chain, states, from, targets[i], (int) home,
                  usage.idle_sources[home] * node->intensity / n_targets);
    }
}

static void
find_blocking (const LlObsSwitch *node, const LlObsStates *states, const double *law, double *blocking)
{
  double offered[LL_OBS_STATE_WAVELENGTHS] = { 0 }, lost[LL_OBS_STATE_WAVELENGTHS] = { 0 };

  for (guint number = 0; number < states->list->len; number++)
    {
      const LlObsState *state = &g_array_index (states->list, LlObsState, number);
      Usage usage = find_usage (node, state);
      guint targets[2];

      for (guint home = 0; home < node->wavelengths; home++)
        {
          offered[home] += law[number] * usage.idle_sources[home];
          if (find_targets (node, state, &usage, home, targets) == 0)
            lost[home] += law[number] * usage.idle_sources[home];
        }
    }

  /* Half of each probability belongs to the state's mirror image. */
  for (guint home = 0, twin = node->wavelengths - 1; home < node->wavelengths; home++, twin--)
    blocking[home] = (lost[home] + lost[twin]) / (offered[home] + offered[twin]);
}

typedef enum
{
  SOLVED,
  TOO_LARGE,
  FAILED,
} Outcome;

static Outcome
solve_chain (const LlObsSwitch *node, double *blocking, GCancellable *cancellable, GError **error)
{
  if (ll_obs_states_log_bound (node) > log10 (MAX_BOUND))
    return TOO_LARGE;

  g_autoptr (LlObsStates) states = ll_obs_states_new (node);
  g_autoptr (LlSparseChain) chain = ll_sparse_chain_new ();

  for (guint number = 0; number < states->list->len; number++)
    {
      if (number % POLL_INTERVAL == 0 && g_cancellable_set_error_if_cancelled (cancellable, error))
        return FAILED;
      add_moves (node, chain, states, number);
      if (states->n_unfolded > MAX_STATES)
        return TOO_LARGE;
    }

  g_autofree double *law = ll_sparse_chain_solve (chain, states->list->len, cancellable, error);

  if (law == NULL)
    return FAILED;
  find_blocking (node, states, law, blocking);
  return SOLVED;
}

/* The wavelengths in each group, if the fibre is no more than separate Engset systems; else 0. */
static guint
engset_group_size (const LlObsSwitch *node)
{
  if (node->range == 0 || node->converters == 0 || node->fibres == 1)
    return 1;
  if (node->range == node->wavelengths - 1 && node->converters == node->wavelengths)
    return node->wavelengths;
  return 0;
}

static void
solve_groups (const LlObsSwitch *node, guint group_size, double *blocking, LlNotices *notices)
{
  double value = ll_obs_engset (group_size, group_size * node->fibres, node->intensity);

  ll_notices_add (
      notices, NULL,
      _ ("The Markov chain is too large, but for this switch Engset's formula is exact, and is used."));
  if (value < G_MINDOUBLE && node->fibres > 1)
    {
      value = 0;
      ll_notices_add (notices, NULL, _ ("The exact blocking is below 1e-307 here, and is shown as 0."));
    }
  for (guint home = 0; home < node->wavelengths; home++)
    blocking[home] = value;
}

static gboolean
refuse (const LlObsSwitch *node, GError **error)
{
  double log_bound = ll_obs_states_log_bound (node), power = floor (log_bound);
  g_autofree char *size =
      power < 9 ? g_strdup_printf ("%u", (guint) round (pow (10, log_bound)))
                : g_strdup_printf ("%se%d", ll_number (ceil (pow (10, log_bound - power + 1)) / 10).text,
                                   (int) power);

  return ll_fail (error, LL_ERROR_TOO_LARGE,
                  _ ("The exact chain has up to %s states, and the limit is %u. Use the simulation, or fewer "
                     "wavelengths or converters, or a shorter range."),
                  size, MAX_STATES);
}

gboolean
ll_obs_exact_is_cheap (gconstpointer problem)
{
  return ll_obs_states_log_bound (problem) <= log10 (CHEAP_BOUND) || engset_group_size (problem) > 0;
}

gboolean
ll_obs_solve_exact (gconstpointer problem, LlContext *context, GError **error)
{
  const LlObsSwitch *node = problem;
  double blocking[LL_OBS_MAX_WAVELENGTHS];
  gboolean use_engset = engset_group_size (node) > 0 && ll_obs_states_log_bound (node) > log10 (CHEAP_BOUND);
  Outcome outcome = use_engset ? TOO_LARGE : solve_chain (node, blocking, context->cancellable, error);

  if (outcome == FAILED)
    return FALSE;
  if (outcome == TOO_LARGE)
    {
      if (engset_group_size (node) == 0)
        return refuse (node, error);
      solve_groups (node, engset_group_size (node), blocking, context->notices);
    }
  ll_obs_add_rows (node, context, blocking);
  return TRUE;
}
