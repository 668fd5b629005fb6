#include "ui/plan/circuits/ll-circuits-view.h"

#include "core/mesh/circuits/ll-placing-list.h"
#include "core/run/ll-fingerprint.h"
#include "ui/figure/circuits/ll-circuit-figures.h"
#include "ui/panels/parts/ll-form.h"
#include "ui/panels/parts/ll-job.h"
#include "ui/plan/circuits/ll-circuit-list.h"
#include "ui/plan/ll-headline.h"
#include "ui/plan/ll-plan-template.h"
#include "ui/plan/ll-save-text.h"
#include "ui/results/ll-chart-pane.h"
#include "ui/results/ll-notice-strip.h"

struct _LlCircuitsView
{
  GtkBox parent_instance;

  LlDocument *document;
  LlStudy *study;     /* that is placed, or being placed */
  LlPlacing *placing; /* that is shown; of an earlier study while `placing_job` runs */
  GCancellable *placing_job, *charting_job;
  GtkButton *fewest_button;
  gboolean fewest;
  LlChartArea *chart;
  LlNoticeStrip *notices;

  /* From the template. */
  GtkWidget *body, *spinner, *widen, *to_traffic;
  AdwStatusPage *empty;
  LlHeadline *headline;
  GtkLabel *summary, *detail;
  LlCircuitList *list;
  AdwBin *chart_slot;
};

G_DEFINE_FINAL_TYPE (LlCircuitsView, ll_circuits_view, GTK_TYPE_BOX)

enum
{
  PROP_FEWEST = 1,
};

/* Placing, or only the chart of a placing that it is given. */
typedef struct
{
  LlStudy *study;
  LlPlacingAim aim;
  guint chosen;
  LlPlacing *placing;
  LlLinkScores *scores;
  LlChart *chart;
  GError *error;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  g_clear_pointer (&job->study, ll_study_unref);
  g_clear_pointer (&job->placing, ll_placing_unref);
  g_clear_pointer (&job->scores, ll_link_scores_unref);
  g_clear_pointer (&job->chart, ll_chart_unref);
  g_clear_error (&job->error);
  g_free (job);
}

static void
make_chart (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  job->chart = ll_placing_chart (job->placing, job->chosen);
}

static void
show_chart (gpointer owner, gpointer data)
{
  const LlCircuitsView *self = owner;
  const Job *job = data;

  if (job->chart->summary.n_values > 0)
    ll_chart_area_set_chart (self->chart, job->chart);
  else
    ll_chart_area_set_message (self->chart, _ ("No circuit fits"), _ ("The list says what stops each."));
}

static GArray *
list_nodes (const LlPlacing *placing, const LlPlacedCircuit *circuit)
{
  GArray *nodes = g_array_new (FALSE, FALSE, sizeof (guint));

  g_array_append_val (nodes, circuit->source);
  for (guint hop = 0; hop < circuit->n_hops; hop++)
    g_array_append_val (nodes, placing->graph->arcs[circuit->hops[hop].arc].to);
  return nodes;
}

static void
show_chosen (LlCircuitsView *self)
{
  static const LlJobKind kind = { make_chart, show_chart, job_free };
  guint chosen = ll_circuit_list_get_chosen (self->list);
  const LlPlacedCircuit *circuit = chosen != LL_NONE ? &self->placing->circuits[chosen] : NULL;
  g_autofree char *detail = circuit != NULL ? ll_placing_describe_circuit (self->placing, chosen) : NULL;
  g_autoptr (GArray) route = circuit != NULL && circuit->n_hops > 0 && self->placing_job == NULL
                                 ? list_nodes (self->placing, circuit)
                                 : NULL;

  ll_note_set (self->detail, detail);
  ll_overlay_offer_route (ll_document_get_overlay (self->document), GTK_WIDGET (self), route);
  if (self->placing == NULL)
    ll_job_cancel (&self->charting_job);
  else
    ll_job_start (
        &self->charting_job, &kind,
        g_memdup2 (&(Job){ .chosen = chosen, .placing = ll_placing_ref (self->placing) }, sizeof (Job)),
        self);
}

