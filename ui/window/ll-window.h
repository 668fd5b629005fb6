#pragma once

#include "ui/state/ll-document.h"
#include "ui/state/ll-jobs.h"

#include <adwaita.h>

#define LL_TYPE_WINDOW (ll_window_get_type ())
G_DECLARE_FINAL_TYPE (LlWindow, ll_window, LL, WINDOW, AdwApplicationWindow)

/* On the start page. */
LlWindow *ll_window_new (GtkApplication *application);

/* Reads @file on a thread, and asks before it replaces unsaved work. A bad file changes nothing. */
void ll_window_open (LlWindow *self, GFile *file);

/* Asks, one by one, about the work that a crash left unsaved. */
void ll_window_offer_recovery (LlWindow *self);

/* Whether it is still on the start page, with nothing on its way. */
gboolean ll_window_is_vacant (LlWindow *self);

/* Whether a file is being read or written. */
gboolean ll_window_is_busy (LlWindow *self);

gboolean ll_window_has_unsaved_work (LlWindow *self);
LlDocument *ll_window_get_document (LlWindow *self);
LlJobs *ll_window_get_jobs (LlWindow *self);
