#include "ui/figure/scenarios/ll-comparison-tables.h"

#include "core/plan/ll-question.h"

#define RATIO_DIGITS 3

LlTextTable *
ll_comparison_differences_table (const LlComparison *comparison)
{
  LlTextTable *table = ll_text_table_new (1 + comparison->designs->len);

  ll_text_table_add (table, g_strdup (_ ("What differs")));
  for (guint d = 0; d < comparison->designs->len; d++)
    ll_text_table_add (table, ll_compared_design_title (ll_compared_design (comparison->designs, d)));
  for (guint i = 0; i < comparison->differences->len; i++)
    {
      const LlDifference *difference = comparison->differences->pdata[i];

      ll_text_table_add (table, g_strdup (difference->label));
      for (char **cell = difference->cells; *cell != NULL; cell++)
        ll_text_table_add (table, g_strdup (*cell));
    }
  return table;
}

const char *
ll_comparison_describe_no_difference (const LlComparison *comparison)
{
  if (comparison->designs->len < 2)
    return _ ("There is only one design so far. Change the study to see what differs.");
  return _ ("The designs do not differ in their network, traffic, parameters or methods.");
}

static char *
describe_setting (const LlSetting *setting, LlDecimalMark mark)
{
  if (setting == NULL)
    return g_strdup ("");
  if (setting->key->kind == LL_KEY_CHOICE)
    return g_strdup (_ (setting->key->choices[(guint) setting->value].label));
  return g_strdup (ll_number_with_mark (ll_number_rounded (setting->value, 12), mark).text);
}

static char *
describe_value (const LlComparedValue *value, gboolean per_cent, LlDecimalMark mark)
{
  if (value->row == NULL)
    return g_strdup ("");

  const LlRow *row = value->row;
  g_autofree char *text =
      ll_qualify_text (per_cent ? ll_blocking_text ((LlInterval){ row->value, row->low, row->high }, mark)
                                : ll_estimate_text (row->value, row->low, row->high, mark),
                       value->stale, value->partial);

  if (value->estimate)
    return g_strconcat ("≈ ", text, NULL);
  return value->unmodelled ? g_strdup_printf (_ ("%s, not the whole design"), text) : g_steal_pointer (&text);
}

static char *
describe_ratio (const LlComparedValue *value, LlDecimalMark mark)
{
  const char *words = value->verdict == LL_COMPARED_LOWER     ? _ ("lower")
                      : value->verdict == LL_COMPARED_HIGHER  ? _ ("higher")
                      : value->verdict == LL_COMPARED_UNCLEAR ? _ ("no clear difference")
                                                              : "";

  if (isnan (value->ratio))
    return g_strdup (words);
  return g_strdup_printf ("%s%s%s", ll_value_text (value->ratio, RATIO_DIGITS, mark).text,
                          words[0] != '\0' ? ", " : "", words);
}

static LlTextTable *
tabulate_blocking (const LlComparison *comparison, gboolean per_cent, LlDecimalMark mark)
{
  guint n_designs = comparison->designs->len;
  LlTextTable *table = ll_text_table_new (comparison->keys->len + MAX (2 * n_designs, 1));

  ll_text_table_add (table, g_strdup (_ ("Method")));
  for (guint k = 0; k < comparison->keys->len; k++)
    ll_text_table_add (table, ll_key_title (comparison->keys->pdata[k]));
  for (guint d = 0; d < n_designs; d++)
    {
      ll_text_table_add (table, ll_compared_design_title (ll_compared_design (comparison->designs, d)));
      if (d > 0)
        ll_text_table_add (table, g_strdup (_ ("Ratio")));
    }
  for (guint i = 0; i < comparison->points->len; i++)
    {
      const LlComparedPoint *point = ll_compared_point (comparison, i);

      ll_text_table_add (table, g_strdup (_ (point->method->label)));
      for (guint k = 0; k < comparison->keys->len; k++)
        ll_text_table_add (
            table, describe_setting (ll_compared_point_find (point, comparison->keys->pdata[k]), mark));
      for (guint d = 0; d < n_designs; d++)
        {
          ll_text_table_add (table, describe_value (&point->values[d], per_cent, mark));
          if (d > 0)
            ll_text_table_add (table, describe_ratio (&point->values[d], mark));
        }
    }
  return table;
}

LlTextTable *
ll_comparison_blocking_table (const LlComparison *comparison, LlDecimalMark mark)
{
  return tabulate_blocking (comparison, FALSE, mark);
}

LlTextTable *
ll_comparison_per_cent_table (const LlComparison *comparison, LlDecimalMark mark)
{
  return tabulate_blocking (comparison, TRUE, mark);
}

char *
ll_comparison_blocking_caption (const LlComparison *comparison)
{
  gboolean simulated = FALSE, analysed = FALSE;

  if (comparison->designs->len == 0)
    return g_strdup ("");

  const LlComparedDesign *first = ll_compared_design (comparison->designs, 0);
  g_autofree char *title = ll_compared_design_title (first);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < comparison->points->len; i++)
    {
      const LlMethod *method = ll_compared_point (comparison, i)->method;

      simulated |= ll_method_has_interval (method);
      analysed |= ll_method_is_quick (method);
    }
  if (comparison->item != NULL)
    g_string_append_printf (text, "%s: ", comparison->item);
  g_string_append_printf (text, "%s.", _ (first->design->model->metrics[0].label));
  if (comparison->designs->len < 2)
    return g_string_free (text, FALSE);
  g_string_append_printf (g_string_append_c (text, ' '), _ ("Ratios are to “%s”."), title);
  if (simulated)
    g_string_append_printf (text, " %s",
                            _ ("“Lower” and “higher” mean that the 95% intervals do not overlap."));
  if (analysed)
    g_string_append_printf (text, " %s", _ ("An analysis has no interval, so a ratio near 1 says little."));
  return g_string_free (text, FALSE);
}
