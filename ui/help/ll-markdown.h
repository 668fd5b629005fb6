/* Reads the part of Markdown that the manual uses. Whatever else it meets stays plain text. */
#pragma once

#include <glib.h>

typedef enum
{
  LL_PASSAGE_HEADING,
  LL_PASSAGE_PARAGRAPH,
  LL_PASSAGE_ITEM,
  LL_PASSAGE_CODE,
  LL_PASSAGE_TABLE,
  LL_PASSAGE_PICTURE, /* on a line of its own; its text is the description */
} LlPassageKind;

typedef struct
{
  LlPassageKind kind;
  guint level;   /* of a heading, from 1, or of an item, from 0 */
  char *bullet;  /* of an item */
  char *file;    /* of a picture, from the page's folder */
  GString *text; /* a table has a line for each row, the heading's first */
} LlPassage;

/* Of LlPassage. */
GPtrArray *ll_markdown_parse (const char *text);

/* The cells of a table's row. */
GStrv ll_markdown_split_row (const char *row);

/* Pango markup for a passage's or a cell's text. @resolve gives a link's address, allocated, or NULL to
 * leave the link as words; with no @resolve, all are left so. */
typedef char *(*LlLinkFunc) (const char *target, gconstpointer data);
char *ll_markdown_to_markup (const char *text, LlLinkFunc resolve, gconstpointer data);

/* The same text without its marks. */
char *ll_markdown_to_plain (const char *text);

/* What follows the # in a link to @heading. */
char *ll_markdown_anchor (const char *heading);
