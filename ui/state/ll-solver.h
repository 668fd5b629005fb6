/* Keeps a document's results up to date: the answer and the analyses follow each edit; the rest wait for Run.
 * Signal `progress`: the state or the fraction changed. Dispose of it to stop it for good. */
#pragma once

#include "ui/state/ll-document.h"

#define LL_TYPE_SOLVER (ll_solver_get_type ())
G_DECLARE_FINAL_TYPE (LlSolver, ll_solver, LL, SOLVER, GObject)

typedef enum
{
  LL_SOLVER_IDLE,
  LL_SOLVER_FOLLOWING, /* an edit, too briefly to be worth showing */
  LL_SOLVER_ANALYSING, /* the same, but it is taking a while */
  LL_SOLVER_RUNNING,   /* every method, after Run */
} LlSolverState;

LlSolver *ll_solver_new (LlDocument *document);

void ll_solver_run (LlSolver *self);

/* Shows @results, which were solved elsewhere for the document's study, and adds what follows an edit.
 */
void ll_solver_adopt (LlSolver *self, const LlResults *results);

/* What is solved by then stays. */
void ll_solver_stop (LlSolver *self);

LlSolverState ll_solver_get_state (LlSolver *self);
double ll_solver_get_fraction (LlSolver *self);

/* What it is doing, or how the last run ended; may be empty. */
const char *ll_solver_get_status (LlSolver *self);

/* Spent in runs since the document was last replaced. */
double ll_solver_get_run_seconds (LlSolver *self);
