#include "ui/plan/scenarios/ll-scenario-keeper.h"

#include "core/answer/ll-answer.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/scenarios/ll-comparison.h"
#include "core/run/ll-fingerprint.h"
#include "core/run/ll-grid.h"
#include "ui/figure/scenarios/ll-design-summary.h"
#include "ui/panels/parts/ll-job.h"

#include <langinfo.h>

/* A snapshot, and the results to show again when Undo or Redo comes back to it. */
typedef struct
{
  LlStudy *study;
  LlResults *results;
} Side;

struct _LlScenarioKeeper
{
  GObject parent;

  LlDocument *document;
  LlWorker *worker;
  GCancellable *keeping;
  Side sides[2]; /* of the last restoring, which replaced the document's results */
  Side *side_shown;
};

G_DEFINE_FINAL_TYPE (LlScenarioKeeper, ll_scenario_keeper, G_TYPE_OBJECT)

static guint kept_signal;

typedef struct
{
  LlStudy *study;
  LlResults *results; /* may be NULL */
  char *name;
  gboolean replace;
  LlStudy *proposed; /* the variant of the study that is to be kept, or NULL */

  LlScenario *scenario;
  LlScenario *baseline; /* to be kept before it, or NULL */
  GPtrArray *failures;  /* of LlFailures, for any of the designs; or NULL */
  GError *error;
} Job;

static Job *
job_new (LlScenarioKeeper *self, const char *name, gboolean replace)
{
  const LlResults *results = ll_document_get_results (self->document);
  Job job = { ll_study_ref (ll_document_get_study (self->document)),
              results != NULL ? ll_results_ref (results) : NULL, g_strdup (name), replace };

  return g_memdup2 (&job, sizeof job);
}

static void
job_free (gpointer data)
{
  Job *job = data;

  ll_study_unref (job->study);
  g_clear_pointer (&job->results, ll_results_unref);
  g_free (job->name);
  g_clear_pointer (&job->proposed, ll_study_unref);
  g_clear_pointer (&job->scenario, ll_scenario_unref);
  g_clear_pointer (&job->baseline, ll_scenario_unref);
  g_clear_pointer (&job->failures, g_ptr_array_unref);
  g_clear_error (&job->error);
  g_free (job);
}

