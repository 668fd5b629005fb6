#include "core/run/ll-importance.h"

#include "core/base/ll-parallel.h"

#define MOST_CANDIDATES 32768
#define LEAST_VARIANCE 0.01
#define LONGEST_TABLE 1024
#define LARGEST_EXPONENT 600 /* so that a sum of terms stays finite, and below LL_HEIGHTS */

/* A watched gauge stands for another if, when the other reads 0, it falls short of its own worst by no more
 * than this rarity: a factor of e^3 in the number of trials. */
#define RARITY_LEFT 3.0
#define GREATEST_RARITY 24.0 /* a chance of 4e-11; those of rarer states do not matter */

/* Gauges are watched until those left out have this share of the promise. */
#define PROMISE_LEFT 0.02

typedef struct
{
  guint gauge, column;
  double share;
  double mean, variance; /* of its distance, in jumps */
  double rarity;         /* -ln of the chance that it reads 0 */
  double promise;        /* share exp (-rarity / 2), scaled: the root allows for the rarity being a guess */
} Candidate;

typedef struct
{
  const LlSimulator *simulator;
  gpointer *replications;
  guint64 spacing;
  GCancellable *cancellable;
  double jump;

  guint n_candidates, n_states;
  Candidate *candidates;
  guint *gauges;
  guint16 *distances; /* by column, then state */
} Survey;

/* Bennett's bound on -ln of the chance that a sum of unit jumps with @variance passes its mean by @excess. */
static double
rarity_of (double excess, double variance)
{
  return excess > 0 ? (variance + excess) * log1p (excess / variance) - excess : 0;
}

/* All the gauges; or of too many, a systematic sample by share, each of which stands for those passed over.
 */
static void
list_candidates (Survey *survey, const LlGauges *gauges)
{
  double total = 0, passed = 0;

  for (guint gauge = 0; gauge < gauges->count; gauge++)
    total += gauges->shares[gauge];

  double stride = gauges->count > MOST_CANDIDATES ? total / MOST_CANDIDATES : 0;

  survey->candidates = g_new (Candidate, MIN (gauges->count, MOST_CANDIDATES + 1));
  survey->gauges = g_new (guint, MIN (gauges->count, MOST_CANDIDATES + 1));
  for (guint gauge = 0; gauge < gauges->count; gauge++)
    {
      passed += gauges->shares[gauge];
      if (gauges->shares[gauge] == 0 || passed < stride)
        continue;
      survey->gauges[survey->n_candidates] = gauge;
      survey->candidates[survey->n_candidates] = (Candidate){ gauge, survey->n_candidates, passed };
      survey->n_candidates++;
      passed = 0;
    }
}

static void
look_at_states (guint index, guint worker, gpointer data)
{
  const Survey *survey = data;
  g_autofree guint *distances = g_new (guint, survey->n_candidates);

  for (guint i = 0; i < LL_IMPORTANCE_STATES && !g_cancellable_is_cancelled (survey->cancellable); i++)
    {
      survey->simulator->advance (survey->replications[index], survey->spacing, survey->cancellable);
      survey->simulator->splitter->read_gauges (survey->replications[index], survey->gauges,
                                                survey->n_candidates, distances);
      for (gsize column = 0; column < survey->n_candidates; column++)
        survey->distances[column * survey->n_states + index * LL_IMPORTANCE_STATES + i] =
            MIN (distances[column], G_MAXUINT16);
    }
}

static const guint16 *
distances_of (const Survey *survey, const Candidate *candidate)
{
  return survey->distances + (gsize) candidate->column * survey->n_states;
}

static double
covariance (const Survey *survey, const Candidate *a, const Candidate *b)
{
  const guint16 *first = distances_of (survey, a), *second = distances_of (survey, b);
  guint64 products = 0;

  for (guint state = 0; state < survey->n_states; state++)
    products += (guint32) first[state] * second[state];
  return (double) products / survey->n_states / (survey->jump * survey->jump) - a->mean * b->mean;
}

static int
compare_promise (const void *first, const void *second)
{
  const Candidate *a = first, *b = second;

  return a->promise != b->promise ? (a->promise < b->promise) - (a->promise > b->promise)
                                  : (a->gauge > b->gauge) - (a->gauge < b->gauge);
}

/* Sorts them by promise, which then sums to 1. */
static void
rate_candidates (Survey *survey)
{
  Candidate *end = survey->candidates + survey->n_candidates;
  double best = -INFINITY, total = 0;

  for (Candidate *candidate = survey->candidates; candidate < end; candidate++)
    {
      guint sum = 0;

      for (guint state = 0; state < survey->n_states; state++)
        sum += distances_of (survey, candidate)[state];
      candidate->mean = sum / survey->jump / survey->n_states;
      candidate->variance = MAX (covariance (survey, candidate, candidate), LEAST_VARIANCE);
      candidate->rarity = rarity_of (candidate->mean, candidate->variance);
      candidate->promise = log (candidate->share) - candidate->rarity / 2;
      best = MAX (best, candidate->promise);
    }
  for (Candidate *candidate = survey->candidates; candidate < end; candidate++)
    total += candidate->promise = exp (candidate->promise - best);
  for (Candidate *candidate = survey->candidates; candidate < end; candidate++)
    candidate->promise /= total;
  qsort (survey->candidates, survey->n_candidates, sizeof (Candidate), compare_promise);
}

