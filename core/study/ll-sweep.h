#pragma once

#include "core/study/ll-study.h"

/* A number, or a choice's position, for one key or derived quantity. */
typedef struct
{
  const LlKey *key;
  double value;
} LlSetting;

/* Keys that move together through a list of steps. */
typedef struct
{
  char *text;
  guint n_keys, n_steps;
  const LlKey **keys;
  double *values; /* step by step, n_keys each */
} LlSweep;

/* Reads KEY=FROM:TO:STEP, KEY=A,B,C or KEY1,KEY2=A1/A2,B1/B2, and checks every value. */
LlSweep *ll_sweep_parse (const LlModel *model, const char *text, GError **error);
void ll_sweep_free (LlSweep *sweep);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlSweep, ll_sweep_free)

/* An array of LlSweep. Refuses a key that is swept twice, and more than LL_MAX_SWEEP_POINTS combinations. */
GPtrArray *ll_sweeps_parse (const LlModel *model, const char *const *texts, GError **error);

/* With no sweeps there is one point. */
guint ll_sweeps_count_points (const GPtrArray *sweeps);

/* The step that sweep @sweep is on at @point. The first sweep moves slowest. */
guint ll_sweeps_step_at (const GPtrArray *sweeps, guint point, guint sweep);

/* A new array of LlSetting, in the order of the sweeps and their keys. */
GArray *ll_sweeps_settings_at (const GPtrArray *sweeps, guint point);

/* A copy of @study that has @settings as its own values. It fails if the design does not allow the value of a
 * derived quantity. */
LlStudy *ll_study_copy_at (const LlStudy *study, const GArray *settings, GError **error);

/* @settings as the methods read them, with each derived quantity turned into the key that it sets. It fails
 * likewise. */
GArray *ll_settings_resolve (const GArray *settings, const LlStudy *study, GError **error);

/* Whether the design allows every point. */
gboolean ll_sweeps_check (const GPtrArray *sweeps, const LlStudy *study, GError **error);

/* Whether @key is @other, or a derived quantity that changes with it. */
gboolean ll_key_follows (const LlKey *key, const LlKey *other, const LlStudy *study);

/* As the command line spells it: a number or a choice's name. */
char *ll_setting_to_text (const LlSetting *setting);

/* Such as "load=40, wavelengths=8"; empty with no sweeps. */
char *ll_sweeps_describe_point (const GPtrArray *sweeps, guint point);
