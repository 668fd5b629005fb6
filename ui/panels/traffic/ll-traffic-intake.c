/* Traffic that is pasted or imported: it is read, and the user says what its numbers are before it counts. */
#include "core/base/ll-file.h"
#include "core/base/ll-limits.h"
#include "core/open/ll-open-traffic.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/panels/parts/ll-job.h"
#include "ui/panels/traffic/ll-traffic-view-private.h"

#define CHOOSER_WIDTH 190 /* px */

static const LlKey line_rate_key = { .name = "line_rate",
                                     .label = N_ ("Line rate"),
                                     .unit = N_ ("Gb/s"),
                                     .above_minimum = TRUE,
                                     .maximum = LL_MAX_GBPS };

/* In the order of the chooser. */
static const LlAmountUnit units[] = { LL_AMOUNT_ERLANGS, LL_AMOUNT_WAVELENGTHS, LL_AMOUNT_KBPS,
                                      LL_AMOUNT_MBPS,    LL_AMOUNT_GBPS,        LL_AMOUNT_TBPS,
                                      LL_AMOUNT_WEIGHT };

/* Reference counted: a job holds it, and then the question's window. */
typedef struct
{
  LlStudy *study;
  GFile *file; /* or else: */
  char *text;

  LlGivenTraffic *given;
  LlNotices *notices;
  GError *error;

  gboolean may_replace;
  GtkWidget *merge, *accept, *kind, *unit, *rate_row;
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
  g_clear_pointer (&intake->given, ll_given_traffic_unref);
  g_ptr_array_unref (intake->notices);
  g_clear_error (&intake->error);
}

static void
intake_release (gpointer intake)
{
  g_rc_box_release_full (intake, intake_clear);
}

static guint
chosen (GtkWidget *chooser)
{
  return gtk_drop_down_get_selected (GTK_DROP_DOWN (chooser));
}

static gboolean
read_form (const Intake *intake, LlTrafficReading *reading, GError **error)
{
  *reading = (LlTrafficReading){ intake->given->lacks_unit ? units[chosen (intake->unit)] : LL_AMOUNT_ERLANGS,
                                 LL_KIND_CALLS + chosen (intake->kind) };
  return !gtk_widget_get_visible (intake->rate_row)
         || ll_local_parse (&line_rate_key, ll_field_get_text (intake->rate), &reading->line_rate, error);
}

static void
show_outcome (Intake *intake)
{
  LlAmountUnit unit = units[chosen (intake->unit)];
  LlTrafficReading reading;
  g_autoptr (GError) error = NULL;

  gtk_widget_set_visible (intake->rate_row,
                          intake->given->has_bit_rates
                              || (intake->given->lacks_unit && ll_amount_unit_gbps (unit) > 0));

  g_autofree char *how = read_form (intake, &reading, &error)
                             ? ll_given_traffic_explain (intake->given, intake->study, &reading, &error)
                             : NULL;

  gtk_label_set_text (intake->outcome,
                      how == NULL                        ? error->message
                      : how[0] != '\0'                   ? how
                      : reading.kind == LL_KIND_CIRCUITS ? _ ("Each circuit takes a whole wavelength.")
                      : reading.unit == LL_AMOUNT_WEIGHT ? _ ("The load stays, and is shared out anew.")
                                                         : _ ("The load becomes the sum of the demands."));
  ll_form_set_style (intake->outcome, "error", how == NULL);
  gtk_widget_set_sensitive (intake->merge, how != NULL);
  gtk_widget_set_sensitive (intake->accept, how != NULL);
}

static void
on_chosen (gpointer intake, guint position)
{
  show_outcome (intake);
}

/* Numbers under no heading are in the list's unit. Under one that names no unit of ours, they are shares. */
static guint
suggest_unit (LlTrafficView *self, const Intake *intake)
{
  LlAmountUnit unit = intake->given->unit;
  guint position = 0;

  if (unit == LL_AMOUNT_UNSTATED)
    unit = ll_traffic_view_get_reading (self).unit;
  if (!ll_amount_unit_is_known (unit) || ll_traffic_load_key (intake->study) == NULL)
    unit = LL_AMOUNT_WEIGHT;
  while (units[position] != unit)
    position++;
  return position;
}

