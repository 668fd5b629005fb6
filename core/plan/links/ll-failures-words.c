#include "core/plan/links/ll-cut-reach.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/links/ll-link-private.h"

#define MOST_SITES 6 /* named in the summary */

static void
say_worst_cut (const LlFailures *failures, guint rank, const LlStudy *study, LlDecimalMark mark,
               GString *text)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);
  const LlRankedLink *worst = ll_link_answer_at (failures, rank);
  g_autofree char *name = ll_link_finder_name (finder, &worst->ends);
  g_autofree char *blocking = ll_blocking_text (worst->value, mark);
  g_autofree char *intact = ll_blocking_text (failures->blocking, mark);

  if (worst->value.value == 0 && worst->n_unplaced == 0)
    {
      ll_append_sentence (text, _ ("No loss was found with any one link cut: blocking is %s."), blocking);
      return;
    }
  ll_append_sentence (text,
                      rank > 0 || failures->n_untried > 0
                          ? _ ("The worst of the rest is %s: blocking is %s with it cut, and %s without.")
                          : _ ("The worst cut is %s: blocking is %s with it cut, and %s without."),
                      name, blocking, intact);

  if (worst->n_unplaced > 0)
    ll_append_sentence (text,
                        g_dngettext (GETTEXT_PACKAGE, "With it cut, %u circuit does not fit.",
                                     "With it cut, %u circuits do not fit.", worst->n_unplaced),
                        worst->n_unplaced);

  guint link = ll_link_finder_find (finder, &worst->ends);

  if (link != LL_NONE && ll_plan_answer_is_current (failures, study))
    ll_cut_describe_reach (study->network, link, MOST_SITES, text);
  ll_link_answer_say_if_close (failures, 1, text);
}

void
ll_failures_summarize (gconstpointer answer, const LlStudy *study, LlDecimalMark mark, GString *text)
{
  const LlFailures *failures = answer;
  guint n_unsolved = ll_link_answer_count_unsolved (failures), n_stranding = 0;
  guint n_losing = ll_failures_count_losing_circuits (failures);

  for (guint i = 0; i < failures->links->len; i++)
    n_stranding += ll_cut_strands (ll_failures_cut (failures, i), failures);
  ll_link_answer_say_stopped (failures, text);
  if (n_unsolved > 0)
    ll_append_sentence (text,
                        g_dngettext (GETTEXT_PACKAGE, "%u cut could not be solved, and may be the worst.",
                                     "%u cuts could not be solved, and may be the worst.", n_unsolved),
                        n_unsolved);
  if (n_unsolved < failures->links->len)
    say_worst_cut (failures, n_unsolved, study, mark, text);
  if (n_losing > 1)
    ll_append_sentence (text,
                        g_dngettext (GETTEXT_PACKAGE, "After %u cut not all circuits fit.",
                                     "After %u cuts not all circuits fit.", n_losing),
                        n_losing);
  if (n_stranding > 0)
    ll_append_sentence (text,
                        g_dngettext (GETTEXT_PACKAGE, "%u cut leaves traffic with no path.",
                                     "%u cuts leave traffic with no path.", n_stranding),
                        n_stranding);
  else if (n_unsolved + failures->n_untried == 0)
    ll_append_sentence (text, "%s",
                        failures->no_path > 0 ? _ ("No cut leaves more traffic with no path.")
                                              : _ ("No cut leaves traffic with no path."));
}

#define FIRST_HEADINGS N_ ("Cut link"), N_ ("Blocking")
#define HEADINGS N_ ("Lost (Erlangs)"), N_ ("No path"), N_ ("No wavelength")

static const char *const *
list_headings (const LlFailures *failures)
{
  static const char *const usual[] = { FIRST_HEADINGS, HEADINGS, NULL };
  static const char *const all[] = { FIRST_HEADINGS, HEADINGS, N_ ("Backward"), NULL };
  static const char *const of_circuits[] = { FIRST_HEADINGS, N_ ("Circuits lost"), HEADINGS, NULL };

  if (ll_failures_count_losing_circuits (failures) > 0)
    return of_circuits;
  return ll_failures_have_backward (failures) ? all : usual;
}

static void
add_cells (const LlFailures *failures, gconstpointer link, LlDecimalMark mark, LlTextTable *table)
{
  const LlCut *cut = link;

  ll_text_table_add (table, ll_blocking_text (cut->link.value, mark));
  if (ll_failures_count_losing_circuits (failures) > 0)
    ll_text_table_add (table, g_strdup_printf ("%u", cut->link.n_unplaced));
  ll_text_table_add (
      table,
      ll_erlangs_text (ll_interval_in_brief (ll_interval_scaled (cut->link.value, failures->load)), mark));
  ll_text_table_add (table, ll_blocking_text (ll_interval_exactly (cut->no_path), mark));
  ll_text_table_add (table, ll_blocking_text (ll_interval_in_brief (cut->no_wavelength), mark));
  if (table->cells->len % table->n_columns != 0)
    ll_text_table_add (table, isnan (cut->backward.value)
                                  ? g_strdup ("")
                                  : ll_blocking_text (ll_interval_in_brief (cut->backward), mark));
}

static LlLinkScore
score (const LlFailures *failures, gconstpointer link, LlDecimalMark mark)
{
  const LlCut *cut = link;
  g_autofree char *blocking = ll_blocking_text (cut->link.value, mark);
  g_autofree char *no_path = ll_blocking_text (ll_interval_exactly (cut->no_path), mark);
  guint n_lost = cut->link.n_unplaced;

  return (LlLinkScore){
    cut->link.value.value, ll_cut_strands (cut, failures),
    g_strdup_printf (_ ("Blocking with this link cut: %s\nOf that, with no path: %s"), blocking, no_path),
    .mark = n_lost > 0 ? g_strdup_printf (
                g_dngettext (GETTEXT_PACKAGE, "%u circuit lost", "%u circuits lost", n_lost), n_lost)
                       : NULL
  };
}

static char *
name_trial (const char *link)
{
  return g_strdup_printf (_ ("With %s cut"), link);
}

const LlRanking ll_failures_ranking = {
  .link_title = N_ ("Cut link"),
  .value_title = N_ ("Blocking probability"),
  .score_title = N_ ("Blocking with the link cut"),
  .flag_label = N_ ("Leaves traffic with no path"),
  .of_losses = TRUE,
  .list_headings = list_headings,
  .add_cells = add_cells,
  .score = score,
  .name_trial = name_trial,
};
