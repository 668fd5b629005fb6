#include "ui/panels/parameters/ll-sweep-text.h"

#include "ui/panels/parts/ll-local-number.h"

#define AXIS_STEPS 10
#define DERIVED_DIGITS 5
#define FEWEST_WHOLE_STEPS 6

/* Without the binary noise that arithmetic leaves. */
static double
tidy (double value)
{
  ll_number_parse (ll_number_rounded (value, 12).text, &value);
  return value;
}

/* 1, 2 or 5 times a power of ten, near @size. */
static double
round_step (const LlKey *key, double size)
{
  double power = pow (10, floor (log10 (size)));
  double leading = size / power;
  double step = tidy (power * (leading < 1.5 ? 1 : leading < 3.5 ? 2 : leading < 7.5 ? 5 : 10));

  return key->whole ? MAX (step, 1) : step;
}

static gboolean
is_allowed (const LlKey *key, double value)
{
  return value <= key->maximum && (key->above_minimum ? value > key->minimum : value >= key->minimum);
}

/* The study's value, or a modest one while the key has none. */
static double
starting_value (const LlStudy *study, const LlKey *key)
{
  double value = ll_study_get_number (study, key);

  if (ll_model_derived_of (study->model, key) != NULL && !isnan (value))
    ll_number_parse (ll_number_rounded (value, DERIVED_DIGITS).text, &value);
  if (!isnan (value))
    return value;
  return MIN (key->minimum + AXIS_STEPS * (key->step > 0 ? key->step : 1), key->maximum);
}

char *
ll_sweep_text_for_range (const LlKey *key, double from, double to, double step)
{
  return g_strdup_printf ("%s=%s:%s:%s", key->name, ll_number (from).text, ll_number (to).text,
                          ll_number (step).text);
}

gboolean
ll_sweep_text_get_range (const char *text, double *from, double *to, double *step)
{
  const char *values = strchr (text, '=');
  g_auto (GStrv) parts = g_strsplit (values != NULL ? values + 1 : "", ":", -1);

  return g_strv_length (parts) == 3 && ll_number_parse (parts[0], from) && ll_number_parse (parts[1], to)
         && ll_number_parse (parts[2], step);
}

static void
append_value (GString *text, const LlKey *key, double value)
{
  g_autofree char *spelt = ll_setting_to_text (&(LlSetting){ key, value });

  g_string_append (text, spelt);
}

char *
ll_sweep_text_as_list (const LlSweep *sweep)
{
  GString *text = g_string_new (NULL);

  for (guint k = 0; k < sweep->n_keys; k++)
    g_string_append_printf (text, "%s%c", sweep->keys[k]->name, k + 1 < sweep->n_keys ? ',' : '=');
  for (guint i = 0; i < sweep->n_steps * sweep->n_keys; i++)
    {
      if (i > 0)
        g_string_append_c (text, i % sweep->n_keys == 0 ? ',' : '/');
      append_value (text, sweep->keys[i % sweep->n_keys], sweep->values[i]);
    }
  return g_string_free (text, FALSE);
}

static char *
list_of (const LlKey *key, const GArray *values)
{
  return ll_sweep_text_as_list (
      &(LlSweep){ .n_keys = 1, .n_steps = values->len, .keys = &key, .values = (double *) values->data });
}

char *
ll_sweep_text_suggest_series (const LlStudy *study, const LlKey *key)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));

  if (key->kind == LL_KEY_CHOICE)
    {
      for (guint i = 0; key->choices[i].name != NULL; i++)
        g_array_append_vals (values, &(double){ i }, 1);
      return list_of (key, values);
    }

  double centre = starting_value (study, key);
  double base = centre != 0 ? centre : key->step > 0 ? key->step : 1;
  double lower = key->whole ? floor (centre / 2) : centre / 2;
  const double candidates[] = { lower, centre, base, base * 2, base * 4 };

  for (guint i = 0; i < G_N_ELEMENTS (candidates) && values->len < 3; i++)
    {
      double value = MIN (candidates[i], key->maximum);

      if (is_allowed (key, value)
          && (values->len == 0 || value > g_array_index (values, double, values->len - 1)))
        g_array_append_val (values, value);
    }
  return list_of (key, values);
}

char *
ll_sweep_text_suggest_axis (const LlStudy *study, const LlKey *key)
{
  if (key->kind == LL_KEY_CHOICE)
    return ll_sweep_text_suggest_series (study, key);

  double centre = starting_value (study, key);
  double step = centre != 0 ? round_step (key, fabs (centre) / AXIS_STEPS) : key->step > 0 ? key->step : 1;
  double from = tidy (step * ceil (tidy (MAX (centre - fabs (centre) / 2, key->minimum) / step)));
  double span = centre == 0 ? AXIS_STEPS * step : key->whole ? FEWEST_WHOLE_STEPS * step : step;

  if (key->above_minimum && from <= key->minimum)
    from = tidy (from + step);

  double end = MIN (MAX (centre + fabs (centre) / 2, from + span), key->maximum);
  double to = tidy (step * floor (tidy (end / step)));
  if (to <= from || !is_allowed (key, from) || !is_allowed (key, to))
    return ll_sweep_text_suggest_series (study, key);
  return ll_sweep_text_for_range (key, from, to, step);
}

