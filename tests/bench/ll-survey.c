#include "tests/bench/ll-survey.h"

#include "core/answer/ll-accuracy.h"
#include "core/base/ll-csv.h"
#include "core/base/ll-init.h"
#include "core/base/ll-number.h"
#include "core/run/ll-fingerprint.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>

#define AIM_SLACK 1.4 /* the factor by which a pilot run may miss its aim */
#define PILOT_LOSSES 150
#define MAX_PILOTS 14
#define MAX_ATTEMPTS 8 /* at a setting whose blocking can be brought into range */
#define PRECISION 0.03 /* the reference's 95% half-width over its value */
#define MAX_ARRIVALS 1.5e8

typedef struct
{
  GKeyFile *cache;
  char *cache_path;
  GString *points;
  GHashTable *errors; /* for each LlMethod, a GArray of double */
  GArray *claimed; /* of double: the first method's ratio to the truth, where its result claims an accuracy */
  gboolean verbose;
} State;

static const char *
item_of (const LlStudy *study)
{
  return study->model->surveyed_item != NULL ? study->model->surveyed_item : "all";
}

/* Whether the method's stated accuracy speaks for @row. It does not where the result doubts its hubs. */
static gboolean
is_covered (const LlBlock *block, const LlRow *row)
{
  for (guint i = 0; i < block->notices->len; i++)
    {
      const LlNotice *notice = block->notices->pdata[i];

      if (notice->kind == LL_NOTICE_UNMODELLED || g_strcmp0 (notice->key, "transit") == 0)
        return FALSE;
    }
  return block->method->accuracy.ninetieth > 0 && row->value >= LL_ACCURACY_LEAST_BLOCKING
         && row->value <= LL_ACCURACY_MOST_BLOCKING;
}

static LlRow
solve (const LlStudy *study, const char *method, double arrivals, gboolean *claims_accuracy)
{
  g_autoptr (LlBlock) block = ll_test_try (study, method, (guint64) arrivals, NULL);
  const LlRow *row = block != NULL ? ll_test_row (block, item_of (study), "blocking") : NULL;

  if (claims_accuracy != NULL)
    *claims_accuracy = row != NULL && is_covered (block, row);
  return row != NULL ? (LlRow){ .value = row->value, .low = row->low, .high = row->high }
                     : (LlRow){ .value = NAN };
}

static LlRow
simulate (State *state, LlStudy *study, double arrivals)
{
  study->simulation.arrivals = (guint64) arrivals;

  g_autofree char *layout = ll_fingerprint_of_layout (study);
  g_autofree char *key =
      ll_fingerprint_of_block (study, layout, NULL, ll_model_find_method (study->model, "simulation", NULL));
  gsize length = 0;
  g_autofree double *kept = g_key_file_get_double_list (state->cache, "simulations", key, &length, NULL);

  if (length == 3)
    return (LlRow){ .value = kept[0], .low = kept[1], .high = kept[2] };

  LlRow row = solve (study, "simulation", arrivals, NULL);

  g_key_file_set_double_list (state->cache, "simulations", key, (double[]){ row.value, row.low, row.high },
                              3);
  g_key_file_save_to_file (state->cache, state->cache_path, NULL);
  return row;
}

/* Brackets the load and halves the bracket. FALSE if no allowed load gives about @aim. */
static gboolean
tune_load (State *state, LlStudy *study, double aim)
{
  const LlKey *key = ll_keys_find (study->model->keys, study->model->load_key);
  double load = ll_study_get_number (study, key), below = 0, above = INFINITY;

  for (int pilot = 0; pilot < MAX_PILOTS; pilot++)
    {
      if (!ll_study_set_number (study, key, g_ascii_strtod (ll_number_rounded (load, 4).text, NULL), NULL))
        return FALSE;

      double blocking = simulate (state, study, round (MAX (PILOT_LOSSES / aim, 2e4))).value;

      if (blocking > aim / AIM_SLACK && blocking < aim * AIM_SLACK)
        return TRUE;
      *(blocking < aim ? &below : &above) = load;
      load = below == 0 ? load / 1.6 : isinf (above) ? load * 1.6 : sqrt (below * above);
    }
  return FALSE;
}

static LlRow
simulate_long (State *state, LlStudy *study, double aim)
{
  double arrivals = round (MAX (2000 / aim, 2e5));

  /* Other streams than those that chose the load. */
  study->simulation.seed += 1000000;

  LlRow first = simulate (state, study, arrivals);
  double shortfall = pow ((first.high - first.low) / 2 / first.value / PRECISION, 2);

  return shortfall > 1 ? simulate (state, study, round (MIN (1.1 * shortfall * arrivals, MAX_ARRIVALS)))
                       : first;
}

static gboolean
is_surveyed (const LlModel *model, const LlMethod *method)
{
  return method == model->methods || g_str_equal (method->name, "published") || method->accuracy.median > 0;
}

