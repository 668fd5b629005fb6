#include "core/run/ll-run.h"

#include "core/run/ll-prepared.h"
#include "core/run/ll-solve.h"

#define SMALL_TABLE_ROWS 300000
#define BYTES_PER_ROW 200 /* in a block, and again as text */
#define REPORT_INTERVAL (G_TIME_SPAN_SECOND / 10)
#define LONG_SECONDS 0.5

/* Methods are solved in this order, each stage over the whole sweep. */
typedef enum
{
  STAGE_QUICK,
  STAGE_LONG, /* quick by kind, but not at this size */
  STAGE_SLOW,
} Stage;

typedef struct
{
  const LlRunOptions *options;
  LlGrid *grid;
  LlPrepared *prepared;
  LlContext *context; /* its own */
  GPtrArray *long_methods;
  gboolean detail; /* at the sweep's points */
  guint place;     /* at work */

  gboolean has_errors; /* some block has one */

  LlCell *cell;
  LlProgress progress;
  double work_done, work;
  gint64 last_report;
  gboolean changed; /* since that report */
} Run;

char *
ll_progress_describe (const LlProgress *progress)
{
  GString *text = g_string_new (_ (progress->method->label));

  if (progress->n_points > 1)
    g_string_append_printf (text, _ (", point %u of %u"), progress->point + 1, progress->n_points);
  if (progress->arrivals >= 100000)
    g_string_append_printf (text, _ (", %.1f million arrivals"), (double) progress->arrivals / 1e6);
  return g_string_free (text, FALSE);
}

static Stage
stage_of (const Run *run, const LlMethod *method)
{
  if (!ll_method_is_quick (method))
    return STAGE_SLOW;
  return g_ptr_array_find (run->long_methods, method, NULL) ? STAGE_LONG : STAGE_QUICK;
}

/* A cell's share of the progress bar. */
static double
work_of (const Run *run, const LlMethod *method)
{
  return stage_of (run, method) == STAGE_QUICK ? 1 : 20;
}

static void
report (Run *run, double cell_fraction)
{
  gint64 now = g_get_monotonic_time ();

  if (run->options->progress == NULL || now - run->last_report < REPORT_INTERVAL)
    return;

  g_autoptr (LlResults) results = run->changed ? ll_grid_to_results (run->grid) : NULL;
  double fraction = (run->work_done + cell_fraction * work_of (run, run->progress.method)) / run->work;

  run->progress.fraction = CLAMP (fraction, run->progress.fraction, 1);
  run->progress.results = results;
  run->options->progress (&run->progress, run->options->progress_data);
  run->last_report = now;
  run->changed = FALSE;
}

static void
add_block (Run *run, LlBlock *block)
{
  block->fingerprint = g_strdup (run->cell->fingerprint);
  block->detailed = run->context->detail;
  block->attachment = g_strdup (ll_context_get_attachment (run->context));
  ll_notices_add_all (block->notices, run->context->notices);
  ll_grid_add (run->grid, block);
  run->changed = TRUE;
}

static void
watch_simulation (LlBlock *partial, guint64 arrivals, double fraction, gpointer data)
{
  Run *run = data;

  if (partial != NULL)
    add_block (run, partial);
  run->progress.arrivals = arrivals;
  report (run, fraction);
}

static gboolean
enter_place (Run *run, GError **error)
{
  return ll_prepared_enter (run->prepared, run->grid, run->place, error);
}

static gboolean
solve (Run *run, LlBlock *block, GError **error)
{
  LlReplicationsFunc watch =
      run->options->progress != NULL || run->options->keep_going ? watch_simulation : NULL;

  if (!enter_place (run, error))
    return FALSE;
  run->context->block = block;

  gboolean solved = ll_solve (run->prepared->problem, run->context, watch, run, error);

  run->context->block = NULL;
  return solved;
}

static gboolean
wants_detail (const Run *run, guint place)
{
  return run->detail || place == run->grid->n_points;
}

