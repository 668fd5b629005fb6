#include "core/open/ll-open-traffic.h"

#include "core/formats/import/ll-builder.h"
#include "core/formats/import/ll-node-finder.h"
#include "core/formats/import/ll-sheets.h"
#include "core/formats/import/ll-traffic-csv.h"
#include "core/open/ll-open.h"
#include "core/study/ll-routing.h"

#include <string.h>

/* From the nodes of the file to those of the network. */
typedef struct
{
  const LlOpened *file;
  const LlNetwork *network;
  GHashTable *by_id;
  LlNodeFinder *finder;
  LlGraph *graph;
  guint *found; /* for each of the file's nodes: its position in the network plus one, or 0 until it is asked
                   for */
  LlNotices *notices;
} Matcher;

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
match_demand (Matcher *matcher, LlDemand *demand, GError **error)
{
  if (!match_node (matcher, &demand->source, error) || !match_node (matcher, &demand->target, error))
    return FALSE;
  if (demand->source == demand->target)
    return ll_bad_input (error, _ ("Both ends of a demand are the network's node “%s”."),
                         ll_excerpt (ll_node_name (ll_network_node (matcher->network, demand->source))).text);
  for (guint hop = 0; demand->route != NULL && hop < demand->route->len; hop++)
    if (!match_node (matcher, &g_array_index (demand->route, guint, hop), error))
      return FALSE;
  return demand->route == NULL || ll_route_check (matcher->network, matcher->graph, demand->route, error);
}

/* What turns the file's weights into amounts in @unit. A study that states its load has Erlangs. */
static double
find_scale (const LlOpened *file, LlAmountUnit *unit)
{
  const LlKey *load = ll_traffic_load_key (file->study);

  if (file->is_study && load != NULL && ll_study_get (file->study, load) != NULL
      && file->study->demands != NULL)
    {
      *unit = LL_AMOUNT_ERLANGS;
      return ll_study_erlangs_per_weight (file->study, ll_traffic_total_weight (file->study->demands));
    }
  *unit = file->demand_unit != LL_AMOUNT_UNSTATED ? file->demand_unit : LL_AMOUNT_WEIGHT;
  return 1;
}

/* A file's calls may yet be taken as circuits. */
static gboolean
take_list (Matcher *matcher, LlGivenTraffic *traffic, const GArray *demands, double scale,
           gboolean are_circuits, GError **error)
{
  for (guint index = 0; demands != NULL && index < demands->len; index++)
    {
      LlDemand row = *ll_demand_at (demands, index);
      g_autoptr (GArray) route = row.route != NULL ? g_array_copy (row.route) : NULL;

      row.route = route;
      if (!match_demand (matcher, &row, error))
        return FALSE;
      ll_demand_scale (ll_given_traffic_add (traffic, &row,
                                             are_circuits ? LL_AMOUNT_WAVELENGTHS : LL_AMOUNT_UNSTATED,
                                             are_circuits ? LL_KIND_CIRCUITS : LL_KIND_UNSTATED),
                       scale);
    }
  return TRUE;
}

static LlGivenTraffic *
take_demands (const LlOpened *file, const LlNetwork *network, LlNotices *notices, GError **error)
{
  const LlStudy *study = file->study;

  if ((study->demands == NULL || study->demands->len == 0) && study->circuits->len == 0)
    {
      ll_bad_input (error, file->other_layers != NULL ? _ ("The layer that was read lists no demands.")
                                                      : _ ("The file lists no demands."));
      return NULL;
    }

  g_autoptr (LlGivenTraffic) traffic = ll_given_traffic_new ();
  g_autoptr (GHashTable) by_id = ll_network_index_nodes (network);
  g_autoptr (LlNodeFinder) finder = ll_node_finder_new (network);
  g_autoptr (LlGraph) graph = ll_graph_new (network);
  g_autofree guint *found = g_new0 (guint, study->network->nodes->len);
  Matcher matcher = { file, network, by_id, finder, graph, found, notices };

  for (guint index = 0; index < study->network->nodes->len; index++)
    ll_node_finder_learn (finder, ll_node_name (ll_network_node (study->network, index)));
  if (!take_list (&matcher, traffic, study->demands, find_scale (file, &traffic->unit), FALSE, error)
      || !take_list (&matcher, traffic, study->circuits, 1, TRUE, error))
    return NULL;
  for (guint index = 0; index < file->notices->len; index++)
    {
      const LlNotice *notice = file->notices->pdata[index];

      if (g_strcmp0 (notice->key, LL_ABOUT_DEMANDS) == 0)
        ll_notices_add (notices, NULL, "%s", notice->text);
    }
  traffic->has_named_layer = file->has_named_layer;
  return g_steal_pointer (&traffic);
}

