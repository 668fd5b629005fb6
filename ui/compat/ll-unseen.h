#pragma once

/* GTK 4.8 offers a screen reader the pages of a stack that are not shown, and what a closed revealer holds.
 * From this call on it does not. Call it once, after GTK has started. */
void ll_hide_unseen_widgets (void);
