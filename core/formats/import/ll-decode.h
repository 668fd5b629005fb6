/* The one place where a file's bytes become text. */
#pragma once

#include "core/base/ll-error.h"
#include "core/base/ll-notices.h"

/* Valid UTF-8 with no byte-order mark, no NUL and \n for every line end. Undoes gzip. A code page that had to
 * be guessed gets a notice. */
char *ll_decode (GBytes *bytes, LlNotices *notices, GCancellable *cancellable, GError **error);

/* The content of a gzip file, or else @bytes again. */
GBytes *ll_gunzip (GBytes *bytes, GCancellable *cancellable, GError **error);
