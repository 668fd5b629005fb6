#include "core/plan/forecast/ll-kit-search.h"

#include "core/base/ll-limits.h"

#define STEPS 6e6       /* of the sketches, for one search: some tenths of a second */
#define PART_SHARE 0.25 /* of those, to choose among what is bought anyway */
#define VITAL 5         /* times the target */
#define RECHECK 8       /* one time in this many, a fibre that was vital is tried again */
#define LEAST_ROUNDS 4
#define ROUNDS_FOR_A_LINK 25 /* at most */
#define MOST_SHAKEN 3        /* links in one round */
#define WORSE 1.02           /* a kit that costs this much more than the best is still worth going on from */

typedef struct
{
  LlKitSearch *search;
  double ease;
  double *blame;  /* by link */
  guint8 *shaken; /* by link: this round has changed it, and should not simply change it back */
  guint *vital; /* by link: the fibres, if any, of which one fewer was far from the target when last tried */
  double guess; /* the last */
} Walk;

gboolean
ll_kit_search_has_refuted (const LlKitSearch *search, const LlKit *kit)
{
  for (guint i = 0; i < search->refuted->len; i++)
    if (ll_kit_covers (search->refuted->pdata[i], kit))
      return TRUE;
  return FALSE;
}

static void
move_to_front (GPtrArray *sketches, guint index)
{
  g_ptr_array_insert (sketches, 0, g_ptr_array_steal_index (sketches, index));
}

/* If not, the first sketch has the guess that tells why. */
static gboolean
holds (Walk *walk, const LlKit *kit)
{
  LlKitSearch *search = walk->search;

  if (g_cancellable_is_cancelled (search->cancellable))
    return FALSE;
  for (guint i = 0; i < search->n_binding; i++)
    {
      walk->guess = ll_sketch_guess (search->sketches->pdata[i], kit, walk->ease);
      if (walk->guess > search->target)
        {
          move_to_front (search->sketches, i);
          return FALSE;
        }
    }
  return !ll_kit_search_has_refuted (search, kit);
}

static guint
room_on (const Walk *walk, const LlKit *kit, guint link)
{
  const LlKitSearch *search = walk->search;
  const LlLink *present = ll_network_link (ll_sketch_get_design (search->sketches->pdata[0])->network, link);

  return (search->most != NULL ? search->most->counts[link] : LL_MAX_FIBRES - present->fibres)
         - kit->counts[link];
}

/* A factor from 1/2 to 2. */
static double
draw_factor (const Walk *walk)
{
  return exp2 (2 * ll_random_uniform (&walk->search->random) - 1);
}

/* The link that is most to blame for its price, give or take; or LL_NONE. */
static guint
choose_link (const Walk *walk, const LlKit *kit)
{
  guint best = LL_NONE;
  double highest = 0;

  ll_sketch_blame (walk->search->sketches->pdata[0], walk->blame);
  for (guint link = 0; link < kit->n_links; link++)
    {
      double worth = walk->blame[link] / (walk->search->prices[link] + FLT_EPSILON) * draw_factor (walk);

      worth *= walk->shaken[link] ? 1e-3 : 1;
      if (worth > highest && room_on (walk, kit, link) > 0)
        {
          highest = worth;
          best = link;
        }
    }
  return best;
}

/* It goes by blame and not by what a fibre saves. So it takes links in series one after the other, though
 * none of them saves anything alone. */
static gboolean
fill (Walk *walk, LlKit *kit)
{
  while (!holds (walk, kit))
    {
      guint link = g_cancellable_is_cancelled (walk->search->cancellable) ? LL_NONE : choose_link (walk, kit);

      if (link == LL_NONE)
        return FALSE;

      guint lacking = ll_sketch_count_lacking (walk->search->sketches->pdata[0], link);

      kit->counts[link] += CLAMP (lacking, 1, room_on (walk, kit, link));
    }
  return TRUE;
}

/* Drops every fibre that is not needed, the dearest first, give or take. */
static void
prune (Walk *walk, LlKit *kit)
{
  g_autofree double *urges = g_new (double, kit->n_links);

  for (guint link = 0; link < kit->n_links; link++)
    if (kit->counts[link] == 0
        || (kit->counts[link] == walk->vital[link] && ll_random_below (&walk->search->random, RECHECK) > 0))
      urges[link] = -1;
    else
      urges[link] = walk->shaken[link] ? 0 : walk->search->prices[link] * draw_factor (walk);
  for (;;)
    {
      guint next = 0;

      for (guint link = 1; link < kit->n_links; link++)
        next = urges[link] > urges[next] ? link : next;
      if (urges[next] < 0)
        return;
      kit->counts[next]--;

      gboolean needed = !holds (walk, kit);

      kit->counts[next] += needed;
      walk->vital[next] =
          walk->guess > VITAL * walk->search->target && walk->guess <= 1 ? kit->counts[next] : 0;
      if (needed || kit->counts[next] == 0)
        urges[next] = -1;
    }
}

