/* How full one lightpath is under Poisson calls of many sizes, by Kaufman and Roberts's recursion. Sizes are
 * real numbers >= 1, in units. */
#pragma once

#include <gio/gio.h>

typedef struct _LlOccupancy LlOccupancy;

/* Scratch space for lightpaths of up to @most_units. */
LlOccupancy *ll_occupancy_new (guint most_units);
void ll_occupancy_free (LlOccupancy *occupancy);

/* Starts on a lightpath with no traffic. */
void ll_occupancy_begin (LlOccupancy *occupancy, guint units);

/* Adds @bandwidth, in Erlangs x units, split between the whole sizes on either side of @size. */
void ll_occupancy_offer (LlOccupancy *occupancy, double bandwidth, double size);

/* O(units x distinct sizes). Once cancelled it returns early, and the blocking means nothing. */
void ll_occupancy_solve (LlOccupancy *occupancy, GCancellable *cancellable);

/* The chance that fewer than @size units are free, linear between whole sizes. */
double ll_occupancy_blocking (const LlOccupancy *occupancy, double size);
