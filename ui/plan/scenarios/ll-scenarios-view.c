#include "ui/plan/scenarios/ll-scenarios-view.h"

#include "core/plan/scenarios/ll-differences.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/panels/parts/ll-job.h"
#include "ui/plan/ll-plan-template.h"
#include "ui/plan/scenarios/ll-comparison-pane.h"
#include "ui/plan/scenarios/ll-scenario-row.h"

#include <langinfo.h>

struct _LlScenariosView
{
  AdwBin parent;

  LlDocument *document;
  LlCurve *curve;
  LlScenarioKeeper *keeper;
  GCancellable *comparing;
  gboolean outdated; /* the document has changed since the last comparison began */

  /* From the template. */
  GtkEntry *name;
  GtkLabel *name_error, *hint_heading, *hint, *item_heading;
  GtkBox *rows;
  AdwBin *own_slot;
  LlComparisonPane *pane;
  GtkWidget *empty, *keep, *cut, *cut_heading;
};

G_DEFINE_FINAL_TYPE (LlScenariosView, ll_scenarios_view, ADW_TYPE_BIN)

typedef struct
{
  LlStudy *study, *charted;
  LlResults *results, *charted_results; /* may be NULL */

  char *suggestion;
  LlComparisonDisplay *display;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  ll_study_unref (job->study);
  g_clear_pointer (&job->results, ll_results_unref);
  ll_study_unref (job->charted);
  g_clear_pointer (&job->charted_results, ll_results_unref);
  g_free (job->suggestion);
  g_clear_pointer (&job->display, ll_comparison_display_free);
  g_free (job);
}

static void
compare (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  job->suggestion = ll_differences_suggest_name (job->study, nl_langinfo (RADIXCHAR));
  job->display = ll_comparison_display_new (job->study, job->results, job->charted, job->charted_results);
}

static void
show_hint (LlScenariosView *self, gboolean has_scenarios)
{
  gtk_label_set_text (self->hint_heading,
                      has_scenarios ? _ ("All Scenarios Are Hidden") : _ ("Compare Designs"));
  gtk_label_set_text (
      self->hint,
      has_scenarios
          ? _ ("Tick a scenario to compare it with the current design.")
          : _ ("Press Keep, then change the design. Or find an answer in Plan, and press Compare there."));
}

static void
show_designs (LlScenariosView *self, const GArray *summaries, const LlModel *model)
{
  gboolean lacks_cut = FALSE, with_cut = model->reroutes, has_scenario = FALSE;

  for (guint i = 0; i < summaries->len; i++)
    {
      const LlDesignSummary *summary = &g_array_index (summaries, LlDesignSummary, i);

      lacks_cut |= summary->lacks_cut;
      with_cut |= summary->lacks_cut || summary->cut.figure != NULL;
      has_scenario |= summary->name != NULL;
    }
  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->rows)); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    ll_scenario_row_show_summary (LL_SCENARIO_ROW (row), summaries, with_cut);
  ll_scenario_row_show_summary (LL_SCENARIO_ROW (adw_bin_get_child (self->own_slot)), summaries, with_cut);
  gtk_label_set_text (self->item_heading, ll_worst_item_heading (model));
  gtk_widget_set_visible (self->cut_heading, with_cut);
  gtk_widget_set_visible (self->cut, lacks_cut);
  gtk_widget_set_visible (self->empty, !has_scenario);
}

static void compare_if_due (LlScenariosView *self);

static void
on_compared (gpointer owner, gpointer data)
{
  LlScenariosView *self = owner;
  Job *job = data;

  gtk_entry_set_placeholder_text (self->name, job->suggestion);
  show_hint (self, ll_scenarios_count (job->study) > 0);
  show_designs (self, job->display->summaries, job->study->model);
  ll_comparison_pane_show (self->pane, g_steal_pointer (&job->display));
  compare_if_due (self);
}

/* One at a time, and only while the page is on screen. */
static void
compare_if_due (LlScenariosView *self)
{
  static const LlJobKind kind = { compare, on_compared, job_free };

  if (!self->outdated || self->comparing != NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  const LlResults *results = ll_document_get_results (self->document);
  Job job = { .study = ll_study_ref (ll_document_get_study (self->document)),
              .results = results != NULL ? ll_results_ref (results) : NULL };

  self->outdated = FALSE;
  job.charted = ll_curve_dup_charted (self->curve, &job.charted_results);
  ll_job_start (&self->comparing, &kind, g_memdup2 (&job, sizeof job), self);
}

static void
on_results_changed (LlScenariosView *self)
{
  self->outdated = TRUE;

  /* The page must not come back with the numbers of an earlier design. */
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    {
      ll_job_cancel (&self->comparing);
      ll_comparison_pane_blank (self->pane);
    }
  compare_if_due (self);
}

/* Rows are hidden and never removed, since one may be in the middle of its own action. */
static void
on_changed (LlScenariosView *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->rows));

  for (guint i = 0; i < ll_scenarios_count (study) || row != NULL; i++)
    {
      if (row == NULL)
        gtk_box_append (self->rows, row = ll_scenario_row_new (self->document, self->keeper));
      ll_scenario_row_show (LL_SCENARIO_ROW (row),
                            i < ll_scenarios_count (study) ? ll_scenarios_nth (study, i) : NULL, i == 0);
      row = gtk_widget_get_next_sibling (row);
    }
  on_results_changed (self);
}

