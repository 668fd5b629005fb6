#include "core/run/ll-run.h"

#include "core/run/ll-prepared.h"
#include "core/run/ll-schedule.h"
#include "core/run/ll-solve.h"

#define SMALL_TABLE_ROWS 300000
#define BYTES_PER_ROW 200 /* in a block, and again as text */
#define REPORT_INTERVAL (G_TIME_SPAN_SECOND / 10)

/* In seconds. */
#define INSTANT 0.15 /* how long analyses may hold up the answer */
#define LONG 0.5
#define PATIENCE 1.0 /* with a point of the sweep, while others have no value yet */
#define WORTH_SAYING 2
#define SHORTEST 1e-6

#define TELLING_SHARE 0.02 /* of a point: from here on its pace counts */

/* Cells are solved in this order. */
typedef enum
{
  STAGE_ANSWER, /* `auto` at the study's own values */
  STAGE_QUICK,
  STAGE_AUTO, /* at the sweep's points */
  STAGE_LONG, /* quick by kind, but not at this size */
  STAGE_SLOW,
} Stage;

typedef struct
{
  guint method, place;
  Stage stage;
} Task;

typedef struct
{
  const LlRunOptions *options;
  LlGrid *grid;
  LlPrepared *prepared;
  LlContext *context; /* its own */
  GPtrArray *long_methods;
  guint automatic, preview; /* positions among the grid's methods, or LL_NONE */
  gboolean detail;          /* at the sweep's points */

  GArray *tasks;
  double *seconds; /* for each cell, as ll_schedule_guess_rest takes them */
  guint *n_done;   /* points, for each method */
  const Task *task;
  gint64 task_start;
  GCancellable *patience; /* ends a task that may be put off; NULL for any other */
  guint n_put_off;

  LlProgress progress;
  double work_done, work;
  gint64 last_report, last_told;
  gboolean changed; /* since that report */
} Run;

char *
ll_progress_describe (const LlProgress *progress)
{
  GString *text = g_string_new (_ (progress->method->label));

  if (progress->n_points > 1)
    g_string_append_printf (text, _ (", point %u of %u"), progress->point + 1, progress->n_points);
  if (progress->paths_found > 0)
    g_string_append_printf (text, _ (", finding paths (%.0f%%)"), 100 * progress->paths_found);
  if (progress->arrivals >= 100000)
    g_string_append_printf (text, _ (", %.1f million arrivals"), (double) progress->arrivals / 1e6);
  if (progress->seconds_left >= WORTH_SAYING)
    {
      g_autofree char *rest = ll_schedule_describe_rest (progress->seconds_left, progress->more_to_come);

      g_string_append_printf (text, ", %s", rest);
    }
  return g_string_free (text, FALSE);
}

