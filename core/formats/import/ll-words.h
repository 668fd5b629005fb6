/* Names, keywords and numbers as people type them. All text is valid UTF-8. */
#pragma once

#include "core/base/ll-error.h"

/* Returned by value, like LlNumberText. */
typedef struct
{
  char text[168];
} LlWord;

/* The start of @text on one line, short enough to quote in a message. */
LlWord ll_excerpt (const char *text);

/* Adds @name, in quotation marks, to a list for a message. A long list ends in an ellipsis. */
void ll_excerpt_list_add (GString *list, const char *name);

/* Only the letters and digits, small and without accents: "Length (km)" gives "lengthkm". */
LlWord ll_keyword (const char *text);

/* @words has a space before and after each word. */
gboolean ll_keyword_in (const char *keyword, const char *words);

/* Trimmed, on one line, without control characters, and with accents composed. */
char *ll_name_clean (const char *text);

/* Equal for names that differ only in letter case or in what ll_name_clean removes. */
char *ll_name_fold (const char *text);

/* Empty, or one of the ways that programs write "no value". */
gboolean ll_is_blank (const char *text);

/* FALSE if @text says neither yes nor no. */
gboolean ll_parse_yes_no (const char *text, gboolean *value);

typedef struct
{
  double value; /* NAN if the text is no number */
  char mark;    /* the decimal mark, '.' or ',', that the text shows; 0 if it shows none */

  /* For text like 1,234: @value takes @mark as decimal, and this takes it as a thousands mark. Else NAN. */
  double if_grouped;
} LlTypedNumber;

/* Takes either decimal mark, marks between thousands, and full-width digits. */
LlTypedNumber ll_typed_number (const char *text);

/* Puts the line before the message of @error. Returns FALSE. */
gboolean ll_fail_at_line (GError **error, guint line);
