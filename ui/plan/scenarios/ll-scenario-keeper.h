/* What the Scenarios page does to the document that takes time or touches its results. Each ends in one step
 * of Undo, or in a message. Dispose of it to drop what is under way. */
#pragma once

#include "core/plan/ll-question.h"
#include "ui/state/ll-worker.h"

#define LL_TYPE_SCENARIO_KEEPER (ll_scenario_keeper_get_type ())
G_DECLARE_FINAL_TYPE (LlScenarioKeeper, ll_scenario_keeper, LL, SCENARIO_KEEPER, GObject)

LlScenarioKeeper *ll_scenario_keeper_new (LlDocument *document, LlWorker *worker);

/* Keeps the study as it is now. @name NULL takes one from what differs. A name that is taken gets a number,
 * unless that scenario is to be replaced. Signal `kept` follows, if it was. */
void ll_scenario_keeper_keep (LlScenarioKeeper *self, const char *name, gboolean replace);

/* Solves the design that the study's current answer to @question proposes, and keeps it; the study's own
 * design stays. If there is no scenario yet, that design is kept first, to compare with. Signal `kept`
 * follows. */
void ll_scenario_keeper_keep_answer (LlScenarioKeeper *self, const LlQuestion *question);

/* Likewise for @proposed, which is a variant of @today. @name NULL takes one from what differs. */
void ll_scenario_keeper_keep_variant (LlScenarioKeeper *self, const LlStudy *today, const LlStudy *proposed,
                                      const char *name);

/* Finds the failures of the shown scenarios and of the study, where they lack them. Stop keeps those that are
 * done. */
void ll_scenario_keeper_cut_links (LlScenarioKeeper *self);

void ll_scenario_keeper_solve (LlScenarioKeeper *self, const char *name);
void ll_scenario_keeper_restore (LlScenarioKeeper *self, const char *name);

gboolean ll_scenario_keeper_is_busy (LlScenarioKeeper *self);
