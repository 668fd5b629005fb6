/* The options that say how a table of links is to be read. */
#pragma once

#include "core/open/ll-open.h"

typedef struct
{
  char *sheet, *positions, *length_column;
  char *shape, *first_line, *columns, *unit, *listing;
} LlCliTable;

void ll_cli_table_clear (LlCliTable *table);
void ll_cli_table_add_options (LlCliTable *table, GOptionContext *options);

/* Opens @file with @options and these. An error, or a notice, names the options that settle what is in doubt.
 * Prints the notices. */
LlOpened *ll_cli_table_open (const LlCliTable *table, GFile *file, LlOpenOptions options, GError **error);
