#include "core/run/ll-work.h"

typedef struct
{
  const LlWork *work;
  const char *doing;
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
  g_autofree char *text = ll_progress_describe (progress);

  if (watch->doing != NULL)
    ll_work_report (watch->work, progress->fraction, "%s: %s", watch->doing, text);
  else
    ll_work_report (watch->work, progress->fraction, "%s", text);
}

LlResults *
ll_work_run (const LlWork *work, const char *doing, const LlStudy *study, LlRunOptions options,
             GError **error)
{
  Watch watch = { work, doing };

  options.n_threads = work->n_threads;
  options.progress = work->progress != NULL ? watch_run : NULL;
  options.progress_data = &watch;
  if (doing != NULL)
    ll_work_report (work, 0, "%s", doing);
  return ll_run (study, &options, work->cancellable, error);
}

LlBlock *
ll_work_solve (const LlWork *work, const char *doing, const LlStudy *study, const LlMethod *method,
               gboolean detail, GError **error)
{
  g_autoptr (LlStudy) single = ll_study_copy (study);
  LlSection *section = ll_study_section (single, NULL);

  g_strfreev (section->sweeps);
  g_strfreev (section->methods);
  section->sweeps = g_new0 (char *, 1);
  section->methods = g_strdupv ((char *[]){ (char *) method->name, NULL });

  LlRunOptions options = { .detail = detail ? LL_DETAIL_ALL : LL_DETAIL_NONE };
  g_autoptr (LlResults) results = ll_work_run (work, doing, single, options, error);

  return results != NULL ? ll_block_ref (ll_entry_at (results->entries, 0)->block) : NULL;
}