char *
ll_sweep_text_as_range (const LlStudy *study, const LlSweep *sweep)
{
  const LlKey *key = sweep->keys[0];
  double from = INFINITY, to = -INFINITY;

  for (guint i = 0; i < sweep->n_steps; i++)
    {
      from = MIN (from, sweep->values[i]);
      to = MAX (to, sweep->values[i]);
    }
  if (from >= to)
    return ll_sweep_text_suggest_axis (study, key);

  double step = tidy ((to - from) / (sweep->n_steps - 1));
  return ll_sweep_text_for_range (key, from, to, key->whole ? MAX (floor (step), 1) : step);
}

guint
ll_sweep_find_key (const LlSweep *sweep, const LlKey *key)
{
  for (guint k = 0; sweep != NULL && k < sweep->n_keys; k++)
    if (sweep->keys[k] == key)
      return k;
  return LL_NONE;
}

char *
ll_sweep_text_toggle_key (const LlStudy *study, const LlSweep *sweep, const LlKey *key)
{
  guint dropped = ll_sweep_find_key (sweep, key);
  guint n_keys = dropped == LL_NONE ? sweep->n_keys + 1 : sweep->n_keys - 1;
  g_autofree const LlKey **keys = g_new (const LlKey *, n_keys);
  g_autofree double *values = g_new (double, n_keys * sweep->n_steps);

  for (guint k = 0; k < n_keys; k++)
    {
      guint old = k < dropped ? k : k + 1;

      keys[k] = old < sweep->n_keys ? sweep->keys[old] : key;
      for (guint step = 0; step < sweep->n_steps; step++)
        values[step * n_keys + k] =
            old < sweep->n_keys ? sweep->values[step * sweep->n_keys + old] : starting_value (study, key);
    }
  return ll_sweep_text_as_list (
      &(LlSweep){ .n_keys = n_keys, .n_steps = sweep->n_steps, .keys = keys, .values = values });
}

char *
ll_sweep_text_show_list (const LlSweep *sweep)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < sweep->n_steps * sweep->n_keys; i++)
    {
      const LlKey *key = sweep->keys[i % sweep->n_keys];

      if (i > 0)
        g_string_append (text, i % sweep->n_keys != 0 ? "/" : ll_local_mark_is_comma () ? "; " : ", ");
      if (key->kind == LL_KEY_CHOICE)
        append_value (text, key, sweep->values[i]);
      else
        g_string_append (text, ll_local_number (sweep->values[i]).text);
    }
  return g_string_free (text, FALSE);
}

static gboolean
read_step (const LlSweep *sweep, const char *typed, GArray *values, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (typed, "/", -1);

  if (sweep->n_keys == 1 && parts[1] != NULL)
    return ll_bad_input (error, _ ("“%s” has several values. Pair another parameter with this one first."),
                         typed);
  if (g_strv_length (parts) != sweep->n_keys)
    return ll_bad_input (error, _ ("“%s” must have a value for each paired parameter, with / between them."),
                         typed);
  for (guint k = 0; k < sweep->n_keys; k++)
    {
      double value = 0;

      if (!ll_local_parse (sweep->keys[k], parts[k], &value, error))
        return FALSE;
      g_array_append_val (values, value);
    }
  return TRUE;
}

char *
ll_sweep_text_read_list (const LlSweep *sweep, const char *typed, GError **error)
{
  /* Where the comma is the decimal mark, it separates only before a space. */
  const char *separator = ll_local_mark_is_comma () ? "(?:,\\s|[;\\s])+" : "[,;\\s]+";
  g_auto (GStrv) around_slashes = g_regex_split_simple ("\\s*/\\s*", typed, 0, 0);
  g_autofree char *tight = g_strjoinv ("/", around_slashes);
  g_auto (GStrv) steps = g_regex_split_simple (separator, tight, 0, 0);
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; steps[i] != NULL; i++)
    if (*steps[i] != '\0' && !read_step (sweep, steps[i], values, error))
      return NULL;
  if (values->len == 0)
    {
      ll_bad_input (error, _ ("List at least one value."));
      return NULL;
    }
  return ll_sweep_text_as_list (&(LlSweep){ .n_keys = sweep->n_keys,
                                            .n_steps = values->len / sweep->n_keys,
                                            .keys = sweep->keys,
                                            .values = (double *) values->data });
}

gboolean
ll_sweeps_have_key (const GPtrArray *sweeps, const LlKey *key)
{
  for (guint i = 0; sweeps != NULL && i < sweeps->len; i++)
    if (ll_sweep_find_key (sweeps->pdata[i], key) != LL_NONE)
      return TRUE;
  return FALSE;
}
