#include "core/answer/ll-answer.h"

#include "core/mesh/circuits/ll-placing.h"

#define LEAST_IN_PER_CENT 1e-6
#define MOST_DIGITS 8

static LlNumberText
with_per_cent_sign (LlNumberText number)
{
  LlNumberText text;

  /* Translators: a number in per cent. */
  g_snprintf (text.text, sizeof text.text, _ ("%s%%"), number.text);
  return text;
}

static LlNumberText
per_cent_text (double share, int digits, LlDecimalMark mark)
{
  while (share < 1 && 1 - share <= pow (10, -digits) / 2 && digits < MOST_DIGITS)
    digits++;
  return with_per_cent_sign (ll_value_text (share * 100, digits, mark));
}

LlNumberText
ll_share_text (double share, int digits, LlDecimalMark mark)
{
  return share < LEAST_IN_PER_CENT ? ll_value_text (share, digits, mark)
                                   : per_cent_text (share, digits, mark);
}

static double
rounded (double value, int digits)
{
  return g_ascii_strtod (ll_number_rounded (value, digits).text, NULL);
}

LlNumberText
ll_target_text (double target, LlDecimalMark mark)
{
  int digits = 1;

  while (rounded (target, digits) != target && digits < MOST_DIGITS)
    digits++;
  return ll_share_text (target, digits, mark);
}

/* Whether rounding would put @value on the other side of the target. */
static gboolean
crosses (const LlAnswer *answer, double value, int digits)
{
  return (rounded (value, digits) > answer->target) != (value > answer->target);
}

/* As many as the interval supports, and enough to agree with the verdict. */
static int
count_digits (const LlAnswer *answer)
{
  double width = answer->high - answer->low;
  int digits = answer->by == LL_BY_EXACT ? 3 : 2;

  while (width > 0 && answer->value > 0 && digits < MOST_DIGITS
         && width < pow (10, floor (log10 (answer->value)) + 1 - digits))
    digits++;
  while (digits < MOST_DIGITS
         && (crosses (answer, answer->low, digits) || crosses (answer, answer->high, digits)))
    digits++;
  return digits;
}

static gboolean
is_bound (const LlAnswer *answer)
{
  return answer->value == 0 && answer->high > 0;
}

typedef LlNumberText (*ShareText) (double share, int digits, LlDecimalMark mark);

static char *
write_figure (const LlAnswer *answer, ShareText write, LlDecimalMark mark)
{
  const char *sign = is_bound (answer)                                            ? "< "
                     : answer->by == LL_BY_METHOD || answer->by == LL_BY_ANALYSIS ? "≈ "
                                                                                  : "";

  if (answer->block == NULL)
    return g_strdup ("–");
  if (answer->n_circuits > 0)
    return g_strdup_printf (C_ ("circuits", "%u of %u"), answer->n_placed, answer->n_circuits);
  return g_strconcat (
      sign, write (is_bound (answer) ? answer->high : answer->value, count_digits (answer), mark).text, NULL);
}

static char *
write_interval (const LlAnswer *answer, ShareText write, LlDecimalMark mark)
{
  if (!(answer->high > answer->low) || is_bound (answer))
    return NULL;

  int digits = count_digits (answer);

  if (answer->low == 0)
    return g_strdup_printf (_ ("at most %s"), write (answer->high, digits, mark).text);
  /* Translators: the ends of an interval. */
  return g_strdup_printf (C_ ("interval", "%s to %s"), write (answer->low, digits, mark).text,
                          write (answer->high, digits, mark).text);
}

char *
ll_answer_figure (const LlAnswer *answer, LlDecimalMark mark)
{
  return write_figure (answer, ll_share_text, mark);
}

char *
ll_answer_interval (const LlAnswer *answer, LlDecimalMark mark)
{
  return write_interval (answer, ll_share_text, mark);
}

