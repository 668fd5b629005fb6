#include "app/cli/ll-cli.h"

#include "core/base/ll-names.h"

#include <errno.h>
#include <stdio.h>

GOptionContext *
ll_cli_options_new (const char *usage, const char *summary, const GOptionEntry *entries)
{
  /* A command may have two words. Its operands are in capitals. */
  size_t length = strspn (usage, "abcdefghijklmnopqrstuvwxyz ");
  g_autofree char *command = g_strchomp (g_strdup_printf ("lightload-cli %.*s", (int) length, usage));
  GOptionContext *options = g_option_context_new (usage[length] != '\0' ? usage + length : NULL);

  g_set_prgname (command);
  g_option_context_set_summary (options, summary);
  g_option_context_add_main_entries (options, (GOptionEntry[]){ G_OPTION_ENTRY_NULL }, GETTEXT_PACKAGE);
  if (entries != NULL)
    g_option_context_add_main_entries (options, entries, GETTEXT_PACKAGE);
  return options;
}

gboolean
ll_cli_options_parse (GOptionContext *options, int argc, char **argv, int least, int most, GError **error)
{
  if (!g_option_context_parse (options, &argc, &argv, error))
    return FALSE;

  /* GLib keeps a -- that stands before a name with a leading dash. */
  for (int i = 1; i < argc; i++)
    if (g_str_equal (argv[i], "--"))
      {
        memmove (argv + i, argv + i + 1, (--argc - i) * sizeof (char *));
        break;
      }
  argv[argc] = NULL;
  if (argc - 1 < least)
    return ll_cli_bad_usage (error, _ ("a file name is missing"));
  if (argc - 1 > most)
    return ll_cli_bad_usage (error, _ ("unexpected argument \"%s\""), argv[most + 1]);
  return TRUE;
}

gboolean
ll_cli_bad_usage (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
ll_cli_blame_usage (GError **error)
{
  (*error)->domain = G_OPTION_ERROR;
  (*error)->code = G_OPTION_ERROR_BAD_VALUE;
  return FALSE;
}

int
ll_cli_choose (const char *option, const char *value, const char *const *names, GError **error)
{
  g_autofree char *complaint = g_strdup_printf (_ ("%s cannot be"), option);
  const char *const *found =
      value != NULL ? ll_names_require (names, sizeof names[0], value, complaint, error) : names;

  if (found != NULL)
    return (int) (found - names);
  ll_cli_blame_usage (error);
  return -1;
}

gboolean
ll_cli_print (const char *text, GError **error)
{
  if (fputs (text, stdout) != EOF && fflush (stdout) == 0)
    return TRUE;

  int cause = errno;

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (cause), _ ("Cannot write to standard output: %s"),
               g_strerror (cause));
  return FALSE;
}

void
ll_cli_notice (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  fprintf (stderr, _ ("Notice: %s\n"), text);
}

void
ll_cli_notices (const LlNotices *notices)
{
  for (guint i = 0; i < notices->len; i++)
    ll_cli_notice ("%s", ((const LlNotice *) notices->pdata[i])->text);
}
