/* Dimensioning: the least capacity, or the most traffic, at which blocking meets a target. The question is
 * about the study's own values; its sweeps and methods play no part. The answer's words and chart are in
 * ui/figure/dimension. */
#pragma once

#include "core/run/ll-work.h"
#include "core/study/ll-part.h"

/* A key that is not whole is found to this many significant digits, and to one fewer by simulation. */
#define LL_DIMENSION_DIGITS 4
#define LL_DIMENSION_MAX_TRIALS 1000

typedef struct
{
  const LlDimension *dimension;
  double target;
  gboolean worst;         /* every item must meet the target, and not only `all` */
  const LlMethod *method; /* NULL: the best analysis, or simulation if that leaves out part of the study */
  double min, max;        /* of the values to try; NAN for no bound */
} LlDimensionQuestion;

/* The target's name and limits. */
extern const LlKey ll_dimension_target_key;

typedef struct
{
  double value;     /* of the key; NAN if there is no such trial */
  double blocking;  /* of `all` or of the worst item, as asked; NAN if the method refused the value */
  double low, high; /* the 95% interval, or NAN */
  double arrivals;  /* that a simulation counted, or NAN */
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

/* A part of the study, one for each model. Free it with ll_part_unref. */
typedef struct
{
  LlPart part;
  LlDimensionQuestion question;
  const LlMethod *method; /* that was used */
  gboolean met;
  LlTrial found;     /* the answer, or the best there is if the target is not met */
  LlTrial neighbour; /* the next leaner value, which does not meet it; none at a bound, or if not met */
  char *worst_item;  /* at the answer, such as route:A>B */
  double worst_blocking;
  GArray *trials; /* of LlTrial, by value */
  LlNotices *notices;
  LlConfirmation confirmation;
  char *fingerprint;
  char *extra;
} LlDimensionAnswer;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlDimensionAnswer, ll_part_unref)

extern const LlPartKind ll_dimension_kind;

/* A target that cannot be met is an answer, not an error. */
LlDimensionAnswer *ll_dimension_find (const LlStudy *study, const LlDimensionQuestion *question,
                                      const LlWork *work, GError **error);

/* A copy of @answer, which must be current and not itself simulated, with its confirmation. */
LlDimensionAnswer *ll_dimension_confirm (const LlStudy *study, const LlDimensionAnswer *answer,
                                         const LlWork *work, GError **error);

/* Whether the study is still the one that was asked about. The searched key's own value does not matter. */
gboolean ll_dimension_is_current (const LlDimensionAnswer *answer, const LlStudy *study);

/* NULL if there is none, or if the study or its simulation settings have changed since. */
const LlConfirmation *ll_dimension_get_confirmation (const LlDimensionAnswer *answer, const LlStudy *study);

/* What to apply: the value found, unless a current confirmation contradicts it and supports another. */
double ll_dimension_get_advice (const LlDimensionAnswer *answer, const LlStudy *study);

/* Gives the key that value. A sweep of the key stays, and @notices, which may be NULL, hears of it. */
void ll_dimension_apply (const LlDimensionAnswer *answer, LlStudy *study, LlNotices *notices);

const LlKey *ll_dimension_get_key (const LlDimensionAnswer *answer);

/* The answer for the study's model, current or not; borrowed, or NULL. */
static inline const LlDimensionAnswer *
ll_study_get_dimension (const LlStudy *study)
{
  return ll_study_get_part (study, &ll_dimension_kind);
}
