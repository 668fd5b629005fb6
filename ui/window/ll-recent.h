/* Our files in the desktop's list of recent ones. */
#pragma once

#include <gio/gio.h>

/* For a file that has been opened, or saved as a study, and for one that has failed to open. */
void ll_recent_add (GFile *file);
void ll_recent_remove (GFile *file);

/* The latest few that can be opened, as GtkRecentInfo, newest first. */
GPtrArray *ll_recent_list (void);

/* Keeps @menu filled with the latest, each activating @action with its URI. */
void ll_recent_fill_menu (GMenu *menu, const char *action);
