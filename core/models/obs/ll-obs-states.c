#include "core/models/obs/ll-obs-states.h"

#include "core/numeric/ll-wide.h"

/* Takes ways[n], the ways to fill some wavelengths with at most n converters, to the same with @wavelength
 * too. That is free, or carries its own home, or spends a converter on another home of its window. */
static void
count_one_more (const LlObsSwitch *node, guint wavelength, LlWide *ways)
{
  LlWide others = ll_wide (ll_obs_window_size (node, wavelength) - 1);

  for (guint spare = node->converters + 1; spare-- > 0;)
    {
      ways[spare] = ll_wide_add (ways[spare], ways[spare]);
      if (spare > 0)
        ways[spare] = ll_wide_add_product (ways[spare], ways[spare - 1], others);
    }
}

static LlWide *
count_none (const LlObsSwitch *node)
{
  LlWide *ways = g_new0 (LlWide, node->converters + 1);

  for (guint spare = 0; spare <= node->converters; spare++)
    ways[spare] = LL_WIDE_ONE;
  return ways;
}

double
ll_obs_states_log_bound (const LlObsSwitch *node)
{
  g_autofree LlWide *ways = count_none (node);

  for (guint wavelength = 0; wavelength < node->wavelengths; wavelength++)
    count_one_more (node, wavelength, ways);
  return ll_wide_log (ways[node->converters]) / G_LN10;
}

LlObsStates *
ll_obs_states_new (const LlObsSwitch *node)
{
  g_return_val_if_fail (node->wavelengths <= LL_OBS_STATE_WAVELENGTHS, NULL);

  LlObsStates *states = g_new0 (LlObsStates, 1);
  g_autofree LlWide *ways = count_none (node);
  LlObsState empty;

  for (guint filled = 0; filled <= node->wavelengths; filled++)
    {
      if (filled > 0)
        count_one_more (node, filled - 1, ways);
      for (guint spare = 0; spare <= node->converters; spare++)
        states->completions[filled][spare] = (guint) ll_wide_to_double (ways[spare]);
    }
  states->node = node;
  states->list = g_array_new (FALSE, FALSE, sizeof (LlObsState));
  states->numbers = g_new0 (guint, states->completions[node->wavelengths][node->converters]);

  memset (&empty, LL_OBS_FREE, sizeof empty);
  ll_obs_states_number (states, &empty);
  return states;
}

void
ll_obs_states_free (LlObsStates *states)
{
  g_array_unref (states->list);
  g_free (states->numbers);
  g_free (states);
}

/* The state's place among all the ways to fill the fibre, sorted from the top wavelength down: a hash with no
 * collisions and no gaps. */
static guint
rank_state (const LlObsStates *states, const LlObsState *state)
{
  guint rank = 0, spare = states->node->converters;

  for (guint wavelength = states->node->wavelengths; wavelength-- > 0;)
    {
      const guint *below = states->completions[wavelength];
      guint home = (guint) state->home[wavelength];

      if (state->home[wavelength] == LL_OBS_FREE)
        continue;
      if (home == wavelength)
        rank += below[spare];
      else
        {
          guint earlier_homes = home - ll_obs_window_first (states->node, wavelength) - (home > wavelength);

          rank += 2 * below[spare] + earlier_homes * below[spare - 1];
          spare--;
        }
    }
  return rank;
}

guint
ll_obs_states_number (LlObsStates *states, const LlObsState *state)
{
  guint rank = rank_state (states, state);

  if (states->numbers[rank] == 0)
    {
      guint last = states->node->wavelengths - 1;
      LlObsState image = *state;

      for (guint wavelength = 0; wavelength <= last; wavelength++)
        image.home[last - wavelength] =
            (gint8) (state->home[wavelength] == LL_OBS_FREE ? LL_OBS_FREE
                                                            : (int) last - state->home[wavelength]);

      guint image_rank = rank_state (states, &image);

      g_array_append_val (states->list, *state);
      states->numbers[rank] = states->numbers[image_rank] = states->list->len;
      states->n_unfolded += rank == image_rank ? 1 : 2;
    }
  return states->numbers[rank] - 1;
}
