/* Numbers as text, always in the C locale. */
#pragma once

#include <glib.h>

/* Returned by value, so that a call can stand in a printf's arguments: ll_number (x).text. */
typedef struct
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
} LlNumberText;

/* The shortest text that reads back as exactly @value. */
LlNumberText ll_number (double value);

/* Rounded to @digits significant digits. */
LlNumberText ll_number_rounded (double value, int digits);

/* Reads all of @text, spaces aside, as one finite decimal number. */
gboolean ll_number_parse (const char *text, double *value);
