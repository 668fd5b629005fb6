/* The world's coasts, from data/land. */
#pragma once

#include "ui/figure/ll-theme.h"
#include "ui/figure/map/ll-viewport.h"

typedef struct _LlLand LlLand;

LlLand *ll_land_new (void);
void ll_land_free (LlLand *land);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlLand, ll_land_free)

/* The world repeats to left and right. The land fades away at scales for which it is too coarse. */
void ll_land_draw (const LlLand *land, cairo_t *cr, const LlViewport *viewport, const LlTheme *theme);
