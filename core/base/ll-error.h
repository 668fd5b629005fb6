#pragma once

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

#define LL_ERROR (ll_error_quark ())

/* Failed I/O and cancellation keep GIO's domain. */
typedef enum
{
  LL_ERROR_BAD_INPUT,
  LL_ERROR_NOTHING_TO_SOLVE, /* a valid study with no links or no traffic yet */
  LL_ERROR_TOO_LARGE,
  LL_ERROR_NO_CONVERGENCE,
  LL_ERROR_SIMPLER_DESIGN, /* the method would leave out part of the design, and was told not to */
} LlError;

GQuark ll_error_quark (void);

/* Both set @error and return FALSE, so that a check is one statement. */
gboolean ll_fail (GError **error, LlError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
#define ll_bad_input(error, ...) ll_fail (error, LL_ERROR_BAD_INPUT, __VA_ARGS__)

/* Refuses, with the estimate, a job that needs more than half of the memory that it may have. */
gboolean ll_check_memory (double bytes, GError **error);
