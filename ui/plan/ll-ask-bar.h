/* The controls of a planning page: one row with its button, and options that fold away under it. */
#pragma once

#include <gtk/gtk.h>

#define LL_TYPE_ASK_BAR (ll_ask_bar_get_type ())
G_DECLARE_FINAL_TYPE (LlAskBar, ll_ask_bar, LL, ASK_BAR, GtkBox)

struct _LlAskBar
{
  GtkBox parent_instance;

  GtkBox *lead, *trail; /* for the page's own controls, before and after the button */
  GtkWidget *button;
  GtkToggleButton *toggle;
  GtkBox *options; /* for rows of ll-form.h */
  GtkLabel *problem;
};

LlAskBar *ll_ask_bar_new (const char *button_label);

/* Appends a row of options, and returns its drop-down. @choices may be NULL. */
GtkWidget *ll_ask_bar_add_choice (LlAskBar *self, const char *title, const char *help,
                                  const char *const *choices);

/* For an option that is not at its default, which must not act unseen. */
void ll_ask_bar_unfold (LlAskBar *self);
