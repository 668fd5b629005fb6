/* Links two nodes, by a drag or by a click on each. A drag that ends on nothing adds a node there. */
#include "ui/canvas/ll-canvas-private.h"

typedef struct
{
  LlTool tool;
  gboolean started;
  guint source;
} LinkTool;

static gboolean
cancel (LlTool *tool)
{
  LinkTool *self = (LinkTool *) tool;
  gboolean was_started = self->started;

  self->started = FALSE;
  return was_started;
}

static guint
node_under (LlTool *tool)
{
  LlHit hit = ll_map_pick (tool->canvas->map, &tool->canvas->viewport, tool->point, FALSE);

  return hit.kind == LL_HIT_NODE ? hit.index : LL_NONE;
}

static void
start_at (LinkTool *self, guint node)
{
  self->started = node != LL_NONE;
  self->source = node;
}

static void
finish_at (LinkTool *self, guint node)
{
  self->started = FALSE;
  ll_canvas_add_link (self->tool.canvas, self->source, node, self->tool.shift);
}

static void
press (LlTool *tool)
{
  LinkTool *self = (LinkTool *) tool;

  if (!self->started)
    start_at (self, node_under (tool));
}

static void
release (LlTool *tool)
{
  LinkTool *self = (LinkTool *) tool;
  guint node = node_under (tool);

  if (!self->started || (node == self->source && !tool->dragged))
    return;
  self->started = FALSE;
  if (node != LL_NONE && node != self->source)
    finish_at (self, node);
  else if (node == LL_NONE && tool->dragged
           && ll_box_contains (ll_viewport_screen (&tool->canvas->viewport), tool->point))
    ll_canvas_add_node (tool->canvas, tool->point, self->source, tool->shift);
}

static void
confirm (LlTool *tool, gboolean space)
{
  LinkTool *self = (LinkTool *) tool;
  LlHit cursor = tool->canvas->cursor;

  if (cursor.kind != LL_HIT_NODE)
    return;
  if (!self->started)
    start_at (self, cursor.index);
  else if (cursor.index != self->source)
    finish_at (self, cursor.index);
}

static void
draw (LlTool *tool, cairo_t *cr)
{
  LinkTool *self = (LinkTool *) tool;
  LlCanvas *canvas = tool->canvas;
  LlHit aim = canvas->by_keyboard ? canvas->cursor : canvas->hover;
  LlPoint end = aim.kind == LL_HIT_NODE ? ll_canvas_node_point (canvas, aim.index) : canvas->pointer;

  if (!self->started)
    return;
  ll_canvas_ring_node (canvas, cr, self->source);
  if (!isnan (end.x))
    ll_canvas_draw_line (canvas, cr, ll_canvas_node_point (canvas, self->source), end,
                         aim.kind != LL_HIT_NODE);
}

static char *
hint (LlTool *tool)
{
  gboolean started = ((LinkTool *) tool)->started;

  if (tool->canvas->map->network->nodes->len == 0)
    return g_strdup (_ ("Add a node first, with the Node tool."));
  if (!started && ll_canvas_takes_length (tool->canvas))
    return g_strdup (_ ("Type its length in km, or draw the next link."));
  if (tool->canvas->by_keyboard)
    return g_strdup (started ? _ ("Go to the other node and press Enter, or Shift+Enter for one way.")
                             : _ ("Drag between nodes, or go to one with the arrow keys and press Enter."));
  return g_strdup (started ? _ ("Choose the other node. Hold Shift for one way. Esc cancels.")
                           : _ ("Drag from one node to another."));
}

const LlToolType ll_link_tool = {
  .name = "link",
  .cursor = "crosshair",
  .size = sizeof (LinkTool),
  .press = press,
  .release = release,
  .confirm = confirm,
  .cancel = cancel,
  .draw = draw,
  .hint = hint,
};
