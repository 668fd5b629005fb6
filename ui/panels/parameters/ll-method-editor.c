#include "ui/panels/parameters/ll-method-editor.h"

#include "core/answer/ll-answer-notes.h"
#include "ui/panels/parameters/ll-key-fold.h"
#include "ui/panels/parts/ll-field.h"

/* Where a run of fixed length starts. */
#define FIRST_ARRIVALS 1000000

#define MOST_NOTES 3

enum
{
  STOP_AT_PRECISION,
  STOP_AFTER_ARRIVALS
};

enum
{
  PRECISION,
  MAX_ARRIVALS,
  ARRIVALS,
  SEED,
  N_SETTINGS
};

static const LlKey settings[N_SETTINGS] = {
  [PRECISION] = { .name = "precision",
                  .label = N_ ("Precision"),
                  .unit = "%",
                  .help =
                      N_ ("Each point runs until the 95% interval of the overall blocking reaches no further "
                          "than this share of its value to either side."),
                  .above_minimum = TRUE,
                  .maximum = 99 },
  [MAX_ARRIVALS] = { .name = "max_arrivals",
                     .label = N_ ("Most arrivals"),
                     .help =
                         N_ ("Where a point gives up if it has not reached the precision. A notice says so."),
                     .minimum = LL_MIN_ARRIVALS,
                     .maximum = LL_MAX_ARRIVALS,
                     .whole = TRUE },
  [ARRIVALS] = { .name = "arrivals",
                 .label = N_ ("Arrivals"),
                 .help = N_ ("Arrivals counted at each point, over all replications and after warm-up."),
                 .minimum = LL_MIN_ARRIVALS,
                 .maximum = LL_MAX_ARRIVALS,
                 .whole = TRUE },
  [SEED] = { .name = "seed",
             .label = N_ ("Seed"),
             .help = N_ ("One seed always gives the same result. Change it for an independent run."),
             .maximum = LL_MAX_SEED,
             .whole = TRUE },
};

struct _LlMethodEditor
{
  LlDocument *document;
  const LlMethod *methods;
  GPtrArray *checks, *notes; /* one of each for each method */
  gboolean refreshing;
  LlKeyFold *fold;
  GtkLabel *note;
  GtkWidget *stop;
  GtkWidget *rows[N_SETTINGS];
  LlField *fields[N_SETTINGS];
};

static void
on_method_toggled (LlMethodEditor *self)
{
  if (self->refreshing)
    return;

  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  for (guint i = 0; i < self->checks->len; i++)
    if (gtk_check_button_get_active (self->checks->pdata[i]))
      g_strv_builder_add (builder, self->methods[i].name);

  g_auto (GStrv) names = g_strv_builder_end (builder);
  if (names[0] == NULL)
    {
      ll_method_editor_refresh (self);
      ll_note_set (self->note, _ ("At least one method must stay chosen."));
      return;
    }

  LlStudy *edited = ll_study_copy (ll_document_get_study (self->document));
  LlSection *section = ll_study_section (edited, NULL);
  g_strfreev (section->methods);
  section->methods = g_steal_pointer (&names);
  ll_document_commit (self->document, edited, _ ("Change Methods"));
}

static void
on_stop_chosen (gpointer data, guint position)
{
  LlMethodEditor *self = data;
  LlStudy *edited = ll_study_copy (ll_document_get_study (self->document));

  edited->simulation.arrivals = position == STOP_AFTER_ARRIVALS ? FIRST_ARRIVALS : 0;
  ll_document_commit (self->document, edited, _ ("Change Simulation"));
}

/* Between shares and percentages, without the noise of 0.07 x 100. */
static double
scale_decimal (double value, double factor)
{
  ll_number_parse (ll_number_rounded (value * factor, 15).text, &value);
  return value;
}

static gboolean
apply_setting (gpointer data, LlField *field, const char *text, GError **error)
{
  LlMethodEditor *self = data;
  guint setting = 0;
  double value = 0;

  while (self->fields[setting] != field)
    setting++;
  if (!ll_local_parse (&settings[setting], text, &value, error))
    return FALSE;

  LlStudy *edited = ll_study_copy (ll_document_get_study (self->document));
  if (setting == PRECISION)
    value = MAX (scale_decimal (value, 0.01), G_MINDOUBLE);
  ll_simulation_settings_set (
      &edited->simulation,
      (guint) (ll_keys_find (ll_simulation_keys, settings[setting].name) - ll_simulation_keys), value);
  ll_document_commit (self->document, edited, _ ("Change Simulation"));
  return TRUE;
}

static void
show_simulation (LlMethodEditor *self, const LlSimulationSettings *simulation)
{
  gboolean fixed = simulation->arrivals > 0;

  ll_chooser_show (self->stop, fixed ? STOP_AFTER_ARRIVALS : STOP_AT_PRECISION);
  ll_field_show_number (self->fields[PRECISION], scale_decimal (simulation->precision, 100));
  ll_field_show_number (self->fields[MAX_ARRIVALS], (double) simulation->max_arrivals);
  ll_field_show_number (self->fields[ARRIVALS], (double) simulation->arrivals);
  ll_field_show_number (self->fields[SEED], (double) simulation->seed);
  gtk_widget_set_visible (self->rows[PRECISION], !fixed);
  gtk_widget_set_visible (self->rows[MAX_ARRIVALS], !fixed);
  gtk_widget_set_visible (self->rows[ARRIVALS], fixed);
}