static void tell (LlScenarioKeeper *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

static void
tell (LlScenarioKeeper *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  ll_document_tell (self->document, text);
}

static void
tell_failure (LlScenarioKeeper *self, const Job *job)
{
  if (!g_error_matches (job->error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    ll_document_tell (self->document, job->error->message);
}

static LlScenario *
with_failures (const LlScenario *scenario, gconstpointer failures)
{
  g_autoptr (LlStudy) design = ll_scenario_restore (scenario, scenario->design);
  LlScenario like = *scenario;

  ll_study_set_part (design, failures);
  like.design = design;
  return ll_scenario_new_like (&like);
}

static void
keep (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  if (job->name == NULL)
    job->name = ll_differences_suggest_name (job->study, nl_langinfo (RADIXCHAR));

  g_autoptr (LlScenario) scenario = ll_scenario_new (job->name, job->study, job->results, &job->error);
  gconstpointer failures = ll_study_get_current_answer (job->study, &ll_failures_question);

  job->scenario =
      scenario != NULL && failures != NULL ? with_failures (scenario, failures) : g_steal_pointer (&scenario);
}

/* What the window solves by itself after an edit. */
static LlRunOptions
following_options (const Job *job)
{
  return (LlRunOptions){ .detail = LL_DETAIL_IF_SMALL,
                         .with_answer = TRUE,
                         .quick_only = TRUE,
                         .keep_going = TRUE,
                         .previous = job->results };
}

static void
answer_and_keep (gpointer data, const LlWork *work)
{
  Job *job = data;
  LlRunOptions options = following_options (job);

  options.with_current = TRUE;

  LlResults *results = ll_work_run (work, _ ("Keeping the result"), job->study, options, &job->error);

  g_clear_pointer (&job->results, ll_results_unref);
  job->results = results;
  if (results != NULL && !g_cancellable_set_error_if_cancelled (work->cancellable, &job->error))
    keep (job, work->cancellable);
}

/* The study may have gained or lost a scenario of that name meanwhile. */
static gboolean
put_kept (LlStudy *study, Job *job)
{
  gboolean is_taken = ll_scenarios_find (study, job->name, NULL) != NULL;

  if (is_taken && !job->replace)
    {
      g_autoptr (LlScenario) old = job->scenario;
      g_autofree char *free_name = ll_scenarios_free_name (study, job->name);

      job->scenario = ll_scenario_new_like (&(LlScenario){ free_name, TRUE, old->design, old->results });
    }
  return ll_scenarios_put (study, job->scenario, is_taken && job->replace ? job->name : NULL, &job->error);
}

static void
on_kept (gpointer owner, gpointer data)
{
  LlScenarioKeeper *self = owner;
  Job *job = data;

  if (self->document == NULL)
    return;

  g_autoptr (LlStudy) study = ll_study_copy (ll_document_get_study (self->document));

  if (job->scenario == NULL
      || (job->baseline != NULL && ll_scenarios_count (study) == 0
          && !ll_scenarios_put (study, job->baseline, NULL, &job->error))
      || !put_kept (study, job))
    {
      tell_failure (self, job);
      return;
    }
  ll_document_commit (self->document, g_steal_pointer (&study), _ ("Keep Scenario"));
  g_signal_emit (self, kept_signal, 0);
}

/* Just after an edit the answer has not caught up yet. A long run is kept as far as it has come. */
static gboolean
lacks_answer (const Job *job)
{
  LlRunOptions options = following_options (job);

  if (ll_simulation_is_long (&job->study->simulation))
    return ll_answer_of_results (job->results, 1).verdict == LL_VERDICT_NONE;
  options.detail = LL_DETAIL_NONE;
  return ll_run_is_needed (job->study, &options);
}

void
ll_scenario_keeper_keep (LlScenarioKeeper *self, const char *name, gboolean replace)
{
  static const LlJobKind as_it_is = { keep, on_kept, job_free };
  static const LlWorkerJobKind after_answer = { answer_and_keep, on_kept, job_free };
  Job *job = job_new (self, name, replace);

  if (lacks_answer (job) && !ll_worker_is_busy (self->worker))
    ll_worker_start (self->worker, &after_answer, job, self);
  else
    ll_job_start (&self->keeping, &as_it_is, job, self);
}

static void
keep_proposal (gpointer data, const LlWork *work)
{
  Job *job = data;
  g_autofree char *name = g_steal_pointer (&job->name);
  LlWork first = ll_work_step (work, 0, 0.2), second = ll_work_step (work, 0.2, 1);

  if (ll_scenarios_count (job->study) == 0)
    {
      answer_and_keep (job, &first);
      job->baseline = g_steal_pointer (&job->scenario);
      if (job->baseline == NULL)
        return;
    }
  g_free (job->name);
  job->name = name != NULL ? ll_scenarios_free_name (job->study, name)
                           : ll_differences_name_variant (job->proposed, job->study, nl_langinfo (RADIXCHAR));
  ll_study_unref (job->study);
  job->study = g_steal_pointer (&job->proposed);
  answer_and_keep (job, &second);
}

void
ll_scenario_keeper_keep_variant (LlScenarioKeeper *self, const LlStudy *today, const LlStudy *proposed,
                                 const char *name)
{
  static const LlWorkerJobKind kind = { keep_proposal, on_kept, job_free };
  Job *job = job_new (self, name, FALSE);

  ll_study_unref (job->study);
  job->study = ll_study_ref (today);
  job->proposed = ll_study_ref (proposed);
  ll_worker_start (self->worker, &kind, job, self);
}

void
ll_scenario_keeper_keep_answer (LlScenarioKeeper *self, const LlQuestion *question)
{
  const LlStudy *today = ll_document_get_study (self->document);
  gconstpointer answer = ll_study_get_current_answer (today, question);
  g_autoptr (LlStudy) proposed = ll_study_copy (today);
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autoptr (GError) error = NULL;

  if (answer != NULL && question->apply (answer, proposed, notices, &error))
    ll_scenario_keeper_keep_variant (self, today, proposed, NULL);
  else if (error != NULL)
    ll_document_tell (self->document, error->message);
}

static void
cut_links (gpointer data, const LlWork *work)
{
  Job *job = data;
  g_autoptr (GArray) designs = ll_compared_designs_new (job->study, NULL, NULL);

  job->failures = g_ptr_array_new_with_free_func (ll_part_unref);
  for (guint i = 0; i < designs->len && job->error == NULL; i++)
    {
      const LlStudy *design = ll_compared_design (designs, i)->design;
      LlWork step = ll_work_step (work, (double) i / designs->len, (i + 1.0) / designs->len);
      LlPlanRequest request = { .min = NAN, .max = NAN };
      LlPlanAnswer *failures =
          ll_design_lacks_cuts (design, job->study)
              ? ll_question_ask (&ll_failures_question, design, &request, &step, &job->error)
              : NULL;

      if (failures != NULL && !failures->stopped)
        g_ptr_array_add (job->failures, failures);
      else
        g_clear_pointer (&failures, ll_part_unref);
      if (job->error == NULL)
        g_cancellable_set_error_if_cancelled (work->cancellable, &job->error);
    }
}

/* Its fingerprint finds the designs that an answer is for, whatever was edited meanwhile. */
static void
give_failures (LlStudy *study, gconstpointer failures)
{
  if (ll_plan_answer_is_current (failures, study))
    ll_study_set_part (study, failures);
  for (guint i = 0; i < ll_scenarios_count (study); i++)
    if (ll_plan_answer_is_current (failures, ll_scenarios_nth (study, i)->design))
      {
        g_autoptr (LlScenario) scenario = with_failures (ll_scenarios_nth (study, i), failures);

        ll_scenarios_put (study, scenario, scenario->name, NULL);
      }
}

static void
on_cut (gpointer owner, gpointer data)
{
  LlScenarioKeeper *self = owner;
  Job *job = data;

  if (self->document == NULL)
    return;

  LlStudy *study = ll_study_copy (ll_document_get_study (self->document));

  for (guint i = 0; i < job->failures->len; i++)
    give_failures (study, job->failures->pdata[i]);
  ll_document_commit (self->document, study, _ ("Find Worst Cuts"));
  if (job->error != NULL)
    tell_failure (self, job);
}

void
ll_scenario_keeper_cut_links (LlScenarioKeeper *self)
{
  static const LlWorkerJobKind kind = { cut_links, on_cut, job_free };

  ll_worker_start (self->worker, &kind, job_new (self, NULL, FALSE), self);
}

/* Where the study has the scenario's design, what it has solved serves too. */
static void
solve (gpointer data, const LlWork *work)
{
  Job *job = data;
  g_autoptr (GPtrArray) only = g_ptr_array_new ();

  g_ptr_array_add (only, (gpointer) ll_scenarios_find (job->study, job->name, NULL));

  g_autoptr (GArray) designs =
      ll_compared_designs_new (job->study, job->results, &(LlComparisonOptions){ only });
  LlScenario so_far = *(const LlScenario *) only->pdata[0];

  so_far.results = ll_compared_design (designs, 0)->results;
  job->scenario = ll_scenario_answer (&so_far, job->study, work, &job->error);
}

static void
on_solved (gpointer owner, gpointer data)
{
  LlScenarioKeeper *self = owner;
  Job *job = data;

  if (self->document == NULL)
    return;

  g_autoptr (LlStudy) study = ll_study_copy (ll_document_get_study (self->document));

  if (job->scenario == NULL || !ll_scenarios_take_results (study, job->scenario, &job->error))
    {
      tell_failure (self, job);
      return;
    }
  ll_document_commit (self->document, g_steal_pointer (&study), _ ("Solve Scenario"));
  tell (self, _ ("“%s” is solved and up to date."), job->name);
}

void
ll_scenario_keeper_solve (LlScenarioKeeper *self, const char *name)
{
  static const LlWorkerJobKind kind = { solve, on_solved, job_free };

  if (ll_scenarios_find (ll_document_get_study (self->document), name, NULL) != NULL)
    ll_worker_start (self->worker, &kind, job_new (self, name, FALSE), self);
}

static void
set_side (Side *side, const LlStudy *study, const LlResults *results)
{
  g_clear_pointer (&side->study, ll_study_unref);
  g_clear_pointer (&side->results, ll_results_unref);
  side->study = study != NULL ? ll_study_ref (study) : NULL;
  side->results = results != NULL ? ll_results_ref (results) : NULL;
}

static void
forget (LlScenarioKeeper *self)
{
  ll_job_cancel (&self->keeping);
  set_side (&self->sides[0], NULL, NULL);
  set_side (&self->sides[1], NULL, NULL);
  self->side_shown = NULL;
}

/* So Undo after restoring brings back a simulation that no scenario had kept. */
static void
on_changed (LlScenarioKeeper *self)
{
  for (Side *side = self->sides; side < self->sides + G_N_ELEMENTS (self->sides); side++)
    if (side != self->side_shown && side->study == ll_document_get_study (self->document))
      {
        self->side_shown = side;
        if (side->results != NULL)
          ll_document_set_results (self->document, side->results);
      }
}

void
ll_scenario_keeper_restore (LlScenarioKeeper *self, const char *name)
{
  g_autoptr (LlStudy) before = ll_study_ref (ll_document_get_study (self->document));
  const LlScenario *scenario = ll_scenarios_find (before, name, NULL);

  if (scenario == NULL)
    return;

  LlStudy *restored = ll_scenario_restore (scenario, before);

  if (!ll_studies_solve_alike (before, restored))
    {
      set_side (&self->sides[0], before, ll_document_get_results (self->document));
      set_side (&self->sides[1], restored, scenario->results);
      self->side_shown = &self->sides[0];
    }
  ll_document_commit (self->document, restored, _ ("Restore Design"));
  tell (self, _ ("The study now has the design of “%s”."), scenario->name);
}

gboolean
ll_scenario_keeper_is_busy (LlScenarioKeeper *self)
{
  return self->keeping != NULL;
}

static void
ll_scenario_keeper_dispose (GObject *object)
{
  LlScenarioKeeper *self = LL_SCENARIO_KEEPER (object);

  forget (self);
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_object (&self->document);
  g_clear_object (&self->worker);
  G_OBJECT_CLASS (ll_scenario_keeper_parent_class)->dispose (object);
}

static void
ll_scenario_keeper_class_init (LlScenarioKeeperClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_scenario_keeper_dispose;
  kept_signal =
      g_signal_new ("kept", LL_TYPE_SCENARIO_KEEPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ll_scenario_keeper_init (LlScenarioKeeper *self)
{
}

LlScenarioKeeper *
ll_scenario_keeper_new (LlDocument *document, LlWorker *worker)
{
  LlScenarioKeeper *self = g_object_new (LL_TYPE_SCENARIO_KEEPER, NULL);

  self->document = g_object_ref (document);
  self->worker = g_object_ref (worker);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (forget), self);
  return self;
}
