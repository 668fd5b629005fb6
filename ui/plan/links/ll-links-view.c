#include "ui/plan/links/ll-links-view.h"

#include "core/run/ll-fingerprint.h"
#include "ui/plan/ll-plan-template.h"
#include "ui/results/ll-notice-strip.h"

G_DEFINE_FINAL_TYPE (LlLinksView, ll_links_view, GTK_TYPE_BOX)

static gboolean
read_controls (gpointer data, LlPlanRequest *request, GError **error)
{
  LlLinksView *self = data;

  if (self->page->read_controls != NULL)
    self->page->read_controls (self, request);
  return TRUE;
}

void
ll_links_view_show_action (LlLinksView *self)
{
  const char *label;
  gboolean can_act = self->page->describe_action (self, &label);
  guint link = ll_links_sheet_get_link (self);
  g_autoptr (GString) reach = g_string_new (NULL);

  if (self->current && link != LL_NONE && self->page->describe_reach != NULL)
    self->page->describe_reach (self->study->network, link, reach);
  ll_note_set (self->detail, reach->str);
  if (self->compare != NULL)
    gtk_widget_set_sensitive (self->compare, can_act);
  gtk_widget_set_sensitive (self->action, can_act);
  gtk_button_set_label (GTK_BUTTON (self->action), label);
}

static void
forget_answer (LlLinksView *self)
{
  g_clear_pointer (&self->scores, ll_link_scores_unref);
  g_clear_pointer (&self->table, ll_text_table_free);
  g_clear_pointer (&self->links, g_array_unref);
  g_clear_pointer (&self->answer, ll_part_unref);
  self->current = FALSE;
}

static void
take_answer (LlLinksView *self, const LlLinkAnswer *answer)
{
  const LlNetwork *network = self->study->network;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);

  self->answer = ll_part_ref (answer);
  self->current = ll_plan_answer_is_current (answer, self->study);
  self->table = ll_link_answer_tabulate (answer, network, LL_MARK_USERS);
  self->scores = self->current ? ll_link_answer_score (answer, network, LL_MARK_USERS) : NULL;
  self->links = g_array_sized_new (FALSE, FALSE, sizeof (guint), answer->links->len);
  for (guint i = 0; i < answer->links->len; i++)
    {
      guint link = ll_link_finder_find (finder, &ll_link_answer_at (answer, i)->ends);

      g_array_append_val (self->links, link);
    }
}

static void
show_summary (LlLinksView *self)
{
  const LlLinkAnswer *answer = self->answer;
  g_autofree char *summary = ll_plan_answer_summarize (answer, self->study, LL_MARK_USERS);
  g_autofree char *method = ll_plan_answer_name_method (answer);
  g_autofree char *markup =
      g_markup_printf_escaped ("<b>%s:</b> %s", self->current ? method : _ ("Out of date"), summary);
  g_autoptr (LlNotices) errors = ll_link_answer_list_errors (answer, self->study->network);

  if (answer->links->len > 0 && answer->n_untried + ll_link_answer_count_unsolved (answer) == 0)
    self->page->lead (self);
  ll_form_set_style (self->summary, "caption", gtk_widget_get_visible (GTK_WIDGET (self->headline)));
  gtk_label_set_markup (self->summary, markup);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->summary), summary);
  ll_form_set_style (self->summary, "dim-label", !self->current);
  ll_notice_strip_set_notices (LL_NOTICE_STRIP (self->notices), errors, answer->base.notices);
}

static void
show_answer (LlLinksView *self, const LlLinkAnswer *answer)
{
  g_autoptr (GError) refusal = NULL;
  gboolean allowed = ll_question_check_model (self->page->question, self->study->model, &refusal);
  g_autofree char *invitation =
      g_markup_escape_text (allowed ? _ (self->page->invitation) : refusal->message, -1);
  gboolean is_new = answer != self->answer;

  /* The sheet must not ask for cells between the two tables. */
  ll_sheet_set_shape (self->sheet, ll_sheet_columns_new (), 0, FALSE);
  forget_answer (self);
  ll_headline_hide (self->headline);
  if (answer != NULL)
    {
      take_answer (self, answer);
      show_summary (self);
    }
  else
    ll_notice_strip_set_notices (LL_NOTICE_STRIP (self->notices), NULL, NULL);
  if (is_new && answer != NULL && self->page->show_controls != NULL)
    self->page->show_controls (self);
  ll_links_sheet_show_table (self);
  adw_status_page_set_description (self->empty, invitation);
  ll_form_set_sensitive (GTK_WIDGET (self->bar_slot), allowed);
  gtk_widget_set_visible (GTK_WIDGET (self->bar_slot), allowed);
  gtk_widget_set_visible (GTK_WIDGET (self->empty), answer == NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->summary), answer != NULL);
  gtk_widget_set_visible (self->scrolled, answer != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->actions), answer != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "links.copy", self->current);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "links.export", self->current);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "links.remove", answer != NULL);
}

