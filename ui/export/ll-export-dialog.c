#include "ui/export/ll-export-dialog.h"

#include "core/plan/applied/ll-applied.h"
#include "ui/compat/ll-tab-stop.h"
#include "ui/export/export-resources.h"
#include "ui/export/ll-figure-form.h"
#include "ui/export/ll-figure-send.h"
#include "ui/panels/parts/ll-field.h"

#define LAST_PAPER "ll-last-paper"   /* on the document: 1 more than the LlPaper that was chosen last */
#define LAST_FORMAT "ll-last-format" /* likewise, the position of a figure's format */

#define LL_TYPE_EXPORT_DIALOG (ll_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LlExportDialog, ll_export_dialog, LL, EXPORT_DIALOG, AdwWindow)

struct _LlExportDialog
{
  AdwWindow parent_instance;

  LlDocument *document;
  LlFigurePreview *preview;
  GPtrArray *exports;
  LlExport *chosen; /* one of them */
  char *stem;
  LlExportFunc save;
  GtkCheckButton *sections[LL_REPORT_N_SECTIONS];
  gboolean showing; /* the controls are being filled from the study */

  /* From the template. */
  AdwToastOverlay *toasts;
  GtkListBox *subjects;
  AdwBin *preview_slot, *figure_options;
  GtkLabel *size, *remarks;
  GtkWidget *format_row, *report_options, *figure_buttons, *forget;
  GtkDropDown *format, *paper;
  GtkEditable *report_title, *author;
  GtkBox *section_box;
  GtkCheckButton *every_item;
};

G_DEFINE_FINAL_TYPE (LlExportDialog, ll_export_dialog, ADW_TYPE_WINDOW)

static void
follow_preview (LlExportDialog *self)
{
  const LlPreviewed *shown = ll_figure_preview_get_shown (self->preview);

  gtk_label_set_text (self->size, shown->size != NULL ? shown->size : "");
  ll_note_set (self->remarks, shown->remarks);
}

static void
choose_paper (LlExportDialog *self)
{
  if (self->chosen == NULL || self->chosen->kind != LL_EXPORT_REPORT)
    return;
  self->chosen->paper = gtk_drop_down_get_selected (self->paper);
  g_object_set_data (G_OBJECT (self->document), LAST_PAPER, GUINT_TO_POINTER (self->chosen->paper + 1));
  ll_figure_preview_set_export (self->preview, self->chosen);
}

static void
store_report_choices (LlExportDialog *self, GtkWidget *control)
{
  if (self->showing || self->document == NULL)
    return;

  LlStudy *edited = ll_study_copy (ll_document_get_study (self->document));
  LlReportChoices choices = { .title = (char *) gtk_editable_get_text (self->report_title),
                              .author = (char *) gtk_editable_get_text (self->author),
                              .every_item = gtk_check_button_get_active (self->every_item),
                              .extra = ll_report_choices_of (edited)->extra };

  for (guint i = 0; i < LL_REPORT_N_SECTIONS; i++)
    choices.omitted |= gtk_check_button_get_active (self->sections[i]) ? 0 : 1U << i;
  ll_report_choices_store (&choices, edited);
  ll_document_commit_repeating (self->document, edited, _ ("Edit Report"), control);
}

/* Setting the same text again would move the cursor. */
static void
show_text (GtkEditable *entry, const char *text)
{
  if (!g_str_equal (gtk_editable_get_text (entry), text != NULL ? text : ""))
    gtk_editable_set_text (entry, text != NULL ? text : "");
}

static void
show_report_choices (LlExportDialog *self)
{
  if (self->document == NULL)
    return;

  const LlStudy *study = ll_document_get_study (self->document);
  const LlReportChoices *choices = ll_report_choices_of (study);

  self->showing = TRUE;
  show_text (self->report_title, choices->title);
  show_text (self->author, choices->author);
  gtk_check_button_set_active (self->every_item, choices->every_item);
  for (guint i = 0; i < LL_REPORT_N_SECTIONS; i++)
    gtk_check_button_set_active (self->sections[i], !(choices->omitted & 1U << i));
  gtk_widget_set_visible (self->forget, ll_study_get_part (study, &ll_applied_kind) != NULL);
  self->showing = FALSE;
}

static void
forget_purchases (LlExportDialog *self)
{
  LlStudy *edited = ll_study_copy (ll_document_get_study (self->document));

  gtk_widget_grab_focus (GTK_WIDGET (self->every_item));
  ll_study_remove_part (edited, &ll_applied_kind);
  ll_document_commit (self->document, edited, _ ("Forget What Was Bought"));
}

static void
offer_report (LlExportDialog *self, const LlExport *report)
{
  guint last = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (self->document), LAST_PAPER));

  g_object_set (self->report_title, "placeholder-text", report->name, NULL);
  gtk_drop_down_set_selected (self->paper, last > 0 ? last - 1 : report->paper);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (show_report_choices), self,
                           G_CONNECT_SWAPPED);
  show_report_choices (self);
}

