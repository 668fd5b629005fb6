/* Selects by click and by rubber band, and moves nodes. A drag moves only the map's points, and the study
 * changes once, when it ends. */
#include "ui/canvas/ll-canvas-private.h"

typedef struct
{
  LlTool tool;
  LlHit hit;        /* of the press */
  gboolean toggled; /* the press added it to the selection */
  LlPoint anchor;   /* the press, in the drawing, since the view may be zoomed during a drag */
  gboolean banding;
  LlPoint *origins; /* of all nodes, while some are moving */
  LlPoint offset;   /* in the drawing */
  guint n_stretched;
} SelectTool;

static void
press (LlTool *tool)
{
  SelectTool *self = (SelectTool *) tool;
  LlCanvas *canvas = tool->canvas;

  /* The first click of two may have opened the inspector, and so moved the map from under the pointer. */
  self->hit = tool->second && !tool->shift ? canvas->cursor
                                           : ll_map_pick (canvas->map, &canvas->viewport, tool->start, FALSE);
  self->anchor = ll_viewport_to_drawing (&canvas->viewport, tool->start);
  self->toggled = self->hit.kind != LL_HIT_NOTHING && !ll_canvas_is_selected (canvas, self->hit);
  if (self->toggled && tool->shift)
    ll_canvas_set_selected (canvas, self->hit, TRUE);
  else if (self->toggled)
    ll_canvas_select_only (canvas, self->hit);
  ll_canvas_set_cursor (canvas, self->hit);
}

static void
begin_move (SelectTool *self)
{
  LlCanvas *canvas = self->tool.canvas;
  LlMap *map = canvas->map;

  self->origins = g_memdup2 (map->placement->points, map->placement->n_nodes * sizeof (LlPoint));
  self->n_stretched = ll_canvas_count_stretched_links (canvas);
  for (guint i = 0; i < map->placement->n_nodes; i++)
    map->nodes[i].moving = map->nodes[i].selected;
  canvas->moving = TRUE;
  ll_canvas_invalidate (canvas);
}

static void
drag (LlTool *tool)
{
  SelectTool *self = (SelectTool *) tool;
  LlCanvas *canvas = tool->canvas;
  LlPoint pulled = ll_point_minus (ll_viewport_to_drawing (&canvas->viewport, tool->point), self->anchor);
  LlPoint origin;

  if (self->hit.kind != LL_HIT_NODE)
    {
      self->banding = TRUE;
      return;
    }
  if (self->origins == NULL)
    begin_move (self);
  origin = self->origins[self->hit.index];
  self->offset = ll_point_minus (ll_canvas_snap (canvas, ll_point_along (origin, pulled, 1)), origin);
  for (guint i = 0; i < canvas->map->placement->n_nodes; i++)
    if (canvas->map->nodes[i].moving)
      canvas->map->placement->points[i] = ll_point_along (self->origins[i], self->offset, 1);
}

static gboolean
cancel (LlTool *tool)
{
  SelectTool *self = (SelectTool *) tool;
  LlMap *map = tool->canvas->map;

  self->banding = FALSE;
  if (self->origins == NULL)
    return FALSE;
  for (guint i = 0; i < map->placement->n_nodes; i++)
    {
      map->placement->points[i] = self->origins[i];
      map->nodes[i].moving = FALSE;
    }
  g_clear_pointer (&self->origins, g_free);
  tool->canvas->moving = FALSE;
  ll_canvas_invalidate (tool->canvas);
  return TRUE;
}

static LlBox
band (const SelectTool *self)
{
  LlBox box = LL_EMPTY_BOX;

  ll_box_include (&box, ll_viewport_to_screen (&self->tool.canvas->viewport, self->anchor));
  ll_box_include (&box, self->tool.point);
  return box;
}

static void
open_cursor (LlCanvas *canvas)
{
  if (canvas->cursor.kind == LL_HIT_NODE)
    ll_canvas_prompt_name (canvas, canvas->cursor.index);
  else if (canvas->cursor.kind == LL_HIT_LINK)
    {
      ll_canvas_set_selected (canvas, canvas->cursor, TRUE);
      ll_canvas_prompt_fibres (canvas);
    }
}

static void
click (SelectTool *self)
{
  LlTool *tool = &self->tool;

  if (tool->shift)
    {
      if (self->hit.kind != LL_HIT_NOTHING && !self->toggled)
        ll_canvas_set_selected (tool->canvas, self->hit, FALSE);
    }
  else if (!tool->second)
    ll_canvas_select_only (tool->canvas, self->hit);
  else if (self->hit.kind == LL_HIT_NOTHING)
    ll_canvas_add_node (tool->canvas, tool->start, LL_NONE, FALSE);
  else
    open_cursor (tool->canvas);
}

static void
release (LlTool *tool)
{
  SelectTool *self = (SelectTool *) tool;
  gboolean banded = self->banding;

  if (cancel (tool))
    ll_canvas_move_selection (tool->canvas, self->offset, FALSE);
  else if (banded)
    ll_canvas_select_box (tool->canvas, band (self), tool->shift);
  else
    click (self);
}

static void
confirm (LlTool *tool, gboolean space)
{
  LlCanvas *canvas = tool->canvas;

  if (!space)
    open_cursor (canvas);
  else if (canvas->cursor.kind != LL_HIT_NOTHING)
    ll_canvas_set_selected (canvas, canvas->cursor, !ll_canvas_is_selected (canvas, canvas->cursor));
}

static void
draw (LlTool *tool, cairo_t *cr)
{
  SelectTool *self = (SelectTool *) tool;
  LlBox box = band (self), screen = ll_box_grown (ll_viewport_screen (&tool->canvas->viewport), 2);
  double left = rint (MAX (box.left, screen.left)), top = rint (MAX (box.top, screen.top));

  if (!self->banding)
    return;
  cairo_rectangle (cr, left + 0.5, top + 0.5, rint (MIN (box.right, screen.right)) - left,
                   rint (MIN (box.bottom, screen.bottom)) - top);
  ll_set_colour (cr, ll_current_theme ()->accent, 0.12);
  cairo_fill_preserve (cr);
  ll_set_colour (cr, ll_current_theme ()->accent, 1);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

static char *
hint (LlTool *tool)
{
  SelectTool *self = (SelectTool *) tool;

  if (self->origins == NULL || self->n_stretched == 0)
    return NULL;
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "This move changes the great-circle length of %u link. Esc cancels.",
                   "This move changes the great-circle length of %u links. Esc cancels.", self->n_stretched),
      self->n_stretched);
}

const LlToolType ll_select_tool = {
  .name = "select",
  .cursor = "default",
  .size = sizeof (SelectTool),
  .selects = TRUE,
  .press = press,
  .drag = drag,
  .release = release,
  .confirm = confirm,
  .cancel = cancel,
  .draw = draw,
  .hint = hint,
};
