#include "app/cli/ll-cli.h"
#include "core/base/ll-names.h"
#include "core/base/ll-number.h"
#include "core/study/ll-model.h"

#define INDENT "      "
#define LINE_LENGTH 92

static void
append_paragraph (GString *out, const char *text)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  glong column = 0;

  for (char **word = words; *word != NULL; word++)
    {
      glong length = g_utf8_strlen (*word, -1);

      if (column > 0 && column + length >= LINE_LENGTH)
        {
          g_string_append_c (out, '\n');
          column = 0;
        }
      g_string_append_printf (out, "%s%s", column == 0 ? INDENT : " ", *word);
      column += length + 1;
    }
  g_string_append_c (out, '\n');
}

static char *
describe_values (const LlKey *key)
{
  if (key->fields != NULL)
    {
      g_autofree char *fields = ll_names_join (key->fields, sizeof (LlKey));

      return g_strdup_printf (key->kind == LL_KEY_RECORDS ? _ ("a JSON list of objects with %s")
                                                          : _ ("a JSON object with %s"),
                              fields);
    }

  g_autofree char *range = ll_key_describe_range (key);

  if (key->kind == LL_KEY_VECTOR || key->kind == LL_KEY_MATRIX)
    return g_strdup_printf (key->kind == LL_KEY_VECTOR ? _ ("a JSON list, each entry %s")
                                                       : _ ("a JSON list of rows, each entry %s"),
                            range);
  if (isnan (key->default_value))
    return g_steal_pointer (&range);
  return g_strdup_printf (_ ("%s; default %s"), range,
                          key->kind == LL_KEY_CHOICE ? key->choices[(guint) key->default_value].name
                                                     : ll_number (key->default_value).text);
}

static void
describe_model (GString *out, const LlModel *model)
{
  g_string_append_printf (out, "%s: %s\n%s\n%s\n\n%s\n", model->name, _ (model->label), _ (model->summary),
                          model->paper, _ ("Keys, for --set and --sweep:"));
  for (const LlKey *key = model->keys; key->name != NULL; key++)
    {
      g_autofree char *title = ll_key_title (key), *values = describe_values (key);

      g_string_append_printf (out, "  %s - %s: %s\n", key->name, title, values);
      append_paragraph (out, _ (key->help));
    }
  if (model->derived != NULL)
    g_string_append_printf (out, "\n%s\n", _ ("Quantities that follow from the keys, for --set:"));
  for (const LlDerived *derived = model->derived; derived != NULL && derived->key.name != NULL; derived++)
    if (derived->sets != NULL)
      {
        g_autofree char *title = ll_key_title (&derived->key);

        g_string_append_printf (out, "  %s - %s → %s\n", derived->key.name, title, derived->sets);
        append_paragraph (out, _ (derived->key.help));
      }
  g_string_append_printf (out, "\n%s\n", _ ("Methods, for --method; the first is the default:"));
  for (const LlMethod *method = model->methods; method->name != NULL; method++)
    {
      g_string_append_printf (out, "  %s - %s\n", method->name, _ (method->label));
      append_paragraph (out, _ (method->help));
    }
  if (model->dimensions != NULL)
    {
      g_autofree char *names = ll_names_join (model->dimensions, sizeof (LlDimension));

      g_string_append_printf (out, "\n%s\n", _ ("Keys, for plan --find:"));
      append_paragraph (out, names);
    }
  g_string_append_printf (out, "\n%s\n", _ ("Charts, for --chart:"));
  for (const LlChartPreset *chart = model->charts; chart->name != NULL; chart++)
    g_string_append_printf (out, "  %s - %s\n", chart->name, _ (chart->label));
}

gboolean
ll_cli_models (int argc, char **argv, GError **error)
{
  g_autoptr (GOptionContext) options = ll_cli_options_new (
      "models [MODEL]", _ ("Lists the models, or one model's keys, methods and charts."), NULL);
  g_autoptr (GString) out = g_string_new (NULL);

  if (!ll_cli_options_parse (options, argc, argv, 0, 1, error))
    return FALSE;
  if (argv[1] != NULL)
    {
      const LlModel *model = ll_model_find (argv[1], error);

      if (model == NULL)
        return ll_cli_blame_usage (error);
      describe_model (out, model);
    }
  for (guint m = 0; argv[1] == NULL && m < ll_model_count (); m++)
    g_string_append_printf (out, "%-10s %s: %s\n", ll_model_nth (m)->name, _ (ll_model_nth (m)->label),
                            _ (ll_model_nth (m)->summary));
  return ll_cli_print (out->str, error);
}
