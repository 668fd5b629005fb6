/* What every planning page has: the controls that all questions share, the job that finds the answer, and the
 * edits that keep, apply and remove it. The page places the bar. */
#pragma once

#include "core/plan/ll-question.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/plan/ll-ask-bar.h"
#include "ui/plan/scenarios/ll-scenario-keeper.h"
#include "ui/state/ll-worker.h"

/* Its functions are given the page. */
typedef struct
{
  /* May be NULL. Adds what the page's own controls say; FALSE if one of them is wrong. */
  gboolean (*read_controls) (gpointer page, LlPlanRequest *request, GError **error);

  /* May be NULL. The job has begun or ended. */
  void (*running_changed) (gpointer page);

  /* May be NULL. The search has tried one more value. */
  void (*tried) (gpointer page, gconstpointer trial);

  /* May be NULL. The study has changed; a page that is hidden hears of it when it is shown. */
  void (*refresh) (gpointer page);
} LlAskerHooks;

/* Part of the page's own struct. */
typedef struct
{
  const LlQuestion *question;
  const char *find_label; /* translated; on the button, and for Undo */
  const LlAskerHooks *hooks;
  GtkWidget *page;

  LlDocument *document; /* NULL once it is cleared */
  LlWorker *worker;
  gboolean running;      /* the worker's job is ours */
  gboolean outdated;     /* the study has changed since the page was refreshed */
  LlPlanRequest request; /* of the last job; it holds a reference to `tried` */
  LlScenarioKeeper *keeper;
  const LlModel *model; /* whose methods are listed */

  LlAskBar *bar;
  GtkWidget *method; /* NULL unless it was added */
} LlAsker;

/* With the first four members set. It makes the bar. The target is the study's, and progress and Stop are the
 * window's. */
void ll_asker_init (LlAsker *self, LlDocument *document, LlWorker *worker);

/* Stops the job, and disconnects the page from the document too. It may be called again. */
void ll_asker_clear (LlAsker *self);

/* Appends the choice of method to the bar's options. Without it, the method is `auto`. */
void ll_asker_add_method (LlAsker *self);

/* Appends a button that keeps what the answer proposes as a scenario, and then goes to the Compare view. */
GtkWidget *ll_asker_add_compare (LlAsker *self, GtkBox *row);

/* Shows the study in the controls, and takes an old problem away. It follows later changes by itself. */
void ll_asker_follow (LlAsker *self);

/* Fills @box with the notices of @answer, which may be NULL. */
void ll_asker_list_notices (GtkBox *box, gconstpointer answer);

/* NULL shows `auto`. */
void ll_asker_show_method (LlAsker *self, const LlMethod *method);

/* As the button does. It takes the place of a job of its own that is running. */
void ll_asker_ask (LlAsker *self);

/* Each is one step of Undo. The first does nothing, and gives FALSE, unless the answer is current. */
gboolean ll_asker_apply (LlAsker *self, const char *action);
void ll_asker_remove (LlAsker *self);
