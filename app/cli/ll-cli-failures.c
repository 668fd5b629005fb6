#include "app/cli/ll-cli-links.h"

gboolean
ll_cli_failures (int argc, char **argv, GError **error)
{
  g_auto (LlCliLinks) links = { 0 };
  g_autoptr (GOptionContext) options = ll_cli_options_new (
      "failures FILE", _ ("Cuts each link in turn, and prints the blocking, the worst cut first."), NULL);
  g_autofree char *examples = g_strconcat (
      _ ("The study's own sweeps and methods are left out. For example:\n"),
      "  lightload-cli failures example:nsfnet --map cuts.pdf\n"
      "  lightload-cli failures net.graphml --set load=300 --method refined,simulation --format csv\n",
      NULL);

  ll_cli_links_add_options (&links, options);
  g_option_context_set_description (options, examples);
  return ll_cli_options_parse (options, argc, argv, 1, 1, error)
         && ll_cli_links_run (&links, &ll_failures_question, argv[1], error);
}
