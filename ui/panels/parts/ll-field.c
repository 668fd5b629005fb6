#include "ui/panels/parts/ll-field.h"

/* A longer number needs the room that the step buttons take, and then smaller digits. */
#define MAX_CHARS_BESIDE_BUTTONS 8
#define MAX_CHARS_AT_FULL_SIZE 11

/* GtkSpinButton cannot be subclassed, so this hangs on the widget. */
typedef struct
{
  LlField *field;
  LlFieldApplyFunc apply;
  gpointer data;
  char *shown;
  GtkLabel *error_note;
  gboolean refused, applying, stepping;

  const LlKey *steps; /* of a spin button */
  double spin_value;  /* what we last gave its adjustment */
} State;

static State *
state_of (gpointer widget)
{
  return g_object_get_data (widget, "ll-field");
}

const char *
ll_field_get_text (LlField *field)
{
  return gtk_editable_get_text (field);
}

static gboolean
is_edited (State *self)
{
  return !g_str_equal (ll_field_get_text (self->field), self->shown);
}

static void
show_refusal (State *self, const char *message)
{
  if (message == NULL && !self->refused)
    return;
  self->refused = message != NULL;
  ll_form_set_style (self->field, "error", self->refused);
  gtk_accessible_update_state (GTK_ACCESSIBLE (self->field), GTK_ACCESSIBLE_STATE_INVALID,
                               self->refused ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                               -1);
  if (self->error_note != NULL)
    ll_note_set (self->error_note, message);
}

/* The adjustment only mirrors the study, for the buttons and for screen readers. */
static void
show_spin (State *self)
{
  const LlKey *key = self->steps;
  gsize length = strlen (self->shown);
  double value = key->minimum;

  ll_local_parse (key, self->shown, &value, NULL);
  self->spin_value = value;

  /* A screen reader cannot be given an infinite limit. */
  gtk_adjustment_configure (
      gtk_spin_button_get_adjustment (GTK_SPIN_BUTTON (self->field)), value, MAX (key->minimum, -G_MAXDOUBLE),
      MIN (key->maximum, G_MAXDOUBLE),
      MAX (ll_local_step (key, value, 1) - value, value - ll_local_step (key, value, -1)), 0, 0);
  ll_form_set_style (self->field, "ll-long", length > MAX_CHARS_AT_FULL_SIZE);
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self->field)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_BUTTON (child))
      gtk_widget_set_visible (child,
                              key->kind == LL_KEY_NUMBER && length > 0 && length <= MAX_CHARS_BESIDE_BUTTONS);
}

static void
revert (State *self)
{
  if (is_edited (self))
    {
      gtk_editable_set_text (self->field, self->shown);
      if (gtk_widget_get_focus_child (GTK_WIDGET (self->field)) != NULL)
        gtk_editable_set_position (self->field, -1);
    }
  show_refusal (self, NULL);
  if (self->steps != NULL)
    show_spin (self);
}

static gboolean
apply_text (State *self, const char *typed)
{
  g_autoptr (GtkWidget) held = g_object_ref (GTK_WIDGET (self->field));
  g_autofree char *text = g_strdup (typed);
  g_autoptr (GError) error = NULL;

  self->applying = TRUE;
  gboolean accepted = self->apply (self->data, self->field, text, &error);
  self->applying = FALSE;
  if (accepted)
    revert (self);
  else
    show_refusal (self, error->message);
  return accepted;
}

static gboolean
apply_edit (State *self)
{
  if (self->apply == NULL || self->applying)
    return TRUE;
  if (is_edited (self))
    return apply_text (self, ll_field_get_text (self->field));
  show_refusal (self, NULL);
  return TRUE;
}

static void
on_activate (State *self)
{
  apply_edit (self);
}

static void
on_focus_left (State *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self->field)))
    apply_edit (self);
}

static void
step (State *self, int direction)
{
  const char *text = ll_field_get_text (self->field);
  double value = NAN;

  if (!ll_text_is_blank (text) && !ll_local_parse (self->steps, text, &value, NULL))
    {
      apply_edit (self);
      return;
    }
  self->stepping = TRUE;
  apply_text (self, ll_local_number (ll_local_step (self->steps, value, direction)).text);
  self->stepping = FALSE;
}

/* A button moves the adjustment by its increment; any other value was set by an assistive tool. */
static void
on_spun (State *self, GtkAdjustment *adjustment)
{
  double value = gtk_adjustment_get_value (adjustment);

  if (value == self->spin_value)
    return;

  int direction = value > self->spin_value ? 1 : -1;
  double stepped = self->spin_value + direction * gtk_adjustment_get_step_increment (adjustment);
  if (*self->shown != '\0' && value == CLAMP (stepped, self->steps->minimum, self->steps->maximum))
    step (self, direction);
  else
    apply_text (self, ll_local_number (value).text);
  show_spin (self);
}

