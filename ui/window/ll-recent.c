#include "ui/window/ll-recent.h"

#include "core/base/ll-file.h"
#include "core/formats/ll-study-file.h"

#include <gtk/gtk.h>

#define APPLICATION "Lightload"

/* GTK's file chooser lists every file that is chosen, exports too, under our name. The group is ours alone.
 */
#define GROUP "Lightload studies and networks"

#define MAX_SHOWN 8

void
ll_recent_add (GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file), *name = g_file_get_basename (file);
  g_autofree char *type = ll_file_has_ending (file, LL_STUDY_ENDING)
                              ? g_strdup ("application/x-lightload-study")
                              : g_content_type_guess (name, NULL, 0, NULL);
  GtkRecentData data = { .mime_type = type,
                         .app_name = (char *) APPLICATION,
                         .app_exec = (char *) "lightload %u",
                         .groups = (char *[]){ (char *) GROUP, NULL } };

  /* GTK does not make the folder of its list. */
  g_mkdir_with_parents (g_get_user_data_dir (), 0700);
  gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri, &data);
}

void
ll_recent_remove (GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);
  GtkRecentInfo *info = gtk_recent_manager_lookup_item (gtk_recent_manager_get_default (), uri, NULL);
  gsize n_applications = 0;

  if (info == NULL)
    return;

  /* The list is the whole desktop's, and an entry goes for every program. */
  g_strfreev (gtk_recent_info_get_applications (info, &n_applications));
  if (gtk_recent_info_has_group (info, GROUP)
      || (n_applications == 1 && gtk_recent_info_has_application (info, APPLICATION)))
    gtk_recent_manager_remove_item (gtk_recent_manager_get_default (), uri, NULL);
  gtk_recent_info_unref (info);
}

/* Version 0.2.0 put its studies in no group. */
static gboolean
can_be_opened (GtkRecentInfo *info)
{
  gboolean is_ours = gtk_recent_info_has_group (info, GROUP)
                     || (gtk_recent_info_has_application (info, APPLICATION)
                         && g_str_has_suffix (gtk_recent_info_get_uri (info), LL_STUDY_ENDING));

  return is_ours && (!gtk_recent_info_is_local (info) || gtk_recent_info_exists (info));
}

static int
newest_first (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
}

static void
append_item (GMenu *menu, GtkRecentInfo *info)
{
  g_autoptr (GString) label = g_string_new (gtk_recent_info_get_display_name (info));

  /* A single underscore would mark a mnemonic. */
  g_string_replace (label, "_", "__", 0);

  g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);

  g_menu_item_set_action_and_target (item, g_object_get_data (G_OBJECT (menu), "action"), "s",
                                     gtk_recent_info_get_uri (info));
  g_menu_append_item (menu, item);
}

GPtrArray *
ll_recent_list (void)
{
  GList *items = g_list_sort (gtk_recent_manager_get_items (gtk_recent_manager_get_default ()), newest_first);
  GPtrArray *latest = g_ptr_array_new_with_free_func ((GDestroyNotify) gtk_recent_info_unref);

  for (GList *item = items; item != NULL && latest->len < MAX_SHOWN; item = item->next)
    if (can_be_opened (item->data))
      g_ptr_array_add (latest, gtk_recent_info_ref (item->data));
  g_list_free_full (items, (GDestroyNotify) gtk_recent_info_unref);
  return latest;
}

static void
refill (GMenu *menu)
{
  g_autoptr (GPtrArray) latest = ll_recent_list ();

  g_menu_remove_all (menu);
  for (guint i = 0; i < latest->len; i++)
    append_item (menu, latest->pdata[i]);
}

void
ll_recent_fill_menu (GMenu *menu, const char *action)
{
  g_object_set_data_full (G_OBJECT (menu), "action", g_strdup (action), g_free);
  g_signal_connect_object (gtk_recent_manager_get_default (), "changed", G_CALLBACK (refill), menu,
                           G_CONNECT_SWAPPED);
  refill (menu);
}
