/* Each link in service is cut in turn. The demands stay, and are routed afresh; so are the circuits. */
#pragma once

#include "core/plan/links/ll-link-answer.h"

typedef struct
{
  LlRankedLink link; /* its value is the blocking */

  /* Shares of all traffic, which add up to that. */
  double no_path;
  LlInterval no_wavelength; /* none was idle along the route */
  LlInterval backward;      /* a rival took it before it was reserved; NAN in a model without signalling */

  LlBlock *detail; /* the items beyond `all`, if they were asked for; it is not saved */
} LlCut;

/* Its links are LlCut. */
typedef LlLinkAnswer LlFailures;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlFailures, ll_part_unref)

extern const LlQuestion ll_failures_question;

gboolean ll_failures_have_backward (const LlFailures *failures);

/* The cuts after which some circuit does not fit. */
guint ll_failures_count_losing_circuits (const LlFailures *failures);

static inline const LlCut *
ll_failures_cut (const LlFailures *failures, guint rank)
{
  return &g_array_index (failures->links, LlCut, rank);
}

/* Whether it takes the path from traffic that had one. */
static inline gboolean
ll_cut_strands (const LlCut *cut, const LlFailures *failures)
{
  return cut->link.error == NULL && cut->no_path > failures->no_path;
}
