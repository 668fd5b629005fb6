#include "ui/results/ll-answer-bar.h"
#include "core/base/ll-direction.h"
#include "core/run/ll-load-curve.h"

#include "core/answer/ll-answer-notes.h"
#include "ui/canvas/ll-cause-button.h"
#include "ui/compat/ll-compat.h"
#include "ui/results/ll-notice-strip.h"
#include "ui/results/ll-results-words.h"
#include "ui/results/results-resources.h"

struct _LlAnswerBar
{
  GtkBox parent_instance;

  LlDocument *document;
  LlNotices *file_notes;
  LlNoticeStrip *notes;

  /* From the template. */
  GtkLabel *figure, *subject, *basis, *verdict, *remark, *status, *busiest;
  GtkImage *icon;
  GtkWidget *fix, *busiest_box, *run, *stop, *progress;
  AdwBin *notes_slot;
};

G_DEFINE_FINAL_TYPE (LlAnswerBar, ll_answer_bar, GTK_TYPE_BOX)

static const struct
{
  const char *icon, *style;
} looks[] = {
  [LL_VERDICT_NONE] = { NULL, "dim-label" },
  [LL_VERDICT_MET] = { "object-select-symbolic", "success" },
  [LL_VERDICT_MISSED] = { "action-unavailable-symbolic", "error" },
  [LL_VERDICT_TOO_CLOSE] = { "dialog-question-symbolic", "warning" },
};

/* Takes @text, which may be NULL. A narrow bar cuts it short, so it is the tooltip too. */
static void
show_text (GtkLabel *label, char *text)
{
  if (g_strcmp0 (gtk_label_get_text (label), text != NULL ? text : "") != 0)
    {
      gtk_label_set_text (label, text != NULL ? text : "");
      gtk_widget_set_tooltip_text (GTK_WIDGET (label), text);
    }
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
  g_free (text);
}

/* Such as "0.17% to 0.19% · Simulation". */
static char *
describe_basis (const LlAnswer *answer)
{
  if (answer->block == NULL)
    return NULL;

  g_autofree char *interval = ll_answer_interval (answer, LL_MARK_USERS);
  char *basis = interval != NULL ? g_strdup_printf ("%s · %s", interval, ll_answer_means (answer))
                                 : g_strdup (ll_answer_means (answer));

  return ll_qualify_text (basis, FALSE, answer->partial && !answer->stale);
}

static char *
write_remark (const LlAnswer *answer, const LlResults *results)
{
  char *reason = ll_answer_reason (answer, LL_MARK_USERS);

  return reason != NULL ? reason : ll_answer_describe_disagreement (results, LL_MARK_USERS);
}

static void
show_verdict (LlAnswerBar *self, const LlAnswer *answer)
{
  const char *styles[] = { looks[answer->verdict].style, "heading", NULL };

  show_text (self->verdict, ll_answer_verdict (answer, LL_MARK_USERS));
  gtk_widget_set_css_classes (GTK_WIDGET (self->verdict), styles);
  gtk_widget_set_css_classes (GTK_WIDGET (self->icon), styles);
  gtk_image_set_from_icon_name (self->icon, looks[answer->verdict].icon);
  gtk_widget_set_visible (GTK_WIDGET (self->icon), looks[answer->verdict].icon != NULL);
}

/* Such as "Amsterdam – Utrecht, 86%"; NULL if no link has a utilisation. */
static char *
describe_busiest (const LlStudy *study, const LlEntry *entry)
{
  const LlMetric *metric = ll_model_metric_in_role (study->model, LL_METRIC_UTILIZATION);
  const LlRow *busiest = NULL;

  for (guint i = 0; metric != NULL && entry != NULL && i < entry->block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (entry->block, i);

      if ((busiest == NULL || row->value > busiest->value) && g_str_equal (row->metric, metric->name)
          && ll_item_type (row->item) == LL_ITEM_LINK)
        busiest = row;
    }
  if (busiest == NULL)
    return NULL;

  g_autoptr (LlItems) items = ll_items_new (study->network);
  LlItem link = ll_items_parse (items, busiest->item);

  if (link.type != LL_ITEM_LINK)
    return NULL;
  return ll_keep_left_to_right (g_strdup_printf ("%s – %s, %s",
                                                 ll_node_name (ll_network_node (study->network, link.source)),
                                                 ll_node_name (ll_network_node (study->network, link.target)),
                                                 ll_share_text (busiest->value, 2, LL_MARK_USERS).text));
}

