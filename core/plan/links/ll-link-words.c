#include "core/plan/links/ll-link-words.h"

#include "core/base/ll-number.h"
#include "core/plan/links/ll-link-ranks.h"
#include "core/plan/ll-caveats.h"

#define DIGITS 3
#define MOST_DIGITS 9
#define MOST_NAMED 5

static char *
with_mark (LlNumberText number, const char *mark)
{
  GString *text = g_string_new (number.text);

  g_string_replace (text, ".", mark, 1);
  return g_string_free (text, FALSE);
}

/* A fraction keeps its trailing zeros, so that a column is even. */
static char *
number_new (double value, int digits, const char *mark)
{
  LlNumberText number = ll_number_rounded (value, digits);
  char format[8];

  g_snprintf (format, sizeof format, "%%#.%dg", digits);
  if (value != round (value) && fabs (value) < pow (10, digits - 1) - 1)
    g_ascii_formatd (number.text, sizeof number.text, format, value);
  return with_mark (number, mark);
}

/* Enough that a tight interval does not read as none, nor a value short of 1 as 1. */
static int
count_digits (LlInterval interval)
{
  int digits = DIGITS;

  while (digits < MOST_DIGITS
         && ((interval.low < interval.high
              && g_str_equal (ll_number_rounded (interval.low, digits).text,
                              ll_number_rounded (interval.high, digits).text))
             || (interval.value < 1 && g_str_equal (ll_number_rounded (interval.value, digits).text, "1"))))
    digits++;
  return digits;
}

char *
ll_interval_describe (LlInterval interval, const char *mark)
{
  int digits = count_digits (interval);

  if (!(interval.low < interval.high))
    return number_new (interval.value, digits, mark);

  gboolean unseen = interval.value == 0 && interval.low == 0;
  g_autofree char *value = number_new (interval.value, digits, mark);
  g_autofree char *low = number_new (interval.low, digits, mark);
  g_autofree char *high = number_new (interval.high, unseen ? 2 : digits, mark);

  return unseen ? g_strdup_printf ("< %s", high) : g_strdup_printf (_ ("%s (%s to %s)"), value, low, high);
}

char *
ll_saving_describe (const LlSaving *saving, const char *mark)
{
  if (saving->kind == LL_SAVING_UNSOLVED)
    return g_strdup (_ ("Not solved"));
  return ll_interval_describe (saving->erlangs, mark);
}

static void append_sentence (GString *text, const char *format, ...) G_GNUC_PRINTF (2, 3);

static void
append_sentence (GString *text, const char *format, ...)
{
  va_list arguments;

  if (text->len > 0)
    g_string_append_c (text, ' ');
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

/* Takes @text. */
static char *
finish_summary (GString *text, const LlLinkAnswer *answer)
{
  g_autofree char *summary = g_string_free (text, FALSE);

  return ll_add_caveats (summary, answer->notices);
}

/* Whether a simulation leaves it open which is the larger. */
static gboolean
overlap (LlInterval first, LlInterval second)
{
  return first.low < first.high && second.high >= first.low;
}

static void
append_worst_cut (GString *text, const LlFailures *failures, guint rank, const LlLinkFinder *finder,
                  const char *mark)
{
  const LlCut *worst = ll_failures_cut (failures, rank);
  g_autofree char *name = ll_link_finder_name (finder, &worst->ends);
  g_autofree char *blocking = ll_interval_describe (worst->blocking, mark);
  g_autofree char *intact = ll_interval_describe (failures->base.blocking, mark);

  if (worst->blocking.value == 0)
    {
      append_sentence (text, _ ("No loss was found with any one link cut: blocking is %s."), blocking);
      return;
    }
  append_sentence (text,
                   rank > 0 ? _ ("The worst of the rest is %s: blocking is %s with it cut, and %s without.")
                            : _ ("The worst cut is %s: blocking is %s with it cut, and %s without."),
                   name, blocking, intact);
  if (rank + 1 < failures->cuts->len
      && overlap (worst->blocking, ll_failures_cut (failures, rank + 1)->blocking))
    append_sentence (text, "%s", _ ("The next is within the simulation's noise of it."));
}

char *
ll_failures_summarize (const LlFailures *failures, const LlNetwork *network, const char *mark)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  guint n_unsolved = ll_failures_count_unsolved (failures), n_stranding = 0;
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < failures->cuts->len; i++)
    n_stranding += ll_cut_strands (ll_failures_cut (failures, i), failures);
  if (n_unsolved > 0)
    append_sentence (text,
                     g_dngettext (GETTEXT_PACKAGE, "%u cut could not be solved, and may be the worst.",
                                  "%u cuts could not be solved, and may be the worst.", n_unsolved),
                     n_unsolved);
  if (n_unsolved < failures->cuts->len)
    append_worst_cut (text, failures, n_unsolved, finder, mark);
  if (n_stranding > 0)
    append_sentence (text,
                     g_dngettext (GETTEXT_PACKAGE, "%u cut leaves traffic with no path.",
                                  "%u cuts leave traffic with no path.", n_stranding),
                     n_stranding);
  else if (n_unsolved == 0)
    append_sentence (text, "%s",
                     failures->base.no_path > 0 ? _ ("No cut leaves more traffic with no path.")
                                                : _ ("No cut leaves traffic with no path."));
  return finish_summary (text, &failures->base);
}

