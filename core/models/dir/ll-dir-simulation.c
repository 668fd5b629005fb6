/* Each call has one message on its way at a time, which acts on a link when it reaches the link's far end.
 * Messages wait in a calendar queue (Brown, 1988): a ring of short sorted lists, one for each span of time.
 *
 * A delayed Poisson stream is still Poisson, so a call is made at the moment when its PROBE reaches the end
 * of the first link. Such moments see time averages, so their count is the time over which utilisation is
 * taken. */
#include "core/base/ll-number.h"
#include "core/mesh/ll-wavelength-set.h"
#include "core/models/dir/ll-dir.h"

/* Time is a whole number that wraps round, so a long run loses no resolution. The mean gap between arrivals
 * is 2^GAP_BITS, and no message may be due further ahead than half the range. */
#define GAP_BITS 24
#define MAX_ARRIVALS_IN_ROUND_TRIP 1e10

/* In holding times plus round trips. */
#define WARM_UP_LIFETIMES 12

#define MAX_BUCKETS (1 << 24)
#define BATCH 256 /* arrivals between looks at the cancellable */

typedef guint64 Time;

typedef enum
{
  PROBE,
  RESV,
  RELEASE,
} MessageKind;

typedef struct
{
  Time due;
  guint next; /* in its bucket, or among the unused; LL_NONE ends a list */
  guint route;
  guint hop, first_hop, last_hop; /* in the routing's hops */
  guint16 wavelength;
  guint8 kind;
} Message;

typedef struct
{
  const LlMesh *mesh;
  gboolean detail, bit_instructions;
  LlCountPlaces places;
  guint words;
  double holding_time; /* the mean, as a Time */
  Time *delays;        /* by link */
  LlAliasTable route_table;
  guint n_buckets, bucket_bits; /* a power of two of them, each for a span of 2^bucket_bits */
} Shared;

/* A call is counted when its fate is known. */
typedef struct
{
  guint64 set_up, forward, backward;
} RouteCounts;

typedef struct
{
  const Shared *shared;
  LlRandom random;
  Time now;      /* of the latest arrival */
  guint64 clock; /* arrivals since the reset */
  guint *buckets;

  Message *messages;
  guint64 *probed; /* for each message, a PROBE's set of wavelengths */
  guint n_messages, first_unused;

  guint64 *idle; /* a set for each link */
  guint64 *held; /* by link: the clock at each release less that at each reservation, modulo 2^64 */
  RouteCounts *counts;
} Replication;

static inline gboolean
is_before (Time first, Time second)
{
  return (gint64) (first - second) < 0;
}

static inline guint *
find_bucket (const Replication *self, Time time)
{
  return &self->buckets[(time >> self->shared->bucket_bits) & (self->shared->n_buckets - 1)];
}

static inline guint
hop_link (const Replication *self, guint hop)
{
  const LlMesh *mesh = self->shared->mesh;

  return mesh->link_of_arc[mesh->routing->hops[hop]];
}

static inline Time
hop_delay (const Replication *self, guint hop)
{
  return self->shared->delays[hop_link (self, hop)];
}

static inline guint64 *
idle_set (const Replication *self, guint link)
{
  return self->idle + (gsize) link * self->shared->words;
}

static inline guint64 *
probed_set (const Replication *self, const Message *message)
{
  return self->probed + (message - self->messages) * self->shared->words;
}

static inline RouteCounts *
route_counts (const Replication *self, guint route)
{
  return &self->counts[route & self->shared->places.mask];
}

static inline Time
draw_time (Replication *self, double mean)
{
  return (Time) (gint64) (mean * ll_random_exponential (&self->random));
}

static void
discard (Replication *self, Message *message)
{
  message->next = self->first_unused;
  self->first_unused = message - self->messages;
}

