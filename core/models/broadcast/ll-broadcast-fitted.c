/* The search behind `fitted`. For each of a dozen frame lengths it hands out service slots, one step at a
 * time, to the queue where they save most packets; an analysis of the whole star then picks among the
 * outcomes. */
#include "core/base/ll-number.h"
#include "core/base/ll-parallel.h"
#include "core/models/broadcast/ll-broadcast-allocation.h"
#include "core/models/broadcast/ll-broadcast-analysis.h"
#include "core/models/broadcast/ll-broadcast-layout.h"

#define MAX_FRAMES 13       /* lengths tried, from the shortest possible to three times that */
#define N_RIVALS 2          /* the equal and the proportional slots */
#define STEPS_PER_FRAME 256 /* a longer frame is handed out several slots at a time */
#define RATING_SECONDS 2.0  /* that may go into rating the best again, by an estimate */

typedef struct
{
  guint n_service_slots; /* to fill; 0 if the slots are given */
  guint *slots;
  LlBroadcastSchedule *schedule;
  double lost; /* packets per arrival slot */
  GError *error;
} Candidate;

typedef struct
{
  const LlBroadcastProblem *problem;
  GCancellable *cancellable;
  const guint *single_slots;
  Candidate candidates[MAX_FRAMES + N_RIVALS];
  guint n_candidates;
} Search;

/* A queue's claim on more slots. */
typedef struct
{
  guint step;    /* how many; 0 once no more fit */
  double saving; /* packets per arrival slot, for each of them */
} Bid;

typedef struct
{
  const Search *search;
  LlBroadcastLayout *layout;
  GHashTable *solved; /* a set of LlBroadcastTransmit */
} Filling;

static GHashTable *
chain_set_new (void)
{
  return g_hash_table_new_full (ll_broadcast_transmit_hash, ll_broadcast_transmit_equal,
                                (GDestroyNotify) ll_broadcast_transmit_free, NULL);
}

/* Where the block will fall among the arrival slots is not known yet, so it is put at the frame's start. */
static LlBroadcastTransmit *
chain_new (const LlBroadcastProblem *problem, guint queue, guint n_slots, guint n_service_slots)
{
  const LlBroadcastStar *star = &problem->star;
  g_autoptr (GArray) visits = g_array_new (FALSE, FALSE, sizeof (LlBroadcastVisit));

  ll_broadcast_visits_append (visits, star, 0, MIN (n_slots, n_service_slots));
  return ll_broadcast_transmit_new (&problem->queues[queue], visits,
                                    n_service_slots * star->n_channels / star->n_nodes, NULL);
}

static double
count_lost (Filling *filling, guint queue, guint n_slots)
{
  LlBroadcastTransmit *chain =
      chain_new (filling->search->problem, queue, n_slots, filling->layout->n_service_slots);
  const LlBroadcastTransmit *known = g_hash_table_lookup (filling->solved, chain);

  if (known != NULL)
    {
      ll_broadcast_transmit_free (chain);
      return known->result.lost;
    }
  ll_broadcast_transmit_solve (chain, filling->search->cancellable);
  g_hash_table_add (filling->solved, chain);
  return chain->result.lost;
}

static Bid
make_bid (Filling *filling, guint queue, guint step)
{
  guint n_slots = filling->layout->slots[queue];
  Bid bid = { 0 };

  if (step > 0 && n_slots > 0 && !g_cancellable_is_cancelled (filling->search->cancellable))
    {
      bid.step = step;
      bid.saving =
          (count_lost (filling, queue, n_slots) - count_lost (filling, queue, n_slots + step)) / step;
    }
  return bid;
}

/* -1 when no queue can take more. Of equal savings, the queue with the fewest slots wins. */
static int
find_best_bid (const Bid *bids, const guint *slots, guint n_queues)
{
  int best = -1;

  for (guint queue = 0; queue < n_queues; queue++)
    if (bids[queue].step > 0
        && (best < 0 || bids[queue].saving > bids[best].saving
            || (bids[queue].saving == bids[best].saving && slots[queue] < slots[best])))
      best = (int) queue;
  return best;
}

