/* Making an answer, for the search and for the study file. */
#pragma once

#include "core/plan/dimension/ll-dimension.h"

/* With no trials and no confirmation. */
LlDimensionAnswer *ll_dimension_answer_new (const LlModel *model);
void ll_dimension_answer_clear (gpointer data);

/* Leaves out the confirmation. */
LlDimensionAnswer *ll_dimension_answer_copy (const LlDimensionAnswer *answer);

/* Of the question, the value found, and all that @method's numbers depend on. */
char *ll_dimension_fingerprint (const LlDimensionAnswer *answer, const LlStudy *study,
                                const LlMethod *method);

const LlMethod *ll_dimension_simulation (const LlModel *model);

/* The members of a trial, in an object that is open. */
void ll_trial_write_members (LlJsonWriter *writer, const LlTrial *trial);

/* These write nothing if there is no such trial, or none. */
void ll_trial_write (LlJsonWriter *writer, const char *name, const LlTrial *trial);
void ll_trials_write (LlJsonWriter *writer, const GArray *trials, gboolean spread);
