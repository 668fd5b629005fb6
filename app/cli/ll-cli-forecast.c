#include "app/cli/ll-cli-question.h"
#include "core/plan/forecast/ll-forecast-rows.h"
#include "core/study/ll-growth.h"
#include "core/study/ll-quantity.h"
#include "ui/figure/forecast/ll-forecast-figures.h"
#include "ui/figure/map/ll-map-export.h"

typedef struct
{
  LlCliAsking asking; /* first, so that it leads to the rest */
  char *growth, *years, *first_year;
  gboolean bill, remedies;
} Forecast;

static void
forecast_clear (Forecast *forecast)
{
  ll_cli_asking_clear (&forecast->asking);
  g_free (forecast->growth);
  g_free (forecast->years);
  g_free (forecast->first_year);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Forecast, forecast_clear)

static GOptionContext *
options_new (Forecast *forecast)
{
  LlCliAsking *asking = &forecast->asking;
  const GOptionEntry entries[] = {
    { "growth", 0, 0, G_OPTION_ARG_FILENAME, &forecast->growth,
      N_ ("How much the traffic grows in a year, such as 30%"), "RATE" },
    { "years", 0, 0, G_OPTION_ARG_FILENAME, &forecast->years, N_ ("How many years to look ahead"), "N" },
    { "first-year", 0, 0, G_OPTION_ARG_FILENAME, &forecast->first_year,
      N_ ("The year of today’s traffic, such as 2027"), "YEAR" },
    { "buy", 0, 0, G_OPTION_ARG_NONE, &asking->request.buy,
      N_ ("Find the cheapest purchases that meet the target in every year") },
    { "survive", 0, 0, G_OPTION_ARG_NONE, &asking->request.survive,
      N_ ("The target must also hold with any one link cut") },
    { "bill", 0, 0, G_OPTION_ARG_NONE, &forecast->bill,
      N_ ("As --buy, and print only the bill of materials") },
    { "apply", 0, 0, G_OPTION_ARG_NONE, &asking->apply,
      N_ ("As --buy, and put the purchases in service in the saved study") },
    { "remedies", 0, 0, G_OPTION_ARG_NONE, &forecast->remedies,
      N_ ("Set the remedies side by side instead, the free ones first") },
    G_OPTION_ENTRY_NULL,
  };
  GOptionContext *options = ll_cli_options_new (
      "forecast FILE",
      _ ("Finds when the network runs out as its traffic grows, and what to buy in which year."), entries);
  g_autofree char *examples =
      g_strconcat (_ ("The study's own sweeps and methods are left out. For example:\n"),
                   "  lightload-cli forecast example:nsfnet --growth 20% --years 5 --target 1%\n"
                   "  lightload-cli forecast net.lightload --buy --survive --save planned.lightload\n"
                   "  lightload-cli forecast net.lightload --remedies\n",
                   NULL);

  ll_cli_asking_add_options (asking, options);
  g_option_context_set_description (options, examples);
  return options;
}

static gboolean
check_options (const Forecast *forecast, GError **error)
{
  const LlCliAsking *asking = &forecast->asking;

  if (forecast->remedies
      && (asking->request.buy || asking->request.survive || asking->output.plot_path != NULL
          || asking->output.map_path != NULL))
    return ll_cli_bad_usage (
        error, _ ("--remedies goes with none of --buy, --bill, --apply, --survive, --plot and --map"));
  return TRUE;
}

static gboolean
read_outlook (const Forecast *forecast, GError **error)
{
  double rate = NAN;

  /* The target is a share, which may be given in per cent. */
  gboolean has_rate = forecast->growth != NULL && ll_quantity_parse (&ll_target_key, forecast->growth, &rate);
  LlNumberText rate_text = ll_number (has_rate ? rate : 0);
  const char *texts[] = { [LL_FORECAST_FIRST_YEAR] = forecast->first_year,
                          [LL_FORECAST_YEARS] = forecast->years,
                          [LL_FORECAST_GROWTH] = has_rate ? rate_text.text : forecast->growth };
  const LlStudy *study = forecast->asking.opened->study;

  if (ll_cli_asking_has_several (&forecast->asking))
    return ll_cli_bad_usage (error, _ ("A forecast takes no --sweep, and one --method"));
  for (guint key = 0; key < G_N_ELEMENTS (texts); key++)
    if (texts[key] != NULL
        && !ll_key_parse_number (&ll_forecast_keys[key], texts[key], ll_study_forecast_member (study, key),
                                 error))
      return ll_cli_blame_usage (error);
  if (has_rate && rate > 1 && strchr (forecast->growth, '%') == NULL)
    ll_cli_notice (_ ("A growth of %s is %s%% a year. For per cent, write the sign."), rate_text.text,
                   ll_number_rounded (100 * rate, 6).text);
  if (!forecast->remedies && forecast->growth == NULL && !ll_study_has_growth (study))
    ll_cli_notice (
        _ ("The study's traffic does not grow, so every year is as today. --growth gives it a rate."));
  return TRUE;
}