static guint
choose_step (guint n_service_slots)
{
  return MAX (1, n_service_slots / STEPS_PER_FRAME);
}

static guint *
fill_frame (const Search *search, guint n_service_slots)
{
  guint n_queues = ll_broadcast_count_queues (&search->problem->star);
  g_autoptr (LlBroadcastLayout) layout =
      ll_broadcast_layout_new (&search->problem->star, search->single_slots);
  g_autoptr (GHashTable) solved = chain_set_new ();
  g_autofree Bid *bids = g_new0 (Bid, n_queues);
  Filling filling = { search, layout, solved };

  ll_broadcast_layout_place (layout, n_service_slots);
  for (guint queue = 0; queue < n_queues; queue++)
    bids[queue] = make_bid (&filling, queue, choose_step (n_service_slots));

  while (!g_cancellable_is_cancelled (search->cancellable))
    {
      int best = find_best_bid (bids, layout->slots, n_queues);
      guint step;

      if (best < 0)
        break;
      step = bids[best].step;
      bids[best] = make_bid (&filling, best, ll_broadcast_layout_grow (layout, best, step) ? step : step / 2);
    }
  return g_steal_pointer (&layout->slots);
}

static void
try_candidate (guint index, guint worker, gpointer data)
{
  Search *search = data;
  Candidate *candidate = &search->candidates[index];
  LlBroadcastProblem trial = *search->problem;
  g_autoptr (LlBroadcastAnalysis) analysis = NULL;

  if (g_cancellable_set_error_if_cancelled (search->cancellable, &candidate->error))
    return;
  if (candidate->slots == NULL)
    candidate->slots = fill_frame (search, candidate->n_service_slots);

  trial.schedule = candidate->schedule =
      ll_broadcast_lay_out (&trial.star, candidate->slots, &candidate->error);
  if (trial.schedule != NULL)
    analysis = ll_broadcast_analyse (&trial, &ll_broadcast_independent_slots, 1, search->cancellable,
                                     &candidate->error);
  if (analysis != NULL)
    candidate->lost = ll_broadcast_analysis_count_lost (analysis);
}

static void
list_frames (Search *search, guint shortest)
{
  guint unit = ll_broadcast_frame_unit (&search->problem->star);
  guint n_extra_units = (MIN (3 * shortest, LL_BROADCAST_MAX_SERVICE_SLOTS) - shortest) / unit;
  guint n_steps = CLAMP (n_extra_units, 1, MAX_FRAMES - 1);

  for (guint step = 0; step <= n_steps; step++)
    search->candidates[search->n_candidates++].n_service_slots =
        shortest + step * n_extra_units / n_steps * unit;
}

/* Supposes that the spare slots go evenly to the queues. */
static double
estimate_filling (const Search *search, guint n_service_slots)
{
  const LlBroadcastProblem *problem = search->problem;
  guint n_queues = ll_broadcast_count_queues (&problem->star);
  guint n_slots = MAX (1, n_service_slots / problem->star.n_nodes);
  double n_bids = 3.0 + (double) n_slots / choose_step (n_service_slots);
  double cost = 10.0 * n_bids * n_queues * n_queues;
  g_autoptr (GHashTable) distinct = chain_set_new ();

  for (guint queue = 0; queue < n_queues; queue++)
    {
      LlBroadcastTransmit *chain = chain_new (problem, queue, n_slots, n_service_slots);
      double chain_cost = ll_broadcast_transmit_cost (chain);

      if (g_hash_table_add (distinct, chain))
        cost += n_bids * chain_cost;
    }
  return cost;
}

