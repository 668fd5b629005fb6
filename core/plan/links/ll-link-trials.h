/* Solves a study as it stands, and then many variants of it. */
#pragma once

#include "core/plan/links/ll-routed-study.h"

typedef struct
{
  const LlStudy *study;
  const LlMethod *method;
  gboolean may_switch; /* the method is an analysis that the user did not name */
  LlRoutedStudy routed;
  LlBlock *block;    /* of the routed study, in detail */
  gboolean *carries; /* for each link: some call may use it */
  double seconds;    /* that the solve took */
} LlBaseline;

/* Chooses the method, solves, and fills @answer with all that is not about a link. */
gboolean ll_baseline_init (LlBaseline *baseline, const LlStudy *study, const LlLinkRequest *request,
                           const LlWork *work, LlLinkAnswer *answer, GError **error);
void ll_baseline_clear (LlBaseline *baseline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlBaseline, ll_baseline_clear)

/* Whether @block, of this study or a variant, leaves out what simulation would not, and the choice is ours.
 */
gboolean ll_baseline_needs_simulation (const LlBaseline *baseline, const LlBlock *block);

/* Solves again, and fills @answer afresh. */
gboolean ll_baseline_switch_to_simulation (LlBaseline *baseline, const LlWork *work, LlLinkAnswer *answer,
                                           GError **error);

/* The positions of the links that carry something, in a new array of guint. */
GArray *ll_baseline_list_carriers (const LlBaseline *baseline);

/* As ll_work_solve, by the baseline's method. It takes a NULL study as one in which nothing is offered. */
LlBlock *ll_baseline_solve (const LlBaseline *baseline, const LlStudy *routed_study, gboolean detail,
                            const LlWork *work, GError **error);

/* For each link, the highest of its directions' utilisations in the detailed @block, in a new array. */
double *ll_list_utilizations (const LlNetwork *network, const LlBlock *block);

/* Tells the request's `expect` of @n_solves more, if they will take long. */
void ll_baseline_foresee (const LlBaseline *baseline, const LlLinkRequest *request, const LlWork *work,
                          guint n_solves);

/* On any thread. It keeps its own errors. */
typedef void (*LlTrialFunc) (guint index, const LlWork *work, gpointer data);

/* Calls @func for each index below @count. It fails only when it is stopped. @doing is such as "Cutting
 * links". */
gboolean ll_baseline_try_each (const LlBaseline *baseline, const LlWork *work, const char *doing, guint count,
                               LlTrialFunc func, gpointer data, GError **error);

/* Adds the notices that only trials gave, each with the first link that gave it. @notices has an entry, which
 * may be NULL, for each of @links. @describe words a notice with its link. */
void ll_baseline_gather_notices (const LlBaseline *baseline, const GArray *links, LlNotices *const *notices,
                                 char *(*describe) (const char *link, const char *notice),
                                 LlNotices *gathered);

/* Such as "40 s", "3 min" or "2 h". */
char *ll_describe_duration (double seconds);

/* Room for the LlNotices of @count trials, all NULL. */
GPtrArray *ll_trial_notices_new (guint count);
