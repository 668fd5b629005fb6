#include "ui/panels/parameters/ll-sweep-editor.h"

#include "ui/panels/parameters/ll-sweep-text.h"
#include "ui/panels/parts/ll-field.h"

enum
{
  FROM,
  TO,
  STEP,
  N_RANGE_FIELDS
};

struct _LlSweepEditor
{
  LlDocument *document;
  guint position;
  GPtrArray *keys; /* those that can be swept */
  char *text;      /* as the study has it, or NULL */
  LlSweep *sweep;  /* that text, read */
  gboolean refreshing;

  GtkWidget *root, *chooser, *values, *range, *options, *as_list;
  GPtrArray *pair_checks; /* one for each of keys */
  LlField *range_fields[N_RANGE_FIELDS], *list;
  GtkLabel *pairing, *error;
};

static const LlStudy *
study_of (LlSweepEditor *self)
{
  return ll_document_get_study (self->document);
}

static GPtrArray *
copy_texts (LlSweepEditor *self)
{
  GPtrArray *texts = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (char **text = ll_study_section (study_of (self), NULL)->sweeps; *text != NULL; text++)
    g_ptr_array_add (texts, g_strdup (*text));
  return texts;
}

static gboolean
commit_texts (LlSweepEditor *self, const GPtrArray *texts, GError **error)
{
  g_autoptr (GPtrArray) checked =
      ll_sweeps_parse (study_of (self)->model, (const char *const *) texts->pdata, error);

  if (checked == NULL)
    return FALSE;

  LlStudy *edited = ll_study_copy (study_of (self));
  LlSection *section = ll_study_section (edited, NULL);
  g_strfreev (section->sweeps);
  section->sweeps = g_strdupv ((char **) texts->pdata);
  ll_document_commit (self->document, edited, _ ("Change Sweep"));
  return TRUE;
}

/* @text NULL removes the sweep. */
static gboolean
commit_text (LlSweepEditor *self, const char *text, GError **error)
{
  g_autoptr (GPtrArray) texts = copy_texts (self);

  if (self->position < texts->len)
    g_ptr_array_remove_index (texts, self->position);
  if (text != NULL)
    g_ptr_array_insert (texts, (int) MIN (self->position, texts->len), g_strdup (text));
  return commit_texts (self, texts, error);
}

/* After a choice, which the controls show even if it was refused. */
static void
settle (LlSweepEditor *self, const GError *error)
{
  ll_fields_revert (self->root);
  ll_sweep_editor_refresh (self);
  ll_note_set (self->error, error != NULL ? error->message : NULL);
}

static void
choose_text (LlSweepEditor *self, const char *text)
{
  g_autoptr (GError) error = NULL;

  commit_text (self, text, &error);
  settle (self, error);
}

/* Choosing the key of another sweep means that the two should change places. */
static gboolean
swap_with_sweep_of (LlSweepEditor *self, const LlKey *key)
{
  g_autoptr (GPtrArray) texts = copy_texts (self);

  for (guint other = 0; other < texts->len && self->position < texts->len; other++)
    {
      g_autoptr (LlSweep) sweep = ll_sweep_parse (study_of (self)->model, texts->pdata[other], NULL);

      if (other == self->position || ll_sweep_find_key (sweep, key) == LL_NONE)
        continue;

      gpointer ours = texts->pdata[self->position];
      texts->pdata[self->position] = texts->pdata[other];
      texts->pdata[other] = ours;
      commit_texts (self, texts, NULL);
      settle (self, NULL);
      return TRUE;
    }
  return FALSE;
}

static void
on_key_chosen (gpointer data, guint position)
{
  LlSweepEditor *self = data;
  const LlKey *key = position > 0 ? self->keys->pdata[position - 1] : NULL;
  g_autofree char *text = NULL;

  if (key != NULL && swap_with_sweep_of (self, key))
    return;
  if (key != NULL)
    text = self->position == 0 ? ll_sweep_text_suggest_axis (study_of (self), key)
                               : ll_sweep_text_suggest_series (study_of (self), key);
  choose_text (self, text);
}

static void
on_as_list_toggled (LlSweepEditor *self, GtkCheckButton *check)
{
  if (self->refreshing || self->sweep == NULL)
    return;

  g_autofree char *text = gtk_check_button_get_active (check)
                              ? ll_sweep_text_as_list (self->sweep)
                              : ll_sweep_text_as_range (study_of (self), self->sweep);
  choose_text (self, text);
}

static void
on_pair_toggled (LlSweepEditor *self, GtkCheckButton *check)
{
  guint index = 0;

  if (self->refreshing || self->sweep == NULL || !g_ptr_array_find (self->pair_checks, check, &index))
    return;

  g_autofree char *text = ll_sweep_text_toggle_key (study_of (self), self->sweep, self->keys->pdata[index]);
  choose_text (self, text);
}