/* What is shown is faint, and cannot be taken away, while it is being placed afresh. */
static void
show_state (LlCircuitsView *self)
{
  gboolean busy = self->placing_job != NULL, current = self->placing != NULL && !busy;

  gtk_spinner_set_spinning (GTK_SPINNER (self->spinner), busy);
  ll_form_set_style (self->body, "dim-label", busy);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "circuits.export", current);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "circuits.copy", current);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "circuits.widen", current);
}

static void
set_placing (LlCircuitsView *self, const LlPlacing *placing, const LlLinkScores *scores)
{
  g_clear_pointer (&self->placing, ll_placing_unref);
  self->placing = placing != NULL ? ll_placing_ref (placing) : NULL;
  ll_circuit_list_set_placing (self->list, placing);
  ll_overlay_offer_scores (ll_document_get_overlay (self->document), GTK_WIDGET (self), scores);
  gtk_widget_set_visible (self->body, placing != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->empty), placing == NULL);
  show_chosen (self);
  show_state (self);
}

static void
show_nothing (LlCircuitsView *self, const char *title, const char *why, gboolean with_way_to_traffic)
{
  g_autofree char *markup = g_markup_escape_text (why, -1);

  adw_status_page_set_title (self->empty, title);
  adw_status_page_set_description (self->empty, markup);
  gtk_widget_set_visible (self->to_traffic, with_way_to_traffic);
  set_placing (self, NULL, NULL);
}

static void
show_headline (LlCircuitsView *self)
{
  const LlPlacing *placing = self->placing;
  g_autofree char *fit = ll_placing_describe_fit (placing);
  g_autofree char *figure =
      placing->enough > 0 ? g_strdup_printf ("%u", placing->enough)
                          : g_strdup_printf (C_ ("circuits", "%u of %u"),
                                             placing->n_circuits - placing->n_unplaced, placing->n_circuits);

  if (placing->enough == 0)
    ll_headline_show (self->headline, figure, _ ("Circuits fit"), NULL, TRUE);
  else
    ll_headline_show (self->headline, figure,
                      placing->of_blocks ? g_dngettext (GETTEXT_PACKAGE, "Slot is enough", "Slots are enough",
                                                        placing->enough)
                                         : g_dngettext (GETTEXT_PACKAGE, "Wavelength is enough",
                                                        "Wavelengths are enough", placing->enough),
                      fit, TRUE);
}

static void
name_fewest_button (LlCircuitsView *self)
{
  gboolean of_blocks = self->placing->of_blocks;
  const char *label = of_blocks ? _ ("Fewest Slots") : _ ("Fewest Wavelengths");

  gtk_label_set_text (GTK_LABEL (gtk_button_get_child (self->fewest_button)), label);
  ll_set_accessible_label (self->fewest_button, label);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->fewest_button),
                               of_blocks ? _ ("Take any routes, to use the fewest slots")
                                         : _ ("Take any routes, to use the fewest wavelengths"));
}

