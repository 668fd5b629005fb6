#pragma once

#include <glib.h>

/* A list that is not empty, in pieces of whole elements. Its cuts are at its brackets and at some of its
 * commas. */
typedef struct
{
  guint first_cut, last_cut; /* positions in the outline's cuts */
  guint length;
} LlJsonList;

/* What the check finds on its way. Offsets are gsize. Each part that is NULL is not wanted. */
typedef struct
{
  GArray *long_integer_ends; /* offsets; json-glib clips such integers */

  /* Where lists are to be found, by the names of the members round them: "/network/nodes". Without the first
   * slash, a path may start anywhere. */
  const char *const *paths;
  GArray *lists; /* of LlJsonList, in the text's order */
  GArray *cuts;  /* offsets */

  gsize n_values; /* outside those lists */
  gsize most_in_a_piece;

  gboolean allows_nan; /* and Infinity, as Python writes them */
} LlJsonOutline;

/* Checks that @text is one JSON value by RFC 8259, within LL_MAX_DEPTH, with no repeated member and no NUL.
 * json-glib 1.6 cannot be left to: it overflows its stack on deep nesting, aborts on half a surrogate pair,
 * and takes some damaged files in silence. */
gboolean ll_json_check_syntax (const char *text, gsize length, LlJsonOutline *outline, GError **error);
