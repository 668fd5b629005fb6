/* What the Scenarios page does to the document that takes time or touches its results. Each ends in one step
 * of Undo, or in a message. Dispose of it to drop what is under way. */
#pragma once

#include "ui/ll-worker.h"

#define LL_TYPE_SCENARIO_KEEPER (ll_scenario_keeper_get_type ())
G_DECLARE_FINAL_TYPE (LlScenarioKeeper, ll_scenario_keeper, LL, SCENARIO_KEEPER, GObject)

LlScenarioKeeper *ll_scenario_keeper_new (LlDocument *document, LlWorker *worker);

/* Keeps the study as it is now. @name NULL takes one from what differs. A name that is taken gets a number,
 * unless that scenario is to be replaced. Signal `kept` follows, if it was. */
void ll_scenario_keeper_keep (LlScenarioKeeper *self, const char *name, gboolean replace);

void ll_scenario_keeper_solve (LlScenarioKeeper *self, const char *name);
void ll_scenario_keeper_restore (LlScenarioKeeper *self, const char *name);

gboolean ll_scenario_keeper_is_busy (LlScenarioKeeper *self);
