#include "ui/plan/dimension/ll-dimension-form.h"

#include "ui/panels/parts/ll-field.h"

#define USUAL_TARGET 0.001
#define TARGET_CHARS 7

struct _LlDimensionForm
{
  GtkBox parent_instance;

  const LlModel *model;
  GtkWidget *key, *scope, *method, *bounds;
  LlField *target, *min, *max;
};

G_DEFINE_FINAL_TYPE (LlDimensionForm, ll_dimension_form, GTK_TYPE_BOX)

static guint activate_signal;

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
  g_signal_emit (self, activate_signal, 0);
}

static void
list_options (LlDimensionForm *self)
{
  g_autoptr (GPtrArray) keys = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GPtrArray) methods = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (const LlDimension *dimension = self->model->dimensions; dimension->name != NULL; dimension++)
    g_ptr_array_add (keys, g_strdup_printf (dimension->is_traffic ? _ ("%s: most") : _ ("%s: least"),
                                            _ (ll_keys_find (self->model->keys, dimension->name)->label)));
  g_ptr_array_add (methods, _ ("Automatic"));
  for (const LlMethod *method = self->model->methods; method->name != NULL; method++)
    g_ptr_array_add (methods, _ (method->label));
  ll_chooser_set_options (self->key, (const char *const *) keys->pdata);
  ll_chooser_set_options (self->method, (const char *const *) methods->pdata);
}

void
ll_dimension_form_show (LlDimensionForm *self, const LlModel *model, const LlDimensionQuestion *question)
{
  LlDimensionQuestion usual = { model->dimensions, .min = NAN, .max = NAN };

  self->model = model;
  list_options (self);
  if (question != NULL)
    {
      show_number (self->target, question->target);
      ll_chooser_show (self->scope, question->worst != FALSE);
    }
  else
    question = &usual;
  ll_chooser_show (self->key, question->dimension - model->dimensions);
  ll_chooser_show (self->method, question->method != NULL ? 1 + question->method - model->methods : 0);
  show_number (self->min, question->min);
  show_number (self->max, question->max);
}

/* Also takes a percentage, as engineers often state a target. */
static gboolean
parse_target (const char *text, double *target, GError **error)
{
  g_autofree char *plain = ll_local_number_to_c (text);

  if (g_str_has_suffix (plain, "%"))
    {
      plain[strlen (plain) - 1] = '\0';
      if (ll_number_parse (plain, target)
          && ll_key_parse_number (&ll_dimension_target_key, ll_number_rounded (*target / 100, 15).text,
                                  target, NULL))
        return TRUE;
    }
  return ll_local_parse (&ll_dimension_target_key, text, target, error);
}

static gboolean
mark (LlField *field, gboolean valid)
{
  ll_form_set_style (field, "error", !valid);
  return valid;
}

static gboolean
read_bound (LlField *field, const LlKey *key, double *bound, GError **error)
{
  const char *text = ll_field_get_text (field);

  *bound = NAN;
  if (mark (field, ll_text_is_blank (text) || ll_local_parse (key, text, bound, error)))
    return TRUE;
  g_prefix_error (error, _ ("Bounds: "));
  return FALSE;
}

gboolean
ll_dimension_form_read (LlDimensionForm *self, LlDimensionQuestion *question, GError **error)
{
  *question = (LlDimensionQuestion){
    .dimension = &self->model->dimensions[chosen (self->key)],
    .worst = chosen (self->scope) == 1,
    .method = chosen (self->method) > 0 ? &self->model->methods[chosen (self->method) - 1] : NULL,
  };

  const LlKey *key = ll_keys_find (self->model->keys, question->dimension->name);

  return mark (self->target, parse_target (ll_field_get_text (self->target), &question->target, error))
         && read_bound (self->min, key, &question->min, error)
         && read_bound (self->max, key, &question->max, error);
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
add_chooser (LlDimensionForm *self, const char *label, const char *help, int width, LlChosenFunc on_chosen)
{
  GtkWidget *chooser = ll_chooser_new (label, on_chosen, self);

  ll_form_set_help (chooser, help);
  gtk_widget_set_size_request (chooser, width, -1);
  gtk_box_append (GTK_BOX (self), chooser);
  return chooser;
}

static void
ll_dimension_form_class_init (LlDimensionFormClass *class)
{
  activate_signal = g_signal_new ("activate", LL_TYPE_DIMENSION_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void
ll_dimension_form_init (LlDimensionForm *self)
{
  GtkBox *box = GTK_BOX (self), *bounds = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  self->key =
      add_chooser (self, _ ("Key to find"), _ ("What to find the least or the most of"), 180, on_key_chosen);
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "label", _ ("Target"), "margin-start", 4, NULL));
  self->target = ll_field_new (_ ("Target"), NULL, NULL);
  gtk_editable_set_width_chars (self->target, TARGET_CHARS);
  gtk_editable_set_max_width_chars (self->target, TARGET_CHARS);
  gtk_widget_set_hexpand (GTK_WIDGET (self->target), FALSE);
  ll_form_set_help (self->target, _ ("The most blocking to allow, such as 1e-3 or 1%"));
  g_signal_connect_swapped (self->target, "activate", G_CALLBACK (on_enter), self);
  show_number (self->target, USUAL_TARGET);
  gtk_box_append (box, GTK_WIDGET (self->target));

  self->scope = add_chooser (self, _ ("What must meet the target"),
                             _ ("All traffic together, or each route, stream, wavelength or queue by itself"),
                             100, NULL);
  ll_chooser_set_options (self->scope,
                          (const char *[]){ C_ ("scope", "All traffic"), _ ("Worst item"), NULL });
  self->method = add_chooser (
      self, _ ("Search method"),
      _ ("Automatic takes the best analysis, or simulation if that leaves out part of the study"), 100, NULL);

  gtk_widget_set_size_request (GTK_WIDGET (bounds), 260, -1);
  self->min = add_bound (self, bounds, _ ("Lowest value"));
  self->max = add_bound (self, bounds, _ ("Highest value"));
  self->bounds = ll_form_add_popover_button (box, NULL, _ ("Bounds"), GTK_WIDGET (bounds));
}

GtkWidget *
ll_dimension_form_new (void)
{
  return g_object_new (LL_TYPE_DIMENSION_FORM, "spacing", 4, NULL);
}
