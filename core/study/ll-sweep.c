#include "core/study/ll-sweep.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/study/ll-key-edit.h"
#include "core/study/ll-quantity.h"

static gboolean
fail_too_many (double count, GError **error)
{
  return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("the sweep has %s points, and the limit is %d"),
                  ll_number_rounded (count, 9).text, LL_MAX_SWEEP_POINTS);
}

static gboolean
parse_keys (LlSweep *sweep, const LlModel *model, const char *text, GError **error)
{
  g_auto (GStrv) names = g_strsplit (text, ",", -1);

  sweep->n_keys = g_strv_length (names);
  sweep->keys = g_new0 (const LlKey *, sweep->n_keys);
  for (guint k = 0; k < sweep->n_keys; k++)
    {
      sweep->keys[k] = ll_model_find_settable (model, g_strstrip (names[k]));
      if (sweep->keys[k] == NULL)
        return ll_keys_require (model->keys, names[k], error) != NULL;
      if (!ll_key_can_sweep (sweep->keys[k]))
        return ll_bad_input (error, _ ("%s is a table, and only numbers and choices can be swept"), names[k]);
    }
  return TRUE;
}

static gboolean
parse_range (LlSweep *sweep, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", -1);
  double from, to, step;

  if (sweep->n_keys != 1 || sweep->keys[0]->kind == LL_KEY_CHOICE)
    return ll_bad_input (error, _ ("FROM:TO:STEP is for one numeric key; list the values instead"));
  if (g_strv_length (parts) != 3 || !ll_quantity_parse (sweep->keys[0], parts[2], &step))
    return ll_bad_input (error, _ ("a range is three numbers, FROM:TO:STEP"));
  if (!ll_key_parse_number (sweep->keys[0], parts[0], &from, error)
      || !ll_key_parse_number (sweep->keys[0], parts[1], &to, error))
    return FALSE;
  if (step == 0 || (to - from) / step < 0)
    return ll_bad_input (error, _ ("a step of %s does not lead from %s to %s"), ll_number (step).text,
                         ll_number (from).text, ll_number (to).text);

  double count = floor ((to - from) / step + 1e-9) + 1;

  if (count > LL_MAX_SWEEP_POINTS)
    return fail_too_many (count, error);
  sweep->n_steps = (guint) count;
  sweep->values = g_new (double, sweep->n_steps);
  for (guint i = 0; i < sweep->n_steps; i++)
    {
      /* Rounded, so that 0.1 and two steps of 0.1 make the 0.3 that the user would type. */
      double value = g_ascii_strtod (ll_number_rounded (from + i * step, 13).text, NULL);

      sweep->values[i] = CLAMP (value, MIN (from, to), MAX (from, to));
      if (!ll_key_check_number (sweep->keys[0], sweep->values[i], error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
parse_list (LlSweep *sweep, const char *text, GError **error)
{
  g_auto (GStrv) steps = g_strsplit (text, ",", -1);

  sweep->n_steps = g_strv_length (steps);
  if (sweep->n_steps > LL_MAX_SWEEP_POINTS)
    return fail_too_many (sweep->n_steps, error);
  sweep->values = g_new (double, sweep->n_steps * sweep->n_keys);
  for (guint i = 0; i < sweep->n_steps; i++)
    {
      g_auto (GStrv) values = g_strsplit (steps[i], "/", -1);

      if (g_strv_length (values) != sweep->n_keys)
        return ll_bad_input (error, _ ("\"%s\" must have one value for each swept key, with / between them"),
                             steps[i]);
      for (guint k = 0; k < sweep->n_keys; k++)
        if (!ll_key_parse_number (sweep->keys[k], values[k], &sweep->values[i * sweep->n_keys + k], error))
          return FALSE;
    }
  return TRUE;
}

LlSweep *
ll_sweep_parse (const LlModel *model, const char *text, GError **error)
{
  g_autoptr (LlSweep) sweep = g_new0 (LlSweep, 1);
  g_auto (GStrv) sides = g_strsplit (text, "=", 2);

  sweep->text = g_strdup (text);
  if (g_strv_length (sides) != 2 || sides[0][0] == '\0' || sides[1][0] == '\0')
    ll_bad_input (error, _ ("write KEY=FROM:TO:STEP, KEY=A,B,C or KEY1,KEY2=A1/A2,B1/B2"));
  else if (parse_keys (sweep, model, sides[0], error)
           && (strchr (sides[1], ':') != NULL ? parse_range : parse_list) (sweep, sides[1], error))
    return g_steal_pointer (&sweep);

  g_autofree char *start = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), 60));

  g_prefix_error (error, _ ("Sweep \"%s\": "), start);
  return NULL;
}

void
ll_sweep_free (LlSweep *sweep)
{
  g_free (sweep->text);
  g_free (sweep->keys);
  g_free (sweep->values);
  g_free (sweep);
}

/* @swept leads from each key that the sweeps set to what they call it by. */
static gboolean
note_swept (GHashTable *swept, const LlModel *model, const LlKey *key, GError **error)
{
  const LlKey *stored = ll_model_stored_key (model, key), *earlier = g_hash_table_lookup (swept, stored);

  if (earlier == key)
    return ll_bad_input (error, _ ("%s is swept twice"), key->name);
  if (earlier != NULL)
    return ll_bad_input (error, _ ("“%s” follows from “%s”, so only one of them can be swept."),
                         _ ((key == stored ? earlier : key)->label), _ (stored->label));
  return g_hash_table_insert (swept, (gpointer) stored, (gpointer) key);
}

GPtrArray *
ll_sweeps_parse (const LlModel *model, const char *const *texts, GError **error)
{
  g_autoptr (GPtrArray) sweeps = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_sweep_free);
  g_autoptr (GHashTable) swept = g_hash_table_new (NULL, NULL);
  double n_points = 1;

  for (; *texts != NULL; texts++)
    {
      LlSweep *sweep = ll_sweep_parse (model, *texts, error);

      if (sweep == NULL)
        return NULL;
      g_ptr_array_add (sweeps, sweep);
      n_points *= sweep->n_steps;
      for (guint k = 0; k < sweep->n_keys; k++)
        if (!note_swept (swept, model, sweep->keys[k], error))
          return NULL;
    }
  if (n_points > LL_MAX_SWEEP_POINTS)
    {
      fail_too_many (n_points, error);
      return NULL;
    }
  return g_steal_pointer (&sweeps);
}