static void
show_summary (LlCircuitsView *self)
{
  const LlPlacing *placing = self->placing;
  g_autofree char *summary = ll_placing_summarize (placing);
  g_autofree char *widen = g_strdup_printf (
      placing->of_blocks
          ? g_dngettext (GETTEXT_PACKAGE, "Use %u Slot", "Use %u Slots", placing->enough)
          : g_dngettext (GETTEXT_PACKAGE, "Use %u Wavelength", "Use %u Wavelengths", placing->enough),
      placing->enough);
  g_autoptr (LlNotices) notices = ll_notices_new ();

  show_headline (self);
  name_fewest_button (self);
  gtk_label_set_text (self->summary, summary);
  gtk_button_set_label (GTK_BUTTON (self->widen), widen);
  gtk_widget_set_visible (self->widen, placing->enough > placing->available);

  /* The list tells of those that do not fit. */
  ll_notices_add_all (notices, placing->notices);
  g_ptr_array_remove (notices, (gpointer) ll_notices_find_kind (notices, LL_NOTICE_UNPLACED));
  if (self->fewest && ll_study_has_calls (placing->study))
    ll_notices_add_kind (
        notices, LL_NOTICE_INFO, NULL,
        _ ("The blocking of calls is for circuits on their shortest routes, and not for this placing."));
  ll_notice_strip_set_notices (self->notices, NULL, notices);
}

static void
place (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  job->placing = ll_placing_new (job->study, job->aim, cancellable, &job->error);
  if (job->placing != NULL)
    job->scores = ll_placing_score (job->placing);
}

static void
on_placed (gpointer owner, gpointer data)
{
  LlCircuitsView *self = owner;
  const Job *job = data;

  if (job->error != NULL)
    {
      show_nothing (self, _ ("The Circuits Cannot Be Placed"), job->error->message, FALSE);
      return;
    }
  set_placing (self, job->placing, job->scores);
  show_summary (self);
}

static void
start_placing (LlCircuitsView *self)
{
  static const LlJobKind kind = { place, on_placed, job_free };
  Job job = { self->study, self->fewest ? LL_PLACE_FEWEST : LL_PLACE_SHORTEST_WITH_BOUND };

  if (ll_demands_total_weight (self->study->circuits) == 0)
    {
      ll_job_cancel (&self->placing_job);
      show_nothing (
          self, _ ("No Permanent Circuits"),
          _ ("A circuit keeps its wavelength for good, and calls get what is left. Add circuits to the "
             "traffic to see where they go."),
          TRUE);
      return;
    }
  job.study = ll_study_ref (self->study);
  ll_job_start (&self->placing_job, &kind, g_memdup2 (&job, sizeof job), self);
  if (self->placing == NULL)
    show_nothing (self, _ ("Placing the Circuits…"), "", FALSE);
  show_state (self);
}

/* A page that is not shown does nothing. */
static void
catch_up (LlCircuitsView *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  g_autoptr (LlStudy) before = self->study;

  self->study = ll_study_ref (ll_document_get_study (self->document));
  if (before == NULL || !ll_studies_show_alike (before, self->study))
    start_placing (self);
  else if (before != self->study)
    show_chosen (self);
}

static void
on_replaced (LlCircuitsView *self)
{
  ll_job_cancel (&self->placing_job);
  g_clear_pointer (&self->study, ll_study_unref);
  set_placing (self, NULL, NULL);
}

static char *
write_by_circuit (gconstpointer placing)
{
  return ll_placing_to_csv (placing, FALSE);
}

static char *
write_by_link (gconstpointer placing)
{
  return ll_placing_to_csv (placing, TRUE);
}

static void
on_file_chosen (GtkWidget *asker, GFile *file, gpointer by_link)
{
  const LlCircuitsView *self = LL_CIRCUITS_VIEW (asker);

  if (self->placing != NULL && self->placing_job == NULL)
    ll_save_text (self->document, file, by_link != NULL ? write_by_link : write_by_circuit,
                  ll_placing_ref (self->placing), (GDestroyNotify) ll_placing_unref);
  else
    ll_document_tell (self->document, _ ("The answer is out of date, so nothing was exported."));
}

static void
export_list (GtkWidget *widget, const char *action, GVariant *by_link)
{
  ll_choose_file_to_save (widget, _ ("Export as CSV"), _ ("circuits.csv"), on_file_chosen,
                          g_variant_get_boolean (by_link) ? widget : NULL);
}