typedef struct
{
  const char *name, *layer;
  const LlNetwork *network;
  GCancellable *cancellable;
} Request;

static LlGivenTraffic *
read_sheet (const Request *request, const LlSheet *sheet, LlNotices *notices, GError **error)
{
  g_autofree char *name = sheet->name != NULL ? g_strdup_printf (_ ("%s, sheet “%s”"), request->name,
                                                                 ll_excerpt (sheet->name).text)
                                              : g_strdup (request->name);
  g_autoptr (GBytes) bytes = g_bytes_new_static (sheet->text, strlen (sheet->text));
  g_autoptr (GError) failure = NULL;
  g_autoptr (LlOpened) file = ll_text_is_table (sheet->text)
                                  ? NULL
                                  : ll_open_bytes (bytes, name, &(LlOpenOptions){ .layer = request->layer },
                                                   request->cancellable, &failure);

  /* A matrix's corner may start as another format does, as <from> would. */
  LlGivenTraffic *traffic = file != NULL ? take_demands (file, request->network, notices, error)
                                         : ll_traffic_csv_read (sheet->text, request->network, notices,
                                                                failure == NULL ? error : NULL);

  if (traffic == NULL && failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  else if (traffic == NULL)
    g_prefix_error (error, "%s: ", name);
  return traffic;
}

static gboolean
is_named_for_traffic (const LlSheet *sheet)
{
  return sheet->name != NULL
         && g_regex_match_simple ("traffic|demand|service|circuit|verkehr|bedarf|trafic",
                                  ll_keyword (sheet->name).text, 0, 0);
}

/* A list of links reads as traffic too, so a sheet whose name speaks of traffic goes before the others. */
static const LlSheet *
choose_sheet (const Request *request, const GPtrArray *sheets, GError **error)
{
  g_autoptr (GPtrArray) named = g_ptr_array_new ();
  g_autoptr (GString) names = g_string_new (NULL);
  const LlSheet *chosen = NULL;
  guint n_read = 0;

  for (guint i = 0; i < sheets->len; i++)
    if (is_named_for_traffic (sheets->pdata[i]))
      g_ptr_array_add (named, sheets->pdata[i]);

  const GPtrArray *likely = named->len > 0 ? named : sheets;

  for (guint i = 0; likely->len > 1 && i < likely->len; i++)
    {
      const LlSheet *sheet = likely->pdata[i];
      g_autoptr (LlGivenTraffic) trial = read_sheet (request, sheet, NULL, NULL);

      /* One that is named for traffic and has a fault in it may be the one that is meant. */
      if (trial == NULL && likely != named)
        continue;
      ll_excerpt_list_add (names, sheet->name);
      chosen = sheet;
      n_read++;
    }
  if (n_read <= 1)
    return chosen != NULL ? chosen : likely->pdata[0];
  ll_bad_input (error,
                _ ("%s: The traffic could be on any of the sheets %s. Paste the right one’s cells, or on the "
                   "command line name it with --traffic-sheet."),
                request->name, names->str);
  return NULL;
}

LlGivenTraffic *
ll_open_traffic (GBytes *bytes, const char *name, const LlNetwork *network, const LlTrafficSource *source,
                 LlNotices *notices, GCancellable *cancellable, GError **error)
{
  Request request = { name, source != NULL ? source->layer : NULL, network, cancellable };
  g_autoptr (GPtrArray) sheets = ll_sheets_decode (bytes, notices, cancellable, error);
  const LlSheet *sheet = sheets != NULL ? sheets->pdata[0] : NULL;
  gboolean by_name = sheet != NULL && sheet->name != NULL && source != NULL && source->sheet != NULL;

  if (by_name)
    sheet = ll_sheets_find (sheets, source->sheet, error);
  if (sheet == NULL)
    {
      g_prefix_error (error, "%s: ", name);
      return NULL;
    }
  if (!by_name && sheets->len > 1)
    {
      sheet = choose_sheet (&request, sheets, error);
      if (sheet == NULL)
        return NULL;
      ll_notices_add (notices, NULL, _ ("The traffic was read from the sheet “%s”."),
                      ll_excerpt (sheet->name).text);
    }
  return read_sheet (&request, sheet, notices, error);
}
