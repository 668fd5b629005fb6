#include "ui/plan/ll-headline.h"

#include "ui/panels/parts/ll-form.h"
#include "ui/plan/ll-plan-template.h"

struct _LlHeadline
{
  GtkBox parent_instance;

  /* From the template. */
  GtkLabel *figure, *subject, *remark;
};

G_DEFINE_FINAL_TYPE (LlHeadline, ll_headline, GTK_TYPE_BOX)

static void
ll_headline_class_init (LlHeadlineClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  ll_plan_set_template (widget_class, "ll-headline.ui");
  gtk_widget_class_bind_template_child (widget_class, LlHeadline, figure);
  gtk_widget_class_bind_template_child (widget_class, LlHeadline, subject);
  gtk_widget_class_bind_template_child (widget_class, LlHeadline, remark);
}

static void
ll_headline_init (LlHeadline *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
ll_headline_show (LlHeadline *self, const char *figure, const char *subject, const char *remark,
                  gboolean current)
{
  gtk_label_set_text (self->figure, figure);
  gtk_label_set_text (self->subject, subject);
  ll_note_set (self->remark, remark);
  ll_form_set_style (self, "dim-label", !current);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
}

void
ll_headline_hide (LlHeadline *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}
