#pragma once

/* GTK 4.8 leaves the grab with a popover that is removed while it is open, or whose window is, and then no
 * window of ours takes input again. From this call on, such a popover is closed first, and a tooltip that is
 * due when a surface goes is dropped. Call it once, after GTK has started. */
void ll_mend_popovers (void);
