/* The manual's pages, which are built into the program. An address is a page's path in docs/, and perhaps
 * a heading's anchor: "models/obs.md#accuracy". */
#pragma once

#include "ui/help/ll-markdown.h"

typedef struct
{
  const char *path;
  char *title;
  const char *part;    /* of the manual, if this page begins one; else NULL */
  GPtrArray *passages; /* of LlPassage */
} LlHelpPage;

/* Of LlHelpPage, in the order of the contents list. */
GPtrArray *ll_help_pages_load (void);

/* NULL if no page is at @address. @passage is set to its heading's position, or to G_MAXUINT if the page
 * has no such heading. */
const LlHelpPage *ll_help_pages_find (const GPtrArray *pages, const char *address, guint *passage);

/* An LlLinkFunc for the links on @page: a web address stays, and a file outside the manual gives NULL. */
char *ll_help_page_resolve (const char *target, gconstpointer page);

/* Whether the heading at @passage and the text under it hold each of @words, which are case-folded. */
gboolean ll_help_page_section_has (const LlHelpPage *page, guint passage, char **words);

/* A picture of @page, or NULL if it is not built in. */
GBytes *ll_help_page_load_picture (const LlHelpPage *page, const LlPassage *picture);
