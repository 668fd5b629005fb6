/* The planning pages of a fixture's window, used as a user would. */
#pragma once

#include "tests/ui/window/ll-window-fixture.h"

typedef struct
{
  const char *name;   /* of the page, and of the study's part that holds its answer */
  const char *button; /* untranslated: the one that starts its job */
} LlPlanPage;

#define LL_N_PLAN_PAGES 4

extern const LlPlanPage ll_plan_pages[LL_N_PLAN_PAGES];

/* The pages whose answers need a study with growth or circuits. The last has no button. */
#define LL_N_GROWTH_PAGES 3

extern const LlPlanPage ll_growth_pages[LL_N_GROWTH_PAGES];

/* Brings a page to the front. */
GtkWidget *ll_plan_pages_show (LlWindowFixture *fixture, const char *name);

/* Shows @page and presses its button. FALSE if that is hidden or turned off. */
gboolean ll_plan_pages_start (LlWindowFixture *fixture, const LlPlanPage *page);

/* Waits until no job runs, and all is solved and shown. */
void ll_plan_pages_settle (LlWindowFixture *fixture);

/* Gets an answer on each page that the model allows. */
void ll_plan_pages_answer_all (LlWindowFixture *fixture);

/* The study's answer for @page under @model, or NULL. */
gconstpointer ll_plan_pages_find_answer (LlWindowFixture *fixture, const LlPlanPage *page,
                                         const LlModel *model);
