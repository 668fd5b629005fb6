/* Changes to a model's keys that other keys must follow. Each works on a study that is not yet shared, which
 * is to be dropped after a failure. */
#pragma once

#include "core/study/ll-study.h"

/* Fits @table, if it is set, to the counts that size it: new rows and columns repeat the last, and records
 * about what is gone are removed. Returns whether it changed. */
gboolean ll_study_fit_table (LlStudy *study, const LlKey *table);

/* Whether @count gives the size of @table, or limits what is in it. */
gboolean ll_table_depends_on (const LlKey *table, const LlKey *count);

/* As ll_study_set_number, with NAN for the default. Tables follow a count, and physical quantities outlast a
 * change of scale. */
gboolean ll_study_change_number (LlStudy *study, const LlKey *key, double value, GError **error);

gboolean ll_study_set_derived (LlStudy *study, const LlDerived *derived, double value, GError **error);

/* Makes @model the study's. If it has no settings yet, it takes over what it shares with the other models,
 * above all with the last. */
void ll_study_choose_model (LlStudy *study, const LlModel *model);