static gboolean
check_cost (const Search *search, GError **error)
{
  double cost = 0.0;

  for (guint i = 0; i < search->n_candidates; i++)
    cost += estimate_filling (search, search->candidates[i].n_service_slots);
  if (cost > LL_BROADCAST_MAX_COST)
    return ll_fail (error, LL_ERROR_TOO_LARGE,
                    _ ("Fitting the slots would take about %s operations, and the most is %s. Use smaller "
                       "buffers, fewer queues or proportional slots."),
                    ll_number_rounded (cost, 2).text, ll_number_rounded (LL_BROADCAST_MAX_COST, 2).text);
  return TRUE;
}

/* Failures come last, and the order of the list settles ties. */
static int
compare_losses (gconstpointer a, gconstpointer b, gpointer data)
{
  const Candidate *one = a, *other = b;
  double lost = one->error == NULL ? one->lost : INFINITY,
         other_lost = other->error == NULL ? other->lost : INFINITY;

  return (lost > other_lost) - (lost < other_lost);
}

/* The published loss misses bursts at the receivers, and so is a floor. The candidates are rated again with
 * those, best first, until none that is left can win. */
static Candidate *
find_best (Search *search, guint n_threads)
{
  Candidate *best = search->candidates;
  double least = INFINITY, seconds = 0.0;

  g_qsort_with_data (search->candidates, (int) search->n_candidates, sizeof (Candidate), compare_losses,
                     NULL);
  for (Candidate *candidate = best; candidate < search->candidates + search->n_candidates; candidate++)
    {
      LlBroadcastProblem trial = *search->problem;
      g_autoptr (LlBroadcastAnalysis) analysis = NULL;

      if (candidate->error != NULL || candidate->lost >= least)
        break;
      trial.schedule = candidate->schedule;
      seconds += ll_broadcast_estimate_seconds (&trial, &ll_broadcast_paired_receivers, 1);
      if (seconds <= RATING_SECONDS)
        analysis = ll_broadcast_analyse (&trial, &ll_broadcast_paired_receivers, n_threads,
                                         search->cancellable, NULL);
      if (analysis == NULL)
        break;
      if (ll_broadcast_analysis_count_lost (analysis) < least)
        {
          least = ll_broadcast_analysis_count_lost (analysis);
          best = candidate;
        }
    }
  return best;
}

/* Frees the others. */
static guint *
take_best_slots (Search *search, guint n_threads, GError **error)
{
  Candidate *best = find_best (search, n_threads);
  guint *slots = NULL;

  if (!g_cancellable_set_error_if_cancelled (search->cancellable, error))
    {
      if (best->error != NULL)
        g_propagate_error (error, g_steal_pointer (&best->error));
      else
        slots = g_steal_pointer (&best->slots);
    }

  for (guint i = 0; i < search->n_candidates; i++)
    {
      g_free (search->candidates[i].slots);
      g_clear_pointer (&search->candidates[i].schedule, ll_broadcast_schedule_free);
      g_clear_error (&search->candidates[i].error);
    }
  return slots;
}

guint *
ll_broadcast_fitted_slots (const LlBroadcastProblem *problem, double slot_time, LlContext *context,
                           GError **error)
{
  /* With no time to share out, each queue that has traffic keeps its one slot. */
  g_autofree guint *single_slots = ll_broadcast_proportional_slots (problem, 0.0);
  g_autoptr (LlBroadcastSchedule) shortest = ll_broadcast_lay_out (&problem->star, single_slots, error);
  Search search = { problem, context->cancellable, single_slots };

  if (shortest == NULL)
    return NULL;
  list_frames (&search, shortest->n_service_slots);
  if (!check_cost (&search, error))
    return NULL;

  search.candidates[search.n_candidates++].slots = ll_broadcast_equal_slots (problem, slot_time);
  search.candidates[search.n_candidates++].slots = ll_broadcast_proportional_slots (problem, slot_time);
  ll_parallel_for (context->n_threads, search.n_candidates, try_candidate, &search);
  return take_best_slots (&search, context->n_threads, error);
}
