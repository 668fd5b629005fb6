/* Nodes and links. A number that is not given is NAN. Each `extra` holds the members that a study file had
 * and we do not know, as JSON text without the braces, or NULL. */
#pragma once

#include <glib.h>
#include <math.h>

#define LL_NONE G_MAXUINT

/* Two numbers that are not given are the same. */
static inline gboolean
ll_same_number (double a, double b)
{
  return a == b || (isnan (a) && isnan (b));
}

typedef struct
{
  char *id;                   /* unique, not empty */
  char *label;                /* NULL: the id */
  double latitude, longitude; /* degrees; both or neither */
  double x, y;                /* drawing units, y downwards; both or neither */
  char *extra;
  gboolean converter; /* a call may change its wavelength here */
} LlNode;

/* Two nodes have at most one two-way link, or one directed link each way. No self-loops. */
typedef struct
{
  guint source, target; /* positions in nodes */
  gboolean directed;
  guint fibres;
  double length_km; /* as stated; see ll_network_link_length */
  char *extra;
  guint wavelengths;       /* it has only the lowest this many of the model's; 0 for all */
  gboolean out_of_service; /* it is cut: the demands stay, and go round it if they can */
  double fibre_price;      /* of one more fibre, as stated; see ll_study_fibre_price */
} LlLink;

typedef struct
{
  GArray *nodes; /* of LlNode; removing one frees its strings */
  GArray *links; /* of LlLink, likewise */
  char *extra;
} LlNetwork;

LlNetwork *ll_network_new (void);
LlNetwork *ll_network_copy (const LlNetwork *network);
LlNetwork *ll_network_ref (const LlNetwork *network);
void ll_network_unref (LlNetwork *network);
gboolean ll_network_equal (const LlNetwork *a, const LlNetwork *b);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlNetwork, ll_network_unref)

static inline LlNode *
ll_network_node (const LlNetwork *network, guint index)
{
  return &g_array_index (network->nodes, LlNode, index);
}

static inline LlLink *
ll_network_link (const LlNetwork *network, guint index)
{
  return &g_array_index (network->links, LlLink, index);
}

static inline const char *
ll_node_name (const LlNode *node)
{
  return node->label != NULL ? node->label : node->id;
}

/* These append without checks. The pointer lasts until the next append. A new link has one fibre each way. */
LlNode *ll_network_add_node (LlNetwork *network, const char *id);
LlLink *ll_network_add_link (LlNetwork *network, guint source, guint target);

/* These append a copy. */
void ll_network_append_node (LlNetwork *network, const LlNode *node);
void ll_network_append_link (LlNetwork *network, const LlLink *link, guint source, guint target);

/* Linear searches, giving LL_NONE for none. The link is one that carries traffic from @from to @to. */
guint ll_network_find_node (const LlNetwork *network, const char *id);
guint ll_network_find_link (const LlNetwork *network, guint from, guint to);

/* For many searches: a table of the nodes by id, which borrows the ids. */
GHashTable *ll_network_index_nodes (const LlNetwork *network);
guint ll_node_index_lookup (GHashTable *index, const char *id);

/* In km: the stated length, else the great circle if both ends have a latitude and longitude, else NAN. */
double ll_network_link_length (const LlNetwork *network, const LlLink *link);
double ll_great_circle_km (const LlNode *a, const LlNode *b);
