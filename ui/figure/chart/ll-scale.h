/* An axis's range and ticks, and where a value falls on it. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  double place;   /* the value, or its log10 */
  char label[48]; /* empty for a minor tick; what follows a ^ is an exponent */
} LlTick;

typedef struct
{
  gboolean logarithmic;
  double from, to;   /* places; from < to */
  double start, end; /* where those are drawn */
  GArray *ticks;     /* of LlTick, rising */
} LlScale;

typedef enum
{
  LL_SCALE_ROUND_ENDS = 1 << 0, /* widen the range to round numbers */
  LL_SCALE_WHOLE = 1 << 1,      /* no ticks between whole numbers */
} LlScaleFlags;

/* Each covers @min to @max, which may be equal, with about @room labels at most. They leave start and end. */
void ll_scale_set_linear (LlScale *scale, double min, double max, double room, LlScaleFlags flags);
void ll_scale_set_log (LlScale *scale, double min, double max, double room, LlScaleFlags flags);

/* Moves the ends of a scale that is set to @min and @max exactly. An end stays for NAN, and for a value that
 * a log scale lacks. FALSE if both stay. */
gboolean ll_scale_limit (LlScale *scale, double min, double max, double room, LlScaleFlags flags);

/* Replaces the ticks by one at each of @values, which rise. */
void ll_scale_set_ticks (LlScale *scale, const double *values, guint n_values);

/* Rewrites the labels as per cent, unless one would then be a row of zeros. */
void ll_scale_label_in_percent (LlScale *scale);

void ll_scale_clear (LlScale *scale);

static inline const LlTick *
ll_scale_tick (const LlScale *scale, guint index)
{
  return &g_array_index (scale->ticks, LlTick, index);
}

static inline double
ll_scale_map_place (const LlScale *scale, double place)
{
  return scale->start + (place - scale->from) / (scale->to - scale->from) * (scale->end - scale->start);
}

/* On a log scale @value must be above 0. */
static inline double
ll_scale_map (const LlScale *scale, double value)
{
  return ll_scale_map_place (scale, scale->logarithmic ? log10 (value) : value);
}

/* Whether @value is in the range, give or take rounding. */
static inline gboolean
ll_scale_holds (const LlScale *scale, double value)
{
  double place = scale->logarithmic ? log10 (value) : value, slack = (scale->to - scale->from) * 1e-7;

  return place >= scale->from - slack && place <= scale->to + slack;
}

static inline double
ll_scale_value (const LlScale *scale, double place)
{
  return scale->logarithmic ? pow (10, place) : place;
}

static inline double
ll_scale_unmap (const LlScale *scale, double position)
{
  double place =
      scale->from + (position - scale->start) / (scale->end - scale->start) * (scale->to - scale->from);

  return ll_scale_value (scale, place);
}
