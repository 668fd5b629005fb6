#include "app/cli/ll-cli-input.h"
#include "core/base/ll-json-writer.h"
#include "core/study/ll-graph.h"

typedef struct
{
  const char *name, *label;
  double value;
} Count;

static char *
describe_as_json (const LlNetwork *network, const Count *counts)
{
  LlJsonWriter writer = { g_string_new (NULL) };

  ll_json_open (&writer, NULL, '{', FALSE);
  for (const Count *count = counts; count->name != NULL; count++)
    ll_json_write_number (&writer, count->name, count->value);
  ll_json_open (&writer, "labels", '[', FALSE);
  for (guint n = 0; n < network->nodes->len; n++)
    ll_json_write_text (&writer, NULL, ll_node_name (ll_network_node (network, n)));
  ll_json_close (&writer);
  ll_json_close (&writer);
  return g_string_free (writer.out, FALSE);
}

static char *
describe_as_text (const LlOpened *opened, const Count *counts)
{
  GString *text = g_string_new (NULL);

  if (opened->study->title != NULL)
    g_string_append_printf (text, "%-12s %s\n", _ ("Title"), opened->study->title);
  g_string_append_printf (text, "%-12s %s\n", _ ("Format"), opened->format);
  if (opened->is_study)
    g_string_append_printf (text, "%-12s %s\n", _ ("Model"), opened->study->model->name);
  for (const Count *count = counts; count->name != NULL; count++)
    g_string_append_printf (text, "%-12s %.0f\n", count->label, count->value);
  return g_string_free (text, FALSE);
}

gboolean
ll_cli_info (int argc, char **argv, GError **error)
{
  g_auto (LlCliInput) input = { 0 };
  g_autofree char *format_name = NULL;
  const GOptionEntry entries[] = {
    { "format", 0, 0, G_OPTION_ARG_FILENAME, &format_name, N_ ("How to print it (default: text)"),
      "text|json" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) options = ll_cli_options_new (
      "info FILE", _ ("Counts a network after merging parallel edges and dropping self-loops."), entries);

  ll_cli_input_add_file_options (&input, options);
  if (!ll_cli_options_parse (options, argc, argv, 1, 1, error))
    return FALSE;

  int format = ll_cli_choose ("--format", format_name, (const char *[]){ "text", "json", NULL }, error);
  g_autoptr (LlOpened) opened = format >= 0 ? ll_cli_input_open (&input, argv[1], error) : NULL;

  if (opened == NULL)
    return FALSE;

  const LlNetwork *network = opened->study->network;
  const GArray *demands = opened->study->demands, *circuits = opened->study->circuits;
  g_autoptr (LlGraph) graph = ll_graph_new (network);
  double fibres = 0;

  for (guint i = 0; i < network->links->len; i++)
    fibres += ll_network_link (network, i)->fibres;

  const Count counts[] = {
    { "nodes", _ ("Nodes"), network->nodes->len },
    { "links", _ ("Links"), network->links->len },
    { "fibres", _ ("Fibres"), fibres },
    { "components", _ ("Components"), ll_network_count_components (network) },
    { "demands", _ ("Demands"),
      (double) (demands != NULL ? demands->len : ll_graph_count_connected_pairs (graph)) },
    /* A study without them prints what it always has. */
    { circuits->len > 0 ? "circuits" : NULL, _ ("Circuits"), ll_demands_total_weight (circuits) },
    { NULL },
  };
  g_autofree char *text =
      format == 0 ? describe_as_text (opened, counts) : describe_as_json (network, counts);

  return ll_cli_print (text, error);
}
