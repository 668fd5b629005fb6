#include "ui/results/ll-answer-bar.h"

#include "core/answer/ll-answer-notes.h"
#include "ui/canvas/ll-cause-button.h"
#include "ui/ll-compat.h"
#include "ui/results/ll-results-words.h"
#include "ui/results/results-resources.h"

G_DECLARE_FINAL_TYPE (LlAnswerBar, ll_answer_bar, LL, ANSWER_BAR, GtkBox)

struct _LlAnswerBar
{
  GtkBox parent_instance;

  LlDocument *document;

  /* From the template. */
  GtkLabel *figure, *subject, *basis, *verdict, *remark;
  GtkImage *icon;
  GtkBox *headline;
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

static void
refresh (LlAnswerBar *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  const LlResults *results = ll_document_get_results (self->document);
  LlAnswer answer = ll_answer_of_results (results, ll_study_get_target (study));
  g_autofree char *description = ll_answer_describe (&answer, LL_MARK_USERS);

  gtk_widget_set_visible (GTK_WIDGET (self), !ll_results_have_nothing_to_solve (results));
  show_text (self->figure, ll_answer_figure (&answer, LL_MARK_USERS));
  gtk_widget_set_css_classes (
      GTK_WIDGET (self->figure),
      (const char *[]){ "title-1", "numeric", answer.verdict == LL_VERDICT_NONE ? "dim-label" : NULL, NULL });
  show_text (self->subject, ll_results_describe_subject (study, results));
  show_text (self->basis, describe_basis (&answer));
  show_text (self->remark, write_remark (&answer, results));
  show_verdict (self, &answer);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description,
                                  -1);
}

static void
ll_answer_bar_finalize (GObject *object)
{
  g_object_unref (LL_ANSWER_BAR (object)->document);
  G_OBJECT_CLASS (ll_answer_bar_parent_class)->finalize (object);
}

static void
ll_answer_bar_class_init (LlAnswerBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = ll_answer_bar_finalize;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);

  /* The resource registers itself, but only this call makes the linker take it from a static library. */
  ll_results_style_get_resource ();
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/results/ll-answer-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, headline);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, figure);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, subject);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, basis);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, icon);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, verdict);
  gtk_widget_class_bind_template_child (widget_class, LlAnswerBar, remark);
}

static void
ll_answer_bar_init (LlAnswerBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ll_set_accessible_label (self, _ ("Answer"));
}

GtkWidget *
ll_answer_bar_new (LlDocument *document)
{
  LlAnswerBar *self = g_object_new (ll_answer_bar_get_type (), NULL);

  self->document = g_object_ref (document);
  gtk_box_append (self->headline, ll_cause_button_new (document));
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "results-changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}
