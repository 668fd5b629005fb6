/* For tests that run under with-display. */
#pragma once

#include "tests/support/ll-test.h"

#include <adwaita.h>

void ll_widget_test_init (int *argc, char ***argv);

/* Shows @child in an undecorated window at the screen's corner, and waits until it is drawn. */
GtkWindow *ll_widget_test_show (GtkWidget *child, int width, int height);

/* Runs the main loop for @milliseconds. */
void ll_widget_test_wait (guint milliseconds);

/* Runs the main loop until @condition holds; fails after a minute. */
#define ll_wait_until(condition)                                                                             \
  for (gint64 deadline = g_get_monotonic_time () + 60 * G_TIME_SPAN_SECOND; !(condition);                    \
       ll_widget_test_wait (5))                                                                              \
  g_assert_true (g_get_monotonic_time () < deadline && #condition)

/* Lets one warning of the toolkit's pass, known by how it starts. */
void ll_widget_test_allow_warning (const char *start);

/* Runs the main loop until the window of @widget, which is realized, has been through a whole frame. */
void ll_widget_test_wait_for_frame (GtkWidget *widget);

/* Sends real input through xdotool, with the main loop running: ll_widget_test_input ("key ctrl+z"). */
void ll_widget_test_input (const char *arguments, ...) G_GNUC_PRINTF (1, 2);

/* Moves the real pointer to a point of @widget, whose window is at the screen's corner. */
void ll_widget_test_point_at (GtkWidget *widget, double x, double y);

/* The first widget of @type under @root; with @name, also with that gtk_widget_set_name. NULL if none. */
gpointer ll_widget_test_find (gpointer root, GType type, const char *name);

/* The first label under @root, shown or not, whose markup contains @markup. NULL if none. */
GtkLabel *ll_widget_test_find_label (gpointer root, const char *markup);

/* Whether a label that is on screen under @root contains @text. */
gboolean ll_widget_test_shows (gpointer root, const char *text);

/* Saves the screen as NAME.png in $LL_SCREENSHOTS, if that is set. */
void ll_widget_test_screenshot (const char *name);