static gboolean
is_solved (const Run *run, guint method, guint place)
{
  const LlBlock *block = ll_grid_lookup (run->grid, ll_grid_cell (run->grid, method, place));

  if (block == NULL || block->partial || ll_block_is_placeholder (block))
    return FALSE;

  /* A cluster's work is not done again for items that nothing asks for. */
  return block->detailed || !wants_detail (run, place)
         || (block->kept && place < run->grid->n_points && run->options->detail == LL_DETAIL_IF_SMALL);
}

/* The first detailed block tells how large the whole table would be. */
static gboolean
limit_detail (Run *run, const LlBlock *block, GError **error)
{
  double n_rows = (double) block->rows->len * run->grid->n_points * run->grid->methods->len;

  if (run->options->detail == LL_DETAIL_IF_SMALL && n_rows > SMALL_TABLE_ROWS)
    run->detail = FALSE;
  return !run->detail || ll_check_memory (n_rows * BYTES_PER_ROW, error);
}

static gboolean
solve_cell (Run *run, guint method, GError **error)
{
  g_autoptr (LlBlock) block = ll_block_new (run->grid->methods->pdata[method]);
  g_autoptr (GError) failure = NULL;

  run->cell = ll_grid_cell (run->grid, method, run->place);
  run->context->detail = wants_detail (run, run->place);
  run->progress.method = block->method;
  run->progress.point = run->place < run->grid->n_points ? run->place : 0;
  run->progress.arrivals = 0;

  report (run, 0);

  if (!g_cancellable_set_error_if_cancelled (run->context->cancellable, &failure)
      && !solve (run, block, &failure))
    g_array_set_size (block->rows, 0);
  if (failure != NULL
      && (!run->options->keep_going || g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)))
    {
      ll_grid_blame_point (run->grid, run->progress.point, &failure);
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  run->has_errors |= failure != NULL;
  block->error = g_steal_pointer (&failure);
  add_block (run, block);
  return TRUE;
}

static gboolean
solve_place (Run *run, Stage stage, GError **error)
{
  for (guint m = 0; m < run->grid->methods->len; m++)
    {
      const LlMethod *method = run->grid->methods->pdata[m];

      if (stage_of (run, method) != stage)
        continue;
      if ((!is_solved (run, m, run->place) && !solve_cell (run, m, error))
          || !limit_detail (run, ll_grid_lookup (run->grid, ll_grid_cell (run->grid, m, run->place)), error))
        return FALSE;
      run->work_done += work_of (run, method);
    }
  return TRUE;
}

/* A file holds no attachments, and the model's picture needs those of the study's own values. */
static void
attach_to_kept (Run *run)
{
  run->place = run->grid->n_points;
  for (guint m = 0; run->options->with_current && m < run->grid->methods->len; m++)
    {
      const LlBlock *known = ll_grid_lookup (run->grid, ll_grid_cell (run->grid, m, run->place));

      if (known == NULL || !known->kept || !known->restored || !enter_place (run, NULL))
        continue;

      g_autoptr (LlBlock) block = ll_block_copy (known, TRUE);

      block->restored = FALSE;
      block->attachment = g_strdup (ll_context_get_attachment (run->context));
      ll_grid_add (run->grid, block);
    }
}

static gboolean
solve_stages (Run *run, GError **error)
{
  Stage last = run->options->quick_only ? STAGE_LONG : STAGE_SLOW;

  for (guint m = 0; m < run->grid->methods->len; m++)
    if (stage_of (run, run->grid->methods->pdata[m]) <= last)
      run->work += work_of (run, run->grid->methods->pdata[m]) * run->grid->n_places;
  for (Stage stage = STAGE_QUICK; stage <= last; stage++)
    {
      /* What takes long must not hold back the news of what is done. */
      if (stage > STAGE_QUICK)
        run->last_report = 0;

      /* The study's own values come first, since the map and the headline wait for them. */
      for (guint i = 0; i < run->grid->n_places; i++)
        {
          run->place = (run->grid->n_points + i) % run->grid->n_places;
          if (!solve_place (run, stage, error))
            return FALSE;
        }
    }
  return TRUE;
}

