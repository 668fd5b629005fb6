/* What the actions of `lightload-cli scenario` share. */
#pragma once

#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"
#include "app/cli/ll-cli-save.h"
#include "core/plan/scenarios/ll-scenarios.h"

/* Each gets the arguments from its own name on. */
gboolean ll_cli_scenario_keep (int argc, char **argv, GError **error);
gboolean ll_cli_scenario_solve (int argc, char **argv, GError **error);
gboolean ll_cli_scenario_compare (int argc, char **argv, GError **error);

/* Opens a study that is to be written back, with no options and no notices. Refuses any other file. */
LlOpened *ll_cli_scenario_open (const char *path, GError **error);

/* Opens the study at @path afresh, lets @edit change it, and writes it back. Other commands wait meanwhile.
 */
typedef gboolean (*LlCliEditFunc) (LlOpened *opened, gpointer data, GError **error);
gboolean ll_cli_scenario_edit (const char *path, LlCliEditFunc edit, gpointer data, GError **error);

/* A new array of the borrowed scenarios of these @names, each once. */
GPtrArray *ll_cli_scenario_list_named (const LlStudy *study, char **names, GError **error);
