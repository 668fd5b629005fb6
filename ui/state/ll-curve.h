/* Keeps the curve against load up to date for a study that has no sweep (ll-load-curve.h), and then
 * those of its scenarios. It is no part of
 * the document, so it is neither saved nor undone. Signals: `changed`, for its results, and `progress`.
 * Dispose of it to stop it for good. */
#pragma once

#include "ui/state/ll-document.h"

#define LL_TYPE_CURVE (ll_curve_get_type ())
G_DECLARE_FINAL_TYPE (LlCurve, ll_curve, LL, CURVE, GObject)

LlCurve *ll_curve_new (LlDocument *document);

/* It does no work while it gives way to another job. */
void ll_curve_give_way (LlCurve *self, gboolean giving_way);

/* What is solved by then stays. It goes on after the next edit, or when it is resumed. */
void ll_curve_stop (LlCurve *self);
void ll_curve_resume (LlCurve *self);

gboolean ll_curve_is_busy (LlCurve *self);
double ll_curve_get_fraction (LlCurve *self);

/* Whether no range could be found for the study as it is. */
gboolean ll_curve_has_failed (LlCurve *self);

/* What the document's chart is drawn from: the curve, or else the document's own. Both are new references,
 * and
 * @results may be NULL. */
LlStudy *ll_curve_dup_charted (LlCurve *self, LlResults **results);
