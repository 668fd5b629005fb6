/* What a chain from link to link leaves out of a route's blocking, to first order. */
#pragma once

#include <glib.h>

/* Means for one hop. What goes on is at most what either hop has. */
typedef struct
{
  guint slots;                /* in a wavelength */
  double busy, going_on;      /* wavelengths as the chain has them: full, and also carried to the next hop */
  double load, load_going_on; /* the same for calls, in Erlangs */
  double apart;               /* for the turn to the next hop, as in ll-turn-rivals.h */
} LlHopMeans;

typedef struct
{
  guint wavelengths, n_hops;
  const LlHopMeans *hops;
  const double *parts; /* in Erlangs, as ll_segments_split writes them */
  double odds;         /* the chain's chance of one usable wavelength, over that of none */
} LlRouteSketch;

gsize ll_route_correction_scratch_bytes (guint max_hops);

/* The logarithm of the factor by which the chain's blocking is too low. It is continuous in @route's numbers,
 * and takes O(hops^2). */
double ll_route_correction (const LlRouteSketch *route, gpointer scratch);
