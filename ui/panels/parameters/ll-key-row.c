#include "ui/panels/parameters/ll-key-row.h"

#include "core/study/ll-key-edit.h"
#include "core/study/ll-table-value.h"
#include "ui/panels/parameters/ll-sweep-text.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/panels/tables/ll-table-window.h"

#define DERIVED_DIGITS 5

struct _LlKeyRow
{
  LlDocument *document;
  const LlKey *key;
  const LlDerived *derived; /* or NULL */
  GtkWidget *root, *line;
  LlField *field;     /* for a number, also one that stands for a table */
  GtkWidget *chooser; /* for a choice */
  GtkWidget *button;  /* for a table */
  GtkLabel *value;    /* for a quantity that can only be read */
  GtkWindow *window;  /* weak */
  char *table_text;   /* what table_size describes */
  char *table_size;
  GtkLabel *status, *facts, *notices, *errors;
};

static const LlStudy *
study_of (LlKeyRow *self)
{
  return ll_document_get_study (self->document);
}

/* The key that an edit sets, or NULL. */
static const LlKey *
stored_key (LlKeyRow *self)
{
  if (self->derived == NULL)
    return self->key;
  return self->derived->sets != NULL ? ll_keys_find (study_of (self)->model->keys, self->derived->sets)
                                     : NULL;
}

/* @value NAN restores the default. */
static gboolean
commit_number (LlKeyRow *self, double value, gboolean repeating, GError **error)
{
  g_autoptr (LlStudy) edited = ll_study_copy (study_of (self));
  /* Translators: a step to undo; %s is a parameter's name. */
  g_autofree char *action = g_strdup_printf (_ ("Change %s"), _ (self->key->label));

  if (self->derived != NULL && !isnan (value)
          ? !ll_study_set_derived (edited, self->derived, value, error)
          : !ll_study_change_number (edited, stored_key (self), value, error))
    return FALSE;
  if (repeating)
    ll_document_commit_repeating (self->document, g_steal_pointer (&edited), action, self->key);
  else
    ll_document_commit (self->document, g_steal_pointer (&edited), action);
  return TRUE;
}

static gboolean
apply_number (gpointer data, LlField *field, const char *text, GError **error)
{
  LlKeyRow *self = data;
  double value = NAN;

  if (!ll_text_is_blank (text) && !ll_local_parse (self->key, text, &value, error))
    return FALSE;
  return commit_number (self, value, ll_field_is_stepping (field), error);
}

static void
on_choice (gpointer data, guint position)
{
  commit_number (data, position, FALSE, NULL);
}

static void
open_table (LlKeyRow *self)
{
  if (self->window == NULL)
    g_set_weak_pointer (&self->window, ll_table_window_new (self->root, self->document, self->key));
  gtk_window_present (self->window);
}

static void
show_table (LlKeyRow *self, const LlStudy *study)
{
  const char *text = ll_study_get (study, self->key);

  if (g_strcmp0 (text, self->table_text) != 0)
    {
      g_autoptr (JsonNode) value = ll_table_get (study, self->key);

      g_free (self->table_text);
      g_free (self->table_size);
      self->table_text = g_strdup (text);
      self->table_size = ll_table_describe_size (self->key, value);
    }
  if (self->field != NULL)
    {
      const char *unset = self->key->unset != NULL ? _ (self->key->unset) : _ ("Default");

      ll_field_set_placeholder (self->field, self->table_size != NULL ? self->table_size : unset);
    }
  else
    {
      gtk_label_set_text (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (self->button))),
                          self->table_size != NULL ? self->table_size : _ ("Edit…"));
    }
}

/* The key whose value of 1 leaves this one without effect, or NULL. */
static const LlKey *
find_unmet_need (const LlStudy *study, const LlKey *key, const GPtrArray *sweeps)
{
  const LlKey *count =
      key->needs_several != NULL ? ll_keys_find (study->model->keys, key->needs_several) : NULL;

  return count != NULL && ll_study_get_number (study, count) == 1 && !ll_sweeps_have_key (sweeps, count)
             ? count
             : NULL;
}