/* These two keep the spin button from reading, rounding or rewriting the text. */
static int
on_spin_input (GtkSpinButton *spin, double *value)
{
  *value = gtk_spin_button_get_value (spin);
  return TRUE;
}

static gboolean
on_spin_output (GtkSpinButton *spin)
{
  return TRUE;
}

static gboolean
on_key_pressed (State *self, guint keyval, guint keycode, GdkModifierType state)
{
  if (keyval == GDK_KEY_Escape && self->apply != NULL && (is_edited (self) || self->refused))
    revert (self);
  else if (self->steps != NULL && (keyval == GDK_KEY_Up || keyval == GDK_KEY_Down))
    step (self, keyval == GDK_KEY_Up ? 1 : -1);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
free_state (gpointer data)
{
  State *self = data;

  g_free (self->shown);
  g_clear_object (&self->error_note);
  g_free (self);
}

static State *
attach_state (GtkWidget *widget, const char *label, LlFieldApplyFunc apply, gpointer data)
{
  State *self = g_new (State, 1);
  GtkEditable *text = gtk_editable_get_delegate (GTK_EDITABLE (widget));
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  *self = (State){ GTK_EDITABLE (widget), apply, data, g_strdup ("") };
  g_object_set_data_full (G_OBJECT (widget), "ll-field", self, free_state);

  /* With no history of its own, it leaves Ctrl+Z to the document. */
  g_object_set (widget, "name", label, "text", "", "width-chars", 3, "max-width-chars", 3, "hexpand", TRUE,
                "enable-undo", FALSE, NULL);
  gtk_text_set_truncate_multiline (GTK_TEXT (text), TRUE);
  ll_set_accessible_label (widget, label);
  g_signal_connect_swapped (text, "activate", G_CALLBACK (on_activate), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_focus_left), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_widget_add_controller (widget, focus);
  gtk_widget_add_controller (widget, keys);
  return self;
}

LlField *
ll_field_new (const char *label, LlFieldApplyFunc apply, gpointer data)
{
  return attach_state (gtk_entry_new (), label, apply, data)->field;
}

static void
ignore_wheel (GtkWidget *widget)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
        gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (controller), GTK_PHASE_NONE);
    }
}

LlField *
ll_field_new_stepped (const char *label, const LlKey *key, LlFieldApplyFunc apply, gpointer data)
{
  GtkAdjustment *adjustment = gtk_adjustment_new (0, 0, 0, 0, 0, 0);
  GtkWidget *spin = gtk_spin_button_new (adjustment, 0, 0);
  State *self = attach_state (spin, label, apply, data);

  self->steps = key;
  g_signal_connect (spin, "input", G_CALLBACK (on_spin_input), NULL);
  g_signal_connect (spin, "output", G_CALLBACK (on_spin_output), NULL);
  gtk_editable_set_alignment (self->field, 0.5F);
  ignore_wheel (spin);
  show_spin (self);
  g_signal_connect_swapped (adjustment, "value-changed", G_CALLBACK (on_spun), self);
  return self->field;
}

LlField *
ll_field_place (GtkBox *box, const char *title, LlField *field)
{
  ll_form_add_row (box, title, GTK_WIDGET (field));
  ll_field_set_error_note (field, ll_form_add_note (box, "error"));
  return field;
}

LlField *
ll_field_add_row (GtkBox *box, const char *title, LlFieldApplyFunc apply, gpointer data)
{
  return ll_field_place (box, title, ll_field_new (title, apply, data));
}

void
ll_field_set_error_note (LlField *field, GtkLabel *note)
{
  g_set_object (&state_of (field)->error_note, note);
}

void
ll_field_set_placeholder (LlField *field, const char *text)
{
  gtk_text_set_placeholder_text (GTK_TEXT (gtk_editable_get_delegate (field)), text);
}

gboolean
ll_field_is_stepping (LlField *field)
{
  return state_of (field)->stepping;
}

void
ll_field_show (LlField *field, const char *text)
{
  State *self = state_of (field);

  if (text == NULL)
    text = "";
  if (g_str_equal (text, self->shown))
    return;

  gboolean being_typed = is_edited (self) && !self->refused;
  g_free (self->shown);
  self->shown = g_strdup (text);
  if (!being_typed)
    revert (self);
}

void
ll_field_show_number (LlField *field, double value)
{
  ll_field_show (field, ll_local_number (value).text);
}

void
ll_fields_revert (gpointer root)
{
  if (state_of (root) != NULL)
    {
      revert (state_of (root));
      return;
    }
  for (GtkWidget *child = gtk_widget_get_first_child (root); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    ll_fields_revert (child);
}

gboolean
ll_fields_apply_focused (GtkWindow *window)
{
  for (GtkWidget *widget = gtk_window_get_focus (window); widget != NULL;
       widget = gtk_widget_get_parent (widget))
    if (state_of (widget) != NULL)
      return apply_edit (state_of (widget));
  return TRUE;
}
