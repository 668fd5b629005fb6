#pragma once

#include <glib.h>

/* Writes users' text as one CSV cell: quoted where needed, and behind an apostrophe where a spreadsheet would
 * take it for a formula. */
void ll_csv_append_text (GString *out, const char *text);
