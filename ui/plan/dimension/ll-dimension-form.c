#include "ui/plan/dimension/ll-dimension-form.h"

struct _LlDimensionForm
{
  LlAsker *asker;
  const LlModel *model;
  GtkWidget *key, *scope;
  LlField *min, *max;
};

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

static void
on_key_chosen (gpointer data, guint position)
{
  LlDimensionForm *self = data;

  show_number (self->min, NAN);
  show_number (self->max, NAN);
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
  if (request->worst || !isnan (request->min) || !isnan (request->max))
    ll_ask_bar_unfold (self->asker->bar);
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
add_bound (LlAsker *asker, const char *title)
{
  LlField *field = ll_field_new (title, NULL, NULL);

  ll_form_add_row (asker->bar->options, title, GTK_WIDGET (field));
  ll_field_set_placeholder (field, _ ("No bound"));
  g_signal_connect_swapped (field, "activate", G_CALLBACK (ll_asker_ask), asker);
  return field;
}

LlDimensionForm *
ll_dimension_form_add (LlAsker *asker)
{
  LlDimensionForm *self = g_new0 (LlDimensionForm, 1);

  g_object_set_data_full (G_OBJECT (asker->bar), "ll-dimension-form", self, g_free);
  self->asker = asker;
  self->key = ll_chooser_new (_ ("What to find"), on_key_chosen, self);
  ll_form_set_help (self->key, _ ("What to find the least or the most of"));
  g_object_set (self->key, "hexpand", TRUE, "width-request", LL_FORM_CONTROL_WIDTH, NULL);
  gtk_box_append (asker->bar->lead, self->key);
  self->scope =
      ll_ask_bar_add_choice (asker->bar, _ ("What must meet the target"),
                             _ ("All traffic together, or each route, stream, wavelength or queue by itself"),
                             (const char *[]){ C_ ("scope", "All traffic"), _ ("Worst item"), NULL });
  ll_asker_add_method (asker);
  self->min = add_bound (asker, _ ("Lowest value"));
  self->max = add_bound (asker, _ ("Highest value"));
  return self;
}
