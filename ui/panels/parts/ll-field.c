#include "ui/panels/parts/ll-field.h"

/* A longer number needs the room that the step icons take, and then smaller digits. */
#define MAX_CHARS_BESIDE_ICONS 8
#define MAX_CHARS_AT_FULL_SIZE 11

struct _LlField
{
  GtkEntry parent_instance;

  LlFieldApplyFunc apply;
  gpointer data;
  char *shown;
  GtkLabel *error_note;
  const LlKey *steps;
  gboolean refused, applying, stepping;
};

G_DEFINE_FINAL_TYPE (LlField, ll_field, GTK_TYPE_ENTRY)

const char *
ll_field_get_text (LlField *self)
{
  return gtk_editable_get_text (GTK_EDITABLE (self));
}

static gboolean
is_edited (LlField *self)
{
  return !g_str_equal (ll_field_get_text (self), self->shown);
}

static void
show_refusal (LlField *self, const char *message)
{
  if (message == NULL && !self->refused)
    return;
  self->refused = message != NULL;
  ll_form_set_style (self, "error", self->refused);
  gtk_accessible_update_state (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_STATE_INVALID,
                               self->refused ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                               -1);
  if (self->error_note != NULL)
    ll_note_set (self->error_note, message);
}

static void
show_step_icons (LlField *self)
{
  GtkEntry *entry = GTK_ENTRY (self);
  gboolean wanted = self->steps->kind == LL_KEY_NUMBER && *self->shown != '\0'
                    && strlen (self->shown) <= MAX_CHARS_BESIDE_ICONS;

  if (wanted == (gtk_entry_get_icon_name (entry, GTK_ENTRY_ICON_PRIMARY) != NULL))
    return;
  gtk_entry_set_icon_from_icon_name (entry, GTK_ENTRY_ICON_PRIMARY, wanted ? "list-remove-symbolic" : NULL);
  gtk_entry_set_icon_from_icon_name (entry, GTK_ENTRY_ICON_SECONDARY, wanted ? "list-add-symbolic" : NULL);

  /* An icon that was cleared keeps its room. */
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_IMAGE (child))
      gtk_widget_set_visible (child, wanted);
}

static void
revert (LlField *self)
{
  if (is_edited (self))
    {
      gtk_editable_set_text (GTK_EDITABLE (self), self->shown);
      if (gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL)
        gtk_editable_set_position (GTK_EDITABLE (self), -1);
    }
  show_refusal (self, NULL);
  if (self->steps == NULL)
    return;
  show_step_icons (self);
  ll_form_set_style (self, "ll-long", strlen (self->shown) > MAX_CHARS_AT_FULL_SIZE);
}

static gboolean
apply_text (LlField *self, const char *typed)
{
  g_autoptr (LlField) held = g_object_ref (self);
  g_autofree char *text = g_strdup (typed);
  g_autoptr (GError) error = NULL;

  self->applying = TRUE;
  gboolean accepted = self->apply (self->data, self, text, &error);
  self->applying = FALSE;
  if (accepted)
    revert (self);
  else
    show_refusal (self, error->message);
  return accepted;
}

static gboolean
apply_edit (LlField *self)
{
  if (self->apply == NULL || self->applying)
    return TRUE;
  if (is_edited (self))
    return apply_text (self, ll_field_get_text (self));
  show_refusal (self, NULL);
  return TRUE;
}

static void
on_activate (LlField *self)
{
  apply_edit (self);
}

static void
on_focus_left (LlField *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    apply_edit (self);
}

static void
step (LlField *self, int direction)
{
  const char *text = ll_field_get_text (self);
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

static void
on_icon_pressed (LlField *self, GtkEntryIconPosition position)
{
  step (self, position == GTK_ENTRY_ICON_PRIMARY ? -1 : 1);
}

static gboolean
on_key_pressed (LlField *self, guint keyval, guint keycode, GdkModifierType state)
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
ll_field_finalize (GObject *object)
{
  g_free (LL_FIELD (object)->shown);
  g_clear_object (&LL_FIELD (object)->error_note);
  G_OBJECT_CLASS (ll_field_parent_class)->finalize (object);
}

static void
ll_field_class_init (LlFieldClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ll_field_finalize;
}

static void
ll_field_init (LlField *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->shown = g_strdup ("");
  g_signal_connect (self, "activate", G_CALLBACK (on_activate), NULL);
  g_signal_connect (self, "icon-press", G_CALLBACK (on_icon_pressed), NULL);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_focus_left), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}

LlField *
ll_field_new (const char *label, LlFieldApplyFunc apply, gpointer data)
{
  /* With no history of its own, it leaves Ctrl+Z to the document. */
  LlField *self = g_object_new (LL_TYPE_FIELD, "name", label, "width-chars", 3, "max-width-chars", 3,
                                "hexpand", TRUE, "enable-undo", FALSE, "truncate-multiline", TRUE, NULL);

  self->apply = apply;
  self->data = data;
  ll_set_accessible_label (self, label);
  return self;
}

LlField *
ll_field_add_row (GtkBox *box, const char *title, LlFieldApplyFunc apply, gpointer data)
{
  LlField *self = ll_field_new (title, apply, data);

  ll_form_add_row (box, title, GTK_WIDGET (self));
  ll_field_set_error_note (self, ll_form_add_note (box, "error"));
  return self;
}

void
ll_field_set_error_note (LlField *self, GtkLabel *note)
{
  g_set_object (&self->error_note, note);
}

void
ll_field_set_steps (LlField *self, const LlKey *key)
{
  self->steps = key;
  gtk_editable_set_alignment (GTK_EDITABLE (self), 0.5F);
}

gboolean
ll_field_is_stepping (LlField *self)
{
  return self->stepping;
}

void
ll_field_show (LlField *self, const char *text)
{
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
ll_field_show_number (LlField *self, double value)
{
  ll_field_show (self, ll_local_number (value).text);
}

void
ll_fields_revert (gpointer root)
{
  if (LL_IS_FIELD (root))
    {
      revert (root);
      return;
    }
  for (GtkWidget *child = gtk_widget_get_first_child (root); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    ll_fields_revert (child);
}

gboolean
ll_fields_apply_focused (GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus (window);
  GtkWidget *field = focus != NULL ? gtk_widget_get_ancestor (focus, LL_TYPE_FIELD) : NULL;

  return field == NULL || apply_edit (LL_FIELD (field));
}
