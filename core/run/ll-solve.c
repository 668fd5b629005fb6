#include "core/run/ll-solve.h"

#include "core/run/ll-auto.h"

static gboolean
analyse (const LlMethod *method, gconstpointer problem, LlContext *context, GError **error)
{
  g_autoptr (LlNotices) left_out = ll_notices_new ();

  if (method->note_left_out != NULL)
    method->note_left_out (problem, left_out);
  if (context->as_it_is && left_out->len > 0)
    return ll_fail (error, LL_ERROR_SIMPLER_DESIGN, "%s", ((const LlNotice *) left_out->pdata[0])->text);
  if (!method->solve (problem, context, error))
    return FALSE;
  ll_notices_add_all (context->notices, left_out);
  return TRUE;
}

gboolean
ll_solve (gconstpointer problem, LlContext *context, LlReplicationsFunc watch, gpointer data, GError **error)
{
  const LlMethod *method = context->block->method;
  gboolean solved;

  /* With no calls there is nothing to simulate, and `auto` has the exact answer. */
  if (method->kind == LL_METHOD_AUTO
      || (method->kind == LL_METHOD_SIMULATION && ll_study_has_only_circuits (context->study)))
    solved = ll_auto_solve (problem, context, watch, data, error);
  else if (method->kind == LL_METHOD_SIMULATION)
    solved = ll_replicate (method->simulator, problem, context, watch, data, error);
  else
    solved = analyse (method, problem, context, error);
  return solved && ll_block_check (context->block, error);
}

gboolean
ll_error_calls_for_auto (const GError *error)
{
  return g_error_matches (error, LL_ERROR, LL_ERROR_SIMPLER_DESIGN)
         || g_error_matches (error, LL_ERROR, LL_ERROR_TOO_LARGE)
         || g_error_matches (error, LL_ERROR, LL_ERROR_NO_CONVERGENCE);
}
