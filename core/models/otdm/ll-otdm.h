/* A wavelength-routed mesh with timeslot switching, after Zhou, He and von Bochmann. */
#pragma once

#include "core/mesh/ll-call-system.h"

#define LL_OTDM_MAX_SLOTS 16384 /* on one direction of a link */

typedef LlCallSystem LlOtdm;

extern const LlModel ll_otdm_model;

void ll_otdm_note_left_out (gconstpointer problem, LlNotices *notices);

/* Whether each call holds one link and has no other way, so that the analyses are exact. */
gboolean ll_otdm_is_erlang_b (gconstpointer problem);

/* Whether both analyses give way to the second, which heeds circuits. It returns TRUE. */
gboolean ll_otdm_has_lone_links (const LlOtdm *otdm);
gboolean ll_otdm_solve_lone_links (const LlOtdm *otdm, LlContext *context);

double ll_otdm_estimate_refined (gconstpointer problem, guint n_threads);
gboolean ll_otdm_solve_refined (gconstpointer problem, LlContext *context, GError **error);
gboolean ll_otdm_solve_published (gconstpointer problem, LlContext *context, GError **error);
