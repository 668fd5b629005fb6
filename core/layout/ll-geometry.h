/* Points and boxes in a plane whose y runs downwards. */
#pragma once

#include <glib.h>
#include <math.h>

/* A link's usual length in a drawing that we make, in drawing units. */
#define LL_LINK_UNITS 100.0

/* Turning by this again and again never comes back to a direction, and fills the circle evenly. */
#define LL_GOLDEN_ANGLE 2.399963229728653

typedef struct
{
  double x, y;
} LlPoint;

typedef struct
{
  double left, top, right, bottom;
} LlBox;

#define LL_EMPTY_BOX ((LlBox){ INFINITY, INFINITY, -INFINITY, -INFINITY })

static inline LlPoint
ll_point_minus (LlPoint a, LlPoint b)
{
  return (LlPoint){ a.x - b.x, a.y - b.y };
}

/* @point moved by @times the @step. */
static inline LlPoint
ll_point_along (LlPoint point, LlPoint step, double times)
{
  return (LlPoint){ point.x + times * step.x, point.y + times * step.y };
}

static inline LlPoint
ll_point_between (LlPoint a, LlPoint b, double share)
{
  return ll_point_along (a, ll_point_minus (b, a), share);
}

static inline LlPoint
ll_point_at_angle (double radians)
{
  return (LlPoint){ cos (radians), sin (radians) };
}

static inline double
ll_point_distance (LlPoint a, LlPoint b)
{
  return sqrt ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* Of length 1, and to the right if the two are equal. */
static inline LlPoint
ll_point_direction (LlPoint from, LlPoint to)
{
  double distance = ll_point_distance (from, to);

  return distance > 0 ? (LlPoint){ (to.x - from.x) / distance, (to.y - from.y) / distance }
                      : (LlPoint){ 1, 0 };
}

/* The right hand of someone who faces @direction. */
static inline LlPoint
ll_point_right_of (LlPoint direction)
{
  return (LlPoint){ -direction.y, direction.x };
}

static inline LlPoint
ll_segment_nearest (LlPoint from, LlPoint to, LlPoint point)
{
  LlPoint span = ll_point_minus (to, from);
  double squared = span.x * span.x + span.y * span.y;
  double share = squared > 0 ? ((point.x - from.x) * span.x + (point.y - from.y) * span.y) / squared : 0;

  return ll_point_along (from, span, CLAMP (share, 0, 1));
}

static inline void
ll_box_include (LlBox *box, LlPoint point)
{
  box->left = MIN (box->left, point.x);
  box->right = MAX (box->right, point.x);
  box->top = MIN (box->top, point.y);
  box->bottom = MAX (box->bottom, point.y);
}

static inline gboolean
ll_box_is_empty (LlBox box)
{
  return box.left > box.right;
}

static inline gboolean
ll_box_contains (LlBox box, LlPoint point)
{
  return point.x >= box.left && point.x <= box.right && point.y >= box.top && point.y <= box.bottom;
}

static inline LlPoint
ll_box_centre (LlBox box)
{
  return (LlPoint){ (box.left + box.right) / 2, (box.top + box.bottom) / 2 };
}

static inline LlBox
ll_box_grown (LlBox box, double margin)
{
  return (LlBox){ box.left - margin, box.top - margin, box.right + margin, box.bottom + margin };
}
