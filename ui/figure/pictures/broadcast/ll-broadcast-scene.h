/* What the two halves of the broadcast picture share. */
#pragma once

#include "core/models/broadcast/ll-broadcast-outline.h"
#include "ui/figure/ll-theme.h"

#define LL_BROADCAST_TITLE_SIZE 12.0
#define LL_BROADCAST_TEXT_SIZE 10.0

typedef struct
{
  cairo_t *cr;
  const LlTheme *theme;
  guint n_nodes;
  const LlBroadcastOutline *outline; /* NULL until the study is solved */
} LlBroadcastScene;

typedef cairo_rectangle_t LlBroadcastBox;

/* The ring of nodes round the coupler, and the channels and lasers against time. The second needs an outline.
 */
void ll_broadcast_draw_star (const LlBroadcastScene *scene, LlBroadcastBox box);
void ll_broadcast_draw_timetable (const LlBroadcastScene *scene, LlBroadcastBox box);

LlColour ll_broadcast_channel_colour (const LlBroadcastScene *scene, guint channel);

/* @colour at @strength, from 0 to 1, over the background. */
LlColour ll_broadcast_tint (const LlBroadcastScene *scene, LlColour colour, double strength);

/* Centred, in black or white to suit the @fill behind it. */
void ll_broadcast_draw_number (const LlBroadcastScene *scene, guint number, double size, LlColour fill,
                               double x, double y);

/* One line of @text, cut short to @width. */
PangoLayout *ll_broadcast_line_new (const LlBroadcastScene *scene, const char *text, double size,
                                    gboolean bold, double width);

/* A title and a line below it at the top of @box. Returns the rest of the box. */
LlBroadcastBox ll_broadcast_draw_heading (const LlBroadcastScene *scene, LlBroadcastBox box,
                                          const char *title, const char *subtitle);

/* Whether number @index + 1 gets a label when each has @pitch of room and a label needs @needed. */
gboolean ll_broadcast_is_labelled (guint index, double pitch, double needed);
