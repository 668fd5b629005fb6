#include "core/plan/links/ll-link-table.h"

/* Analyses of links that mirror each other differ by less than this. */
#define SAME 1e-7

static gboolean
is_level (LlInterval leader, LlInterval next)
{
  if (isnan (leader.low))
    return fabs (leader.value - next.value) <= SAME * fabs (leader.value);
  return next.high >= leader.low;
}

/* A text for each of @values, which fall; one that is NAN gets no rank. Each shares the rank of the first
 * before it that it is level with. */
static GStrv
rank (const LlInterval *values, guint count)
{
  GStrv ranks = g_new0 (char *, count + 1);
  guint n_ranked = 0;

  for (guint first = 0, end; first < count; first = end)
    {
      end = first + 1;
      if (isnan (values[first].value))
        {
          ranks[first] = g_strdup ("–");
          continue;
        }
      while (end < count && !isnan (values[end].value) && is_level (values[first], values[end]))
        end++;
      for (guint i = first; i < end; i++)
        ranks[i] = g_strdup_printf ("%s%u", end > first + 1 ? "=" : "", n_ranked + 1);
      n_ranked += end - first;
    }
  return ranks;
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
  g_autofree LlInterval *values = g_new (LlInterval, failures->cuts->len);

  for (guint i = 0; i < failures->cuts->len; i++)
    values[i] = ll_failures_cut (failures, i)->blocking;

  g_auto (GStrv) ranks = rank (values, failures->cuts->len);

  for (guint i = 0; i < failures->cuts->len; i++)
    {
      const LlCut *cut = ll_failures_cut (failures, i);

      ll_text_table_add (table, g_strdup (ranks[i]));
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
    return g_strdup (bottlenecks->base.method->simulator != NULL ? _ ("Within the noise")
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
  g_autofree LlInterval *values = g_new (LlInterval, bottlenecks->savings->len);

  for (guint i = 0; i < bottlenecks->savings->len; i++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, i);

      values[i] = saving->kind == LL_SAVING_CLEAR && saving->erlangs.value > 0 ? saving->erlangs
                                                                               : ll_interval_exactly (NAN);
    }

  g_auto (GStrv) ranks = rank (values, bottlenecks->savings->len);

  for (guint i = 0; i < bottlenecks->savings->len; i++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, i);

      ll_text_table_add (table, g_strdup (ranks[i]));
      ll_text_table_add (table, ll_link_finder_name (finder, &saving->ends));
      ll_text_table_add (table, ll_saving_describe (saving, mark));
      ll_text_table_add (table, describe_briefly (saving->blocking, mark));
      ll_text_table_add (table, remark_on (saving, bottlenecks));
    }
  return table;
}