static void
show_status (LlKeyRow *self, const LlStudy *study, const GPtrArray *sweeps)
{
  const LlKey *replacement = ll_study_find_replacement (study, self->key);
  const LlKey *need = find_unmet_need (study, self->key, sweeps);
  const char *idle = self->key->explain_idle != NULL ? self->key->explain_idle (study) : NULL;
  gboolean swept = ll_sweeps_have_key (sweeps, self->key);
  g_autofree char *status = NULL;

  if (replacement != NULL)
    status =
        g_strdup_printf (swept ? _ ("Swept, but to no effect: replaced by “%s”.") : _ ("Replaced by “%s”."),
                         _ (replacement->label));
  else if (need != NULL)
    status = g_strdup_printf (_ ("No effect while “%s” is 1."), _ (need->label));
  else if (idle != NULL)
    status = g_strdup (idle);
  else if (self->button != NULL && self->field == NULL && self->table_size == NULL)
    status = g_strdup (_ (self->key->unset));
  else if (swept)
    status = g_strdup (_ ("The answer is at this value; the curve varies it."));
  ll_note_set (self->status, status);

  /* A table that is set stays in reach, so that it can be reset. */
  ll_form_set_sensitive (self->line,
                         (replacement == NULL && need == NULL && idle == NULL) || self->table_size != NULL);
}

static void
show_derived (LlKeyRow *self, double value)
{
  LlNumberText text = ll_local_number_rounded (value, value >= 1e5 ? 9 : DERIVED_DIGITS);

  if (self->field != NULL)
    ll_field_show (self->field, text.text);
  else
    gtk_label_set_text (self->value, text.text);
  gtk_widget_set_visible (self->root, isfinite (value));
}

void
ll_key_row_refresh (LlKeyRow *self, const GPtrArray *sweeps)
{
  const LlStudy *study = study_of (self);

  if (self->button != NULL)
    show_table (self, study);
  if (self->derived != NULL)
    show_derived (self, self->derived->get (study));
  else if (self->field != NULL)
    ll_field_show_number (self->field,
                          self->table_size != NULL ? NAN : ll_study_get_number (study, self->key));
  if (self->chooser != NULL)
    ll_chooser_show (self->chooser, (guint) ll_study_get_number (study, self->key));
  show_status (self, study, sweeps);
}

void
ll_key_row_summarise (LlKeyRow *self, GString *summary)
{
  if (self->derived != NULL || !gtk_widget_get_sensitive (self->line))
    return;

  const LlKey *key = self->key;
  double number = ll_study_get_number (study_of (self), key);
  gboolean is_usual = isnan (number) ? self->table_size == NULL : number == ll_key_to_number (key, NULL);

  if (is_usual && key->kind != LL_KEY_CHOICE && !key->is_scale)
    return;
  g_string_append (summary, summary->len > 0 ? " · " : "");
  if (key->kind == LL_KEY_CHOICE)
    g_string_append (summary, _ (key->choices[(guint) number].label));
  else if (isnan (number))
    g_string_append (summary, _ (key->label));
  else
    g_string_append_printf (summary, "%s%s%s", key->is_scale ? "" : _ (key->label), key->is_scale ? "" : ": ",
                            ll_local_number_rounded (number, DERIVED_DIGITS).text);
  if (key->unit != NULL && !isnan (number))
    g_string_append_printf (summary, " %s", _ (key->unit));
}

static void
show_matching (LlKeyRow *self, GtkLabel *note, const LlNotices *notices, gboolean stale)
{
  g_autoptr (GString) text = g_string_new (NULL);
  guint count = 0;

  /* A sweep can give one for each point; the results list them all. */
  for (guint i = 0; notices != NULL && i < notices->len && count < 2; i++)
    {
      const LlNotice *notice = notices->pdata[i];

      if (g_strcmp0 (notice->key, self->key->name) == 0
          && (notice->kind == LL_NOTICE_INFO) == (note == self->facts))
        g_string_append_printf (text, "%s%s", count++ > 0 ? "\n" : "", notice->text);
    }
  ll_note_set (note, text->str);
  ll_form_set_style (note, "ll-overridden", stale);
}

gboolean
ll_key_row_show_remarks (LlKeyRow *self, const LlNotices *own, const LlNotices *notices,
                         const LlNotices *errors, gboolean stale)
{
  show_matching (self, self->facts, own, stale);
  show_matching (self, self->notices, notices, stale);
  show_matching (self, self->errors, errors, stale);
  return gtk_widget_get_visible (GTK_WIDGET (self->errors));
}

