/* Undo and redo, as snapshots. Snapshots share the parts that they have in common. */
#pragma once

#include "core/study/ll-study.h"

typedef struct _LlHistory LlHistory;

/* Takes @study. */
LlHistory *ll_history_new (LlStudy *study);
void ll_history_free (LlHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlHistory, ll_history_free)

const LlStudy *ll_history_get_study (const LlHistory *history);

/* Takes @study as a new step, and forgets what could be redone. */
void ll_history_push (LlHistory *history, LlStudy *study, const char *action);

/* Takes @study as the new outcome of the last step. If that leaves the step with no effect, the step goes,
 * and the result is FALSE. */
gboolean ll_history_amend (LlHistory *history, LlStudy *study);

/* Takes the last step back as if it had never been made: what could be redone before it can be again. */
void ll_history_retract (LlHistory *history);

/* The step's name, or NULL if there is none. */
const char *ll_history_get_undo_action (const LlHistory *history);
const char *ll_history_get_redo_action (const LlHistory *history);
void ll_history_undo (LlHistory *history);
void ll_history_redo (LlHistory *history);
