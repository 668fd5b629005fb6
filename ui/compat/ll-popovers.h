#pragma once

/* Works round GTK's faults with popovers, from this call on. Call it once, after GTK has started.
 *
 * The worst, in 4.8: a popover that is removed while it is open, or whose window is, keeps the grab, and then
 * no window of ours takes input again. */
void ll_mend_popovers (void);
