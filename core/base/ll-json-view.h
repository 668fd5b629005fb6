/* JSON read where it lies, for other programs' files: a tree would take 20 to 40 times the text's size.
 * Going past a value takes time in proportion to its text. On text that is not JSON these functions give
 * nonsense, but they stay within it. */
#pragma once

#include <glib.h>

/* A value's first character, in text that ends with a NUL. Each function takes NULL for a missing value. */
typedef const char *LlJsonView;

LlJsonView ll_json_view_root (const char *text);

/* Checks the syntax, and allows Python's NaN and Infinity. */
gboolean ll_json_view_check (const char *text, GError **error);

static inline gboolean
ll_json_view_is_object (LlJsonView value)
{
  return value != NULL && *value == '{';
}

static inline gboolean
ll_json_view_is_list (LlJsonView value)
{
  return value != NULL && *value == '[';
}

static inline gboolean
ll_json_view_is_number (LlJsonView value)
{
  return value != NULL && g_ascii_isdigit (value[*value == '-']);
}

typedef struct
{
  LlJsonView name; /* NULL in a list */
  LlJsonView value;
  gboolean in_object;
} LlJsonStep;

/* The first element or member, and the one after. `value` is NULL past the last, and for any other kind. */
LlJsonStep ll_json_view_first (LlJsonView container);
LlJsonStep ll_json_view_next (LlJsonStep step);

#define LL_JSON_FOR_EACH(step, container)                                                                    \
  for (LlJsonStep step = ll_json_view_first (container); (step).value != NULL;                               \
       (step) = ll_json_view_next (step))

/* Whether @value is the string @text, written without escapes. */
gboolean ll_json_view_equals (LlJsonView value, const char *text);

/* NULL if there is none, or if it is null. */
LlJsonView ll_json_view_member (LlJsonView object, const char *name);

/* A string's text, a number so that 1.0 is "1", or "true" or "false". NULL for anything else. */
char *ll_json_view_text (LlJsonView value);

/* NAN unless @value is a number, or a string that holds one. */
double ll_json_view_number (LlJsonView value);

/* Counts from 1, in the @text that holds @value. */
guint ll_json_view_line (const char *text, LlJsonView value);
