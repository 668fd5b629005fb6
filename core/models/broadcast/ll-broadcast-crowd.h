/* How many of a receiver's feeders are in a burst, as one number: the level is the sum of their weights. Each
 * feeder sees the level of the others as a Markov chain. */
#pragma once

#include "core/models/broadcast/ll-broadcast-problem.h"

/* A transmit queue that sends to the receiver. */
typedef struct
{
  guint index;            /* among the problem's queues */
  LlBroadcastQueue queue; /* without the lengths that are too rare to matter */
  const GArray *visits;
  double share, others_share;
  guint weight[2]; /* by the state of its source; one is 0 */
} LlBroadcastFeeder;

typedef struct
{
  LlBroadcastFeeder feeders[LL_BROADCAST_MAX_NODES];
  guint n_feeders;
  guint n_levels;           /* 1 while every weight is 0 */
  gboolean never_overflows; /* the schedule does not let the feeders fill the receiver */
} LlBroadcastCrowd;

/* Gives the feeders their weights, and leaves out the top levels whose chance is below @negligible. */
void ll_broadcast_crowd_weigh (LlBroadcastCrowd *crowd, const LlBroadcastProblem *problem, double negligible);

/* The stationary chance of each level among all feeders but @one and @other, which may be the same, or
 * n_feeders for none. */
void ll_broadcast_crowd_find_law (const LlBroadcastCrowd *crowd, guint one, guint other, double *law);

/* In a new array, [from * n_levels + to]: how the level of all but @feeder moves in one slot. @reach gets the
 * longest move that is kept. */
double *ll_broadcast_crowd_find_moves (const LlBroadcastCrowd *crowd, guint feeder, guint *reach);
