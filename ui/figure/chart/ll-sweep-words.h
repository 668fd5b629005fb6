/* Sweeps and their steps in the user's words. */
#pragma once

#include "core/answer/ll-value-text.h"
#include "core/study/ll-sweep.h"

/* Such as "Load (Erlangs)", or "Wavelengths / Timeslots" for keys that move together. */
char *ll_sweep_title (const LlSweep *sweep);

/* Such as "40", "2 / 16" or "First fit". */
char *ll_sweep_step_label (const LlSweep *sweep, guint step, LlDecimalMark mark);

/* Appends such as "Load 40 Erlangs", behind a comma unless @text is empty. */
void ll_setting_append_words (GString *text, const LlSetting *setting, LlDecimalMark mark);

/* Likewise, the study's own value of each key that @sweeps move. */
void ll_sweeps_append_own_values (GString *text, const GPtrArray *sweeps, const LlStudy *study,
                                  LlDecimalMark mark);
