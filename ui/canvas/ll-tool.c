#include "ui/canvas/ll-canvas-private.h"

#define DRAG_THRESHOLD 4.0 /* pixels */

static void
read_modifiers (LlTool *tool)
{
  GdkModifierType state = gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (tool->gesture));

  tool->shift = (state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0;
}

static void
on_begin (GtkGestureDrag *gesture, double x, double y, LlTool *tool)
{
  guint32 time = gtk_event_controller_get_current_event_time (GTK_EVENT_CONTROLLER (gesture));
  LlPoint point = { x, y };
  int double_click_time;

  if (!ll_canvas_is_editable (tool->canvas))
    return;
  g_object_get (gtk_widget_get_settings (GTK_WIDGET (tool->canvas)), "gtk-double-click-time",
                &double_click_time, NULL);
  tool->second = !tool->second && !tool->dragged && tool->click_time != 0
                 && time - tool->click_time <= (guint) double_click_time
                 && ll_point_distance (point, tool->start) <= DRAG_THRESHOLD;
  tool->click_time = time;
  tool->start = tool->point = point;
  tool->pressed = TRUE;
  tool->dragged = FALSE;
  tool->canvas->by_keyboard = FALSE;
  read_modifiers (tool);
  gtk_widget_grab_focus (GTK_WIDGET (tool->canvas));
  if (tool->type->press != NULL)
    tool->type->press (tool);
  ll_canvas_refresh (tool->canvas);
}

static void
on_update (GtkGestureDrag *gesture, double across, double down, LlTool *tool)
{
  if (!tool->pressed)
    return;
  tool->point = (LlPoint){ tool->start.x + across, tool->start.y + down };
  tool->dragged |= hypot (across, down) > DRAG_THRESHOLD;
  read_modifiers (tool);
  if (tool->dragged && tool->type->drag != NULL)
    tool->type->drag (tool);
  ll_canvas_refresh (tool->canvas);
}

static void
on_end (GtkGestureDrag *gesture, double across, double down, LlTool *tool)
{
  if (!tool->pressed)
    return;
  on_update (gesture, across, down, tool);
  tool->pressed = FALSE;
  if (tool->type->release != NULL)
    tool->type->release (tool);
  if (tool->canvas->fit_pending && tool->canvas->keep_fitted)
    ll_canvas_fit (tool->canvas);
  ll_canvas_refresh (tool->canvas);
}

static void
on_cancel (GtkGesture *gesture, GdkEventSequence *sequence, LlTool *tool)
{
  if (tool->pressed)
    ll_canvas_cancel (tool->canvas);
}

LlTool *
ll_tool_new (const LlToolType *type, LlCanvas *canvas)
{
  LlTool *tool = g_malloc0 (type->size);

  tool->type = type;
  tool->canvas = canvas;
  tool->gesture = gtk_gesture_drag_new ();
  g_signal_connect (tool->gesture, "drag-begin", G_CALLBACK (on_begin), tool);
  g_signal_connect (tool->gesture, "drag-update", G_CALLBACK (on_update), tool);
  g_signal_connect (tool->gesture, "drag-end", G_CALLBACK (on_end), tool);
  g_signal_connect (tool->gesture, "cancel", G_CALLBACK (on_cancel), tool);
  gtk_widget_add_controller (GTK_WIDGET (canvas), GTK_EVENT_CONTROLLER (tool->gesture));
  ll_tool_set_active (tool, FALSE);
  return tool;
}

void
ll_tool_free (LlTool *tool)
{
  ll_tool_cancel (tool);
  gtk_widget_remove_controller (GTK_WIDGET (tool->canvas), GTK_EVENT_CONTROLLER (tool->gesture));
  g_free (tool);
}

void
ll_tool_set_active (LlTool *tool, gboolean active)
{
  ll_tool_cancel (tool);
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (tool->gesture),
                                              active ? GTK_PHASE_TARGET : GTK_PHASE_NONE);
}

gboolean
ll_tool_cancel (LlTool *tool)
{
  gboolean was_pressed = tool->pressed;

  tool->pressed = FALSE;
  return (tool->type->cancel != NULL && tool->type->cancel (tool)) || was_pressed;
}
