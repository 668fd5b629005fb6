#pragma once

#include <glib.h>

/* Riordan's variance over mean, >= 1, of what overflows when @load Erlangs meet the real number of servers
 * that blocks the share @blocking of them. *@servers is where the search for that number starts, or 0, and
 * where it ends. O(sqrt (load)) at worst. */
double ll_overflow_peakedness (double load, double blocking, double *servers);
