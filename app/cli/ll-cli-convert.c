#include "app/cli/ll-cli-files.h"
#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-save.h"
#include "core/base/ll-file.h"
#include "core/formats/import/ll-graphml-write.h"
#include "core/formats/ll-study-file.h"
#include "ui/figure/ll-figure-file.h"
#include "ui/figure/map/ll-map-export.h"

gboolean
ll_cli_convert (int argc, char **argv, GError **error)
{
  g_auto (LlCliInput) input = { 0 };
  g_autoptr (GOptionContext) options = ll_cli_options_new (
      "convert IN OUT",
      _ ("Writes IN in the format that OUT's ending names: .lightload for a study, .graphml "
         "for its network,\nor .pdf, .svg or .png for the network's picture. A study keeps "
         "the options given here."),
      NULL);

  ll_cli_input_add_file_options (&input, options);
  ll_cli_input_add_study_options (&input, options);
  if (!ll_cli_options_parse (options, argc, argv, 2, 2, error))
    return FALSE;

  g_autoptr (GFile) out = g_file_new_for_path (argv[2]);
  gboolean to_study = ll_file_has_ending (out, LL_STUDY_ENDING),
           to_graphml = ll_file_has_ending (out, ".graphml");

  if (!to_study && !to_graphml && !ll_figure_check_name (out, NULL))
    return ll_cli_bad_usage (error, _ ("\"%s\" must end in .lightload, .graphml, .pdf, .svg or .png"),
                             argv[2]);
  if (!ll_cli_files_add_output (out, "convert", to_study, error))
    return FALSE;

  g_autoptr (LlOpened) opened = ll_cli_input_open (&input, argv[1], error);

  if (opened == NULL)
    return FALSE;
  if (to_study)
    return ll_cli_save_study (opened, opened->study, out, error);
  if (!to_graphml)
    return ll_map_export (opened->study, NULL, TRUE, out, error);
  if (opened->is_study || opened->study->demands != NULL)
    ll_cli_notice (_ ("GraphML holds the network alone, without demands, parameters or results."));

  g_autofree char *text = ll_graphml_write (opened->study);

  return ll_file_write (out, text, strlen (text), error);
}
