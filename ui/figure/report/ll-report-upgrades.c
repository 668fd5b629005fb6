/* The fibres that are proposed or were bought, with the state before and after. */
#include "ui/figure/report/ll-report-private.h"

#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-link-words.h"

LlStudy *
ll_report_undo_upgrades (const LlStudy *study)
{
  const LlBottlenecks *bottlenecks = ll_study_get_part (study, &ll_bottlenecks_question.kind);

  if (bottlenecks == NULL || ll_plan_answer_is_current (bottlenecks, study))
    return NULL;

  g_autoptr (LlStudy) before = ll_study_copy (study);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);

  for (guint i = 0; i < bottlenecks->proposal.upgrades->len; i++)
    {
      const LlUpgrade *upgrade = ll_proposal_upgrade (&bottlenecks->proposal, i);
      guint link = ll_link_finder_find (finder, &upgrade->ends);

      if (link == LL_NONE || ll_network_link (before->network, link)->fibres <= upgrade->fibres)
        return NULL;
      ll_network_link (before->network, link)->fibres -= upgrade->fibres;
    }
  return ll_plan_answer_is_current (bottlenecks, before) ? g_steal_pointer (&before) : NULL;
}

static const LlStudy *
study_before (const LlReport *report)
{
  return report->before != NULL ? report->before : report->study;
}

static const LlBottlenecks *
find_bottlenecks (const LlReport *report)
{
  return ll_study_get_current_answer (study_before (report), &ll_bottlenecks_question);
}

void
ll_report_add_upgrades_in_short (LlReport *report)
{
  if (report->before == NULL)
    return;

  const LlBottlenecks *bottlenecks = find_bottlenecks (report);
  const LlProposal *proposal = &bottlenecks->proposal;
  guint n_fibres = ll_proposal_count_fibres (proposal, NULL);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (report->study->network);
  g_autofree char *before = ll_blocking_text (bottlenecks->base.blocking, LL_MARK_POINT);
  g_autoptr (GString) links = g_string_new (NULL);

  for (guint i = 0; i < ll_report_limit_rows (report, proposal->upgrades->len); i++)
    {
      const LlUpgrade *upgrade = ll_proposal_upgrade (proposal, i);
      g_autofree char *name = ll_link_finder_name (finder, &upgrade->ends);

      g_string_append_printf (links, "%s%s", i > 0 ? "; " : "", name);
      if (upgrade->fibres > 1)
        g_string_append_printf (links, " ×%u", upgrade->fibres);
    }
  if (ll_report_limit_rows (report, proposal->upgrades->len) < proposal->upgrades->len)
    g_string_append (links, "; …");
  ll_pages_add_text (
      report->pages, LL_TEXT_BODY,
      g_dngettext (GETTEXT_PACKAGE, "This design includes %u new fibre: %s. Without it, blocking is %s.",
                   "This design includes %u new fibres: %s. Without them, blocking is %s.", n_fibres),
      n_fibres, links->str, before);
}

static void
add_states (LlReport *report, const LlBottlenecks *bottlenecks)
{
  const LlNetwork *network = study_before (report)->network;
  LlAnswer now = ll_answer_of_results (report->results, ll_study_get_target (report->study));
  LlInterval states[] = { bottlenecks->base.blocking, bottlenecks->proposal.blocking };
  LlPageTable *table = ll_pages_add_table (report->pages);
  guint n_fibres = 0;

  /* The design as it stands has one figure throughout the report. */
  if (now.block != NULL && now.by != LL_BY_METHOD && now.by != LL_BY_ANALYSIS)
    states[report->before != NULL] = (LlInterval){ now.value, now.low, now.high };
  for (guint i = 0; i < network->links->len; i++)
    n_fibres += ll_network_link (network, i)->fibres;
  ll_page_table_add_column (table, "", FALSE);
  ll_page_table_add_column (table, _ ("Before"), TRUE);
  ll_page_table_add_column (table, _ ("After"), TRUE);
  ll_page_table_add (table, _ ("Fibres"));
  ll_page_table_add (table, ll_number (n_fibres).text);
  ll_page_table_add (table,
                     ll_number (n_fibres + ll_proposal_count_fibres (&bottlenecks->proposal, NULL)).text);
  ll_page_table_add (table, _ ("Blocking"));
  for (guint i = 0; i < G_N_ELEMENTS (states); i++)
    ll_page_table_take (table, ll_blocking_text (states[i], LL_MARK_POINT));
  ll_page_table_add (table, _ ("Lost (Erlangs)"));
  for (guint i = 0; i < G_N_ELEMENTS (states); i++)
    ll_page_table_take (
        table, ll_erlangs_text (ll_interval_scaled (states[i], bottlenecks->base.load), LL_MARK_POINT));
}

static char *
explain_purchase (const LlBottlenecks *bottlenecks, const LlLinkFinder *finder, guint link)
{
  for (guint rank = 0; rank < bottlenecks->base.links->len; rank++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, rank);
      LlInterval value = saving->link.value;

      if (ll_link_finder_find (finder, &saving->link.ends) != link || saving->link.error != NULL
          || !(fmin (value.value, value.low) > 0))
        continue;

      g_autofree char *saved = ll_erlangs_text (
          ll_interval_in_brief (ll_interval_scaled (value, saving->n_together)), LL_MARK_POINT);

      return saving->n_together > 1 ? g_strdup_printf (
                 _ ("A fibre on each of %u links in series saves %s Erlangs"), saving->n_together, saved)
                                    : g_strdup_printf (_ ("One more fibre saves %s Erlangs"), saved);
    }
  return g_strdup (_ ("Chosen for what it saves together with the others"));
}

void
ll_report_add_upgrades (LlReport *report)
{
  const LlBottlenecks *bottlenecks = find_bottlenecks (report);

  if (bottlenecks == NULL || bottlenecks->proposal.upgrades->len == 0)
    return;

  const LlNetwork *network = study_before (report)->network;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);

  ll_report_begin_section (report, report->before != NULL ? _ ("What was bought, and why")
                                                          : _ ("What to buy, and why"));
  add_states (report, bottlenecks);

  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, _ ("Link"), FALSE);
  ll_page_table_add_column (table, _ ("Fibres before"), TRUE);
  ll_page_table_add_column (table, _ ("Fibres after"), TRUE);
  ll_page_table_add_column (table, _ ("Why"), FALSE);
  for (guint i = 0; i < bottlenecks->proposal.upgrades->len; i++)
    {
      const LlUpgrade *upgrade = ll_proposal_upgrade (&bottlenecks->proposal, i);
      guint link = ll_link_finder_find (finder, &upgrade->ends);

      if (link == LL_NONE)
        continue;
      ll_page_table_take (table, ll_link_finder_name (finder, &upgrade->ends));
      ll_page_table_add (table, ll_number (ll_network_link (network, link)->fibres).text);
      ll_page_table_add (table, ll_number (ll_network_link (network, link)->fibres + upgrade->fibres).text);
      ll_page_table_take (table, explain_purchase (bottlenecks, finder, link));
    }
  ll_pages_add_text (
      report->pages, LL_TEXT_NOTE, "%s",
      _ ("Each saving is measured on the network before any upgrade, so the savings do not add up."));
}
