#include "core/mesh/chain/ll-turn-rivals.h"

/* How many times its value in an even arrangement the pull is. Fitted, with ll-route-correction.c's constant.
 */
#define PULL_GAIN 3.0

struct _LlTurnRivals
{
  const LlSegments *segments;
  guint n_links, wavelengths;
  LlGroups ends;     /* by link: 2 x turn + side, for its turns in one sense that keep calls apart */
  double *with_link; /* by link, in Erlangs: what it shares with the link in hand */
  double *pulls;     /* by link, in Erlangs: the sum of those, each times its link's likeness to this one */
  LlRivalry *by_turn;
};

LlTurnRivals *
ll_turn_rivals_new (const LlSegments *segments, const guint *slots, guint n_links, guint wavelengths)
{
  LlTurnRivals *self = g_new (LlTurnRivals, 1);
  g_autofree guint *links = g_new (guint, 2 * (gsize) segments->n_turns);

  *self = (LlTurnRivals){ segments,
                          n_links,
                          wavelengths,
                          .with_link = g_new0 (double, n_links),
                          .pulls = g_new0 (double, n_links),
                          .by_turn = g_new0 (LlRivalry, segments->n_turns) };
  for (gsize index = 0; index < segments->n_turns; index++)
    {
      const LlTurn *turn = &segments->turns[index];
      gboolean counts = turn->mirror > index && !ll_segments_converts (segments, turn->segment)
                        && slots[turn->from] == 1 && slots[turn->to] == 1;

      links[2 * index] = counts ? turn->from : LL_NONE;
      links[2 * index + 1] = counts ? turn->to : LL_NONE;
    }
  ll_groups_init (&self->ends, n_links, links, 2 * segments->n_turns);
  return self;
}

void
ll_turn_rivals_free (LlTurnRivals *rivals)
{
  if (rivals == NULL)
    return;
  ll_groups_clear (&rivals->ends);
  g_free (rivals->with_link);
  g_free (rivals->pulls);
  g_free (rivals->by_turn);
  g_free (rivals);
}

/* The turn of the @position in `ends`, and its link at the other end. */
static const LlTurn *
turn_at (const LlTurnRivals *self, guint position, guint *other)
{
  guint end = self->ends.members[position];
  const LlTurn *turn = &self->segments->turns[end / 2];

  *other = end % 2 == 0 ? turn->to : turn->from;
  return turn;
}

/* By how much more than chance a wavelength is idle on both of two links that share @load Erlangs. */
static double
find_likeness (const LlTurnRivals *self, double load)
{
  return load / MAX (self->wavelengths - load, load);
}

/* Takes @link in hand, or with no @loads puts it down. */
static void
list_shared_loads (LlTurnRivals *self, guint link, const double *loads)
{
  for (guint i = self->ends.first[link], other; i < self->ends.first[link + 1]; i++)
    {
      const LlTurn *turn = turn_at (self, i, &other);

      self->with_link[other] = loads != NULL ? loads[turn->segment] : 0.0;
      for (guint j = self->ends.first[other], beyond; j < self->ends.first[other + 1]; j++)
        {
          guint segment = turn_at (self, j, &beyond)->segment;

          if (loads == NULL)
            self->pulls[beyond] = 0.0;
          else if (beyond != link)
            self->pulls[beyond] += self->with_link[other] * find_likeness (self, loads[segment]);
        }
    }
}

/* For a turn from the link in hand. */
static LlRivalry
find_rivalry (const LlTurnRivals *self, const LlTurn *turn, const double *loads)
{
  const guint *of_link = self->segments->of_link;
  double first = loads[of_link[turn->from]] - loads[turn->segment];
  double second = loads[of_link[turn->to]] - loads[turn->segment], meet = 0.0, pull = 0.0;

  if (first <= 0.0 || second <= 0.0)
    return (LlRivalry){ 0 };
  for (guint i = self->ends.first[turn->to], third; i < self->ends.first[turn->to + 1]; i++)
    {
      double shared = loads[turn_at (self, i, &third)->segment], share = MIN (shared / second, 1.0);
      double pulled = self->pulls[third] - loads[turn->segment] * find_likeness (self, shared);

      meet += MIN (self->with_link[third] / first, 1.0) * share;
      pull += CLAMP (pulled / first, 0.0, 1.0) * share;
    }
  return (LlRivalry){ MIN (meet, 1.0), CLAMP (meet - PULL_GAIN * pull, 0.0, 1.0) };
}

const LlRivalry *
ll_turn_rivals_update (LlTurnRivals *rivals, const double *loads, GCancellable *cancellable)
{
  for (guint link = 0; link < rivals->n_links && !g_cancellable_is_cancelled (cancellable); link++)
    {
      list_shared_loads (rivals, link, loads);
      for (guint i = rivals->ends.first[link], other; i < rivals->ends.first[link + 1]; i++)
        {
          const LlTurn *turn = turn_at (rivals, i, &other);
          LlRivalry *rivalry = &rivals->by_turn[turn - rivals->segments->turns];

          if (turn->from != link)
            continue;
          *rivalry = find_rivalry (rivals, turn, loads);
          if (turn->mirror != LL_NONE)
            rivals->by_turn[turn->mirror] = *rivalry;
        }
      list_shared_loads (rivals, link, NULL);
    }
  return rivals->by_turn;
}
