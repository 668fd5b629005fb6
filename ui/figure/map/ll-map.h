/* A network with its results, ready to be drawn and pointed at. One thread at a time may use a map. */
#pragma once

#include "core/layout/ll-placement.h"
#include "core/plan/ll-link-scores.h"
#include "ui/figure/map/ll-land.h"
#include "ui/figure/pictures/ll-picture.h"

/* The share of one direction of a link that is busy, and its 95% interval. What is not known is NAN. */
typedef struct
{
  double value, low, high;
} LlUsage;

typedef struct
{
  LlUsage usage[2]; /* from the source, and from the target */
  gboolean paired;  /* it is one-way, and so is another link between the same nodes */
  gboolean selected;
  guint rank; /* among the highest scores, from 1; otherwise 0 */
} LlMapLink;

typedef struct
{
  gboolean selected;
  gboolean moving;    /* it is being dragged: see LlMapLayers */
  gboolean converter; /* it is marked as one, or the model places one there */
} LlMapNode;

typedef struct
{
  LlStudy *study;
  const LlNetwork *network; /* the study's */
  LlPlacement *placement;
  LlMapNode *nodes;
  LlMapLink *links;
  guint n_unlocated; /* nodes of a geographic map that have no latitude */

  LlBlock *block; /* the result that colours the links, or NULL */
  gboolean stale;
  double peak_usage; /* NAN if no link has a usage */

  LlLinkScores *scores; /* that colour the links instead, or NULL */
  double top_score;

  GArray *lanes; /* of LlLane */
  GArray *route; /* of guint: a path to highlight, or NULL. The map frees it. */
  gboolean show_land;

  /* Private. */
  GHashTable *usage_rows;
  GArray *lane_slots; /* of guint, hop by hop and lane by lane: how many lanes lie nearer the link */
  guint most_lanes;   /* beside one link */
  guint *by_degree;   /* the nodes, those with most links first */
  GHashTable *texts;
  LlLand *land;
} LlMap;

/* @results may be NULL. */
LlMap *ll_map_new (const LlStudy *study, const LlResults *results);
void ll_map_free (LlMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlMap, ll_map_free)

/* Follows an edit or new results. Nodes stay where they were shown. TRUE if the network is another, which
 * clears the selection and the route. */
gboolean ll_map_update (LlMap *map, const LlStudy *study, const LlResults *results);

/* @scores may be NULL. Those that do not fit the network, now or after an update, are dropped. */
void ll_map_set_scores (LlMap *map, const LlLinkScores *scores);

/* Either list of positions may be NULL. */
void ll_map_select (LlMap *map, const GArray *nodes, const GArray *links);

/* Sets the scale and origin of @viewport so that all the nodes show, clear of the legend. */
void ll_map_fit (LlMap *map, LlViewport *viewport);

/* During a drag the still layer can be drawn once, and the moving one over it in each frame. */
typedef enum
{
  LL_MAP_STILL = 1 << 0,
  LL_MAP_MOVING = 1 << 1, /* the moving nodes, and whatever touches them */
  LL_MAP_WHOLE = LL_MAP_STILL | LL_MAP_MOVING,
} LlMapLayers;

/* Both draw over the theme's background. The legend is a strip along the bottom. */
void ll_map_draw (LlMap *map, cairo_t *cr, const LlViewport *viewport, const LlTheme *theme,
                  LlMapLayers layers);
void ll_map_draw_legend (LlMap *map, cairo_t *cr, const LlViewport *viewport, const LlTheme *theme);

/* In pixels; 0 if there is nothing to explain. */
double ll_map_legend_height (LlMap *map, double width);

/* Such as "Link utilisation: As published", or NULL if no link is coloured. */
char *ll_map_describe_colours (const LlMap *map);

/* Draws the model's own picture if that takes the place of the map, and says whether it does. */
gboolean ll_map_draw_picture (const LlMap *map, cairo_t *cr, double width, double height,
                              const LlTheme *theme);
gboolean ll_map_has_picture (const LlMap *map);

/* In pixels. */
double ll_map_node_radius (const LlMap *map, const LlViewport *viewport);

static inline LlPoint
ll_map_node_on_screen (const LlMap *map, const LlViewport *viewport, guint node)
{
  return ll_viewport_to_screen (viewport, map->placement->points[node]);
}

typedef enum
{
  LL_HIT_NOTHING,
  LL_HIT_NODE,
  LL_HIT_LINK,
  LL_HIT_LANE,
} LlHitKind;

typedef struct
{
  LlHitKind kind;
  guint index; /* of the node, link or lane */
} LlHit;

/* What is drawn at or near @screen. Nodes come first. Lanes count only @with_lanes. */
LlHit ll_map_pick (const LlMap *map, const LlViewport *viewport, LlPoint screen, gboolean with_lanes);

/* Plain text of a few lines, for a tooltip or a screen reader; NULL for nothing. */
char *ll_map_describe (const LlMap *map, LlHit hit);

/* Such as "Ottawa – Boston", or with an arrow if it is one-way. */
char *ll_map_link_name (const LlMap *map, guint link);
