/* Which parts of the screen are taken, so that labels do not pile up. */
#pragma once

#include "ui/figure/map/ll-viewport.h"

typedef struct _LlLabelSpace LlLabelSpace;

LlLabelSpace *ll_label_space_new (const LlViewport *viewport, double height);
void ll_label_space_free (LlLabelSpace *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlLabelSpace, ll_label_space_free)

/* No label may cover a box, and a label had better not cover a line. */
void ll_label_space_take_box (LlLabelSpace *space, LlBox box);
void ll_label_space_add_line (LlLabelSpace *space, LlPoint from, LlPoint to);

/* The share of @box that lines pass through; INFINITY if some of it is taken or off the screen. */
double ll_label_space_cost (const LlLabelSpace *space, LlBox box);

/* The cheapest box of @size that keeps @distance from @at. Gives its cost. */
double ll_label_space_find (const LlLabelSpace *space, LlPoint at, double distance, LlPoint size, LlBox *box);
