/* Follows every burst. All periods are exponential and only arrivals are counted, so the order of events is
 * all that matters: there is no clock and no queue of events, and each event takes constant time. */
#include "core/models/obs/ll-obs.h"

#define WARM_UP_BURST_LENGTHS 20
#define N_WORDS (LL_OBS_MAX_WAVELENGTHS / 64)
#define FAR_AWAY (2 * LL_OBS_MAX_WAVELENGTHS)

typedef struct
{
  LlObsSwitch node;
  gboolean detail;

  /* By the number of bursts under way: a random word below this makes the next event the end of one. */
  guint64 end_threshold[LL_OBS_MAX_WAVELENGTHS + 1];
} Shared;

typedef struct
{
  guint16 home, wavelength;
} Source;

typedef struct
{
  const Shared *shared;
  LlRandom random;
  guint coin; /* 0 or 1, for the arrival that comes next */
  guint n_bursts, n_converted;
  guint64 free_bits[N_WORDS];
  guint64 offered[LL_OBS_MAX_WAVELENGTHS], lost[LL_OBS_MAX_WAVELENGTHS];
  Source sources[]; /* the n_bursts that are sending, then the idle ones */
} Replication;

static gsize
measure_replication (const LlObsSwitch *node)
{
  return sizeof (Replication) + (gsize) node->wavelengths * node->fibres * sizeof (Source);
}

static gpointer
plan_simulation (gconstpointer problem, LlContext *context, LlSimulationPlan *plan, GError **error)
{
  const LlObsSwitch *node = problem;
  guint n_sources = node->wavelengths * node->fibres;
  Shared *shared = g_new0 (Shared, 1);

  shared->node = *node;
  shared->detail = context->detail;
  for (guint bursts = 1; bursts <= node->wavelengths; bursts++)
    {
      double share = bursts / (bursts + node->intensity * (n_sources - bursts));

      shared->end_threshold[bursts] = share < 1 ? (guint64) ldexp (share, 64) : G_MAXUINT64;
    }

  /* Arrivals are never faster than with every source idle. The constant covers their scatter at light load.
   */
  plan->warm_up = ceil (WARM_UP_BURST_LENGTHS * node->intensity * n_sources) + 200;
  /* A pool that has just filled fills again about as often as the square root of its size. */
  plan->loss_burst = 2 + sqrt (node->converters);
  plan->holding_time = n_sources * node->intensity / (1 + node->intensity);
  plan->bytes = (double) measure_replication (node);

  ll_simulation_plan_add (plan, LL_OUTPUT_PROPORTION, "blocking", "all");
  for (guint home = 0; context->detail && home < node->wavelengths; home++)
    ll_simulation_plan_add (plan, LL_OUTPUT_PROPORTION, "blocking", LL_OBS_ITEM, home + 1);
  return shared;
}

static inline void
flip (Replication *run, guint wavelength)
{
  run->free_bits[wavelength / 64] ^= G_GUINT64_CONSTANT (1) << (wavelength % 64);
}

static void
seed_replication (Replication *run, const LlRandom *random)
{
  run->random = *random;
  run->coin = ll_random_bits (&run->random) & 1;
}

static gpointer
start (gconstpointer data, const LlRandom *random)
{
  const Shared *shared = data;
  guint n_sources = shared->node.wavelengths * shared->node.fibres;
  Replication *run = g_malloc0 (measure_replication (&shared->node));

  run->shared = shared;
  seed_replication (run, random);
  for (guint wavelength = 0; wavelength < shared->node.wavelengths; wavelength++)
    flip (run, wavelength);
  for (guint source = 0; source < n_sources; source++)
    run->sources[source].home = source / shared->node.fibres;
  return run;
}

/* How far above @home the next free wavelength is. */
static inline guint
distance_up (const guint64 *free_bits, guint home)
{
  guint64 rest = free_bits[home / 64] >> (home % 64);

  if (rest != 0)
    return __builtin_ctzll (rest);
  for (guint word = home / 64 + 1; word < N_WORDS; word++)
    if (free_bits[word] != 0)
      return 64 * word + __builtin_ctzll (free_bits[word]) - home;
  return FAR_AWAY;
}

static inline guint
distance_down (const guint64 *free_bits, guint home)
{
  guint64 rest = free_bits[home / 64] << (63 - home % 64);

  if (rest != 0)
    return __builtin_clzll (rest);
  for (guint word = home / 64; word-- > 0;)
    if (free_bits[word] != 0)
      return home - (64 * word + 63 - __builtin_clzll (free_bits[word]));
  return FAR_AWAY;
}

static inline void
end_burst (Replication *run, guint index)
{
  Source source = run->sources[index];

  flip (run, source.wavelength);
  run->n_converted -= source.wavelength != source.home;
  run->sources[index] = run->sources[--run->n_bursts];
  run->sources[run->n_bursts] = source;
}

/* Returns whether the burst was carried. @coin settles a tie. A free home is at distance 0 both ways, and
 * needs no case of its own. */
