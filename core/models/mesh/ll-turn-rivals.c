#include "core/models/mesh/ll-turn-rivals.h"

struct _LlTurnRivals
{
  const LlSegments *segments;
  guint n_links;
  LlGroups ends;     /* by link: 2 x turn + side, for its turns in one sense that keep calls apart */
  double *with_link; /* by link, in Erlangs: what it shares with the link in hand */
  double *apart;     /* by turn */
};

LlTurnRivals *
ll_turn_rivals_new (const LlSegments *segments, const guint *slots, guint n_links)
{
  LlTurnRivals *self = g_new (LlTurnRivals, 1);
  g_autofree guint *links = g_new (guint, 2 * (gsize) segments->n_turns);

  *self = (LlTurnRivals){ segments, n_links, .with_link = g_new0 (double, n_links),
                          .apart = g_new0 (double, segments->n_turns) };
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
  g_free (rivals->apart);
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

static void
list_shared_loads (LlTurnRivals *self, guint link, const double *loads)
{
  for (guint i = self->ends.first[link], other; i < self->ends.first[link + 1]; i++)
    {
      const LlTurn *turn = turn_at (self, i, &other);

      self->with_link[other] = loads != NULL ? loads[turn->segment] : 0.0;
    }
}

/* For a turn from the link in hand. */
static double
find_apart (const LlTurnRivals *self, const LlTurn *turn, const double *loads)
{
  const guint *of_link = self->segments->of_link;
  double first = loads[of_link[turn->from]] - loads[turn->segment];
  double second = loads[of_link[turn->to]] - loads[turn->segment], apart = 0.0;

  if (first <= 0.0 || second <= 0.0)
    return 0.0;
  for (guint i = self->ends.first[turn->to], third; i < self->ends.first[turn->to + 1]; i++)
    {
      double shared = loads[turn_at (self, i, &third)->segment];

      apart += MIN (self->with_link[third] / first, 1.0) * MIN (shared / second, 1.0);
    }
  return MIN (apart, 1.0);
}

const double *
ll_turn_rivals_update (LlTurnRivals *rivals, const double *loads, GCancellable *cancellable)
{
  for (guint link = 0; link < rivals->n_links && !g_cancellable_is_cancelled (cancellable); link++)
    {
      list_shared_loads (rivals, link, loads);
      for (guint i = rivals->ends.first[link], other; i < rivals->ends.first[link + 1]; i++)
        {
          const LlTurn *turn = turn_at (rivals, i, &other);
          double *apart = &rivals->apart[turn - rivals->segments->turns];

          if (turn->from != link)
            continue;
          *apart = find_apart (rivals, turn, loads);
          if (turn->mirror != LL_NONE)
            rivals->apart[turn->mirror] = *apart;
        }
      list_shared_loads (rivals, link, NULL);
    }
  return rivals->apart;
}