void
ll_method_editor_refresh (LlMethodEditor *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  g_autoptr (GPtrArray) chosen = ll_results_list_methods (NULL, study);
  g_autoptr (GString) summary = g_string_new (NULL);

  self->refreshing = TRUE;
  for (guint i = 0; i < self->checks->len; i++)
    gtk_check_button_set_active (self->checks->pdata[i], g_ptr_array_find (chosen, &self->methods[i], NULL));
  self->refreshing = FALSE;
  for (guint i = 0; i < chosen->len; i++)
    g_string_append_printf (summary, "%s%s", i > 0 ? " · " : "",
                            _ (((const LlMethod *) chosen->pdata[i])->label));
  ll_key_fold_set_summary (self->fold, summary->str);
  ll_note_set (self->note, NULL);
  show_simulation (self, &study->simulation);
}

void
ll_method_editor_show_notes (LlMethodEditor *self)
{
  const LlResults *results = ll_document_get_results (self->document);

  for (guint i = 0; i < self->notes->len; i++)
    {
      gboolean shown = results != NULL && ll_method_is_quick (&self->methods[i])
                       && gtk_check_button_get_active (self->checks->pdata[i]);
      g_autoptr (LlNotices) notes =
          shown ? ll_answer_list_notes_on (results, &self->methods[i]) : ll_notices_new ();

      /* What an analysis leaves out is said under the answer. */
      for (guint n = notes->len; n-- > 0;)
        if (((const LlNotice *) notes->pdata[n])->kind == LL_NOTICE_UNMODELLED)
          g_ptr_array_remove_index (notes, n);
      g_ptr_array_set_size (notes, (int) MIN (notes->len, MOST_NOTES));

      g_autofree char *text = ll_notices_join (notes, "\n");

      ll_note_set (self->notes->pdata[i], text);
    }
}

static void
add_method (LlMethodEditor *self, GtkBox *box, const LlMethod *method)
{
  GtkBox *row = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *check = gtk_check_button_new_with_label (_ (method->label));

  gtk_widget_set_name (check, _ (method->label));
  ll_set_accessible_label (check, _ (method->label));
  if (method->help != NULL)
    ll_form_set_help (check, _ (method->help));
  g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_method_toggled), self);
  g_ptr_array_add (self->checks, check);
  gtk_box_append (row, check);
  if (!ll_method_is_quick (method) && method->kind != LL_METHOD_AUTO)
    {
      GtkLabel *when = ll_form_add_note (row, "dim-label");

      ll_note_set (when, _ ("Waits for Run"));
      gtk_label_set_xalign (when, 1);
    }
  if (method->kind == LL_METHOD_AUTO)
    gtk_box_prepend (box, GTK_WIDGET (row));
  else
    gtk_box_append (box, GTK_WIDGET (row));
  g_ptr_array_add (self->notes, ll_form_add_note (box, "dim-label"));
}

static void
add_simulation (LlMethodEditor *self, GtkBox *parent)
{
  const char *const stops[] = { _ ("A precision"), _ ("A count"), NULL };
  GtkBox *box = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  self->stop = ll_chooser_new (_ ("Simulate to"), on_stop_chosen, self);
  ll_chooser_set_options (self->stop, stops);
  ll_form_set_help (self->stop,
                    _ ("Stop each point when it is precise enough, or after a fixed count of arrivals."));
  ll_form_add_row (box, _ ("Simulate to"), self->stop);
  for (guint i = 0; i < N_SETTINGS; i++)
    {
      GtkBox *row = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
      g_autofree char *title = ll_key_title (&settings[i]);

      self->rows[i] = GTK_WIDGET (row);
      self->fields[i] = ll_field_add_row (row, title, apply_setting, self);
      gtk_editable_set_alignment (GTK_EDITABLE (self->fields[i]), 0.5F);
      ll_form_set_help (self->fields[i], _ (settings[i].help));
      gtk_box_append (box, self->rows[i]);
    }
  gtk_box_append (parent, GTK_WIDGET (box));
}

static void
free_editor (gpointer data)
{
  LlMethodEditor *self = data;

  g_ptr_array_unref (self->checks);
  g_ptr_array_unref (self->notes);
  g_free (self);
}

LlMethodEditor *
ll_method_editor_add (GtkBox *box, LlDocument *document)
{
  LlMethodEditor *self = g_new0 (LlMethodEditor, 1);
  GtkBox *root = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));

  self->document = document;
  self->methods = ll_document_get_study (document)->model->methods;
  self->checks = g_ptr_array_new ();
  self->notes = g_ptr_array_new ();
  self->fold = ll_key_fold_add (box, _ ("Methods"));
  for (const LlMethod *method = self->methods; method->name != NULL; method++)
    add_method (self, root, method);
  self->note = ll_form_add_note (root, "warning");
  g_object_set_data_full (G_OBJECT (root), "ll-method-editor", self, free_editor);
  gtk_box_append (ll_key_fold_get_box (self->fold), GTK_WIDGET (root));
  add_simulation (self, ll_key_fold_get_box (self->fold));
  return self;
}
