#include "ui/compat/ll-scroll.h"

#include <math.h>

#define WHEEL_ZOOM 1.25
#define WHEEL_PAN 40.0 /* pixels */

LlScroll
ll_scroll_read (GtkEventControllerScroll *scroll, double across, double down)
{
  GdkModifierType state = gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (scroll));
  GdkDevice *device = gtk_event_controller_get_current_event_device (GTK_EVENT_CONTROLLER (scroll));
  gboolean in_notches = gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL;
  gboolean by_fingers =
      !in_notches || (device != NULL && gdk_device_get_source (device) == GDK_SOURCE_TOUCHPAD);
  double pixels = in_notches ? WHEEL_PAN : 1;

  if (state & GDK_CONTROL_MASK || !(by_fingers || state & GDK_SHIFT_MASK || down == 0))
    return (LlScroll){ TRUE, pow (WHEEL_ZOOM, -down * pixels / WHEEL_PAN) };
  if (state & GDK_SHIFT_MASK)
    return (LlScroll){ .across = -(across + down) * pixels };
  return (LlScroll){ .across = -across * pixels, .down = -down * pixels };
}
