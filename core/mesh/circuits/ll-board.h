/* Which circuit holds which wavelength where, while they are being placed. No two ever clash: one that is
 * laid on others ejects them. */
#pragma once

#include "core/mesh/circuits/ll-circuit-problem.h"
#include "core/numeric/ll-random.h"

/* Costs are whole numbers below this, which stands for "no way". Two such still add up without overflow. */
#define LL_BOARD_NEVER (1 << 29)

/* The cost of an average hop. */
#define LL_BOARD_HOP_COST 256

/* Costs of consecutive wavelengths, which are worked on together. A search passes over whole bands of them
 * where nothing has changed, with a bit of one word for each band. */
#define LL_LANES 4
#define LL_BAND 16
typedef gint32 LlLanes __attribute__ ((vector_size (LL_LANES * sizeof (gint32)), aligned (4), may_alias));

typedef struct _LlHold LlHold;
struct _LlHold
{
  guint arc, wavelength;
  guint circuit;
  LlHold *next; /* on this wavelength, on another fibre */
};

/* A route with its wavelengths. It is counted by reference, so that a board is cheap to save. */
typedef struct
{
  guint n_hops;
  LlHold hops[];
} LlLightpath;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlLightpath, g_rc_box_release)

typedef struct
{
  const LlCircuitProblem *problem;
  GCancellable *cancellable;
  guint width;  /* the wavelengths that may be used */
  guint stride; /* the most that it can be, in whole bands */

  LlLightpath **paths; /* by circuit; NULL while it is not placed */
  gint32 *weights;     /* by circuit: what it costs to eject it from one hop */
  gint32 *prices;      /* by arc: what a hop costs, at least 1 */
  double unit_price;   /* of a unit of the lengths that they were set from */

  /* By pool and wavelength. The penalty is 0 where a fibre is free, LL_BOARD_NEVER where there is no such
   * wavelength, and otherwise the least weight of the holders. */
  LlHold **holders;
  gint32 *penalties;
  guint *n_held; /* by pool */

  guint n_waiting;
  guint *waiting; /* the circuits that have a route in the network and are not placed, in no order */
  guint *places;  /* by circuit: where it is among them */

  LlRandom random;
  guint64
      steps; /* of work so far, each of a nanosecond or two: searches end by these, and not by the clock */

  /* Scratch space. */
  gint32 *costs;     /* by node and wavelength */
  gint32 *remaining; /* by node: the least price from there to the target */
  guint *queue, *route;
  guint64 *changed; /* by node: the bands whose costs have fallen since it was last left */
  guint8 *seen;
  gboolean *converters; /* by node: those that the search may use */
} LlBoard;

/* An empty one, whose prices are the arcs' lengths by the study's routing. */
LlBoard *ll_board_new (const LlCircuitProblem *problem, guint width, GCancellable *cancellable,
                       GError **error);
void ll_board_free (LlBoard *board);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBoard, ll_board_free)

/* From @lengths by arc, >= 0 and in any unit. NULL restores those of a new board. */
void ll_board_set_prices (LlBoard *board, const double *lengths);

/* Up to the first width. Circuits on wavelengths that go are lifted. */
void ll_board_set_width (LlBoard *board, guint width);

/* One more than the highest wavelength that is held. */
guint ll_board_count_wavelengths (const LlBoard *board);

/* Takes @path, for a circuit that is waiting. */
void ll_board_lay (LlBoard *board, guint circuit, LlLightpath *path);

/* Gives up the path of a circuit that is placed. */
LlLightpath *ll_board_lift (LlBoard *board, guint circuit);

/* How many circuits @path would eject: 0, 1, or 2 for more, or for a wavelength that is not there. With 1,
 * @blocker names it. */
guint ll_board_count_blockers (const LlBoard *board, const LlLightpath *path, guint *blocker);

/* Every circuit's path, to be restored on any board of the problem that is wide enough, once the first is no
 * longer used. Restoring NULL empties the board. */
GPtrArray *ll_board_save (const LlBoard *board);
void ll_board_restore (LlBoard *board, const GPtrArray *saved);

static inline gboolean
ll_board_may_go_on (const LlBoard *board, guint64 last_step)
{
  return board->steps < last_step && !g_cancellable_is_cancelled (board->cancellable);
}

static inline gsize
ll_board_cell (const LlBoard *board, guint arc, guint wavelength)
{
  return (gsize) board->problem->pool_of_arc[arc] * board->stride + wavelength;
}

/* Finding paths, in ll-board-paths.c. Each gives a new path, or NULL. */

typedef enum
{
  LL_TAKE_FREE, /* the lowest free wavelength */
  LL_TAKE_ANY,  /* the one whose holders weigh least; of equals, one at random */
} LlTaking;

LlLightpath *ll_lightpath_new (LlArcPath route, guint wavelength);

/* A wavelength for each stretch of @route between converters. */
LlLightpath *ll_board_fit_route (LlBoard *board, LlArcPath route, LlTaking taking);

/* The cheapest in prices and penalties that @circuit may take. It need not be found if its price is more than
 * a @detour above its own route's, in the lengths that the prices were set from; that may be INFINITY. */
LlLightpath *ll_board_find_path (LlBoard *board, guint circuit, LlTaking taking, double detour);
