/* The options that say which study a command works on, and how it differs from its file. */
#pragma once

#include "app/cli/ll-cli-figure.h"
#include "app/cli/ll-cli-table.h"

typedef struct
{
  LlOpenOptions open;
  LlCliTable table;
  char *traffic, *traffic_as, *traffic_unit, *traffic_sheet;
  gboolean traffic_in_erlangs;

  char *model;
  GStrv methods, settings, sweeps;
  gboolean no_sweep;
  char *simulation[LL_SIMULATION_MAX_ARRIVALS + 1];
  char *target;
  char *chart, *item;
  LlCliFigure figure;
} LlCliInput;

void ll_cli_input_clear (LlCliInput *input);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlCliInput, ll_cli_input_clear)

/* Those about the network and its traffic, and those about solving it. */
void ll_cli_input_add_file_options (LlCliInput *input, GOptionContext *options);
void ll_cli_input_add_study_options (LlCliInput *input, GOptionContext *options);

/* Opens @name, or starts an empty study for NULL, applies the options, and prints the notices. */
LlOpened *ll_cli_input_open (const LlCliInput *input, const char *name, GError **error);

/* The same options, for a study that came from elsewhere. */
gboolean ll_cli_input_apply (const LlCliInput *input, LlStudy *study, GError **error);
