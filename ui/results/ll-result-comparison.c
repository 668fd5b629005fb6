/* Each analysis against the answer, item by item, at the study's own values. */
#include "core/answer/ll-value-text.h"
#include "ui/results/ll-result-rows-private.h"

#define ROUNDING 1e-12 /* relative; a value that needs no run has an interval of no width */

static gboolean
can_compare (const LlResultRows *rows, guint analysis)
{
  return rows->simulation != LL_NONE && !ll_method_has_interval (rows->methods->pdata[analysis])
         && !entry_at (rows, 0, analysis)->stale && !entry_at (rows, 0, rows->simulation)->stale;
}

LlComparison
ll_result_line_compare (const LlResultRows *rows, guint line, guint analysis)
{
  const LlRow *solved = cell_at (rows, line, analysis);
  const LlRow *simulated = can_compare (rows, analysis) ? cell_at (rows, line, rows->simulation) : NULL;

  if (solved == NULL || simulated == NULL)
    return (LlComparison){ NAN, NAN };
  return (LlComparison){
    simulated->value > 0 ? solved->value / simulated->value : NAN,
    (solved->value > fmax (simulated->high, simulated->value) * (1 + ROUNDING))
        - (solved->value < fmin (simulated->low, simulated->value) * (1 - ROUNDING)),
  };
}

/* A bound is easy to meet, so the values inside one are not counted as agreeing. */
static void
append_tally (GString *tallies, const LlResultRows *rows, guint analysis)
{
  const LlMethod *method = g_ptr_array_index (rows->methods, analysis);
  guint n_inside = 0, n_compared = 0;

  for (guint line = 0; line < rows->lines->len; line++)
    {
      LlComparison comparison = ll_result_line_compare (rows, line, analysis);

      if (isnan (comparison.side) || (isnan (comparison.ratio) && comparison.side == 0))
        continue;
      n_compared++;
      n_inside += comparison.side == 0;
    }
  g_string_append (tallies, tallies->len > 0 ? "; " : "");
  /* Translators: a method, and how many of its values. */
  g_string_append_printf (tallies, _ ("%s %u of %u"), _ (method->label), n_inside, n_compared);
}

char *
ll_result_rows_sum_up (const LlResultRows *rows)
{
  g_autoptr (GString) tallies = g_string_new (NULL);

  for (guint i = 0; i < rows->methods->len; i++)
    if (can_compare (rows, i))
      append_tally (tallies, rows, i);
  if (tallies->len == 0)
    return g_strdup (_ ("To compare, switch on Analysis, and wait for it and the answer."));
  return ll_qualify_text (g_strdup_printf (_ ("In the 95%% interval: %s"), tallies->str), FALSE,
                          entry_at (rows, 0, rows->simulation)->block->partial);
}
