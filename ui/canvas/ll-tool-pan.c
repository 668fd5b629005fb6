/* Pans with the main button, for pointers that have no other. */
#include "ui/canvas/ll-canvas-private.h"

typedef struct
{
  LlTool tool;
  LlPoint last;
} PanTool;

static void
press (LlTool *tool)
{
  ((PanTool *) tool)->last = tool->start;
}

static void
drag (LlTool *tool)
{
  PanTool *self = (PanTool *) tool;

  ll_canvas_pan (tool->canvas, ll_point_minus (tool->point, self->last));
  self->last = tool->point;
}

static void
release (LlTool *tool)
{
  if (!tool->dragged)
    ll_canvas_select_only (tool->canvas,
                           ll_map_pick (tool->canvas->map, &tool->canvas->viewport, tool->start, FALSE));
}

const LlToolType ll_pan_tool = {
  .name = "pan",
  .cursor = "grab",
  .size = sizeof (PanTool),
  .selects = TRUE,
  .press = press,
  .drag = drag,
  .release = release,
};
