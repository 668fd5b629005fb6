/* Text, figures and tables that flow over the pages of a PDF. All text is plain, never markup. Sizes are in
 * points. */
#pragma once

#include "core/run/ll-work.h"
#include "ui/figure/ll-figure-file.h"

typedef enum
{
  LL_PAPER_A4,
  LL_PAPER_LETTER,
} LlPaper;

typedef enum
{
  LL_TEXT_TITLE,
  LL_TEXT_HEADING, /* it stays with what follows, and is in the PDF's outline */
  LL_TEXT_CAPTION, /* above a table or a figure, with which it stays */
  LL_TEXT_VERDICT,
  LL_TEXT_LEAD, /* larger than the body */
  LL_TEXT_BODY,
  LL_TEXT_NOTE,
  LL_TEXT_WARNING,
} LlTextStyle;

typedef struct _LlPages LlPages;
typedef struct _LlPageTable LlPageTable;

/* @footer stands on every page, beside its number. @author may be NULL. */
LlPages *ll_pages_new (LlPaper paper, const char *title, const char *author, const char *footer,
                       const LlTheme *theme);
void ll_pages_free (LlPages *pages);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlPages, ll_pages_free)

/* If @name is too long to print, the text and cells that are added from now on have only its start and its
 * end. It is borrowed, and may be NULL. */
void ll_pages_shorten (LlPages *pages, const char *name);

/* Between the margins. */
double ll_pages_width (const LlPages *pages);

void ll_pages_add_text (LlPages *pages, LlTextStyle style, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* @draw is shrunk so that its text suits the page's. It takes @data. */
void ll_pages_add_figure (LlPages *pages, double height, LlFigureFunc draw, gpointer data,
                          GDestroyNotify free_data);

/* Ends the first page, and shrinks its figures so that it holds all that was added so far, as long as
 * they stay legible. */
void ll_pages_end_first (LlPages *pages);

/* A table that the pages own. It breaks between rows, and repeats its headings. */
LlPageTable *ll_pages_add_table (LlPages *pages);

/* Columns come first, and then the cells, row by row. With no @heading at all, there is no row of them. */
void ll_page_table_add_column (LlPageTable *table, const char *heading, gboolean numeric);
void ll_page_table_add (LlPageTable *table, const char *text);
void ll_page_table_take (LlPageTable *table, char *text);

/* The row that is being filled, or was just finished, is bold, as a total is. */
void ll_page_table_stress_row (LlPageTable *table);

/* The first page, with no footer. It borrows @pages. */
LlDrawing ll_pages_get_first (const LlPages *pages);

GBytes *ll_pages_to_pdf (LlPages *pages, const LlWork *work, GError **error);
