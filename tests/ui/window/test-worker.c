/* The worker's promises, with a job that waits until the test lets it go. */
#include "tests/support/ll-widget-test.h"
#include "ui/state/ll-worker.h"

typedef struct
{
  GThread *main_thread;
  int percent, released; /* atomic: the test's word to the job */
  int stop_seen;         /* atomic */
  int answer;            /* plain, so that ThreadSanitizer checks its way back */
  guint n_done, n_freed;
  struct Fixture *fixture;
  gpointer next; /* a job to start when this one is done */
} Job;

typedef struct Fixture
{
  LlDocument *document;
  LlWorker *worker;
  GObject *owner;
  Job first, second;
  guint n_signals;
  gboolean busy_at_signal;
} Fixture;

static void start (Job *job);

static void
work_on (gpointer data, const LlWork *work)
{
  Job *job = data;

  g_assert_true (g_thread_self () != job->main_thread);
  while (!g_atomic_int_get (&job->released))
    {
      int percent = g_atomic_int_get (&job->percent);

      if (percent > 0)
        ll_work_report (work, percent / 100.0, "At %d", percent);
      if (g_cancellable_is_cancelled (work->cancellable))
        g_atomic_int_set (&job->stop_seen, TRUE);
      g_usleep (1000);
    }
  job->answer = 42;
}

static void
note_done (gpointer owner, gpointer data)
{
  Job *job = data;

  g_assert_true (g_thread_self () == job->main_thread);
  g_assert_true (owner == job->fixture->owner);
  g_assert_false (ll_worker_is_busy (job->fixture->worker));
  g_assert_cmpuint (job->n_freed, ==, 0);
  job->n_done++;
  if (job->next != NULL)
    start (job->next);
}

static void
note_freed (gpointer data)
{
  Job *job = data;

  g_assert_true (g_thread_self () == job->main_thread);
  job->n_freed++;
}

static void
start (Job *job)
{
  static const LlWorkerJobKind kind = { work_on, note_done, note_freed };

  ll_worker_start (job->fixture->worker, &kind, job, job->fixture->owner);
}

static void
finish (Job *job)
{
  g_atomic_int_set (&job->released, TRUE);
  ll_wait_until (job->n_freed > 0);
  g_assert_cmpuint (job->n_freed, ==, 1);
}

static void
report (Job *job, int percent)
{
  g_autofree char *status = g_strdup_printf ("At %d", percent);

  g_atomic_int_set (&job->percent, percent);
  ll_wait_until (g_str_equal (ll_worker_get_status (job->fixture->worker), status));
}

static void
note_signal (LlWorker *worker, Fixture *fixture)
{
  fixture->n_signals++;
  fixture->busy_at_signal = ll_worker_is_busy (worker);
}

static void
assert_idle (Fixture *fixture)
{
  g_assert_false (ll_worker_is_busy (fixture->worker));
  g_assert_false (fixture->busy_at_signal);
  g_assert_cmpfloat (ll_worker_get_fraction (fixture->worker), ==, 0);
  g_assert_cmpstr (ll_worker_get_status (fixture->worker), ==, "");
}

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->document = ll_document_new ();
  fixture->worker = ll_worker_new (fixture->document);
  fixture->owner = g_object_new (G_TYPE_OBJECT, NULL);
  fixture->first = fixture->second = (Job){ g_thread_self (), .fixture = fixture };
  g_signal_connect (fixture->worker, "progress", G_CALLBACK (note_signal), fixture);
  start (&fixture->first);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_object_add_weak_pointer (G_OBJECT (fixture->document), (gpointer *) &fixture->document);
  g_object_run_dispose (G_OBJECT (fixture->worker));
  g_object_unref (fixture->worker);
  g_clear_object (&fixture->owner);
  g_object_unref (fixture->document);
  g_assert_null (fixture->document);
}

static void
test_progress (Fixture *fixture, gconstpointer data)
{
  g_assert_true (fixture->busy_at_signal);
  report (&fixture->first, 50);
  g_assert_cmpfloat (ll_worker_get_fraction (fixture->worker), ==, 0.5);
  g_assert_cmpuint (fixture->n_signals, >, 1);

  /* The bar never goes back. */
  report (&fixture->first, 25);
  g_assert_cmpfloat (ll_worker_get_fraction (fixture->worker), ==, 0.5);

  finish (&fixture->first);
  g_assert_cmpuint (fixture->first.n_done, ==, 1);
  g_assert_cmpint (fixture->first.answer, ==, 42);
  g_assert_false (fixture->first.stop_seen);
  assert_idle (fixture);

  fixture->n_signals = 0;
  ll_widget_test_wait (250);
  g_assert_cmpuint (fixture->n_signals, ==, 0);
}

