#include "core/base/ll-interrupt.h"

#include <glib.h>
#include <signal.h>

/* Signals belong to the process, so this state must too. A signal mask would not do: it covers one thread,
 * and the font library has threads of its own. */
static int n_holders, waiting_signal;

static void
end_unless_held (void)
{
  int number = g_atomic_int_get (&waiting_signal);

  if (number != 0 && g_atomic_int_get (&n_holders) == 0)
    {
      signal (number, SIG_DFL);
      raise (number);
    }
}

static void
on_signal (int number)
{
  g_atomic_int_set (&waiting_signal, number);
  end_unless_held ();
}

void
ll_interrupt_hold (void)
{
  static const int numbers[] = { SIGINT, SIGTERM, SIGHUP };
  const struct sigaction ours = { .sa_handler = on_signal, .sa_flags = SA_RESTART };

  g_atomic_int_inc (&n_holders);
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      struct sigaction present;

      /* One that is ignored, as under nohup, or handled by another, stays so. */
      if (sigaction (numbers[i], NULL, &present) == 0 && present.sa_handler == SIG_DFL)
        sigaction (numbers[i], &ours, NULL);
    }
}

void
ll_interrupt_release (void)
{
  g_atomic_int_add (&n_holders, -1);
  end_unless_held ();
}
