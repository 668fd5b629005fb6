#include "app/cli/ll-cli-input.h"
#include "app/cli/ll-cli-output.h"
#include "core/mesh/circuits/ll-placing-list.h"
#include "ui/figure/circuits/ll-circuit-figures.h"
#include "ui/figure/map/ll-map-export.h"

static char *
format_placing (const LlPlacing *placing, const LlCliOutput *output)
{
  if (output->format == LL_CLI_JSON)
    return ll_placing_to_json (placing);
  if (output->format == LL_CLI_CSV)
    return ll_placing_to_csv (placing, output->detail);

  g_autoptr (LlTextTable) table = ll_placing_tabulate (placing, output->detail);
  g_autofree char *rows = ll_text_table_to_text (table), *fit = ll_placing_describe_fit (placing);
  g_autofree char *summary = ll_placing_summarize (placing);

  return g_strdup_printf ("%s\n%s. %s\n", rows, fit, summary);
}

static gboolean
save_plot (const LlPlacing *placing, GFile *file, GError **error)
{
  g_autoptr (LlChart) chart = ll_placing_chart (placing, LL_NONE);

  if (chart->summary.n_values == 0)
    return ll_bad_input (error, _ ("The plot would be empty, since no circuit fits."));
  return ll_cli_figure_save (chart, placing->study->title, placing->study, file, error);
}

static gboolean
save_map (const LlPlacing *placing, GFile *file, GError **error)
{
  g_autoptr (LlLinkScores) scores = ll_placing_score (placing);

  return ll_map_export_scores (placing->study, scores, TRUE, file, error);
}

static LlPlacing *
place (const LlStudy *study, gboolean fewest, GError **error)
{
  if (ll_demands_total_weight (study->circuits) > 0)
    return ll_placing_new (study, fewest ? LL_PLACE_FEWEST : LL_PLACE_SHORTEST_WITH_BOUND, NULL, error);
  ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE,
           _ ("The study has no permanent circuits, so there is nothing to place."));
  return NULL;
}

gboolean
ll_cli_circuits (int argc, char **argv, GError **error)
{
  g_auto (LlCliInput) input = { .figure.of_own_plot = TRUE };
  g_auto (LlCliOutput) output = { 0 };
  gboolean fewest = FALSE;
  const GOptionEntry entries[] = {
    { "fewest", 0, 0, G_OPTION_ARG_NONE, &fewest, N_ ("Take any routes, to use the fewest wavelengths") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) options = ll_cli_options_new (
      "circuits FILE",
      _ ("Gives each permanent circuit a route and a wavelength. With --detail, a table or CSV "
         "has a row for each link of each circuit."),
      entries);

  ll_cli_input_add_study_options (&input, options);
  ll_cli_input_add_file_options (&input, options);
  ll_cli_output_add_options (&output, options);
  if (!ll_cli_options_parse (options, argc, argv, 1, 1, error)
      || !ll_cli_output_check (&output, LL_CLI_TABLE, error))
    return FALSE;
  if (input.sweeps != NULL || input.methods != NULL)
    return ll_cli_bad_usage (
        error, _ ("circuits places the study as it stands, so it takes no --sweep or --method"));

  g_autoptr (LlOpened) opened = ll_cli_input_open (&input, argv[1], error);

  if (opened == NULL)
    return FALSE;

  g_autoptr (LlPlacing) placing = place (opened->study, fewest, error);

  if (placing == NULL)
    {
      g_prefix_error (error, "%s: ", argv[1]);
      return FALSE;
    }

  g_autofree char *text = format_placing (placing, &output);

  ll_cli_notices (placing->notices);
  return ll_cli_output_write (&output, text, error)
         && (output.plot == NULL || save_plot (placing, output.plot, error))
         && (output.map == NULL || save_map (placing, output.map, error));
}