static double
seconds_since (gint64 start)
{
  return MAX ((double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC, SHORTEST);
}

/* A task's share of the progress bar. */
static double
work_of (const Task *task)
{
  return task->stage == STAGE_QUICK ? 1 : 20;
}

static double *
seconds_at (const Run *run, guint method, guint place)
{
  return &run->seconds[method * run->grid->n_places + place];
}

static const LlBlock *
block_at (const Run *run, guint method, guint place)
{
  return ll_grid_lookup (run->grid, ll_grid_cell (run->grid, method, place));
}

/* NAN while none of the method's cells has shown its pace. */
static double
guess_method (const Run *run, guint method)
{
  guint n_points = run->grid->n_points;
  double own = run->grid->n_places > n_points ? *seconds_at (run, method, n_points) : 0;

  if (own == LL_SCHEDULE_PENDING)
    return NAN;
  return ll_schedule_guess_rest (seconds_at (run, method, 0), n_points, own > 0 ? own : NAN);
}

/* The task at hand has done the share @done of its work, which is 0 if it cannot tell. */
static void
update_time_left (Run *run, double done)
{
  double *own = seconds_at (run, run->task->method, run->task->place), before = *own;
  double spent = before == LL_SCHEDULE_PENDING ? seconds_since (run->task_start) : 0, left = -spent;

  if (spent > 0 && done >= TELLING_SHARE)
    {
      *own = spent / done;
      left += *own;
    }
  if (run->progress.paths_found >= TELLING_SHARE)
    left += spent / run->progress.paths_found;
  run->progress.more_to_come = run->n_put_off > 0 || run->progress.paths_found > 0;
  for (guint m = 0; m < run->grid->methods->len; m++)
    {
      double rest = m != run->preview ? guess_method (run, m) : 0;

      run->progress.more_to_come |= isnan (rest) != 0;
      left += isnan (rest) ? 0 : rest;
    }
  *own = before;
  run->progress.seconds_left = left > 0 ? left : NAN;
}

/* The preview shows only while the answer has no value. */
static LlResults *
collect_results (const Run *run)
{
  LlResults *results = ll_grid_to_results (run->grid);

  if (run->preview == LL_NONE || results->current->len == 0)
    return results;

  const LlBlock *answer = block_at (run, run->automatic, run->grid->n_points);
  const LlEntry *last = ll_entry_at (results->current, results->current->len - 1);

  if (last->block->method == run->grid->methods->pdata[run->preview]
      && (last->stale || last->block->error != NULL || (answer != NULL && answer->rows->len > 0)))
    g_array_set_size (results->current, results->current->len - 1);
  return results;
}

static void
report (Run *run, double done)
{
  gint64 now = g_get_monotonic_time ();

  if (run->options->progress == NULL || now - run->last_report < REPORT_INTERVAL)
    return;

  g_autoptr (LlResults) results = run->changed ? collect_results (run) : NULL;
  double fraction = (run->work_done + done * work_of (run->task)) / run->work;

  update_time_left (run, done);
  run->progress.fraction = CLAMP (fraction, run->progress.fraction, 1);
  run->progress.results = results;
  run->options->progress (&run->progress, run->options->progress_data);
  run->progress.results = NULL;
  run->last_report = now;
  run->changed = FALSE;
}

static void
tell_between_points (Run *run)
{
  if (run->options->between_points == NULL || g_get_monotonic_time () - run->last_told < REPORT_INTERVAL)
    return;
  update_time_left (run, run->progress.paths_found > 0 ? 0 : 1);
  run->options->between_points (&run->progress, run->options->progress_data);
  run->last_told = g_get_monotonic_time ();
}

static void
add_block (Run *run, LlBlock *block)
{
  block->fingerprint = g_strdup (ll_grid_cell (run->grid, run->task->method, run->task->place)->fingerprint);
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
  if (partial != NULL && seconds_since (run->task_start) > PATIENCE)
    g_cancellable_cancel (run->patience);
  run->progress.arrivals = arrivals;
  report (run, fraction);
}

static void
watch_paths (double share, gpointer data)
{
  Run *run = data;

  run->progress.paths_found = share;
  report (run, 0);
  if (share > 0)
    tell_between_points (run);
  run->progress.paths_found = 0;
}

/* NULL if the method takes the study's own settings. */
static LlStudy *
copy_with_settings_of (const LlGrid *grid, guint method)
{
  LlSimulationSettings settings = ll_grid_get_simulation (grid, method);

  if (ll_simulation_settings_equal (&settings, &grid->study->simulation))
    return NULL;

  LlStudy *copy = ll_study_copy (grid->study);

  copy->simulation = settings;
  return copy;
}

static gboolean
solve (Run *run, LlBlock *block, GError **error)
{
  LlReplicationsFunc watch =
      run->options->progress != NULL || run->options->keep_going ? watch_simulation : NULL;

  if (!ll_prepared_enter (run->prepared, run->grid, run->task->place, error))
    return FALSE;

  g_autoptr (LlStudy) shortened = copy_with_settings_of (run->grid, run->task->method);
  GCancellable *stop = run->context->cancellable;

  run->context->study = shortened != NULL ? shortened : run->grid->study;
  run->context->block = block;
  run->context->path_watch = (LlPathWatch){ watch_paths, run };
  run->context->cancellable = run->patience != NULL ? run->patience : stop;
  run->context->as_it_is = run->options->as_it_is || run->task->method == run->preview;

  gboolean solved = ll_solve (run->prepared->problem, run->context, watch, run, error);

  run->context->study = run->grid->study;
  run->context->block = NULL;
  run->context->cancellable = stop;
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
  const LlBlock *block = block_at (run, method, place);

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
  double n_rows = (double) block->rows->len * run->grid->n_points * run->grid->n_chosen;

  if (run->options->detail == LL_DETAIL_IF_SMALL && n_rows > SMALL_TABLE_ROWS)
    run->detail = FALSE;
  return !run->detail || ll_check_memory (n_rows * BYTES_PER_ROW, error);
}

static gboolean
solve_cell (Run *run, GError **error)
{
  const Task *task = run->task;
  g_autoptr (LlBlock) block = ll_block_new (run->grid->methods->pdata[task->method]);
  g_autoptr (GError) failure = NULL;
  gboolean is_own = task->place == run->grid->n_points;

  run->task_start = g_get_monotonic_time ();
  run->context->detail = wants_detail (run, task->place);
  run->progress.method = block->method;
  run->progress.point = is_own ? 0 : run->n_done[task->method];
  run->progress.n_points = is_own ? 1 : run->grid->n_points;
  run->progress.arrivals = 0;
  report (run, 0);

  if (!g_cancellable_set_error_if_cancelled (run->context->cancellable, &failure)
      && !solve (run, block, &failure))
    g_array_set_size (block->rows, 0);
  if (failure != NULL
      && (!run->options->keep_going || g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)))
    {
      if (!is_own)
        ll_grid_blame_point (run->grid, task->place, &failure);
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  block->error = g_steal_pointer (&failure);
  add_block (run, block);
  *seconds_at (run, task->method, task->place) = seconds_since (run->task_start);
  tell_between_points (run);
  return TRUE;
}

static gboolean
do_task (Run *run, const Task *task, GError **error)
{
  run->task = task;
  if (is_solved (run, task->method, task->place))
    *seconds_at (run, task->method, task->place) = 0;
  else if (!solve_cell (run, error))
    return FALSE;
  run->work_done += work_of (task);
  run->n_done[task->method] += task->place < run->grid->n_points;
  return limit_detail (run, block_at (run, task->method, task->place), error);
}

static double
estimate_at (Run *run, const LlMethod *method, guint place)
{
  if (method->estimate_seconds == NULL || !ll_prepared_enter (run->prepared, run->grid, place, NULL))
    return 0;
  return method->estimate_seconds (run->prepared->problem, run->context->n_threads);
}

/* Analyses go before the answer while they are instant. The best one's estimate tells the size of them all.
 */
static gboolean
solve_instant (Run *run, GError **error)
{
  gint64 start = g_get_monotonic_time ();

  if (!run->options->with_answer || is_solved (run, run->automatic, run->grid->n_points)
      || estimate_at (run, run->grid->study->model->methods, run->grid->n_points) > INSTANT)
    return TRUE;
  for (guint i = 0; i < run->tasks->len && seconds_since (start) < INSTANT; i++)
    {
      const Task *task = &g_array_index (run->tasks, Task, i);

      if (task->stage == STAGE_QUICK && !do_task (run, task, error))
        return FALSE;
    }
  return TRUE;
}

static void
pass_on_stop (GCancellable *stop, gpointer patience)
{
  g_cancellable_cancel (patience);
}

/* A point that takes long keeps its provisional value, and stays pending. */
static gboolean
try_task (Run *run, const Task *task, GError **error)
{
  GCancellable *stop = run->context->cancellable;
  g_autoptr (GCancellable) patience = g_cancellable_new ();
  gulong handler = stop != NULL ? g_cancellable_connect (stop, G_CALLBACK (pass_on_stop), patience, NULL) : 0;

  run->patience = patience;
  run->n_put_off += !do_task (run, task, NULL);
  run->patience = NULL;
  g_cancellable_disconnect (stop, handler);
  return !g_cancellable_set_error_if_cancelled (stop, error);
}

/* With @hurried it gives each point a first value, and leaves the slowest work for later. */
static gboolean
solve_tasks (Run *run, gboolean hurried, GError **error)
{
  for (guint i = 0; i < run->tasks->len; i++)
    {
      const Task *task = &g_array_index (run->tasks, Task, i);

      /* What takes long must not hold back the news of what is done. */
      if (task->stage != STAGE_QUICK
          && (i == 0 || task[-1].stage != task->stage || task->stage == STAGE_LONG))
        run->last_report = 0;
      if (task->method == run->preview || *seconds_at (run, task->method, task->place) != LL_SCHEDULE_PENDING
          || (hurried && task->stage == STAGE_SLOW))
        continue;
      if (!hurried && task->stage == STAGE_AUTO && run->n_put_off > 0)
        run->n_put_off--;
      if (!(hurried && task->stage == STAGE_AUTO && i + 1 < run->tasks->len ? try_task : do_task) (run, task,
                                                                                                   error))
        return FALSE;
    }
  return TRUE;
}

static Stage
stage_of (const Run *run, guint index, guint place)
{
  const LlMethod *method = run->grid->methods->pdata[index];

  if (index == run->automatic)
    return place == run->grid->n_points ? STAGE_ANSWER : STAGE_AUTO;
  if (!ll_method_is_quick (method))
    return STAGE_SLOW;
  return g_ptr_array_find (run->long_methods, method, NULL) ? STAGE_LONG : STAGE_QUICK;
}

static void
add_tasks (Run *run, Stage stage, guint place)
{
  for (guint m = 0; m < run->grid->methods->len; m++)
    {
      Task task = { m, place, stage };

      if (ll_grid_cell (run->grid, m, place)->fingerprint == NULL || stage_of (run, m, place) != stage)
        continue;
      if (is_solved (run, m, place))
        {
          run->n_done[m] += place < run->grid->n_points;
          limit_detail (run, block_at (run, m, place), NULL);
          continue;
        }
      g_array_append_val (run->tasks, task);
      *seconds_at (run, m, place) = LL_SCHEDULE_PENDING;
      run->work += work_of (&task);
    }
}

static void
list_tasks (Run *run)
{
  const LlGrid *grid = run->grid;
  g_autoptr (GArray) places = ll_schedule_points (grid->study, grid->sweeps);

  /* The map and the headline wait for the study's own values. */
  if (grid->n_places > grid->n_points)
    g_array_prepend_val (places, grid->n_points);
  for (Stage stage = STAGE_ANSWER; stage <= (run->options->quick_only ? STAGE_LONG : STAGE_SLOW); stage++)
    for (guint i = 0; i < places->len; i++)
      add_tasks (run, stage, g_array_index (places, guint, i));
}

/* A file holds no attachments, and the model's picture needs those of the study's own values. */
static void
attach_to_restored (Run *run)
{
  guint own = run->grid->n_points;

  for (guint m = 0; own < run->grid->n_places && m < run->grid->methods->len; m++)
    {
      const LlBlock *known = block_at (run, m, own);

      if (known == NULL || !known->restored || ll_block_is_placeholder (known)
          || !ll_prepared_enter (run->prepared, run->grid, own, NULL))
        continue;

      g_autoptr (LlBlock) block = ll_block_copy (known, TRUE);

      block->restored = FALSE;
      block->attachment = g_strdup (ll_context_get_attachment (run->context));
      ll_grid_add (run->grid, block);
    }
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

/* Estimates can be several times out, so they only sort the methods and are never shown. */
static void
find_long_methods (Run *run)
{
  const LlRunOptions *options = run->options;

  for (guint m = 0; (options->with_answer || options->may_take_long != NULL) && m < run->grid->n_chosen; m++)
    {
      double seconds = estimate_method (run, m);

      if (seconds >= LONG)
        g_ptr_array_add (run->long_methods, run->grid->methods->pdata[m]);
      if (seconds >= WORTH_SAYING && isfinite (seconds) && options->may_take_long != NULL)
        options->may_take_long (run->grid->methods->pdata[m]);
    }
}

static LlGrid *
make_grid (const LlStudy *study, const LlRunOptions *options, GError **error)
{
  g_autoptr (GPtrArray) methods =
      options->with_answer ? ll_results_list_methods (NULL, study) : ll_study_list_methods (study);

  if (!options->with_answer)
    return ll_grid_new (study, methods, options->with_current, options->previous, error);
  return ll_grid_new_with_answer (study, methods, options->with_preview ? study->model->methods : NULL,
                                  options->previous, error);
}

static gboolean
run_init (Run *run, const LlStudy *study, const LlRunOptions *options, GError **error)
{
  LlGrid *grid = make_grid (study, options, error);

  if (grid == NULL)
    return FALSE;
  *run = (Run){
    .options = options,
    .grid = grid,
    .long_methods = g_ptr_array_new (),
    .automatic = LL_NONE,
    .preview = LL_NONE,
    .detail = options->detail != LL_DETAIL_NONE,
    .tasks = g_array_new (FALSE, FALSE, sizeof (Task)),
    .seconds = g_new0 (double, grid->methods->len * grid->n_places),
    .n_done = g_new0 (guint, grid->methods->len),
    .last_report = g_get_monotonic_time (),
    .changed = TRUE,
  };
  for (guint m = 0; options->with_answer && m < grid->methods->len; m++)
    if (((const LlMethod *) grid->methods->pdata[m])->kind == LL_METHOD_AUTO)
      run->automatic = m;
    else if (m >= grid->n_chosen)
      run->preview = m;
  return TRUE;
}

static void
run_clear (Run *run)
{
  g_clear_pointer (&run->grid, ll_grid_free);
  g_clear_pointer (&run->prepared, ll_prepared_free);
  g_clear_pointer (&run->long_methods, g_ptr_array_unref);
  g_clear_pointer (&run->tasks, g_array_unref);
  g_free (run->seconds);
  g_free (run->n_done);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Run, run_clear)

gboolean
ll_run_is_needed (const LlStudy *study, const LlRunOptions *options)
{
  g_auto (Run) run = { 0 };

  if (!run_init (&run, study, options, NULL))
    return FALSE;
  list_tasks (&run);
  return run.tasks->len > 0;
}

LlResults *
ll_run (const LlStudy *study, const LlRunOptions *options, GCancellable *cancellable, GError **error)
{
  g_auto (Run) run = { 0 };
  g_autoptr (GError) failure = NULL;

  if (!run_init (&run, study, options, error))
    return NULL;
  run.prepared = ll_prepared_new (study, options->n_threads, cancellable);
  run.context = run.prepared->context;
  find_long_methods (&run);
  attach_to_restored (&run);
  list_tasks (&run);
  if ((solve_instant (&run, &failure) && (!options->with_preview || solve_tasks (&run, TRUE, &failure))
       && solve_tasks (&run, FALSE, &failure))
      || (options->keep_going && g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)))
    return collect_results (&run);
  g_propagate_error (error, g_steal_pointer (&failure));
  return NULL;
}
