/* The parts of the burst switch's picture. */
#pragma once

#include "core/models/obs/ll-obs.h"
#include "ui/figure/pictures/ll-picture.h"

#define LL_OBS_TITLE_SIZE 13.0
#define LL_OBS_TEXT_SIZE 11.5
#define LL_OBS_LINE_HEIGHT 16.0

typedef struct
{
  double x, y, width, height;
} LlObsBox;

typedef struct
{
  cairo_t *cr;
  const LlTheme *theme;
  LlObsSwitch node;
  const LlBlock *block; /* may be NULL */
} LlObsScene;

typedef enum
{
  LL_OBS_TITLE,
  LL_OBS_TEXT,
  LL_OBS_NOTE,
} LlObsTextStyle;

/* Text from the top of @box, wrapped to its width and cut short at its height. @align is 0 for the left and
 * 0.5 for the centre. Returns the height used. */
double ll_obs_draw_text (const LlObsScene *scene, const char *text, LlObsTextStyle style, LlObsBox box,
                         double align);
void ll_obs_rounded_box (cairo_t *cr, LlObsBox box, double radius);

/* Draws a head pointing along (@dx, @dy) with its tip at (@x, @y), in the present colour. */
void ll_obs_draw_arrowhead (cairo_t *cr, double x, double y, double dx, double dy, double size);

/* The colour of converters and of what they do. */
LlColour ll_obs_conversion_colour (const LlTheme *theme);
LlColour ll_obs_wavelength_colour (const LlObsScene *scene, guint wavelength);

/* The input fibres and the pool, feeding the output fibre at the right edge of @box, at the height @axis. */
void ll_obs_draw_switch (const LlObsScene *scene, LlObsBox box, double axis);

/* The output fibre at the height @axis, with its blocking above it and one home's range below. */
void ll_obs_draw_fibre (const LlObsScene *scene, LlObsBox box, double axis);
