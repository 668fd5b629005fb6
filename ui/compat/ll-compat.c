#include "ui/compat/ll-compat.h"

#include "config.h"
#include "core/base/ll-file.h"

#include <glib/gi18n-lib.h>

#define LAST_TOAST "ll-last-toast"
#define ENDING "ll-ending" /* of the name that a chooser suggested */

/* A dialog's way back to the widget that opened it. */
typedef struct
{
  GWeakRef asker;
  GCallback callback;
  gpointer data;
} Request;

static Request *
request_new (GtkWidget *asker, GCallback callback, gpointer data)
{
  Request *request = g_new (Request, 1);

  g_weak_ref_init (&request->asker, asker);
  request->callback = callback;
  request->data = data;
  return request;
}

static void
request_free (gpointer data, GClosure *closure)
{
  g_weak_ref_clear (&((Request *) data)->asker);
  g_free (data);
}

/* A new reference, or NULL if the widget's window has closed. */
static GtkWidget *
request_get_asker (Request *request)
{
  g_autoptr (GtkWidget) asker = g_weak_ref_get (&request->asker);
  GtkRoot *root = asker != NULL ? gtk_widget_get_root (asker) : NULL;

  return root != NULL && gtk_widget_get_realized (GTK_WIDGET (root)) ? g_steal_pointer (&asker) : NULL;
}

static GtkWindow *
window_of (GtkWidget *widget)
{
  return (GtkWindow *) gtk_widget_get_root (widget);
}

static void
on_file_chosen (GtkFileChooserNative *chooser, int response, Request *request)
{
  g_autoptr (GtkWidget) asker = request_get_asker (request);
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser)) : NULL;
  const char *ending = g_object_get_data (G_OBJECT (chooser), ENDING);
  g_autoptr (GFile) complete = file != NULL && ending != NULL ? ll_file_with_ending (file, ending) : NULL;

  if (asker != NULL && file != NULL)
    ((LlFileChosenFunc) request->callback) (asker, complete != NULL ? complete : file, request->data);
  g_object_unref (chooser);
}

static void
show_chooser (GtkFileChooserNative *chooser, GtkWidget *asker, LlFileChosenFunc chosen, gpointer data)
{
  g_signal_connect_data (chooser, "response", G_CALLBACK (on_file_chosen),
                         request_new (asker, G_CALLBACK (chosen), data), request_free, 0);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

static void
add_filter (GtkFileChooserNative *chooser, const char *name, const char *patterns)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_auto (GStrv) list = g_strsplit (patterns, ";", -1);

  gtk_file_filter_set_name (filter, name);
  for (char **pattern = list; *pattern != NULL; pattern++)
    if (g_str_has_prefix (*pattern, "*."))
      gtk_file_filter_add_suffix (filter, *pattern + 2); /* in any letter case */
    else
      gtk_file_filter_add_pattern (filter, *pattern);
  gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (chooser), filter);
}

void
ll_choose_file_to_open (GtkWidget *asker, const char *title, const char *filter_name, const char *patterns,
                        LlFileChosenFunc chosen, gpointer data)
{
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new (title, window_of (asker), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  if (patterns != NULL)
    add_filter (chooser, filter_name, patterns);
  add_filter (chooser, _ ("All Files"), "*");
  show_chooser (chooser, asker, chosen, data);
}

void
ll_choose_file_to_save (GtkWidget *asker, const char *title, const char *suggested_name,
                        LlFileChosenFunc chosen, gpointer data)
{
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new (title, window_of (asker), GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);

  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), suggested_name);
  g_object_set_data_full (G_OBJECT (chooser), ENDING, g_strdup (strrchr (suggested_name, '.')), g_free);
  show_chooser (chooser, asker, chosen, data);
}

static void
on_answered (AdwMessageDialog *dialog, const char *response, Request *request)
{
  g_autoptr (GtkWidget) asker = request_get_asker (request);

  if (asker == NULL)
    return;

  /* An answer may close the parent, which libadwaita 1.2 still touches as the dialog goes. */
  g_object_set_data_full (G_OBJECT (dialog), "ll-parent", g_object_ref (window_of (asker)), g_object_unref);
  ((LlAnswerFunc) request->callback) (asker, response, request->data);
}

/* libadwaita 1.7 measures the large heading, which cannot shrink, at widths where it shows the small one, and
 * GTK warns. The ellipsis is never seen. In 1.10, which has mended that, this would itself make GTK warn. */
static void
let_heading_shrink (GtkWidget *widget)
{
  if (GTK_IS_LABEL (widget) && gtk_widget_has_css_class (widget, "title-2")
      && !gtk_label_get_wrap (GTK_LABEL (widget)))
    {
      gtk_label_set_ellipsize (GTK_LABEL (widget), PANGO_ELLIPSIZE_END);
      gtk_widget_set_size_request (gtk_widget_get_parent (widget), 100, -1);
    }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    let_heading_shrink (child);
}

