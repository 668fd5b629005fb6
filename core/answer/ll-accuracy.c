#include "core/answer/ll-accuracy.h"

#include "core/answer/ll-left-out.h"

gboolean
ll_accuracy_covers (const LlModel *model, const LlBlock *block)
{
  const char *item = model->surveyed_item != NULL ? model->surveyed_item : "all";
  g_autofree char *left_out = ll_label_left_out (block->notices);

  /* The item comes early in its block, so this spares indexing a large one. */
  for (guint i = 0; left_out == NULL && block->method->accuracy.ninetieth > 0 && i < block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (block, i);

      if (g_str_equal (row->item, item) && g_str_equal (row->metric, model->metrics[0].name))
        return row->value >= LL_ACCURACY_LEAST_BLOCKING && row->value <= LL_ACCURACY_MOST_BLOCKING;
    }
  return FALSE;
}

double
ll_accuracy_percent (double error)
{
  double scale = error < 0.01 ? 10 : 1;

  return ceil (error * 100 * scale - 1e-9) / scale;
}