static gboolean
stands_for (const Survey *survey, const Candidate *watched, const Candidate *other)
{
  double correlation = covariance (survey, watched, other) / sqrt (watched->variance * other->variance);

  return correlation > 0
         && MIN (other->rarity, GREATEST_RARITY) * (1 - correlation * correlation) <= RARITY_LEFT;
}

/* Watches the most promising gauge that none stands for yet, over and over, so that bottlenecks which fill
 * independently each get one. Each takes over the promise of those that it stands for. Returns how many there
 * are, at the head of the candidates. */
static guint
choose_watched (Survey *survey, double *covered)
{
  Candidate *candidates = survey->candidates;
  guint count = 0, n_left = survey->n_candidates;

  for (double tail = 0; n_left > 1 && (tail += candidates[n_left - 1].promise) < PROMISE_LEFT / 2;)
    n_left--;
  for (*covered = 0; count < MIN (n_left, LL_MOST_WATCHED) && *covered < 1 - PROMISE_LEFT; count++)
    {
      Candidate *watched = &candidates[count];
      double own = watched->promise;
      guint n_kept = count + 1;

      for (guint i = count + 1; i < n_left; i++)
        if (stands_for (survey, watched, &candidates[i]))
          watched->promise += candidates[i].promise;
        else
          candidates[n_kept++] = candidates[i];
      n_left = n_kept;
      watched->share *= watched->promise / own;
      *covered += watched->promise;
    }
  *covered = MIN (*covered / (1 - PROMISE_LEFT), 1);
  return count;
}

static guint
height_of (double sum)
{
  return sum > 1 ? (guint) (4 * log2 (sum)) : 0;
}

/* A gauge's term is its share times the chance that it goes on to 0 from where it is. The terms are scaled to
 * sum to 1 in an ordinary state. */
static void
fill_tables (LlImportance *self, const Survey *survey)
{
  const Candidate *watched = survey->candidates;
  double largest = -INFINITY, sum = 0;

  for (guint i = 0; i < self->count; i++)
    largest = MAX (largest, log (watched[i].share) - watched[i].rarity);
  for (guint i = 0; i < self->count; i++)
    sum += exp (log (watched[i].share) - watched[i].rarity - largest);
  self->least_loss_height = LL_HEIGHTS - 1;
  for (guint i = 0; i < self->count; i++)
    {
      guint mean = (guint) ceil (watched[i].mean * survey->jump),
            shift = g_bit_storage (mean / LONGEST_TABLE | 1) - 1;
      guint last = (mean >> shift) + 1;
      double *terms = g_new (double, last + 1);
      double ordinary = log (watched[i].share / sum) - watched[i].rarity - largest;

      for (guint entry = 0; entry <= last; entry++)
        terms[entry] = exp (MIN (
            ordinary + rarity_of (watched[i].mean - (entry << shift) / survey->jump, watched[i].variance),
            LARGEST_EXPONENT));
      self->gauges[i] = watched[i].gauge;
      self->tables[i] = (__typeof__ (self->tables[i])){ terms, last, shift };
      self->least_loss_height = MIN (self->least_loss_height, height_of (terms[0]));
    }
}

LlImportance *
ll_importance_new (const LlSimulator *simulator, const LlGauges *gauges, gpointer *replications, guint count,
                   guint64 spacing, const LlContext *context)
{
  Survey survey = { simulator,
                    replications,
                    spacing,
                    context->cancellable,
                    MAX (gauges->jump, 1),
                    .n_states = count * LL_IMPORTANCE_STATES };
  LlImportance *self = NULL;

  list_candidates (&survey, gauges);
  survey.distances = g_new (guint16, (gsize) survey.n_candidates * survey.n_states);
  ll_parallel_for (context->n_threads, count, look_at_states, &survey);
  if (!g_cancellable_is_cancelled (context->cancellable))
    {
      self = g_new0 (LlImportance, 1);
      rate_candidates (&survey);
      self->count = choose_watched (&survey, &self->covered);
      fill_tables (self, &survey);
    }
  g_free (survey.candidates);
  g_free (survey.gauges);
  g_free (survey.distances);
  return self;
}

void
ll_importance_free (LlImportance *self)
{
  for (guint i = 0; i < self->count; i++)
    g_free (self->tables[i].terms);
  g_free (self);
}

guint
ll_importance_height (const LlImportance *self, const guint *distances)
{
  double sum = 0;

  for (guint i = 0; i < self->count; i++)
    sum += self->tables[i].terms[MIN (distances[i] >> self->tables[i].shift, self->tables[i].last)];
  return height_of (sum);
}
