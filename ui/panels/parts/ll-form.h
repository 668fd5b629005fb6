/* The small widgets that the panels are made of. All text is plain, never markup. */
#pragma once

#include "core/base/ll-error.h"
#include "ui/compat/ll-compat.h"

#define LL_FORM_CONTROL_WIDTH 124 /* px */

/* Gives @widget and all within it the panels' dense style. */
void ll_form_make_compact (GtkWidget *widget);

/* A padded column that scrolls inside @bin, @width px wide. */
GtkBox *ll_form_column_new (AdwBin *bin, int width);

GtkBox *ll_form_box_new (GtkOrientation orientation);
void ll_form_clear (GtkBox *box);

/* These append to @box. Labels wrap, and never widen their panel. */
GtkLabel *ll_form_add_label (GtkBox *box, const char *text, const char *style);
GtkLabel *ll_form_add_heading (GtkBox *box, const char *text);
GtkWidget *ll_form_add_button (GtkBox *box, const char *label, GCallback clicked, gpointer data);
GtkWidget *ll_form_add_icon_button (GtkBox *box, const char *icon, const char *label, GCallback clicked,
                                    gpointer data);

/* @control behind its title. Returns the row. */
GtkBox *ll_form_add_row (GtkBox *box, const char *title, GtkWidget *control);

/* A small line that is there only while it has text. @style is "error", "warning" or "dim-label". */
GtkLabel *ll_form_add_note (GtkBox *box, const char *style);
void ll_note_set (GtkLabel *note, const char *text);

/* As a tooltip, and for screen readers. */
void ll_form_set_help (gpointer widget, const char *help);

/* As gtk_widget_set_sensitive, for a widget that may have a focused entry in it. */
void ll_form_set_sensitive (GtkWidget *widget, gboolean sensitive);

void ll_form_set_style (gpointer widget, const char *style, gboolean on);

/* A drop-down that shortens its text to fit. @chosen hears of the user's choices only. */
typedef void (*LlChosenFunc) (gpointer data, guint position);
GtkWidget *ll_chooser_new (const char *label, LlChosenFunc chosen, gpointer data);
void ll_chooser_set_options (GtkWidget *chooser, const char *const *options);
void ll_chooser_show (GtkWidget *chooser, guint position);
void ll_chooser_enable_search (GtkWidget *chooser);

/* A list of the texts in @strings, which it takes. One click, or Enter, calls @chosen. */
GtkWidget *ll_pick_list_new (const char *label, GtkStringList *strings, LlChosenFunc chosen, gpointer data);
void ll_string_list_replace (GtkStringList *strings, const char *const *texts);

/* A button that opens @content under it; with @icon NULL it shows @label. */
GtkWidget *ll_form_add_popover_button (GtkBox *box, const char *icon, const char *label, GtkWidget *content);