/* Takes @table. */
static void
append_table (GString *out, const char *title, LlTextTable *table)
{
  g_autofree char *text = ll_text_table_to_text (table);

  g_string_append_printf (out, "\n%s%s%s", title != NULL ? title : "", title != NULL ? "\n" : "", text);
  ll_text_table_free (table);
}

/* The summary starts a table's text. Otherwise it goes to standard error, as the notices do. */
static GString *
begin_text (const LlCliAsking *asking)
{
  const LlPlanAnswer *answer = ll_cli_asking_entry (asking, 0)->answer;
  g_autofree char *summary = ll_plan_answer_summarize (answer, asking->opened->study, LL_MARK_POINT);

  ll_cli_notices (answer->notices);
  if (asking->output.format == LL_CLI_TABLE)
    return g_string_append_c (g_string_new (summary), '\n');
  ll_cli_notice ("%s", summary);
  return NULL;
}

static char *
format_forecast (const LlCliAsking *asking)
{
  const LlForecast *forecast = ll_cli_asking_entry (asking, 0)->answer;
  const LlNetwork *network = asking->opened->study->network;
  LlForecastRows rows = { forecast, network, asking->output.detail, asking->output.names };
  gboolean only_bill = ((const Forecast *) asking)->bill;
  GString *out = begin_text (asking);

  if (asking->output.format == LL_CLI_JSON)
    return ll_forecast_rows_to_json (&rows);
  if (asking->output.format == LL_CLI_CSV)
    return only_bill ? ll_forecast_bill_to_csv (forecast, network) : ll_forecast_rows_to_csv (&rows);
  if (!only_bill)
    append_table (out, NULL, ll_forecast_tabulate_years (forecast, forecast->before, network, LL_MARK_POINT));
  if (forecast->purchases->len > 0)
    append_table (out, _ ("Purchases"), ll_forecast_tabulate_bill (forecast, network, LL_MARK_POINT, NULL));
  if (!only_bill && ll_forecast_changes_network (forecast))
    append_table (out, _ ("With the purchases"),
                  ll_forecast_tabulate_years (forecast, forecast->after, network, LL_MARK_POINT));
  return g_string_free (out, FALSE);
}

static char *
format_remedies (const LlCliAsking *asking)
{
  const LlRemedies *remedies = ll_cli_asking_entry (asking, 0)->answer;
  const LlNetwork *network = asking->opened->study->network;
  GString *out = begin_text (asking);

  if (out == NULL)
    return asking->output.format == LL_CLI_JSON ? ll_remedies_to_json (remedies)
                                                : ll_remedies_to_csv (remedies, network);
  append_table (out, NULL, ll_remedies_tabulate (remedies, LL_MARK_POINT));
  for (guint i = 0; i < remedies->remedies->len; i++)
    {
      g_autofree char *name = ll_remedy_name (ll_remedies_at (remedies, i));
      g_autofree char *places = ll_remedy_name_places (ll_remedies_at (remedies, i), network);

      if (places != NULL)
        g_string_append_printf (out, "\n%s: %s\n", name, places);
    }
  return g_string_free (out, FALSE);
}

static gboolean
save_plot (const LlCliAsking *asking, GError **error)
{
  const LlForecast *forecast = ll_cli_asking_entry (asking, 0)->answer;
  g_autoptr (LlChart) chart = ll_forecast_chart_new (forecast, ll_forecast_choose_chart (forecast), TRUE);
  g_autofree char *title = g_strdup (chart->subject);

  return ll_cli_figure_save (chart, title, asking->opened->study, asking->output.plot, error);
}

/* Of the last year, with the purchases in service. */
static gboolean
save_map (const LlCliAsking *asking, GError **error)
{
  const LlForecast *forecast = ll_cli_asking_entry (asking, 0)->answer;
  const LlStudy *study = asking->opened->study;
  g_autoptr (LlLinkScores) scores =
      ll_forecast_score_links (forecast, study->network, forecast->before->len - 1, TRUE, LL_MARK_POINT);

  if (scores == NULL)
    return ll_bad_input (error, _ ("This forecast has no links to draw."));
  return ll_map_export_scores (study, scores, TRUE, asking->output.map, error);
}

gboolean
ll_cli_forecast (int argc, char **argv, GError **error)
{
  static const LlCliQuestion of_years = { &ll_forecast_question, LL_CLI_TABLE, FALSE,
                                          format_forecast,       save_plot,    save_map,
                                          .by_auto = TRUE };
  static const LlCliQuestion of_remedies = { &ll_remedies_question, LL_CLI_TABLE, FALSE, format_remedies,
                                             .by_auto = TRUE };
  g_auto (Forecast) forecast = { 0 };
  g_autoptr (GOptionContext) options = options_new (&forecast);

  if (!ll_cli_options_parse (options, argc, argv, 1, 1, error))
    return FALSE;
  forecast.asking.command = forecast.remedies ? &of_remedies : &of_years;
  forecast.asking.request.buy |= forecast.bill || forecast.asking.apply;
  return check_options (&forecast, error) && ll_cli_asking_open (&forecast.asking, argv[1], error)
         && read_outlook (&forecast, error) && ll_cli_asking_run (&forecast.asking, error);
}
