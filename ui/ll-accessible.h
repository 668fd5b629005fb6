#pragma once

/* GTK before 4.12 joins every name that a control has, mnemonic marks and all ("_Open Open"), and calls a
 * control with only a tooltip after its type. From this call on, each control that is shown gets the one
 * name that later versions give it. Call it once, after GTK has started. */
void ll_mend_accessible_names (void);
