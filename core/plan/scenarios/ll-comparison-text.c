#include "core/plan/scenarios/ll-comparison-text.h"

#include "core/base/ll-csv.h"
#include "core/base/ll-number.h"

static const char *const verdict_names[] = {
  [LL_COMPARED_UNCLEAR] = "unclear", [LL_COMPARED_LOWER] = "lower", [LL_COMPARED_HIGHER] = "higher"
};

typedef void (*RowFunc) (const LlComparison *comparison, const LlComparedPoint *point, guint design,
                         gpointer data);

static void
for_each_row (const LlComparison *comparison, RowFunc func, gpointer data)
{
  for (guint i = 0; i < comparison->points->len; i++)
    for (guint d = 0; d < comparison->designs->len; d++)
      {
        const LlComparedPoint *point = ll_compared_point (comparison, i);

        if (point->values[d].row != NULL && !point->values[d].stale)
          func (comparison, point, d, data);
      }
}

static const char *
caveat_of (const LlComparedValue *value)
{
  return value->unmodelled ? "unmodelled" : value->partial ? "partial" : NULL;
}

static void
write_name (LlJsonWriter *writer, const LlComparedDesign *design)
{
  ll_json_write_text (writer, "scenario", design->name);
  ll_json_write_raw (writer, "scenario", design->name == NULL ? "null" : NULL);
}

static void
write_json_row (const LlComparison *comparison, const LlComparedPoint *point, guint design, gpointer writer)
{
  const LlComparedValue *value = &point->values[design];

  ll_json_open (writer, NULL, '{', FALSE);
  write_name (writer, ll_compared_design (comparison->designs, design));
  ll_json_write_text (writer, "method", point->method->name);
  ll_json_open (writer, "at", '{', FALSE);
  for (guint s = 0; s < point->at->len; s++)
    {
      const LlSetting *setting = &g_array_index (point->at, LlSetting, s);

      if (setting->key->kind == LL_KEY_CHOICE)
        ll_json_write_text (writer, setting->key->name, setting->key->choices[(guint) setting->value].name);
      else
        ll_json_write_number (writer, setting->key->name, setting->value);
    }
  ll_json_close (writer);
  ll_json_write_text (writer, "item", value->row->item);
  ll_json_write_text (writer, "metric", value->row->metric);
  ll_json_write_number (writer, "value", value->row->value);
  ll_json_write_number (writer, "low", value->row->low);
  ll_json_write_number (writer, "high", value->row->high);
  ll_json_write_number (writer, "ratio", value->ratio);
  ll_json_write_text (writer, "verdict", verdict_names[value->verdict]);
  ll_json_write_text (writer, "caveat", caveat_of (value));
  ll_json_close (writer);
}

char *
ll_comparison_to_json (const LlComparison *comparison, gboolean with_rows)
{
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', TRUE);
  ll_json_open (&writer, "designs", '[', TRUE);
  for (guint d = 0; d < comparison->designs->len; d++)
    {
      const LlComparedDesign *design = ll_compared_design (comparison->designs, d);

      ll_json_open (&writer, NULL, '{', FALSE);
      write_name (&writer, design);
      ll_json_write_text (&writer, "model", design->design->model->name);
      ll_json_write_raw (&writer, "current", design->is_current ? "true" : "false");
      ll_json_close (&writer);
    }
  ll_json_close (&writer);
  ll_json_open (&writer, "differences", '[', TRUE);
  for (guint i = 0; i < comparison->differences->len; i++)
    {
      const LlDifference *difference = comparison->differences->pdata[i];

      ll_json_open (&writer, NULL, '{', FALSE);
      ll_json_write_text (&writer, "key", difference->key);
      ll_json_write_text (&writer, "label", difference->label);
      ll_json_write_texts (&writer, "values", difference->cells);
      ll_json_close (&writer);
    }
  ll_json_close (&writer);
  if (with_rows)
    {
      ll_json_open (&writer, "rows", '[', TRUE);
      for_each_row (comparison, write_json_row, &writer);
      ll_json_close (&writer);
    }
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

static void
write_csv_row (const LlComparison *comparison, const LlComparedPoint *point, guint design, gpointer out)
{
  const LlComparedValue *value = &point->values[design];
  const char *name = ll_compared_design (comparison->designs, design)->name;
  const double numbers[] = { value->row->value, value->row->low, value->row->high, value->ratio };
  const char *words[] = { verdict_names[value->verdict], caveat_of (value) };

  ll_csv_append_text (out, name != NULL ? name : "");
  g_string_append_printf (out, ",%s,", point->method->name);
  for (guint k = 0; k < comparison->keys->len; k++)
    {
      const LlSetting *setting = ll_compared_point_find (point, comparison->keys->pdata[k]);
      g_autofree char *text = setting != NULL ? ll_setting_to_text (setting) : g_strdup ("");

      g_string_append_printf (out, "%s,", text);
    }
  ll_csv_append_text (out, value->row->item);
  g_string_append_printf (out, ",%s", value->row->metric);
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    g_string_append_printf (out, ",%s", isnan (numbers[i]) ? "" : ll_number (numbers[i]).text);
  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    g_string_append_printf (out, ",%s", words[i] != NULL ? words[i] : "");
  g_string_append_c (out, '\n');
}

char *
ll_comparison_to_csv (const LlComparison *comparison)
{
  GString *out = g_string_new ("scenario,method,");

  for (guint k = 0; k < comparison->keys->len; k++)
    g_string_append_printf (out, "%s,", ((const LlKey *) comparison->keys->pdata[k])->name);
  g_string_append (out, "item,metric,value,low,high,ratio,verdict,caveat\n");
  for_each_row (comparison, write_csv_row, out);
  return g_string_free (out, FALSE);
}