static Message *
new_message (Replication *self)
{
  Message *message;

  if (self->first_unused == LL_NONE)
    {
      guint in_use = self->n_messages;

      self->n_messages = 2 * in_use + 64;
      self->messages = g_renew (Message, self->messages, self->n_messages);
      self->probed = g_renew (guint64, self->probed, (gsize) self->n_messages * self->shared->words);
      for (guint index = self->n_messages; index-- > in_use;)
        discard (self, &self->messages[index]);
    }
  message = &self->messages[self->first_unused];
  self->first_unused = message->next;
  return message;
}

/* @message will reach the far end of @hop, as a @kind, after @delay. */
static inline void
send_on (Replication *self, Message *message, MessageKind kind, guint hop, Time delay)
{
  guint *place;

  message->kind = kind;
  message->hop = hop;
  message->due += delay;
  place = find_bucket (self, message->due);
  while (*place != LL_NONE && is_before (self->messages[*place].due, message->due))
    place = &self->messages[*place].next;
  message->next = *place;
  *place = message - self->messages;
}

static inline void
reserve (Replication *self, Message *message)
{
  guint hop = message->hop, link = hop_link (self, hop);
  Time delay = self->shared->delays[link];

  ll_set_remove (idle_set (self, link), message->wavelength);
  self->held[link] -= self->clock;
  if (hop != message->first_hop)
    {
      send_on (self, message, RESV, hop - 1, delay);
      return;
    }

  /* On to the source, which sends its data and then the RELEASE. */
  route_counts (self, message->route)->set_up++;
  send_on (self, message, RELEASE, hop, 2 * delay + draw_time (self, self->shared->holding_time));
}

static inline guint
pick_wavelength (Replication *self, const guint64 *set)
{
  const Shared *shared = self->shared;

  if (shared->mesh->first_fit)
    return ll_set_pick_first (set, shared->words);
  return ll_set_pick_random (set, shared->words, ll_random_bits (&self->random), shared->bit_instructions);
}

static inline void
receive_probe (Replication *self, Message *message)
{
  const guint64 *idle = idle_set (self, hop_link (self, message->hop));
  guint64 *probed = probed_set (self, message), any = 0;

  for (guint word = 0; word < self->shared->words; word++)
    {
      probed[word] = message->hop == message->first_hop ? idle[word] : probed[word] & idle[word];
      any |= probed[word];
    }
  if (any == 0)
    {
      route_counts (self, message->route)->forward++;
      discard (self, message);
    }
  else if (message->hop != message->last_hop)
    send_on (self, message, PROBE, message->hop + 1, hop_delay (self, message->hop + 1));
  else
    {
      message->wavelength = pick_wavelength (self, probed);
      reserve (self, message);
    }
}

static inline void
receive_resv (Replication *self, Message *message)
{
  Time to_source = 0;

  if (ll_set_has (idle_set (self, hop_link (self, message->hop)), message->wavelength))
    {
      reserve (self, message);
      return;
    }

  /* The bad news goes on to the source, whose RELEASE has nothing to free before the hop after this one. */
  route_counts (self, message->route)->backward++;
  for (guint hop = message->first_hop; hop <= message->hop; hop++)
    to_source += hop_delay (self, hop);
  send_on (self, message, RELEASE, message->hop + 1, 2 * to_source + hop_delay (self, message->hop + 1));
}

static inline void
receive_release (Replication *self, Message *message)
{
  guint link = hop_link (self, message->hop);

  ll_set_add (idle_set (self, link), message->wavelength);
  self->held[link] += self->clock;
  if (message->hop == message->last_hop)
    discard (self, message);
  else
    send_on (self, message, RELEASE, message->hop + 1, hop_delay (self, message->hop + 1));
}

