#include "app/cli/ll-cli.h"
#include "core/formats/ll-examples.h"

gboolean
ll_cli_examples (int argc, char **argv, GError **error)
{
  g_autoptr (GOptionContext) options = ll_cli_options_new (
      "examples", _ ("Lists the bundled examples. Any command takes one as its FILE, by the name shown."),
      NULL);
  g_autoptr (GString) out = g_string_new (NULL);

  if (!ll_cli_options_parse (options, argc, argv, 0, 0, error))
    return FALSE;
  for (const char *const *name = ll_example_names (); *name != NULL; name++)
    {
      g_autoptr (LlStudy) study = ll_example_load (*name, error);

      if (study == NULL)
        return FALSE;
      g_string_append_printf (out, "example:%-28s %-10s %s\n", *name, study->model->name, study->title);
    }
  return ll_cli_print (out->str, error);
}
