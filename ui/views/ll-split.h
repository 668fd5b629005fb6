/* A figure and its companion, side by side or one above the other: whichever shows the figure larger. The
 * user can move the divider, and a child that is hidden leaves all the room to the other. Signal `turned`: it
 * is about to change from the one way to the other. */
#pragma once

#include <gtk/gtk.h>

#define LL_TYPE_SPLIT (ll_split_get_type ())
G_DECLARE_FINAL_TYPE (LlSplit, ll_split, LL, SPLIT, GtkWidget)

/* @label names the divider. */
void ll_split_fill (LlSplit *self, GtkWidget *figure, GtkWidget *companion, const char *label);

/* The figure's width over its height. */
void ll_split_set_aspect (LlSplit *self, double aspect);