static double
estimate_at (Run *run, const LlMethod *method, guint place)
{
  run->place = place;
  return enter_place (run, NULL) ? method->estimate_seconds (run->prepared->problem, run->context->n_threads)
                                 : 0;
}

/* From the two ends of the sweep, ending at the place that is solved first. */
static double
estimate_method (Run *run, guint index)
{
  const LlMethod *method = run->grid->methods->pdata[index];
  guint n_unsolved = 0;

  if (method->estimate_seconds == NULL || (run->options->quick_only && !ll_method_is_quick (method)))
    return 0;
  for (guint place = 0; place < run->grid->n_places; place++)
    n_unsolved += !is_solved (run, index, place);
  if (n_unsolved == 0)
    return 0;

  double last = estimate_at (run, method, run->grid->n_points - 1);

  return n_unsolved * (last + estimate_at (run, method, run->grid->n_points % run->grid->n_places)) / 2;
}

/* Finds the methods that will take long, and returns the study's methods with the stand-ins that they need.
 */
static GPtrArray *
foresee (Run *run)
{
  const LlRunOptions *options = run->options;
  GPtrArray *methods = ll_study_list_methods (run->grid->study);

  for (guint m = 0; (options->with_stand_ins || options->expect != NULL) && m < run->grid->methods->len; m++)
    {
      const LlMethod *method = methods->pdata[m];
      double seconds = estimate_method (run, m);

      if (seconds < LONG_SECONDS)
        continue;
      g_ptr_array_add (run->long_methods, (gpointer) method);
      if (options->expect != NULL)
        options->expect (method, seconds);
      if (!options->with_stand_ins || method->stand_in == NULL)
        continue;

      const LlMethod *stand_in = ll_model_find_method (run->grid->study->model, method->stand_in, NULL);

      if (!g_ptr_array_find (methods, stand_in, NULL))
        g_ptr_array_add (methods, (gpointer) stand_in);
    }
  return methods;
}

static void
run_clear (Run *run)
{
  g_clear_pointer (&run->grid, ll_grid_free);
  ll_prepared_free (run->prepared);
  g_ptr_array_unref (run->long_methods);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Run, run_clear)

LlResults *
ll_run (const LlStudy *study, const LlRunOptions *options, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) chosen = ll_study_list_methods (study);
  g_auto (Run) run = {
    .options = options,
    .grid = ll_grid_new (study, chosen, options->with_current, options->previous, error),
    .prepared = ll_prepared_new (study, options->n_threads, cancellable),
    .long_methods = g_ptr_array_new (),
    .detail = options->detail != LL_DETAIL_NONE,
    .last_report = g_get_monotonic_time (),
    .changed = TRUE,
  };

  if (run.grid == NULL)
    return NULL;
  run.context = run.prepared->context;
  run.context->as_it_is = options->as_it_is;
  run.progress.n_points = run.grid->n_points;

  g_autoptr (GPtrArray) methods = foresee (&run);
  g_autoptr (GError) failure = NULL;
  gboolean has_stand_ins = methods->len > chosen->len;

  if (has_stand_ins)
    {
      ll_grid_free (run.grid);
      run.grid = ll_grid_new (study, methods, options->with_current, options->previous, NULL);
    }
  attach_to_kept (&run);
  if (!solve_stages (&run, &failure)
      && !(options->keep_going && g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)))
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return NULL;
    }

  g_autoptr (LlResults) results = ll_grid_to_results (run.grid);

  /* After Stop or a refusal, the stand-ins are the best that there is. */
  if (has_stand_ins && failure == NULL && !run.has_errors)
    return ll_results_match (results, study, error);
  return g_steal_pointer (&results);
}
