/* The exact Markov chain of a tiny flex-grid network. It shares no code with the product: the test writes out
 * every path and width, and a call is the set of the slots that it holds. */
#pragma once

#include <glib.h>

#define CHAIN_MAX 3 /* links, streams' paths, stretches, and hops of a stretch */

typedef struct
{
  guint width;       /* 0 ends a path's list */
  const char *links; /* their numbers, such as "01" */
} ChainStretch;

/* One class of one demand. With no paths it is out of reach. */
typedef struct
{
  double erlangs; /* 0 ends the list */
  ChainStretch paths[CHAIN_MAX][CHAIN_MAX];
} ChainStream;

typedef struct
{
  guint slots, fibres[CHAIN_MAX]; /* 64 slots in all, at most */
  const char *assignment;
  gboolean least_loaded;
  ChainStream streams[8];
} ChainNetwork;

typedef struct
{
  double blocking, causes[4]; /* reach, capacity, fragmentation, continuity */
  double of_stream[8];
  double utilization[CHAIN_MAX];
} ChainResult;

ChainResult chain_solve (const ChainNetwork *network);