char *
ll_bottlenecks_summarize (const LlBottlenecks *bottlenecks, const LlNetwork *network, const char *mark)
{
  const GArray *savings = bottlenecks->savings;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autofree char *lost =
      ll_interval_describe (ll_interval_scaled (bottlenecks->base.blocking, bottlenecks->base.load), mark);
  guint rank = ll_bottlenecks_count (bottlenecks, LL_SAVING_UNSOLVED);
  GString *text = g_string_new (NULL);

  if (rank > 0)
    append_sentence (
        text,
        g_dngettext (GETTEXT_PACKAGE, "%u link could not be solved with another fibre, and is not ranked.",
                     "%u links could not be solved with another fibre, and are not ranked.", rank),
        rank);
  if (rank == savings->len)
    return finish_summary (text, &bottlenecks->base);

  const LlSaving *best = ll_bottlenecks_saving (bottlenecks, rank);
  g_autofree char *name = ll_link_finder_name (finder, &best->ends), *saved = ll_saving_describe (best, mark);

  if (best->kind != LL_SAVING_CLEAR || best->erlangs.value <= 0)
    append_sentence (text, _ ("No one fibre stands out as saving any of the %s Erlangs that are lost."),
                     lost);
  else
    {
      append_sentence (text, _ ("A fibre on %s saves most: %s of the %s Erlangs that are lost."), name, saved,
                       lost);
      if (rank + 1 < savings->len
          && overlap (best->erlangs, ll_bottlenecks_saving (bottlenecks, rank + 1)->erlangs))
        append_sentence (text, "%s", _ ("The next is within the simulation's noise of it."));
    }
  return finish_summary (text, &bottlenecks->base);
}

static char *
list_upgrades (const LlProposal *proposal, const LlLinkFinder *finder)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (proposal->upgrades->len, MOST_NAMED); i++)
    {
      const LlUpgrade *upgrade = ll_proposal_upgrade (proposal, i);
      g_autofree char *name = ll_link_finder_name (finder, &upgrade->ends);

      g_string_append_printf (text, "%s%s", i > 0 ? "; " : "", name);
      if (upgrade->fibres > 1)
        g_string_append_printf (text, " ×%u", upgrade->fibres);
    }
  return g_string_free (g_string_append (text, proposal->upgrades->len > MOST_NAMED ? "; …" : ""), FALSE);
}

static void
append_verdict (GString *text, const LlProposal *proposal, const char *mark)
{
  g_autofree char *target = with_mark (ll_number (proposal->target), mark);

  if (proposal->verdict == LL_UPGRADE_MET)
    append_sentence (text,
                     proposal->upgrades->len > 0 ? _ ("The target of %s can be met.")
                                                 : _ ("The target of %s is met already."),
                     target);
  else if (proposal->verdict == LL_UPGRADE_UNSURE)
    append_sentence (text, _ ("The target of %s may be met, but the simulation is too short to be sure."),
                     target);
  else if (proposal->verdict == LL_UPGRADE_NO_PATH)
    append_sentence (text, _ ("No fibres can meet the target of %s, because of traffic that has no path."),
                     target);
  else
    append_sentence (text, _ ("No upgrades were found that meet the target of %s."), target);
}

char *
ll_proposal_summarize (const LlProposal *proposal, const LlNetwork *network, const char *mark)
{
  if (proposal->target == 0)
    return NULL;

  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autofree char *blocking = ll_interval_describe (proposal->blocking, mark);
  g_autofree char *links = list_upgrades (proposal, finder);
  guint n_fibres = ll_proposal_count_fibres (proposal, NULL);
  GString *text = g_string_new (NULL);

  append_verdict (text, proposal, mark);
  if (n_fibres > 0)
    append_sentence (text,
                     g_dngettext (GETTEXT_PACKAGE, "With %u more fibre (%s), blocking is %s.",
                                  "With %u more fibres (%s), blocking is %s.", n_fibres),
                     n_fibres, links, blocking);
  else
    append_sentence (text, _ ("Blocking is %s."), blocking);
  if (proposal->worst)
    {
      g_autofree char *route = ll_link_finder_name_route (finder, &proposal->worst_route);
      g_autofree char *worst = ll_interval_describe (proposal->worst_blocking, mark);

      append_sentence (text, _ ("On the worst route, %s, it is %s."), route, worst);
    }
  return g_string_free (text, FALSE);
}

