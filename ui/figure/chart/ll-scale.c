/* Log scales are worked out in exponents, and labels from a mantissa and an exponent, so nothing underflows.
 */
#include "ui/figure/chart/ll-scale.h"

#include "core/base/ll-number.h"

#define SLACK 1e-9            /* of a step: a value this near a tick is on it */
#define FINEST_RANGE 1e-9     /* relative to the values; a narrower range counts as one value */
#define SMALLEST_RANGE 1e-305 /* of a linear scale, which keeps its steps clear of subnormal numbers */
#define NARROW_DECADES 0.65   /* under this, 1, 2 and 5 give too few ticks */

void
ll_scale_clear (LlScale *scale)
{
  g_clear_pointer (&scale->ticks, g_array_unref);
}

static void
reset_ticks (LlScale *scale)
{
  ll_scale_clear (scale);
  scale->ticks = g_array_new (FALSE, TRUE, sizeof (LlTick));
}

static LlTick *
add_tick (LlScale *scale, double place)
{
  LlTick tick = { place };

  g_array_append_val (scale->ticks, tick);
  return &g_array_index (scale->ticks, LlTick, scale->ticks->len - 1);
}

static void
label_as_power (LlTick *tick, double mantissa, int exponent)
{
  int shift = mantissa != 0 ? (int) floor (log10 (fabs (mantissa)) + SLACK) : 0;
  LlNumberText digits = ll_number_rounded (mantissa / pow (10, shift), 12);
  gboolean bare = g_str_equal (digits.text, "1");

  exponent += shift;
  if (mantissa == 0 || exponent == 0)
    g_strlcpy (tick->label, digits.text, sizeof tick->label);
  else
    g_snprintf (tick->label, sizeof tick->label, "%s%s10^%s%d", bare ? "" : digits.text, bare ? "" : "×",
                exponent < 0 ? "−" : "", ABS (exponent));
}

static void
label_as_decimal (LlTick *tick, double value, int decimals)
{
  char format[16];

  g_snprintf (format, sizeof format, "%%.%df", MAX (decimals, 0));
  g_ascii_formatd (tick->label, sizeof tick->label, format, value + 0.0);
}

/* Whether numbers of this size are short enough to write out. */
static gboolean
reads_as_decimal (double decades)
{
  return decades >= -4 - SLACK && decades < 7;
}

/* The least of 1, 2 and 5 times a power of ten that is at least @rough. */
static double
round_step (double rough, int *exponent)
{
  double mantissa;

  *exponent = (int) floor (log10 (rough));
  mantissa = rough / pow (10, *exponent) - SLACK;
  if (mantissa > 5)
    ++*exponent;
  return mantissa <= 1 || mantissa > 5 ? 1 : mantissa <= 2 ? 2 : 5;
}

/* As round_step, but short enough to put two ticks within @span. */
static double
fitting_step (double rough, double span, int *exponent)
{
  double multiple = round_step (rough, exponent);

  return multiple * pow (10, *exponent) <= span / 2 * (1 + SLACK) ? multiple
                                                                  : round_step (span / 5, exponent);
}

/* Even ticks from @min to @max, both in units of 10^@unit. Returns the range that they end up covering. */
static void
add_even_ticks (LlScale *scale, double *min, double *max, int unit, double room, LlScaleFlags flags)
{
  double rough = (*max - *min) / fmax (room - 1, 2.5);
  int exponent;
  double least = flags & LL_SCALE_WHOLE ? pow (10, -unit) : 0;
  double multiple = fitting_step (fmax (rough, least), fmax (*max - *min, 5 * least), &exponent);
  double step = multiple * pow (10, exponent);
  gboolean widen = flags & LL_SCALE_ROUND_ENDS;
  gint64 first = (gint64) (widen ? floor (*min / step + SLACK) : ceil (*min / step - SLACK));
  gint64 last = (gint64) (widen ? ceil (*max / step - SLACK) : floor (*max / step + SLACK));
  gboolean decimal = reads_as_decimal (log10 (fmax (fabs (*min), fabs (*max))) + unit);

  if (scale->logarithmic)
    first = MAX (first, 1);
  *min = fmin (*min, first * step);
  *max = fmax (*max, last * step);
  for (gint64 i = first; i <= last; i++)
    {
      LlTick *tick = add_tick (scale, scale->logarithmic ? log10 (i * step) + unit : i * step);

      if (decimal)
        label_as_decimal (tick, i * step * pow (10, unit), i == 0 ? 0 : -(exponent + unit));
      else
        label_as_power (tick, i * multiple, exponent + unit);
    }
}

void
ll_scale_set_linear (LlScale *scale, double min, double max, double room, LlScaleFlags flags)
{
  if (max - min <= fabs (max) * FINEST_RANGE)
    {
      double margin = max == 0 || flags & LL_SCALE_WHOLE ? fmax (1, fabs (max) * 1e-6) : fabs (max) / 10;

      min = min >= 0 ? fmax (min - margin, 0) : min - margin;
      max += margin;
    }
  max = fmax (max, min + SMALLEST_RANGE);

  scale->logarithmic = FALSE;
  reset_ticks (scale);
  add_even_ticks (scale, &min, &max, 0, room, flags);
  scale->from = min;
  scale->to = max;
}

