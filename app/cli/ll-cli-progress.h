/* One line of progress on standard error, when that is a terminal. */
#pragma once

#include "core/run/ll-work.h"

/* ll_run with the line shown meanwhile, and wiped afterwards. A method that will take long says so first. */
LlResults *ll_cli_run_with_progress (const LlStudy *study, LlRunOptions options, GError **error);

/* The same line for a job of many runs. Wipe it before printing anything. */
LlWork ll_cli_work (guint n_threads);
void ll_cli_wipe_progress (void);

/* The same, but by `auto` if the study names no method and the best analysis cannot solve it as it is. */
LlResults *ll_cli_run_as_it_is (const LlStudy *study, LlRunOptions options, GError **error);