LlNotices *
ll_failures_list_errors (const LlFailures *failures, const LlNetwork *network)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  LlNotices *errors = ll_notices_new ();

  for (guint i = 0; i < MIN (failures->cuts->len, MOST_NAMED) && ll_failures_cut (failures, i)->error != NULL;
       i++)
    {
      g_autofree char *name = ll_link_finder_name (finder, &ll_failures_cut (failures, i)->ends);

      ll_notices_add (errors, NULL, _ ("Not solved with %s cut: %s"), name,
                      ll_failures_cut (failures, i)->error);
    }
  return errors;
}

LlNotices *
ll_bottlenecks_list_errors (const LlBottlenecks *bottlenecks, const LlNetwork *network)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  LlNotices *errors = ll_notices_new ();

  for (guint i = 0; i < MIN (ll_bottlenecks_count (bottlenecks, LL_SAVING_UNSOLVED), MOST_NAMED); i++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, i);
      g_autofree char *name = ll_link_finder_name (finder, &saving->ends);

      ll_notices_add (errors, NULL, _ ("Not solved with another fibre on %s: %s"), name, saving->error);
    }
  return errors;
}

/* NULL for a link that is gone, or that a file names twice. */
static LlLinkScore *
find_score (LlLinkScores *scores, const LlLinkFinder *finder, const LlEnds *ends)
{
  guint link = ll_link_finder_find (finder, ends);

  return link != LL_NONE && scores->links[link].text == NULL ? &scores->links[link] : NULL;
}

static char *
describe_cut (const LlCut *cut, const char *mark)
{
  if (cut->error != NULL)
    return g_strdup (_ ("Not solved"));

  g_autofree char *blocking = ll_interval_describe (cut->blocking, mark);
  g_autofree char *no_path = ll_interval_describe (ll_interval_exactly (cut->no_path), mark);

  return g_strdup_printf (_ ("Blocking with this link cut: %s\nOf that, with no path: %s"), blocking,
                          no_path);
}

LlLinkScores *
ll_failures_score (const LlFailures *failures, const LlNetwork *network, const char *mark)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autofree char *method = ll_link_answer_name_method (&failures->base);
  g_autofree char *title = g_strdup_printf (_ ("Blocking with the link cut (%s)"), method);
  LlLinkScores *scores = ll_link_scores_new (network, title, _ ("Leaves traffic with no path"));
  g_autofree LlLinkRank *ranks = ll_failures_rank (failures);

  for (guint i = 0; i < failures->cuts->len; i++)
    {
      const LlCut *cut = ll_failures_cut (failures, i);
      LlLinkScore *score = find_score (scores, finder, &cut->ends);

      if (score != NULL)
        *score = (LlLinkScore){ cut->blocking.value, ll_cut_strands (cut, failures), describe_cut (cut, mark),
                                ranks[i] };
    }
  return scores;
}

static char *
describe_saving (const LlSaving *saving, const char *mark)
{
  g_autofree char *saved = ll_saving_describe (saving, mark);

  if (saving->kind == LL_SAVING_UNSOLVED)
    return g_steal_pointer (&saved);
  return g_strdup_printf (saving->kind == LL_SAVING_UNCLEAR
                              ? _ ("One more fibre saves %s Erlangs, which cannot be told from 0")
                              : _ ("One more fibre saves %s Erlangs"),
                          saved);
}

LlLinkScores *
ll_bottlenecks_score (const LlBottlenecks *bottlenecks, const LlNetwork *network, const char *mark)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autofree char *method = ll_link_answer_name_method (&bottlenecks->base);
  g_autofree char *title = g_strdup_printf (_ ("Erlangs saved by one more fibre (%s)"), method);
  LlLinkScores *scores = ll_link_scores_new (network, title, _ ("Proposed upgrade"));
  g_autofree LlLinkRank *ranks = ll_bottlenecks_rank (bottlenecks);

  for (guint i = 0; i < bottlenecks->savings->len; i++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, i);
      LlLinkScore *score = find_score (scores, finder, &saving->ends);

      if (score == NULL)
        continue;

      /* Noise must not stand out. */
      if (saving->kind != LL_SAVING_UNSOLVED)
        score->value = saving->kind == LL_SAVING_CLEAR ? MAX (saving->erlangs.value, 0) : 0;
      score->flagged = ll_proposal_count_fibres (&bottlenecks->proposal, &saving->ends) > 0;
      score->text = describe_saving (saving, mark);
      score->rank = ranks[i];
    }
  return scores;
}