const char *
ll_answer_means (const LlAnswer *answer)
{
  if (answer->n_circuits > 0)
    return _ ("No calls are offered");
  return answer->by == LL_BY_METHOD ? _ ("Preview by analysis") : _ (ll_means[answer->by].label);
}

const char *
ll_block_describe_means (const LlBlock *block)
{
  return _ (block->by != LL_BY_METHOD ? ll_means[block->by].label : block->method->label);
}

char *
ll_answer_verdict (const LlAnswer *answer, LlDecimalMark mark)
{
  LlNumberText target = ll_target_text (answer->target, mark);

  if (!answer->stale && (answer->has_unplaced || answer->n_circuits > 0))
    return g_strdup (answer->has_unplaced ? _ ("Not all circuits fit") : _ ("All circuits fit"));
  switch (answer->verdict)
    {
    case LL_VERDICT_MET:
      return g_strdup_printf (
          answer->partial ? _ ("Meets the target of %s so far") : _ ("Meets the target of %s"), target.text);
    case LL_VERDICT_MISSED:
      return g_strdup_printf (answer->partial ? _ ("Misses the target of %s so far")
                                              : _ ("Misses the target of %s"),
                              target.text);
    case LL_VERDICT_TOO_CLOSE:
      if (answer->low == 0)
        return g_strdup_printf (_ ("Cannot tell whether it meets the target of %s"), target.text);
      return g_strdup_printf (_ ("Too close to tell against the target of %s"), target.text);
    case LL_VERDICT_NONE:
      break;
    }
  if (answer->stale)
    return g_strdup (_ ("Out of date"));
  return g_strdup_printf (_ ("Not yet checked against the target of %s"), target.text);
}

char *
ll_answer_reason (const LlAnswer *answer, LlDecimalMark mark)
{
  if (answer->block == NULL || answer->stale)
    return NULL;
  if (answer->has_unplaced)
    return g_strdup (ll_notices_find_kind (answer->block->notices, LL_NOTICE_UNPLACED)->text);
  if (answer->two_states)
    return g_strdup_printf (_ ("The network has a calm and a congested state. After a surge it can stay "
                               "congested, and block up to %s."),
                            ll_share_text (answer->high, 2, mark).text);
  if (answer->by == LL_BY_ANALYSIS)
    return g_strdup (_ ("No simulation could confirm it, so the figure is an estimate. The verdict rests on "
                        "the bound."));
  if (answer->verdict != LL_VERDICT_TOO_CLOSE || answer->partial)
    return NULL;
  return g_strdup (is_bound (answer)
                       ? _ ("Nothing was lost, but the run was too short for so low a target.")
                       : _ ("The target lies within the interval. A finer precision may decide it."));
}

char *
ll_answer_describe (const LlAnswer *answer, LlDecimalMark mark)
{
  if (answer->block == NULL)
    return g_strdup (_ ("No answer yet."));
  if (answer->n_circuits > 0 && !answer->stale)
    {
      g_autofree char *fit = ll_describe_circuits_fit (answer->n_placed, answer->n_circuits);
      g_autofree char *why = ll_answer_reason (answer, mark);

      return g_strchomp (g_strdup_printf ("%s. %s", fit, why != NULL ? why : ""));
    }

  g_autofree char *figure = write_figure (answer, per_cent_text, mark);
  g_autofree char *interval = write_interval (answer, per_cent_text, mark);
  g_autofree char *verdict = ll_answer_verdict (answer, mark), *reason = ll_answer_reason (answer, mark);
  g_autofree char *blocking = interval != NULL
                                  ? g_strdup_printf (_ ("Blocking %s, 95%% interval %s"), figure, interval)
                                  : g_strdup_printf (_ ("Blocking %s"), figure);

  return g_strchomp (g_strdup_printf ("%s. %s. %s. %s", blocking, verdict, ll_answer_means (answer),
                                      reason != NULL ? reason : ""));
}
