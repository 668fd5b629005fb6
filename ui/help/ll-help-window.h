/* Shows the manual, with no browser and no network. */
#pragma once

#include <adwaita.h>

#define LL_TYPE_HELP_WINDOW (ll_help_window_get_type ())
G_DECLARE_FINAL_TYPE (LlHelpWindow, ll_help_window, LL, HELP_WINDOW, AdwWindow)

/* Each @parent has one at most, which closes with it. With no @address it stays on its page. */
GtkWindow *ll_help_present (GtkWindow *parent, const char *address);
