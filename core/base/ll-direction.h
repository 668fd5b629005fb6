#pragma once

#include <glib.h>

#define LL_LEFT_TO_RIGHT_MARK "\u200e"

/* Takes @text, such as "A → B: 71 %", and gives it back to be shown. Names in Hebrew or Arabic would swap
 * sides and leave the arrow pointing at the source, so they get an invisible mark at each end. */
char *ll_keep_left_to_right (char *text);
