#include "core/answer/ll-answer-notes.h"

#include "core/study/ll-key-words.h"

#define AGREEMENT 1.25 /* the factor by which an analysis may lie outside the answer's interval */

static void
add_counting (GArray *counting, const LlEntry *entry)
{
  if (entry != NULL && !ll_method_is_quick (entry->block->method))
    ll_entries_add (counting, entry->point, entry->block, entry->stale);
}

static gboolean
has_notice (const LlNotices *notices, const LlNotice *wanted)
{
  for (guint i = 0; i < notices->len; i++)
    if (g_str_equal (((const LlNotice *) notices->pdata[i])->text, wanted->text))
      return TRUE;
  return FALSE;
}

LlNotices *
ll_answer_list_notices (const LlResults *results)
{
  g_autoptr (LlResults) counting = ll_results_new (results->model, results->sweeps);
  guint n_points = results->sweeps->len > 0 ? ll_sweeps_count_points (results->sweeps) : 0;
  g_autofree const LlEntry **best = g_new0 (const LlEntry *, n_points + 1);

  for (guint i = 0; n_points > 0 && i < results->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (results->entries, i);

      best[entry->point] = ll_answer_prefer (best[entry->point], entry);
    }
  for (guint point = 0; point < n_points; point++)
    add_counting (counting->entries, best[point]);

  const LlEntry *own = ll_answer_entry (results);

  add_counting (counting->current, own);

  LlNotices *notices = ll_results_list_notices (counting);

  /* Mere information is wanted only of the study's own values. */
  for (guint i = notices->len; i-- > 0;)
    if (((const LlNotice *) notices->pdata[i])->kind == LL_NOTICE_INFO
        && (own == NULL || !has_notice (own->block->notices, notices->pdata[i])))
      g_ptr_array_remove_index (notices, i);
  ll_model_spell_notices (results->model, notices);
  return notices;
}

static void
add_of_method (GArray *own, const GArray *entries, const LlMethod *method)
{
  for (guint i = 0; i < entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (entries, i);

      if (entry->block->method == method)
        ll_entries_add (own, entry->point, entry->block, entry->stale);
    }
}

LlNotices *
ll_answer_list_notes_on (const LlResults *results, const LlMethod *method)
{
  g_autoptr (LlResults) own = ll_results_new (results->model, results->sweeps);
  g_autoptr (LlNotices) said = ll_answer_list_notices (results);

  add_of_method (own->entries, results->entries, method);
  add_of_method (own->current, results->current, method);

  LlNotices *notes = ll_results_list_notices (own);

  ll_model_spell_notices (results->model, notes);
  for (guint i = notes->len; i-- > 0;)
    if (has_notice (said, notes->pdata[i]))
      g_ptr_array_remove_index (notes, i);
  return notes;
}

static gboolean
disagrees (const LlEntry *entry, const LlAnswer *answer)
{
  LlAnswer other = ll_answer_of_entry (entry, answer->target);

  return other.block != NULL && other.by == LL_BY_METHOD && !other.stale
         && (other.value > AGREEMENT * answer->high || AGREEMENT * other.value < answer->low);
}

static char *
describe_factor (const LlBlock *analysis, const LlAnswer *answer, LlDecimalMark mark)
{
  const char *label = _ (analysis->method->label);
  double value = ll_block_overall (analysis)->value;
  gboolean is_bound = answer->value == 0 || answer->by == LL_BY_ANALYSIS;
  double ratio = value / (is_bound ? answer->high : answer->value), factor = fmax (ratio, 1 / ratio);
  LlNumberText share = ll_share_text (value, 2, mark);
  LlNumberText times = ll_number_with_mark (ll_number_rounded (factor, 2), mark);

  if (!isfinite (factor))
    return g_strdup_printf (_ ("“%s” gives %s."), label, share.text);
  return g_strdup_printf (is_bound    ? _ ("“%s” gives %s, at least %s times the answer.")
                          : ratio > 1 ? _ ("“%s” gives %s, %s times the answer.")
                                      : _ ("“%s” gives %s, too low by a factor of %s."),
                          label, share.text, times.text);
}

char *
ll_answer_describe_disagreement (const LlResults *results, LlDecimalMark mark)
{
  LlAnswer answer = ll_answer_of_results (results, 1);
  const LlEntry *best = NULL;

  if (answer.verdict == LL_VERDICT_NONE || answer.partial)
    return NULL;

  const GArray *entries = ll_results_at_own_values (results);

  for (guint i = 0; i < entries->len; i++)
    if (disagrees (ll_entry_at (entries, i), &answer))
      best = ll_answer_prefer (best, ll_entry_at (entries, i));
  if (best == NULL)
    return NULL;

  g_autofree char *factor = describe_factor (best->block, &answer, mark);

  if (ll_notices_find_kind (best->block->notices, LL_NOTICE_UNMODELLED) == NULL)
    return g_steal_pointer (&factor);
  return g_strconcat (factor, " ", _ ("It solves a simpler design."), NULL);
}
