/* Adds a node at each click. */
#include "ui/canvas/ll-canvas-private.h"

static void
release (LlTool *tool)
{
  LlCanvas *canvas = tool->canvas;

  if (ll_box_contains (ll_viewport_screen (&canvas->viewport), tool->point))
    ll_canvas_add_node (canvas, tool->point, LL_NONE, FALSE);
}

static void
confirm (LlTool *tool, gboolean space)
{
  ll_canvas_add_node_nearby (tool->canvas);
}

static void
draw (LlTool *tool, cairo_t *cr)
{
  LlCanvas *canvas = tool->canvas;
  LlPoint at;

  if (isnan (canvas->pointer.x) || canvas->by_keyboard || canvas->hover.kind == LL_HIT_NODE)
    return;
  at = ll_canvas_snap (canvas, ll_viewport_to_drawing (&canvas->viewport, canvas->pointer));
  at = ll_viewport_to_screen (&canvas->viewport, at);
  cairo_arc (cr, at.x, at.y, MAX (ll_map_node_radius (canvas->map, &canvas->viewport), 3), 0, 2 * G_PI);
  ll_set_colour (cr, ll_current_theme ()->accent, 0.5);
  cairo_fill (cr);
}

static char *
hint (LlTool *tool)
{
  if (tool->canvas->by_keyboard)
    return g_strdup (_ ("Enter adds a node, and Ctrl with an arrow key moves it."));
  if (tool->canvas->hover.kind == LL_HIT_LINK)
    return g_strdup (_ ("Click to split the link, and its length, at a new node."));
  if (tool->canvas->map->placement->geographic)
    return g_strdup (_ ("Click to add a node at that latitude and longitude."));
  return g_strdup (_ ("Click to add a node."));
}

const LlToolType ll_node_tool = {
  .name = "node",
  .cursor = "crosshair",
  .size = sizeof (LlTool),
  .selects = TRUE,
  .release = release,
  .confirm = confirm,
  .draw = draw,
  .hint = hint,
};
