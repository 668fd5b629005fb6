/* Dimensioning: the least capacity, or the most traffic, at which blocking meets a target. */
#pragma once

#include "core/plan/ll-question.h"

/* A key that is not whole is found to this many significant digits, and to one fewer by simulation. */
#define LL_DIMENSION_DIGITS 4
#define LL_DIMENSION_MAX_TRIALS 1000

/* The targets that can be searched for. */
extern const LlKey ll_dimension_target_key;

typedef struct
{
  double value;     /* of the key; NAN if there is no such trial */
  double blocking;  /* of `all` or of the worst item, as asked; NAN if the method refused the value */
  double low, high; /* the 95% interval, or NAN */
  double arrivals;  /* that a simulation counted, or NAN */
  LlMeans by;
} LlTrial;

#define LL_NO_TRIAL ((LlTrial){ NAN, NAN, NAN, NAN, NAN })

/* A simulated trial meets or misses a target only with its whole interval, so it may do neither. */
static inline gboolean
ll_trial_meets (const LlTrial *trial, double target)
{
  return (isnan (trial->high) ? trial->blocking : trial->high) <= target;
}

static inline gboolean
ll_trial_misses (const LlTrial *trial, double target)
{
  return (isnan (trial->low) ? trial->blocking : trial->low) > target;
}

typedef enum
{
  LL_CONFIRMATION_NONE, /* not simulated */
  LL_CONFIRMATION_HOLDS,
  LL_CONFIRMATION_CONTRADICTS,
  LL_CONFIRMATION_TOO_CLOSE,
  LL_CONFIRMATION_TOO_RARE, /* the cap on arrivals is too low for the target */
} LlConfirmationVerdict;

/* As files spell them, by LlConfirmationVerdict. */
extern const LlChoice ll_confirmation_verdicts[];

typedef struct
{
  LlConfirmationVerdict verdict;
  LlTrial found, neighbour; /* the answer's two, simulated; a decimal's neighbour is 2% away here */
  LlTrial supported;        /* the leanest value that simulation shows to meet the target, if there is one */
  GArray *trials;           /* of LlTrial, by value */
  LlNotices *notices;
  char *fingerprint;
} LlConfirmation;

typedef struct
{
  LlPlanAnswer base;
  gboolean met;
  LlTrial found;     /* the answer, or the best there is if the target is not met */
  LlTrial neighbour; /* the next leaner value, which does not meet it; none at a bound, or if not met */
  char *worst_item;  /* at the answer, such as route:A>B */
  double worst_blocking;
  GArray *trials; /* of LlTrial, by value */
  LlConfirmation confirmation;
} LlDimensionAnswer;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlDimensionAnswer, ll_part_unref)

/* Its answer stays current whatever the searched key's own value. Applying it gives the key the advice. */
extern const LlQuestion ll_dimension_question;

/* NULL if there is none, or if the study or its simulation settings have changed since. */
const LlConfirmation *ll_dimension_get_confirmation (const LlDimensionAnswer *answer, const LlStudy *study);

/* What to apply: the value found, unless a current confirmation contradicts it and supports another. */
double ll_dimension_get_advice (const LlDimensionAnswer *answer, const LlStudy *study);

/* Whether that value is shown to meet the target. */
gboolean ll_dimension_approves (const LlDimensionAnswer *answer, const LlStudy *study);

/* What belongs under the summary, a paragraph each: the blocking, the confirmation, the worst item, and the
 * notices. Those that cast no doubt on the answer are LL_NOTICE_INFO. */
LlNotices *ll_dimension_explain (const LlDimensionAnswer *answer, const LlStudy *study, LlDecimalMark mark);

/* The members of a trial, in an object that is open. */
void ll_trial_write_members (LlJsonWriter *writer, const LlTrial *trial);

/* These write nothing if there is no such trial, or none. */
void ll_trial_write (LlJsonWriter *writer, const char *name, const LlTrial *trial);
void ll_trials_write (LlJsonWriter *writer, const GArray *trials, gboolean spread);

const LlKey *ll_dimension_get_key (const LlDimensionAnswer *answer);

/* The answer for the study's model, current or not; borrowed, or NULL. */
static inline const LlDimensionAnswer *
ll_study_get_dimension (const LlStudy *study)
{
  return ll_study_get_part (study, &ll_dimension_question.kind);
}