/* All three fields are read, so that a range can move past its old end one field at a time. */
static gboolean
apply_range (gpointer data, LlField *field, const char *typed, GError **error)
{
  LlSweepEditor *self = data;
  const LlKey *key = self->sweep->keys[0];
  g_autofree char *step_text = ll_local_number_to_c (ll_field_get_text (self->range_fields[STEP]));
  double from = 0, to = 0, step = 0;

  if (!ll_local_parse (key, ll_field_get_text (self->range_fields[FROM]), &from, error)
      || !ll_local_parse (key, ll_field_get_text (self->range_fields[TO]), &to, error))
    return FALSE;
  if (!ll_number_parse (step_text, &step))
    return ll_bad_input (error, _ ("The step must be a number, not “%s”."), step_text);

  g_autofree char *text = ll_sweep_text_for_range (key, from, to, step);
  if (!commit_text (self, text, error))
    return FALSE;
  ll_fields_revert (self->range);
  return TRUE;
}

static gboolean
apply_list (gpointer data, LlField *field, const char *typed, GError **error)
{
  LlSweepEditor *self = data;
  g_autofree char *text = ll_sweep_text_read_list (self->sweep, typed, error);

  return text != NULL && commit_text (self, text, error);
}

static void
show_options (LlSweepEditor *self, gboolean is_range)
{
  const LlSweep *sweep = self->sweep;
  g_autoptr (GString) names = g_string_new (NULL);

  gtk_check_button_set_active (GTK_CHECK_BUTTON (self->as_list), !is_range);
  gtk_widget_set_sensitive (self->as_list, sweep->n_keys == 1 && sweep->keys[0]->kind != LL_KEY_CHOICE);
  for (guint i = 0; i < self->keys->len; i++)
    {
      guint place = ll_sweep_find_key (sweep, self->keys->pdata[i]);

      gtk_check_button_set_active (self->pair_checks->pdata[i], place != LL_NONE);
      gtk_widget_set_visible (self->pair_checks->pdata[i], place != 0);
    }
  for (guint k = 0; k < sweep->n_keys && sweep->n_keys > 1; k++)
    g_string_append_printf (names, "%s%s", k > 0 ? " / " : "", _ (sweep->keys[k]->label));
  ll_note_set (self->pairing, names->str);
}

static void
show_values (LlSweepEditor *self)
{
  double range[N_RANGE_FIELDS];
  gboolean is_range = ll_sweep_text_get_range (self->text, &range[FROM], &range[TO], &range[STEP]);
  g_autofree char *list = is_range ? NULL : ll_sweep_text_show_list (self->sweep);

  for (guint i = 0; i < N_RANGE_FIELDS; i++)
    ll_field_show_number (self->range_fields[i], is_range ? range[i] : NAN);
  ll_field_show (self->list, list);
  gtk_widget_set_visible (self->range, is_range);
  gtk_widget_set_visible (GTK_WIDGET (self->list), !is_range);
  show_options (self, is_range);
}

/* What was being typed for one key must not land on another. */
static void
read_text (LlSweepEditor *self, const char *text)
{
  const LlKey *key_before = self->sweep != NULL ? self->sweep->keys[0] : NULL;

  g_free (self->text);
  self->text = g_strdup (text);
  g_clear_pointer (&self->sweep, ll_sweep_free);
  if (text != NULL)
    self->sweep = ll_sweep_parse (study_of (self)->model, text, NULL);
  if (ll_sweep_find_key (self->sweep, key_before) != 0)
    ll_fields_revert (self->root);
  ll_note_set (self->error, NULL);
}

void
ll_sweep_editor_refresh (LlSweepEditor *self)
{
  char **texts = ll_study_section (study_of (self), NULL)->sweeps;
  guint n_sweeps = g_strv_length (texts);
  const char *text = self->position < n_sweeps ? texts[self->position] : NULL;
  guint index = 0;

  if (g_strcmp0 (text, self->text) != 0)
    read_text (self, text);

  self->refreshing = TRUE;
  gboolean swept = self->sweep != NULL && g_ptr_array_find (self->keys, self->sweep->keys[0], &index);
  ll_chooser_show (self->chooser, swept ? index + 1 : 0);
  ll_form_set_sensitive (self->root, self->position <= n_sweeps);
  gtk_widget_set_sensitive (self->options, swept);
  gtk_widget_set_visible (self->values, swept);
  if (swept)
    show_values (self);
  self->refreshing = FALSE;
}

static GtkWidget *
add_check (LlSweepEditor *self, GtkBox *box, const char *label, GCallback toggled)
{
  GtkWidget *check = gtk_check_button_new_with_label (label);

  gtk_widget_set_name (check, label);
  g_signal_connect_swapped (check, "toggled", toggled, self);
  gtk_box_append (box, check);
  return check;
}

