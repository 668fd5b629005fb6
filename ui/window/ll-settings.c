#include "ui/window/ll-settings.h"

#include "config.h"
#include "core/base/ll-init.h"

/* From the program's folder: in the build folder, then in any prefix. */
static const char *const schema_folders[] = { "../data", "../share/glib-2.0/schemas" };

static GSettingsSchema *
find_schema (void)
{
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();

  for (guint i = 0; i < G_N_ELEMENTS (schema_folders); i++)
    {
      g_autofree char *folder = ll_path_from_program (schema_folders[i]);
      g_autoptr (GSettingsSchemaSource) source =
          g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);
      GSettingsSchema *schema =
          source != NULL ? g_settings_schema_source_lookup (source, LL_APP_ID, FALSE) : NULL;

      if (schema != NULL)
        return schema;
    }
  return system != NULL ? g_settings_schema_source_lookup (system, LL_APP_ID, TRUE) : NULL;
}

GSettings *
ll_settings_new (void)
{
  g_autoptr (GSettingsSchema) schema = find_schema ();

  if (schema == NULL)
    g_error ("The settings schema %s is not installed", LL_APP_ID);
  return g_settings_new_full (schema, NULL, NULL);
}
