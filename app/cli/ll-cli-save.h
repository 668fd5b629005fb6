/* Writing a study that may be the very file that the command read. */
#pragma once

#include "core/open/ll-open.h"

/* Checks the @path of --save before the run. For NULL it leaves @file as it is. */
gboolean ll_cli_save_prepare (const char *path, GFile **file, GError **error);

/* Writes @study with the saved results of @opened. If @file is the one that was opened, and has changed
 * since, it is left alone: the study goes into a new file beside it, which the error names. */
gboolean ll_cli_save_study (const LlOpened *opened, const LlStudy *study, GFile *file, GError **error);

/* The same, for a caller that has held the file's lock since before it opened it. */
gboolean ll_cli_save_locked (const LlOpened *opened, const LlStudy *study, GFile *file, GError **error);
