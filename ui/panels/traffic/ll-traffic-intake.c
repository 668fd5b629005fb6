/* Traffic that is pasted or imported: it is read, and the user says what its numbers are before it counts. */
#include "core/base/ll-file.h"
#include "core/formats/import/ll-columns.h"
#include "core/open/ll-open-traffic.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/panels/parts/ll-job.h"
#include "ui/panels/traffic/ll-traffic-view-private.h"

static const LlKey line_rate_key = { .name = "line_rate",
                                     .label = N_ ("Rate of a wavelength"),
                                     .unit = N_ ("Gbit/s"),
                                     .minimum = 1e-3,
                                     .maximum = 1e6 };

/* In the order of the chooser. */
static const struct
{
  LlAmountUnit unit;
  const char *label;
} units[] = {
  { LL_AMOUNT_ERLANGS, N_ ("Erlangs") }, { LL_AMOUNT_WEIGHT, N_ ("Shares of the load") },
  { LL_AMOUNT_KBPS, N_ ("kbit/s") },     { LL_AMOUNT_MBPS, N_ ("Mbit/s") },
  { LL_AMOUNT_GBPS, N_ ("Gbit/s") },     { LL_AMOUNT_TBPS, N_ ("Tbit/s") },
};

/* Reference counted: a job holds it, and then the question's window. */
typedef struct
{
  LlStudy *study;
  GFile *file; /* or else: */
  char *text;

  GArray *amounts; /* of LlDemand */
  LlAmountUnit stated;
  LlNotices *notices;
  GError *error;

  gboolean may_replace;
  GtkWidget *merge, *accept, *chooser, *rate_row;
  LlField *rate;
  GtkLabel *outcome;
} Intake;

static Intake *
intake_new (const LlStudy *study)
{
  Intake *intake = g_rc_box_new0 (Intake);

  intake->study = ll_study_ref (study);
  intake->notices = ll_notices_new ();
  return intake;
}

static void
intake_clear (gpointer data)
{
  Intake *intake = data;

  ll_study_unref (intake->study);
  g_clear_object (&intake->file);
  g_free (intake->text);
  g_clear_pointer (&intake->amounts, g_array_unref);
  g_ptr_array_unref (intake->notices);
  g_clear_error (&intake->error);
}

static void
intake_release (gpointer intake)
{
  g_rc_box_release_full (intake, intake_clear);
}

static LlAmountUnit
chosen_unit (const Intake *intake)
{
  return units[gtk_drop_down_get_selected (GTK_DROP_DOWN (intake->chooser))].unit;
}

/* @scale turns the numbers into Erlangs, or leaves them as they are. @line_rate is set only if it counts. */
static gboolean
read_scale (const Intake *intake, double *scale, double *line_rate, GError **error)
{
  double gbps = ll_amount_unit_gbps (chosen_unit (intake));

  if (gbps > 0 && !ll_local_parse (&line_rate_key, ll_field_get_text (intake->rate), line_rate, error))
    return FALSE;
  *scale = gbps > 0 ? gbps / (*line_rate / ll_traffic_timeslots (intake->study)) : 1;
  return TRUE;
}

static void
show_outcome (Intake *intake)
{
  gboolean is_rate = ll_amount_unit_gbps (chosen_unit (intake)) > 0;
  double total = ll_traffic_total_weight (intake->amounts), scale = 1, line_rate = 0;
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  if (!read_scale (intake, &scale, &line_rate, &error))
    text = g_strdup (error->message);
  else if (is_rate)
    text =
        g_strdup_printf (_ ("A call carries %s Gbit/s, so they make %s Erlangs."),
                         ll_local_number_rounded (line_rate / ll_traffic_timeslots (intake->study), 6).text,
                         ll_local_number_rounded (total * scale, 6).text);
  else
    text =
        g_strdup (chosen_unit (intake) == LL_AMOUNT_ERLANGS ? _ ("The load becomes the sum of the demands.")
                                                            : _ ("The load stays, and is shared out anew."));
  gtk_widget_set_visible (intake->rate_row, is_rate);
  ll_form_set_style (intake->outcome, "error", error != NULL);
  gtk_label_set_text (intake->outcome, text);
  gtk_widget_set_sensitive (intake->merge, error == NULL);
  gtk_widget_set_sensitive (intake->accept, error == NULL);
}

