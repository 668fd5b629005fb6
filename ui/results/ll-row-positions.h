/* A list model, with multiple selection, that is nothing but a count. Views look their cells up by position,
 * so new numbers in the same rows change no item, and the scroll position, focus and selection stay. */
#pragma once

#include <gtk/gtk.h>

#define LL_TYPE_ROW_POSITIONS (ll_row_positions_get_type ())
G_DECLARE_FINAL_TYPE (LlRowPositions, ll_row_positions, LL, ROW_POSITIONS, GObject)

LlRowPositions *ll_row_positions_new (void);

/* Adds or removes rows at the end. */
void ll_row_positions_set_count (LlRowPositions *self, guint count);