/* The number of combinations of the sweeps from @first on. */
static guint
count_from (const GPtrArray *sweeps, guint first)
{
  guint count = 1;

  for (guint s = first; s < sweeps->len; s++)
    count *= ((const LlSweep *) sweeps->pdata[s])->n_steps;
  return count;
}

guint
ll_sweeps_count_points (const GPtrArray *sweeps)
{
  return count_from (sweeps, 0);
}

guint
ll_sweeps_step_at (const GPtrArray *sweeps, guint point, guint sweep)
{
  return point % count_from (sweeps, sweep) / count_from (sweeps, sweep + 1);
}

GArray *
ll_sweeps_settings_at (const GPtrArray *sweeps, guint point)
{
  GArray *settings = g_array_new (FALSE, FALSE, sizeof (LlSetting));

  for (guint s = 0; s < sweeps->len; s++)
    {
      const LlSweep *sweep = sweeps->pdata[s];
      const double *values = sweep->values + ll_sweeps_step_at (sweeps, point, s) * sweep->n_keys;

      for (guint k = 0; k < sweep->n_keys; k++)
        g_array_append_val (settings, ((LlSetting){ sweep->keys[k], values[k] }));
    }
  return settings;
}

LlStudy *
ll_study_copy_at (const LlStudy *study, const GArray *settings, GError **error)
{
  g_autoptr (LlStudy) copy = ll_study_copy (study);

  for (guint s = 0; s < settings->len; s++)
    {
      const LlSetting *setting = &g_array_index (settings, LlSetting, s);

      if (ll_model_derived_of (study->model, setting->key) == NULL
          && !ll_study_set_number (copy, setting->key, setting->value, error))
        return NULL;
    }

  /* These come last, since they depend on the others. One that is right already is spared the rounding. */
  for (guint s = 0; s < settings->len; s++)
    {
      const LlSetting *setting = &g_array_index (settings, LlSetting, s);
      const LlDerived *derived = ll_model_derived_of (study->model, setting->key);

      if (derived != NULL && derived->get (copy) != setting->value
          && !ll_study_set_derived (copy, derived, setting->value, error))
        return NULL;
    }
  return g_steal_pointer (&copy);
}

GArray *
ll_settings_resolve (const GArray *settings, const LlStudy *study, GError **error)
{
  g_autoptr (GArray) resolved = g_array_copy ((GArray *) settings);
  g_autoptr (LlStudy) there = NULL;

  for (guint s = 0; s < resolved->len; s++)
    {
      LlSetting *setting = &g_array_index (resolved, LlSetting, s);
      const LlKey *stored = ll_model_stored_key (study->model, setting->key);

      if (stored == setting->key)
        continue;
      there = there != NULL ? there : ll_study_copy_at (study, settings, error);
      if (there == NULL)
        return NULL;
      *setting = (LlSetting){ stored, ll_study_get_number (there, stored) };
    }
  return g_steal_pointer (&resolved);
}

gboolean
ll_sweeps_check (const GPtrArray *sweeps, const LlStudy *study, GError **error)
{
  for (guint point = 0; point < ll_sweeps_count_points (sweeps); point++)
    {
      g_autoptr (GArray) settings = ll_sweeps_settings_at (sweeps, point);
      g_autoptr (GArray) resolved = ll_settings_resolve (settings, study, error);

      if (resolved == NULL)
        return FALSE;
    }
  return TRUE;
}

gboolean
ll_key_follows (const LlKey *key, const LlKey *other, const LlStudy *study)
{
  const LlDerived *derived = ll_model_derived_of (study->model, key);

  if (derived == NULL)
    return key == other;

  g_autoptr (LlStudy) nudged = ll_study_copy (study);
  double value = ll_study_get_number (study, other);

  if (!ll_study_set_number (nudged, other, value + 1, NULL))
    ll_study_set_number (nudged, other, other->whole ? value - 1 : value / 2, NULL);
  return derived->get (nudged) != derived->get (study);
}

char *
ll_setting_to_text (const LlSetting *setting)
{
  if (setting->key->kind == LL_KEY_CHOICE)
    return g_strdup (setting->key->choices[(guint) setting->value].name);
  return g_strdup (ll_number (setting->value).text);
}

char *
ll_sweeps_describe_point (const GPtrArray *sweeps, guint point)
{
  g_autoptr (GArray) settings = ll_sweeps_settings_at (sweeps, point);
  GString *text = g_string_new (NULL);

  for (guint s = 0; s < settings->len; s++)
    {
      const LlSetting *setting = &g_array_index (settings, LlSetting, s);
      g_autofree char *value = ll_setting_to_text (setting);

      g_string_append_printf (text, "%s%s=%s", s > 0 ? ", " : "", setting->key->name, value);
    }
  return g_string_free (text, FALSE);
}