static void
on_unit_chosen (gpointer intake, guint position)
{
  show_outcome (intake);
}

/* Only what is called Erlangs, or nothing at all, is offered as Erlangs. */
static guint
suggest_unit (LlTrafficView *self, const Intake *intake)
{
  LlAmountUnit unit = intake->stated;
  guint position = 0;

  if (unit == LL_AMOUNT_UNSTATED && ll_traffic_view_get_unit (self) == LL_TRAFFIC_ERLANGS)
    unit = LL_AMOUNT_ERLANGS;
  if (!ll_amount_unit_is_known (unit) || ll_traffic_load_key (intake->study) == NULL)
    unit = LL_AMOUNT_WEIGHT;
  while (units[position].unit != unit)
    position++;
  return position;
}

static GtkWidget *
form_new (LlTrafficView *self, Intake *intake)
{
  GtkBox *form = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));
  g_autofree char *rate_title = ll_key_title (&line_rate_key);
  const char *labels[G_N_ELEMENTS (units) + 1] = { NULL };

  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    labels[i] = _ (units[i].label);
  intake->chooser = ll_chooser_new (_ ("The numbers are"), on_unit_chosen, intake);
  ll_chooser_set_options (intake->chooser, labels);
  ll_chooser_show (intake->chooser, suggest_unit (self, intake));
  ll_form_add_row (form, _ ("The numbers are"), intake->chooser);
  gtk_widget_set_size_request (intake->chooser, 190, -1);
  intake->rate = ll_field_new (rate_title, NULL, NULL);
  intake->rate_row = GTK_WIDGET (ll_form_add_row (form, rate_title, GTK_WIDGET (intake->rate)));
  ll_field_show_number (intake->rate, self->line_rate);
  intake->outcome = ll_form_add_label (form, "", NULL);
  g_signal_connect_swapped (intake->rate, "changed", G_CALLBACK (show_outcome), intake);
  g_object_set (intake->rate, "activates-default", TRUE, NULL);
  gtk_widget_set_visible (GTK_WIDGET (form), ll_traffic_load_key (intake->study) != NULL);
  show_outcome (intake);
  return GTK_WIDGET (form);
}

static void
on_answered (GtkWidget *button, LlTrafficView *self)
{
  GtkWindow *question = GTK_WINDOW (gtk_widget_get_root (button));
  Intake *intake = g_object_get_data (G_OBJECT (question), "ll-intake");
  double scale = 1;

  /* The buttons are insensitive while this would fail. */
  read_scale (intake, &scale, &self->line_rate, NULL);
  for (guint i = 0; i < intake->amounts->len; i++)
    g_array_index (intake->amounts, LlDemand, i).weight *= scale;
  ll_traffic_editor_take (self->editor, intake->study->network, g_array_ref (intake->amounts),
                          chosen_unit (intake) == LL_AMOUNT_WEIGHT ? LL_TRAFFIC_WEIGHTS : LL_TRAFFIC_ERLANGS,
                          intake->may_replace && button == intake->accept,
                          intake->file != NULL ? _ ("Import Traffic") : _ ("Paste Traffic"));
  gtk_window_destroy (question);
}

