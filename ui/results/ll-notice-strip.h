/* A few lines for an answer's failures and notices, with a button that shows all in full. */
#pragma once

#include "core/run/ll-results.h"

#include <gtk/gtk.h>

#define LL_TYPE_NOTICE_STRIP (ll_notice_strip_get_type ())
G_DECLARE_FINAL_TYPE (LlNoticeStrip, ll_notice_strip, LL, NOTICE_STRIP, GtkBox)

GtkWidget *ll_notice_strip_new (void);

/* The button alone, which shows how many there are and how grave. */
GtkWidget *ll_notice_strip_new_folded (void);

/* With nothing to say it hides itself. @results may be NULL. */
void ll_notice_strip_set_results (LlNoticeStrip *self, const LlResults *results, const LlNotices *more);

/* The same for any answer. @failures are shown as errors. Either list may be NULL. */
void ll_notice_strip_set_notices (LlNoticeStrip *self, const LlNotices *failures, const LlNotices *notices);
