/* One line of the table of designs. A scenario's has a tick box, its name to edit, its state, and a menu. */
#pragma once

#include "core/plan/scenarios/ll-scenario.h"
#include "ui/figure/scenarios/ll-design-summary.h"
#include "ui/plan/scenarios/ll-scenario-keeper.h"

#include <gtk/gtk.h>

#define LL_TYPE_SCENARIO_ROW (ll_scenario_row_get_type ())
G_DECLARE_FINAL_TYPE (LlScenarioRow, ll_scenario_row, LL, SCENARIO_ROW, GtkBox)

/* With @keeper NULL, it is the line of the study's own design. */
GtkWidget *ll_scenario_row_new (LlDocument *document, LlScenarioKeeper *keeper);

/* NULL hides the row. */
void ll_scenario_row_show (LlScenarioRow *self, const LlScenario *scenario, gboolean is_first);

/* Takes its own from @summaries, of LlDesignSummary; a hidden scenario has none. The line of the study's own
 * design hides itself while a scenario stands for it. */
void ll_scenario_row_show_summary (LlScenarioRow *self, const GArray *summaries, gboolean with_cut);
