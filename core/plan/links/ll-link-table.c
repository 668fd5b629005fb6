#include "core/plan/links/ll-link-table.h"

#include "core/plan/links/ll-link-ranks.h"

static char *
describe_rank (LlLinkRank rank)
{
  return rank.place > 0 ? g_strdup_printf ("%s%u", rank.n_ties > 0 ? "=" : "", rank.place) : g_strdup ("–");
}

static LlTextTable *
table_new (const char *const *headings)
{
  LlTextTable *table = ll_text_table_new (g_strv_length ((char **) headings));

  for (guint i = 0; headings[i] != NULL; i++)
    ll_text_table_add (table, g_strdup (headings[i]));
  return table;
}

/* Without its interval, but a simulation's 0 is still only a bound. */
static char *
describe_briefly (LlInterval interval, const char *mark)
{
  if (isnan (interval.value))
    return g_strdup ("");
  return ll_interval_describe (interval.value == 0 ? interval : ll_interval_exactly (interval.value), mark);
}

LlTextTable *
ll_failures_tabulate (const LlFailures *failures, const LlNetwork *network, const char *mark)
{
  gboolean backward = ll_failures_have_backward (failures);
  const char *const headings[] = { _ ("Rank"),
                                   _ ("Cut link"),
                                   _ ("Blocking"),
                                   _ ("Lost (Erlangs)"),
                                   _ ("No path"),
                                   _ ("No wavelength"),
                                   backward ? _ ("Backward") : NULL,
                                   NULL };
  LlTextTable *table = table_new (headings);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autofree LlLinkRank *ranks = ll_failures_rank (failures);

  for (guint i = 0; i < failures->cuts->len; i++)
    {
      const LlCut *cut = ll_failures_cut (failures, i);

      ll_text_table_add (table, describe_rank (ranks[i]));
      ll_text_table_add (table, ll_link_finder_name (finder, &cut->ends));
      ll_text_table_add (table, cut->error != NULL ? g_strdup (_ ("Not solved"))
                                                   : ll_interval_describe (cut->blocking, mark));
      ll_text_table_add (table,
                         describe_briefly (ll_interval_scaled (cut->blocking, failures->base.load), mark));
      ll_text_table_add (table, describe_briefly (ll_interval_exactly (cut->no_path), mark));
      ll_text_table_add (table, describe_briefly (cut->no_wavelength, mark));
      if (backward)
        ll_text_table_add (table, describe_briefly (cut->backward, mark));
    }
  return table;
}

static char *
remark_on (const LlSaving *saving, const LlBottlenecks *bottlenecks)
{
  guint n_fibres = ll_proposal_count_fibres (&bottlenecks->proposal, &saving->ends);

  if (n_fibres > 0)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Add %u fibre", "Add %u fibres", n_fibres),
                            n_fibres);
  if (saving->kind == LL_SAVING_IDLE)
    return g_strdup (_ ("Carries nothing"));
  if (saving->kind == LL_SAVING_UNCLEAR)
    return g_strdup (ll_method_has_interval (bottlenecks->base.method) ? _ ("Within the noise")
                                                                       : _ ("Too small to tell"));
  return g_strdup (saving->erlangs.value < 0 ? _ ("Raises the loss") : "");
}

LlTextTable *
ll_bottlenecks_tabulate (const LlBottlenecks *bottlenecks, const LlNetwork *network, const char *mark)
{
  const char *const headings[] = { _ ("Rank"),          _ ("Link"), _ ("One fibre saves (Erlangs)"),
                                   _ ("Blocking then"), _ ("Note"), NULL };
  LlTextTable *table = table_new (headings);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autofree LlLinkRank *ranks = ll_bottlenecks_rank (bottlenecks);

  for (guint i = 0; i < bottlenecks->savings->len; i++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, i);

      ll_text_table_add (table, describe_rank (ranks[i]));
      ll_text_table_add (table, ll_link_finder_name (finder, &saving->ends));
      ll_text_table_add (table, ll_saving_describe (saving, mark));
      ll_text_table_add (table, describe_briefly (saving->blocking, mark));
      ll_text_table_add (table, remark_on (saving, bottlenecks));
    }
  return table;
}
