#include "core/base/ll-init.h"

#include "config.h"

#include <glib/gi18n-lib.h>
#include <gsl/gsl_errno.h>
#include <libxml/parser.h>
#include <locale.h>
#include <signal.h>

void
ll_init (void)
{
  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, LL_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);

  gsl_set_error_handler_off ();
  xmlInitParser ();

  /* A write past a size limit then fails with a message, and is cleaned up. */
  signal (SIGXFSZ, SIG_IGN);
}
