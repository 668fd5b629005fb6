/* Calls one by one. Every time is exponential and only calls are counted, so there is no clock and no event
 * list: the next event is an arrival or one call's end, in proportion to their rates. */
#include "core/models/grooming/ll-grooming-methods.h"
#include "core/models/grooming/ll-grooming-subsystem.h"

#define WARM_UP_HOLDING_TIMES 20
#define ARRIVALS_BETWEEN_CHECKS 512

/* One class of one stream. */
typedef struct
{
  guint first_attempt, end_attempt;
  guint demand; /* units */
  guint pace;
} Source;

typedef struct
{
  const LlGrooming *problem;
  gboolean detail;
  Source *sources; /* n_classes for each stream */
  LlAliasTable arrivals;

  /* Classes with one holding time have one pace: a call's rate of ending, over the rate of all arrivals. */
  guint n_paces;
  double paces[LL_GROOMING_MAX_CLASSES];

  double total_rate;                         /* calls a second */
  double bandwidth[LL_GROOMING_MAX_CLASSES]; /* the weight of a call of each class */
  guint8 *joins_last; /* for splitting, by attempt: it shares a lightpath with the one before */
} Shared;

typedef struct
{
  guint attempt, demand;
} Call;

/* The calls in progress at one pace, in no order. The lightpaths' units bound their number. */
typedef struct
{
  Call *calls;
  gsize count, capacity;
} CallList;

typedef struct
{
  guint64 offered, lost;
} Count;

typedef struct
{
  const Shared *shared;
  LlRandom random;
  double arrival_rate; /* 1 at the study's own traffic */
  guint *free_units;   /* by lightpath */
  Count *counts;       /* by source */
  CallList lists[LL_GROOMING_MAX_CLASSES];
} Replication;

static guint
find_pace (Shared *shared, double pace)
{
  for (guint i = 0; i < shared->n_paces; i++)
    if (shared->paces[i] == pace)
      return i;
  shared->paces[shared->n_paces] = pace;
  return shared->n_paces++;
}

/* Returns the calls a second of all sources. */
static double
list_sources (Shared *shared)
{
  const LlGrooming *problem = shared->problem;
  guint n_sources = problem->n_streams * problem->n_classes;
  g_autofree double *rates = g_new (double, n_sources);
  double total_rate = 0;

  for (guint i = 0; i < n_sources; i++)
    total_rate += rates[i] = ll_grooming_call_rate (problem, i / problem->n_classes, i % problem->n_classes);
  ll_alias_table_init (&shared->arrivals, rates, n_sources);

  shared->sources = g_new (Source, n_sources);
  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    {
      const LlCallClass *kind = &problem->classes[call_class];
      guint pace = find_pace (shared, 1 / (kind->holding_time * total_rate));

      for (guint s = 0; s < problem->n_streams; s++)
        shared->sources[s * problem->n_classes + call_class] =
            (Source){ problem->first_attempt[s], problem->first_attempt[s + 1], kind->demand, pace };
    }
  return total_rate;
}

static double
longest_holding_time (const LlGrooming *problem)
{
  double longest = 0;

  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    longest = MAX (longest, problem->classes[call_class].holding_time);
  return longest;
}

/* A pool of N calls that fills stays nearly full for some sqrt (N) losses, and for longer in proportion where
 * slow calls shut out quick ones. */
static double
estimate_loss_burst (const LlGrooming *problem)
{
  guint most_units = 1, least_demand = G_MAXUINT;
  double erlangs = 0, rate = 0;

  for (guint lightpath = 0; lightpath < problem->n_lightpaths; lightpath++)
    most_units = MAX (most_units, problem->units[lightpath]);
  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    {
      least_demand = MIN (least_demand, problem->classes[call_class].demand);
      erlangs += problem->weights[0] * problem->classes[call_class].load;
      rate += ll_grooming_call_rate (problem, 0, call_class);
    }
  return MAX (1, sqrt ((double) most_units / least_demand) * longest_holding_time (problem) * rate / erlangs);
}

static double
estimate_bytes (const LlGrooming *problem, double total_rate)
{
  double units = 0;

  for (guint lightpath = 0; lightpath < problem->n_lightpaths; lightpath++)
    units += problem->units[lightpath];

  double calls = MIN (units, total_rate * longest_holding_time (problem));

  return 2 * calls * sizeof (Call) + (double) problem->n_lightpaths * sizeof (guint)
         + (double) problem->n_streams * problem->n_classes * sizeof (Count);
}

