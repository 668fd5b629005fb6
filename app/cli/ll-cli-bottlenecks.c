#include "app/cli/ll-cli-links.h"

static gboolean
read_target (LlCliLinks *links, const char *target, GError **error)
{
  if (target != NULL)
    return ll_key_parse_number (&ll_upgrade_target_key, target, &links->request.target, error)
           || ll_cli_blame_usage (error);
  if (links->request.worst || links->apply)
    return ll_cli_bad_usage (error, _ ("%s needs --target"), links->apply ? "--apply" : "--worst");
  return TRUE;
}

gboolean
ll_cli_bottlenecks (int argc, char **argv, GError **error)
{
  g_auto (LlCliLinks) links = { .input.own_target = TRUE };
  g_autofree char *target = NULL;
  const GOptionEntry entries[] = {
    { "target", 0, 0, G_OPTION_ARG_FILENAME, &target,
      N_ ("Also propose fibres that bring blocking down to this"), "BLOCKING" },
    { "worst", 0, 0, G_OPTION_ARG_NONE, &links.request.worst,
      N_ ("Hold every route to the target, and not only the total") },
    { "apply", 0, 0, G_OPTION_ARG_NONE, &links.apply, N_ ("Add the proposed fibres to the saved study") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) options = ll_cli_options_new (
      "bottlenecks FILE", _ ("Ranks the links by the lost traffic that one more fibre would save."), entries);
  g_autofree char *examples = g_strconcat (
      _ ("The study's own sweeps and methods are left out. For example:\n"),
      "  lightload-cli bottlenecks example:nsfnet --map bottlenecks.pdf\n"
      "  lightload-cli bottlenecks example:nsfnet --target 1e-3 --apply --save upgraded.lightload\n",
      NULL);

  ll_cli_links_add_options (&links, options);
  g_option_context_set_description (options, examples);
  return ll_cli_options_parse (options, argc, argv, 1, 1, error) && read_target (&links, target, error)
         && ll_cli_links_run (&links, &ll_bottlenecks_question, argv[1], error);
}
