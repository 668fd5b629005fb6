/* The steps of which placing is made. Each ends early on Stop. */
#pragma once

#include "core/mesh/circuits/ll-board.h"

typedef enum
{
  LL_ROUTES_OWN, /* the shortest, or the pinned */
  LL_ROUTES_ANY,
} LlRoutes;

typedef enum
{
  LL_LONGEST_FIRST,  /* best if all may fit, since the short ones fill the gaps */
  LL_SHORTEST_FIRST, /* fits most if they cannot */
} LlFillOrder;

/* Lays each waiting circuit where it ejects none, the pinned ones first. For one that finds no room, the
 * board is widened up to @widest. */
void ll_board_fill (LlBoard *board, LlRoutes routes, LlFillOrder order, guint widest);

/* The same on the given @routes, by circuit, each a GArray of arcs; the longest first. */
void ll_board_fill_routes (LlBoard *board, const GPtrArray *routes);

/* Lays waiting circuits over others, until none waits or @steps are done. A circuit gains weight each time
 * that it is ejected, so those that are hard to place come to stay, and the others make way. If it fails, the
 * board may be worse than before. */
gboolean ll_board_place_all (LlBoard *board, LlRoutes routes, guint64 steps);

/* The same, but a circuit may eject only one, so that the number placed never falls. */
void ll_board_place_more (LlBoard *board, guint64 steps);

/* Moves circuits to shorter routes, by themselves or by moving one other, while that shortens the total.
 * However few the @steps, none is left off its own route while that is free. */
void ll_board_straighten (LlBoard *board, guint64 steps);

/* By how much @path is longer than @circuit's own route, in the measure of the study's routing. */
double ll_lightpath_measure_detour (const LlCircuitProblem *problem, guint circuit, const LlLightpath *path);
