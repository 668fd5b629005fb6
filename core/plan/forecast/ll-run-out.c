#include "core/plan/forecast/ll-run-out.h"

#include "core/study/ll-growth.h"

#define STEP_FACTOR 1.25
#define YEARS_TOLERANCE 0.02
#define STEPS_TOLERANCE 0.04 /* 1% of the traffic */
#define FINEST_PRECISION 0.01
#define MOST_TRIALS 30

typedef struct
{
  double time;
  double excess;     /* the logarithm of blocking over target; INFINITY if a circuit does not fit */
  gboolean is_close; /* no run of this length tells it from the target */
} Point;

LlStudy *
ll_study_at_time (const LlStudy *study, double time, GError **error)
{
  if (time == 0 || (time > 0 && ll_study_has_growth (study)))
    return ll_study_at_year (study, time, error);

  g_autoptr (LlStudy) today = ll_study_at_year (study, 0, error);

  if (today == NULL)
    return NULL;
  today->forecast.growth = pow (STEP_FACTOR, time) - 1;

  LlStudy *scaled = ll_study_at_year (today, 1, error);

  if (scaled != NULL && ll_study_has_calls (today))
    {
      g_array_unref (scaled->circuits);
      scaled->circuits = ll_demands_copy (today->circuits);
    }
  return scaled;
}

static gboolean
measure (const LlExaminer *examiner, const LlStudy *study, Point *point, GError **error)
{
  g_autoptr (LlStudy) design = ll_study_at_time (study, point->time, error);
  LlFaring faring;

  if (design == NULL || !ll_examine (examiner, design, LL_LOOK_GLANCE, &faring, NULL, error))
    return FALSE;

  /* A congested state misses the target even where the mean of both states does not. */
  gboolean congests = faring.verdict == LL_VERDICT_MISSED && faring.blocking.value <= examiner->target;

  point->is_close = faring.verdict == LL_VERDICT_TOO_CLOSE && faring.blocking.value > 0;
  if (faring.unplaced > 0)
    point->excess = INFINITY;
  else
    point->excess =
        log (fmax (congests ? faring.blocking.high : faring.blocking.value, 0) / examiner->target);
  return TRUE;
}

/* The logarithm of blocking is nearly straight in time, so this is the rule of false position. Every third
 * step halves the bracket, since circuits come in whole numbers and make it jump. */
static gboolean
close_in (const LlExaminer *examiner, const LlStudy *study, Point met, Point missed, LlRunOut *run_out,
          GError **error)
{
  double roughness = CLAMP (examiner->settings.precision / LL_DEFAULT_PRECISION, 1, 2);
  double tolerance =
      roughness * (ll_study_has_growth (study) && met.time >= 0 ? YEARS_TOLERANCE : STEPS_TOLERANCE);

  for (guint trial = 1; trial <= MOST_TRIALS && missed.time - met.time > YEARS_TOLERANCE / 4; trial++)
    {
      double width = missed.time - met.time, slope = (missed.excess - met.excess) / width;
      double share = isfinite (slope) && trial % 3 != 0 ? -met.excess / slope / width : 0.5;
      Point point = { met.time + width * CLAMP (share, 0.02, 0.98) };
      LlExaminer finer = *examiner;

      finer.settings.precision =
          fmin (finer.settings.precision, fmax (tolerance * slope, roughness * FINEST_PRECISION));
      if (!measure (&finer, study, &point, error))
        return FALSE;
      if (point.is_close || (isfinite (slope) && fabs (point.excess) < tolerance * slope))
        {
          *run_out = (LlRunOut){ CLAMP (point.time - point.excess / slope, met.time, missed.time) };
          return TRUE;
        }
      *(point.excess > 0 ? &missed : &met) = point;
    }
  *run_out = (LlRunOut){ (met.time + missed.time) / 2, missed.excess == INFINITY };
  return TRUE;
}

/* Each year of the forecast is looked at, since traffic that is given year by year may fall again. */
static double
step_from (const LlStudy *study, double time, double bound)
{
  if (bound < time)
    return fmax (fmin (2 * time, -1), bound);
  return fmin (time < ll_study_get_years (study) ? time + 1 : ceil (1.5 * time), bound);
}

gboolean
ll_find_run_out (const LlExaminer *examiner, const LlStudy *study, double earliest, double latest,
                 LlRunOut *run_out, GError **error)
{
  Point last = { 0 };

  if (!measure (examiner, study, &last, error))
    return FALSE;

  gboolean missed = last.excess > 0;
  double bound = missed ? earliest : latest;

  *run_out = (LlRunOut){ missed ? -INFINITY : INFINITY, last.excess == INFINITY };
  while (last.time != bound)
    {
      g_autoptr (GError) failure = NULL;
      Point next = { step_from (study, last.time, bound) };

      if (!measure (examiner, study, &next, &failure))
        {
          /* Outside the forecast, the traffic may leave the range that the model takes. */
          if (failure->domain == LL_ERROR
              && (missed || next.time > ll_study_get_years (study) || !ll_study_has_growth (study)))
            return TRUE;
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      if ((next.excess > 0) != missed)
        return close_in (examiner, study, missed ? next : last, missed ? last : next, run_out, error);
      last = next;
    }
  return TRUE;
}
