#include "core/study/ll-history.h"

/* The oldest steps are forgotten past either limit. */
#define MAX_STEPS 10000
#define MAX_BYTES 1e9

typedef struct
{
  LlStudy *study;
  char *action; /* that led to it */
  double bytes; /* that it does not share with the step before, roughly */
} Step;

struct _LlHistory
{
  GQueue done, undone; /* of Step, the nearest at the head; done is never empty */
  GQueue displaced;    /* what was undone when the last step was made */
  double bytes;        /* of done */
};

static void
step_free (gpointer data)
{
  Step *step = data;

  ll_study_unref (step->study);
  g_free (step->action);
  g_free (step);
}

static double
unshared_bytes (const LlStudy *study, const LlStudy *other)
{
  double bytes = 0;

  if (study->network != other->network)
    bytes += (sizeof (LlNode) + 64.0) * study->network->nodes->len
             + (double) sizeof (LlLink) * study->network->links->len;
  if (study->demands != NULL && study->demands != other->demands)
    bytes += (double) sizeof (LlDemand) * study->demands->len;
  if (study->circuits != other->circuits)
    bytes += (double) sizeof (LlCircuit) * study->circuits->len;
  for (guint m = 0; m < ll_model_count (); m++)
    for (guint k = 0; study->sections[m].model->keys[k].name != NULL; k++)
      bytes += study->sections[m].values[k] != NULL ? (double) strlen (study->sections[m].values[k]) : 0;
  return bytes;
}

static void
push_done (LlHistory *history, Step *step)
{
  g_queue_push_head (&history->done, step);
  history->bytes += step->bytes;
}

static Step *
pop_done (LlHistory *history)
{
  Step *step = g_queue_pop_head (&history->done);

  history->bytes -= step->bytes;
  return step;
}

LlHistory *
ll_history_new (LlStudy *study)
{
  LlHistory *history = g_new0 (LlHistory, 1);

  push_done (history, g_memdup2 (&(Step){ study }, sizeof (Step)));
  return history;
}

void
ll_history_free (LlHistory *history)
{
  g_queue_clear_full (&history->done, step_free);
  g_queue_clear_full (&history->undone, step_free);
  g_queue_clear_full (&history->displaced, step_free);
  g_free (history);
}

const LlStudy *
ll_history_get_study (const LlHistory *history)
{
  return ((const Step *) history->done.head->data)->study;
}

void
ll_history_push (LlHistory *history, LlStudy *study, const char *action)
{
  ll_study_share_with (study, ll_history_get_study (history));

  Step step = { study, g_strdup (action), unshared_bytes (study, ll_history_get_study (history)) };

  push_done (history, g_memdup2 (&step, sizeof step));
  g_queue_clear_full (&history->displaced, step_free);
  history->displaced = history->undone;
  g_queue_init (&history->undone);

  while (history->done.length > MAX_STEPS + 1 || (history->bytes > MAX_BYTES && history->done.length > 2))
    {
      Step *oldest = g_queue_pop_tail (&history->done);

      history->bytes -= oldest->bytes;
      step_free (oldest);
    }
}

void
ll_history_retract (LlHistory *history)
{
  g_return_if_fail (history->done.length > 1 && history->undone.length == 0);

  step_free (pop_done (history));
  history->undone = history->displaced;
  g_queue_init (&history->displaced);
}

gboolean
ll_history_amend (LlHistory *history, LlStudy *study)
{
  g_autofree char *action = g_strdup (ll_history_get_undo_action (history));

  ll_history_retract (history);
  if (ll_study_equal (study, ll_history_get_study (history)))
    {
      ll_study_unref (study);
      return FALSE;
    }
  ll_history_push (history, study, action);
  return TRUE;
}

const char *
ll_history_get_undo_action (const LlHistory *history)
{
  return history->done.length > 1 ? ((const Step *) history->done.head->data)->action : NULL;
}

const char *
ll_history_get_redo_action (const LlHistory *history)
{
  return history->undone.length > 0 ? ((const Step *) history->undone.head->data)->action : NULL;
}

void
ll_history_undo (LlHistory *history)
{
  g_queue_clear_full (&history->displaced, step_free);
  if (history->done.length > 1)
    g_queue_push_head (&history->undone, pop_done (history));
}

void
ll_history_redo (LlHistory *history)
{
  if (history->undone.length > 0)
    push_done (history, g_queue_pop_head (&history->undone));
}
