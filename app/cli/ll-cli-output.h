/* The options that say how a command solves and where its answer goes. */
#pragma once

#include "app/cli/ll-cli.h"
#include "core/run/ll-results.h"

typedef enum
{
  LL_CLI_TABLE,
  LL_CLI_CSV,
  LL_CLI_JSON,
} LlCliFormat;

typedef struct
{
  /* As given. */
  char *threads, *format_name, *path, *plot_path, *map_path;
  gboolean detail, names;

  gboolean may_be_study; /* set by a command that writes a study to --output NAME.lightload */

  /* From ll_cli_output_check. A file that was not asked for is NULL. */
  guint n_threads;
  LlCliFormat format;
  GFile *file, *plot, *map;
} LlCliOutput;

void ll_cli_output_clear (LlCliOutput *output);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlCliOutput, ll_cli_output_clear)

/* --threads, --detail, --names, --format, --output, --plot and --map. */
void ll_cli_output_add_options (LlCliOutput *output, GOptionContext *options);

/* A long run must not end in a typing error, so call this first. @usual serves where neither --format nor the
 * ending of --output names one. */
gboolean ll_cli_output_check (LlCliOutput *output, LlCliFormat usual, GError **error);

/* To --output, or else to standard output, which gets it after the command's files are written. */
gboolean ll_cli_output_write (const LlCliOutput *output, const char *text, GError **error);

/* Solves all that the rows, --plot and --map need. */
LlResults *ll_cli_output_run (const LlCliOutput *output, const LlStudy *study, GError **error);

/* The first prints the notices and writes the rows. The second saves --plot and --map. */
gboolean ll_cli_output_rows (const LlCliOutput *output, const LlStudy *study, const LlResults *results,
                             GError **error);
gboolean ll_cli_output_figures (const LlCliOutput *output, const LlStudy *study, const LlResults *results,
                                GError **error);
