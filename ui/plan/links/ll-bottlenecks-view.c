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
add_controls (LlLinksView *self, GtkBox *row)
{
  const char *const scopes[] = { C_ ("scope", "All traffic"), _ ("Every route"), _ ("Rank only"), NULL };

  ll_asker_add_target (&self->asker, row);
  self->scope = ll_chooser_new (_ ("What must meet the target"), NULL, NULL);
  ll_chooser_set_options (self->scope, scopes);
  ll_form_set_help (self->scope, _ ("What must meet the target"));
  g_object_set (self->scope, "hexpand", TRUE, "width-request", LL_FORM_CONTROL_WIDTH, NULL);
  gtk_box_append (row, self->scope);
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