static GtkWidget *
make_field (LlKeyRow *self)
{
  self->field = ll_field_new_stepped (_ (self->key->label), self->key, apply_number, self);
  if (self->key->unset != NULL)
    ll_field_set_placeholder (self->field, _ (self->key->unset));
  return GTK_WIDGET (self->field);
}

static GtkWidget *
make_chooser (LlKeyRow *self)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (const LlChoice *choice = self->key->choices; choice->name != NULL; choice++)
    g_ptr_array_add (labels, (gpointer) _ (choice->label));
  self->chooser = ll_chooser_new (_ (self->key->label), on_choice, self);
  ll_chooser_set_options (self->chooser, (const char *const *) labels->pdata);
  return self->chooser;
}

static GtkWidget *
make_table_button (LlKeyRow *self)
{
  GtkWidget *size =
      g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);

  self->button = g_object_new (GTK_TYPE_BUTTON, "child", size, "name", _ (self->key->label), NULL);
  ll_set_accessible_label (self->button, _ (self->key->label));
  g_signal_connect_swapped (self->button, "clicked", G_CALLBACK (open_table), self);
  return self->button;
}

static GtkWidget *
make_number_or_table (LlKeyRow *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  g_autofree char *label = g_strdup_printf (_ ("Edit “%s” as a table"), _ (self->key->label));

  gtk_widget_add_css_class (box, "linked");
  gtk_box_append (GTK_BOX (box), make_field (self));
  self->button =
      ll_form_add_icon_button (GTK_BOX (box), "view-grid-symbolic", label, G_CALLBACK (open_table), self);
  return box;
}

static GtkWidget *
make_control (LlKeyRow *self)
{
  if (stored_key (self) == NULL)
    {
      self->value = g_object_new (GTK_TYPE_LABEL, "name", _ (self->key->label), NULL);
      return GTK_WIDGET (self->value);
    }
  if (self->key->kind == LL_KEY_NUMBER)
    return make_field (self);
  if (self->key->kind == LL_KEY_CHOICE)
    return make_chooser (self);
  return self->key->allows_number ? make_number_or_table (self) : make_table_button (self);
}

static char *
compose_help (const LlKey *key)
{
  GString *help = g_string_new (key->help != NULL ? _ (key->help) : _ (key->label));

  if (key->kind == LL_KEY_NUMBER || key->allows_number)
    {
      g_autofree char *range = ll_key_describe_range (key);

      g_string_append_c (help, '\n');
      g_string_append_printf (help, _ ("Enter %s, or nothing for the default."), range);
    }
  return g_string_free (help, FALSE);
}

static void
free_row (gpointer data)
{
  LlKeyRow *self = data;
  GtkWindow *window = self->window;

  g_clear_weak_pointer (&self->window);
  if (window != NULL)
    gtk_window_destroy (window);
  g_free (self->table_text);
  g_free (self->table_size);
  g_free (self);
}

LlKeyRow *
ll_key_row_add (GtkBox *box, LlDocument *document, const LlKey *key, const LlDerived *derived)
{
  LlKeyRow *self = g_new0 (LlKeyRow, 1);
  GtkBox *root = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 1));
  g_autofree char *plain_title = ll_key_title (key);
  g_autoptr (GString) title = g_string_new (plain_title);
  g_autofree char *help = derived != NULL ? g_strdup (_ (key->help)) : compose_help (key);

  self->document = document;
  self->key = key;
  self->derived = derived;
  self->root = GTK_WIDGET (root);

  /* A word joiner keeps a unit such as Gbit/s on one line. */
  g_string_replace (title, "/", "/\u2060", 0);

  GtkWidget *control = make_control (self);
  self->line = GTK_WIDGET (ll_form_add_row (root, title->str, control));
  gtk_widget_set_tooltip_text (self->line, help);
  ll_form_set_help (self->field != NULL ? GTK_WIDGET (self->field) : control, help);
  if (self->field != NULL)
    ll_field_set_error_note (self->field, ll_form_add_note (root, "error"));
  self->status = ll_form_add_note (root, "dim-label");
  self->facts = ll_form_add_note (root, "dim-label");
  self->errors = ll_form_add_note (root, "error");
  self->notices = ll_form_add_note (root, "warning");
  g_object_set_data_full (G_OBJECT (root), "ll-key-row", self, free_row);
  gtk_box_append (box, self->root);
  return self;
}
