#pragma once

#include "app/cli/ll-cli-question.h"

/* Saves a chart of the first links of the first answer, with a series for each answer. */
gboolean ll_cli_links_plot (const LlCliAsking *asking, GError **error);
