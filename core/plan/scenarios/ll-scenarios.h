/* The scenarios of a study: see docs/scenarios.md. No two have the same name. */
#pragma once

#include "core/plan/scenarios/ll-scenario.h"
#include "core/study/ll-part.h"

#define LL_MAX_SCENARIOS 50

typedef struct
{
  LlPart part;
  GPtrArray *list; /* of LlScenario, in the order in which they were kept */
} LlScenarios;

extern const LlPartKind ll_scenarios_kind;

guint ll_scenarios_count (const LlStudy *study);
const LlScenario *ll_scenarios_nth (const LlStudy *study, guint index);

/* A new array of the LlScenario that are shown, borrowed. */
GPtrArray *ll_scenarios_list_shown (const LlStudy *study);

/* NULL if there is none, with an error that lists the names. */
const LlScenario *ll_scenarios_find (const LlStudy *study, const char *name, GError **error);

/* @wanted, cut to length, and with a number behind it if the study has it already. */
char *ll_scenarios_free_name (const LlStudy *study, const char *wanted);

/* Adds @scenario, or puts it in the place of the one named @replaced unless that is NULL. Refuses a name that
 * is taken, and more than a study file can hold. */
gboolean ll_scenarios_put (LlStudy *study, const LlScenario *scenario, const char *replaced, GError **error);

/* These fail if there is no scenario of that name. */
gboolean ll_scenarios_remove (LlStudy *study, const char *name, GError **error);
gboolean ll_scenarios_rename (LlStudy *study, const char *name, const char *new_name, GError **error);
gboolean ll_scenarios_show (LlStudy *study, const char *name, gboolean shown, GError **error);

/* The first is the one to which the others are compared. */
gboolean ll_scenarios_move_first (LlStudy *study, const char *name, GError **error);

/* Gives the results of @solved to the scenario with its design, which may have been renamed meanwhile. Fails
 * if there is none. */
gboolean ll_scenarios_take_results (LlStudy *study, const LlScenario *solved, GError **error);

/* The first of @list before @index that has the very network and demands of that one, or NULL. */
const LlScenario *ll_scenarios_find_same_network (const GPtrArray *list, guint index);