static GtkWidget *
add_chooser (Intake *intake, GtkBox *form, const char *title, const char *const *options, guint position,
             gboolean is_needed)
{
  GtkWidget *chooser = ll_chooser_new (title, on_chosen, intake);

  ll_chooser_set_options (chooser, options);
  ll_chooser_show (chooser, position);
  gtk_widget_set_visible (GTK_WIDGET (ll_form_add_row (form, title, chooser)), is_needed);
  gtk_widget_set_size_request (chooser, CHOOSER_WIDTH, -1);
  return chooser;
}

static GtkWidget *
form_new (LlTrafficView *self, Intake *intake)
{
  GtkBox *form = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));
  g_autofree char *rate_title = ll_key_title (&line_rate_key);
  const char *kinds[] = { C_ ("kind of traffic", "Calls"), _ ("Circuits"), NULL };
  const char *labels[G_N_ELEMENTS (units) + 1] = { NULL };
  gboolean asks_kind =
      intake->given->lacks_kind && intake->may_replace && intake->study->model->places_circuits;

  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    labels[i] = ll_amount_unit_label (units[i]);
  intake->kind = add_chooser (intake, form, _ ("The rows are"), kinds,
                              ll_traffic_view_get_reading (self).kind - LL_KIND_CALLS, asks_kind);
  ll_note_set (ll_form_add_note (form, "dim-label"), asks_kind ? ll_traffic_explain_kinds () : NULL);
  intake->unit = add_chooser (intake, form, _ ("The numbers are"), labels, suggest_unit (self, intake),
                              intake->given->lacks_unit);
  intake->rate = ll_field_new (rate_title, NULL, NULL);
  intake->rate_row = GTK_WIDGET (ll_form_add_row (form, rate_title, GTK_WIDGET (intake->rate)));
  gtk_widget_set_size_request (GTK_WIDGET (intake->rate), CHOOSER_WIDTH, -1);
  ll_field_show_number (intake->rate, ll_traffic_line_rate (intake->study));
  intake->outcome = ll_form_add_label (form, "", NULL);
  g_signal_connect_swapped (intake->rate, "changed", G_CALLBACK (show_outcome), intake);
  g_object_set (intake->rate, "activates-default", TRUE, NULL);
  show_outcome (intake);
  gtk_widget_set_visible (GTK_WIDGET (form), ll_traffic_load_key (intake->study) != NULL
                                                 || !gtk_widget_get_sensitive (intake->accept));
  return GTK_WIDGET (form);
}

static void
on_answered (GtkWidget *button, LlTrafficView *self)
{
  GtkWindow *question = GTK_WINDOW (gtk_widget_get_root (button));
  Intake *intake = g_object_get_data (G_OBJECT (question), "ll-intake");
  LlTrafficReading reading;

  /* The buttons are insensitive while this would fail. */
  read_form (intake, &reading, NULL);
  ll_traffic_editor_take (self->editor, intake->study->network, intake->given, &reading,
                          intake->may_replace && button == intake->accept,
                          intake->file != NULL ? _ ("Import Traffic") : _ ("Paste Traffic"));
  if (intake->given->lacks_kind)
    gtk_toggle_button_set_active (reading.kind == LL_KIND_CIRCUITS ? self->circuits : self->calls, TRUE);
  gtk_window_destroy (question);
}

static char *
describe (const Intake *intake)
{
  const LlGivenTraffic *given = intake->given;
  guint count = given->demands->len;
  g_autoptr (LlNotices) sentences = ll_notices_new ();

  ll_notices_add (sentences, NULL,
                  g_dngettext (GETTEXT_PACKAGE, "There is %u demand.", "There are %u demands.", count),
                  count);
  if (ll_traffic_load_key (intake->study) == NULL)
    ll_notices_add (sentences, NULL,
                    _ ("This model has no total load, so its traffic has weights and not Erlangs."));
  else if (given->unit == LL_AMOUNT_OTHER && given->lacks_unit)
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

  if (bytes != NULL)
    intake->given = ll_open_traffic (bytes, name, intake->study->network, NULL, intake->notices, cancellable,
                                     &intake->error);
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
ll_traffic_view_take_column (LlTrafficView *self, LlGivenTraffic *given)
{
  Intake *intake = intake_new (self->list->study);

  intake->given = ll_given_traffic_ref (given);
  ask (self, intake);
  intake_release (intake);
}
