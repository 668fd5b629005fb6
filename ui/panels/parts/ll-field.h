/* An entry for one value of the study. Enter, or leaving it, applies what was typed, and Escape takes that
 * back. Text that was only shown is never applied, so showing a value cannot change it. */
#pragma once

#include "ui/panels/parts/ll-form.h"
#include "ui/panels/parts/ll-local-number.h"

/* A GtkEntry or a GtkSpinButton that was made here. */
#define LL_TYPE_FIELD GTK_TYPE_EDITABLE
typedef GtkEditable LlField;

/* Commits @text, or leaves the study alone and says why. */
typedef gboolean (*LlFieldApplyFunc) (gpointer data, LlField *field, const char *text, GError **error);

/* With @apply NULL, the field only holds text for its owner to read. */
LlField *ll_field_new (const char *label, LlFieldApplyFunc apply, gpointer data);

/* A spin button: Up, Down and its buttons step through @key's values. The wheel never does. */
LlField *ll_field_new_stepped (const char *label, const LlKey *key, LlFieldApplyFunc apply, gpointer data);

/* @field, or a new one, behind @title and with a note under it for its errors. */
LlField *ll_field_place (GtkBox *box, const char *title, LlField *field);
LlField *ll_field_add_row (GtkBox *box, const char *title, LlFieldApplyFunc apply, gpointer data);

void ll_field_set_error_note (LlField *field, GtkLabel *note);

void ll_field_set_placeholder (LlField *field, const char *text);

/* Whether the text that is being applied comes from a step. */
gboolean ll_field_is_stepping (LlField *field);

/* The study's value. Text that is being typed stays. */
void ll_field_show (LlField *field, const char *text);
void ll_field_show_number (LlField *field, double value);

const char *ll_field_get_text (LlField *field);

/* Drops what was typed in every field under @root, which may be a field itself. */
void ll_fields_revert (gpointer root);

/* Applies what is being typed in @window, as a command that reads the study should first. FALSE if that was
 * refused. */
gboolean ll_fields_apply_focused (GtkWindow *window);
