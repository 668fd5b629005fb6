/* Solves a study as it stands, and then many variants of it. */
#pragma once

#include "core/plan/links/ll-routed-study.h"

typedef struct
{
  const LlStudy *study;
  LlLinkAnswer *answer;
  const LlMethod *method;
  LlRoutedStudy routed;
  LlBlock *block;    /* of the routed study, in detail */
  gboolean *carries; /* for each link: some call may use it */
  double seconds;    /* that the solve took */
} LlBaseline;

/* Solves, fills @answer with all that is not about a link, and gives it an entry with no value for each link
 * of the network. */
gboolean ll_baseline_init (LlBaseline *baseline, const LlStudy *study, LlLinkAnswer *answer,
                           const LlWork *work, GError **error);
void ll_baseline_clear (LlBaseline *baseline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlBaseline, ll_baseline_clear)

/* For each link, the highest of its directions' utilisations in the detailed @block, in a new array. */
double *ll_list_utilizations (const LlStudy *study, const LlBlock *block);

/* The positions of the links that carry something, the fullest in @block first, in a new array of guint. */
GArray *ll_baseline_list_carriers (const LlBaseline *baseline, const LlBlock *block);

/* As ll_work_solve, by the baseline's method. It takes a NULL study as one in which nothing is offered. */
LlBlock *ll_baseline_solve (const LlBaseline *baseline, const LlStudy *routed_study, gboolean detail,
                            const LlWork *work, GError **error);

/* On any thread. It keeps its own errors. */
typedef void (*LlTrialFunc) (guint index, const LlWork *work, gpointer data);

/* Calls @func for each index below @count. It fails only when it is stopped. @doing is such as "Cutting
 * links". */
gboolean ll_baseline_try_each (const LlBaseline *baseline, const LlWork *work, const char *doing, guint count,
                               LlTrialFunc func, gpointer data, GError **error);

/* `auto` takes a glance at every link, and a closer look only at those that may be among the first. */
typedef enum
{
  LL_EFFORT_GLANCE,
  LL_EFFORT_CLOSER,
  LL_EFFORT_FULL,
} LlEffort;

typedef struct
{
  const char *doing;
  double negligible; /* the share of the highest value below which a rank is of no interest */

  /* Changes the study's @settings for a round of trials. What lies below @threshold is not among the first.
   */
  gboolean (*prepare) (gpointer data, LlEffort effort, double threshold, LlSimulationSettings *settings,
                       const LlWork *work, GError **error);

  /* On any thread: solves for the answer's entry @index, and fills that. */
  LlBlock *(*solve) (gpointer data, guint index, const LlSimulationSettings *settings, const LlWork *work,
                     GError **error);
} LlLinkTrials;

/* Fills the answer's @entries, an array of guint, in that order. After Stop it keeps what is done, if
 * anything is. */
gboolean ll_baseline_rank (const LlBaseline *baseline, const GArray *entries, const LlLinkTrials *trials,
                           gpointer data, const LlWork *work, GError **error);
