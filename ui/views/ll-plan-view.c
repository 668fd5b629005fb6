#include "ui/views/ll-plan-view.h"

#include "core/mesh/circuits/ll-placing.h"
#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "ui/panels/parts/ll-form.h"
#include "ui/plan/circuits/ll-circuits-view.h"
#include "ui/plan/dimension/ll-dimension-view.h"
#include "ui/plan/forecast/ll-forecast-pages.h"
#include "ui/plan/links/ll-links-pages.h"

static const struct
{
  const char *name, *title, *asks;
  GtkWidget *(*create) (LlDocument *document, LlWorker *worker);
  const LlQuestion *question;      /* which a model must take; NULL if all do */
  void (*begin) (GtkWidget *page); /* may be NULL: what a command that names the page starts */
} pages[] = {
  { "forecast", N_ ("Forecast"), N_ ("When do we run out?"), ll_forecast_view_new },
  { "fix", N_ ("Find a Fix"), N_ ("Which remedy is worth its price?"), ll_fix_view_new,
    .begin = ll_fix_view_begin },
  { "dimension", N_ ("Dimension"), N_ ("How much is enough?"), ll_dimension_view_new },
  { "bottlenecks", N_ ("Bottlenecks"), N_ ("Where does a fibre help most?"), ll_bottlenecks_view_new,
    &ll_bottlenecks_question },
  { "failures", N_ ("Failures"), N_ ("Which cut hurts most?"), ll_failures_view_new, &ll_failures_question },
  { "circuits", N_ ("Circuits"), N_ ("Which circuit gets which wavelength?"), ll_circuits_view_new,
    &(const LlQuestion){ .check_model = ll_model_check_circuits } },
};

struct _LlPlanView
{
  GtkBox parent_instance;

  guint shown; /* among the pages */
  GtkWidget *buttons[G_N_ELEMENTS (pages)];

  /* From the template. */
  GtkMenuButton *chooser;
  GtkBox *choices;
  GtkLabel *question;
  GtkStack *stack;
};

G_DEFINE_FINAL_TYPE (LlPlanView, ll_plan_view, GTK_TYPE_BOX)

static void
show_page (LlPlanView *self, guint page)
{
  g_autofree char *label = g_strdup_printf (_ ("Question: %s"), _ (pages[page].title));

  gtk_widget_remove_css_class (self->buttons[self->shown], "ll-chosen");
  gtk_widget_add_css_class (self->buttons[page], "ll-chosen");
  self->shown = page;
  gtk_menu_button_popdown (self->chooser);
  gtk_menu_button_set_label (self->chooser, _ (pages[page].title));
  ll_set_accessible_label (GTK_WIDGET (self->chooser), label);
  gtk_label_set_text (self->question, _ (pages[page].asks));
  gtk_stack_set_visible_child_name (self->stack, pages[page].name);
}

static void
on_chosen (LlPlanView *self, GtkWidget *button)
{
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    if (self->buttons[i] == button)
      show_page (self, i);
}

static void
focus_chosen (LlPlanView *self)
{
  gtk_widget_grab_focus (self->buttons[self->shown]);
}

static void
follow_model (LlPlanView *self, LlDocument *document)
{
  const LlModel *model = ll_document_get_study (document)->model;

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    gtk_widget_set_visible (self->buttons[i],
                            pages[i].question == NULL
                                || ll_question_check_model (pages[i].question, model, NULL));
  if (!gtk_widget_get_visible (self->buttons[self->shown]))
    show_page (self, 0);
}

static void
ll_plan_view_class_init (LlPlanViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/views/ll-plan-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LlPlanView, chooser);
  gtk_widget_class_bind_template_child (widget_class, LlPlanView, choices);
  gtk_widget_class_bind_template_child (widget_class, LlPlanView, question);
  gtk_widget_class_bind_template_child (widget_class, LlPlanView, stack);
}

static void
ll_plan_view_init (LlPlanView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (gtk_menu_button_get_popover (self->chooser), "map", G_CALLBACK (focus_chosen),
                            self);
}

static GtkWidget *
choice_new (const char *title, const char *asks)
{
  GtkBox *lines = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", lines, "has-frame", FALSE, NULL);

  gtk_box_append (lines, g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL));
  gtk_box_append (lines, g_object_new (GTK_TYPE_LABEL, "label", asks, "xalign", 0.0, "css-classes",
                                       (const char *[]){ "dim-label", "caption", NULL }, NULL));
  ll_set_accessible_label (button, title);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, asks, -1);
  return button;
}

GtkWidget *
ll_plan_view_new (LlDocument *document, LlWorker *worker)
{
  LlPlanView *self = g_object_new (LL_TYPE_PLAN_VIEW, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autofree char *name = g_strconcat (pages[i].name, "-page", NULL);

      gtk_stack_add_named (
          self->stack,
          g_object_new (ADW_TYPE_BIN, "name", name, "child", pages[i].create (document, worker), NULL),
          pages[i].name);
      self->buttons[i] = choice_new (_ (pages[i].title), _ (pages[i].asks));
      g_signal_connect_swapped (self->buttons[i], "clicked", G_CALLBACK (on_chosen), self);
      gtk_box_append (self->choices, self->buttons[i]);
    }
  show_page (self, 0);
  g_signal_connect_object (document, "changed", G_CALLBACK (follow_model), self, G_CONNECT_SWAPPED);
  follow_model (self, document);
  return GTK_WIDGET (self);
}

gboolean
ll_plan_view_show (LlPlanView *self, const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    if (g_str_equal (pages[i].name, name) && gtk_widget_get_visible (self->buttons[i]))
      {
        show_page (self, i);
        if (pages[i].begin != NULL)
          pages[i].begin (adw_bin_get_child (ADW_BIN (gtk_stack_get_visible_child (self->stack))));
        return TRUE;
      }
  return FALSE;
}
