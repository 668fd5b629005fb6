#include "ui/plan/dimension/ll-dimension-form.h"

#include "ui/plan/ll-plan-template.h"

struct _LlDimensionForm
{
  GtkBox parent_instance;

  LlAsker *asker;
  const LlModel *model;
  GtkWidget *key, *scope, *bounds;
  LlField *min, *max;

  /* From the template. */
  GtkBox *question, *manner, *start;
};

G_DEFINE_FINAL_TYPE (LlDimensionForm, ll_dimension_form, GTK_TYPE_BOX)

static guint
chosen (GtkWidget *chooser)
{
  return gtk_drop_down_get_selected (GTK_DROP_DOWN (chooser));
}

static void
show_number (LlField *field, double value)
{
  gtk_editable_set_text (field, ll_local_number (value).text);
  ll_form_set_style (field, "error", FALSE);
}

/* Bounds are out of sight, so their button shows that there are some. */
static void
on_bound_changed (LlDimensionForm *self)
{
  gboolean bounded =
      !ll_text_is_blank (ll_field_get_text (self->min)) || !ll_text_is_blank (ll_field_get_text (self->max));

  ll_form_set_style (self->bounds, "accent", bounded);
}

static void
on_key_chosen (gpointer data, guint position)
{
  LlDimensionForm *self = data;

  show_number (self->min, NAN);
  show_number (self->max, NAN);
}

static void
on_enter (LlDimensionForm *self)
{
  gtk_menu_button_popdown (GTK_MENU_BUTTON (self->bounds));
  ll_asker_ask (self->asker);
}

static void
list_options (LlDimensionForm *self)
{
  g_autoptr (GPtrArray) keys = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (const LlDimension *dimension = self->model->dimensions; dimension->name != NULL; dimension++)
    g_ptr_array_add (keys, g_strdup_printf (dimension->is_traffic ? _ ("%s: most") : _ ("%s: least"),
                                            _ (ll_keys_find (self->model->keys, dimension->name)->label)));
  ll_chooser_set_options (self->key, (const char *const *) keys->pdata);
}

void
ll_dimension_form_show (LlDimensionForm *self, const LlModel *model, const LlPlanRequest *request)
{
  LlPlanRequest usual = { model->dimensions, .min = NAN, .max = NAN };

  self->model = model;
  list_options (self);
  if (request != NULL)
    ll_chooser_show (self->scope, request->worst != FALSE);
  else
    request = &usual;
  ll_chooser_show (self->key, request->dimension - model->dimensions);
  ll_asker_show_method (self->asker, request->method);
  show_number (self->min, request->min);
  show_number (self->max, request->max);
}

static gboolean
read_bound (LlField *field, const LlKey *key, double *bound, GError **error)
{
  const char *text = ll_field_get_text (field);

  *bound = NAN;

  gboolean valid = ll_text_is_blank (text) || ll_local_parse (key, text, bound, error);

  ll_form_set_style (field, "error", !valid);
  g_prefix_error (error, _ ("Bounds: "));
  return valid;
}

gboolean
ll_dimension_form_read (LlDimensionForm *self, LlPlanRequest *request, GError **error)
{
  request->dimension = &self->model->dimensions[chosen (self->key)];
  request->worst = chosen (self->scope) == 1;

  const LlKey *key = ll_keys_find (self->model->keys, request->dimension->name);

  return read_bound (self->min, key, &request->min, error)
         && read_bound (self->max, key, &request->max, error);
}

static LlField *
add_bound (LlDimensionForm *self, GtkBox *box, const char *title)
{
  LlField *field = ll_field_add_row (box, title, NULL, NULL);

  ll_field_set_placeholder (field, _ ("No bound"));
  g_signal_connect_object (field, "activate", G_CALLBACK (on_enter), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (field, "changed", G_CALLBACK (on_bound_changed), self, G_CONNECT_SWAPPED);
  return field;
}

static GtkWidget *
add_chooser (LlDimensionForm *self, GtkBox *row, const char *label, const char *help, int width,
             LlChosenFunc on_chosen)
{
  GtkWidget *chooser = ll_chooser_new (label, on_chosen, self);

  ll_form_set_help (chooser, help);
  gtk_widget_set_size_request (chooser, width, -1);
  gtk_box_append (row, chooser);
  return chooser;
}

static void
ll_dimension_form_class_init (LlDimensionFormClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  ll_plan_set_template (widget_class, "dimension/ll-dimension-form.ui");
  gtk_widget_class_bind_template_child (widget_class, LlDimensionForm, question);
  gtk_widget_class_bind_template_child (widget_class, LlDimensionForm, manner);
  gtk_widget_class_bind_template_child (widget_class, LlDimensionForm, start);
}

static void
ll_dimension_form_init (LlDimensionForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ll_dimension_form_new (LlAsker *asker)
{
  LlDimensionForm *self = g_object_new (LL_TYPE_DIMENSION_FORM, NULL);
  GtkBox *bounds = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  self->asker = asker;
  self->key = add_chooser (self, self->question, _ ("Key to find"),
                           _ ("What to find the least or the most of"), 140, on_key_chosen);
  ll_asker_add_target (asker, self->question);
  self->scope = add_chooser (self, self->manner, _ ("What must meet the target"),
                             _ ("All traffic together, or each route, stream, wavelength or queue by itself"),
                             100, NULL);
  ll_chooser_set_options (self->scope,
                          (const char *[]){ C_ ("scope", "All traffic"), _ ("Worst item"), NULL });
  ll_asker_add_method (asker, self->manner, 100);

  gtk_widget_set_size_request (GTK_WIDGET (bounds), 260, -1);
  self->min = add_bound (self, bounds, _ ("Lowest value"));
  self->max = add_bound (self, bounds, _ ("Highest value"));
  self->bounds = ll_form_add_popover_button (self->start, NULL, _ ("Bounds"), GTK_WIDGET (bounds));
  ll_asker_add_button (asker, self->start);
  return GTK_WIDGET (self);
}