/* A call asks for units x seconds. The largest counts as 1, so that the sums claim no more evidence than
 * there were calls. */
static void
weigh_bandwidth (const LlGrooming *problem, double *weights)
{
  double largest = 0;

  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    {
      weights[call_class] = problem->classes[call_class].demand * problem->classes[call_class].holding_time;
      largest = MAX (largest, weights[call_class]);
    }
  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    weights[call_class] /= largest;
}

/* It takes @item. */
static void
plan_row (LlSimulationPlan *plan, gboolean can_carry, char *item)
{
  if (can_carry)
    ll_simulation_plan_add (plan, LL_OUTPUT_PROPORTION, "blocking", "%s", item);
  else
    ll_simulation_plan_add_known (plan, 1, "blocking", "%s", item);
  g_free (item);
}

static void
plan_detail (const LlGrooming *problem, LlSimulationPlan *plan)
{
  guint largest_call = 0, least_demand = G_MAXUINT;

  for (guint s = 0; s < problem->n_streams; s++)
    largest_call = MAX (largest_call, problem->largest_call[s]);
  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    {
      least_demand = MIN (least_demand, problem->classes[call_class].demand);
      plan_row (plan, problem->classes[call_class].demand <= largest_call,
                g_strdup_printf ("class:%u", call_class + 1));
    }
  for (guint s = 0; s < problem->n_streams; s++)
    plan_row (plan, least_demand <= problem->largest_call[s],
              g_strdup_printf ("stream:%s", ll_design_stream (problem->design, s)->id));
  for (guint s = 0; s < problem->n_streams; s++)
    for (guint call_class = 0; call_class < problem->n_classes; call_class++)
      plan_row (
          plan, ll_grooming_can_carry (problem, s, call_class),
          g_strdup_printf ("stream:%s:class:%u", ll_design_stream (problem->design, s)->id, call_class + 1));
}

static gpointer
make_plan (gconstpointer data, LlContext *context, LlSimulationPlan *plan, GError **error)
{
  const LlGrooming *problem = data;
  Shared *shared = g_new0 (Shared, 1);

  shared->problem = problem;
  shared->detail = context->detail;

  double total_rate = shared->total_rate = list_sources (shared);

  weigh_bandwidth (problem, shared->bandwidth);
  plan->holding_time = longest_holding_time (problem) * total_rate;
  for (guint s = 0; s < problem->n_streams; s++)
    plan->has_alternates |= problem->first_attempt[s + 1] - problem->first_attempt[s] > 1;
  plan->warm_up = WARM_UP_HOLDING_TIMES * longest_holding_time (problem) * total_rate;
  plan->loss_burst = estimate_loss_burst (problem);
  plan->bytes = estimate_bytes (problem, total_rate);
  if (!plan->is_auto)
    ll_grooming_note_two_states (problem, context);
  ll_simulation_plan_add (plan, LL_OUTPUT_PROPORTION, "blocking", "all");
  ll_simulation_plan_add (plan, LL_OUTPUT_PROPORTION, "bandwidth_blocking", "all");
  if (context->detail)
    plan_detail (problem, plan);
  return shared;
}

static void
free_shared (gpointer data)
{
  Shared *shared = data;

  ll_alias_table_clear (&shared->arrivals);
  g_free (shared->sources);
  g_free (shared->joins_last);
  g_free (shared);
}

static gpointer
start (gconstpointer data, const LlRandom *random)
{
  const Shared *shared = data;
  Replication *run = g_new0 (Replication, 1);

  run->shared = shared;
  run->random = *random;
  ll_random_bits (&run->random); /* the draw that makes the first event an arrival */
  run->arrival_rate = 1;
  run->free_units = g_memdup2 (shared->problem->units, shared->problem->n_lightpaths * sizeof (guint));
  run->counts = g_new0 (Count, shared->arrivals.count);
  return run;
}

static void
free_replication (gpointer data)
{
  Replication *run = data;

  for (guint pace = 0; pace < run->shared->n_paces; pace++)
    g_free (run->lists[pace].calls);
  g_free (run->free_units);
  g_free (run->counts);
  g_free (run);
}

static inline void
remember_call (CallList *list, Call call)
{
  if (G_UNLIKELY (list->count == list->capacity))
    {
      list->capacity = MAX (64, 2 * list->capacity);
      list->calls = g_renew (Call, list->calls, list->capacity);
    }
  list->calls[list->count++] = call;
}

