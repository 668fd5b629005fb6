#pragma once

#include <glib.h>

/* The stationary law of a link's idle channels, when calls take one at the rate exp (@log_scale) x @rates[m]
 * while m are idle, and each busy one is freed at rate 1. Both arrays run from 0 to @channels, may be the
 * same, and @rates[0] is not read. Returns the mean share of channels that are busy. */
double ll_link_law (guint channels, double log_scale, const double *rates, double *law);
