#include "ui/plan/scenarios/ll-scenarios-view.h"

#include "core/plan/scenarios/ll-differences.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/panels/parts/ll-job.h"
#include "ui/plan/scenarios/ll-comparison-pane.h"
#include "ui/plan/scenarios/ll-scenario-row.h"

#include <langinfo.h>

#define LIST_WIDTH 220 /* px */
#define HINT_CHARS 46

struct _LlScenariosView
{
  AdwBin parent;

  LlDocument *document;
  LlScenarioKeeper *keeper;
  GCancellable *comparing;
  gboolean outdated; /* the document has changed since the last comparison began */

  GtkEntry *name;
  GtkLabel *name_error, *hint_heading, *hint;
  GtkBox *rows;
  GtkWidget *pane, *empty;
};

G_DEFINE_FINAL_TYPE (LlScenariosView, ll_scenarios_view, ADW_TYPE_BIN)

typedef struct
{
  LlStudy *study;
  LlResults *results; /* may be NULL */

  char *suggestion;
  LlComparisonDisplay *display; /* NULL if no scenario is shown */
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  ll_study_unref (job->study);
  g_clear_pointer (&job->results, ll_results_unref);
  g_free (job->suggestion);
  g_clear_pointer (&job->display, ll_comparison_display_free);
  g_free (job);
}

static void
compare (gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  g_autoptr (GPtrArray) shown = ll_scenarios_list_shown (job->study);

  job->suggestion = ll_differences_suggest_name (job->study, nl_langinfo (RADIXCHAR));
  if (shown->len > 0)
    job->display = ll_comparison_display_new (job->study, job->results);
}

static void
show_hint (LlScenariosView *self, gboolean has_scenarios)
{
  gtk_label_set_text (self->hint_heading,
                      has_scenarios ? _ ("All Scenarios Are Hidden") : _ ("Compare Designs"));
  gtk_label_set_text (
      self->hint,
      has_scenarios ? _ ("Tick a scenario to compare it with the current design.")
                    : _ ("Keep this result under a name, then change the design. The kept curves stay on the "
                         "chart, and a table here shows what differs. Scenarios are saved with the study."));
  gtk_widget_set_visible (self->pane, FALSE);
  gtk_widget_set_visible (self->empty, TRUE);
}

static void compare_if_due (LlScenariosView *self);

static void
on_compared (gpointer owner, gpointer data)
{
  LlScenariosView *self = owner;
  Job *job = data;

  gtk_entry_set_placeholder_text (self->name, job->suggestion);
  if (job->display == NULL)
    show_hint (self, ll_scenarios_count (job->study) > 0);
  else
    {
      ll_comparison_pane_show (LL_COMPARISON_PANE (self->pane), g_steal_pointer (&job->display));
      gtk_widget_set_visible (self->empty, FALSE);
      gtk_widget_set_visible (self->pane, TRUE);
    }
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
  Job job = { ll_study_ref (ll_document_get_study (self->document)),
              results != NULL ? ll_results_ref (results) : NULL };

  self->outdated = FALSE;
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
      gtk_widget_set_visible (self->pane, FALSE);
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
  gtk_widget_set_visible (self->pane, FALSE);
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

static GtkWidget *
list_new (LlScenariosView *self)
{
  GtkBox *side = ll_form_box_new (GTK_ORIENTATION_VERTICAL),
         *line = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  self->name = g_object_new (GTK_TYPE_ENTRY, "name", "scenario-name", "hexpand", TRUE, "width-chars", 6,
                             "max-width-chars", 6, NULL);
  ll_set_accessible_label (self->name, _ ("Name to keep the result under"));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->name), _ ("Name to keep the result under"));
  g_signal_connect_swapped (self->name, "activate", G_CALLBACK (keep), self);
  g_signal_connect_swapped (self->name, "changed", G_CALLBACK (clear_name_error), self);
  gtk_box_append (line, GTK_WIDGET (self->name));
  ll_form_set_help (ll_form_add_button (line, _ ("Keep"), G_CALLBACK (keep), self),
                    _ ("Keep the current design and its results as a scenario"));
  gtk_box_append (side, GTK_WIDGET (line));
  self->name_error = ll_form_add_note (side, "error");

  self->rows = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, NULL);
  gtk_box_append (
      side, g_object_new (
                GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "vexpand", TRUE, "child",
                g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", self->rows, NULL), NULL));
  gtk_widget_add_css_class (GTK_WIDGET (side), "ll-snug");

  /* This never scrolls. It keeps a long suggestion from widening the list. */
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "vscrollbar-policy",
                       GTK_POLICY_NEVER, "width-request", LIST_WIDTH, "hexpand", FALSE, "child", side, NULL);
}

static GtkWidget *
empty_state_new (LlScenariosView *self)
{
  GtkBox *box = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  self->hint_heading = ll_form_add_label (box, "", "heading");
  self->hint = ll_form_add_label (box, "", "dim-label");
  g_object_set (self->hint_heading, "xalign", 0.5, "wrap", FALSE, NULL);
  g_object_set (self->hint, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, "width-chars", HINT_CHARS,
                "max-width-chars", HINT_CHARS, NULL);
  g_object_set (box, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
  return GTK_WIDGET (box);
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
      g_object_run_dispose (G_OBJECT (self->keeper));
    }
  g_clear_object (&self->keeper);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_scenarios_view_parent_class)->dispose (object);
}

static void
ll_scenarios_view_class_init (LlScenariosViewClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_scenarios_view_dispose;
  GTK_WIDGET_CLASS (class)->map = ll_scenarios_view_map;
}

static void
ll_scenarios_view_init (LlScenariosView *self)
{
}

GtkWidget *
ll_scenarios_view_new (LlDocument *document, LlWorker *worker)
{
  LlScenariosView *self = g_object_new (LL_TYPE_SCENARIOS_VIEW, NULL);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));

  self->document = g_object_ref (document);
  self->keeper = ll_scenario_keeper_new (document, worker);
  self->pane = ll_comparison_pane_new (document);
  self->empty = empty_state_new (self);
  gtk_box_append (box, list_new (self));
  gtk_box_append (box, gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (box, self->empty);
  gtk_box_append (box, self->pane);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (box));
  ll_form_make_compact (GTK_WIDGET (self));

  g_signal_connect_swapped (self->keeper, "kept", G_CALLBACK (clear_name), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "results-changed", G_CALLBACK (on_results_changed), self);
  on_changed (self);
  return GTK_WIDGET (self);
}