/* Returns whether the call was carried. */
static inline gboolean
place_call (Replication *run, const LlGrooming *problem, Source source)
{
  guint *free_units = run->free_units;

  for (guint attempt = source.first_attempt; attempt < source.end_attempt; attempt++)
    {
      const guint *first = &problem->visited[problem->first_visit[attempt]];
      const guint *end = &problem->visited[problem->first_visit[attempt + 1]];
      const guint *lightpath = first;

      while (lightpath < end && free_units[*lightpath] >= source.demand)
        lightpath++;
      if (lightpath < end)
        continue;
      for (lightpath = first; lightpath < end; lightpath++)
        free_units[*lightpath] -= source.demand;
      remember_call (&run->lists[source.pace], (Call){ attempt, source.demand });
      return TRUE;
    }
  return FALSE;
}

static inline void
end_call (Replication *run, const LlGrooming *problem, CallList *list, gsize index)
{
  Call call = list->calls[index];
  guint end = problem->first_visit[call.attempt + 1];

  list->calls[index] = list->calls[--list->count];
  for (guint visit = problem->first_visit[call.attempt]; visit < end; visit++)
    run->free_units[problem->visited[visit]] += call.demand;
}

/* Draws the next event: the list in which a call ends, or NULL for an arrival. */
static inline CallList *
draw_event (Replication *run, LlRandom *random)
{
  const Shared *shared = run->shared;
  double bounds[LL_GROOMING_MAX_CLASSES];
  double total = run->arrival_rate;

  for (guint pace = 0; pace < shared->n_paces; pace++)
    {
      bounds[pace] = total;
      total += (double) (gint64) run->lists[pace].count * shared->paces[pace];
    }

  double drawn = ll_random_uniform (random) * total;

  /* An empty list shares its bound with the next, or with the total, so it is never the answer. */
  for (guint pace = shared->n_paces; pace-- > 0;)
    if (drawn >= bounds[pace])
      return &run->lists[pace];
  return NULL;
}

/* @lost_sources may be NULL. */
static guint
step (gpointer data, guint arrivals, guint *lost_sources)
{
  Replication *run = data;
  const Shared *shared = run->shared;
  const LlGrooming *problem = shared->problem;
  LlRandom random = run->random;
  guint n_lost = 0;

  for (CallList *list; arrivals > 0; arrivals--)
    {
      guint source = ll_alias_table_draw (&shared->arrivals, ll_random_bits (&random));

      run->counts[source].offered++;
      if (!place_call (run, problem, shared->sources[source]))
        {
          run->counts[source].lost++;
          if (lost_sources != NULL)
            lost_sources[n_lost++] = source;
        }
      while ((list = draw_event (run, &random)) != NULL)
        end_call (run, problem, list, ll_random_below (&random, (guint) list->count));
    }
  run->random = random;
  return n_lost;
}

static void
advance (gpointer run, guint64 arrivals, GCancellable *cancellable)
{
  for (guint batch; arrivals > 0 && !g_cancellable_is_cancelled (cancellable); arrivals -= batch)
    step (run, batch = MIN (arrivals, ARRIVALS_BETWEEN_CHECKS), NULL);
}

static void
scale_load (gpointer run, double factor)
{
  ((Replication *) run)->arrival_rate = factor;
}

static void
reset (gpointer data)
{
  Replication *run = data;

  memset (run->counts, 0, run->shared->arrivals.count * sizeof (Count));
}

static void
add_calls (gconstpointer data, guint source, LlTally calls, LlTally *tallies)
{
  const Shared *shared = data;
  const LlGrooming *problem = shared->problem;
  const guint by_class = 2, by_stream = by_class + problem->n_classes,
              by_source = by_stream + problem->n_streams;

  ll_tally_add (&tallies[0], calls, 1);
  ll_tally_add (&tallies[1], calls, shared->bandwidth[source % problem->n_classes]);
  if (!shared->detail)
    return;
  ll_tally_add (&tallies[by_class + source % problem->n_classes], calls, 1);
  ll_tally_add (&tallies[by_stream + source / problem->n_classes], calls, 1);
  ll_tally_add (&tallies[by_source + source], calls, 1);
}

static void
tally (gconstpointer data, LlTally *tallies)
{
  const Replication *run = data;

  for (guint source = 0; source < run->shared->arrivals.count; source++)
    add_calls (run->shared, source,
               (LlTally){ (double) run->counts[source].lost, (double) run->counts[source].offered }, tallies);
}

