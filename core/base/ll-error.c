#include "core/base/ll-error.h"

#include "core/base/ll-number.h"

#include <unistd.h>

/* clang-format off */
G_DEFINE_QUARK (ll-error-quark, ll_error)
/* clang-format on */

gboolean
ll_fail (GError **error, LlError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (LL_ERROR, code, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
ll_check_memory (double bytes, GError **error)
{
  double allowed = (double) sysconf (_SC_PHYS_PAGES) * (double) sysconf (_SC_PAGESIZE) / 2;

  if (bytes <= allowed)
    return TRUE;
  return ll_fail (error, LL_ERROR_TOO_LARGE,
                  _ ("This job needs about %s GB of memory. The limit is %s GB, half of this computer's."),
                  ll_number_rounded (bytes / 1e9, 3).text, ll_number_rounded (allowed / 1e9, 3).text);
}
