#include "core/base/ll-init.h"

#include "config.h"

#include <glib/gi18n-lib.h>
#include <gsl/gsl_errno.h>
#include <libxml/parser.h>
#include <locale.h>
#include <signal.h>

char *
ll_path_from_program (const char *relative)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *home = g_path_get_dirname (program != NULL ? program : ".");

  return g_build_filename (home, relative, NULL);
}

/* In the build folder, then in any prefix. */
static char *
find_catalogues (void)
{
  static const char *const folders[] = { "../po", "../share/locale" };

  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    {
      g_autofree char *folder = ll_path_from_program (folders[i]);

      if (g_file_test (folder, G_FILE_TEST_IS_DIR))
        return g_steal_pointer (&folder);
    }
  return g_strdup (LL_LOCALE_DIR);
}

void
ll_init (void)
{
  g_autofree char *catalogues = find_catalogues ();

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, catalogues);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);

  gsl_set_error_handler_off ();
  xmlInitParser ();

  /* A write past a size limit then fails with a message, and is cleaned up. */
  signal (SIGXFSZ, SIG_IGN);
}
