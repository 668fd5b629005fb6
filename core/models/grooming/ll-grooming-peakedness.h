#pragma once

#include <glib.h>

/* Riordan's variance over mean, >= 1, of what overflows when @load Erlangs meet the real number of servers
 * that blocks the share @blocking of them. *@servers is where the search for that number starts, or 0, and
 * where it ends. O(sqrt (load)) at worst. */
double ll_overflow_peakedness (double load, double blocking, double *servers);

/* Wilkinson's equivalent random theory: bursty traffic is taken as the overflow of Poisson calls from a group
 * of servers. It is exact for what overflows from one group, or from several in turn. */
typedef struct
{
  double load; /* Erlangs */
  double servers;
} LlEquivalentGroup;

/* The group whose overflow has a @mean in Erlangs, above 0, and a peakedness of 1 + @excess. */
LlEquivalentGroup ll_equivalent_group_fit (double mean, double excess);

/* By Erlang's formula for a real number of @servers: the logarithm of the Erlangs that they lose, and the
 * load, not below @least_load, at which the logarithm of their blocking is as given. Loads are above 0. */
double ll_erlang_log_lost (double load, double servers);
double ll_erlang_find_load (double servers, double log_blocking, double least_load);
