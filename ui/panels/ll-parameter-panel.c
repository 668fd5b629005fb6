#include "ui/panels/ll-parameter-panel.h"

#include "core/answer/ll-answer-notes.h"
#include "core/study/ll-key-edit.h"
#include "core/study/ll-key-words.h"
#include "core/study/ll-sweep.h"
#include "ui/panels/parameters/ll-key-groups.h"
#include "ui/panels/parameters/ll-method-editor.h"
#include "ui/panels/parameters/ll-sweep-editor.h"
#include "ui/panels/parts/ll-field.h"

#define PANEL_WIDTH 290 /* px */

G_DECLARE_FINAL_TYPE (LlParameterPanel, ll_parameter_panel, LL, PARAMETER_PANEL, AdwBin)

struct _LlParameterPanel
{
  AdwBin parent_instance;

  LlDocument *document;
  GtkWidget *model_chooser;
  GtkLabel *summary, *help;

  /* Made anew for each model. */
  const LlModel *model;
  GtkBox *body, *sweep_box;
  LlKeyGroups *groups;
  GPtrArray *sweep_editors;
  LlMethodEditor *method_editor;
};

G_DEFINE_FINAL_TYPE (LlParameterPanel, ll_parameter_panel, ADW_TYPE_BIN)

/* Where @message first has @name as a whole word, or NULL. */
static const char *
find_word (const char *message, const char *name)
{
  for (const char *at = strstr (message, name); at != NULL; at = strstr (at + 1, name))
    {
      char before = at > message ? at[-1] : ' ';
      char after = at[strlen (name)];

      if (!g_ascii_isalnum (before) && before != '_' && !g_ascii_isalnum (after) && after != '_')
        return at;
    }
  return NULL;
}

/* An error carries no key, so it goes beside the one that it names first. */
static const char *
key_named_in (const LlModel *model, const char *message)
{
  const char *name = NULL, *first = NULL;

  for (const LlKey *key = model->keys; key->name != NULL; key++)
    {
      const char *spellings[] = { key->name, _ (key->label) };

      for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
        {
          const char *at = find_word (message, spellings[i]);

          if (at != NULL && (first == NULL || at < first))
            {
              first = at;
              name = key->name;
            }
        }
    }
  return name;
}

/* Returns whether any of @entries still holds. */
static gboolean
collect_remarks (const LlModel *model, const GArray *entries, gboolean stale, LlNotices *notices,
                 LlNotices *errors)
{
  gboolean fresh = FALSE;

  for (guint i = 0; i < entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (entries, i);
      const GError *error = entry->block->error;

      fresh |= !entry->stale;
      if (entry->stale != stale)
        continue;
      if (notices != NULL && !ll_method_is_quick (entry->block->method))
        ll_notices_add_all (notices, entry->block->notices);
      if (errors->len < 8 && g_error_matches (error, LL_ERROR, LL_ERROR_BAD_INPUT))
        ll_notices_add (errors, key_named_in (model, error->message), "%s", error->message);
    }
  return fresh;
}

/* Stale remarks stay, faintly, until new results come: else the rows would jump under the pointer at every
 * step of a value. */
static void
show_remarks (LlParameterPanel *self)
{
  const LlResults *results = ll_document_get_results (self->document);
  g_autoptr (LlNotices) notices = NULL;
  g_autoptr (LlNotices) own = ll_notices_new ();
  g_autoptr (LlNotices) errors = ll_notices_new ();
  gboolean stale = FALSE;

  if (results != NULL && results->model == self->model)
    {
      stale = !collect_remarks (self->model, results->current, FALSE, own, errors);
      stale &= !collect_remarks (self->model, results->entries, FALSE, NULL, errors);
      notices = stale ? g_ptr_array_ref (own) : ll_answer_list_notices (results);
      if (stale)
        collect_remarks (self->model, results->current, TRUE, own, errors);
    }
  if (self->model == NULL)
    return;
  ll_model_spell_notices (self->model, errors);
  ll_key_groups_show_remarks (self->groups, own, notices, errors, stale);
  if (!stale)
    ll_method_editor_show_notes (self->method_editor);
}

static void
clear_body (LlParameterPanel *self)
{
  ll_fields_revert (self->body);
  g_ptr_array_set_size (self->sweep_editors, 0);
  ll_form_clear (self->body);
  self->model = NULL;
}

static void
build_body (LlParameterPanel *self, const LlModel *model)
{
  GtkBox *open_groups = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  clear_body (self);
  self->model = model;
  ll_chooser_show (self->model_chooser, ll_model_index (model));
  ll_note_set (self->summary, _ (model->summary));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->summary), model->paper);
  gtk_box_append (self->body, GTK_WIDGET (open_groups));

  GtkBox *folds = ll_card_add (self->body, NULL);

  self->groups = ll_key_groups_add (open_groups, folds, self->document);
  self->method_editor = ll_method_editor_add (folds, self->document);
  self->sweep_box = ll_card_add (self->body, _ ("Curve"));
}

