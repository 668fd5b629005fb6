#include "core/run/ll-grid.h"

#include "core/run/ll-fingerprint.h"
#include "core/run/ll-shelf.h"

/* Of two blocks with one fingerprint, the higher rank serves more needs. */
static int
rank (const LlBlock *block)
{
  if (ll_block_is_placeholder (block))
    return 0;
  return block->error != NULL ? 0 : 1 + 2 * !block->partial + (block->detailed != FALSE);
}

static guint
hash_block (gconstpointer block)
{
  return g_str_hash (((const LlBlock *) block)->fingerprint);
}

/* The fingerprint covers the method, but a damaged file may give a block another method's. */
static gboolean
answer_the_same (gconstpointer first, gconstpointer second)
{
  const LlBlock *a = first, *b = second;

  return a->method == b->method && g_str_equal (a->fingerprint, b->fingerprint);
}

void
ll_grid_add (LlGrid *grid, const LlBlock *block)
{
  const LlBlock *known = g_hash_table_lookup (grid->known, block);

  /* A simulation that starts again does not take back what it had found. */
  if (known != NULL && known->partial && block->partial && block->arrivals < known->arrivals
      && rank (block) == rank (known))
    return;
  if (known == NULL || rank (block) >= rank (known))
    g_hash_table_add (grid->known, ll_block_ref (block));
}

const LlBlock *
ll_grid_lookup (const LlGrid *grid, const LlCell *cell)
{
  const LlBlock wanted = { grid->methods->pdata[(cell - grid->cells) / grid->n_places],
                           .fingerprint = cell->fingerprint };

  return cell->fingerprint != NULL ? g_hash_table_lookup (grid->known, &wanted) : NULL;
}

GArray *
ll_grid_settings_at (const LlGrid *grid, guint place)
{
  if (place < grid->n_points)
    return ll_sweeps_settings_at (grid->sweeps, place);
  return g_array_new (FALSE, FALSE, sizeof (LlSetting));
}

gboolean
ll_simulation_is_long (const LlSimulationSettings *settings)
{
  return (settings->arrivals > 0 ? settings->arrivals : settings->max_arrivals) > LL_DEFAULT_MAX_ARRIVALS;
}

LlSimulationSettings
ll_grid_get_simulation (const LlGrid *grid, guint method)
{
  const LlSimulationSettings *own = &grid->study->simulation;

  if (method < grid->n_chosen || !ll_simulation_is_long (own))
    return *own;
  return (LlSimulationSettings){ own->seed, 0, LL_DEFAULT_PRECISION, LL_DEFAULT_MAX_ARRIVALS };
}

static gboolean
is_wanted (const LlGrid *grid, guint method, guint place)
{
  return method < grid->n_chosen || place == grid->n_points;
}

static void
inherit (LlGrid *grid, const LlBlock *block, guint place)
{
  guint method;

  if (block->error != NULL)
    return;
  ll_grid_add (grid, block);
  if (place < grid->n_places && g_ptr_array_find (grid->methods, block->method, &method)
      && is_wanted (grid, method, place) && ll_grid_cell (grid, method, place)->outdated == NULL)
    ll_grid_cell (grid, method, place)->outdated = ll_block_ref (block);
}

/* Old blocks go, stale, to the cells of the same method at the same swept values. */
static void
inherit_all (LlGrid *grid, const LlResults *previous)
{
  g_autoptr (GHashTable) places = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint point = 0; point < grid->n_points; point++)
    g_hash_table_insert (places, ll_sweeps_describe_point (grid->sweeps, point),
                         GUINT_TO_POINTER (point + 1));
  for (guint i = 0; i < previous->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (previous->entries, i);
      g_autofree char *point = ll_results_describe_point (previous, entry->point);

      inherit (grid, entry->block, GPOINTER_TO_UINT (g_hash_table_lookup (places, point)) - 1);
    }
  for (guint i = 0; i < previous->current->len; i++)
    inherit (grid, ll_entry_at (previous->current, i)->block, grid->n_points);
}

