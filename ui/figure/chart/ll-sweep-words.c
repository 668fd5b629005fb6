#include "ui/figure/chart/ll-sweep-words.h"

char *
ll_sweep_title (const LlSweep *sweep)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < sweep->n_keys; i++)
    {
      g_autofree char *title = ll_key_title (sweep->keys[i]);

      g_string_append_printf (text, "%s%s", i > 0 ? " / " : "", title);
    }
  return g_string_free (text, FALSE);
}

/* All the digits that a user types, but few of a derived value's, which never end. */
static LlNumberText
spell (double value)
{
  LlNumberText whole = ll_number_rounded (value, 12);

  return g_str_equal (whole.text, ll_number_rounded (value, 10).text) ? whole : ll_number_rounded (value, 5);
}

static void
append_value (GString *text, const LlKey *key, double value, LlDecimalMark mark)
{
  if (key->kind == LL_KEY_CHOICE)
    g_string_append (text, _ (key->choices[(guint) value].label));
  else
    g_string_append (text, ll_number_with_mark (spell (value), mark).text);
}

char *
ll_sweep_step_label (const LlSweep *sweep, guint step, LlDecimalMark mark)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < sweep->n_keys; i++)
    {
      g_string_append (text, i > 0 ? " / " : "");
      append_value (text, sweep->keys[i], sweep->values[step * sweep->n_keys + i], mark);
    }
  return g_string_free (text, FALSE);
}

void
ll_setting_append_words (GString *text, const LlSetting *setting, LlDecimalMark mark)
{
  const LlKey *key = setting->key;

  g_string_append_printf (text, "%s%s%s", text->len > 0 ? ", " : "", _ (key->label),
                          key->kind == LL_KEY_CHOICE ? ": " : " ");
  append_value (text, key, setting->value, mark);
  if (key->unit != NULL)
    g_string_append_printf (text, " %s", _ (key->unit));
}

void
ll_sweeps_append_own_values (GString *text, const GPtrArray *sweeps, const LlStudy *study, LlDecimalMark mark)
{
  for (guint i = 0; i < sweeps->len; i++)
    {
      const LlSweep *sweep = g_ptr_array_index (sweeps, i);

      for (guint j = 0; j < sweep->n_keys; j++)
        {
          LlSetting own = { sweep->keys[j], ll_study_get_number (study, sweep->keys[j]) };

          if (!isnan (own.value))
            ll_setting_append_words (text, &own, mark);
        }
    }
}
