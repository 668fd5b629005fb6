#pragma once

#include "ui/figure/map/ll-map.h"

/* Saves what the canvas shows of the study, fitted to the page, as PDF, SVG or PNG: the map, or the model's
 * own picture. @results may be NULL. Safe on any thread. */
gboolean ll_map_export (const LlStudy *study, const LlResults *results, gboolean with_land, GFile *file,
                        GError **error);

/* The same, with the links coloured and ranked by @scores. */
gboolean ll_map_export_scores (const LlStudy *study, const LlLinkScores *scores, gboolean with_land,
                               GFile *file, GError **error);

/* An LlFigureFunc for an LlMap: draws it or its model's picture, fitted, with the legend. */
void ll_map_draw_fitted (cairo_t *cr, double width, double height, const LlTheme *theme, gconstpointer data);

/* In points: the page that suits the map's shape. */
LlPoint ll_map_choose_page (const LlMap *map);
