#pragma once

#include <glib.h>

/* A zip archive of @files, which are a name and a content in turn, and end with NULL. */
GBytes *ll_zip (const char *const *files);

/* A workbook with one sheet, "Links", whose rows are that XML. */
GBytes *ll_zip_xlsx (const char *rows, const char *shared_strings);
GBytes *ll_zip_ods (const char *rows);
