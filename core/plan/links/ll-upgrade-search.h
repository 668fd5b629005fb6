/* What the search for upgrades is made of: plans, and how they fare against the target. */
#pragma once

#include "core/plan/links/ll-link-trials.h"

typedef struct
{
  GArray *fibres; /* of guint: a link's position for each fibre added, in the order of choice */

  /* Once it is solved. */
  LlBlock *block;  /* in detail; NULL if the solve failed */
  double blocking; /* of the traffic with a path */
  double excess;   /* how far it is above the goal: 0 when it meets it, and INFINITY if the solve failed */
} LlFibrePlan;

typedef struct
{
  const LlBaseline *baseline;
  LlStudy *study; /* the routed one, with the simulation settings to search by */
  double goal;    /* for the traffic with a path */
  gboolean worst;
  LlWork work;
  char *failure; /* the first error that a plan met, or NULL */
} LlUpgradeSearch;

/* With the fibres of @from, which may be NULL, and not yet solved. */
LlFibrePlan *ll_fibre_plan_new (const LlFibrePlan *from);
void ll_fibre_plan_free (LlFibrePlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlFibrePlan, ll_fibre_plan_free)

/* An array that owns its plans. */
GPtrArray *ll_fibre_plans_new (void);

/* Fills in how @plan fares, from its @block. */
void ll_fibre_plan_judge (LlFibrePlan *plan, const LlUpgradeSearch *search);

/* For plans that are not yet solved. These fail only when they are stopped. */
gboolean ll_fibre_plans_solve (const GPtrArray *plans, LlUpgradeSearch *search, const char *doing,
                               GError **error);
gboolean ll_fibre_plan_solve (LlFibrePlan *plan, LlUpgradeSearch *search, const char *doing, GError **error);

/* The steps worth trying from the solved @plan, in a new array: a fibre on each of the likeliest links, and
 * on links in series and all the narrowest links of the routes that lose most, which may help only together.
 */
GPtrArray *ll_fibre_plan_list_steps (const LlFibrePlan *plan, const LlUpgradeSearch *search);

/* A fibre on every link that carries something. */
LlFibrePlan *ll_fibre_plan_widen_all (const LlFibrePlan *plan, const LlUpgradeSearch *search);

/* Whether there are too many links to try each at each step. */
gboolean ll_upgrade_search_is_large (const LlUpgradeSearch *search);

/* The blocking of each of the routing's pairs in the detailed @block; NULL for one with no path. */
const LlRow **ll_list_pair_rows (const LlRouting *routing, const LlBlock *block);
