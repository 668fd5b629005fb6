/* The lost traffic that one more fibre on each link would save, and upgrades that meet a target. */
#pragma once

#include "core/plan/links/ll-link-answer.h"

#define LL_MAX_ADDED_FIBRES 1000

typedef enum
{
  LL_SAVING_CLEAR,   /* its sign is sure */
  LL_SAVING_UNCLEAR, /* within the solver's tolerance or the simulation's noise: its interval holds 0 */
  LL_SAVING_IDLE,    /* the link carries nothing, so it is exactly 0 */
  LL_SAVING_UNSOLVED,
} LlSavingKind;

typedef struct
{
  LlRankedLink link; /* its value is the Erlangs saved for each fibre, with one on each of n_together links */
  guint n_together;  /* the links in series that are ranked as one, with this; 1 if it stands alone */

  /* With a fibre on this link alone. */
  LlSavingKind kind;
  LlInterval alone;    /* Erlangs; below 0 where the fibre lets in calls that crowd out more */
  LlInterval blocking; /* of all traffic */
} LlSaving;

typedef struct
{
  LlEnds ends;
  guint fibres; /* to add */
} LlUpgrade;

typedef enum
{
  LL_UPGRADE_MET,       /* in a simulation, by the top of its interval */
  LL_UPGRADE_UNSURE,    /* the simulated value meets the target, but its interval does not */
  LL_UPGRADE_NO_PATH,   /* traffic with no path misses it; the upgrades are those that the rest needs */
  LL_UPGRADE_NOT_FOUND, /* the upgrades are the best that were found */
  LL_UPGRADE_STOPPED,   /* they are those chosen so far, and were not checked */
} LlUpgradeVerdict;

typedef struct
{
  LlUpgradeVerdict verdict;
  GArray *upgrades; /* of LlUpgrade, in the order in which they were chosen */

  /* From a last solve with the upgrades made. */
  LlInterval blocking;
  LlMeans by;
  LlEnds worst_route; /* these two only if every route was held to the target */
  LlInterval worst_blocking;
} LlProposal;

typedef struct
{
  LlLinkAnswer base;   /* its links are LlSaving */
  LlProposal proposal; /* empty unless the request had a target */
} LlBottlenecks;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBottlenecks, ll_part_unref)

/* Applying its answer adds the proposed fibres. */
extern const LlQuestion ll_bottlenecks_question;

static inline gboolean
ll_bottlenecks_propose (const LlBottlenecks *bottlenecks)
{
  return bottlenecks->base.base.request.target > 0;
}

static inline const LlSaving *
ll_bottlenecks_saving (const LlBottlenecks *bottlenecks, guint rank)
{
  return &g_array_index (bottlenecks->base.links, LlSaving, rank);
}

static inline const LlUpgrade *
ll_proposal_upgrade (const LlProposal *proposal, guint index)
{
  return &g_array_index (proposal->upgrades, LlUpgrade, index);
}

/* As files spell them, by LlUpgradeVerdict. */
extern const LlChoice ll_upgrade_verdicts[];

/* Those to add to the link with these @ends, or with NULL to all links. */
guint ll_proposal_count_fibres (const LlProposal *proposal, const LlEnds *ends);
