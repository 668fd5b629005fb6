#pragma once

/* Between these two, Ctrl+C, SIGTERM and SIGHUP wait, whichever thread they reach. The last release then ends
 * the program with the signal. Any thread may call them, in pairs. */
void ll_interrupt_hold (void);
void ll_interrupt_release (void);
