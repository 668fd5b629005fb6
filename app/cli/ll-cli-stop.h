/* Ctrl+C as Stop, for a command that has something to show for part of its work. */
#pragma once

#include <gio/gio.h>

/* Between these two, the first Ctrl+C cancels the borrowed result, and a second ends the program. The latter
 * tells whether there was one. */
GCancellable *ll_cli_stop_begin (void);
gboolean ll_cli_stop_end (void);

/* Ends the program as Ctrl+C would have, so that a script's loop ends too. */
void ll_cli_stop_exit (void);
