#include "ui/plan/ll-ask-bar.h"

#include "ui/panels/parts/ll-form.h"
#include "ui/plan/ll-plan-template.h"

#define CHOICE_WIDTH 160 /* px */

G_DEFINE_FINAL_TYPE (LlAskBar, ll_ask_bar, GTK_TYPE_BOX)

static void
ll_ask_bar_class_init (LlAskBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  ll_plan_set_template (widget_class, "ll-ask-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, LlAskBar, lead);
  gtk_widget_class_bind_template_child (widget_class, LlAskBar, trail);
  gtk_widget_class_bind_template_child (widget_class, LlAskBar, button);
  gtk_widget_class_bind_template_child (widget_class, LlAskBar, toggle);
  gtk_widget_class_bind_template_child (widget_class, LlAskBar, options);
  gtk_widget_class_bind_template_child (widget_class, LlAskBar, problem);
}

static void
ll_ask_bar_init (LlAskBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

LlAskBar *
ll_ask_bar_new (const char *button_label)
{
  LlAskBar *self = g_object_new (LL_TYPE_ASK_BAR, NULL);

  g_object_set (self->button, "label", button_label, "name", button_label, NULL);
  return self;
}

GtkWidget *
ll_ask_bar_add_choice (LlAskBar *self, const char *title, const char *help, const char *const *choices)
{
  GtkWidget *chooser = ll_chooser_new (title, NULL, NULL);

  ll_form_set_help (chooser, help);
  if (choices != NULL)
    ll_chooser_set_options (chooser, choices);
  ll_form_add_row (self->options, title, chooser);
  gtk_widget_set_size_request (chooser, CHOICE_WIDTH, -1);
  return chooser;
}

void
ll_ask_bar_unfold (LlAskBar *self)
{
  gtk_toggle_button_set_active (self->toggle, TRUE);
}