static void
on_subject_chosen (LlExportDialog *self, GtkListBoxRow *row)
{
  if (row == NULL || self->document == NULL)
    return;
  self->chosen = self->exports->pdata[gtk_list_box_row_get_index (row)];

  gboolean is_figure = ll_export_is_figure (self->chosen);

  gtk_widget_set_visible (self->format_row, is_figure);
  gtk_widget_set_visible (self->figure_buttons, is_figure);
  gtk_widget_set_visible (GTK_WIDGET (self->figure_options), is_figure);
  gtk_widget_set_visible (self->report_options, self->chosen->kind == LL_EXPORT_REPORT);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.copy", is_figure);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.print", is_figure);
  if (self->chosen->kind == LL_EXPORT_REPORT)
    choose_paper (self);
  else
    ll_figure_preview_set_export (self->preview, self->chosen);
}

static void
save_to_chosen (GtkWidget *dialog, GFile *file, gpointer data)
{
  LlExportDialog *self = LL_EXPORT_DIALOG (dialog);

  self->save (gtk_window_get_transient_for (GTK_WINDOW (self)), self->chosen, file);
  gtk_window_close (GTK_WINDOW (self));
}

static void
send_chosen (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlExportDialog *self = LL_EXPORT_DIALOG (widget);
  guint format = ll_export_is_figure (self->chosen) ? gtk_drop_down_get_selected (self->format) : 0;
  g_autofree char *name = g_strconcat (self->stem, ll_export_get_suffix (self->chosen),
                                       ll_export_list_endings (self->chosen)[format], NULL);

  if (!ll_fields_apply_focused (GTK_WINDOW (self)))
    return;
  g_object_set_data (G_OBJECT (self->document), LAST_FORMAT,
                     GUINT_TO_POINTER (gtk_drop_down_get_selected (self->format)));
  if (g_str_equal (action, "export.copy"))
    ll_figure_copy (GTK_WINDOW (self), self->document, self->chosen);
  else if (g_str_equal (action, "export.print"))
    ll_figure_print (GTK_WINDOW (self), self->document, self->chosen);
  else
    ll_choose_file_to_save (widget, _ ("Export to a File"), name, save_to_chosen, NULL);
}

static void
step_history (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlExportDialog *self = LL_EXPORT_DIALOG (widget);

  ll_fields_revert (self->figure_options);
  if (g_str_equal (action, "figure.undo"))
    ll_document_undo (self->document);
  else
    ll_document_redo (self->document);
}

/* Leaving a field applies it, so closing keeps what was typed. */
static gboolean
ll_export_dialog_close_request (GtkWindow *window)
{
  gtk_window_set_focus (window, NULL);
  return GTK_WINDOW_CLASS (ll_export_dialog_parent_class)->close_request (window);
}

static void
ll_export_dialog_dispose (GObject *object)
{
  LlExportDialog *self = LL_EXPORT_DIALOG (object);

  self->chosen = NULL;
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_export_dialog_parent_class)->dispose (object);
  g_clear_pointer (&self->exports, g_ptr_array_unref);
  g_clear_pointer (&self->stem, g_free);
}

static void
bind_template (GtkWidgetClass *class)
{
  /* The resource registers itself, but only this call makes the linker take it from a static library. */
  ll_export_resources_get_resource ();
  g_type_ensure (LL_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource (class, "/io/github/lightload/Lightload/ll-export-dialog.ui");
  gtk_widget_class_bind_template_child (class, LlExportDialog, toasts);
  gtk_widget_class_bind_template_child (class, LlExportDialog, subjects);
  gtk_widget_class_bind_template_child (class, LlExportDialog, preview_slot);
  gtk_widget_class_bind_template_child (class, LlExportDialog, figure_options);
  gtk_widget_class_bind_template_child (class, LlExportDialog, size);
  gtk_widget_class_bind_template_child (class, LlExportDialog, remarks);
  gtk_widget_class_bind_template_child (class, LlExportDialog, format_row);
  gtk_widget_class_bind_template_child (class, LlExportDialog, report_options);
  gtk_widget_class_bind_template_child (class, LlExportDialog, figure_buttons);
  gtk_widget_class_bind_template_child (class, LlExportDialog, format);
  gtk_widget_class_bind_template_child (class, LlExportDialog, paper);
  gtk_widget_class_bind_template_child (class, LlExportDialog, report_title);
  gtk_widget_class_bind_template_child (class, LlExportDialog, author);
  gtk_widget_class_bind_template_child (class, LlExportDialog, section_box);
  gtk_widget_class_bind_template_child (class, LlExportDialog, every_item);
  gtk_widget_class_bind_template_child (class, LlExportDialog, forget);
  gtk_widget_class_bind_template_callback (class, on_subject_chosen);
  gtk_widget_class_bind_template_callback (class, store_report_choices);
  gtk_widget_class_bind_template_callback (class, choose_paper);
  gtk_widget_class_bind_template_callback (class, forget_purchases);
}

static void
ll_export_dialog_class_init (LlExportDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  GdkModifierType both = GDK_CONTROL_MASK | GDK_SHIFT_MASK;

  G_OBJECT_CLASS (class)->dispose = ll_export_dialog_dispose;
  GTK_WINDOW_CLASS (class)->close_request = ll_export_dialog_close_request;
  bind_template (widget_class);
  gtk_widget_class_install_action (widget_class, "export.save", NULL, send_chosen);
  gtk_widget_class_install_action (widget_class, "export.copy", NULL, send_chosen);
  gtk_widget_class_install_action (widget_class, "export.print", NULL, send_chosen);
  gtk_widget_class_install_action (widget_class, "figure.undo", NULL, step_history);
  gtk_widget_class_install_action (widget_class, "figure.redo", NULL, step_history);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "figure.undo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, both, "figure.redo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_y, GDK_CONTROL_MASK, "figure.redo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_e, GDK_CONTROL_MASK, "export.save", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "export.copy", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, both, "export.copy", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_p, GDK_CONTROL_MASK, "export.print", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
}

static void
ll_export_dialog_init (LlExportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; i < LL_REPORT_N_SECTIONS; i++)
    {
      self->sections[i] = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ (ll_report_sections[i].label),
                                        "name", ll_report_sections[i].name, NULL);
      g_signal_connect_swapped (self->sections[i], "toggled", G_CALLBACK (store_report_choices), self);
      gtk_box_append (self->section_box, GTK_WIDGET (self->sections[i]));
    }
}

