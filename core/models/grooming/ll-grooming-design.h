/* A design: the lightpaths, and the streams that use them, by name. */
#pragma once

#include "core/method/ll-context.h"

#define LL_GROOMING_MAX_STREAMS 100000
#define LL_GROOMING_MAX_WAVELENGTH 1000000
#define LL_GROOMING_MAX_LANES 2000 /* lightpaths that the map draws */

typedef struct
{
  char *id;
  GArray *nodes;    /* of guint; two or more */
  guint wavelength; /* from 1 */
  guint units;      /* 0: the model's `units` */
} LlLightpath;

typedef struct
{
  char *id;
  double weight;
  guint source, target; /* LL_NONE for a listed stream with no paths */
  GPtrArray *paths;     /* in the order tried; each a GArray of guint positions in lightpaths */
} LlStream;

typedef enum
{
  LL_DESIGN_LISTED,          /* the study lists the lightpaths and the streams */
  LL_DESIGN_DERIVED_STREAMS, /* it lists the lightpaths, and the streams follow from its demands */
  LL_DESIGN_DEFAULT,         /* both follow from its demands */
  LL_DESIGN_PAPER,           /* it has no network, so the paper's stands in */
} LlDesignOrigin;

typedef struct
{
  LlDesignOrigin origin;
  LlNetwork *network;
  LlGraph *graph;
  GArray *lightpaths; /* of LlLightpath */
  GArray *streams;    /* of LlStream */

  /* Private: positions by id. */
  GHashTable *lightpath_index, *stream_index;
} LlDesign;

/* An empty design on @network. */
LlDesign *ll_design_new (const LlNetwork *network, LlDesignOrigin origin);
void ll_design_free (LlDesign *design);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlDesign, ll_design_free)

/* What the context's study lists, with what it leaves unset filled in. */
LlDesign *ll_design_in_force (LlContext *context, GError **error);

static inline LlLightpath *
ll_design_lightpath (const LlDesign *design, guint index)
{
  return &g_array_index (design->lightpaths, LlLightpath, index);
}

static inline LlStream *
ll_design_stream (const LlDesign *design, guint index)
{
  return &g_array_index (design->streams, LlStream, index);
}

static inline guint
ll_lightpath_source (const LlLightpath *lightpath)
{
  return g_array_index (lightpath->nodes, guint, 0);
}

static inline guint
ll_lightpath_target (const LlLightpath *lightpath)
{
  return g_array_index (lightpath->nodes, guint, lightpath->nodes->len - 1);
}

/* Both append and return the position. An @id that is taken gets a number after it, and NULL is wK:S-T for a
 * lightpath and S-T for a stream. The lightpath takes @nodes. */
guint ll_design_add_lightpath (LlDesign *design, const char *id, GArray *nodes, guint wavelength);
guint ll_design_add_stream (LlDesign *design, const char *id, guint source, guint target, double weight);

/* LL_NONE if there is none. */
guint ll_design_find_lightpath (const LlDesign *design, const char *id);

/* S-T, from the ids of two nodes. */
char *ll_design_name_pair (const LlDesign *design, guint source, guint target);

/* A stream's or a lightpath's id, by the names of its sites where it is made of them. */
char *ll_design_describe_id (const LlDesign *design, const char *id);

/* The arc from the node at @hop of @nodes to the next. */
guint ll_design_find_arc (const LlDesign *design, const GArray *nodes, guint hop);

/* The nodes where a stream's @path starts and ends. */
void ll_design_find_ends (const LlDesign *design, const GArray *path, guint *source, guint *target);

/* A new path of one lightpath. */
GArray *ll_design_direct_path (guint lightpath);
