/* The texts in a file: the sheets of a workbook, the files of an archive, or the file itself. */
#pragma once

#include "core/base/ll-error.h"
#include "core/base/ll-notices.h"

typedef struct
{
  char *name; /* NULL for a file that is one text */
  char *text; /* as ll_decode gives it. A workbook's is for ll_table_new, and has a line for each row. */

  gboolean is_apart;         /* from a second file */
  gboolean has_added_header; /* its first line is not the file's */
} LlSheet;

/* Of LlSheet. The second takes @text. */
GPtrArray *ll_sheets_new (void);
LlSheet *ll_sheets_add (GPtrArray *sheets, const char *name, char *text);
void ll_sheets_share (GPtrArray *sheets, const LlSheet *sheet);

/* At least one. Empty sheets, and the files of an archive that are not text, are left out. */
GPtrArray *ll_sheets_decode (GBytes *bytes, LlNotices *notices, GCancellable *cancellable, GError **error);

/* Letter case and an archive's folders do not matter. The error lists the names that there are. */
const LlSheet *ll_sheets_find (const GPtrArray *sheets, const char *name, GError **error);
