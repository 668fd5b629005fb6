#include "ui/state/ll-jobs.h"

struct _LlJobs
{
  GObject parent;

  LlDocument *document; /* NULL once it is disposed of */
  LlSolver *solver;
  LlWorker *worker;
  LlCurve *curve;
  gboolean stopped; /* by the user, with no edit or run since */
};

G_DEFINE_FINAL_TYPE (LlJobs, ll_jobs, G_TYPE_OBJECT)

enum
{
  PROP_BUSY = 1,
  PROP_RUNNING,
  PROP_WAITING,
  PROP_FRACTION,
  PROP_STATUS,
  N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];

static gboolean
is_running (LlJobs *self)
{
  return ll_worker_is_busy (self->worker) || ll_solver_get_state (self->solver) == LL_SOLVER_RUNNING;
}

static gboolean
is_busy (LlJobs *self)
{
  return is_running (self) || ll_solver_get_state (self->solver) == LL_SOLVER_ANALYSING
         || ll_curve_is_busy (self->curve);
}

static gboolean
is_waiting (LlJobs *self)
{
  if (self->document == NULL || is_running (self))
    return FALSE;

  g_autoptr (GPtrArray) methods = ll_results_list_methods (NULL, ll_document_get_study (self->document));

  for (guint i = 0; i < methods->len; i++)
    if (!ll_method_is_quick (methods->pdata[i])
        && ((const LlMethod *) methods->pdata[i])->kind != LL_METHOD_AUTO)
      return TRUE;
  return self->stopped;
}

static double
get_fraction (LlJobs *self)
{
  if (ll_worker_is_busy (self->worker))
    return ll_worker_get_fraction (self->worker);
  return ll_curve_is_busy (self->curve) ? ll_curve_get_fraction (self->curve)
                                        : ll_solver_get_fraction (self->solver);
}

static const char *
get_status (LlJobs *self)
{
  if (ll_worker_is_busy (self->worker))
    return ll_worker_get_status (self->worker);
  return ll_curve_is_busy (self->curve) ? _ ("Drawing the curve…") : ll_solver_get_status (self->solver);
}

static void
announce (LlJobs *self)
{
  for (guint i = PROP_BUSY; i < N_PROPERTIES; i++)
    g_object_notify_by_pspec (G_OBJECT (self), properties[i]);
}

static void
on_progress (LlJobs *self)
{
  ll_curve_give_way (self->curve, ll_worker_is_busy (self->worker)
                                      || ll_solver_get_state (self->solver) != LL_SOLVER_IDLE);
  announce (self);
}

static void
on_changed (LlJobs *self)
{
  self->stopped &= ll_solver_get_state (self->solver) == LL_SOLVER_IDLE;
  announce (self);
}

void
ll_jobs_run (LlJobs *self)
{
  self->stopped = FALSE;
  ll_solver_run (self->solver);
  ll_curve_resume (self->curve);
}

void
ll_jobs_stop (LlJobs *self)
{
  self->stopped |= ll_solver_get_state (self->solver) != LL_SOLVER_IDLE || ll_curve_is_busy (self->curve);
  ll_solver_stop (self->solver);
  ll_worker_stop (self->worker);
  if (self->stopped)
    ll_curve_stop (self->curve);
}

static void
ll_jobs_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  LlJobs *self = LL_JOBS (object);

  if (id == PROP_FRACTION)
    g_value_set_double (value, CLAMP (get_fraction (self), 0, 1));
  else if (id == PROP_STATUS)
    g_value_set_string (value, get_status (self));
  else
    g_value_set_boolean (value, (id == PROP_BUSY      ? is_busy
                                 : id == PROP_RUNNING ? is_running
                                                      : is_waiting) (self));
}

static void
ll_jobs_dispose (GObject *object)
{
  LlJobs *self = LL_JOBS (object);
  gpointer parts[] = { self->solver, self->worker, self->curve };

  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
        {
          g_signal_handlers_disconnect_by_data (parts[i], self);
          g_object_run_dispose (parts[i]);
        }
    }
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_jobs_parent_class)->dispose (object);
}

static void
ll_jobs_finalize (GObject *object)
{
  LlJobs *self = LL_JOBS (object);

  g_object_unref (self->solver);
  g_object_unref (self->worker);
  g_object_unref (self->curve);
  G_OBJECT_CLASS (ll_jobs_parent_class)->finalize (object);
}

static void
ll_jobs_class_init (LlJobsClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = ll_jobs_get_property;
  object_class->dispose = ll_jobs_dispose;
  object_class->finalize = ll_jobs_finalize;
  properties[PROP_BUSY] = g_param_spec_boolean ("busy", NULL, NULL, FALSE, flags);
  properties[PROP_RUNNING] = g_param_spec_boolean ("running", NULL, NULL, FALSE, flags);
  properties[PROP_WAITING] = g_param_spec_boolean ("waiting", NULL, NULL, FALSE, flags);
  properties[PROP_FRACTION] = g_param_spec_double ("fraction", NULL, NULL, 0, 1, 0, flags);
  properties[PROP_STATUS] = g_param_spec_string ("status", NULL, NULL, "", flags);
  g_object_class_install_properties (object_class, N_PROPERTIES, properties);
}

static void
ll_jobs_init (LlJobs *self)
{
}

LlJobs *
ll_jobs_new (LlDocument *document)
{
  LlJobs *self = g_object_new (LL_TYPE_JOBS, NULL);

  self->document = g_object_ref (document);
  self->solver = ll_solver_new (document);
  self->worker = ll_worker_new (document);
  self->curve = ll_curve_new (document);
  g_signal_connect_swapped (self->solver, "progress", G_CALLBACK (on_progress), self);
  g_signal_connect_swapped (self->worker, "progress", G_CALLBACK (on_progress), self);
  g_signal_connect_swapped (self->curve, "progress", G_CALLBACK (announce), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  return self;
}

LlSolver *
ll_jobs_get_solver (LlJobs *self)
{
  return self->solver;
}

LlWorker *
ll_jobs_get_worker (LlJobs *self)
{
  return self->worker;
}

LlCurve *
ll_jobs_get_curve (LlJobs *self)
{
  return self->curve;
}
