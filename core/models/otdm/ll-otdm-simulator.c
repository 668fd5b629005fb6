/* Hands a problem to the quickest simulator that covers its policies. */
#include "core/models/otdm/ll-otdm-events.h"

/* What a simulator's replications share, or one of them. */
typedef struct
{
  const LlSimulator *simulator;
  gpointer data;
} Handle;

static Handle *
handle_new (const LlSimulator *simulator, gpointer data)
{
  return data != NULL ? g_memdup2 (&(Handle){ simulator, data }, sizeof (Handle)) : NULL;
}

static gpointer
plan_simulation (gconstpointer problem, LlContext *context, LlSimulationPlan *plan, GError **error)
{
  const LlOtdm *otdm = problem;
  gboolean fixed = otdm->n_paths == 1 && otdm->mesh->converters == NULL && !otdm->mesh->most_used;
  const LlSimulator *simulator = fixed ? &ll_otdm_fixed_simulator : &ll_otdm_policy_simulator;

  return handle_new (simulator, simulator->plan (problem, context, plan, error));
}

static void
free_shared (gpointer shared)
{
  g_autofree Handle *handle = shared;

  handle->simulator->free_shared (handle->data);
}

static gpointer
start (gconstpointer shared, const LlRandom *random)
{
  const Handle *handle = shared;

  return handle_new (handle->simulator, handle->simulator->start (handle->data, random));
}

static void
free_replication (gpointer replication)
{
  g_autofree Handle *handle = replication;

  handle->simulator->free_replication (handle->data);
}

static void
advance (gpointer replication, guint64 arrivals, GCancellable *cancellable)
{
  const Handle *handle = replication;

  handle->simulator->advance (handle->data, arrivals, cancellable);
}

static void
reset (gpointer replication)
{
  const Handle *handle = replication;

  handle->simulator->reset (handle->data);
}

static void
tally (gconstpointer replication, LlTally *tallies)
{
  const Handle *handle = replication;

  handle->simulator->tally (handle->data, tallies);
}

const LlSimulator ll_otdm_simulator = {
  .plan = plan_simulation,
  .free_shared = free_shared,
  .start = start,
  .free_replication = free_replication,
  .advance = advance,
  .reset = reset,
  .tally = tally,
};