static void
test_stop (Fixture *fixture, gconstpointer data)
{
  ll_worker_stop (fixture->worker);
  ll_wait_until (g_atomic_int_get (&fixture->first.stop_seen));
  g_assert_true (ll_worker_is_busy (fixture->worker));
  finish (&fixture->first);
  g_assert_cmpuint (fixture->first.n_done, ==, 1);
  assert_idle (fixture);

  /* A Stop with no job is not kept for the next. */
  ll_worker_stop (fixture->worker);
  start (&fixture->second);
  report (&fixture->second, 10);
  report (&fixture->second, 20);
  finish (&fixture->second);
  g_assert_false (fixture->second.stop_seen);
}

static void
note_message (LlDocument *document, const char *text, char **message)
{
  *message = g_strdup (text);
}

static void
test_second_job_is_refused (Fixture *fixture, gconstpointer data)
{
  g_autofree char *message = NULL;

  g_signal_connect (fixture->document, "message", G_CALLBACK (note_message), &message);
  start (&fixture->second);
  ll_assert_contains (message, "Another job is running");
  g_assert_cmpuint (fixture->second.n_freed, ==, 1);
  report (&fixture->first, 10);
  report (&fixture->first, 20);
  finish (&fixture->first);
  g_assert_false (fixture->first.stop_seen);
  g_assert_cmpuint (fixture->first.n_done, ==, 1);
  g_assert_cmpuint (fixture->second.n_done, ==, 0);
}

/* The first is stopped, goes on reporting for a while, and ends while the second runs. */
static void
test_second_job (Fixture *fixture, gconstpointer data)
{
  report (&fixture->first, 75);
  ll_worker_stop (fixture->worker);
  start (&fixture->second);
  g_assert_cmpfloat (ll_worker_get_fraction (fixture->worker), ==, 0);
  ll_wait_until (g_atomic_int_get (&fixture->first.stop_seen));
  report (&fixture->second, 25);
  finish (&fixture->first);
  g_assert_cmpuint (fixture->first.n_done, ==, 0);
  g_assert_true (ll_worker_is_busy (fixture->worker));
  g_assert_cmpfloat (ll_worker_get_fraction (fixture->worker), ==, 0.25);

  finish (&fixture->second);
  g_assert_cmpuint (fixture->second.n_done, ==, 1);
  g_assert_false (fixture->second.stop_seen);
  assert_idle (fixture);
}

static void
test_job_from_done (Fixture *fixture, gconstpointer data)
{
  fixture->first.next = &fixture->second;
  finish (&fixture->first);
  g_assert_true (fixture->busy_at_signal);
  report (&fixture->second, 50);
  finish (&fixture->second);
  g_assert_cmpuint (fixture->second.n_done, ==, 1);
}

static void
test_edited_study (Fixture *fixture, gconstpointer data)
{
  LlStudy *edited = ll_study_copy (ll_document_get_study (fixture->document));

  g_free (edited->title);
  edited->title = g_strdup ("Edited");
  ll_document_commit (fixture->document, edited, "Edit");
  report (&fixture->first, 10);
  report (&fixture->first, 20);
  finish (&fixture->first);
  g_assert_false (fixture->first.stop_seen);
  g_assert_cmpuint (fixture->first.n_done, ==, 1);
}

static void
assert_abandoned (Fixture *fixture)
{
  ll_wait_until (g_atomic_int_get (&fixture->first.stop_seen));
  finish (&fixture->first);
  g_assert_cmpuint (fixture->first.n_done, ==, 0);
  assert_idle (fixture);
}

static void
test_replaced_study (Fixture *fixture, gconstpointer data)
{
  report (&fixture->first, 50);
  ll_document_replace (fixture->document, ll_study_new (), NULL);
  assert_idle (fixture);
  assert_abandoned (fixture);
}

/* Nobody would take the answer, so the job does not keep the cores busy. */
static void
test_gone_owner (Fixture *fixture, gconstpointer data)
{
  g_object_add_weak_pointer (fixture->owner, (gpointer *) &fixture->owner);
  g_object_unref (fixture->owner);
  g_assert_null (fixture->owner);
  assert_abandoned (fixture);
}

static void
test_disposed (Fixture *fixture, gconstpointer data)
{
  g_object_run_dispose (G_OBJECT (fixture->worker));
  assert_abandoned (fixture);

  /* A page may ask for a job as its window closes. */
  start (&fixture->second);
  g_assert_false (ll_worker_is_busy (fixture->worker));
  finish (&fixture->second);
  g_assert_cmpuint (fixture->second.n_done, ==, 0);
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  add ("/worker/progress", test_progress);
  add ("/worker/stop", test_stop);
  add ("/worker/second-job", test_second_job);
  add ("/worker/second-job-is-refused", test_second_job_is_refused);
  add ("/worker/job-from-done", test_job_from_done);
  add ("/worker/edited-study", test_edited_study);
  add ("/worker/replaced-study", test_replaced_study);
  add ("/worker/gone-owner", test_gone_owner);
  add ("/worker/disposed", test_disposed);
  return g_test_run ();
}