static void
compare (State *state, const LlStudy *study, const LlRow *truth)
{
  double load = ll_study_get_number (study, ll_keys_find (study->model->keys, study->model->load_key));

  if (state->verbose)
    g_print ("%-50s %s %-8g %.3e +-%.0f%%", study->title, study->model->load_key, load, truth->value,
             50 * (truth->high - truth->low) / truth->value);
  for (const LlMethod *method = study->model->methods; method->name != NULL; method++)
    {
      gboolean claims = FALSE;
      double value = is_surveyed (study->model, method) ? solve (study, method->name, 0, &claims).value : NAN;
      double error = fabs (value / truth->value - 1);

      if (isnan (value))
        continue;
      if (claims && method == study->model->methods)
        g_array_append_vals (state->claimed, &(double){ value / truth->value }, 1);
      if (!g_hash_table_contains (state->errors, method))
        g_hash_table_insert (state->errors, (gpointer) method, g_array_new (FALSE, FALSE, sizeof (double)));
      g_array_append_val ((GArray *) g_hash_table_lookup (state->errors, method), error);
      g_string_append_printf (state->points, "%s,%s,", study->model->name, method->name);
      ll_csv_append_text (state->points, study->title);
      g_string_append_printf (state->points, ",%s,%s,%s,%s,%s\n", ll_number (load).text,
                              ll_number_rounded (value, 5).text, ll_number_rounded (truth->value, 5).text,
                              ll_number_rounded (truth->low, 5).text,
                              ll_number_rounded (truth->high, 5).text);
      if (state->verbose)
        g_print ("  %s x%.3f", method->name, value / truth->value);
    }
  if (state->verbose)
    g_print ("\n");
}

/* The golden ratio spreads the aims evenly, and out of step with any cycle in the settings. */
static double
aim_at (guint index)
{
  double least = LL_ACCURACY_LEAST_BLOCKING * AIM_SLACK, most = LL_ACCURACY_MOST_BLOCKING / AIM_SLACK;

  return least * pow (most / least, fmod (0.5 + index * 0.6180339887498949, 1));
}

static const LlModel *
survey_setting (State *state, const LlSurvey *survey, guint seed, guint index)
{
  for (guint attempt = 0; attempt < MAX_ATTEMPTS; attempt++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed_array ((guint32[]){ seed, index, attempt }, 3);
      g_autoptr (LlStudy) study = survey->make_setting (random, index);

      study->simulation.seed = 1000 * seed + index;
      if (!tune_load (state, study, aim_at (index)))
        continue;

      LlRow truth = simulate_long (state, study, aim_at (index));

      if (truth.value >= LL_ACCURACY_LEAST_BLOCKING && truth.value <= LL_ACCURACY_MOST_BLOCKING)
        {
          compare (state, study, &truth);
          return study->model;
        }
    }
  g_printerr ("Setting %u could not be brought into the range of blocking.\n", index);
  return NULL;
}

static void
summarise (const State *state, const LlSurvey *survey, const LlModel *model, guint count)
{
  for (const LlMethod *method = model->methods; method->name != NULL; method++)
    {
      GArray *errors = g_hash_table_lookup (state->errors, method);

      if (errors == NULL)
        continue;

      double *sorted = (double *) errors->data;

      gsl_sort (sorted, 1, errors->len);
      g_print ("%-9s %-12s error at %u of %u settings: median %.1f%%, 90th percentile %.1f%%, worst %.0f%%",
               model->name, method->name, errors->len, count,
               100 * gsl_stats_quantile_from_sorted_data (sorted, 1, errors->len, 0.5),
               100 * gsl_stats_quantile_from_sorted_data (sorted, 1, errors->len, 0.9),
               100 * sorted[errors->len - 1]);
      if (method == model->methods)
        g_print ("  (target %g%% / %g%%)", 100 * survey->target.median, 100 * survey->target.ninetieth);
      g_print ("  (the window says %g%% / %g%%)\n", 100 * method->accuracy.median,
               100 * method->accuracy.ninetieth);
    }
  if (state->claimed->len > 0)
    g_print ("%-9s %-12s claims that accuracy at %u settings, where its ratio is %.2f to %.2f\n", model->name,
             model->methods->name, state->claimed->len,
             gsl_stats_min ((double *) state->claimed->data, 1, state->claimed->len),
             gsl_stats_max ((double *) state->claimed->data, 1, state->claimed->len));
}

int
ll_survey_main (const LlSurvey *survey, int argc, char **argv)
{
  State state = { 0 };
  int seed = 1, count = (int) survey->count;
  g_autofree char *csv = NULL;
  const GOptionEntry entries[] = {
    { "seed", 0, 0, G_OPTION_ARG_INT, &seed, "Draw another grid", "N" },
    { "count", 0, 0, G_OPTION_ARG_INT, &count, "The number of settings", "N" },
    { "verbose", 0, 0, G_OPTION_ARG_NONE, &state.verbose, "Print each setting" },
    { "csv", 0, 0, G_OPTION_ARG_FILENAME, &csv, "Write the points", "FILE" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) options = g_option_context_new (NULL);
  g_autoptr (GError) error = NULL;

  ll_init ();
  g_option_context_add_main_entries (options, entries, NULL);
  if (!g_option_context_parse (options, &argc, &argv, &error))
    {
      g_printerr ("%s\n", error->message);
      return 2;
    }

  g_autoptr (GKeyFile) cache = state.cache = g_key_file_new ();
  g_autofree char *cache_path = state.cache_path = g_strconcat (argv[0], ".simulations", NULL);
  g_autoptr (GString) points = state.points =
      g_string_new ("model,method,setting,load,value,simulation,low,high\n");
  g_autoptr (GHashTable) errors = state.errors =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  g_autoptr (GArray) claimed = state.claimed = g_array_new (FALSE, FALSE, sizeof (double));
  const LlModel *model = NULL;

  g_key_file_load_from_file (cache, cache_path, G_KEY_FILE_NONE, NULL);
  for (int index = 0; index < count; index++)
    {
      const LlModel *surveyed = survey_setting (&state, survey, seed, index);

      model = surveyed != NULL ? surveyed : model;
    }
  if (model == NULL)
    return 1;
  summarise (&state, survey, model, count);
  return csv == NULL || g_file_set_contents (csv, points->str, -1, NULL) ? 0 : 1;
}
