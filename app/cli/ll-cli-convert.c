#include "app/cli/ll-cli-files.h"
#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-save.h"
#include "core/base/ll-file.h"
#include "core/formats/import/graphs/ll-network-write.h"
#include "core/formats/ll-study-file.h"
#include "ui/figure/ll-figure-file.h"
#include "ui/figure/map/ll-map-export.h"

gboolean
ll_cli_convert (int argc, char **argv, GError **error)
{
  g_auto (LlCliInput) input = { 0 };
  g_autoptr (GOptionContext) options =
      ll_cli_options_new ("convert IN OUT",
                          _ ("Writes IN in the format that OUT's ending names: .lightload for a study;\n"
                             ".graphml, .geojson or .json (node-link) for its network; or .pdf, .svg or "
                             ".png\nfor the network's picture. A study keeps "
                             "the options given here."),
                          NULL);

  ll_cli_input_add_file_options (&input, options);
  ll_cli_input_add_study_options (&input, options);
  if (!ll_cli_options_parse (options, argc, argv, 2, 2, error))
    return FALSE;

  g_autoptr (GFile) out = g_file_new_for_path (argv[2]);
  gboolean to_study = ll_file_has_ending (out, LL_STUDY_ENDING);
  const LlNetworkFormat *format = ll_network_format_for_file (out);

  if (!to_study && format == NULL && !ll_figure_check_name (out, NULL))
    return ll_cli_bad_usage (
        error, _ ("\"%s\" must end in .lightload, .graphml, .geojson, .json, .pdf, .svg or .png"), argv[2]);
  if (!ll_cli_files_add_output (out, "convert", to_study, error))
    return FALSE;

  g_autoptr (LlOpened) opened = ll_cli_input_open (&input, argv[1], error);

  if (opened == NULL)
    return FALSE;
  if (to_study)
    return ll_cli_save_study (opened, opened->study, out, error);
  if (format == NULL)
    return ll_map_export (opened->study, NULL, TRUE, out, error);

  const char *gaps = format->describe_gaps (opened->study, opened->is_study);

  if (gaps != NULL)
    ll_cli_notice ("%s", gaps);

  g_autofree char *text = format->write (opened->study);

  return ll_file_write (out, text, strlen (text), error);
}
