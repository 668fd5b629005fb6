/* Writing a study that may be the very file that the command read. */
#pragma once

#include "core/open/ll-open.h"

/* Writes @study with the saved results of @opened, all or nothing. If @file is the one that was opened, and
 * has changed since, it is left alone: the study goes into a new file beside it, which the error names. */
gboolean ll_cli_save_study (const LlOpened *opened, const LlStudy *study, GFile *file, GError **error);