static void
add_subject (LlExportDialog *self, const LlExport *export)
{
  GtkBox *lines = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "margin-top", 6,
                                "margin-bottom", 6, NULL);
  GtkWidget *row =
      g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", lines, "name", ll_export_get_label (export), NULL);
  g_autofree char *endings = g_strjoinv ("  ", (char **) ll_export_list_endings (export));

  gtk_box_append (lines,
                  g_object_new (GTK_TYPE_LABEL, "label", ll_export_get_label (export), "xalign", 0.0, NULL));
  gtk_box_append (lines, g_object_new (GTK_TYPE_LABEL, "label", endings, "xalign", 0.0, "css-classes",
                                       (const char *[]){ "dim-label", "caption", NULL }, NULL));
  ll_set_accessible_label (row, ll_export_get_label (export));
  gtk_list_box_append (self->subjects, row);
  if (export->kind == LL_EXPORT_REPORT)
    offer_report (self, export);
}

GtkWindow *
ll_export_dialog_find (GtkWindow *parent)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *window = windows; window != NULL; window = window->next)
    if (LL_IS_EXPORT_DIALOG (window->data) && gtk_window_get_transient_for (window->data) == parent)
      return window->data;
  return NULL;
}

/* A change of style alone is no news, and must not disturb the field that is being typed in. */
static gboolean
has_other_values (const LlChart *chart, const LlChart *old)
{
  return chart != NULL
         && (old == NULL || chart->summary.n_values != old->summary.n_values
             || chart->summary.max != old->summary.max
             || chart->summary.has_partial != old->summary.has_partial || old->summary.has_stale);
}

void
ll_export_dialog_renew (GtkWindow *dialog, const LlExport *export)
{
  LlExportDialog *self = LL_EXPORT_DIALOG (dialog);

  for (guint i = 0; self->exports != NULL && i < self->exports->len; i++)
    {
      LlExport *old = self->exports->pdata[i];

      if (old->kind != export->kind || !has_other_values (export->chart, old->chart))
        continue;
      self->exports->pdata[i] = ll_export_copy (export);
      if (old == self->chosen)
        on_subject_chosen (self, gtk_list_box_get_row_at_index (self->subjects, (int) i));
      ll_export_free (old);
    }
}

void
ll_export_dialog_present (GtkWindow *parent, LlDocument *document, GPtrArray *exports, const char *stem,
                          LlExportFunc save)
{
  if (ll_export_dialog_find (parent) != NULL)
    gtk_window_destroy (ll_export_dialog_find (parent));

  LlExportDialog *self = g_object_new (LL_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);

  self->document = g_object_ref (document);
  self->exports = exports;
  self->stem = g_strdup (stem);
  self->save = save;
  gtk_drop_down_set_selected (self->format,
                              GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (document), LAST_FORMAT)));
  self->preview = LL_FIGURE_PREVIEW (ll_figure_preview_new (document));
  adw_bin_set_child (self->preview_slot, GTK_WIDGET (self->preview));
  adw_bin_set_child (self->figure_options, ll_figure_form_new (document, self->preview));
  for (guint i = 0; i < exports->len; i++)
    add_subject (self, exports->pdata[i]);
  g_signal_connect_object (document, "message", G_CALLBACK (ll_show_message), self->toasts,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->preview, "drawn", G_CALLBACK (follow_preview), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (parent, "unrealize", G_CALLBACK (gtk_window_destroy), self, G_CONNECT_SWAPPED);
  gtk_list_box_select_row (self->subjects, gtk_list_box_get_row_at_index (self->subjects, 0));
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (gtk_list_box_get_selected_row (self->subjects)));
  gtk_window_present (GTK_WINDOW (self));
}
