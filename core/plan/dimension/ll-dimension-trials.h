/* The values that one method has tried for one question. */
#pragma once

#include "core/plan/dimension/ll-dimension-steps.h"

typedef struct
{
  int step;
  LlTrial trial;
  GError *refusal; /* why the method gave nothing; then the rest is unset */
  LlBlock *block;  /* with `all` alone */
  char *worst_item;
  double worst_blocking;
  guint cut;         /* with `survive`: the link whose cut the block is of; else LL_NONE */
  gboolean screened; /* its simulation was free to end once it was clear of the target */
  gboolean starved;  /* the longest simulation saw too few losses to tell, and would at any better value */
} LlProbe;

typedef struct
{
  const LlStudy *study;
  const LlPlanRequest *request;
  const LlKey *key;
  const LlMethod *method;
  LlSteps steps;
  double least_share; /* with `worst`: of all calls, that any route is offered; 0 if that is not known */
  double jagged_to;   /* see LlDimensionRange */
  LlWork work;
  GArray *cuts;         /* of guint: the links to cut at each value, the last that missed the target first */
  GPtrArray *probes;    /* of LlProbe, by step */
  gboolean noisy;       /* some probe has an interval */
  gboolean levels_off;  /* the search ended short of the last step, since blocking no longer fell */
  gboolean passed_over; /* it left out values that it would have tried, had they been fewer */
  GError *error;        /* that ends the search, such as Stop */
} LlTrials;

/* Borrows @study and @request. @notices hears how the other keys bear on the search. */
gboolean ll_trials_init (LlTrials *trials, const LlStudy *study, const LlPlanRequest *request,
                         const LlMethod *method, const LlWork *work, LlNotices *notices, GError **error);
void ll_trials_clear (LlTrials *trials);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlTrials, ll_trials_clear)

/* Solves @step unless that is done. Unless @in_full, a simulation may be screened. NULL once there is an
 * error. The probe lasts as long as @trials. */
const LlProbe *ll_trials_try (LlTrials *trials, int step, gboolean in_full);

/* NULL if it has not been tried. */
const LlProbe *ll_trials_find (const LlTrials *trials, int step);

/* Appends each LlTrial, by value. */
void ll_trials_list (const LlTrials *trials, GArray *list);

/* The most arrivals that one of the study's simulations may take. */
double ll_trials_cap (const LlStudy *study);

static inline const LlProbe *
ll_trials_at (const LlTrials *trials, guint index)
{
  return trials->probes->pdata[index];
}

static inline gboolean
ll_trials_meets (const LlTrials *trials, const LlProbe *probe)
{
  return ll_trial_meets (&probe->trial, trials->request->target);
}
