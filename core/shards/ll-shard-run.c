/* Without --detail, a shard still keeps items while they are few, since the window and the map will want them
 * and they could only be had by running it all again. */
#include "core/shards/ll-shard-run.h"

#include "core/formats/ll-study-file.h"
#include "core/run/ll-prepared.h"
#include "core/run/ll-solve.h"
#include "core/shards/ll-shard-file.h"

/* The most rows that are kept unasked. */
#define SPARE_TABLE_ROWS 200000 /* over all points of a simulation */
#define SPARE_OWN_ROWS 100000   /* at the study's own values */

#define REPORT_INTERVAL (G_TIME_SPAN_SECOND / 10)

typedef struct
{
  const LlShard *shard;
  const LlWork *work;
  const LlGrid *grid;
  const GArray *tasks;
  LlPrepared *prepared;
  guint position; /* in the tasks */
  double bytes;   /* of the part so far */
  gint64 last_report;
} Run;

static const LlTask *
task_at (const Run *run, guint position)
{
  return &g_array_index (run->tasks, LlTask, position);
}

static void
report (LlBlock *partial, guint64 arrivals, double fraction, gpointer data)
{
  Run *run = data;
  const LlTask *task = task_at (run, run->position);
  gint64 now = g_get_monotonic_time ();

  if (now - run->last_report < REPORT_INTERVAL)
    return;

  g_autofree char *text =
      ll_progress_describe (&(LlProgress){ .method = run->grid->methods->pdata[task->method],
                                           .point = run->position,
                                           .n_points = run->tasks->len,
                                           .arrivals = arrivals });

  ll_work_report (run->work, (run->position + fraction) / run->tasks->len, "%s", text);
  run->last_report = now;
}

/* Looks ahead, so that a part that cannot be read is refused before the work and not after. */
static gboolean
take_room (Run *run, double bytes, GError **error)
{
  const LlTask *task = task_at (run, run->position);
  guint n_alike = 0;

  for (guint i = run->position + 1; run->shard->detail && i < run->tasks->len; i++)
    n_alike += task_at (run, i)->method == task->method && task_at (run, i)->count == task->count;
  run->bytes += bytes;
  return ll_shard_file_check_size (run->bytes + n_alike * bytes, error);
}

static gboolean
is_own (const Run *run, const LlTask *task)
{
  return ll_shard_is_own_place (run->grid, task->method, task->place);
}

static gboolean
needs_items (const Run *run, const LlTask *task)
{
  return run->shard->detail || (run->shard->own_values && is_own (run, task));
}

/* Spares a large network the work of finding out. */
static gboolean
may_fit (const LlStudy *study, double n_rows)
{
  double n_nodes = study->network->nodes->len;

  return !study->model->uses_network
         || (study->demands != NULL ? study->demands->len : n_nodes * (n_nodes - 1)) <= n_rows;
}

static gboolean
enter (Run *run, const LlTask *task, gboolean detail, GError **error)
{
  run->prepared->context->detail = detail;
  return ll_prepared_enter (run->prepared, run->grid, task->place, error);
}

static LlBlock *
analyse (Run *run, const LlTask *task, gboolean detail, GError **error)
{
  g_autoptr (LlBlock) block = ll_block_new (run->grid->methods->pdata[task->method]);
  LlContext *context = run->prepared->context;

  if (!enter (run, task, detail, error))
    return NULL;
  context->block = block;

  gboolean solved =
      ll_solve (run->prepared->problem, context, run->work->progress != NULL ? report : NULL, run, error);

  context->block = NULL;
  if (!solved)
    return NULL;
  block->detailed = detail;
  ll_notices_add_all (block->notices, context->notices);
  return g_steal_pointer (&block);
}

static gboolean
analyse_piece (Run *run, LlPiece *piece, GError **error)
{
  const LlTask *task = &piece->task;
  gboolean is_point = task->place < run->grid->n_points;

  piece->block = analyse (run, task, run->shard->detail || !is_point, error);
  if (piece->block == NULL
      || !take_room (
          run, ll_shard_file_measure (piece->block, ll_method_has_interval (piece->block->method) ? 3 : 1),
          error))
    return FALSE;
  if (piece->block->detailed || !is_own (run, task))
    return TRUE;
  if (needs_items (run, task))
    return (piece->items = analyse (run, task, TRUE, error)) != NULL;
  if (may_fit (run->grid->study, SPARE_OWN_ROWS))
    piece->items = analyse (run, task, TRUE, NULL);
  if (piece->items != NULL && piece->items->rows->len > SPARE_OWN_ROWS)
    g_clear_pointer (&piece->items, ll_block_unref);
  return TRUE;
}

static LlDriver *
plan (Run *run, const LlTask *task, gboolean detail, GError **error)
{
  const LlMethod *method = run->grid->methods->pdata[task->method];

  if (!enter (run, task, detail, error))
    return NULL;
  return ll_driver_new (method->simulator, run->prepared->problem, run->prepared->context, error);
}

