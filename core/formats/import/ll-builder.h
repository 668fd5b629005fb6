/* What every reader of another program's network fills in, in any order. It then becomes a study, with
 * notices of what was merged, dropped or assumed. A number that the file does not give is NAN. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/formats/import/ll-words.h"
#include "core/study/ll-study.h"

/* The key of notices that still hold when only a file's demands are wanted. */
#define LL_ABOUT_DEMANDS "demands"

/* Where a label came from. A later one wins. */
typedef enum
{
  LL_LABEL_NONE,
  LL_LABEL_DEFAULT,
  LL_LABEL_NAME,
  LL_LABEL_DRAWN,
  LL_LABEL_STATED,
} LlLabelRank;

typedef struct
{
  LlNode node;
  double drawn_x, drawn_y; /* where a drawing program put it, as opposed to the attributes x and y */
  LlLabelRank label_rank;
  guint line;     /* of the first mention */
  guint position; /* in the finished network, or LL_NONE */
  gboolean declared, has_children, used;
} LlRawNode;

typedef enum
{
  LL_EDGE_AS_GRAPH, /* whatever the builder's `directed` is in the end */
  LL_EDGE_UNDIRECTED,
  LL_EDGE_DIRECTED,
} LlEdgeDirection;

typedef struct
{
  guint source, target; /* in the builder's nodes */
  guint fibres;
  guint8 direction;          /* LlEdgeDirection */
  guint8 stays_one_way;      /* even when its opposite matches it */
  guint8 length_is_computed; /* from the coordinates, by our own export */
  guint8 out_of_service;
  guint16 wavelengths; /* 0 for all */
  double length_km;
  double bare_length; /* in a unit that the file does not name */
  double fibre_price;
} LlRawEdge;

/* What the nodes' x and y are. */
typedef enum
{
  LL_XY_DRAWING,
  LL_XY_DEGREES,
  LL_XY_LIKELY_DEGREES,   /* unless their range, their roundness or the lengths speak against it */
  LL_XY_POSSIBLY_DEGREES, /* only if the lengths bear it out */
} LlXyKind;

typedef struct
{
  LlNotices *notices; /* borrowed, like the next */
  GCancellable *cancellable;
  guint line; /* the reader keeps this at the line that it is on; 0 if it has none */

  const char *format; /* static, for people: "GraphML" */
  char *title, *description;
  gboolean verbatim; /* our own export, whose names are not tidied */
  gboolean directed;
  gboolean mirrored_is_directed; /* undirected edges that all come in opposite pairs are one fibre each way */
  LlXyKind xy_kind;
  gboolean has_crs, y_upwards, drawn_y_upwards;
  gboolean bare_lengths_in_metres;
  char *demand_unit; /* as the file names it, or NULL */

  const char *wanted_layer; /* borrowed: a name or an id, or NULL for the physical one */
  gboolean has_wanted_layer;

  const char *wanted_length;  /* borrowed: the column or attribute that the user says holds km, or NULL */
  gboolean has_wanted_length; /* the reader sets this when it meets that name */
  char *length_offer;         /* a link attribute that may hold km, in a file with no lengths; or NULL */

  /* Of a design with several layers, and else NULL. The others are named as wanted_layer takes them. */
  char *layer;
  GStrv other_layers;

  GArray *nodes;   /* of LlRawNode, by first mention */
  GArray *order;   /* of guint: the declared nodes, in the file's order */
  GArray *edges;   /* of LlRawEdge */
  GArray *demands; /* of LlDemand, between the builder's nodes */
  GHashTable *by_id;
} LlBuilder;

LlBuilder *ll_builder_new (LlNotices *notices, GCancellable *cancellable);
void ll_builder_free (LlBuilder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBuilder, ll_builder_free)

/* The pointer lasts until the next node is mentioned. */
static inline LlRawNode *
ll_builder_node (const LlBuilder *builder, guint index)
{
  return &g_array_index (builder->nodes, LlRawNode, index);
}

/* These give the node's index, or LL_NONE with an error. @id may be NULL, which is an error. A node may be
 * mentioned before it is declared, and declared once. */
guint ll_builder_mention_node (LlBuilder *builder, const char *id, GError **error);
guint ll_builder_declare_node (LlBuilder *builder, const char *id, GError **error);

/* Blank text, and NULL, change nothing. */
void ll_builder_set_label (const LlBuilder *builder, LlRawNode *node, const char *text, LlLabelRank rank);
void ll_builder_set_text (const LlBuilder *builder, char **field, const char *text);

LlRawNode ll_raw_node_blank (void);
LlRawEdge ll_raw_edge_blank (LlEdgeDirection direction);

/* Sets the ends of @edge, whose other fields are final, and adds a copy. */
gboolean ll_builder_add_edge (LlBuilder *builder, const char *source, const char *target, LlRawEdge *edge,
                              GError **error);

/* The demand is @amount times @unit_size, which may be NULL for 1. */
gboolean ll_builder_add_demand (LlBuilder *builder, const char *source, const char *target,
                                const char *amount, const char *unit_size, GError **error);

/* For formats whose ids are numbers: an edge or a group that names 1 finds the node that was declared as 01.
 */
void ll_builder_match_ids_by_value (LlBuilder *builder);

/* Call it once. The demands' weights are in the file's own unit. */
LlStudy *ll_builder_finish (LlBuilder *builder, GError **error);

/* The steps of ll_builder_finish. */
void ll_builder_settle_geometry (LlBuilder *builder);
gboolean ll_builder_merge_edges (LlBuilder *builder, LlNetwork *network, GError **error);
