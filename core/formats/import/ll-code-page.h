#pragma once

#include <glib.h>

/* The iconv name of the Windows code page that best explains text that is not UTF-8, or NULL for Western
 * European text, which may have UTF-8 mixed in. */
const char *ll_code_page_guess (const char *data, gsize size);

/* Keeps what is valid UTF-8 and takes every other byte as Windows-1252. */
GString *ll_code_page_read_western (const char *data, gsize size);