static void
drop_any (Walk *walk, LlKit *kit)
{
  guint chosen = LL_NONE, seen = 0;

  for (guint link = 0; link < kit->n_links; link++)
    if (kit->counts[link] > 0 && ll_random_below (&walk->search->random, ++seen) == 0)
      chosen = link;
  if (chosen == LL_NONE)
    return;
  kit->counts[chosen]--;
  walk->shaken[chosen] = TRUE;
}

/* One of the links that are to blame, or at times any. */
static void
add_any (Walk *walk, LlKit *kit)
{
  LlRandom *random = &walk->search->random;
  guint link = ll_random_below (random, kit->n_links);

  if (ll_random_below (random, 3) > 0)
    {
      holds (walk, kit);
      link = choose_link (walk, kit);
    }
  if (link == LL_NONE || room_on (walk, kit, link) == 0)
    return;
  kit->counts[link]++;
  walk->shaken[link] = TRUE;
}

static void
shake (Walk *walk, LlKit *kit)
{
  gboolean adds = ll_random_below (&walk->search->random, 3) == 0;

  memset (walk->shaken, 0, kit->n_links);
  for (guint left = 1 + ll_random_below (&walk->search->random, MOST_SHAKEN); left > 0; left--)
    (adds ? add_any : drop_any) (walk, kit);
}

static LlKit *
improve (Walk *walk, const LlKit *start)
{
  const LlKitSearch *search = walk->search;
  g_autoptr (LlKit) current = ll_kit_copy (start);

  memset (walk->shaken, 0, start->n_links);
  if (!fill (walk, current))
    return NULL;
  prune (walk, current);

  LlKit *best = ll_kit_copy (current);
  double guesses = MIN (ll_kit_count (best), best->n_links) / 2.0 + 2.0 * MOST_SHAKEN * search->n_binding;
  double rounds = STEPS * (search->most != NULL ? PART_SHARE : 1) / guesses
                  / ll_sketch_count_steps (search->sketches->pdata[0]);

  for (guint left = (guint) CLAMP (rounds, LEAST_ROUNDS, ROUNDS_FOR_A_LINK * best->n_links); left > 0; left--)
    {
      g_autoptr (LlKit) kit = ll_kit_copy (current);

      shake (walk, kit);
      if (!fill (walk, kit))
        continue;
      prune (walk, kit);

      double cost = ll_kit_cost (kit, search->prices), least = ll_kit_cost (best, search->prices);

      if (cost < least)
        ll_kit_replace (&best, ll_kit_copy (kit));
      if (cost <= WORSE * least)
        ll_kit_replace (&current, g_steal_pointer (&kit));
    }
  return best;
}

/* Makes the sketch that misses the target by most a binding one, if any misses it. */
static gboolean
bind_another (LlKitSearch *search, const LlKit *kit, double ease)
{
  guint worst = LL_NONE;
  double highest = search->target;

  for (guint i = search->n_binding; i < search->sketches->len; i++)
    {
      double guess = ll_sketch_guess (search->sketches->pdata[i], kit, ease);

      if (guess > highest)
        {
          highest = guess;
          worst = i;
        }
    }
  if (worst == LL_NONE)
    return FALSE;
  move_to_front (search->sketches, worst);
  search->n_binding++;
  return TRUE;
}

LlKit *
ll_kit_search_run (LlKitSearch *search, const LlKit *start, double ease)
{
  g_autofree double *blame = g_new (double, start->n_links);
  g_autofree guint8 *shaken = g_new0 (guint8, start->n_links);
  g_autofree guint *vital = g_new0 (guint, start->n_links);
  Walk walk = { search, ease, blame, shaken, vital };
  g_autoptr (LlKit) kit = improve (&walk, start);

  while (kit != NULL && bind_another (search, kit, ease))
    {
      while (fill (&walk, kit) && bind_another (search, kit, ease))
        continue;
      ll_kit_replace (&kit, improve (&walk, kit));
    }
  return g_cancellable_is_cancelled (search->cancellable) ? NULL : g_steal_pointer (&kit);
}
