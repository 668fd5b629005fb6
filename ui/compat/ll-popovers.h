#pragma once

/* Works round GTK 4.8's faults with popovers, from this call on. Call it once, after GTK has started.
 *
 * The worst: a popover that is removed while it is open, or whose window is, keeps the grab, and then no
 * window of ours takes input again. */
void ll_mend_popovers (void);