/* Every shard that has replications of the point comes to the same choice. */
static LlDriver *
plan_with_spare_items (Run *run, const LlTask *task, GError **error)
{
  guint n_rows =
      is_own (run, task) ? SPARE_OWN_ROWS : MIN (SPARE_TABLE_ROWS / run->grid->n_points, SPARE_OWN_ROWS);
  g_autoptr (LlDriver) driver = may_fit (run->grid->study, n_rows) ? plan (run, task, TRUE, NULL) : NULL;

  if (driver != NULL && ll_driver_get_outputs (driver)->rows->len <= n_rows)
    return g_steal_pointer (&driver);
  g_clear_pointer (&driver, ll_driver_free);
  return plan (run, task, FALSE, error);
}

static gboolean
simulate_piece (Run *run, LlPiece *piece, GError **error)
{
  const LlTask *task = &piece->task;
  const LlContext *context = run->prepared->context;
  gboolean is_whole = task->count == LL_REPLICATIONS;
  g_autoptr (LlDriver) driver =
      needs_items (run, task) ? plan (run, task, TRUE, error) : plan_with_spare_items (run, task, error);

  if (driver == NULL
      || !take_room (
          run, ll_shard_file_measure (ll_driver_get_outputs (driver), is_whole ? 3 : 1 + 2 * task->count),
          error))
    return FALSE;
  piece->block = ll_block_new (run->grid->methods->pdata[task->method]);
  piece->block->detailed = context->detail;
  ll_notices_add_all (piece->block->notices, context->notices);
  piece->sample = ll_driver_sample (driver, task->first, task->count, &piece->block->arrivals,
                                    run->work->progress != NULL ? report : NULL, run, error);
  if (piece->sample == NULL || !is_whole)
    return piece->sample != NULL;
  ll_sample_fill_block (piece->sample, piece->block, NULL);
  g_clear_pointer (&piece->sample, ll_sample_free);
  return ll_block_check (piece->block, error);
}

static gboolean
solve_tasks (Run *run, LlShardPart *part, GError **error)
{
  for (run->position = 0; run->position < run->tasks->len; run->position++)
    {
      LlPiece *piece = ll_shard_part_add (part, task_at (run, run->position));
      const LlMethod *method = run->grid->methods->pdata[piece->task.method];
      g_autoptr (GError) failure = NULL;

      report (NULL, 0, 0, run);
      if (!(method->kind == LL_METHOD_SIMULATION ? simulate_piece : analyse_piece) (run, piece, &failure))
        {
          if (piece->task.place < run->grid->n_points)
            ll_grid_blame_point (run->grid, piece->task.place, &failure);
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      if (g_cancellable_set_error_if_cancelled (run->work->cancellable, error))
        return FALSE;
    }
  return TRUE;
}

static void
explain_idleness (const LlShard *shard, const LlGrid *grid, guint n_busy, LlNotices *notices)
{
  ll_notices_add (notices, NULL,
                  g_dngettext (GETTEXT_PACKAGE,
                               "The run has work for only %u shard, so the part of shard %u/%u is empty. The "
                               "merge still needs it.",
                               "The run has work for only %u shards, so the part of shard %u/%u is empty. "
                               "The merge still needs it.",
                               n_busy),
                  n_busy, shard->index, shard->count);
  for (guint m = 0; grid->study->simulation.arrivals == 0 && m < grid->methods->len; m++)
    if (ll_method_has_interval (grid->methods->pdata[m]))
      ll_notices_add (notices, NULL,
                      _ ("Under a precision, shards split only the points. With --arrivals they split each "
                         "point's %d replications too."),
                      LL_REPLICATIONS);
}

LlShardPart *
ll_shard_run (const LlStudy *study, const LlShard *shard, const LlWork *work, LlNotices *notices,
              GError **error)
{
  g_autoptr (LlGrid) grid = ll_shard_grid_new (study, error);

  if (grid == NULL)
    return NULL;

  guint n_busy;
  g_autoptr (GArray) tasks = ll_shard_list_tasks (shard, grid, &n_busy);
  g_autoptr (LlPrepared) prepared = ll_prepared_new (study, work->n_threads, work->cancellable);
  g_autoptr (LlShardPart) part = ll_shard_part_new (study, shard);
  g_autofree char *text = ll_study_to_text (study, NULL);
  Run run = { shard,
              work,
              grid,
              tasks,
              prepared,
              .bytes = (double) strlen (text),
              .last_report = g_get_monotonic_time () };

  g_clear_pointer (&text, g_free);
  if (tasks->len == 0)
    explain_idleness (shard, grid, n_busy, notices);
  return solve_tasks (&run, part, error) ? g_steal_pointer (&part) : NULL;
}
