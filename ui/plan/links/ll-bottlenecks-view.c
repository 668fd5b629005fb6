#include "ui/plan/links/ll-links-pages.h"
#include "ui/plan/links/ll-links-view.h"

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
  g_autoptr (LlStudy) edited = ll_study_copy (self->study);
  g_autoptr (GError) error = NULL;
  guint n_fibres = ll_proposal_count_fibres (get_proposal (self), NULL);
  g_autofree char *message = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Added %u fibre", "Added %u fibres", n_fibres), n_fibres);

  if (ll_proposal_apply (get_proposal (self), edited, &error))
    ll_document_commit (self->document, g_steal_pointer (&edited), _ ("Apply Upgrades"));
  ll_document_tell (self->document, error != NULL ? error->message : message);
}

static void
add_controls (LlLinksView *self, GtkBox *row)
{
  const char *const scopes[] = { C_ ("scope", "All traffic"), _ ("Every route"), NULL };
  GtkWidget *title = g_object_new (GTK_TYPE_LABEL, "label", _ ("Target"), "margin-start", 6, NULL);

  self->target = ll_field_new (_ ("Blocking target"), NULL, NULL);
  ll_field_set_placeholder (self->target, _ ("None"));
  ll_form_set_help (self->target,
                    _ ("With a blocking target, such as 1e-3, fibres that meet it are proposed too."));
  g_object_set (self->target, "hexpand", FALSE, "width-chars", 7, "max-width-chars", 7, NULL);
  g_signal_connect_swapped (self->target, "activate", G_CALLBACK (ll_links_view_find), self);
  self->scope = ll_chooser_new (_ ("What must meet the target"), NULL, NULL);
  ll_chooser_set_options (self->scope, scopes);
  ll_form_set_help (self->scope, _ ("What must meet the target"));
  g_object_set (self->scope, "hexpand", FALSE, "width-request", LL_FORM_CONTROL_WIDTH, NULL);
  gtk_box_append (row, title);
  gtk_box_append (row, GTK_WIDGET (self->target));
  gtk_box_append (row, self->scope);
}

static gboolean
read_controls (LlLinksView *self, LlLinkRequest *request, GError **error)
{
  const char *text = ll_field_get_text (self->target);

  request->worst = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->scope)) == 1;
  return ll_text_is_blank (text) || ll_local_parse (&ll_upgrade_target_key, text, &request->target, error);
}

static void
show_controls (LlLinksView *self)
{
  const LlProposal *proposal = get_proposal (self);

  if (proposal->target == 0)
    return;
  ll_field_show_number (self->target, proposal->target);
  ll_chooser_show (self->scope, proposal->worst);
}

static const LlSheetColumn columns[] = {
  { .width = 50, .numeric = TRUE },
  { .width = 150, .expands = TRUE, .keeps_ends = TRUE },
  { .width = 180, .numeric = TRUE },
  { .width = 105, .numeric = TRUE },
  { .width = 130 },
};

static const LlLinksPage page = {
  .question = &ll_bottlenecks_question,
  .find_label = N_ ("Find Bottlenecks"),
  .table_label = N_ ("Links, by what one more fibre saves"),
  .menu_label = N_ ("More commands for the bottlenecks"),
  .invitation =
      N_ ("Rank the links by the lost traffic that one more fibre would save. With a blocking target, "
          "you also get a short list of upgrades that meets it."),
  .file_name = N_ ("bottlenecks.csv"),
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
