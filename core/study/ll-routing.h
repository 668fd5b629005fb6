/* Every demand's path, flat, for solvers. */
#pragma once

#include "core/base/ll-notices.h"
#include "core/study/ll-graph.h"
#include "core/study/ll-study.h"

/* The choices of the keys in the roles LL_KEY_ROUTING and LL_KEY_CALLS. A model without such a key has the
 * first choice. */
extern const LlChoice ll_routing_measures[], ll_routing_calls[];

typedef struct
{
  gboolean by_length;  /* and not by hops */
  gboolean two_way;    /* a call needs both directions of every hop */
  gboolean avoid_cuts; /* links that are out of service are closed */
} LlRoutingRule;

/* From the study's model and its keys, with @settings, an array of LlSetting or NULL, laid over them. */
LlRoutingRule ll_routing_rule_of (const LlStudy *study, const GArray *settings);

/* With the arcs that @rule forbids closed. Routing by length is refused if a link has none. */
LlGraph *ll_routing_graph_new (const LlNetwork *network, LlRoutingRule rule, GError **error);

/* An ordered pair of nodes with traffic: the item route:A>B. */
typedef struct
{
  guint source, target;
  double weight; /* summed over the pair's demands, > 0 */
} LlPair;

/* A pair has several routes only when its demands are pinned to different paths. */
typedef struct
{
  guint pair;
  guint first_hop, n_hops; /* in hops; n_hops is 0 when there is no path */
  double weight;           /* > 0 */
  double pinned_weight;    /* the part of it that may take no other path */
} LlRoute;

struct _LlRouting
{
  LlRoutingRule rule;
  LlGraph *graph; /* with every link; the arcs that the rule forbids are closed */
  guint n_pairs, n_routes, max_hops;
  LlPair *pairs;   /* in the order of first mention; implied ones by source, then target */
  LlRoute *routes; /* in the order of their pairs */
  guint *hops;     /* arcs */
  double total_weight;
};

/* Demands of weight 0 are left out. A study with no links or no traffic is LL_ERROR_NOTHING_TO_SOLVE.
 * The demands are those of the intact network, whatever the rule closes. A pinned route over a closed arc
 * gives way to the best path. @notices hears of those, and of demands with no path. */
LlRouting *ll_routing_new_by_rule (const LlStudy *study, LlRoutingRule rule, LlNotices *notices,
                                   GCancellable *cancellable, GError **error);

/* By the study's own keys. */
LlRouting *ll_routing_new (const LlStudy *study, LlNotices *notices, GCancellable *cancellable,
                           GError **error);
void ll_routing_free (LlRouting *routing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlRouting, ll_routing_free)

/* The nodes that traffic from @source to @target passes, by the study's own keys; NULL if there is no path.
 * @pinned tells whether the pair has a pin, even one that has given way. */
GArray *ll_study_find_route (const LlStudy *study, guint source, guint target, gboolean *pinned);

/* Checks that @nodes, a GArray of guint, follow links and visit no node twice. */
gboolean ll_route_check (const LlNetwork *network, const LlGraph *graph, const GArray *nodes, GError **error);

/* Refuses a graph in which traffic between all pairs would pass LL_MAX_DEMANDS. */
gboolean ll_graph_check_pair_count (const LlGraph *graph, GError **error);
