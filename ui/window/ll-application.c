#include "ui/window/ll-application.h"

#include "config.h"
#include "core/formats/ll-examples.h"
#include "ui/compat/ll-accessible.h"
#include "ui/compat/ll-popovers.h"
#include "ui/compat/ll-unseen.h"
#include "ui/window/ll-shortcuts.h"
#include "ui/window/ll-window.h"

#include <glib/gi18n-lib.h>

struct _LlApplication
{
  AdwApplication parent;

  gboolean has_offered_recovery;
};

G_DEFINE_FINAL_TYPE (LlApplication, ll_application, ADW_TYPE_APPLICATION)

static void
present (LlApplication *self, LlWindow *window)
{
  gtk_window_present (GTK_WINDOW (window));
  if (!self->has_offered_recovery)
    ll_window_offer_recovery (window);
  self->has_offered_recovery = TRUE;
}

static void
ll_application_activate (GApplication *application)
{
  GtkWindow *window = gtk_application_get_active_window (GTK_APPLICATION (application));

  present (LL_APPLICATION (application),
           LL_IS_WINDOW (window) ? LL_WINDOW (window) : ll_window_new (GTK_APPLICATION (application)));
}

static void
ll_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  for (int i = 0; i < n_files; i++)
    {
      GtkWindow *active = gtk_application_get_active_window (GTK_APPLICATION (application));
      LlWindow *window = LL_IS_WINDOW (active) && ll_window_is_vacant (LL_WINDOW (active))
                             ? LL_WINDOW (active)
                             : ll_window_new (GTK_APPLICATION (application));

      ll_window_open (window, files[i]);
      present (LL_APPLICATION (application), window);
    }
}

static void
new_window (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  present (self, ll_window_new (self));
}

/* Each window asks about its own unsaved work, and the application ends with the last. */
static void
quit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (self));

  for (GList *window = windows; window != NULL; window = window->next)
    gtk_window_close (window->data);
}

static void
ll_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = { { "new-window", new_window }, { "quit", quit } };

  G_APPLICATION_CLASS (ll_application_parent_class)->startup (application);
  g_set_application_name ("Lightload");
  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions), application);
  ll_shortcuts_install (GTK_APPLICATION (application));
  ll_mend_accessible_names ();
  ll_mend_popovers ();
  ll_hide_unseen_widgets ();
  gtk_window_set_default_icon_name (LL_APP_ID);
}

static int
ll_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("lightload %s\n", LL_VERSION);
  return 0;
}

/* GApplication would take example:NAME for an address. As the example's real address, it also reaches a
 * Lightload that is running already. */
static gboolean
ll_application_local_command_line (GApplication *application, char ***arguments, int *status)
{
  for (char **argument = *arguments; *argument != NULL; argument++)
    {
      if (!g_str_has_prefix (*argument, LL_EXAMPLE_PREFIX))
        continue;

      g_autoptr (GError) error = NULL;
      g_autoptr (GFile) file = ll_file_for_argument (*argument, &error);

      if (file == NULL)
        {
          g_printerr ("lightload: %s\n", error->message);
          *status = EXIT_FAILURE;
          return TRUE;
        }
      g_free (*argument);
      *argument = g_file_get_uri (file);
    }
  return G_APPLICATION_CLASS (ll_application_parent_class)
      ->local_command_line (application, arguments, status);
}

static void
ll_application_class_init (LlApplicationClass *class)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (class);

  application_class->startup = ll_application_startup;
  application_class->activate = ll_application_activate;
  application_class->open = ll_application_open;
  application_class->local_command_line = ll_application_local_command_line;
  application_class->handle_local_options = ll_application_handle_local_options;
}

static void
ll_application_init (LlApplication *self)
{
  g_application_set_option_context_parameter_string (G_APPLICATION (self), _ ("[FILE...]"));
  g_application_add_main_option (G_APPLICATION (self), "version", 0, 0, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
}

LlApplication *
ll_application_new (void)
{
  return g_object_new (LL_TYPE_APPLICATION, "application-id", LL_APP_ID, "flags", G_APPLICATION_HANDLES_OPEN,
                       NULL);
}