static LlGrid *
grid_new (const LlStudy *study, GPtrArray *methods, guint n_chosen, gboolean with_current,
          const LlResults *previous, GError **error)
{
  GPtrArray *sweeps =
      ll_sweeps_parse (study->model, (const char *const *) ll_study_section (study, NULL)->sweeps, error);

  if (sweeps == NULL)
    return NULL;

  g_autofree char *layout = ll_fingerprint_of_layout (study);
  LlGrid *grid = g_new0 (LlGrid, 1);

  grid->study = study;
  grid->sweeps = sweeps;
  grid->methods = g_ptr_array_ref (methods);
  grid->n_chosen = n_chosen;
  grid->n_points = ll_sweeps_count_points (sweeps);
  grid->n_places = grid->n_points + (with_current != FALSE);
  grid->cells = g_new0 (LlCell, grid->methods->len * grid->n_places);
  grid->known = g_hash_table_new_full (hash_block, answer_the_same, (GDestroyNotify) ll_block_unref, NULL);
  for (guint t = 0; ll_results_nth_table (previous, t) != NULL; t++)
    if (ll_results_nth_table (previous, t)->model == study->model)
      inherit_all (grid, ll_results_nth_table (previous, t));
  for (guint place = 0; place < grid->n_places; place++)
    {
      g_autoptr (GArray) settings = ll_grid_settings_at (grid, place);

      for (guint m = 0; m < grid->methods->len; m++)
        {
          LlStudy as_solved = *study;

          as_solved.simulation = ll_grid_get_simulation (grid, m);
          if (is_wanted (grid, m, place))
            ll_grid_cell (grid, m, place)->fingerprint =
                ll_fingerprint_of_block (&as_solved, layout, settings, grid->methods->pdata[m]);
        }
    }
  if (previous != NULL)
    {
      g_autoptr (LlResults) table = ll_grid_to_results (grid);

      grid->shelf = ll_shelf_new (table, methods, n_chosen, with_current, previous);
    }
  return grid;
}

LlGrid *
ll_grid_new (const LlStudy *study, GPtrArray *methods, gboolean with_current, const LlResults *previous,
             GError **error)
{
  return grid_new (study, methods, methods->len, with_current, previous, error);
}

static void
add_once (GPtrArray *methods, const LlMethod *method)
{
  if (method != NULL && !g_ptr_array_find (methods, method, NULL))
    g_ptr_array_add (methods, (gpointer) method);
}

LlGrid *
ll_grid_new_with_answer (const LlStudy *study, const GPtrArray *methods, const LlMethod *preview,
                         const LlResults *previous, GError **error)
{
  g_autoptr (GPtrArray) all = g_ptr_array_copy ((GPtrArray *) methods, NULL, NULL);

  add_once (all, ll_model_method_of_kind (study->model, LL_METHOD_AUTO));
  add_once (all, preview);
  return grid_new (study, all, methods->len, TRUE, previous, error);
}

void
ll_grid_free (LlGrid *grid)
{
  for (guint i = 0; i < grid->methods->len * grid->n_places; i++)
    {
      g_free (grid->cells[i].fingerprint);
      g_clear_pointer (&grid->cells[i].outdated, ll_block_unref);
    }
  g_free (grid->cells);
  g_hash_table_unref (grid->known);
  g_clear_pointer (&grid->shelf, g_ptr_array_unref);
  g_ptr_array_unref (grid->methods);
  g_ptr_array_unref (grid->sweeps);
  g_free (grid);
}

void
ll_grid_blame_point (const LlGrid *grid, guint point, GError **error)
{
  g_autofree char *text = ll_sweeps_describe_point (grid->sweeps, point);

  if (text[0] != '\0' && (*error)->domain == LL_ERROR && (*error)->code != LL_ERROR_NOTHING_TO_SOLVE)
    g_prefix_error (error, _ ("At %s: "), text);
}

LlResults *
ll_grid_to_results (const LlGrid *grid)
{
  LlResults *results = ll_results_new (grid->study->model, grid->sweeps);

  results->shelf = grid->shelf != NULL ? g_ptr_array_ref (grid->shelf) : NULL;
  for (guint m = 0; m < grid->methods->len; m++)
    for (guint place = 0; place < grid->n_places; place++)
      {
        const LlCell *cell = ll_grid_cell (grid, m, place);
        const LlBlock *known = ll_grid_lookup (grid, cell);
        const LlBlock *block = known != NULL ? known : cell->outdated;

        if (block != NULL && place < grid->n_points)
          ll_entries_add (results->entries, place, block, known == NULL);
        else if (block != NULL)
          ll_entries_add (results->current, 0, block, known == NULL);
      }
  return results;
}

static void
offer_all (LlGrid *grid, const GArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    if (ll_entry_at (entries, i)->block->error == NULL)
      ll_grid_add (grid, ll_entry_at (entries, i)->block);
}

LlResults *
ll_results_join (const LlResults *results, const LlResults *more, const LlStudy *study, GError **error)
{
  g_autoptr (GPtrArray) methods = ll_results_list_methods (results, study);
  g_autoptr (GPtrArray) others = ll_results_list_methods (more != NULL ? more : results, study);

  for (guint m = 0; m < others->len; m++)
    add_once (methods, others->pdata[m]);

  g_autoptr (LlGrid) grid = ll_grid_new_with_answer (study, methods, NULL, results, error);

  if (grid == NULL)
    return NULL;
  if (more != NULL)
    {
      offer_all (grid, more->entries);
      offer_all (grid, more->current);
    }
  return ll_grid_to_results (grid);
}

LlResults *
ll_results_match (const LlResults *results, const LlStudy *study, GError **error)
{
  return ll_results_join (results, NULL, study, error);
}