static void
refresh (LlParameterPanel *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  char **texts = ll_study_section (study, NULL)->sweeps;
  g_autoptr (GPtrArray) sweeps = ll_sweeps_parse (study->model, (const char *const *) texts, NULL);

  if (study->model != self->model)
    build_body (self, study->model);

  /* An axis and a series, and any more that came with a file. */
  while (self->sweep_editors->len < MAX (2, g_strv_length (texts)))
    g_ptr_array_add (self->sweep_editors,
                     ll_sweep_editor_add (self->sweep_box, self->document, self->sweep_editors->len));
  ll_key_groups_refresh (self->groups, sweeps);
  for (guint i = 0; i < self->sweep_editors->len; i++)
    ll_sweep_editor_refresh (self->sweep_editors->pdata[i]);
  ll_method_editor_refresh (self->method_editor);
  show_remarks (self);
}

static void
on_model_chosen (gpointer data, guint position)
{
  LlParameterPanel *self = data;
  LlStudy *edited = ll_study_copy (ll_document_get_study (self->document));
  gboolean hides_network = edited->model->uses_network && !ll_model_nth (position)->uses_network
                           && edited->network->nodes->len > 0;

  ll_study_choose_model (edited, ll_model_nth (position));
  ll_document_commit (self->document, edited, _ ("Change Model"));
  if (hides_network)
    ll_document_tell (self->document, _ ("This model does not use your network, which stays in the study."));
}

/* Tooltips need a pointer, so whoever moves by keyboard gets the help at the panel's foot. */
static void
show_help_for_focus (LlParameterPanel *self, GParamSpec *property, GtkWindow *window)
{
  GtkWidget *widget = gtk_window_get_focus (window);
  const char *help = NULL;

  if (widget != NULL && gtk_window_get_focus_visible (window)
      && gtk_widget_is_ancestor (widget, GTK_WIDGET (self)))
    for (; help == NULL && widget != GTK_WIDGET (self); widget = gtk_widget_get_parent (widget))
      help = gtk_widget_get_tooltip_text (widget);
  ll_note_set (self->help, help);
}

static void
ll_parameter_panel_root (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ll_parameter_panel_parent_class)->root (widget);
  g_signal_connect_object (gtk_widget_get_root (widget), "notify::focus-widget",
                           G_CALLBACK (show_help_for_focus), widget, G_CONNECT_SWAPPED);
}

static void
ll_parameter_panel_unroot (GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_data (gtk_widget_get_root (widget), widget);
  GTK_WIDGET_CLASS (ll_parameter_panel_parent_class)->unroot (widget);
}

static void
ll_parameter_panel_finalize (GObject *object)
{
  LlParameterPanel *self = LL_PARAMETER_PANEL (object);

  g_ptr_array_unref (self->sweep_editors);
  g_object_unref (self->document);
  G_OBJECT_CLASS (ll_parameter_panel_parent_class)->finalize (object);
}

static void
ll_parameter_panel_class_init (LlParameterPanelClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ll_parameter_panel_finalize;
  GTK_WIDGET_CLASS (class)->root = ll_parameter_panel_root;
  GTK_WIDGET_CLASS (class)->unroot = ll_parameter_panel_unroot;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
add_model_chooser (LlParameterPanel *self, GtkBox *column)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  GtkBox *row = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  for (guint i = 0; i < ll_model_count (); i++)
    g_ptr_array_add (labels, (gpointer) _ (ll_model_nth (i)->label));
  self->model_chooser = ll_chooser_new (_ ("Model"), on_model_chosen, self);
  ll_chooser_set_options (self->model_chooser, (const char *const *) labels->pdata);
  ll_form_set_help (self->model_chooser, _ ("The model. Each keeps its own parameters, sweeps and methods."));
  gtk_box_append (row, self->model_chooser);
  self->summary = ll_form_add_note (row, "dim-label");
  gtk_box_append (ll_card_add (column, NULL), GTK_WIDGET (row));
}

static void
ll_parameter_panel_init (LlParameterPanel *self)
{
  GtkBox *frame = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  AdwBin *scrolling = g_object_new (ADW_TYPE_BIN, "vexpand", TRUE, NULL);
  GtkBox *column = ll_form_column_new (scrolling, PANEL_WIDTH);

  self->sweep_editors = g_ptr_array_new ();
  self->body = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  ll_form_set_style (column, "ll-cards", TRUE);
  add_model_chooser (self, column);
  gtk_box_append (column, GTK_WIDGET (self->body));
  gtk_box_append (frame, GTK_WIDGET (scrolling));
  self->help = ll_form_add_note (frame, "ll-help");
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (frame));
  gtk_widget_set_hexpand (GTK_WIDGET (self), FALSE);
  ll_set_accessible_label (self, _ ("Parameters"));
}

GtkWidget *
ll_parameter_panel_new (LlDocument *document)
{
  LlParameterPanel *self = g_object_new (ll_parameter_panel_get_type (), NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "replaced", G_CALLBACK (clear_body), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "results-changed", G_CALLBACK (show_remarks), self, G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}
