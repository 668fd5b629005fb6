#include "core/run/ll-splitting.h"

#include "core/run/ll-importance.h"

#define LONGEST_STEP 2048 /* arrivals */

/* The trials that should be at each height or above it, for each step of the main trial. Twice this must be
 * below 1, or copies in ordinary states would never end. */
#define EFFORT 0.25

#define FREE_GAUGES 5 /* for each arrival of a step: so many can be read for about its cost */

/* The pilot. */
#define STAGE_STEPS 20000
#define MOST_STAGES 60
/* Stages times watched gauges: in all, and since the thresholds last rose. Under very light traffic a network
 * is nearly always empty, every gauge is watched, and no height is reached often enough to split there. */
#define MOST_PILOT_WORK 25000
#define MOST_VAIN_WORK 200
#define TRUSTED_VISITS 50
#define ENOUGH_SCORES 200
#define BOUND_MARGIN 10 /* over its rough chance of a height */

#define STREAMS_OF_COPIES 1000 /* the first of the random streams that seed them */

typedef struct
{
  LlRandom random;
  double n;        /* the main trial counts for 1 / n */
  LlTally *scores; /* by output; `part` alone is used */
} Replication;

struct _LlSplitting
{
  const LlSimulator *simulator;
  gconstpointer shared;
  gpointer *states;
  GCancellable *cancellable;
  guint n_outputs, step;
  LlGauges gauges;
  LlImportance *importance;
  guint8 *is_scored; /* by stream: whenever its gauge reads 0, and not when it happens to lose a call */
  guint8 *is_loss;   /* by output */

  double thresholds[LL_HEIGHTS]; /* the least n at each height; the most is twice that */
  gboolean is_ready;
  double bound;

  Replication replications[LL_REPLICATIONS];
  GPtrArray *copies[LL_REPLICATIONS]; /* by worker: a state for each depth */
};

/* What the pilot counts, by height. */
typedef struct
{
  double weights[LL_HEIGHTS], visits[LL_HEIGHTS]; /* in this stage */
  double rises[LL_HEIGHTS],
      chances[LL_HEIGHTS]; /* in all: of the visits at or above it, those above, by weight */
  guint64 n_scores;
} Pilot;

/* The trials that descend from one main trial. */
typedef struct
{
  const LlSplitting *self;
  Replication replication;
  GPtrArray *copies;
  Pilot *pilot; /* or NULL */
  guint64 n_steps, most_steps;
  guint distances[LL_MOST_WATCHED], lost_streams[LONGEST_STEP];
} Tree;

static gboolean
is_cut_short (const Tree *tree)
{
  return tree->n_steps > tree->most_steps;
}

static void
score (Tree *tree, gconstpointer state, guint n_lost, double weight)
{
  const LlSplitting *self = tree->self;
  const LlSplitter *splitter = self->simulator->splitter;
  gboolean scored = n_lost > 0;

  for (guint i = 0; i < n_lost; i++)
    if (!self->is_scored[tree->lost_streams[i] % self->gauges.n_streams])
      splitter->add_calls (self->shared, tree->lost_streams[i], (LlTally){ weight },
                           tree->replication.scores);
  for (guint i = 0; i < self->importance->count; i++)
    {
      guint gauge = self->importance->gauges[i];

      if (tree->distances[i] > 0 || gauge >= self->gauges.n_exact)
        continue;

      guint cause = splitter->find_cause != NULL ? splitter->find_cause (state, gauge) : 0;

      splitter->add_calls (self->shared, gauge + cause * self->gauges.n_streams,
                           (LlTally){ weight * self->step * self->gauges.shares[gauge] },
                           tree->replication.scores);
      scored = TRUE;
    }
  if (tree->pilot != NULL)
    tree->pilot->n_scores += scored;
}

/* Takes one step of a trial that counts for 1 / @n, and returns its next n. */
static double
take_step (Tree *tree, gpointer state, double n)
{
  const LlSplitting *self = tree->self;
  guint n_lost = self->simulator->splitter->step (state, self->step, tree->lost_streams);

  self->simulator->splitter->read_gauges (state, self->importance->gauges, self->importance->count,
                                          tree->distances);

  guint height = ll_importance_height (self->importance, tree->distances);

  if (n_lost > 0 || height >= self->importance->least_loss_height)
    score (tree, state, n_lost, 1 / n);
  if (tree->pilot != NULL)
    {
      tree->pilot->weights[height] += 1 / n;
      tree->pilot->visits[height]++;
    }
  if (++tree->n_steps % (LONGEST_STEP / self->step) == 0 && g_cancellable_is_cancelled (self->cancellable))
    tree->most_steps = 0;
  return MAX (1, CLAMP (n, self->thresholds[height], 2 * self->thresholds[height]));
}