/* Delivers every message that is due by @time, in order. */
static void
move_to (Replication *self, Time time)
{
  Time span = (Time) 1 << self->shared->bucket_bits;

  for (Time start = self->now & ~(span - 1); !is_before (time, start); start += span)
    {
      Time end = is_before (time, start + span) ? time + 1 : start + span;
      guint *bucket = find_bucket (self, start);

      while (*bucket != LL_NONE && is_before (self->messages[*bucket].due, end))
        {
          Message *message = &self->messages[*bucket];

          *bucket = message->next;
          if (message->kind == RELEASE)
            receive_release (self, message);
          else if (message->kind == PROBE)
            receive_probe (self, message);
          else
            receive_resv (self, message);
        }
    }
  self->now = time;
}

static void
offer_call (Replication *self)
{
  guint r = ll_alias_table_draw (&self->shared->route_table, ll_random_bits (&self->random));
  const LlRoute *route = &self->shared->mesh->routing->routes[r];
  Message *message;

  self->clock++;
  if (route->n_hops == 0)
    {
      route_counts (self, r)->forward++;
      return;
    }
  message = new_message (self);
  *message = (Message){
    .due = self->now,
    .route = r,
    .hop = route->first_hop,
    .first_hop = route->first_hop,
    .last_hop = route->first_hop + route->n_hops - 1,
  };
  receive_probe (self, message);
}

static void
advance (gpointer data, guint64 arrivals, GCancellable *cancellable)
{
  Replication *self = data;

  for (guint64 arrival = 0; arrival < arrivals; arrival++)
    {
      if (arrival % BATCH == 0 && g_cancellable_is_cancelled (cancellable))
        return;
      move_to (self, self->now + draw_time (self, 1 << GAP_BITS));
      offer_call (self);
    }
}

static void
reset (gpointer data)
{
  Replication *self = data;
  const LlMesh *mesh = self->shared->mesh;

  self->clock = 0;
  memset (self->counts, 0, self->shared->places.count * sizeof (RouteCounts));
  for (guint link = 0; link < mesh->n_links; link++)
    self->held[link] = 0;
}

static void
add_counts (const RouteCounts *counts, LlTally *tallies)
{
  tallies[LL_DIR_BLOCKING].part += (double) (counts->forward + counts->backward);
  tallies[LL_DIR_FORWARD].part += (double) counts->forward;
  tallies[LL_DIR_BACKWARD].part += (double) counts->backward;
  for (guint metric = 0; metric < LL_DIR_N_METRICS; metric++)
    tallies[metric].whole += (double) (counts->set_up + counts->forward + counts->backward);
}

static LlTally
tally_link (const Replication *self, guint link)
{
  guint wavelengths = self->shared->mesh->wavelengths, busy = wavelengths;

  for (guint word = 0; word < self->shared->words; word++)
    busy -= __builtin_popcountll (idle_set (self, link)[word]);
  return (LlTally){ (double) (self->held[link] + busy * self->clock) / wavelengths, (double) self->clock };
}

static void
tally (gconstpointer data, LlTally *tallies)
{
  const Replication *self = data;
  const LlMesh *mesh = self->shared->mesh;

  for (guint r = 0; r < self->shared->places.count; r++)
    add_counts (&self->counts[r], tallies);
  if (!self->shared->detail)
    return;
  for (guint r = 0; r < mesh->routing->n_routes; r++)
    add_counts (&self->counts[r], tallies + ll_mesh_route_tally (mesh, LL_DIR_N_METRICS, r));
  for (guint link = 0; link < mesh->n_links; link++)
    tallies[ll_mesh_link_tally (mesh, LL_DIR_N_METRICS, link)] = tally_link (self, link);
}

static gpointer
start (gconstpointer data, const LlRandom *random)
{
  const Shared *shared = data;
  const LlMesh *mesh = shared->mesh;
  Replication *self = g_new0 (Replication, 1);

  self->shared = shared;
  self->random = *random;
  self->first_unused = LL_NONE;
  self->buckets = g_new (guint, shared->n_buckets);
  for (guint bucket = 0; bucket < shared->n_buckets; bucket++)
    self->buckets[bucket] = LL_NONE;
  self->idle = g_new (guint64, (gsize) mesh->n_links * shared->words);
  ll_sets_fill (self->idle, mesh->n_links, mesh->wavelengths);
  self->held = g_new0 (guint64, mesh->n_links);
  self->counts = g_new0 (RouteCounts, shared->places.count);
  return self;
}

