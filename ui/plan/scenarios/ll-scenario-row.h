/* One scenario in the list: whether it is shown, its name to edit, its state, and a menu. */
#pragma once

#include "core/plan/scenarios/ll-scenario.h"
#include "ui/plan/scenarios/ll-scenario-keeper.h"

#include <gtk/gtk.h>

#define LL_TYPE_SCENARIO_ROW (ll_scenario_row_get_type ())
G_DECLARE_FINAL_TYPE (LlScenarioRow, ll_scenario_row, LL, SCENARIO_ROW, GtkBox)

GtkWidget *ll_scenario_row_new (LlDocument *document, LlScenarioKeeper *keeper);

/* NULL hides the row. */
void ll_scenario_row_show (LlScenarioRow *self, const LlScenario *scenario, gboolean is_first);
