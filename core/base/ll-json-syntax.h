#pragma once

#include <glib.h>

/* Checks that @text is one JSON value by RFC 8259, within LL_MAX_DEPTH, with no repeated member and no NUL.
 * json-glib 1.6 cannot be left to: it overflows its stack on deep nesting, aborts on half a surrogate pair,
 * and takes some damaged files in silence. It also clips long integers, so @long_integer_ends gets the
 * offsets, as gsize, at which those end. */
gboolean ll_json_check_syntax (const char *text, gsize length, GArray *long_integer_ends, GError **error);
