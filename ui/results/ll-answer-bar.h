/* The headline: the blocking at the study's own values, its interval, the verdict against the target and the
 * busiest link; the notes; and the progress of whatever is at work, with Run and Stop. Its accessible label
 * is "Answer", and its description gives the answer in sentences. */
#pragma once

#include "ui/state/ll-jobs.h"

#include <gtk/gtk.h>

#define LL_TYPE_ANSWER_BAR (ll_answer_bar_get_type ())
G_DECLARE_FINAL_TYPE (LlAnswerBar, ll_answer_bar, LL, ANSWER_BAR, GtkBox)

LlAnswerBar *ll_answer_bar_new (LlDocument *document, LlJobs *jobs);

/* What reading the file had to say. They stand among the notes until the next are given. */
void ll_answer_bar_set_file_notes (LlAnswerBar *self, const LlNotices *notices);