static gboolean
share_a_lightpath (const LlGrooming *problem, guint first, guint second)
{
  for (guint a = problem->first_visit[first]; a < problem->first_visit[first + 1]; a++)
    for (guint b = problem->first_visit[second]; b < problem->first_visit[second + 1]; b++)
      if (problem->visited[a] == problem->visited[b])
        return TRUE;
  return FALSE;
}

/* A gauge for each source, and then one for each lightpath, since a path's room shows only its tightest,
 * which need not be the likeliest to fill. The second kind speaks for the calls that have no other way. */
static void
plan_gauges (gpointer data, LlGauges *gauges)
{
  Shared *shared = data;
  const LlGrooming *problem = shared->problem;
  guint n_sources = shared->arrivals.count, most_units = 1;
  double units_a_second = 0, erlangs = 0;

  gauges->n_streams = gauges->n_exact = n_sources;
  gauges->count = n_sources + problem->n_lightpaths;
  gauges->shares = g_new0 (double, gauges->count);
  for (guint i = 0; i < n_sources; i++)
    {
      Source source = shared->sources[i];
      double rate = ll_grooming_call_rate (problem, i / problem->n_classes, i % problem->n_classes);

      gauges->shares[i] = rate / shared->total_rate;
      gauges->jump = MAX (gauges->jump, source.demand);
      units_a_second += rate * source.demand;
      erlangs += rate * problem->classes[i % problem->n_classes].holding_time;
      for (guint visit = problem->first_visit[source.first_attempt];
           source.end_attempt == source.first_attempt + 1 && visit < problem->first_visit[source.end_attempt];
           visit++)
        gauges->shares[n_sources + problem->visited[visit]] += gauges->shares[i];
    }
  for (guint lightpath = 0; lightpath < problem->n_lightpaths; lightpath++)
    most_units = MAX (most_units, problem->units[lightpath]);
  gauges->step = erlangs * units_a_second / shared->total_rate / most_units;

  shared->joins_last = g_new0 (guint8, problem->n_attempts + 1);
  for (guint s = 0; s < problem->n_streams; s++)
    for (guint attempt = problem->first_attempt[s] + 1; attempt < problem->first_attempt[s + 1]; attempt++)
      shared->joins_last[attempt] = share_a_lightpath (problem, attempt - 1, attempt);
}

/* The units that must be taken before the source's call fits on no path. Of paths that share a lightpath,
 * only the roomiest counts. */
static guint
measure_source (const Replication *run, Source source)
{
  guint sum = 0, most = 0;

  for (guint attempt = source.first_attempt; attempt < source.end_attempt; attempt++)
    {
      guint units = ll_attempt_free_units (run->shared->problem, attempt, run->free_units);
      guint room = units >= source.demand ? units - source.demand + 1 : 0;

      most = run->shared->joins_last[attempt] ? most : 0;
      sum += MAX (room, most) - most;
      most = MAX (room, most);
    }
  return sum;
}

static void
read_gauges (gconstpointer data, const guint *gauges, guint count, guint *distances)
{
  const Replication *run = data;
  guint n_sources = run->shared->arrivals.count;

  for (guint i = 0; i < count; i++)
    distances[i] = gauges[i] < n_sources ? measure_source (run, run->shared->sources[gauges[i]])
                                         : run->free_units[gauges[i] - n_sources];
}

static gpointer
copy_state (gpointer spare, gconstpointer data, const LlRandom *random)
{
  const Replication *run = data;
  Replication *copy = spare != NULL ? spare : start (run->shared, random);

  copy->random = *random;
  memcpy (copy->free_units, run->free_units, run->shared->problem->n_lightpaths * sizeof (guint));
  for (guint pace = 0; pace < run->shared->n_paces; pace++)
    {
      CallList *list = &copy->lists[pace];

      list->count = run->lists[pace].count;
      if (list->capacity < list->count)
        list->calls = g_renew (Call, list->calls, list->capacity = run->lists[pace].capacity);
      if (list->count > 0)
        memcpy (list->calls, run->lists[pace].calls, list->count * sizeof (Call));
    }
  return copy;
}

static const LlSplitter splitter = {
  .plan = plan_gauges,
  .copy = copy_state,
  .step = step,
  .read_gauges = read_gauges,
  .add_calls = add_calls,
};

const LlSimulator ll_grooming_simulator = {
  .plan = make_plan,
  .free_shared = free_shared,
  .start = start,
  .free_replication = free_replication,
  .advance = advance,
  .reset = reset,
  .tally = tally,
  .scale_load = scale_load,
  .splitter = &splitter,
};
