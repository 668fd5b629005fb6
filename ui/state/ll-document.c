#include "ui/state/ll-document.h"

#include "core/run/ll-fingerprint.h"
#include "core/run/ll-grid.h"
#include "core/run/ll-shelf.h"
#include "core/study/ll-history.h"
#include "ui/state/ll-selection.h"

#define REPEAT_INTERVAL (G_TIME_SPAN_SECOND * 3 / 4)

struct _LlDocument
{
  GObject parent;

  LlHistory *history;
  LlResults *results; /* with all others on their shelf; or NULL */
  LlSelection selection;
  LlOverlay *overlay;

  gboolean in_gesture;
  gboolean step_is_open; /* the last step is this gesture's, or this source's */
  gconstpointer repeat_source;
  gint64 repeat_time;
};

G_DEFINE_FINAL_TYPE (LlDocument, ll_document, G_TYPE_OBJECT)

enum
{
  CHANGED,
  REPLACED,
  RESULTS_CHANGED,
  SELECTION_CHANGED,
  MESSAGE,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void
ll_document_finalize (GObject *object)
{
  LlDocument *self = LL_DOCUMENT (object);

  ll_history_free (self->history);
  g_clear_pointer (&self->results, ll_results_unref);
  ll_selection_clear (&self->selection);
  g_object_unref (self->overlay);
  G_OBJECT_CLASS (ll_document_parent_class)->finalize (object);
}

static void
ll_document_class_init (LlDocumentClass *class)
{
  const char *const names[] = { "changed", "replaced", "results-changed", "selection-changed", "message" };

  G_OBJECT_CLASS (class)->finalize = ll_document_finalize;
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_newv (names[i], LL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL,
                                G_TYPE_NONE, i == MESSAGE, (GType[]){ G_TYPE_STRING });
}

static void
ll_document_init (LlDocument *self)
{
  self->history = ll_history_new (ll_study_new ());
  self->selection = ll_selection_make (NULL, NULL);
  self->overlay = g_object_new (LL_TYPE_OVERLAY, NULL);
}

LlDocument *
ll_document_new (void)
{
  return g_object_new (LL_TYPE_DOCUMENT, NULL);
}

const LlStudy *
ll_document_get_study (LlDocument *self)
{
  return ll_history_get_study (self->history);
}

static LlResults *
empty_table_new (const LlModel *model)
{
  g_autoptr (GPtrArray) no_sweeps = g_ptr_array_new ();

  return ll_results_new (model, no_sweeps);
}

/* For a study whose sweeps give no table. */
static LlResults *
shelve_all (const LlResults *results, const LlModel *model)
{
  g_autoptr (GPtrArray) no_methods = g_ptr_array_new ();
  LlResults *table = empty_table_new (model);

  table->shelf = ll_shelf_new (table, no_methods, 0, FALSE, results);
  return table;
}

/* Takes @selection, and says whether it differs from the one before. */
static gboolean
swap_selection (LlDocument *self, LlSelection selection)
{
  if (ll_selection_equal (&self->selection, &selection))
    {
      ll_selection_clear (&selection);
      return FALSE;
    }
  ll_selection_clear (&self->selection);
  self->selection = selection;
  return TRUE;
}

/* Brings the selection and the results into line with the study, and only then lets the views look. */
static void
announce_change (LlDocument *self, const LlStudy *before)
{
  const LlStudy *study = ll_document_get_study (self);
  gboolean renumbered =
      study->network != before->network
      && swap_selection (self, ll_selection_follow (&self->selection, before->network, study->network));
  gboolean outdated = !ll_studies_solve_alike (before, study);

  if (outdated && self->results != NULL)
    {
      g_autoptr (LlResults) old = self->results;

      self->results = ll_results_match (old, study, NULL);
      if (self->results == NULL)
        self->results = shelve_all (old, study->model);
    }
  if (!ll_network_equal (study->network, before->network))
    ll_overlay_drop_routes (self->overlay);
  g_signal_emit (self, signals[CHANGED], 0);
  if (outdated)
    g_signal_emit (self, signals[RESULTS_CHANGED], 0);
  if (renumbered)
    g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

void
ll_document_replace (LlDocument *self, LlStudy *study, const LlResults *results)
{
  /* Views may still borrow the old study when they hear of the new one. */
  g_autoptr (LlHistory) old = self->history;

  ll_overlay_drop_all (self->overlay);
  self->history = ll_history_new (study);
  self->in_gesture = self->step_is_open = FALSE;
  g_clear_pointer (&self->results, ll_results_unref);
  self->results = results != NULL ? ll_results_ref (results) : NULL;
  swap_selection (self, ll_selection_make (NULL, NULL));
  g_signal_emit (self, signals[REPLACED], 0);
  g_signal_emit (self, signals[CHANGED], 0);
  g_signal_emit (self, signals[RESULTS_CHANGED], 0);
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

void
ll_document_commit_repeating (LlDocument *self, LlStudy *edited, const char *action, gconstpointer source)
{
  g_autoptr (LlStudy) before = ll_study_ref (ll_document_get_study (self));
  gint64 now = g_get_monotonic_time ();
  gboolean repeats =
      source != NULL && source == self->repeat_source && now - self->repeat_time < REPEAT_INTERVAL;

  if (ll_study_equal (edited, before))
    {
      ll_study_unref (edited);
      return;
    }
  if (self->step_is_open && (self->in_gesture || repeats))
    self->step_is_open = ll_history_amend (self->history, edited);
  else
    {
      ll_history_push (self->history, edited, action);
      self->step_is_open = TRUE;
    }
  self->repeat_source = source;
  self->repeat_time = now;
  announce_change (self, before);
}

void
ll_document_commit (LlDocument *self, LlStudy *edited, const char *action)
{
  ll_document_commit_repeating (self, edited, action, NULL);
}

void
ll_document_begin_gesture (LlDocument *self)
{
  self->in_gesture = TRUE;
  self->step_is_open = FALSE;
}

void
ll_document_end_gesture (LlDocument *self)
{
  self->in_gesture = self->step_is_open = FALSE;
}

static void
travel (LlDocument *self, void (*step) (LlHistory *history))
{
  g_autoptr (LlStudy) before = ll_study_ref (ll_document_get_study (self));

  ll_document_end_gesture (self);
  step (self->history);
  if (ll_document_get_study (self) != before)
    announce_change (self, before);
}

void
ll_document_cancel_gesture (LlDocument *self)
{
  if (self->in_gesture && self->step_is_open)
    travel (self, ll_history_retract);
  ll_document_end_gesture (self);
}

const char *
ll_document_get_undo_action (LlDocument *self)
{
  return ll_history_get_undo_action (self->history);
}

const char *
ll_document_get_redo_action (LlDocument *self)
{
  return ll_history_get_redo_action (self->history);
}

/* A drag holds positions in the study that it began on, so history waits for its end. */
void
ll_document_undo (LlDocument *self)
{
  if (!self->in_gesture)
    travel (self, ll_history_undo);
}

void
ll_document_redo (LlDocument *self)
{
  if (!self->in_gesture)
    travel (self, ll_history_redo);
}

const LlResults *
ll_document_get_results (LlDocument *self)
{
  const LlResults *results = self->results;

  return results != NULL && results->shelf != NULL && results->entries->len + results->current->len == 0
             ? NULL
             : results;
}

const LlResults *
ll_document_get_results_to_save (LlDocument *self)
{
  return self->results;
}

void
ll_document_set_results (LlDocument *self, const LlResults *results)
{
  g_return_if_fail (results == NULL || results->model == ll_document_get_study (self)->model);

  g_autoptr (LlResults) old = self->results;
  g_autoptr (LlResults) none = results == NULL ? empty_table_new (ll_document_get_study (self)->model) : NULL;

  self->results = results != NULL || (old != NULL && old->shelf != NULL)
                      ? ll_shelf_hand_on (results != NULL ? results : none, old)
                      : NULL;
  g_signal_emit (self, signals[RESULTS_CHANGED], 0);
}

const GArray *
ll_document_get_selected_nodes (LlDocument *self)
{
  return self->selection.nodes;
}

const GArray *
ll_document_get_selected_links (LlDocument *self)
{
  return self->selection.links;
}

void
ll_document_select (LlDocument *self, const GArray *nodes, const GArray *links)
{
  if (swap_selection (self, ll_selection_make (nodes, links)))
    g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

gboolean
ll_document_get_selected_demand (LlDocument *self, guint *source, guint *target)
{
  if (source != NULL)
    *source = self->selection.demand_source;
  if (target != NULL)
    *target = self->selection.demand_target;
  return self->selection.demand_source != LL_NONE;
}

void
ll_document_select_demand (LlDocument *self, guint source, guint target)
{
  LlSelection selection = ll_selection_make (NULL, NULL);

  selection.demand_source = source;
  selection.demand_target = target;
  if (swap_selection (self, selection))
    g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

void
ll_document_tell (LlDocument *self, const char *text)
{
  g_signal_emit (self, signals[MESSAGE], 0, text);
}

void
ll_document_tell_notices (LlDocument *self, const LlNotices *notices)
{
  g_autofree char *text = ll_notices_join (notices, " ");

  if (notices->len > 0)
    ll_document_tell (self, text);
}

LlOverlay *
ll_document_get_overlay (LlDocument *self)
{
  return self->overlay;
}
