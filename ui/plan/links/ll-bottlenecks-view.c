#include "core/plan/links/ll-bottlenecks.h"
#include "ui/plan/links/ll-links-pages.h"
#include "ui/plan/links/ll-links-view.h"

enum
{
  SCOPE_ALL,
  SCOPE_WORST,
  SCOPE_NONE,
};

static const LlProposal *
get_proposal (const LlLinksView *self)
{
  return &((const LlBottlenecks *) self->answer)->proposal;
}

static gboolean
describe_action (LlLinksView *self, const char **label)
{
  *label = _ ("Apply Upgrades");
  return self->current && get_proposal (self)->upgrades->len > 0;
}

static void
apply_upgrades (LlLinksView *self)
{
  guint n_fibres = ll_proposal_count_fibres (get_proposal (self), NULL);
  g_autofree char *message = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Added %u fibre", "Added %u fibres", n_fibres), n_fibres);

  if (ll_asker_apply (&self->asker, _ ("Apply Upgrades")))
    ll_document_tell (self->asker.document, message);
}

static void
lead (LlLinksView *self)
{
  const LlProposal *proposal = get_proposal (self);
  guint n_fibres = ll_proposal_count_fibres (proposal, NULL);

  if (n_fibres == 0 || proposal->verdict != LL_UPGRADE_MET)
    return;

  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (self->study->network);
  g_autofree char *figure = g_strdup_printf ("+%u", n_fibres);
  g_autofree char *place = proposal->upgrades->len == 1
                               ? ll_link_finder_name (finder, &ll_proposal_upgrade (proposal, 0)->ends)
                               : g_strdup_printf (_ ("On %u links"), proposal->upgrades->len);

  ll_headline_show (
      self->headline, figure,
      g_dngettext (GETTEXT_PACKAGE, "Fibre to meet the target", "Fibres to meet the target", n_fibres), place,
      self->current);
}

static void
add_controls (LlLinksView *self)
{
  self->scope = ll_ask_bar_add_choice (
      self->asker.bar, _ ("What must meet the target"), _ ("What must meet the target"),
      (const char *[]){ C_ ("scope", "All traffic"), _ ("Every route"), _ ("Rank only"), NULL });
}

static void
read_controls (LlLinksView *self, LlPlanRequest *request)
{
  guint scope = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->scope));

  request->worst = scope == SCOPE_WORST;
  if (scope == SCOPE_NONE)
    request->target = 0;
}

static void
show_controls (LlLinksView *self)
{
  if (self->answer->base.request.target > 0)
    ll_chooser_show (self->scope, self->answer->base.request.worst ? SCOPE_WORST : SCOPE_ALL);
  if (self->answer->base.request.worst)
    ll_ask_bar_unfold (self->asker.bar);
}

static const LlSheetColumn columns[] = {
  { .numeric = TRUE },
  { .expands = TRUE, .keeps_ends = TRUE },
  { .numeric = TRUE },
  { .numeric = TRUE },
  { 0 },
};

static const LlLinksPage page = {
  .question = &ll_bottlenecks_question,
  .find_label = N_ ("Find Bottlenecks"),
  .table_label = N_ ("Links, by what one more fibre saves"),
  .menu_label = N_ ("More commands for the bottlenecks"),
  .invitation =
      N_ ("Rank the links by the lost traffic that one more fibre would save, and get a short list of "
          "upgrades that meets the target."),
  .file_name = N_ ("bottlenecks.csv"),
  .value_title = N_ ("Erlangs saved"),
  .columns = columns,
  .lead = lead,
  .describe_action = describe_action,
  .act = apply_upgrades,
  .add_controls = add_controls,
  .read_controls = read_controls,
  .show_controls = show_controls,
};

GtkWidget *
ll_bottlenecks_view_new (LlDocument *document, LlWorker *worker)
{
  return ll_links_view_new (&page, document, worker);
}
