#include "ui/state/ll-worker.h"

#define POLL_MS 100

typedef struct
{
  const LlWorkerJobKind *kind;
  gpointer job;
  GWeakRef owner;
  GCancellable *cancellable;

  GMutex lock; /* over the rest */
  double fraction;
  char *doing;
} Errand;

struct _LlWorker
{
  GObject parent;

  LlDocument *document;
  Errand *errand; /* the one whose answer is wanted, or NULL */
  guint poll_source;
  double fraction;
  char *status;
};

G_DEFINE_FINAL_TYPE (LlWorker, ll_worker, G_TYPE_OBJECT)

static guint progress_signal;

static void
errand_free (Errand *errand)
{
  errand->kind->free (errand->job);
  g_weak_ref_clear (&errand->owner);
  g_object_unref (errand->cancellable);
  g_mutex_clear (&errand->lock);
  g_free (errand->doing);
  g_free (errand);
}

static void
note_progress (double fraction, const char *doing, gpointer data)
{
  Errand *errand = data;

  g_mutex_lock (&errand->lock);
  errand->fraction = MAX (errand->fraction, fraction);
  g_free (errand->doing);
  errand->doing = g_strdup (doing);
  g_mutex_unlock (&errand->lock);
}

static void
run_errand (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Errand *errand = data;

  errand->kind->work (errand->job, &(LlWork){ 0, errand->cancellable, note_progress, errand });
  g_task_return_boolean (task, TRUE);
}

static gboolean
poll_progress (gpointer data)
{
  LlWorker *self = data;
  g_autoptr (GObject) owner = g_weak_ref_get (&self->errand->owner);

  if (owner == NULL)
    ll_worker_stop (self);
  g_free (self->status);
  g_mutex_lock (&self->errand->lock);
  self->fraction = self->errand->fraction;
  self->status = g_strdup (self->errand->doing);
  g_mutex_unlock (&self->errand->lock);
  g_signal_emit (self, progress_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void
become_idle (LlWorker *self)
{
  if (self->errand == NULL)
    return;
  ll_worker_stop (self);
  self->errand = NULL;
  self->fraction = 0;
  g_clear_pointer (&self->status, g_free);
  g_clear_handle_id (&self->poll_source, g_source_remove);
  g_signal_emit (self, progress_signal, 0);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  LlWorker *self = LL_WORKER (source);
  Errand *errand = data;

  if (g_task_propagate_boolean (G_TASK (result), NULL) && errand == self->errand)
    {
      g_autoptr (GObject) owner = g_weak_ref_get (&errand->owner);

      become_idle (self);
      if (owner != NULL)
        errand->kind->done (owner, errand->job);
    }
  errand_free (errand);
}

gboolean
ll_worker_start (LlWorker *self, const LlWorkerJobKind *kind, gpointer job, gpointer owner)
{
  gboolean is_taken = self->errand != NULL && !g_cancellable_is_cancelled (self->errand->cancellable);

  if (is_taken)
    ll_document_tell (self->document, _ ("Another job is running. Wait for it, or stop it first."));
  if (is_taken || self->document == NULL) /* disposed of */
    {
      kind->free (job);
      return FALSE;
    }

  Errand *errand = g_new0 (Errand, 1);
  g_autoptr (GTask) task = g_task_new (self, NULL, on_finished, errand);

  become_idle (self);
  errand->kind = kind;
  errand->job = job;
  errand->cancellable = g_cancellable_new ();
  g_weak_ref_init (&errand->owner, owner);
  g_mutex_init (&errand->lock);
  self->errand = errand;
  self->poll_source = g_timeout_add (POLL_MS, poll_progress, self);
  g_task_set_task_data (task, errand, NULL);
  g_task_run_in_thread (task, run_errand);
  g_signal_emit (self, progress_signal, 0);
  return TRUE;
}

void
ll_worker_stop (LlWorker *self)
{
  if (self->errand != NULL)
    g_cancellable_cancel (self->errand->cancellable);
}

gboolean
ll_worker_is_busy (LlWorker *self)
{
  return self->errand != NULL;
}

double
ll_worker_get_fraction (LlWorker *self)
{
  return self->fraction;
}

const char *
ll_worker_get_status (LlWorker *self)
{
  return self->status != NULL ? self->status : "";
}

static void
ll_worker_dispose (GObject *object)
{
  LlWorker *self = LL_WORKER (object);

  become_idle (self);
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_worker_parent_class)->dispose (object);
}

static void
ll_worker_class_init (LlWorkerClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_worker_dispose;
  progress_signal =
      g_signal_new ("progress", LL_TYPE_WORKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ll_worker_init (LlWorker *self)
{
}

LlWorker *
ll_worker_new (LlDocument *document)
{
  LlWorker *self = g_object_new (LL_TYPE_WORKER, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (become_idle), self);
  return self;
}
