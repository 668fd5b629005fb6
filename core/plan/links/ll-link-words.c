#include "core/plan/links/ll-link-words.h"

/* Analyses of links that mirror each other differ by less than this share. */
#define SAME 1e-7

#define MOST_ERRORS 5

char *
ll_erlangs_text (LlInterval erlangs, LlDecimalMark mark)
{
  return ll_estimate_text (erlangs.value, erlangs.low, erlangs.high, mark);
}

LlInterval
ll_interval_in_brief (LlInterval interval)
{
  return interval.value == 0 ? interval : ll_interval_exactly (interval.value);
}

static gboolean
is_level (const LlRankedLink *first, const LlRankedLink *second)
{
  LlInterval leader = first->value, next = second->value;

  return first->n_unplaced == second->n_unplaced
         && (leader.value - next.value <= SAME * leader.value || fmax (next.value, next.high) >= leader.low);
}

/* A saving must be clear of 0. */
static gboolean
has_rank (const LlLinkAnswer *answer, guint index)
{
  const LlRankedLink *link = ll_link_answer_at (answer, index);

  return link->error == NULL
         && (ll_question_of (answer)->ranking->of_losses || fmin (link->value.value, link->value.low) > 0);
}

/* In the answer's order. Each link shares the rank of the first before it that it is level with. */
static LlLinkRank *
list_ranks (const LlLinkAnswer *answer)
{
  guint count = answer->links->len, n_ranked = 0;
  LlLinkRank *ranks = g_new0 (LlLinkRank, count);

  for (guint first = 0, end; first < count; first = end)
    {
      end = first + 1;
      if (!has_rank (answer, first))
        continue;
      while (end < count && has_rank (answer, end)
             && is_level (ll_link_answer_at (answer, first), ll_link_answer_at (answer, end)))
        end++;
      for (guint i = first; i < end; i++)
        ranks[i] = (LlLinkRank){ n_ranked + 1, end - first - 1 };
      n_ranked += end - first;
    }
  return ranks;
}

LlTextTable *
ll_link_answer_tabulate (const LlLinkAnswer *answer, const LlNetwork *network, LlDecimalMark mark)
{
  const LlRanking *ranking = ll_question_of (answer)->ranking;
  const char *const *headings = ranking->list_headings (answer);
  LlTextTable *table = ll_text_table_new (1 + g_strv_length ((char **) headings));
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autofree LlLinkRank *ranks = list_ranks (answer);

  ll_text_table_add (table, g_strdup (_ ("Rank")));
  for (; *headings != NULL; headings++)
    ll_text_table_add (table, g_strdup (_ (*headings)));
  for (guint i = 0; i < answer->links->len; i++)
    {
      const LlRankedLink *link = ll_link_answer_at (answer, i);

      ll_text_table_add (table, ranks[i].place > 0
                                    ? g_strdup_printf ("%s%u", ranks[i].n_ties > 0 ? "=" : "", ranks[i].place)
                                    : g_strdup ("–"));
      ll_text_table_add (table, ll_link_finder_name (finder, &link->ends));
      if (link->error == NULL)
        ranking->add_cells (answer, link, mark, table);
      for (guint c = LL_LINK_COLUMN_VALUE; link->error != NULL && c < table->n_columns; c++)
        ll_text_table_add (table, g_strdup (c == LL_LINK_COLUMN_VALUE ? _ ("Not solved") : ""));
    }
  return table;
}

LlLinkScores *
ll_link_answer_score (const LlLinkAnswer *answer, const LlNetwork *network, LlDecimalMark mark)
{
  const LlRanking *ranking = ll_question_of (answer)->ranking;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autofree char *method = ll_plan_answer_name_method (answer);
  g_autofree char *title = g_strdup_printf ("%s (%s)", _ (ranking->score_title), method);
  LlLinkScores *scores = ll_link_scores_new (network, title, _ (ranking->flag_label));
  g_autofree LlLinkRank *ranks = list_ranks (answer);

  for (guint i = 0; i < answer->links->len; i++)
    {
      const LlRankedLink *link = ll_link_answer_at (answer, i);
      guint position = ll_link_finder_find (finder, &link->ends);

      /* It may be gone, or a file may name it twice. */
      if (position == LL_NONE || scores->links[position].text != NULL)
        continue;
      scores->links[position] = link->error == NULL
                                    ? ranking->score (answer, link, mark)
                                    : (LlLinkScore){ NAN, .text = g_strdup (_ ("Not solved")) };
      scores->links[position].rank = ranks[i];
    }
  return scores;
}

LlNotices *
ll_link_answer_list_errors (const LlLinkAnswer *answer, const LlNetwork *network)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  LlNotices *errors = ll_notices_new ();

  for (guint i = 0; i < MIN (ll_link_answer_count_unsolved (answer), MOST_ERRORS); i++)
    {
      g_autofree char *name = ll_link_finder_name (finder, &ll_link_answer_at (answer, i)->ends);
      g_autofree char *trial = ll_question_of (answer)->ranking->name_trial (name);

      ll_notices_add (errors, NULL, "%s: %s", trial, ll_link_answer_at (answer, i)->error);
    }
  return errors;
}

void
ll_link_answer_say_stopped (const LlLinkAnswer *answer, GString *text)
{
  if (answer->n_untried > 0)
    ll_append_sentence (
        text,
        g_dngettext (GETTEXT_PACKAGE, "Stopped early: %u link was not tried, and may rank first.",
                     "Stopped early: %u links were not tried, and may rank first.", answer->n_untried),
        answer->n_untried);
  else if (answer->base.stopped)
    ll_append_sentence (text, "%s", _ ("Stopped early, after every link was tried."));
}

void
ll_link_answer_say_if_close (const LlLinkAnswer *answer, guint count, GString *text)
{
  guint first = ll_link_answer_count_unsolved (answer);
  LlInterval leader = ll_link_answer_at (answer, first)->value;

  if (first + count < answer->links->len && leader.low < leader.high
      && is_level (ll_link_answer_at (answer, first), ll_link_answer_at (answer, first + count)))
    ll_append_sentence (text, "%s", _ ("The next is within the simulation's noise of it."));
}
