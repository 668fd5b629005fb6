/* A run's work sheet: a cell for each method at each point, filled from earlier results and by the run. */
#pragma once

#include "core/run/ll-results.h"

typedef struct
{
  char *fingerprint; /* NULL for a cell that is not wanted */
  LlBlock *outdated; /* to show, stale, until the cell is solved; or NULL */
} LlCell;

typedef struct
{
  const LlStudy *study;
  GPtrArray *sweeps, *methods;
  guint n_chosen; /* the methods after these are wanted at the study's own values alone */
  guint n_points;
  guint n_places; /* the points, and behind them the study's own values if those are wanted */
  LlCell *cells;
  GHashTable *known; /* blocks by fingerprint */
  GPtrArray *shelf;  /* what it has no cell for, or NULL */
} LlGrid;

/* Borrows @study, and keeps a reference to @methods. @previous may be NULL. */
LlGrid *ll_grid_new (const LlStudy *study, GPtrArray *methods, gboolean with_current,
                     const LlResults *previous, GError **error);

/* With the study's own values, at which it has `auto` and @preview, which may be NULL, beside @methods. */
LlGrid *ll_grid_new_with_answer (const LlStudy *study, const GPtrArray *methods, const LlMethod *preview,
                                 const LlResults *previous, GError **error);
void ll_grid_free (LlGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlGrid, ll_grid_free)

static inline LlCell *
ll_grid_cell (const LlGrid *grid, guint method, guint place)
{
  return &grid->cells[method * grid->n_places + place];
}

/* Whether a simulation may run for longer than it does by default, as on a cluster. */
gboolean ll_simulation_is_long (const LlSimulationSettings *settings);

/* The settings for the cells of @method. An `auto` that nobody chose does not take over a long run's. */
LlSimulationSettings ll_grid_get_simulation (const LlGrid *grid, guint method);

/* A new array of LlSetting. */
GArray *ll_grid_settings_at (const LlGrid *grid, guint place);

/* The best block with the cell's fingerprint, or NULL. */
const LlBlock *ll_grid_lookup (const LlGrid *grid, const LlCell *cell);

/* Offers @block to every cell with its fingerprint. */
void ll_grid_add (LlGrid *grid, const LlBlock *block);

/* Says in @error, unless it is about the whole study, at which point of the sweeps it arose. */
void ll_grid_blame_point (const LlGrid *grid, guint point, GError **error);

LlResults *ll_grid_to_results (const LlGrid *grid);

/* The table that @study asks for, as far as @results fill it: what still holds, and the rest stale. What it
 * has no place for is on its shelf. It solves nothing. */
LlResults *ll_results_match (const LlResults *results, const LlStudy *study, GError **error);

/* The same from two tables, with the better block in each cell. @more may be NULL. */
LlResults *ll_results_join (const LlResults *results, const LlResults *more, const LlStudy *study,
                            GError **error);