static inline gboolean
offer_burst (Replication *run, const LlObsSwitch *node, guint index, guint coin)
{
  guint home = run->sources[index].home;
  guint up = distance_up (run->free_bits, home), down = distance_down (run->free_bits, home);
  guint reach = run->n_converted < node->converters ? node->range : 0;

  run->offered[home]++;
  if (MIN (up, down) > reach)
    {
      run->lost[home]++;
      return FALSE;
    }

  guint wavelength = up < down + coin ? home + up : home - down;

  flip (run, wavelength);
  run->n_converted += wavelength != home;
  run->sources[index] = run->sources[run->n_bursts];
  run->sources[run->n_bursts++] = (Source){ home, wavelength };
  return TRUE;
}

/* @lost_homes may be NULL. */
static guint
step (gpointer replication, guint arrivals, guint *lost_homes)
{
  Replication *run = replication;
  const LlObsSwitch node = run->shared->node;
  const guint64 *end_threshold = run->shared->end_threshold;
  guint n_sources = node.wavelengths * node.fibres, n_lost = 0;
  LlRandom random = run->random;
  guint64 bits = run->coin;

  for (; arrivals > 0; arrivals--)
    {
      guint source = run->n_bursts + ll_random_below (&random, n_sources - run->n_bursts);

      if (!offer_burst (run, &node, source, bits & 1) && lost_homes != NULL)
        lost_homes[n_lost++] = run->sources[source].home;
      while ((bits = ll_random_bits (&random)) < end_threshold[run->n_bursts] || run->n_bursts == n_sources)
        end_burst (run, ll_random_below (&random, run->n_bursts));
    }
  run->random = random;
  run->coin = bits & 1;
  return n_lost;
}

static void
advance (gpointer replication, guint64 arrivals, GCancellable *cancellable)
{
  step (replication, arrivals, NULL);
}

static void
reset (gpointer replication)
{
  Replication *run = replication;

  memset (run->offered, 0, sizeof run->offered);
  memset (run->lost, 0, sizeof run->lost);
}

static void
add_bursts (gconstpointer shared, guint home, LlTally bursts, LlTally *tallies)
{
  ll_tally_add (&tallies[0], bursts, 1);
  if (((const Shared *) shared)->detail)
    ll_tally_add (&tallies[1 + home], bursts, 1);
}

static void
tally (gconstpointer replication, LlTally *tallies)
{
  const Replication *run = replication;

  for (guint home = 0; home < run->shared->node.wavelengths; home++)
    add_bursts (run->shared, home, (LlTally){ (double) run->lost[home], (double) run->offered[home] },
                tallies);
}

/* The free wavelengths in each home's window; and then the free converters, if they can run out. None is
 * exact, since a home's share of the arrivals falls as its sources send. */
static void
plan_gauges (gpointer shared, LlGauges *gauges)
{
  const LlObsSwitch *node = &((const Shared *) shared)->node;
  gboolean has_pool = node->range > 0 && node->converters > 0 && node->converters < node->wavelengths;
  double load = node->wavelengths * node->fibres * node->intensity / (1 + node->intensity);

  gauges->n_streams = node->wavelengths;
  gauges->count = node->wavelengths + has_pool;
  gauges->shares = g_new (double, gauges->count);
  gauges->step = load / MAX (ll_obs_window_size (node, ll_obs_middle (node)), has_pool * node->converters);
  for (guint gauge = 0; gauge < gauges->count; gauge++)
    gauges->shares[gauge] =
        gauge < node->wavelengths ? 1.0 / node->wavelengths : MIN (load / node->wavelengths, 1);
}

/* The free wavelengths from @first to @last. */
static guint
count_free (const guint64 *free_bits, guint first, guint last)
{
  guint count = 0;

  for (guint word = first / 64; word <= last / 64; word++)
    count +=
        __builtin_popcountll (free_bits[word] & (word == first / 64 ? G_MAXUINT64 << first % 64 : G_MAXUINT64)
                              & (word == last / 64 ? G_MAXUINT64 >> (63 - last % 64) : G_MAXUINT64));
  return count;
}

static void
read_gauges (gconstpointer replication, const guint *gauges, guint count, guint *distances)
{
  const Replication *run = replication;
  LlObsSwitch node = run->shared->node;

  node.range = node.converters > 0 ? node.range : 0;
  for (guint i = 0; i < count; i++)
    distances[i] = gauges[i] == node.wavelengths
                       ? node.converters - run->n_converted
                       : count_free (run->free_bits, ll_obs_window_first (&node, gauges[i]),
                                     ll_obs_window_last (&node, gauges[i]));
}

static gpointer
copy_state (gpointer spare, gconstpointer replication, const LlRandom *random)
{
  const Replication *run = replication;
  gsize size = measure_replication (&run->shared->node);
  Replication *copy = spare != NULL ? spare : g_malloc0 (size);

  memcpy (copy, run, offsetof (Replication, offered));
  memcpy (copy->sources, run->sources, size - sizeof (Replication));
  seed_replication (copy, random);
  return copy;
}

static const LlSplitter splitter = {
  .plan = plan_gauges,
  .copy = copy_state,
  .step = step,
  .read_gauges = read_gauges,
  .add_calls = add_bursts,
};

const LlSimulator ll_obs_simulator = {
  .plan = plan_simulation,
  .free_shared = g_free,
  .start = start,
  .free_replication = g_free,
  .advance = advance,
  .reset = reset,
  .tally = tally,
  .splitter = &splitter,
};