/* The nearest place of 1, 2 or 5 times a power of ten, downwards (-1) or upwards (+1). */
static double
round_place (double place, int direction)
{
  const double stops[] = { 0, log10 (2), log10 (5), 1 };
  double decade = floor (place);
  guint i = direction > 0 ? 0 : G_N_ELEMENTS (stops) - 1;

  while ((decade + stops[i] - place) * direction < -SLACK)
    i += direction;
  return decade + stops[i];
}

static void
set_narrow_log (LlScale *scale, double room, LlScaleFlags flags)
{
  int unit = (int) floor (scale->from);
  double min = pow (10, scale->from - unit), max = pow (10, scale->to - unit);

  /* Even steps crowd together towards the top. */
  add_even_ticks (scale, &min, &max, unit, room * 0.7, flags);
  scale->from = log10 (min) + unit;
  scale->to = log10 (max) + unit;
}

static void
add_decade_ticks (LlScale *scale, double room)
{
  double span = scale->to - scale->from, room_each = room / span;
  int n_decades = (int) (floor (scale->to + SLACK) - ceil (scale->from - SLACK)) + 1;
  gboolean label_between = n_decades < 2 || (span < 2.5 && room_each >= 3);
  gboolean decimal = span < 2.5 && reads_as_decimal (scale->from) && reads_as_decimal (scale->to);
  int exponent;
  double multiple = fitting_step (fmax (span / fmax (room, 2.5), 1), fmax (span, 5), &exponent);
  int stride = span < 4 ? 1 : (int) round (multiple * pow (10, exponent));

  for (int decade = (int) floor (scale->from); decade <= scale->to + SLACK; decade++)
    for (int digit = 1; digit <= (room_each >= 1.2 || label_between ? 9 : 1); digit++)
      {
        double place = decade + log10 (digit);
        gboolean labelled = digit == 1 ? decade % stride == 0 : label_between && (digit == 2 || digit == 5);
        LlTick *tick;

        if (place < scale->from - SLACK || place > scale->to + SLACK || (!labelled && stride > 5))
          continue;
        tick = add_tick (scale, place);
        if (labelled && decimal)
          label_as_decimal (tick, digit * pow (10, decade), -decade);
        else if (labelled)
          label_as_power (tick, digit, decade);
      }
}

void
ll_scale_set_log (LlScale *scale, double min, double max, double room, LlScaleFlags flags)
{
  scale->logarithmic = TRUE;
  scale->from = log10 (min);
  scale->to = log10 (max);
  reset_ticks (scale);

  if (scale->to - scale->from < FINEST_RANGE)
    {
      /* A probability's axis stops at 1. */
      scale->to = max <= 1 ? fmin (scale->to + 0.35, 0) : scale->to + 0.35;
      scale->from = scale->to - 0.7;
    }
  if (scale->to - scale->from < NARROW_DECADES)
    {
      set_narrow_log (scale, room, flags);
      return;
    }

  if (flags & LL_SCALE_ROUND_ENDS)
    {
      gboolean wide = scale->to - scale->from > 8;

      scale->from = wide ? floor (scale->from + SLACK) : round_place (scale->from, -1);
      scale->to = wide ? ceil (scale->to - SLACK) : round_place (scale->to, 1);
    }
  add_decade_ticks (scale, room);
}

gboolean
ll_scale_limit (LlScale *scale, double min, double max, double room, LlScaleFlags flags)
{
  double floor = scale->logarithmic ? 0 : -INFINITY;
  gboolean has_min = min > floor, has_max = max > floor;
  double from = !has_min ? scale->from : scale->logarithmic ? log10 (min) : min;
  double to = !has_max ? scale->to : scale->logarithmic ? log10 (max) : max;

  if (!has_min && !has_max)
    return FALSE;

  /* The one limit lies beyond all the values. */
  if (from >= to && has_min)
    to = from + (scale->logarithmic || from == 0 ? 1 : fabs (from));
  else if (from >= to)
    from = to - (scale->logarithmic || to == 0 ? 1 : fabs (to));

  if (scale->logarithmic)
    ll_scale_set_log (scale, fmax (pow (10, from), DBL_TRUE_MIN), pow (10, to), room, 0);
  else
    ll_scale_set_linear (scale, from, to, room, to - from >= 1 ? flags & LL_SCALE_WHOLE : 0);
  return TRUE;
}

void
ll_scale_set_ticks (LlScale *scale, const double *values, guint n_values)
{
  reset_ticks (scale);
  for (guint i = 0; i < n_values; i++)
    {
      LlTick *tick = add_tick (scale, scale->logarithmic ? log10 (values[i]) : values[i]);

      if (values[i] == 0 || reads_as_decimal (log10 (fabs (values[i]))))
        g_strlcpy (tick->label, ll_number_rounded (values[i], 7).text, sizeof tick->label);
      else
        label_as_power (tick, values[i], 0);
    }
}

void
ll_scale_label_in_percent (LlScale *scale)
{
  if (scale->logarithmic ? scale->from < -7 - SLACK : scale->to < 1e-5)
    return;
  for (guint i = 0; i < scale->ticks->len; i++)
    {
      LlTick *tick = &g_array_index (scale->ticks, LlTick, i);
      double percent = 100 * ll_scale_value (scale, tick->place);
      gsize length;

      if (tick->label[0] == '\0')
        continue;
      label_as_decimal (tick, percent, 12);
      for (length = strlen (tick->label); tick->label[length - 1] == '0';)
        length--;
      length -= tick->label[length - 1] == '.';
      g_strlcpy (tick->label + length, "%", sizeof tick->label - length);
    }
}
