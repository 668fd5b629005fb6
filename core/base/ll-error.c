#include "core/base/ll-error.h"

#include "core/base/ll-machine.h"
#include "core/base/ll-number.h"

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
  LlMemoryBound bound;
  double allowed = ll_machine_allow_memory (&bound);

  if (bytes <= allowed)
    return TRUE;

  LlNumberText need = ll_number_rounded (bytes / 1e9, 3), limit = ll_number_rounded (allowed / 1e9, 3);

  if (bound == LL_MEMORY_GROUP)
    return ll_fail (error, LL_ERROR_TOO_LARGE,
                    _ ("This job needs about %s GB of memory. The limit is %s GB, half of what the scheduler "
                       "or the container grants it."),
                    need.text, limit.text);
  if (bound == LL_MEMORY_PROCESS)
    return ll_fail (error, LL_ERROR_TOO_LARGE,
                    _ ("This job needs about %s GB of memory. The limit is %s GB, at most half of what "
                       "ulimit grants it."),
                    need.text, limit.text);
  return ll_fail (error, LL_ERROR_TOO_LARGE,
                  _ ("This job needs about %s GB of memory. The limit is %s GB, half of this computer's."),
                  need.text, limit.text);
}
