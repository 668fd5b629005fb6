/* Each link in service is cut in turn. The demands stay, and are routed afresh. */
#pragma once

#include "core/plan/links/ll-link-answer.h"

typedef struct
{
  LlEnds ends;

  /* Shares of all traffic. The blocking is the sum of the other three. */
  LlInterval blocking;
  double no_path;
  LlInterval no_wavelength; /* none was idle along the route */
  LlInterval backward;      /* a rival took it before it was reserved; NAN in a model without signalling */

  char *error;     /* why it could not be solved, or NULL; the numbers are then NAN */
  LlBlock *detail; /* the items beyond `all`, if they were asked for; it is not saved */
} LlCut;

typedef struct
{
  LlLinkAnswer base;
  GArray
      *cuts; /* of LlCut, the worst first; those with an error, which may be worse still, come before all */
} LlFailures;

/* ll_study_get_part (study, &ll_failures_kind) gives the study's, which may be out of date: ask
 * ll_link_answer_is_current. ll-link-words.h has its summary and its scores for the map. */
extern const LlPartKind ll_failures_kind;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlFailures, ll_part_unref)

/* Says why not, if the study's model does not allow it. */
gboolean ll_failures_check_model (const LlModel *model, GError **error);

/* At the study's own values, whatever its sweeps. The answer does not depend on the number of threads. */
LlFailures *ll_failures_find (const LlStudy *study, const LlLinkRequest *request, const LlWork *work,
                              GError **error);

/* With no cuts yet. */
LlFailures *ll_failures_new (const LlModel *model);
void ll_failures_clear (gpointer data);
void ll_failures_sort (LlFailures *failures);

guint ll_failures_count_unsolved (const LlFailures *failures);
gboolean ll_failures_have_backward (const LlFailures *failures);

static inline const LlCut *
ll_failures_cut (const LlFailures *failures, guint rank)
{
  return &g_array_index (failures->cuts, LlCut, rank);
}

/* Whether it takes the path from traffic that had one. */
static inline gboolean
ll_cut_strands (const LlCut *cut, const LlFailures *failures)
{
  return cut->no_path > failures->base.no_path;
}
