#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-link-private.h"

#define MOST_NAMED 5

/* Adds the @index'th link to a list of them. */
static void
append_link (GString *list, guint index, const LlLinkFinder *finder, const LlEnds *ends, guint fibres)
{
  g_autofree char *name = ll_link_finder_name (finder, ends);

  if (index <= MOST_NAMED)
    g_string_append_printf (list, "%s%s", index > 0 ? "; " : "", index < MOST_NAMED ? name : "…");
  if (index < MOST_NAMED && fibres > 1)
    g_string_append_printf (list, " ×%u", fibres);
}

static void
say_best (const LlBottlenecks *bottlenecks, guint rank, const LlLinkFinder *finder, LlDecimalMark mark,
          GString *text)
{
  const LlLinkAnswer *answer = &bottlenecks->base;
  const LlSaving *best = ll_bottlenecks_saving (bottlenecks, rank);
  guint count = MIN (best->n_together, answer->links->len - rank);
  g_autofree char *lost =
      ll_erlangs_text (ll_interval_in_brief (ll_interval_scaled (answer->blocking, answer->load)), mark);
  g_autofree char *saved = ll_erlangs_text (ll_interval_scaled (best->link.value, best->n_together), mark);
  g_autoptr (GString) names = g_string_new (NULL);

  if (!(fmin (best->link.value.value, best->link.value.low) > 0))
    {
      ll_append_sentence (text, _ ("No one fibre stands out as saving any of the %s Erlangs that are lost."),
                          lost);
      return;
    }
  for (guint i = 0; i < count; i++)
    append_link (names, i, finder, &ll_link_answer_at (answer, rank + i)->ends, 1);
  ll_append_sentence (
      text,
      count > 1 ? _ (
          "The bottleneck is links in series: %s. A fibre on each saves %s of the %s Erlangs that are lost.")
                : _ ("A fibre on %s saves most: %s of the %s Erlangs that are lost."),
      names->str, saved, lost);
  ll_link_answer_say_if_close (answer, count, text);
}

static void
say_verdict (const LlBottlenecks *bottlenecks, LlDecimalMark mark, GString *text)
{
  const LlProposal *proposal = &bottlenecks->proposal;
  LlNumberText target = ll_target_text (bottlenecks->base.base.request.target, mark);

  if (proposal->verdict == LL_UPGRADE_MET)
    ll_append_sentence (text,
                        proposal->upgrades->len > 0 ? _ ("The target of %s can be met.")
                                                    : _ ("The target of %s is met already."),
                        target.text);
  else if (proposal->verdict == LL_UPGRADE_UNSURE)
    ll_append_sentence (text, _ ("The target of %s may be met, but the simulation is too short to be sure."),
                        target.text);
  else if (proposal->verdict == LL_UPGRADE_NO_PATH)
    ll_append_sentence (text, _ ("No fibres can meet the target of %s, because of traffic that has no path."),
                        target.text);
  else if (proposal->verdict == LL_UPGRADE_STOPPED)
    ll_append_sentence (text, _ ("No upgrades had yet been shown to meet the target of %s."), target.text);
  else
    ll_append_sentence (text, _ ("No upgrades were found that meet the target of %s."), target.text);
}

static void
say_proposal (const LlProposal *proposal, const LlLinkFinder *finder, LlDecimalMark mark, GString *text)
{
  g_autofree char *blocking = ll_blocking_text (proposal->blocking, mark);
  g_autoptr (GString) links = g_string_new (NULL);
  guint n_fibres = ll_proposal_count_fibres (proposal, NULL);

  for (guint i = 0; i < proposal->upgrades->len; i++)
    append_link (links, i, finder, &ll_proposal_upgrade (proposal, i)->ends,
                 ll_proposal_upgrade (proposal, i)->fibres);
  if (n_fibres > 0)
    ll_append_sentence (text,
                        g_dngettext (GETTEXT_PACKAGE, "With %u more fibre (%s), blocking is %s.",
                                     "With %u more fibres (%s), blocking is %s.", n_fibres),
                        n_fibres, links->str, blocking);
  else
    ll_append_sentence (text, _ ("Blocking is %s."), blocking);
  if (proposal->worst_route.source != NULL)
    {
      g_autofree char *route = ll_link_finder_name_route (finder, &proposal->worst_route);
      g_autofree char *worst = ll_blocking_text (proposal->worst_blocking, mark);

      ll_append_sentence (text, _ ("On the worst route, %s, it is %s."), route, worst);
    }
}