void
ll_ask (GtkWidget *asker, const char *heading, const char *body, const LlResponse *answers,
        LlAnswerFunc answered, gpointer data)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (window_of (asker), heading, body));

  if (adw_get_minor_version () <= 7)
    let_heading_shrink (GTK_WIDGET (dialog));
  gtk_window_set_title (GTK_WINDOW (dialog), heading);
  for (const LlResponse *answer = answers; answer->response != NULL; answer++)
    {
      adw_message_dialog_add_response (dialog, answer->response, answer->label);
      adw_message_dialog_set_response_appearance (dialog, answer->response, answer->appearance);
      adw_message_dialog_set_default_response (dialog, answer->response);
    }
  adw_message_dialog_set_close_response (dialog, answers[0].response);
  if (answered != NULL)
    g_signal_connect_data (dialog, "response", G_CALLBACK (on_answered),
                           request_new (asker, G_CALLBACK (answered), data), request_free, 0);
  gtk_window_present (GTK_WINDOW (dialog));
}

void
ll_show_error (GtkWidget *asker, const char *heading, const char *body)
{
  ll_ask (asker, heading, body, (LlResponse[]){ { "close", _ ("_Close") }, { NULL } }, NULL, NULL);
}

AdwToast *
ll_show_message (AdwToastOverlay *toasts, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *last = g_object_get_data (G_OBJECT (toasts), LAST_TOAST), *toast = adw_toast_new (markup);

  /* A queue of old messages would hold the new one back. */
  if (last != NULL)
    adw_toast_dismiss (last);
  g_object_set_data_full (G_OBJECT (toasts), LAST_TOAST, g_object_ref (toast), g_object_unref);
  adw_toast_overlay_add_toast (toasts, toast);
  return toast;
}

const char *
ll_last_message (AdwToastOverlay *toasts)
{
  AdwToast *last = g_object_get_data (G_OBJECT (toasts), LAST_TOAST);

  return last != NULL ? adw_toast_get_title (last) : NULL;
}

GtkWidget *
ll_keys_label_new (const char *accelerators)
{
  return gtk_shortcut_label_new (accelerators);
}

void
ll_show_about (GtkWindow *parent, const char *summary, const LlCredit *credits)
{
  g_autofree char *comments = g_markup_escape_text (summary, -1);
  AdwAboutWindow *about =
      g_object_new (ADW_TYPE_ABOUT_WINDOW, "application-name", "Lightload", "application-icon", LL_APP_ID,
                    "version", LL_VERSION, "comments", comments, "license-type", GTK_LICENSE_GPL_3_0, "title",
                    _ ("About Lightload"), "transient-for", parent, "destroy-with-parent", TRUE, NULL);

  /* Unlike the rows of a credit section, a legal section's text wraps. */
  for (const LlCredit *credit = credits; credit->heading != NULL; credit++)
    {
      g_autofree char *text = g_strjoinv ("\n\n", (char **) credit->lines);
      g_autofree char *markup = g_markup_escape_text (text, -1);

      adw_about_window_add_legal_section (about, credit->heading, NULL, GTK_LICENSE_CUSTOM, markup);
    }
  gtk_window_present (GTK_WINDOW (about));
}

void
ll_set_accessible_label (gpointer widget, const char *label)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

GtkWidget *
ll_icon_button_new (const char *icon, const char *label, const char *action)
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon);

  gtk_widget_set_tooltip_text (button, label);

  /* GTK 4.8 names the button after its image unless that relation goes. */
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  ll_set_accessible_label (button, label);
  if (action != NULL)
    gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (button), action);
  return button;
}

void
ll_load_style (GResource *resource, const char *path)
{
  GdkDisplay *display = gdk_display_get_default ();

  if (g_object_get_data (G_OBJECT (display), path) != NULL)
    return;

  GtkCssProvider *provider = gtk_css_provider_new ();

  gtk_css_provider_load_from_resource (provider, path);
  gtk_style_context_add_provider_for_display (display, GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_object_set_data_full (G_OBJECT (display), path, provider, g_object_unref);
}

const LlTheme *
ll_current_theme (void)
{
  AdwStyleManager *style = adw_style_manager_get_default ();

  return ll_theme_get (adw_style_manager_get_dark (style), adw_style_manager_get_high_contrast (style));
}

void
ll_redraw_with_theme (GtkWidget *widget)
{
  g_signal_connect_object (adw_style_manager_get_default (), "notify", G_CALLBACK (gtk_widget_queue_draw),
                           widget, G_CONNECT_SWAPPED);
}