/* A page that is not shown does nothing. */
static void
catch_up (LlLinksView *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  const LlStudy *study = ll_document_get_study (self->asker.document);
  const LlLinkAnswer *answer = ll_study_get_part (study, &self->page->question->kind);
  g_autoptr (LlStudy) before = self->study;

  self->study = ll_study_ref (study);
  if (before == NULL || answer != self->answer
      || (before != study && (answer == NULL || !ll_studies_show_alike (before, study))))
    show_answer (self, answer);
  ll_overlay_offer_scores (ll_document_get_overlay (self->asker.document), GTK_WIDGET (self), self->scores);
  ll_links_sheet_follow_selection (self);
  ll_links_view_show_action (self);
}

static void
on_selection_changed (LlLinksView *self)
{
  /* An edit tells of the selection first, and the rest follows. */
  if (self->study == ll_document_get_study (self->asker.document))
    catch_up (self);
}

static void
on_replaced (LlLinksView *self)
{
  g_clear_pointer (&self->study, ll_study_unref);
}

static void
on_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlLinksView *self = LL_LINKS_VIEW (widget);

  if (g_str_equal (action, "links.copy"))
    ll_links_sheet_copy_csv (self);
  else if (g_str_equal (action, "links.export"))
    ll_links_sheet_export_csv (self);
  else
    ll_asker_remove (&self->asker);
}

static void
ll_links_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ll_links_view_parent_class)->map (widget);
  catch_up (LL_LINKS_VIEW (widget));
}

static void
ll_links_view_dispose (GObject *object)
{
  LlLinksView *self = LL_LINKS_VIEW (object);

  forget_answer (self);
  g_clear_pointer (&self->study, ll_study_unref);
  ll_asker_clear (&self->asker);
  G_OBJECT_CLASS (ll_links_view_parent_class)->dispose (object);
}

static void
ll_links_view_class_init (LlLinksViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_links_view_dispose;
  widget_class->map = ll_links_view_map;
  g_type_ensure (LL_TYPE_HEADLINE);
  ll_plan_set_template (widget_class, "links/ll-links-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LlLinksView, bar_slot);
  gtk_widget_class_bind_template_child (widget_class, LlLinksView, scrolled);
  gtk_widget_class_bind_template_child (widget_class, LlLinksView, headline);
  gtk_widget_class_bind_template_child (widget_class, LlLinksView, actions);
  gtk_widget_class_bind_template_child (widget_class, LlLinksView, summary);
  gtk_widget_class_bind_template_child (widget_class, LlLinksView, empty);
  gtk_widget_class_bind_template_child (widget_class, LlLinksView, detail);
  gtk_widget_class_install_action (widget_class, "links.copy", NULL, on_action);
  gtk_widget_class_install_action (widget_class, "links.export", NULL, on_action);
  gtk_widget_class_install_action (widget_class, "links.remove", NULL, on_action);
}

static void
ll_links_view_init (LlLinksView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static GtkWidget *
menu_new (void)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  g_menu_append (menu, _ ("_Copy as CSV"), "links.copy");
  g_menu_append (menu, _ ("_Export CSV…"), "links.export");
  g_menu_append (menu, _ ("_Remove the Answer"), "links.remove");
  return gtk_popover_menu_new_from_model (G_MENU_MODEL (menu));
}

static void
add_tools (LlLinksView *self)
{
  adw_bin_set_child (self->bar_slot, GTK_WIDGET (self->asker.bar));
  gtk_widget_set_hexpand (self->asker.bar->button, TRUE);
  if (self->page->add_controls != NULL)
    self->page->add_controls (self);
  ll_asker_add_method (&self->asker);
  gtk_widget_add_css_class (ll_form_add_popover_button (self->asker.bar->trail, "view-more-symbolic",
                                                        _ (self->page->menu_label), menu_new ()),
                            "flat");
  self->action = ll_form_add_button (self->actions, "links-action", G_CALLBACK (self->page->act), self);
  if (self->page->question->apply != NULL)
    self->compare = ll_asker_add_compare (&self->asker, self->actions);
}

static void
add_body (LlLinksView *self)
{
  self->sheet =
      ll_sheet_new (_ (self->page->table_label), &ll_links_sheet_source, self, self->asker.bar->problem);
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (self->scrolled), GTK_WIDGET (self->sheet));
  self->notices = ll_notice_strip_new ();
  gtk_box_append (GTK_BOX (self), self->notices);
}

GtkWidget *
ll_links_view_new (const LlLinksPage *page, LlDocument *document, LlWorker *worker)
{
  static const LlAskerHooks hooks = { read_controls };
  LlLinksView *self = g_object_new (LL_TYPE_LINKS_VIEW, NULL);

  self->page = page;
  self->asker = (LlAsker){ page->question, _ (page->find_label), &hooks, GTK_WIDGET (self) };
  ll_asker_init (&self->asker, document, worker);
  ll_form_make_compact (GTK_WIDGET (self));
  add_body (self);
  add_tools (self);
  ll_asker_follow (&self->asker);
  ll_links_view_show_action (self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (catch_up), self);
  g_signal_connect_swapped (document, "selection-changed", G_CALLBACK (on_selection_changed), self);
  return GTK_WIDGET (self);
}
