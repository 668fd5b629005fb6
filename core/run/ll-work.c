#include "core/run/ll-work.h"

typedef struct
{
  const LlWork *work;
  const char *doing;
  gboolean is_trial; /* one of many runs, whose own time left would mislead */
} Watch;

static double
overall (const LlWork *work, double fraction)
{
  return work->before + CLAMP (fraction, 0, 1) * (1 - work->before - work->after);
}

LlWork
ll_work_step (const LlWork *work, double from, double to)
{
  LlWork step = *work;

  step.before = overall (work, from);
  step.after = 1 - overall (work, to);
  return step;
}

void
ll_work_report (const LlWork *work, double fraction, const char *doing, ...)
{
  if (work->progress == NULL)
    return;

  va_list arguments;
  va_start (arguments, doing);
  g_autofree char *text = g_strdup_vprintf (doing, arguments);
  va_end (arguments);

  work->progress (overall (work, fraction), text, work->progress_data);
}

static void
watch_run (const LlProgress *progress, gpointer data)
{
  const Watch *watch = data;
  LlProgress shown = *progress;

  if (watch->is_trial)
    shown.seconds_left = NAN;

  g_autofree char *text = ll_progress_describe (&shown);

  if (watch->doing != NULL)
    ll_work_report (watch->work, progress->fraction, "%s: %s", watch->doing, text);
  else
    ll_work_report (watch->work, progress->fraction, "%s", text);
}

static LlResults *
run_watched (Watch watch, const LlStudy *study, LlRunOptions options, GError **error)
{
  const LlWork *work = watch.work;

  options.n_threads = work->n_threads;
  options.as_it_is |= work->as_it_is;
  options.progress = work->progress != NULL ? watch_run : NULL;
  options.progress_data = &watch;
  if (watch.doing != NULL)
    ll_work_report (work, 0, "%s", watch.doing);
  return ll_run (study, &options, work->cancellable, error);
}

LlResults *
ll_work_run (const LlWork *work, const char *doing, const LlStudy *study, LlRunOptions options,
             GError **error)
{
  return run_watched ((Watch){ work, doing }, study, options, error);
}

LlBlock *
ll_work_solve (const LlWork *work, const char *doing, const LlStudy *study, const LlMethod *method,
               gboolean detail, GError **error)
{
  g_autoptr (LlStudy) single = ll_study_copy (study);
  LlSection *section = ll_study_section (single, NULL);

  g_strfreev (section->sweeps);
  section->sweeps = g_new0 (char *, 1);
  ll_study_choose_method (single, method);

  LlRunOptions options = { .detail = detail ? LL_DETAIL_ALL : LL_DETAIL_NONE };
  g_autoptr (LlResults) results = run_watched ((Watch){ work, doing, TRUE }, single, options, error);

  return results != NULL ? ll_block_ref (ll_entry_at (results->entries, 0)->block) : NULL;
}