/* Runs the copies that make up for a trial going from @n to @next_n, depth first. A copy's ticket is above
 * every ticket before it, so the depth is at most twice the number of thresholds. */
static void
split (Tree *tree, gconstpointer state, double n, double next_n, guint depth)
{
  LlRandom *random = &tree->replication.random;

  for (double left = next_n / n - 1 - ll_random_uniform (random); left > 0 && !is_cut_short (tree); left--)
    {
      LlRandom own;
      double ticket = n + (next_n - n) * ll_random_uniform (random);

      ll_random_init (&own, ll_random_bits (random), 0);
      if (depth == tree->copies->len)
        g_ptr_array_add (tree->copies, NULL);

      gpointer copy = tree->copies->pdata[depth] =
          tree->self->simulator->splitter->copy (tree->copies->pdata[depth], state, &own);

      for (double now = next_n, next; (next = take_step (tree, copy, now)) > ticket && !is_cut_short (tree);
           now = next)
        if (next > now)
          split (tree, copy, now, next, depth + 1);
    }
}

/* Until the main trial has taken @main_steps, or all the trials @all_steps. Returns the steps of all. */
static guint64
grow_tree (LlSplitting *self, guint index, guint worker, Pilot *pilot, guint64 main_steps, guint64 all_steps,
           guint64 most_steps)
{
  Tree tree = { self, self->replications[index], self->copies[worker], pilot, .most_steps = most_steps };

  for (guint64 step = 0; step < main_steps && tree.n_steps < all_steps && !is_cut_short (&tree); step++)
    {
      double n = tree.replication.n;

      tree.replication.n = take_step (&tree, self->states[index], n);
      if (tree.replication.n > n)
        split (&tree, self->states[index], n, tree.replication.n, 0);
    }
  self->replications[index] = tree.replication;
  return is_cut_short (&tree) ? 0 : tree.n_steps;
}

/* Pools the stage's chance of rising from each height with the earlier stages', and sets the thresholds from
 * their product. They stay level above the last height that was seen often enough. */
static void
set_thresholds (LlSplitting *self, Pilot *pilot)
{
  double weight = 0, visits = 0, chance = 1;
  gboolean trusted = TRUE;

  for (guint height = LL_HEIGHTS; height-- > 0;)
    {
      double above = weight;

      weight += pilot->weights[height];
      visits += pilot->visits[height];
      pilot->rises[height] += visits > 0 ? visits * above / weight : 0;
      pilot->chances[height] += visits;
      pilot->weights[height] = pilot->visits[height] = 0;
    }
  for (guint height = 0; height < LL_HEIGHTS; height++)
    {
      self->thresholds[height] = EFFORT / chance;
      if (height <= self->importance->least_loss_height)
        self->bound = MIN (BOUND_MARGIN * chance / self->importance->covered, 1);
      trusted = trusted && height + 1 < LL_HEIGHTS && pilot->chances[height + 1] >= TRUSTED_VISITS;
      if (trusted)
        chance *= pilot->rises[height] / pilot->chances[height];
    }
}

static void
run_pilot (LlSplitting *self, double floor)
{
  g_autofree Pilot *pilot = g_new0 (Pilot, 1);
  guint n_stages = MIN (MOST_STAGES, MOST_PILOT_WORK / self->importance->count);

  set_thresholds (self, pilot);
  for (guint stage = 0, vain_work = 0;
       stage < n_stages && vain_work < MOST_VAIN_WORK && pilot->n_scores < ENOUGH_SCORES
       && self->bound > floor && !g_cancellable_is_cancelled (self->cancellable);
       stage++)
    {
      double top = self->thresholds[LL_HEIGHTS - 1];

      grow_tree (self, stage % LL_REPLICATIONS, 0, pilot, G_MAXUINT64, STAGE_STEPS, 3 * STAGE_STEPS);
      set_thresholds (self, pilot);
      vain_work = self->thresholds[LL_HEIGHTS - 1] > top
                      ? 0
                      : vain_work + MIN (self->importance->count, MOST_VAIN_WORK / 2);
    }
  self->is_ready = pilot->n_scores > 0 && self->bound > floor;
  for (guint r = 0; r < LL_REPLICATIONS; r++)
    self->replications[r].n = 1;
}