static void
free_replication (gpointer data)
{
  Replication *self = data;

  g_free (self->buckets);
  g_free (self->messages);
  g_free (self->probed);
  g_free (self->idle);
  g_free (self->held);
  g_free (self->counts);
  g_free (self);
}

/* About one message to a bucket, and enough buckets that few hold messages for a later time round the ring.
 */
static void
size_calendar (Shared *shared, double live_calls)
{
  double mean_hops = 0.0;
  guint bits_per_arrival;

  for (guint link = 0; link < shared->mesh->n_links; link++)
    mean_hops += shared->mesh->links[link].share;
  bits_per_arrival = g_bit_storage ((gulong) mean_hops);
  shared->bucket_bits = GAP_BITS - bits_per_arrival;
  shared->n_buckets =
      1u << g_bit_storage ((gulong) CLAMP (live_calls * (2 << bits_per_arrival), 64, MAX_BUCKETS));
}

static gpointer
plan_simulation (gconstpointer problem, LlContext *context, LlSimulationPlan *plan, GError **error)
{
  const LlDir *dir = problem;
  const LlMesh *mesh = dir->mesh;
  double in_round_trip = mesh->load * dir->longest_round_trip;
  double live_calls = in_round_trip + MIN (mesh->load, (double) mesh->n_links * mesh->wavelengths);
  Shared *shared;

  if (in_round_trip > MAX_ARRIVALS_IN_ROUND_TRIP)
    {
      ll_fail (error, LL_ERROR_TOO_LARGE,
               _ ("About %s calls arrive during one round trip, and the simulation can follow %s at most."),
               ll_number_rounded (in_round_trip, 2).text, ll_number (MAX_ARRIVALS_IN_ROUND_TRIP).text);
      return NULL;
    }

  shared = g_new0 (Shared, 1);
  shared->mesh = mesh;
  shared->detail = context->detail;
  shared->places = ll_mesh_count_places (mesh, context->detail);
  shared->bit_instructions = ll_has_bit_instructions ();
  shared->words = ll_set_count_words (mesh->wavelengths);
  shared->holding_time = ldexp (mesh->load, GAP_BITS);
  shared->delays = g_new (Time, mesh->n_links);
  for (guint link = 0; link < mesh->n_links; link++)
    shared->delays[link] = (Time) round (dir->delays[link] * shared->holding_time);
  ll_alias_table_init (&shared->route_table, mesh->route_shares, mesh->routing->n_routes);
  size_calendar (shared, live_calls);

  plan->warm_up = ceil (WARM_UP_LIFETIMES * (mesh->load + in_round_trip + 1.0));
  plan->loss_burst = ll_mesh_loss_burst (mesh->wavelengths);
  plan->bytes = 2.0 * live_calls * (double) (sizeof (Message) + shared->words * sizeof (guint64))
                + (double) shared->n_buckets * sizeof (guint)
                + (double) shared->places.count * sizeof (RouteCounts)
                + (double) mesh->n_links * (shared->words + 1) * sizeof (guint64);
  ll_mesh_plan_rows (mesh, context->detail, ll_dir_route_metrics, mesh->link_of_arc, plan);
  return shared;
}

static void
free_shared (gpointer data)
{
  Shared *shared = data;

  ll_alias_table_clear (&shared->route_table);
  g_free (shared->delays);
  g_free (shared);
}

const LlSimulator ll_dir_simulator = {
  .plan = plan_simulation,
  .free_shared = free_shared,
  .start = start,
  .free_replication = free_replication,
  .advance = advance,
  .reset = reset,
  .tally = tally,
};
