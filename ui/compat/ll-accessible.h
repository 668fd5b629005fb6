#pragma once

/* GTK 4.8 joins every name that a control has, mnemonic marks and all ("_Open Open"), and calls a control
 * with only a tooltip after its type. GTK 4.18 calls a drop-down after its value, and a menu's items nothing.
 * From this call on, each control that is shown gets one good name. Call it once, after GTK has started. */
void ll_mend_accessible_names (void);
