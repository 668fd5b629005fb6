/* Our files in the desktop's list of recent ones. */
#pragma once

#include <gio/gio.h>

void ll_recent_add (GFile *file);

/* Keeps @menu filled with the latest, each activating @action with its URI. */
void ll_recent_fill_menu (GMenu *menu, const char *action);
