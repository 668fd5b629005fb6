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
  LlEnds ends;
  LlSavingKind kind;
  LlInterval erlangs;  /* below 0 where the fibre lets in calls that crowd out more */
  LlInterval blocking; /* of all traffic, with the fibre */
  char *error;         /* for LL_SAVING_UNSOLVED, whose numbers are NAN */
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
} LlUpgradeVerdict;

typedef struct
{
  double target; /* 0 if none was given; the rest is then empty */
  gboolean worst;
  LlUpgradeVerdict verdict;
  GArray *upgrades; /* of LlUpgrade, in the order in which they were chosen */

  /* From a last solve with the upgrades made. */
  LlInterval blocking;
  LlEnds worst_route; /* these two only with `worst` */
  LlInterval worst_blocking;
} LlProposal;

typedef struct
{
  LlLinkAnswer base;
  GArray *savings; /* of LlSaving, one for each link, the most first; those with an error come before all */
  LlProposal proposal;
} LlBottlenecks;

/* ll_study_get_part (study, &ll_bottlenecks_kind) gives the study's, which may be out of date: ask
 * ll_link_answer_is_current. ll-link-words.h has its summary and its scores for the map. */
extern const LlPartKind ll_bottlenecks_kind;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBottlenecks, ll_part_unref)

/* The range of a target. */
extern const LlKey ll_upgrade_target_key;

/* Says why not, if the study's model does not allow it. */
gboolean ll_bottlenecks_check_model (const LlModel *model, GError **error);

/* At the study's own values, whatever its sweeps. The answer does not depend on the number of threads. */
LlBottlenecks *ll_bottlenecks_find (const LlStudy *study, const LlLinkRequest *request, const LlWork *work,
                                    GError **error);

/* With no savings and no proposal yet. */
LlBottlenecks *ll_bottlenecks_new (const LlModel *model);
void ll_bottlenecks_clear (gpointer data);
void ll_bottlenecks_sort (LlBottlenecks *bottlenecks);

guint ll_bottlenecks_count (const LlBottlenecks *bottlenecks, LlSavingKind kind);

static inline const LlSaving *
ll_bottlenecks_saving (const LlBottlenecks *bottlenecks, guint rank)
{
  return &g_array_index (bottlenecks->savings, LlSaving, rank);
}

static inline const LlUpgrade *
ll_proposal_upgrade (const LlProposal *proposal, guint index)
{
  return &g_array_index (proposal->upgrades, LlUpgrade, index);
}

/* As files spell it. */
const char *ll_upgrade_verdict_name (LlUpgradeVerdict verdict);

/* Those to add to the link with these @ends, or with NULL to all links. */
guint ll_proposal_count_fibres (const LlProposal *proposal, const LlEnds *ends);

/* Adds the fibres to @study, which is not yet shared. After an error it is unchanged. */
gboolean ll_proposal_apply (const LlProposal *proposal, LlStudy *study, GError **error);