static void
clear_name (LlScenariosView *self)
{
  gtk_editable_set_text (GTK_EDITABLE (self->name), "");
}

static void
clear_name_error (LlScenariosView *self)
{
  ll_note_set (self->name_error, NULL);
}

static void
on_replaced (LlScenariosView *self)
{
  ll_job_cancel (&self->comparing);
  ll_fields_revert (self->rows);
  clear_name (self);
  ll_comparison_pane_blank (self->pane);
}

static char *
dup_typed_name (LlScenariosView *self)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->name))));
}

static void
on_duplicate_answered (GtkWidget *asker, const char *response, gpointer data)
{
  LlScenariosView *self = LL_SCENARIOS_VIEW (asker);
  g_autofree char *name = dup_typed_name (self);

  if (!g_str_equal (response, "cancel") && name[0] != '\0')
    ll_scenario_keeper_keep (self->keeper, name, g_str_equal (response, "replace"));
}

static void
ask_about_duplicate (LlScenariosView *self, const char *name)
{
  const LlResponse answers[] = {
    { "cancel", _ ("_Cancel") },
    { "replace", _ ("_Replace"), ADW_RESPONSE_DESTRUCTIVE },
    { "both", _ ("_Keep Both"), ADW_RESPONSE_SUGGESTED },
    { NULL },
  };
  g_autofree char *free_name = ll_scenarios_free_name (ll_document_get_study (self->document), name);
  g_autofree char *body = g_strdup_printf (
      _ ("There is a scenario “%s” already. This result can replace it, or be kept beside it as “%s”."), name,
      free_name);

  ll_ask (GTK_WIDGET (self), _ ("Replace the Scenario?"), body, answers, on_duplicate_answered, NULL);
}

static void
keep (LlScenariosView *self)
{
  g_autofree char *name = dup_typed_name (self);
  g_autoptr (GError) error = NULL;

  if (!ll_fields_apply_focused (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self)))))
    return;
  if (name[0] == '\0')
    ll_scenario_keeper_keep (self->keeper, NULL, FALSE);
  else if (!ll_scenario_check_name (name, &error))
    ll_note_set (self->name_error, error->message);
  else if (ll_scenarios_find (ll_document_get_study (self->document), name, NULL) != NULL)
    ask_about_duplicate (self, name);
  else
    ll_scenario_keeper_keep (self->keeper, name, FALSE);
}

gboolean
ll_scenarios_view_is_busy (LlScenariosView *self)
{
  return self->comparing != NULL || ll_scenario_keeper_is_busy (self->keeper);
}

static void
ll_scenarios_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ll_scenarios_view_parent_class)->map (widget);
  compare_if_due (LL_SCENARIOS_VIEW (widget));
}

static void
ll_scenarios_view_dispose (GObject *object)
{
  LlScenariosView *self = LL_SCENARIOS_VIEW (object);

  ll_job_cancel (&self->comparing);
  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->curve, self);
      g_object_run_dispose (G_OBJECT (self->keeper));
    }
  g_clear_object (&self->curve);
  g_clear_object (&self->keeper);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_scenarios_view_parent_class)->dispose (object);
}

static void
ll_scenarios_view_class_init (LlScenariosViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_scenarios_view_dispose;
  widget_class->map = ll_scenarios_view_map;
  g_type_ensure (LL_TYPE_COMPARISON_PANE);
  ll_plan_set_template (widget_class, "scenarios/ll-scenarios-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, name);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, name_error);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, hint_heading);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, hint);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, item_heading);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, rows);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, own_slot);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, pane);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, empty);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, keep);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, cut);
  gtk_widget_class_bind_template_child (widget_class, LlScenariosView, cut_heading);
}

static void
ll_scenarios_view_init (LlScenariosView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_name (self->keep, _ ("Keep"));
  g_signal_connect_swapped (self->keep, "clicked", G_CALLBACK (keep), self);
  g_signal_connect_swapped (self->name, "activate", G_CALLBACK (keep), self);
  g_signal_connect_swapped (self->name, "changed", G_CALLBACK (clear_name_error), self);
}

GtkWidget *
ll_scenarios_view_new (LlDocument *document, LlWorker *worker, LlCurve *curve)
{
  LlScenariosView *self = g_object_new (LL_TYPE_SCENARIOS_VIEW, NULL);

  self->document = g_object_ref (document);
  self->curve = g_object_ref (curve);
  self->keeper = ll_scenario_keeper_new (document, worker);
  ll_comparison_pane_set_document (self->pane, document);
  adw_bin_set_child (self->own_slot, ll_scenario_row_new (document, NULL));
  g_signal_connect_object (self->cut, "clicked", G_CALLBACK (ll_scenario_keeper_cut_links), self->keeper,
                           G_CONNECT_SWAPPED);
  ll_form_make_compact (GTK_WIDGET (self));

  g_signal_connect_swapped (self->keeper, "kept", G_CALLBACK (clear_name), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "results-changed", G_CALLBACK (on_results_changed), self);
  g_signal_connect_swapped (curve, "changed", G_CALLBACK (on_results_changed), self);
  on_changed (self);
  return GTK_WIDGET (self);
}
