/* In place of the desktop's file chooser and printers, for a test that links `stand_ins_dep`. A chooser takes
 * the suggested name in the given folder, or opens the file that was last chosen. Printing makes printed.pdf
 * there. */
#pragma once

#include <glib.h>

/* Borrows @folder. */
void ll_stand_ins_use_folder (const char *folder);

/* Runs the main loop until every chooser has answered. */
void ll_stand_ins_wait (void);
