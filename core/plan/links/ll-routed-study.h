/* A study without the traffic that has no path. That traffic holds nothing and its share is exact, so solving
 * only the rest keeps a small loss from drowning in it, or in its noise. */
#pragma once

#include "core/method/ll-context.h"
#include "core/plan/links/ll-link-answer.h"

typedef struct
{
  LlStudy *study;           /* with the rest's demands and load; NULL if nothing has a path */
  const LlRouting *routing; /* of the whole study */
  double no_path, routed;   /* shares of the load, which add up to 1 */

  /* From ll_routed_study_place. */
  guint n_unplaced;
  double circuits_without_path; /* their share, in a study with only circuits; otherwise 0 */

  LlContext *context; /* whose notices are the routing's */
} LlRoutedStudy;

gboolean ll_routed_study_init (LlRoutedStudy *routed, const LlStudy *whole, GCancellable *cancellable,
                               GError **error);
gboolean ll_routed_study_place (LlRoutedStudy *routed, GError **error);
void ll_routed_study_clear (LlRoutedStudy *routed);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlRoutedStudy, ll_routed_study_clear)

/* A metric of `all` in @block, which solves the rest, as a share of all traffic; NAN if it has none. */
LlInterval ll_routed_study_share (const LlRoutedStudy *routed, const LlBlock *block, const char *metric);

/* With the traffic that has no path: from the @blocking of the rest, or from its @block. */
LlInterval ll_routed_study_add_stranded (const LlRoutedStudy *routed, LlInterval blocking);
LlInterval ll_routed_study_blocking (const LlRoutedStudy *routed, const LlBlock *block);

/* In Erlangs. With only circuits, each counts as one. */
double ll_study_total_load (const LlStudy *study);
