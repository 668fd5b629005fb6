/* The files of the one command that this process runs. Each is named here before the work begins, in any
 * order, so that no command writes over what it reads, or twice to one file. */
#pragma once

#include "app/cli/ll-cli.h"

/* Only a study that was read may be written over, and only by a study. @option is like "--output". */
gboolean ll_cli_files_add_input (GFile *file, gboolean is_study, GError **error);
gboolean ll_cli_files_add_output (GFile *file, const char *option, gboolean is_study, GError **error);

/* Writes @text to @file, or for NULL to standard output. What is for a stream waits for ll_cli_files_finish
 * while there are files to write, so that a reader who leaves or lingers costs none of them. */
gboolean ll_cli_files_write (GFile *file, const char *text, GError **error);

/* To call when the command has ended, even in failure. */
gboolean ll_cli_files_finish (GError **error);
