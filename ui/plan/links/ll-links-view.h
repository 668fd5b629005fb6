/* What the two pages share: the controls, a headline, a summary and a ranked table. */
#pragma once

#include "core/plan/links/ll-link-words.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/plan/ll-asker.h"
#include "ui/plan/ll-headline.h"

#define LL_TYPE_LINKS_VIEW (ll_links_view_get_type ())
G_DECLARE_FINAL_TYPE (LlLinksView, ll_links_view, LL, LINKS_VIEW, GtkBox)

/* The texts are untranslated. */
typedef struct
{
  const LlQuestion *question;
  const char *find_label; /* on the button, and for Undo */
  const char *table_label, *menu_label;
  const char *invitation; /* while there is no answer */
  const char *file_name;
  const char *value_title;      /* short, for a narrow pane */
  const LlSheetColumn *columns; /* without titles and widths, for each that the table may have */

  /* May be NULL. They are asked only while the answer is current, of a link by its position: for the cell in
   * a column that follows the value, and for the sentences under the table. */
  const char *reach_title;
  char *(*summarize_reach) (const LlNetwork *network, guint link);
  void (*describe_reach) (const LlNetwork *network, guint link, GString *text);

  /* Shows the headline, if the answer is whole and has one figure to lead with. */
  void (*lead) (LlLinksView *self);

  /* The button that acts on the answer. The first says what it is to show, and whether it can be pressed. */
  gboolean (*describe_action) (LlLinksView *self, const char **label);
  void (*act) (LlLinksView *self);

  /* For a page with controls of its own; else NULL. The last is told of each answer that comes into view. */
  void (*add_controls) (LlLinksView *self);
  void (*read_controls) (LlLinksView *self, LlPlanRequest *request);
  void (*show_controls) (LlLinksView *self);
} LlLinksPage;

struct _LlLinksView
{
  GtkBox parent_instance;

  const LlLinksPage *page;
  LlAsker asker;

  /* What is shown. */
  LlStudy *study;
  LlLinkAnswer *answer; /* or NULL, and so are the next two */
  LlTextTable *table;
  GArray *links; /* of guint: for each row, its link's position, or LL_NONE */
  gboolean current;
  LlLinkScores *scores; /* NULL unless the answer is current */
  gboolean selecting;   /* the document's selection is being set from here */

  /* From the template. */
  AdwBin *bar_slot;
  LlHeadline *headline;
  GtkLabel *summary, *detail;
  AdwStatusPage *empty;
  GtkWidget *scrolled;
  GtkBox *actions;

  GtkWidget *action, *compare, *notices; /* the second is NULL unless the answer proposes something */
  LlSheet *sheet;
  GtkWidget *scope; /* for the page's own controls */
};

GtkWidget *ll_links_view_new (const LlLinksPage *page, LlDocument *document, LlWorker *worker);

/* Follows what the action depends on. */
void ll_links_view_show_action (LlLinksView *self);

/* The table, in ll-links-sheet.c. The cursor's link is LL_NONE if there is none. */
extern const LlSheetSource ll_links_sheet_source;
void ll_links_sheet_show_table (LlLinksView *self);
void ll_links_sheet_follow_selection (LlLinksView *self);
guint ll_links_sheet_get_link (LlLinksView *self);
void ll_links_sheet_copy_csv (LlLinksView *self);
void ll_links_sheet_export_csv (LlLinksView *self);
