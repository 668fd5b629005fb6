#include "core/open/ll-open-traffic.h"

#include "core/formats/import/ll-builder.h"
#include "core/formats/import/ll-decode.h"
#include "core/formats/import/ll-node-finder.h"
#include "core/formats/import/ll-traffic-csv.h"
#include "core/open/ll-open.h"
#include "core/study/ll-routing.h"
#include "core/traffic/ll-traffic.h"

#include <string.h>

/* From the nodes of the file to those of the network. */
typedef struct
{
  const LlOpened *file;
  const LlNetwork *network;
  GHashTable *by_id;
  LlNodeFinder *finder;
  guint *found; /* for each of the file's nodes: its position in the network plus one, or 0 until it is asked
                   for */
  LlNotices *notices;
} Matcher;

void
ll_opened_traffic_free (LlOpenedTraffic *traffic)
{
  g_clear_pointer (&traffic->demands, g_array_unref);
  g_free (traffic);
}

/* Nodes go by name, since Net2Plan numbers them anew in each file. An id settles it only where the names
 * agree, or where a study gives a label to a node that has none in the network. */
static guint
find_node (Matcher *matcher, const LlNode *node, GError **error)
{
  guint same_id = ll_node_index_lookup (matcher->by_id, node->id);
  const LlNode *twin = same_id != LL_NONE ? ll_network_node (matcher->network, same_id) : NULL;
  const char *name = ll_node_name (node);

  if (twin != NULL
      && (strcmp (ll_node_name (twin), name) == 0
          || (matcher->file->is_study && twin->label == NULL
              && !ll_node_finder_knows (matcher->finder, name))))
    return same_id;
  return ll_node_finder_find (matcher->finder, name, matcher->notices, error);
}

static gboolean
match_node (Matcher *matcher, guint *node, GError **error)
{
  guint *found = &matcher->found[*node];

  if (*found == 0)
    *found = find_node (matcher, ll_network_node (matcher->file->study->network, *node), error) + 1;
  *node = *found - 1;
  return *node != LL_NONE;
}

static gboolean
match_demand (Matcher *matcher, const LlGraph *graph, LlDemand *demand, GError **error)
{
  if (!match_node (matcher, &demand->source, error) || !match_node (matcher, &demand->target, error))
    return FALSE;
  if (demand->source == demand->target)
    return ll_bad_input (error, _ ("Both ends of a demand are the network's node “%s”."),
                         ll_excerpt (ll_node_name (ll_network_node (matcher->network, demand->source))).text);
  for (guint hop = 0; demand->route != NULL && hop < demand->route->len; hop++)
    if (!match_node (matcher, &g_array_index (demand->route, guint, hop), error))
      return FALSE;
  return demand->route == NULL || ll_route_check (matcher->network, graph, demand->route, error);
}

/* What turns the file's weights into amounts in @unit. A study that states its load has Erlangs. */
static double
find_scale (const LlOpened *file, LlAmountUnit *unit)
{
  const LlKey *load = ll_traffic_load_key (file->study);

  if (file->is_study && load != NULL && ll_study_get (file->study, load) != NULL)
    {
      *unit = LL_AMOUNT_ERLANGS;
      return ll_study_erlangs_per_weight (file->study, ll_traffic_total_weight (file->study->demands));
    }
  *unit = file->demand_unit != LL_AMOUNT_UNSTATED ? file->demand_unit : LL_AMOUNT_WEIGHT;
  return 1;
}

static gboolean
take_demands (LlOpenedTraffic *traffic, const LlOpened *file, const LlNetwork *network, LlNotices *notices,
              GError **error)
{
  const LlStudy *study = file->study;

  if (study->demands == NULL || study->demands->len == 0)
    return ll_bad_input (error, file->other_layers != NULL ? _ ("The layer that was read lists no demands.")
                                                           : _ ("The file lists no demands."));

  g_autoptr (GHashTable) by_id = ll_network_index_nodes (network);
  g_autoptr (LlNodeFinder) finder = ll_node_finder_new (network);
  g_autoptr (LlGraph) graph = ll_graph_new (network);
  g_autofree guint *found = g_new0 (guint, study->network->nodes->len);
  Matcher matcher = { file, network, by_id, finder, found, notices };
  double scale = find_scale (file, &traffic->unit);

  for (guint index = 0; index < study->network->nodes->len; index++)
    ll_node_finder_learn (finder, ll_node_name (ll_network_node (study->network, index)));
  traffic->demands = ll_demands_new ();
  for (guint index = 0; index < study->demands->len; index++)
    {
      const LlDemand *given = &g_array_index (study->demands, LlDemand, index);
      LlDemand *demand =
          ll_demands_add (traffic->demands, given->source, given->target, given->weight * scale);

      demand->route = given->route != NULL ? g_array_copy (given->route) : NULL;
      if (!match_demand (&matcher, graph, demand, error))
        return FALSE;
    }
  for (guint index = 0; index < file->notices->len; index++)
    {
      const LlNotice *notice = file->notices->pdata[index];

      if (g_strcmp0 (notice->key, LL_ABOUT_DEMANDS) == 0)
        ll_notices_add (notices, NULL, "%s", notice->text);
    }
  traffic->has_named_layer = file->has_named_layer;
  return TRUE;
}

static gboolean
is_table (GBytes *bytes, GCancellable *cancellable)
{
  g_autofree char *text = ll_decode (bytes, NULL, cancellable, NULL);

  return text != NULL && ll_text_is_table (text);
}

LlOpenedTraffic *
ll_open_traffic (GBytes *bytes, const char *name, const LlNetwork *network, const char *layer,
                 LlNotices *notices, GCancellable *cancellable, GError **error)
{
  g_autoptr (LlOpenedTraffic) traffic = g_new0 (LlOpenedTraffic, 1);
  g_autoptr (GError) failure = NULL;
  g_autoptr (LlOpened) file =
      is_table (bytes, cancellable)
          ? NULL
          : ll_open_bytes (bytes, name, &(LlOpenOptions){ .layer = layer }, cancellable, &failure);

  if (file != NULL)
    {
      if (take_demands (traffic, file, network, notices, error))
        return g_steal_pointer (&traffic);
      g_prefix_error (error, "%s: ", name);
      return NULL;
    }
  /* A matrix's corner may start as another format does, as <from> would. */
  traffic->demands =
      ll_traffic_csv_read (bytes, name, network, &traffic->unit, notices, failure == NULL ? error : NULL);
  if (traffic->demands != NULL)
    return g_steal_pointer (&traffic);
  if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  return NULL;
}
