#include "app/cli/ll-cli-files.h"
#include "app/cli/ll-cli.h"
#include "config.h"
#include "core/base/ll-file.h"
#include "core/base/ll-init.h"
#include "core/base/ll-names.h"

#include <locale.h>
#include <stdio.h>

enum
{
  EXIT_BAD_INPUT = 1,
  EXIT_BAD_USAGE = 2,
};

typedef struct
{
  const char *name, *operands, *summary;
  gboolean (*run) (int argc, char **argv, GError **error);
} Command;

static const Command commands[] = {
  { "run", "[FILE]", N_ ("Solve or simulate a study or a network, and plot it"), ll_cli_run },
  { "bottlenecks", "FILE", N_ ("Rank the links by what one more fibre saves"), ll_cli_bottlenecks },
  { "failures", "FILE", N_ ("Cut each link in turn, and rank the cuts"), ll_cli_failures },
  { "plan", "[FILE]", N_ ("Find the least capacity, or the most load, that meets a target"), ll_cli_plan },
  { "forecast", "FILE", N_ ("Find when the network runs out, and what to buy in which year"),
    ll_cli_forecast },
  { "circuits", "FILE", N_ ("Give each permanent circuit a route and a wavelength"), ll_cli_circuits },
  { "scenario", "ACTION", N_ ("Keep results under a name, and compare designs"), ll_cli_scenario },
  { "merge", "PART...", N_ ("Join the parts of a run that was split with --shard"), ll_cli_merge },
  { "report", "FILE", N_ ("Write the study and its answers as one PDF"), ll_cli_report },
  { "info", "FILE", N_ ("Count a network's nodes, links and demands"), ll_cli_info },
  { "convert", "IN OUT", N_ ("Write a file as a study, as GraphML or as a picture"), ll_cli_convert },
  { "models", "[MODEL]", N_ ("List the models, or one model's keys, methods and charts"), ll_cli_models },
  { "examples", "", N_ ("List the bundled examples"), ll_cli_examples },
  { NULL },
};

static char *
describe_usage (void)
{
  GString *text = g_string_new (_ ("Usage: lightload-cli COMMAND [OPTION...]\n\nFinds how often an optical "
                                   "network blocks traffic, by analysis and by simulation.\n\nCommands:\n"));

  for (const Command *command = commands; command->name != NULL; command++)
    g_string_append_printf (text, "  %-11s %-8s %s\n", command->name, command->operands,
                            _ (command->summary));
  g_string_append (text,
                   _ ("\nFILE is a study, a network that Lightload imports, or example:NAME.\nEach command "
                      "explains its options with --help. To begin:\n"));
  g_string_append (text, "  lightload-cli run example:nsfnet --plot nsfnet.pdf\n");
  return g_string_free (text, FALSE);
}

static gboolean
dispatch (int argc, char **argv, GError **error)
{
  g_autofree char *usage = describe_usage ();

  if (argc < 2)
    {
      fprintf (stderr, "%s\n", usage);
      return ll_cli_bad_usage (error, _ ("a command is missing"));
    }
  if (g_strv_contains ((const char *[]){ "--help", "-h", "help", NULL }, argv[1]))
    return ll_cli_print (usage, error);
  if (g_str_equal (argv[1], "--version"))
    return ll_cli_print ("lightload-cli " LL_VERSION "\n", error);

  const Command *command =
      ll_names_require (commands, sizeof (Command), argv[1], _ ("unknown command"), error);

  return command != NULL ? command->run (argc - 1, argv + 1, error) : ll_cli_blame_usage (error);
}

static gboolean
may_need_a_grant (const GError *error)
{
  return ll_file_is_sandboxed ()
         && (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND)
             || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED));
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  /* Local files need no desktop services, and looking for those costs more than a small study does. */
  g_setenv ("GIO_USE_VFS", "local", FALSE);
  ll_init ();
  setlocale (LC_NUMERIC, "C");

  gboolean succeeded = dispatch (argc, argv, &error);

  if (ll_cli_files_finish (succeeded ? &error : NULL) && succeeded)
    return 0;

  fprintf (stderr, "lightload-cli: %s\n", error->message);
  if (may_need_a_grant (error))
    fprintf (stderr,
             _ ("The Flatpak sees only the folders that it is granted. Add %s after \"flatpak run\".\n"),
             "--filesystem=\"$PWD\"");
  if (error->domain != G_OPTION_ERROR)
    return EXIT_BAD_INPUT;
  fprintf (stderr, _ ("Try \"%s --help\".\n"), g_get_prgname () != NULL ? g_get_prgname () : "lightload-cli");
  return EXIT_BAD_USAGE;
}
