/* ll_baseline_rank: rounds of trials, each longer than the last and for fewer links. */
#include "core/plan/links/ll-link-trials.h"
#include "core/plan/links/ll-link-words.h"
#include "core/run/ll-solve.h"

#include <gsl/gsl_sort_double.h>
#include <stdatomic.h>

#define N_FIRST 10 /* the ranks that are worth the study's full precision */
#define MOST_NOTICES 5

typedef struct
{
  guint entry;
  LlNotices *notices; /* of its last solve */
  GError *error;
} Trial;

typedef struct
{
  const LlLinkTrials *kind;
  gpointer data;
  LlLinkAnswer *answer;
  GArray *trials;   /* of Trial */
  GPtrArray *round; /* those of them that are at work */
  LlSimulationSettings settings;
  atomic_bool given_up; /* the analysis has failed where `auto` is to take over */
} Rounds;

static void
trial_clear (gpointer data)
{
  Trial *trial = data;

  g_clear_pointer (&trial->notices, g_ptr_array_unref);
  g_clear_error (&trial->error);
}

static void
run_trial (guint index, const LlWork *work, gpointer data)
{
  Rounds *rounds = data;
  Trial *trial = rounds->round->pdata[index];
  g_autoptr (GError) error = NULL;

  if (atomic_load (&rounds->given_up))
    return;

  g_autoptr (LlBlock) block =
      rounds->kind->solve (rounds->data, trial->entry, &rounds->settings, work, &error);

  if (block != NULL)
    {
      trial_clear (trial);
      trial->notices = g_ptr_array_ref (block->notices);
    }
  else if (trial->notices == NULL && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      if (work->as_it_is && ll_error_calls_for_auto (error))
        atomic_store (&rounds->given_up, TRUE);
      trial->error = g_steal_pointer (&error);
    }
}

/* What a link's interval must reach for it to be among the first. */
static double
find_threshold (const Rounds *rounds)
{
  guint count = rounds->answer->links->len, n_first = MIN (N_FIRST, count);
  g_autofree double *lows = g_new (double, count);
  double first[N_FIRST];

  for (guint i = 0; i < count; i++)
    lows[i] = fmax (ll_link_answer_at (rounds->answer, i)->value.low, 0);
  gsl_sort_largest (first, n_first, lows, 1, count);
  return MAX (first[n_first - 1], rounds->kind->negligible * first[0]);
}

static gboolean
is_in_doubt (const LlRankedLink *link, double threshold, double precision)
{
  return link->by != LL_BY_EXACT && link->value.high >= threshold
         && (link->value.high - link->value.low) / 2 > precision * link->value.value;
}

static gboolean
run_rounds (Rounds *rounds, const LlBaseline *baseline, const LlWork *work, GError **error)
{
  static const double progress[] = { 0, 0.6, 0.8, 1 };
  const LlSimulationSettings *own = &baseline->study->simulation;
  LlEffort first =
      baseline->method->kind == LL_METHOD_AUTO && own->arrivals == 0 ? LL_EFFORT_GLANCE : LL_EFFORT_FULL;

  for (LlEffort effort = first; effort <= LL_EFFORT_FULL; effort++)
    {
      LlWork step = ll_work_step (work, effort > first ? progress[effort] : 0, progress[effort + 1]);
      double threshold = effort > first ? find_threshold (rounds) : 0;
      g_autoptr (GPtrArray) round = rounds->round = g_ptr_array_new ();

      for (guint i = 0; i < rounds->trials->len; i++)
        {
          Trial *trial = &g_array_index (rounds->trials, Trial, i);

          if (effort == first
              || is_in_doubt (ll_link_answer_at (rounds->answer, trial->entry), threshold, own->precision))
            g_ptr_array_add (round, trial);
        }
      if (round->len == 0)
        break;
      rounds->settings = *own;
      rounds->settings.paired = TRUE;
      if (!rounds->kind->prepare (rounds->data, effort, threshold, &rounds->settings, &step, error)
          || !ll_baseline_try_each (baseline, &step,
                                    effort > first ? _ ("Looking closer") : rounds->kind->doing, round->len,
                                    run_trial, rounds, error))
        return FALSE;
    }
  return TRUE;
}

/* Adds the notices that only trials gave, each with the first link that gave it. */
static void
gather_notices (const Rounds *rounds, const LlNetwork *network)
{
  LlNotices *gathered = rounds->answer->base.notices;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autoptr (LlNotices) known = ll_notices_new ();
  guint n_added = 0;

  ll_notices_add_all (known, gathered);
  for (guint i = 0; i < rounds->trials->len; i++)
    {
      const Trial *trial = &g_array_index (rounds->trials, Trial, i);

      for (guint n = 0; trial->notices != NULL && n < trial->notices->len; n++)
        {
          const LlNotice *notice = trial->notices->pdata[n];
          guint n_known = known->len;

          ll_notices_add (known, NULL, "%s", notice->text);
          if (known->len == n_known || notice->kind == LL_NOTICE_INFO || notice->kind == LL_NOTICE_UNPLACED
              || (n_added++ >= MOST_NOTICES && notice->kind != LL_NOTICE_UNMODELLED))
            continue;

          g_autofree char *name =
              ll_link_finder_name (finder, &ll_link_answer_at (rounds->answer, trial->entry)->ends);
          g_autofree char *place = ll_question_of (rounds->answer)->ranking->name_trial (name);

          ll_notices_add_kind (gathered, notice->kind, notice->key, _ ("%s, and perhaps others: %s"), place,
                               notice->text);
        }
    }
  if (n_added > MOST_NOTICES)
    ll_notices_add (gathered, NULL, _ ("The solves for other links gave further notices."));
}

gboolean
ll_baseline_rank (const LlBaseline *baseline, const GArray *entries, const LlLinkTrials *trials,
                  gpointer data, const LlWork *work, GError **error)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (Trial));
  Rounds rounds = { trials, data, baseline->answer, all };
  g_autoptr (GError) failure = NULL;
  gboolean any_done = FALSE;

  g_array_set_clear_func (all, trial_clear);
  for (guint i = 0; i < entries->len; i++)
    g_array_append_val (all, ((Trial){ g_array_index (entries, guint, i) }));
  run_rounds (&rounds, baseline, work, &failure);
  for (guint i = 0; i < all->len; i++)
    {
      Trial *trial = &g_array_index (all, Trial, i);

      any_done |= trial->notices != NULL;
      if (trial->error == NULL)
        continue;
      ll_link_answer_at (rounds.answer, trial->entry)->error = g_strdup (trial->error->message);
      if (failure == NULL && work->as_it_is && ll_error_calls_for_auto (trial->error))
        failure = g_steal_pointer (&trial->error);
    }
  rounds.answer->base.stopped = any_done && g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  if (failure != NULL && !rounds.answer->base.stopped)
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  gather_notices (&rounds, baseline->study->network);
  return TRUE;
}