static char *
describe (const Intake *intake)
{
  guint count = intake->amounts->len;
  g_autoptr (LlNotices) sentences = ll_notices_new ();

  ll_notices_add (sentences, NULL,
                  g_dngettext (GETTEXT_PACKAGE, "There is %u demand, of %s.",
                               "There are %u demands, which add up to %s.", count),
                  count, ll_local_number_rounded (ll_traffic_total_weight (intake->amounts), 6).text);
  if (ll_traffic_load_key (intake->study) == NULL)
    ll_notices_add (sentences, NULL,
                    _ ("This model has no total load, so its traffic has weights and not Erlangs."));
  else if (intake->stated == LL_AMOUNT_OTHER)
    ll_notices_add (sentences, NULL, _ ("Their heading names neither Erlangs nor a bit rate."));
  ll_notices_add_all (sentences, intake->notices);
  if (intake->may_replace)
    ll_notices_add (sentences, NULL, _ ("Pairs that are not given can go, or stay."));
  return ll_notices_join (sentences, " ");
}

static void
ask (LlTrafficView *self, Intake *intake)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/io/github/lightload/Lightload/panels/ll-traffic-question.ui");
  GtkWindow *question = GTK_WINDOW (gtk_builder_get_object (builder, "question"));
  GtkBox *body = GTK_BOX (gtk_builder_get_object (builder, "body"));
  g_autofree char *description = describe (intake);

  intake->merge = GTK_WIDGET (gtk_builder_get_object (builder, "merge"));
  intake->accept = GTK_WIDGET (gtk_builder_get_object (builder, "accept"));
  gtk_widget_set_visible (intake->merge, intake->may_replace);
  if (!intake->may_replace)
    gtk_button_set_label (GTK_BUTTON (intake->accept), _ ("Paste"));
  ll_form_add_label (body, description, NULL);
  gtk_box_append (body, form_new (self, intake));
  g_object_set_data_full (G_OBJECT (question), "ll-intake", g_rc_box_acquire (intake), intake_release);
  g_signal_connect_object (intake->merge, "clicked", G_CALLBACK (on_answered), self, 0);
  g_signal_connect_object (intake->accept, "clicked", G_CALLBACK (on_answered), self, 0);
  gtk_window_set_transient_for (question, GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))));
  gtk_window_set_focus (question, intake->accept);
  gtk_window_present (question);
}

static void
read_traffic (gpointer data, GCancellable *cancellable)
{
  Intake *intake = data;
  g_autofree char *name =
      intake->file != NULL ? ll_file_display_name (intake->file) : g_strdup (_ ("Pasted text"));
  g_autoptr (GBytes) bytes = intake->file != NULL ? ll_file_read (intake->file, cancellable, &intake->error)
                                                  : g_bytes_new (intake->text, strlen (intake->text));
  g_autoptr (LlGivenTraffic) traffic = bytes != NULL
                                           ? ll_open_traffic (bytes, name, intake->study->network, NULL,
                                                              intake->notices, cancellable, &intake->error)
                                           : NULL;

  if (traffic == NULL)
    return;
  intake->amounts = g_array_ref (traffic->demands);
  intake->stated = traffic->unit;
}

static void
on_read (gpointer owner, gpointer data)
{
  Intake *intake = data;

  ll_traffic_view_report (owner, intake->error);
  if (intake->error == NULL)
    ask (owner, intake);
}

void
ll_traffic_view_take_in (LlTrafficView *self, GFile *file, const char *text)
{
  static const LlJobKind kind = { read_traffic, on_read, intake_release };
  Intake *intake = intake_new (ll_document_get_study (self->document));

  g_set_object (&intake->file, file);
  intake->text = g_strdup (text);
  intake->may_replace = TRUE;
  ll_job_start (&self->reading, &kind, intake, self);
  ll_traffic_view_report (self, NULL);
}

void
ll_traffic_view_take_column (LlTrafficView *self, GArray *amounts, const char *heading)
{
  Intake *intake = intake_new (self->list->study);

  intake->amounts = amounts;
  intake->stated = ll_amount_unit_named (heading);
  ask (self, intake);
  intake_release (intake);
}
