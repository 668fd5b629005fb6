#include "ui/figure/map/ll-viewport.h"

/* Narrows the shares of the way along a segment at which one coordinate is between @low and @high. */
static gboolean
clip_axis (double start, double span, double low, double high, double *enter, double *leave)
{
  double first, second;

  if (span == 0)
    return start >= low && start <= high;
  first = (low - start) / span;
  second = (high - start) / span;
  *enter = MAX (*enter, MIN (first, second));
  *leave = MIN (*leave, MAX (first, second));
  return *enter <= *leave;
}

gboolean
ll_clip_segment (LlBox box, LlPoint *from, LlPoint *to)
{
  LlPoint start = *from, span = ll_point_minus (*to, *from);
  double enter = 0, leave = 1;

  if (ll_box_contains (box, *from) && ll_box_contains (box, *to))
    return TRUE;
  if (!clip_axis (start.x, span.x, box.left, box.right, &enter, &leave)
      || !clip_axis (start.y, span.y, box.top, box.bottom, &enter, &leave))
    return FALSE;
  *from = ll_point_along (start, span, enter);
  *to = ll_point_along (start, span, leave);
  return TRUE;
}
