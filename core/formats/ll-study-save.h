/* Writing a study to its file, for the window and the command line alike. */
#pragma once

#include "core/run/ll-results.h"

/* As ll_file_write, but it refuses a study that would not open again. @results may be NULL. */
gboolean ll_study_save (const LlStudy *study, const LlResults *results, GFile *file, GError **error);
