/* Between the sweep editor's fields and the texts that --sweep takes. Each char * result is such a text,
 * unless it says otherwise. */
#pragma once

#include "core/study/ll-sweep.h"

/* Around the study's value of @key: some ten points for an axis, or three for a set of curves. */
char *ll_sweep_text_suggest_axis (const LlStudy *study, const LlKey *key);
char *ll_sweep_text_suggest_series (const LlStudy *study, const LlKey *key);

/* FALSE if @text is a list. */
gboolean ll_sweep_text_get_range (const char *text, double *from, double *to, double *step);
char *ll_sweep_text_for_range (const LlKey *key, double from, double to, double step);

/* The same steps as a list; or a range over about the same span, for one number key. */
char *ll_sweep_text_as_list (const LlSweep *sweep);
char *ll_sweep_text_as_range (const LlStudy *study, const LlSweep *sweep);

/* With @key paired at the study's value, or without it if it was paired already. */
char *ll_sweep_text_toggle_key (const LlStudy *study, const LlSweep *sweep, const LlKey *key);

/* The steps as the user reads them, such as "2/16, 4/8"; and a sweep of the same keys from such a list. */
char *ll_sweep_text_show_list (const LlSweep *sweep);
char *ll_sweep_text_read_list (const LlSweep *sweep, const char *typed, GError **error);

/* @key's position among the sweep's keys, or LL_NONE. @sweep may be NULL. */
guint ll_sweep_find_key (const LlSweep *sweep, const LlKey *key);

/* Whether one of @sweeps, which may be NULL, varies @key. */
gboolean ll_sweeps_have_key (const GPtrArray *sweeps, const LlKey *key);
