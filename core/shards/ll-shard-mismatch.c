/* What keeps two parts from being of one run. Titles, labels and drawing positions do not. */
#include "core/base/ll-error.h"
#include "core/base/ll-number.h"
#include "core/run/ll-fingerprint.h"
#include "core/shards/ll-shard-part.h"

#define MAX_SHOWN 60 /* characters of a value */

static void
compare_texts (GPtrArray *differences, const char *what, const char *a, const char *b)
{
  if (g_str_equal (a, b))
    return;
  if (g_utf8_strlen (a, -1) > MAX_SHOWN || g_utf8_strlen (b, -1) > MAX_SHOWN)
    g_ptr_array_add (differences, g_strdup (what));
  else
    g_ptr_array_add (differences,
                     g_strdup_printf (_ ("%s (%s against %s)"), what, a[0] != '\0' ? a : C_ ("value", "none"),
                                      b[0] != '\0' ? b : C_ ("value", "none")));
}

/* NAN is no value. */
static void
compare_numbers (GPtrArray *differences, const char *what, double a, double b)
{
  compare_texts (differences, what, isnan (a) ? "" : ll_number (a).text, isnan (b) ? "" : ll_number (b).text);
}

static void
compare_flags (GPtrArray *differences, const char *option, gboolean a, gboolean b)
{
  compare_texts (differences, option, a ? _ ("given") : _ ("not given"), b ? _ ("given") : _ ("not given"));
}

/* Takes both texts. */
static void
compare_and_free (GPtrArray *differences, const char *what, char *a, char *b)
{
  compare_texts (differences, what, a, b);
  g_free (a);
  g_free (b);
}

static char *
describe_methods (const LlStudy *study)
{
  g_autoptr (GPtrArray) methods = ll_study_list_methods (study);
  GString *text = g_string_new (NULL);

  for (guint m = 0; m < methods->len; m++)
    g_string_append_printf (text, "%s%s", m > 0 ? "," : "", ((const LlMethod *) methods->pdata[m])->name);
  return g_string_free (text, FALSE);
}

/* Of parts with the same methods. */
static void
compare_revisions (GPtrArray *differences, const LlShardPart *a, const LlShardPart *b)
{
  g_autoptr (GPtrArray) methods = ll_study_list_methods (a->study);

  for (guint m = 0; m < methods->len; m++)
    {
      g_autofree char *what =
          g_strdup_printf (_ ("the revision of the method %s"), ((const LlMethod *) methods->pdata[m])->name);

      compare_numbers (differences, what, g_array_index (a->revisions, guint, m),
                       g_array_index (b->revisions, guint, m));
    }
}

static char *
describe_value (const LlStudy *study, const LlKey *key)
{
  double number = ll_study_get_number (study, key);

  if (!isnan (number))
    return ll_setting_to_text (&(LlSetting){ key, number });
  return g_strdup (ll_study_get (study, key) != NULL ? ll_study_get (study, key) : "");
}

static char *
fingerprint_of_network (const LlStudy *study)
{
  g_autoptr (GArray) no_circuits = ll_demands_new ();
  LlStudy bare = *study;
  g_autoptr (GArray) none = ll_demands_new ();

  bare.demands = NULL;
  bare.circuits = none;
  bare.circuits = no_circuits;
  return ll_fingerprint_of_layout (&bare);
}

static void
compare_layouts (GPtrArray *differences, const LlStudy *a, const LlStudy *b)
{
  g_autofree char *layout_a = ll_fingerprint_of_layout (a), *layout_b = ll_fingerprint_of_layout (b);

  if (g_str_equal (layout_a, layout_b))
    return;

  g_autofree char *network_a = fingerprint_of_network (a), *network_b = fingerprint_of_network (b);

  g_ptr_array_add (differences,
                   g_strdup (g_str_equal (network_a, network_b) ? _ ("the demands") : _ ("the network")));
}

/* Returns whether their methods are the same. */
static gboolean
compare_studies (GPtrArray *differences, const LlStudy *a, const LlStudy *b)
{
  guint n_before = differences->len;

  compare_texts (differences, _ ("the model"), a->model->name, b->model->name);
  if (a->model != b->model)
    return FALSE;
  compare_and_free (differences, _ ("the methods"), describe_methods (a), describe_methods (b));

  gboolean same_methods = differences->len == n_before;

  compare_layouts (differences, a, b);
  for (const LlKey *key = a->model->keys; key->name != NULL; key++)
    compare_and_free (differences, key->name, describe_value (a, key), describe_value (b, key));
  compare_and_free (differences, _ ("the sweeps"), g_strjoinv (" ", ll_study_section (a, NULL)->sweeps),
                    g_strjoinv (" ", ll_study_section (b, NULL)->sweeps));
  for (guint k = 0; ll_simulation_keys[k].name != NULL; k++)
    compare_numbers (differences, ll_simulation_keys[k].name, ll_simulation_settings_get (&a->simulation, k),
                     ll_simulation_settings_get (&b->simulation, k));
  return same_methods;
}

static gboolean
check_none (GPtrArray *differences, GError **error)
{
  if (differences->len == 0)
    return TRUE;

  g_autofree char *list = g_strjoinv (", ", (char **) differences->pdata);

  return ll_bad_input (error, _ ("They differ in %s."), list);
}

gboolean
ll_shard_studies_match (const LlStudy *a, const LlStudy *b, GError **error)
{
  g_autoptr (GPtrArray) differences = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  compare_studies (differences, a, b);
  return check_none (differences, error);
}

gboolean
ll_shard_parts_match (const LlShardPart *a, const LlShardPart *b, GError **error)
{
  g_autoptr (GPtrArray) differences = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  compare_texts (differences, _ ("Lightload's version"), a->program, b->program);
  compare_numbers (differences, _ ("the number of shards"), a->shard.count, b->shard.count);
  compare_flags (differences, "--detail", a->shard.detail, b->shard.detail);
  compare_flags (differences, "--own-values", a->shard.own_values, b->shard.own_values);
  if (compare_studies (differences, a->study, b->study))
    compare_revisions (differences, a, b);
  return check_none (differences, error);
}