static void
make_faint (gpointer widget, gboolean faint)
{
  (faint ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, "dim-label");
}

static void
refresh (LlAnswerBar *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  const LlResults *results = ll_document_get_results (self->document);
  const LlEntry *detailed = ll_answer_entry_in_detail (results);
  LlAnswer answer = ll_answer_of_results (results, ll_study_get_target (study));
  g_autofree char *description = ll_answer_describe (&answer, LL_MARK_USERS);
  g_autoptr (LlStudy) charted = ll_load_curve_name_chart (study);
  gboolean empty = ll_results_have_nothing_to_solve (results);

  show_text (self->figure, ll_answer_figure (&answer, LL_MARK_USERS));
  make_faint (self->figure, answer.verdict == LL_VERDICT_NONE);
  show_text (self->subject, answer.n_circuits > 0 ? g_strdup (_ ("Circuits fit"))
                                                  : ll_results_describe_subject (charted, results));
  show_text (self->basis, empty ? g_strdup (_ ("Nothing to solve yet")) : describe_basis (&answer));
  show_text (self->remark, write_remark (&answer, results));
  show_verdict (self, &answer);
  gtk_widget_set_visible (GTK_WIDGET (self->verdict), !empty);
  if (!answer.stale)
    gtk_widget_set_visible (self->fix, answer.verdict == LL_VERDICT_MISSED);
  show_text (self->busiest, describe_busiest (study, detailed));
  make_faint (self->busiest, detailed != NULL && detailed->stale);
  ll_notice_strip_set_results (self->notes, results, self->file_notes);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description,
                                  -1);
}

void
ll_answer_bar_set_file_notes (LlAnswerBar *self, const LlNotices *notices)
{
  g_ptr_array_set_size (self->file_notes, 0);
  for (guint i = 0; i < notices->len; i++)
    ll_notices_add_kind (self->file_notes, LL_NOTICE_INFO, NULL, "%s",
                         ((const LlNotice *) notices->pdata[i])->text);
  refresh (self);
}

static void
ll_answer_bar_finalize (GObject *object)
{
  g_object_unref (LL_ANSWER_BAR (object)->document);
  g_ptr_array_unref (LL_ANSWER_BAR (object)->file_notes);
  G_OBJECT_CLASS (ll_answer_bar_parent_class)->finalize (object);
}

static void
ll_answer_bar_class_init (LlAnswerBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = ll_answer_bar_finalize;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);

  ll_load_style (ll_results_style_get_resource (), "/io/github/lightload/Lightload/results/results.css");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/results/ll-answer-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, figure);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, subject);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, basis);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, icon);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, verdict);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, remark);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, status);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, busiest);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, fix);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, busiest_box);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, run);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, stop);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, progress);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, notes_slot);
}

static void
ll_answer_bar_init (LlAnswerBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->file_notes = ll_notices_new ();
  self->notes = LL_NOTICE_STRIP (ll_notice_strip_new_folded ());
  adw_bin_set_child (self->notes_slot, GTK_WIDGET (self->notes));
  ll_set_accessible_label (self, _ ("Answer"));
}

LlAnswerBar *
ll_answer_bar_new (LlDocument *document, LlJobs *jobs)
{
  LlAnswerBar *self = g_object_new (LL_TYPE_ANSWER_BAR, NULL);

  self->document = g_object_ref (document);
  gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (self->fix)), ll_cause_button_new (document),
                              self->fix);
  g_object_bind_property (jobs, "status", self->status, "label", G_BINDING_SYNC_CREATE);
  g_object_bind_property (jobs, "status", self->status, "tooltip-text", G_BINDING_SYNC_CREATE);
  g_object_bind_property (jobs, "fraction", self->progress, "fraction", G_BINDING_SYNC_CREATE);
  g_object_bind_property (jobs, "busy", self->stop, "visible", G_BINDING_SYNC_CREATE);

  /* A long job's status needs the room. */
  g_object_bind_property (jobs, "running", self->busiest_box, "visible",
                          G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
  g_object_bind_property (jobs, "waiting", self->run, "visible", G_BINDING_SYNC_CREATE);
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "results-changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return self;
}
