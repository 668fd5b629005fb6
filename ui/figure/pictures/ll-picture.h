/* A model's own picture. ui/figure/pictures/NAME defines `const LlPicture ll_NAME_picture`.
 * Pictures are drawn on the main thread, so they solve nothing: what takes work comes as the block's
 * attachment. */
#pragma once

#include "core/run/ll-results.h"
#include "ui/figure/ll-theme.h"

/* A path drawn beside the links that it follows. */
typedef struct
{
  GArray *nodes; /* of guint */
  guint colour;  /* for ll_theme_series_colour */
  char *label;   /* of this lane, for a tooltip */
  char *legend;  /* of its colour, such as "Wavelength 2" */
} LlLane;

/* @block is a result for the study as it stands; the first two get NULL while there is none. */
typedef struct
{
  /* Draws in place of the map, at any size from 400 x 220 up. NULL keeps the map. */
  void (*draw) (cairo_t *cr, double width, double height, const LlTheme *theme, const LlStudy *study,
                const LlBlock *block);

  /* Appends the lanes to draw on the map, to an array from ll_lanes_new. May be NULL. */
  void (*list_lanes) (const LlStudy *study, const LlBlock *block, GArray *lanes);

  /* A new array of the nodes that get a converter beyond those that are marked. May be NULL. */
  GArray *(*list_converters) (const LlBlock *block);

  /* Lines on what the model makes of the route through @nodes, or NULL. May be NULL. */
  char *(*describe_route) (const LlStudy *study, const LlBlock *block, const GArray *nodes);
} LlPicture;

/* NULL if the model has none. */
const LlPicture *ll_picture_for (const LlModel *model);

/* The `list_converters` of a mesh model, whose blocks carry those that were placed as a list of nodes: alone,
 * or as the member `converters`. */
GArray *ll_list_attached_converters (const LlBlock *block);

/* An empty array of LlLane that owns their members. */
GArray *ll_lanes_new (void);
