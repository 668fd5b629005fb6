#include "core/plan/links/ll-cut-reach.h"
#include "core/plan/links/ll-failures.h"
#include "core/study/ll-edit.h"
#include "ui/plan/links/ll-links-pages.h"
#include "ui/plan/links/ll-links-view.h"

#define MOST_SITES 20 /* named under the table */

static gboolean
is_cut (LlLinksView *self, guint link)
{
  return link != LL_NONE && ll_network_link (self->study->network, link)->out_of_service;
}

static gboolean
describe_action (LlLinksView *self, const char **label)
{
  guint link = ll_links_sheet_get_link (self);

  *label = is_cut (self, link) ? _ ("Put Back in Service") : _ ("Take Out of Service");
  return link != LL_NONE;
}

static void
toggle_service (LlLinksView *self)
{
  guint link = ll_links_sheet_get_link (self);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));
  LlStudy *edited = ll_study_copy (self->study);
  const char *step =
      ll_edit_set_out_of_service (edited, g_array_append_val (links, link), !is_cut (self, link));

  ll_document_commit (self->asker.document, edited, step);
}

static void
lead (LlLinksView *self)
{
  const LlRankedLink *worst = ll_link_answer_at (self->answer, 0);
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (self->study->network);
  g_autofree char *name = ll_link_finder_name (finder, &worst->ends);
  g_autofree char *figure = ll_blocking_text (ll_interval_in_brief (worst->value), LL_MARK_USERS);
  g_autofree char *lost = g_strdup_printf ("%u", worst->n_unplaced);

  if (worst->n_unplaced > 0)
    ll_headline_show (self->headline, lost, _ ("Circuits lost after the worst cut"), name, self->current);
  else if (worst->value.value > 0)
    ll_headline_show (self->headline, figure, _ ("Blocked after the worst cut"), name, self->current);
}

static char *
summarize_reach (const LlNetwork *network, guint link)
{
  guint fibres = ll_network_link (network, link)->fibres;
  g_autofree char *isolated = ll_cut_name_isolated (network, link, 1);
  g_autofree char *count =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u fibre", "%u fibres", fibres), fibres);

  return g_strjoin ("; ", count, isolated, NULL);
}

static void
describe_reach (const LlNetwork *network, guint link, GString *text)
{
  ll_cut_describe_reach (network, link, MOST_SITES, text);
}

static const LlSheetColumn columns[] = {
  { .numeric = TRUE }, { .expands = TRUE, .keeps_ends = TRUE },
  { .numeric = TRUE }, { .numeric = TRUE },
  { .numeric = TRUE }, { .numeric = TRUE },
  { .numeric = TRUE },
};

static const LlLinksPage page = {
  .question = &ll_failures_question,
  .find_label = N_ ("Cut Each Link"),
  .table_label = N_ ("Cuts, the worst first"),
  .menu_label = N_ ("More commands for the failures"),
  .invitation = N_ ("Cut each link in turn, route the traffic round it, and see which cuts lose the most."),
  .file_name = N_ ("failures.csv"),
  .value_title = N_ ("Blocking"),
  .columns = columns,
  .reach_title = N_ ("Fibres cut; sites isolated"),
  .summarize_reach = summarize_reach,
  .describe_reach = describe_reach,
  .lead = lead,
  .describe_action = describe_action,
  .act = toggle_service,
};

GtkWidget *
ll_failures_view_new (LlDocument *document, LlWorker *worker)
{
  return ll_links_view_new (&page, document, worker);
}
