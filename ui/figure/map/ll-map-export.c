#include "ui/figure/map/ll-map-export.h"

#include "core/base/ll-error.h"
#include "core/figure/ll-figure-style.h"
#include "ui/figure/ll-figure-file.h"

/* In points. */
#define PAGE_WIDTH 720.0
#define PICTURE_HEIGHT 400.0
#define LARGEST_PAGE_WIDTH 1600.0

void
ll_map_draw_fitted (cairo_t *cr, double width, double height, const LlTheme *theme, gconstpointer data)
{
  LlMap *map = (LlMap *) data;
  LlViewport viewport = { width, height };

  if (ll_map_draw_picture (map, cr, width, height, theme))
    return;
  ll_map_fit (map, &viewport);
  ll_map_draw (map, cr, &viewport, theme, LL_MAP_WHOLE);
  ll_map_draw_legend (map, cr, &viewport, theme);
}

/* The page takes the network's shape, and grows with it so that more of the labels fit. */
LlPoint
ll_map_choose_page (const LlMap *map)
{
  if (ll_map_has_picture (map))
    return (LlPoint){ PAGE_WIDTH, PICTURE_HEIGHT };

  LlBox bounds = ll_placement_bounds (map->placement);
  double margin = map->placement->spacing / 2;
  double tallness = (bounds.bottom - bounds.top + margin) / (bounds.right - bounds.left + margin);
  double width = CLAMP (90 * sqrt (map->network->nodes->len), PAGE_WIDTH, LARGEST_PAGE_WIDTH);

  return (LlPoint){ rint (width), rint (width * CLAMP (tallness, 0.35, 1.1)) };
}

static gboolean
save (LlMap *map, gboolean with_land, GFile *file, GError **error)
{
  if (!ll_map_has_picture (map) && !map->study->model->uses_network)
    return ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE, _ ("This model has no network to draw."));
  if (!ll_map_has_picture (map) && map->network->nodes->len == 0)
    return ll_fail (error, LL_ERROR_NOTHING_TO_SOLVE, _ ("The network has no nodes to draw."));

  LlPoint page = ll_map_choose_page (map);
  gboolean greyscale = ll_figure_style_of (map->study)->greyscale;

  map->show_land = with_land;
  return ll_drawing_save (
      &(LlDrawing){ page.x, page.y, LL_USUAL_PIXELS_PER_INCH, greyscale, ll_map_draw_fitted, map }, file,
      error);
}

gboolean
ll_map_export (const LlStudy *study, const LlResults *results, gboolean with_land, GFile *file,
               GError **error)
{
  g_autoptr (LlMap) map = ll_map_new (study, results);

  return save (map, with_land, file, error);
}

gboolean
ll_map_export_scores (const LlStudy *study, const LlLinkScores *scores, gboolean with_land, GFile *file,
                      GError **error)
{
  g_autoptr (LlMap) map = ll_map_new (study, NULL);

  ll_map_set_scores (map, scores);
  return save (map, with_land, file, error);
}