static void
find_scored (LlSplitting *self)
{
  g_autofree LlTally *counted = g_new0 (LlTally, self->n_outputs);

  self->is_scored = g_new0 (guint8, self->gauges.n_streams);
  self->is_loss = g_new (guint8, self->n_outputs);
  for (guint i = 0; i < self->importance->count; i++)
    if (self->importance->gauges[i] < self->gauges.n_exact)
      self->is_scored[self->importance->gauges[i]] = TRUE;
  for (guint stream = 0; stream < self->gauges.n_streams; stream++)
    self->simulator->splitter->add_calls (self->shared, stream, (LlTally){ 0, 1 }, counted);
  for (guint output = 0; output < self->n_outputs; output++)
    self->is_loss[output] = counted[output].whole > 0;
}

LlSplitting *
ll_splitting_new (const LlSimulator *simulator, gpointer shared, const LlSimulationPlan *plan,
                  gpointer *replications, double seen, double floor, const LlContext *context)
{
  const LlSimulationSettings *settings = &context->study->simulation;
  LlSplitting *self = g_new0 (LlSplitting, 1);

  /* The first look at the states may take a tenth of the cap. */
  double spacing = MIN (plan->holding_time / 2,
                        (double) settings->max_arrivals / 10 / LL_REPLICATIONS / LL_IMPORTANCE_STATES);

  self->simulator = simulator;
  self->shared = shared;
  self->states = replications;
  self->cancellable = context->cancellable;
  self->n_outputs = plan->kinds->len;
  for (guint r = 0; r < LL_REPLICATIONS; r++)
    {
      self->replications[r] = (Replication){ .n = 1, .scores = g_new0 (LlTally, self->n_outputs) };
      ll_random_init (&self->replications[r].random, settings->seed, STREAMS_OF_COPIES + r);
      self->copies[r] = g_ptr_array_new_with_free_func (simulator->free_replication);
    }
  simulator->splitter->plan (shared, &self->gauges);
  self->step = (guint) CLAMP (self->gauges.step, 1, LONGEST_STEP);
  self->importance = ll_importance_new (simulator, &self->gauges, replications, LL_REPLICATIONS,
                                        (guint64) MAX (spacing, 1), context);
  self->bound = 1;
  if (self->importance != NULL
      && seen * self->importance->count < LL_RARE_BLOCKING * FREE_GAUGES * self->step)
    {
      find_scored (self);
      run_pilot (self, floor);
    }
  if (g_cancellable_is_cancelled (context->cancellable))
    g_clear_pointer (&self, ll_splitting_free);
  return self;
}

void
ll_splitting_free (LlSplitting *self)
{
  for (guint r = 0; r < LL_REPLICATIONS; r++)
    {
      g_free (self->replications[r].scores);
      g_ptr_array_unref (self->copies[r]);
    }
  g_clear_pointer (&self->importance, ll_importance_free);
  g_free (self->gauges.shares);
  g_free (self->is_scored);
  g_free (self->is_loss);
  g_free (self);
}

gboolean
ll_splitting_is_ready (const LlSplitting *self)
{
  return self->is_ready;
}

double
ll_splitting_get_bound (const LlSplitting *self)
{
  return self->bound;
}

double
ll_splitting_get_coverage (const LlSplitting *self)
{
  return self->importance->covered;
}

guint64
ll_splitting_advance (LlSplitting *self, guint index, guint worker, guint64 arrivals, guint64 most)
{
  return self->step
         * grow_tree (self, index, worker, NULL, arrivals / self->step + 1, G_MAXUINT64, most / self->step);
}

void
ll_splitting_reset (LlSplitting *self, guint index)
{
  memset (self->replications[index].scores, 0, self->n_outputs * sizeof (LlTally));
}

void
ll_splitting_tally (const LlSplitting *self, guint index, LlTally *tallies)
{
  for (guint output = 0; output < self->n_outputs; output++)
    if (self->is_loss[output])
      tallies[output].part = self->replications[index].scores[output].part;
}

void
ll_splitting_mark_outputs (const LlSplitting *self, GByteArray *kinds)
{
  for (guint output = 0; output < self->n_outputs; output++)
    if (self->is_loss[output] && kinds->data[output] != LL_OUTPUT_KNOWN)
      kinds->data[output] = LL_OUTPUT_SPLIT;
}
