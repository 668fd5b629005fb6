#include "ui/publish/ll-figure-dialog.h"

#include "ui/panels/parts/ll-field.h"
#include "ui/publish/ll-figure-form.h"
#include "ui/results/ll-chart-controls.h"

#define LL_TYPE_FIGURE_DIALOG (ll_figure_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LlFigureDialog, ll_figure_dialog, LL, FIGURE_DIALOG, AdwWindow)

struct _LlFigureDialog
{
  AdwWindow parent_instance;

  LlDocument *document;
  LlFigurePreview *preview;
  GtkLabel *size, *remarks;
  AdwToastOverlay *toasts;
};

G_DEFINE_FINAL_TYPE (LlFigureDialog, ll_figure_dialog, ADW_TYPE_WINDOW)

static void
follow_preview (LlFigureDialog *self)
{
  const LlPreviewed *shown = ll_figure_preview_get_shown (self->preview);

  gtk_label_set_text (self->size, shown->size != NULL ? shown->size : "");
  ll_note_set (self->remarks, shown->remarks);
}

static void
step_history (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlFigureDialog *self = LL_FIGURE_DIALOG (widget);

  ll_fields_revert (self);
  if (g_str_equal (action, "figure.undo"))
    ll_document_undo (self->document);
  else
    ll_document_redo (self->document);
}

/* Leaving a field applies it, so closing keeps what was typed. */
static gboolean
ll_figure_dialog_close_request (GtkWindow *window)
{
  gtk_window_set_focus (window, NULL);
  return GTK_WINDOW_CLASS (ll_figure_dialog_parent_class)->close_request (window);
}

static void
ll_figure_dialog_dispose (GObject *object)
{
  LlFigureDialog *self = LL_FIGURE_DIALOG (object);

  if (self->document != NULL)
    {
      /* GTK 4.8 would keep the parent for ever. */
      gtk_widget_insert_action_group (GTK_WIDGET (self), "win", NULL);
    }
  G_OBJECT_CLASS (ll_figure_dialog_parent_class)->dispose (object);
  g_clear_object (&self->document);
}

static void
ll_figure_dialog_class_init (LlFigureDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  GdkModifierType both = GDK_CONTROL_MASK | GDK_SHIFT_MASK;

  G_OBJECT_CLASS (class)->dispose = ll_figure_dialog_dispose;
  GTK_WINDOW_CLASS (class)->close_request = ll_figure_dialog_close_request;
  gtk_widget_class_install_action (widget_class, "figure.undo", NULL, step_history);
  gtk_widget_class_install_action (widget_class, "figure.redo", NULL, step_history);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "figure.undo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, both, "figure.redo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_y, GDK_CONTROL_MASK, "figure.redo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_e, GDK_CONTROL_MASK, "win.export-chart", "s",
                                       ".pdf");
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "win.copy-chart", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, both, "win.copy-chart", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_p, GDK_CONTROL_MASK, "win.print-chart", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
}

static void
ll_figure_dialog_init (LlFigureDialog *self)
{
  gtk_window_set_default_size (GTK_WINDOW (self), 960, 640);
}

static GtkWidget *
header_new (void)
{
  AdwHeaderBar *header = ADW_HEADER_BAR (adw_header_bar_new ());
  g_autoptr (GMenu) formats = g_menu_new ();

  g_menu_append (formats, _ ("Chart as PDF…"), "win.export-chart::.pdf");
  g_menu_append (formats, _ ("Chart as SVG…"), "win.export-chart::.svg");
  g_menu_append (formats, _ ("Chart as PNG…"), "win.export-chart::.png");
  adw_header_bar_pack_end (
      header, g_object_new (GTK_TYPE_MENU_BUTTON, "label", _ ("Export"), "menu-model", formats, NULL));
  adw_header_bar_pack_end (header, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Print…"), "name", "print",
                                                 "action-name", "win.print-chart", NULL));
  adw_header_bar_pack_end (header, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Copy"), "name", "copy",
                                                 "action-name", "win.copy-chart", NULL));
  return GTK_WIDGET (header);
}

static GtkWidget *
preview_side_new (LlFigureDialog *self)
{
  GtkBox *side = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  ll_form_make_compact (GTK_WIDGET (side));
  gtk_widget_add_css_class (GTK_WIDGET (side), "ll-padded");
  gtk_box_append (side, ll_chart_controls_new (self->document));
  gtk_box_append (side, GTK_WIDGET (self->preview));
  self->remarks = ll_form_add_note (side, "warning");
  self->size = ll_form_add_label (side, "", "dim-label");
  return GTK_WIDGET (side);
}

static void
fill (LlFigureDialog *self)
{
  GtkBox *frame = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkBox *body = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));

  self->preview = LL_FIGURE_PREVIEW (ll_figure_preview_new (self->document));
  gtk_box_append (body, ll_figure_form_new (self->document, self->preview));
  gtk_box_append (body, gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (body, preview_side_new (self));
  self->toasts = g_object_new (ADW_TYPE_TOAST_OVERLAY, "child", body, NULL);
  gtk_box_append (frame, header_new ());
  gtk_box_append (frame, GTK_WIDGET (self->toasts));
  adw_window_set_content (ADW_WINDOW (self), GTK_WIDGET (frame));
}

GtkWindow *
ll_figure_dialog_find (GtkWindow *parent)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *window = windows; window != NULL; window = window->next)
    if (LL_IS_FIGURE_DIALOG (window->data) && gtk_window_get_transient_for (window->data) == parent)
      return window->data;
  return NULL;
}

void
ll_figure_dialog_present (GtkWindow *parent, LlDocument *document)
{
  LlFigureDialog *self = (LlFigureDialog *) ll_figure_dialog_find (parent);

  if (self == NULL)
    {
      self = g_object_new (LL_TYPE_FIGURE_DIALOG, "transient-for", parent, "modal", TRUE, "title",
                           _ ("Figure"), NULL);
      self->document = g_object_ref (document);
      gtk_widget_insert_action_group (GTK_WIDGET (self), "win", G_ACTION_GROUP (parent));
      fill (self);
      g_signal_connect_object (document, "message", G_CALLBACK (ll_show_message), self->toasts,
                               G_CONNECT_SWAPPED);
      g_signal_connect_object (self->preview, "drawn", G_CALLBACK (follow_preview), self, G_CONNECT_SWAPPED);

      /* Holding the parent's actions keeps it alive, so destroy-with-parent would never come. */
      g_signal_connect_object (parent, "unrealize", G_CALLBACK (gtk_window_destroy), self, G_CONNECT_SWAPPED);
    }
  gtk_window_present (GTK_WINDOW (self));
}
