/* The part of the drawing that is in view. Screen points are in pixels, or in points on paper. */
#pragma once

#include "core/layout/ll-geometry.h"

typedef struct
{
  double width, height;
  double scale;   /* pixels to a drawing unit */
  LlPoint origin; /* the drawing's point at the top left corner */
} LlViewport;

static inline LlPoint
ll_viewport_to_screen (const LlViewport *viewport, LlPoint point)
{
  return (LlPoint){ (point.x - viewport->origin.x) * viewport->scale,
                    (point.y - viewport->origin.y) * viewport->scale };
}

static inline LlPoint
ll_viewport_to_drawing (const LlViewport *viewport, LlPoint screen)
{
  return ll_point_along (viewport->origin, screen, 1 / viewport->scale);
}

static inline LlBox
ll_viewport_screen (const LlViewport *viewport)
{
  return (LlBox){ 0, 0, viewport->width, viewport->height };
}

/* Sets the scale, and brings the drawing's @point to @screen. */
static inline void
ll_viewport_pin (LlViewport *viewport, double scale, LlPoint point, LlPoint screen)
{
  viewport->scale = scale;
  viewport->origin = ll_point_along (point, screen, -1 / scale);
}

/* Cuts a segment down to what lies in @box; FALSE if nothing does. Cairo cannot take far-off coordinates. */
gboolean ll_clip_segment (LlBox box, LlPoint *from, LlPoint *to);
