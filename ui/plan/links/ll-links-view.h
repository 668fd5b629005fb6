/* What the two pages share: a method, a button, a summary and a ranked table. */
#pragma once

#include "core/plan/links/ll-link-question.h"
#include "ui/ll-worker.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/panels/parts/ll-sheet.h"

#define LL_TYPE_LINKS_VIEW (ll_links_view_get_type ())
G_DECLARE_FINAL_TYPE (LlLinksView, ll_links_view, LL, LINKS_VIEW, GtkBox)

/* The texts are untranslated. */
typedef struct
{
  const LlLinkQuestion *question;
  const char *find_label; /* on the button, and for Undo */
  const char *table_label, *menu_label;
  const char *invitation; /* while there is no answer */
  const char *file_name;
  const LlSheetColumn *columns; /* without titles, for each that the table may have */

  /* The button that acts on the answer. The first says what it is to show, and whether it can be pressed. */
  gboolean (*describe_action) (LlLinksView *self, const char **label);
  void (*act) (LlLinksView *self);

  /* For a page with controls of its own; else NULL. The last is told of each answer that comes into view. */
  void (*add_controls) (LlLinksView *self, GtkBox *row);
  gboolean (*read_controls) (LlLinksView *self, LlLinkRequest *request, GError **error);
  void (*show_controls) (LlLinksView *self);
} LlLinksPage;

struct _LlLinksView
{
  GtkBox parent_instance;

  const LlLinksPage *page;
  LlDocument *document;
  LlWorker *worker;
  gboolean running; /* the worker's job is ours */

  /* What is shown. */
  LlStudy *study;
  LlLinkAnswer *answer; /* or NULL, and so are the next two */
  LlTextTable *table;
  GArray *links; /* of guint: for each row, its link's position, or LL_NONE */
  gboolean current;
  LlLinkScores *scores; /* NULL unless the answer is current */
  gboolean selecting;   /* the document's selection is being set from here */

  GtkWidget *tools, *method, *find, *stop, *action, *progress, *scrolled, *notices;
  GtkLabel *error, *summary, *empty;
  LlSheet *sheet;
  GCancellable *exporting;

  /* For the page's own controls. */
  LlField *target;
  GtkWidget *scope;
};

GtkWidget *ll_links_view_new (const LlLinksPage *page, LlDocument *document, LlWorker *worker);

/* As the button does. */
void ll_links_view_find (LlLinksView *self);

/* Follows what the action depends on. */
void ll_links_view_show_action (LlLinksView *self);

/* The table, in ll-links-sheet.c. The cursor's link is LL_NONE if there is none. */
extern const LlSheetSource ll_links_sheet_source;
void ll_links_sheet_show_table (LlLinksView *self);
void ll_links_sheet_follow_selection (LlLinksView *self);
guint ll_links_sheet_get_link (LlLinksView *self);
void ll_links_sheet_copy_csv (LlLinksView *self);
void ll_links_sheet_export_csv (LlLinksView *self);
