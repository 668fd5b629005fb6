/* A design and its results, kept under a name. Immutable, so snapshots and threads share it. */
#pragma once

#include "core/run/ll-work.h"

#define LL_MAX_SCENARIO_NAME 80 /* characters */

typedef struct
{
  char *name;
  gboolean shown;     /* on charts and in comparisons */
  LlStudy *design;    /* it has no scenarios */
  LlResults *results; /* fresh when they were kept; a block is stale once its method has been revised */
  char *extra;
} LlScenario;

/* Keeps what of @results, which may be NULL, is up to date for @study, and fails if nothing is. Of a large
 * table it keeps only `all` and the items on the study's chart. @name is checked. */
LlScenario *ll_scenario_new (const char *name, const LlStudy *study, const LlResults *results,
                             GError **error);

/* One with the members of @like, which is usually a changed copy of another's struct. */
LlScenario *ll_scenario_new_like (const LlScenario *like);

LlScenario *ll_scenario_ref (const LlScenario *scenario);
void ll_scenario_unref (LlScenario *scenario);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlScenario, ll_scenario_unref)

gboolean ll_scenario_equal (const LlScenario *a, const LlScenario *b);

/* A name is one line of UTF-8, not empty and with no space at its ends. */
gboolean ll_scenario_check_name (const char *name, GError **error);

/* Of the results that a design asks for, one for each method at each point. */
typedef struct
{
  guint n_wanted, n_missing, n_stale, n_partial;
} LlScenarioState;

LlScenarioState ll_scenario_get_state (const LlScenario *scenario);

/* Such as "7 of 14 results not solved"; NULL if all are final and up to date. */
char *ll_scenario_describe_state (const LlScenario *scenario);

/* @scenario with all that its design asks for, its answer, and the items that the chart of @study shows.
 * Finished simulations that still hold are not repeated. */
LlScenario *ll_scenario_answer (const LlScenario *scenario, const LlStudy *study, const LlWork *work,
                                GError **error);

/* The same as a command solves it: with `auto` only if it has that already, or if it names no method and the
 * best analysis cannot solve it as it is. */
LlScenario *ll_scenario_solve (const LlScenario *scenario, const LlStudy *study, const LlWork *work,
                               GError **error);

/* @scenario itself if it has an answer; otherwise with that, and with no other slow work done. */
LlScenario *ll_scenario_with_answer (const LlScenario *scenario, const LlStudy *study, const LlWork *work,
                                     GError **error);

/* A copy of @study with the design of @scenario. Its title, description, target and parts stay. It shares the
 * scenario's demands, so copy it again to edit those. */
LlStudy *ll_scenario_restore (const LlScenario *scenario, const LlStudy *study);