void
ll_bottlenecks_summarize (gconstpointer answer, const LlStudy *study, LlDecimalMark mark, GString *text)
{
  const LlBottlenecks *bottlenecks = answer;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);
  guint n_unsolved = ll_link_answer_count_unsolved (answer);

  ll_link_answer_say_stopped (answer, text);
  if (n_unsolved > 0)
    ll_append_sentence (
        text,
        g_dngettext (GETTEXT_PACKAGE, "%u link could not be solved with another fibre, and is not ranked.",
                     "%u links could not be solved with another fibre, and are not ranked.", n_unsolved),
        n_unsolved);
  if (n_unsolved < bottlenecks->base.links->len)
    say_best (bottlenecks, n_unsolved, finder, mark, text);
  if (ll_bottlenecks_propose (bottlenecks))
    {
      say_verdict (bottlenecks, mark, text);
      say_proposal (&bottlenecks->proposal, finder, mark, text);
    }
}

static const char *const *
list_headings (const LlLinkAnswer *answer)
{
  static const char *const headings[] = { N_ ("Link"), N_ ("Saved per fibre (Erlangs)"), N_ ("Blocking then"),
                                          N_ ("Note"), NULL };

  return headings;
}

static guint
count_proposed (const LlLinkAnswer *answer, const LlSaving *saving)
{
  return ll_proposal_count_fibres (&((const LlBottlenecks *) answer)->proposal, &saving->link.ends);
}

static char *
remark_on (const LlLinkAnswer *answer, const LlSaving *saving)
{
  guint n_fibres = count_proposed (answer, saving);

  if (n_fibres > 0 && saving->n_together > 1)
    return g_strdup_printf (_ ("%u in series; add %u"), saving->n_together, n_fibres);
  if (n_fibres > 0)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Add %u fibre", "Add %u fibres", n_fibres),
                            n_fibres);
  if (saving->n_together > 1)
    return g_strdup_printf (_ ("%u in series"), saving->n_together);
  if (saving->kind == LL_SAVING_IDLE)
    return g_strdup (_ ("Carries nothing"));
  if (saving->kind == LL_SAVING_UNCLEAR)
    return g_strdup (_ ("Too small to tell"));
  return g_strdup (saving->alone.value < 0 ? _ ("Raises the loss") : "");
}

static void
add_cells (const LlLinkAnswer *answer, gconstpointer link, LlDecimalMark mark, LlTextTable *table)
{
  const LlSaving *saving = link;
  double saved = saving->link.value.value * saving->n_together;
  LlInterval then = saving->n_together > 1
                        ? ll_interval_exactly (fmax (answer->blocking.value - saved / answer->load, 0))
                        : ll_interval_in_brief (saving->blocking);

  ll_text_table_add (table, ll_erlangs_text (saving->link.value, mark));
  ll_text_table_add (table, ll_blocking_text (then, mark));
  ll_text_table_add (table, remark_on (answer, saving));
}

static LlLinkScore
score (const LlLinkAnswer *answer, gconstpointer link, LlDecimalMark mark)
{
  const LlSaving *saving = link;
  LlInterval value = saving->link.value;
  g_autofree char *saved = ll_erlangs_text (ll_interval_scaled (value, saving->n_together), mark);

  /* Noise must not stand out. */
  LlLinkScore score = { fmin (value.value, value.low) > 0 ? value.value : 0,
                        count_proposed (answer, saving) > 0 };

  if (saving->n_together > 1)
    score.text = g_strdup_printf (_ ("A fibre on each of %u links in series saves %s Erlangs"),
                                  saving->n_together, saved);
  else
    score.text = g_strdup_printf (saving->kind == LL_SAVING_UNCLEAR
                                      ? _ ("One more fibre saves %s Erlangs, which cannot be told from 0")
                                      : _ ("One more fibre saves %s Erlangs"),
                                  saved);
  return score;
}

static char *
name_trial (const char *link)
{
  return g_strdup_printf (_ ("With another fibre on %s"), link);
}

const LlRanking ll_bottlenecks_ranking = {
  .link_title = N_ ("Link"),
  .value_title = N_ ("Saved per fibre (Erlangs)"),
  .score_title = N_ ("Erlangs saved per fibre"),
  .flag_label = N_ ("Proposed upgrade"),
  .list_headings = list_headings,
  .add_cells = add_cells,
  .score = score,
  .name_trial = name_trial,
};
