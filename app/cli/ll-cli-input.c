#include "app/cli/ll-cli-input.h"

#include "app/cli/ll-cli-files.h"
#include "app/cli/ll-cli-traffic.h"
#include "core/base/ll-file.h"
#include "core/base/ll-number.h"
#include "core/formats/ll-examples.h"
#include "core/open/ll-open-traffic.h"
#include "core/study/ll-edit.h"
#include "core/study/ll-item-names.h"
#include "core/study/ll-key-edit.h"
#include "core/study/ll-routing.h"
#include "core/traffic/ll-traffic.h"

void
ll_cli_input_clear (LlCliInput *input)
{
  g_free ((char *) input->open.layer);
  g_free (input->traffic);
  g_free (input->traffic_as);
  g_free (input->traffic_unit);
  g_free (input->traffic_sheet);
  g_free (input->model);
  g_strfreev (input->methods);
  g_strfreev (input->settings);
  g_strfreev (input->sweeps);
  for (guint k = 0; k < G_N_ELEMENTS (input->simulation); k++)
    g_free (input->simulation[k]);
  g_free (input->target);
  g_free (input->chart);
  g_free (input->item);
  ll_cli_figure_clear (&input->figure);
  ll_cli_table_clear (&input->table);
}

void
ll_cli_input_add_file_options (LlCliInput *input, GOptionContext *options)
{
  const GOptionEntry entries[] = {
    { "two-way", 0, 0, G_OPTION_ARG_NONE, &input->open.two_way, N_ ("Make every link two-way") },
    { "layer", 0, 0, G_OPTION_ARG_FILENAME, (gpointer) &input->open.layer,
      N_ ("The layer of a Net2Plan design (default: the physical one)"), "NAME" },
    { "mirror-demands", 0, 0, G_OPTION_ARG_NONE, &input->open.mirror_demands,
      N_ ("Add the other direction of each demand") },
    { "traffic", 0, 0, G_OPTION_ARG_FILENAME, &input->traffic,
      N_ ("Take the demands from a matrix, a list, or any file that has some"), "FILE" },
    { "traffic-sheet", 0, 0, G_OPTION_ARG_FILENAME, &input->traffic_sheet,
      N_ ("The sheet that has the traffic, if the network is in a workbook too"), "NAME" },
    { "traffic-as", 0, 0, G_OPTION_ARG_FILENAME, &input->traffic_as,
      N_ ("Whether that traffic is calls, which come and go, or circuits, which stay (default: calls)"),
      "calls|circuits" },
    { "traffic-unit", 0, 0, G_OPTION_ARG_FILENAME, &input->traffic_unit,
      N_ ("Its unit: shares, erlangs, wavelengths, kbps, mbps, gbps or tbps (default: by its heading)"),
      "UNIT" },
    { "traffic-in-erlangs", 0, 0, G_OPTION_ARG_NONE, &input->traffic_in_erlangs,
      N_ ("Make the sum of the demands' weights the load") },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (options, entries, GETTEXT_PACKAGE);
  ll_cli_table_add_options (&input->table, options);
}

/* Texts are taken as file names, byte for byte, so that UTF-8 passes in the C locale too. */
void
ll_cli_input_add_study_options (LlCliInput *input, GOptionContext *options)
{
  const GOptionEntry entries[] = {
    { "model", 0, 0, G_OPTION_ARG_FILENAME, &input->model, N_ ("The model (default: the study's, or otdm)"),
      "NAME" },
    { "method", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &input->methods,
      N_ ("The methods, such as published,simulation"), "NAME[,NAME]" },
    { "set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &input->settings, N_ ("Give one of the model's keys a value"),
      "KEY=VALUE" },
    { "sweep", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &input->sweeps,
      N_ ("Vary a key: KEY=FROM:TO:STEP, KEY=A,B,C or KEY1,KEY2=A1/A2,B1/B2"), "SWEEP" },
    { "no-sweep", 0, 0, G_OPTION_ARG_NONE, &input->no_sweep, N_ ("Leave out the study's own sweeps") },
    { "arrivals", 0, 0, G_OPTION_ARG_FILENAME, &input->simulation[LL_SIMULATION_ARRIVALS],
      N_ ("Simulate this many arrivals after warm-up"), "N" },
    { "precision", 0, 0, G_OPTION_ARG_FILENAME, &input->simulation[LL_SIMULATION_PRECISION],
      N_ ("Simulate until the 95% half-width is this share of the value (default: 0.05)"), "REL" },
    { "max-arrivals", 0, 0, G_OPTION_ARG_FILENAME, &input->simulation[LL_SIMULATION_MAX_ARRIVALS],
      N_ ("The cap on arrivals at each point under --precision (default: 1e8)"), "N" },
    { "seed", 0, 0, G_OPTION_ARG_FILENAME, &input->simulation[LL_SIMULATION_SEED],
      N_ ("The simulation's seed (default: 1)"), "N" },
    { "chart", 0, 0, G_OPTION_ARG_FILENAME, &input->chart, N_ ("Which of the model's charts to plot"),
      "NAME" },
    { "item", 0, 0, G_OPTION_ARG_FILENAME, &input->item,
      N_ ("The item to plot, by ids or labels, such as route:Seattle>Ithaca"), "ITEM" },
    { "target", 0, 0, G_OPTION_ARG_FILENAME, &input->target,
      N_ ("The most blocking that the design may have (default: the study's, or 0.1%)"), "BLOCKING" },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (options, entries, GETTEXT_PACKAGE);
  ll_cli_figure_add_options (&input->figure, options);
}

static LlOpened *
open_file (const LlCliInput *input, const char *name, GError **error)
{
  if (name == NULL)
    {
      LlOpened empty = { .study = ll_study_new (), .is_study = TRUE, .notices = ll_notices_new () };

      return g_memdup2 (&empty, sizeof empty);
    }

  g_autoptr (GFile) file = ll_file_for_argument (name, error);
  g_autoptr (LlOpened) opened =
      file != NULL ? ll_cli_table_open (&input->table, file, input->open, error) : NULL;

  if (opened == NULL || !ll_cli_files_add_input (file, opened->is_study, error))
    return NULL;
  if (opened->other_layers != NULL && input->open.layer == NULL)
    ll_cli_notice (_ ("To read another layer, give its name to --layer."));
  if (opened->pairs_cut_off > 0)
    ll_cli_notice (_ ("One-way links leave pairs of nodes without a path (%.0f in all). If the links are "
                      "meant to carry traffic both ways, add --two-way."),
                   (double) opened->pairs_cut_off);
  return g_steal_pointer (&opened);
}

static gboolean
read_traffic (const LlCliInput *input, LlOpened *opened, double *erlangs_per_weight, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (input->traffic);
  g_autoptr (GBytes) bytes =
      ll_cli_files_add_input (file, FALSE, error) ? ll_file_read (file, NULL, error) : NULL;
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autofree char *name = ll_file_display_name (file);
  LlStudy *study = opened->study;
  LlTrafficSource source = { input->open.layer, input->traffic_sheet != NULL || opened->has_named_sheet
                                                    ? input->traffic_sheet
                                                    : input->table.sheet };
  g_autoptr (LlGivenTraffic) traffic =
      bytes != NULL ? ll_open_traffic (bytes, name, study->network, &source, notices, NULL, error) : NULL;

  if (traffic == NULL)
    return FALSE;
  ll_cli_notices (notices);
  if (!ll_cli_traffic_take (study, traffic, input->traffic_as, input->traffic_unit, erlangs_per_weight,
                            error))
    return FALSE;
  opened->has_named_layer |= traffic->has_named_layer;
  if (input->open.mirror_demands)
    ll_edit_mirror_demands (study);
  opened->demands_one_way =
      ll_demands_are_one_way (*erlangs_per_weight == 0 ? study->circuits : study->demands);
  return TRUE;
}

static gboolean
is_swept (const LlStudy *study, const char *text, const LlKey *key)
{
  g_autoptr (LlSweep) sweep = ll_sweep_parse (study->model, text, NULL);

  for (guint k = 0; sweep != NULL && k < sweep->n_keys; k++)
    if (ll_model_stored_key (study->model, sweep->keys[k]) == key)
      return TRUE;
  return FALSE;
}

/* A value from the command line must not be overridden in silence by a sweep in the file. */
static void
stop_sweeping (const LlCliInput *input, LlStudy *study, const LlKey *key)
{
  GStrv sweeps = ll_study_section (study, NULL)->sweeps;

  for (guint s = 0; sweeps[s] != NULL; s++)
    {
      if (!is_swept (study, sweeps[s], key))
        continue;
      if (input->sweeps != NULL)
        ll_cli_notice (_ ("%s is both set and swept; the sweep's values are used."), key->name);
      else
        {
          ll_cli_notice (_ ("%s is set, so the study's sweep %s is left out."), key->name, sweeps[s]);
          g_free (sweeps[s]);
          memmove (sweeps + s, sweeps + s + 1, (g_strv_length (sweeps + s + 1) + 1) * sizeof (char *));
        }
      break;
    }
}

static gboolean
check_assignment (const char *option, const char *text, GError **error)
{
  if (!g_utf8_validate (text, -1, NULL))
    return ll_cli_bad_usage (error, _ ("%s takes UTF-8 text"), option);
  return strchr (text, '=') != NULL
         || ll_cli_bad_usage (error, _ ("%s takes KEY=..., not \"%s\""), option, text);
}

static gboolean
apply_sweeps (const LlCliInput *input, LlStudy *study, GError **error)
{
  LlSection *section = ll_study_section (study, NULL);

  if (input->sweeps == NULL && !input->no_sweep)
    return TRUE;
  g_strfreev (section->sweeps);
  section->sweeps = input->sweeps != NULL ? g_strdupv (input->sweeps) : g_new0 (char *, 1);
  for (char **text = section->sweeps; *text != NULL; text++)
    if (!check_assignment ("--sweep", *text, error))
      return FALSE;

  /* The stored chart was chosen for the stored sweeps. */
  if (section->chart != NULL
      && (ll_model_find_chart (study->model, section->chart, NULL)->kind == LL_CHART_SWEEP)
             != (input->sweeps != NULL))
    {
      g_clear_pointer (&section->chart, g_free);
      g_clear_pointer (&section->chart_item, g_free);
    }

  g_autoptr (GPtrArray) sweeps = ll_sweeps_parse (study->model, (const char *const *) section->sweeps, error);

  return sweeps != NULL;
}

static gboolean
is_set (const LlCliInput *input, const LlKey *key)
{
  g_autofree char *prefix = g_strconcat (key->name, "=", NULL);

  for (char **text = input->settings; text != NULL && *text != NULL; text++)
    if (g_str_has_prefix (*text, prefix))
      return TRUE;
  return FALSE;
}

/* In the order in which they are applied, since each kind builds on those before it. */
typedef enum
{
  SCALE,
  PLAIN_KEY,
  DERIVED,
} SettingKind;

static gboolean
set_key (LlStudy *study, const LlKey *key, const LlDerived *derived, const char *text, GError **error)
{
  gboolean to_default = derived == NULL && g_str_equal (text, "default");
  double number = NAN;

  if (derived == NULL && !key->is_scale)
    return ll_study_set_text (study, key->name, to_default ? "" : text, error);
  if (!to_default && !ll_key_parse_number (key, text, &number, error))
    return FALSE;
  return derived != NULL ? ll_study_set_derived (study, derived, number, error)
                         : ll_study_change_number (study, key, number, error);
}

static gboolean
apply_setting (const LlCliInput *input, LlStudy *study, const char *text, SettingKind kind, GError **error)
{
  g_auto (GStrv) sides = g_strsplit (text, "=", 2);

  if (!check_assignment ("--set", text, error))
    return FALSE;

  const LlDerived *derived = ll_model_find_derived (study->model, g_strstrip (sides[0]));
  const LlKey *key = derived != NULL ? &derived->key : ll_keys_require (study->model->keys, sides[0], error);

  /* An empty value is more likely a script's unset variable than a wish for the default. */
  if (key != NULL && g_strstrip (sides[1])[0] == '\0')
    return ll_bad_input (error, _ ("--set: %s has no value; write %s=default for its default"), key->name,
                         key->name);
  if (key != NULL && kind != (derived != NULL ? DERIVED : key->is_scale ? SCALE : PLAIN_KEY))
    return TRUE;
  if (key == NULL || !set_key (study, key, derived, sides[1], error))
    {
      g_prefix_error (error, "--set: ");
      return FALSE;
    }
  stop_sweeping (input, study, ll_model_stored_key (study->model, key));
  return TRUE;
}

/* A table that is itself set here is the user's to get right. */
static void
fit_tables (const LlCliInput *input, LlStudy *study)
{
  for (const LlKey *table = study->model->keys; table->name != NULL; table++)
    for (const LlKey *count = study->model->keys; count->name != NULL; count++)
      if (ll_table_depends_on (table, count) && is_set (input, count) && !is_set (input, table)
          && ll_study_fit_table (study, table))
        ll_cli_notice (_ ("%s was fitted to the new count: what is new repeats the last entry, and what is "
                          "gone is left out."),
                       table->name);
}

static gboolean
apply_settings (const LlCliInput *input, LlStudy *study, GError **error)
{
  for (SettingKind kind = SCALE; kind <= DERIVED; kind++)
    for (char **text = input->settings; text != NULL && *text != NULL; text++)
      if (!apply_setting (input, study, *text, kind, error))
        return FALSE;
  fit_tables (input, study);
  return TRUE;
}

static gboolean
apply_methods (const LlCliInput *input, LlStudy *study, GError **error)
{
  LlSection *section = ll_study_section (study, NULL);

  if (input->methods == NULL)
    return TRUE;

  g_autofree char *names = g_strjoinv (",", input->methods);

  g_strfreev (section->methods);
  section->methods = g_strsplit (names[0] != '\0' ? names : " ", ",", -1);
  for (char **name = section->methods; *name != NULL; name++)
    if (ll_model_find_method (study->model, g_strstrip (*name), error) == NULL)
      return ll_cli_blame_usage (error);
  return TRUE;
}

static gboolean
apply_simulation (const LlCliInput *input, LlSimulationSettings *settings, GError **error)
{
  for (guint k = 0; k < G_N_ELEMENTS (input->simulation); k++)
    {
      double value;

      if (input->simulation[k] == NULL)
        continue;
      if (!ll_key_parse_number (&ll_simulation_keys[k], input->simulation[k], &value, error))
        return ll_cli_blame_usage (error);
      ll_simulation_settings_set (settings, k, value);
    }
  if (input->simulation[LL_SIMULATION_PRECISION] != NULL)
    {
      /* Given both, the run ends at whichever comes first. */
      if (input->simulation[LL_SIMULATION_ARRIVALS] != NULL)
        settings->max_arrivals = settings->arrivals;
      settings->arrivals = 0;
    }
  return TRUE;
}

static gboolean
apply_chart (const LlCliInput *input, LlStudy *study, GError **error)
{
  LlSection *section = ll_study_section (study, NULL);

  if (input->chart != NULL)
    {
      if (ll_model_find_chart (study->model, input->chart, error) == NULL)
        return ll_cli_blame_usage (error);
      g_free (section->chart);
      section->chart = g_strdup (input->chart);
    }
  if (input->chart != NULL || input->item != NULL)
    {
      g_autoptr (LlItemNames) names = ll_item_names_new (study);
      g_autofree char *item = input->item != NULL ? g_utf8_make_valid (input->item, -1) : NULL;

      g_free (section->chart_item);
      section->chart_item = item != NULL ? ll_item_names_find (names, item) : NULL;
    }
  return ll_cli_figure_apply (&input->figure, study, input->chart != NULL, error);
}

/* NULL if there is none. */
static const char *
find_sweep (const LlStudy *study, const LlKey *key)
{
  for (char **text = ll_study_section (study, NULL)->sweeps; *text != NULL; text++)
    if (is_swept (study, *text, key))
      return *text;
  return NULL;
}

/* Traffic with a unit is the load, unless the user has given one, here or in a study. */
static gboolean
traffic_is_load (const LlCliInput *input, const LlOpened *opened, double erlangs_per_weight)
{
  const LlStudy *study = opened->study;
  const LlKey *load = ll_traffic_load_key (study);

  return input->traffic_in_erlangs
         || (erlangs_per_weight > 0 && load != NULL && ll_demands_total_weight (study->demands) > 0
             && !is_set (input, load) && find_sweep (study, load) == NULL
             && !(opened->is_study && ll_study_get (study, load) != NULL));
}

static gboolean
take_load_from_traffic (const LlCliInput *input, LlStudy *study, double erlangs, GError **error)
{
  const LlKey *load = ll_keys_find (study->model->keys, study->model->load_key);

  if (study->demands == NULL)
    return ll_cli_bad_usage (error, _ ("--traffic-in-erlangs needs --traffic, or a file with demands"));
  if (!study->model->load_is_total)
    return ll_cli_bad_usage (error,
                             _ ("--traffic-in-erlangs needs a model with a total load, and %s has none"),
                             study->model->name);
  if (is_set (input, load))
    return ll_cli_bad_usage (error, _ ("--traffic-in-erlangs and --set %s both give the load"), load->name);
  stop_sweeping (input, study, load);
  return ll_study_set_number (study, load, erlangs * ll_demands_total_weight (study->demands), error);
}

static void
explain_weights (const LlOpened *opened, gboolean is_load, double erlangs_per_weight)
{
  const LlStudy *study = opened->study;
  const LlKey *load = ll_traffic_load_key (study);
  LlNumberText sum =
      ll_number_rounded (ll_demands_total_weight (study->demands)
                             * (load != NULL && erlangs_per_weight > 0 ? erlangs_per_weight : 1),
                         9);

  if (!study->model->uses_network)
    ll_cli_notice (_ ("The model %s has no network, so --traffic has no effect on it."), study->model->name);
  else if (load == NULL)
    ll_cli_notice (_ ("The traffic's cells are weights, which sum to %s."), sum.text);
  else if (is_load)
    ll_cli_notice (_ ("The demands add up to %s Erlangs, which is now the load."), sum.text);
  else
    {
      LlNumberText own = ll_number_rounded (ll_study_get_number (study, load), 9);
      const char *sweep = find_sweep (study, load);

      ll_cli_notice (
          erlangs_per_weight > 0
              ? _ ("The traffic adds up to %s Erlangs, and was scaled to the given load, %s. To make the "
                   "sum the load, give --traffic-in-erlangs.")
              : _ ("The traffic's cells are weights, which sum to %s. The load used, in Erlangs, is %s."),
          sum.text, sweep != NULL ? sweep : own.text);
    }
}

static void
advise_on_directions (const LlCliInput *input, const LlOpened *opened)
{
  gboolean two_way_calls = ll_routing_rule_of (opened->study, NULL).two_way;

  if (opened->demands_one_way && !two_way_calls)
    ll_cli_notice (_ ("The demands are for one direction only. To add the other, give --mirror-demands."));
  else if (input->open.mirror_demands && two_way_calls && opened->study->demands != NULL)
    ll_cli_notice (
        _ ("A two-way call takes both directions already, so --mirror-demands counts a pair's calls twice."));
}

static gboolean
find_model (const LlCliInput *input, const LlModel **model, GError **error)
{
  *model = input->model != NULL ? ll_model_find (input->model, error) : NULL;
  return input->model == NULL || *model != NULL || ll_cli_blame_usage (error);
}

static gboolean
apply_options (const LlCliInput *input, const LlModel *model, LlOpened *opened, GError **error)
{
  LlStudy *study = opened->study;
  double erlangs_per_weight = NAN;

  if (input->traffic == NULL && (input->traffic_as != NULL || input->traffic_unit != NULL))
    return ll_cli_bad_usage (error, _ ("--traffic-as and --traffic-unit need --traffic"));
  if (model != NULL)
    study->model = model;
  if (input->target != NULL && !ll_key_parse_number (&ll_target_key, input->target, &study->target, error))
    return ll_cli_blame_usage (error);
  if (!apply_methods (input, study, error) || !apply_simulation (input, &study->simulation, error)
      || !apply_sweeps (input, study, error) || !apply_settings (input, study, error)
      || !apply_chart (input, study, error)
      || (input->traffic != NULL && !read_traffic (input, opened, &erlangs_per_weight, error)))
    return FALSE;

  gboolean is_load = traffic_is_load (input, opened, erlangs_per_weight);

  if (is_load
      && !take_load_from_traffic (input, study, erlangs_per_weight > 0 ? erlangs_per_weight : 1, error))
    return FALSE;
  if (input->traffic != NULL && erlangs_per_weight != 0)
    explain_weights (opened, is_load, erlangs_per_weight);
  advise_on_directions (input, opened);
  return TRUE;
}

static gboolean
check_layer (const LlCliInput *input, const LlOpened *opened, GError **error)
{
  if (input->open.layer == NULL || opened->has_named_layer)
    return TRUE;

  g_autofree char *name = g_utf8_make_valid (input->open.layer, -1);

  return ll_bad_input (error, _ ("--layer: no file that was read has a layer “%s”"), ll_excerpt (name).text);
}

static gboolean
check_sheet (const LlCliInput *input, const LlOpened *opened, GError **error)
{
  return input->table.sheet == NULL || opened->has_named_sheet || input->traffic != NULL
         || ll_bad_input (error, _ ("--sheet: the file is neither a workbook nor an archive"));
}

LlOpened *
ll_cli_input_open (const LlCliInput *input, const char *name, GError **error)
{
  const LlModel *model;
  g_autoptr (LlOpened) opened = find_model (input, &model, error) ? open_file (input, name, error) : NULL;

  return opened != NULL && apply_options (input, model, opened, error) && check_layer (input, opened, error)
                 && check_sheet (input, opened, error)
             ? g_steal_pointer (&opened)
             : NULL;
}

gboolean
ll_cli_input_apply (const LlCliInput *input, LlStudy *study, GError **error)
{
  const LlModel *model;

  if (input->open.two_way)
    ll_edit_make_two_way (study);
  if (input->open.mirror_demands)
    ll_edit_mirror_demands (study);
  return find_model (input, &model, error)
         && apply_options (input, model, &(LlOpened){ .study = study, .is_study = TRUE }, error);
}
