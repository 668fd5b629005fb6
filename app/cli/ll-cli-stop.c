#include "app/cli/ll-cli-stop.h"

#include <semaphore.h>
#include <signal.h>

/* A handler may not cancel, so it wakes a thread that does. */
static sem_t woken;
static int pressed;
static GThread *waiter;
static GCancellable *cancellable;
static struct sigaction before;

static void
on_signal (int number)
{
  g_atomic_int_set (&pressed, TRUE);
  sem_post (&woken);
}

static gpointer
wait_for_signal (gpointer data)
{
  while (sem_wait (&woken) != 0)
    continue;
  g_cancellable_cancel (cancellable);
  return NULL;
}

GCancellable *
ll_cli_stop_begin (void)
{
  const struct sigaction ours = { .sa_handler = on_signal, .sa_flags = SA_RESTART | SA_RESETHAND };

  sem_init (&woken, 0, 0);
  cancellable = g_cancellable_new ();
  sigaction (SIGINT, NULL, &before);
  if (before.sa_handler != SIG_IGN)
    sigaction (SIGINT, &ours, NULL);
  waiter = g_thread_new ("stop", wait_for_signal, NULL);
  return cancellable;
}

gboolean
ll_cli_stop_end (void)
{
  sigaction (SIGINT, &before, NULL);
  sem_post (&woken);
  g_thread_join (waiter);
  g_clear_object (&cancellable);
  return g_atomic_int_get (&pressed);
}

void
ll_cli_stop_exit (void)
{
  signal (SIGINT, SIG_DFL);
  raise (SIGINT);
}
