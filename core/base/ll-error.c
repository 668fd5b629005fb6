#include "core/base/ll-error.h"

#include "core/base/ll-cause.h"
#include "core/base/ll-machine.h"
#include "core/base/ll-number.h"

typedef LlCause LlErrorPrivate;

static void
ll_error_private_init (LlErrorPrivate *cause)
{
  *cause = (LlCause){ LL_CAUSE_NONE };
}

static void
ll_error_private_copy (const LlErrorPrivate *cause, LlErrorPrivate *copy)
{
  *copy = *cause;
}

static void
ll_error_private_clear (LlErrorPrivate *cause)
{
}

G_DEFINE_EXTENDED_ERROR (LlError, ll_error)

gboolean
ll_error_set_cause (GError **error, LlCauseKind kind, guint index)
{
  if (error != NULL && *error != NULL && (*error)->domain == LL_ERROR)
    *ll_error_get_private (*error) = (LlCause){ kind, index };
  return FALSE;
}

LlCause
ll_error_get_cause (const GError *error)
{
  return error != NULL && error->domain == LL_ERROR ? *ll_error_get_private (error)
                                                    : (LlCause){ LL_CAUSE_NONE };
}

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