static void
copy_list (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autofree char *text = write_by_circuit (LL_CIRCUITS_VIEW (widget)->placing);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text);
  ll_document_tell (LL_CIRCUITS_VIEW (widget)->document, _ ("Copied as CSV"));
}

static void
widen (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const LlCircuitsView *self = LL_CIRCUITS_VIEW (widget);
  g_autoptr (LlStudy) study = ll_study_copy (self->study);

  if (ll_study_set_number (study, ll_keys_find_role (study->model->keys, LL_KEY_WAVELENGTHS),
                           self->placing->enough, NULL))
    ll_document_commit (self->document, g_steal_pointer (&study),
                        self->placing->of_blocks ? _ ("Add Slots") : _ ("Add Wavelengths"));
}

static void
ll_circuits_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  g_value_set_boolean (value, LL_CIRCUITS_VIEW (object)->fewest);
}

static void
ll_circuits_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *property)
{
  LlCircuitsView *self = LL_CIRCUITS_VIEW (object);

  self->fewest = g_value_get_boolean (value);
  g_clear_pointer (&self->study, ll_study_unref);
  catch_up (self);
}

static void
ll_circuits_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ll_circuits_view_parent_class)->map (widget);
  catch_up (LL_CIRCUITS_VIEW (widget));
}

static void
ll_circuits_view_dispose (GObject *object)
{
  LlCircuitsView *self = LL_CIRCUITS_VIEW (object);

  ll_job_cancel (&self->placing_job);
  ll_job_cancel (&self->charting_job);
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_object (&self->document);
  g_clear_pointer (&self->study, ll_study_unref);
  g_clear_pointer (&self->placing, ll_placing_unref);
  G_OBJECT_CLASS (ll_circuits_view_parent_class)->dispose (object);
}

static void
ll_circuits_view_class_init (LlCircuitsViewClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  object_class->get_property = ll_circuits_view_get_property;
  object_class->set_property = ll_circuits_view_set_property;
  object_class->dispose = ll_circuits_view_dispose;
  widget_class->map = ll_circuits_view_map;
  g_object_class_install_property (
      object_class, PROP_FEWEST,
      g_param_spec_boolean ("fewest", NULL, NULL, FALSE, G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));

  g_type_ensure (LL_TYPE_CIRCUIT_LIST);
  g_type_ensure (LL_TYPE_HEADLINE);
  ll_plan_set_template (widget_class, "circuits/ll-circuits-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, body);
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, spinner);
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, widen);
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, fewest_button);
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, to_traffic);
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, empty);
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, headline);
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, summary);
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, detail);
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, list);
  gtk_widget_class_bind_template_child (widget_class, LlCircuitsView, chart_slot);
  gtk_widget_class_install_property_action (widget_class, "circuits.fewest", "fewest");
  gtk_widget_class_install_action (widget_class, "circuits.export", "b", export_list);
  gtk_widget_class_install_action (widget_class, "circuits.copy", NULL, copy_list);
  gtk_widget_class_install_action (widget_class, "circuits.widen", NULL, widen);
}

static void
ll_circuits_view_init (LlCircuitsView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ll_form_make_compact (self->body);
  self->chart = LL_CHART_AREA (ll_chart_area_new ());
  ll_set_accessible_label (self->chart, _ ("Chart of the wavelengths on each link"));
  adw_bin_set_child (self->chart_slot, ll_chart_pane_new (NULL, self->chart));
  self->notices = LL_NOTICE_STRIP (ll_notice_strip_new ());
  gtk_box_append (GTK_BOX (self->body), GTK_WIDGET (self->notices));
  g_signal_connect_swapped (self->list, "chosen", G_CALLBACK (show_chosen), self);
}

GtkWidget *
ll_circuits_view_new (LlDocument *document, LlWorker *worker)
{
  LlCircuitsView *self = g_object_new (LL_TYPE_CIRCUITS_VIEW, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (catch_up), self);
  on_replaced (self);
  return GTK_WIDGET (self);
}
