#include "core/run/ll-auto.h"

gboolean
ll_auto_solve (gconstpointer problem, LlContext *context, LlReplicationsFunc watch, gpointer data,
               GError **error)
{
  const LlMethod *simulation = ll_model_method_of_kind (context->study->model, LL_METHOD_SIMULATION);

  context->block->by = LL_BY_SIMULATION;
  return ll_replicate (simulation->simulator, problem, context, watch, data, error);
}