static void
add_options (LlSweepEditor *self, GtkBox *row)
{
  const char *label = self->position == 0 ? _ ("Sweep options") : _ ("Series options");
  GtkBox *box = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  self->as_list = add_check (self, box, _ ("List the values one by one"), G_CALLBACK (on_as_list_toggled));
  ll_form_add_heading (box, _ ("Move together with"));
  for (guint i = 0; i < self->keys->len; i++)
    {
      const LlKey *key = self->keys->pdata[i];

      g_ptr_array_add (self->pair_checks,
                       add_check (self, box, _ (key->label), G_CALLBACK (on_pair_toggled)));
    }
  self->options = ll_form_add_popover_button (row, "view-more-symbolic", label, GTK_WIDGET (box));
}

static void
add_key_row (LlSweepEditor *self, GtkBox *box)
{
  const char *title = self->position == 0 ? _ ("Sweep (x axis)") : _ ("Series");
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  g_ptr_array_add (labels, (gpointer) _ ("None"));
  for (guint i = 0; i < self->keys->len; i++)
    g_ptr_array_add (labels, (gpointer) _ (((const LlKey *) self->keys->pdata[i])->label));
  self->chooser = ll_chooser_new (title, on_key_chosen, self);
  ll_chooser_set_options (self->chooser, (const char *const *) labels->pdata);
  ll_form_set_help (self->chooser,
                    self->position == 0
                        ? _ ("The parameter that changes along the chart's x axis.")
                        : _ ("A second parameter, with a curve for each of its values. It needs "
                             "a sweep for the x axis."));

  GtkBox *row = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
  g_object_set (ll_form_add_label (row, self->position == 0 ? _ ("Sweep") : _ ("Series"), NULL),
                "width-chars", 6, "hexpand", FALSE, NULL);
  gtk_box_append (row, self->chooser);
  gtk_box_append (box, GTK_WIDGET (row));
  add_options (self, row);
}

static void
add_value_fields (LlSweepEditor *self, GtkBox *box)
{
  gboolean axis = self->position == 0;
  const char *words[] = { _ ("From"), _ ("to"), _ ("step") };
  const char *labels[] = { axis ? _ ("Sweep from") : _ ("Series from"),
                           axis ? _ ("Sweep to") : _ ("Series to"),
                           axis ? _ ("Sweep step") : _ ("Series step") };
  GtkBox *values = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  GtkBox *range = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  self->values = GTK_WIDGET (values);
  self->range = GTK_WIDGET (range);
  gtk_box_append (box, self->values);
  self->error = ll_form_add_note (box, "error");
  for (guint i = 0; i < N_RANGE_FIELDS; i++)
    {
      self->range_fields[i] = ll_field_new (labels[i], apply_range, self);
      ll_field_set_error_note (self->range_fields[i], self->error);
      gtk_box_append (range, gtk_label_new (words[i]));
      gtk_box_append (range, GTK_WIDGET (self->range_fields[i]));
    }
  self->list = ll_field_new (axis ? _ ("Sweep values") : _ ("Series values"), apply_list, self);
  ll_field_set_error_note (self->list, self->error);
  ll_form_set_help (self->list, _ ("The values, with spaces between them. For parameters that move together, "
                                   "join each step's values with /, as in 2/16 4/8."));
  gtk_box_append (values, self->range);
  gtk_box_append (values, GTK_WIDGET (self->list));
  self->pairing = ll_form_add_note (values, "dim-label");
}

/* A derived quantity comes just before the key that it sets. */
static void
list_keys (GPtrArray *keys, const LlModel *model)
{
  for (const LlKey *key = model->keys; key->name != NULL; key++)
    {
      for (const LlDerived *derived = model->derived; derived != NULL && derived->key.name != NULL; derived++)
        if (g_strcmp0 (derived->sets, key->name) == 0)
          g_ptr_array_add (keys, (gpointer) &derived->key);
      if (ll_key_can_sweep (key))
        g_ptr_array_add (keys, (gpointer) key);
    }
}

static void
free_editor (gpointer data)
{
  LlSweepEditor *self = data;

  g_ptr_array_unref (self->keys);
  g_ptr_array_unref (self->pair_checks);
  g_clear_pointer (&self->sweep, ll_sweep_free);
  g_free (self->text);
  g_free (self);
}

LlSweepEditor *
ll_sweep_editor_add (GtkBox *box, LlDocument *document, guint position)
{
  LlSweepEditor *self = g_new0 (LlSweepEditor, 1);
  GtkBox *root = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  self->document = document;
  self->position = position;
  self->root = GTK_WIDGET (root);
  self->keys = g_ptr_array_new ();
  self->pair_checks = g_ptr_array_new ();
  list_keys (self->keys, study_of (self)->model);
  add_key_row (self, root);
  add_value_fields (self, root);
  g_object_set_data_full (G_OBJECT (root), "ll-sweep-editor", self, free_editor);
  gtk_box_append (box, self->root);
  return self;
}
