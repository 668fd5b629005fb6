/* From a file's edges to links: two nodes get one two-way link, or a directed link each way. */
#include "core/base/ll-limits.h"
#include "core/formats/import/ll-builder.h"
#include "core/study/ll-edit.h"

#include <string.h>

/* Lengths that differ by less than this share are the same length, rounded. */
#define LENGTH_TOLERANCE 1e-3

/* One way between two nodes. */
typedef struct
{
  guint64 fibres;
  double shortest_km, longest_km, fibre_price;
  guint first_edge;
  guint wavelengths;
  gboolean out_of_service; /* all of its edges are */
  gboolean lost_fibres;    /* some are, and do not count */
} Way;

/* All the edges between two nodes. ways[0] runs as the first of them does. */
typedef struct
{
  Way ways[2];
  guint directed[2], undirected[2]; /* edges, by the way that they are written */
  gboolean stays_one_way;
} Bundle;

typedef struct
{
  Way way;
  guint from, to;
} Waiting;

typedef struct
{
  LlBuilder *builder;
  guint *next;    /* for each edge: the next between the same nodes, or LL_NONE */
  guint8 *starts; /* for each edge: it is the first between its nodes */
  gboolean all_mirrored;
  guint loops, parallel, paired, lopsided, unequal_lengths, partly_cut;
} Merge;

static const LlRawEdge *
edge_at (const Merge *merge, guint index)
{
  return &g_array_index (merge->builder->edges, LlRawEdge, index);
}

/* Linear, by going through each node's edges to later nodes in turn. */
static void
chain_edges (Merge *merge)
{
  guint n_nodes = merge->builder->nodes->len;
  g_autofree guint *first_at = g_new (guint, n_nodes + 1);
  g_autofree guint *last_to = g_new (guint, n_nodes + 1);

  memset (first_at, 0xff, n_nodes * sizeof (guint));
  memset (last_to, 0xff, n_nodes * sizeof (guint));
  for (guint index = merge->builder->edges->len; index-- > 0;)
    {
      const LlRawEdge *edge = edge_at (merge, index);
      guint low = MIN (edge->source, edge->target);

      if (edge->source == edge->target)
        {
          merge->loops++;
          continue;
        }
      merge->next[index] = first_at[low];
      first_at[low] = index;
    }

  for (guint low = 0; low < n_nodes; low++)
    for (guint index = first_at[low], following; index != LL_NONE; index = following)
      {
        guint high = MAX (edge_at (merge, index)->source, edge_at (merge, index)->target);
        guint last = last_to[high];

        following = merge->next[index];
        merge->next[index] = LL_NONE;
        if (last != LL_NONE && MIN (edge_at (merge, last)->source, edge_at (merge, last)->target) == low)
          merge->next[last] = index;
        else
          merge->starts[index] = TRUE;
        last_to[high] = index;
      }
}

static void
add_to_way (Way *way, const LlRawEdge *edge, guint index)
{
  if (way->fibres > 0 && way->out_of_service && !edge->out_of_service)
    *way = (Way){ 0, NAN, NAN, NAN, way->first_edge, .lost_fibres = TRUE };
  else if (way->fibres > 0 && !way->out_of_service && edge->out_of_service)
    {
      way->lost_fibres = TRUE;
      return;
    }
  way->fibres += edge->fibres;
  way->shortest_km = fmin (way->shortest_km, edge->length_km);
  way->longest_km = fmax (way->longest_km, edge->length_km);
  way->fibre_price = fmax (way->fibre_price, edge->fibre_price);
  way->wavelengths = ll_fewer_wavelengths (way->wavelengths, edge->wavelengths);
  way->out_of_service = edge->out_of_service;
  way->first_edge = MIN (way->first_edge, index);
}

static Bundle
gather_bundle (const Merge *merge, guint first, gboolean all_directed)
{
  Bundle bundle = { .ways = { { 0, NAN, NAN, NAN, LL_NONE }, { 0, NAN, NAN, NAN, LL_NONE } } };

  for (guint index = first; index != LL_NONE; index = merge->next[index])
    {
      const LlRawEdge *edge = edge_at (merge, index);
      guint way = edge->source != edge_at (merge, first)->source;
      gboolean directed = all_directed || edge->direction == LL_EDGE_DIRECTED
                          || (edge->direction == LL_EDGE_AS_GRAPH && merge->builder->directed);

      add_to_way (&bundle.ways[way], edge, index);
      if (!directed)
        add_to_way (&bundle.ways[!way], edge, index);
      (directed ? bundle.directed : bundle.undirected)[way]++;
      bundle.stays_one_way |= directed && edge->stays_one_way;
    }
  return bundle;
}

static gboolean
is_all_mirrored (const Merge *merge)
{
  guint bundles = 0;

  for (guint index = 0; index < merge->builder->edges->len; index++)
    if (merge->starts[index])
      {
        Bundle bundle = gather_bundle (merge, index, FALSE);

        if (bundle.directed[0] + bundle.directed[1] > 0 || bundle.undirected[0] != bundle.undirected[1])
          return FALSE;
        bundles++;
      }
  return bundles > 1;
}

static gboolean
add_link (Merge *merge, LlNetwork *network, const Way *way, guint from, guint to, gboolean directed,
          GError **error)
{
  guint source = ll_builder_node (merge->builder, from)->position;
  guint target = ll_builder_node (merge->builder, to)->position;

  if (way->fibres > LL_MAX_FIBRES)
    return ll_fail (error, LL_ERROR_TOO_LARGE,
                    _ ("“%s” and “%s” are joined by more fibres than the limit of %d."),
                    ll_excerpt (ll_node_name (ll_network_node (network, source))).text,
                    ll_excerpt (ll_node_name (ll_network_node (network, target))).text, LL_MAX_FIBRES);
  if (network->links->len == LL_MAX_LINKS)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("There are more links than the limit of %d."),
                    LL_MAX_LINKS);

  LlLink *link = ll_network_add_link (network, source, target);

  link->directed = directed;
  link->fibres = way->fibres;
  link->wavelengths = way->wavelengths;
  link->out_of_service = way->out_of_service;
  link->length_km = way->shortest_km;
  link->fibre_price = way->fibre_price;
  merge->unequal_lengths += way->longest_km > way->shortest_km * (1 + LENGTH_TOLERANCE);
  return TRUE;
}

/* A link takes the place of its first edge, so a bundle's second directed link waits in @waiting. */
static gboolean
merge_bundle (Merge *merge, LlNetwork *network, guint first, GHashTable *waiting, GError **error)
{
  const LlRawEdge *edge = edge_at (merge, first);
  Bundle bundle = gather_bundle (merge, first, merge->all_mirrored && merge->builder->mirrored_is_directed);
  Way *out = &bundle.ways[0], *back = &bundle.ways[1];

  merge->parallel +=
      bundle.undirected[0] + bundle.undirected[1] + MAX (bundle.directed[0], bundle.directed[1]) > 1;
  merge->partly_cut += out->lost_fibres || back->lost_fibres;
  if (out->fibres == back->fibres && out->wavelengths == back->wavelengths
      && out->out_of_service == back->out_of_service && !bundle.stays_one_way)
    {
      merge->paired += bundle.directed[0] > 0;
      out->shortest_km = fmin (out->shortest_km, back->shortest_km);
      out->fibre_price = fmax (out->fibre_price, back->fibre_price);
      out->longest_km = fmax (out->longest_km, back->longest_km);
      return add_link (merge, network, out, edge->source, edge->target, FALSE, error);
    }
  if (!add_link (merge, network, out, edge->source, edge->target, TRUE, error))
    return FALSE;
  if (back->fibres == 0)
    return TRUE;
  merge->lopsided += !bundle.stays_one_way && out->fibres != back->fibres;
  if (back->first_edge == first)
    return add_link (merge, network, back, edge->target, edge->source, TRUE, error);

  Waiting later = { *back, edge->target, edge->source };

  g_hash_table_insert (waiting, GUINT_TO_POINTER (back->first_edge), g_memdup2 (&later, sizeof later));
  return TRUE;
}

static void
report (const Merge *merge)
{
  LlNotices *notices = merge->builder->notices;

  if (merge->loops > 0)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u edge from a node to itself was dropped.",
                                 "%u edges from a node to itself were dropped.", merge->loops),
                    merge->loops);
  if (merge->parallel > 0)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "Parallel edges became %u link with several fibres.",
                                 "Parallel edges became %u links with several fibres.", merge->parallel),
                    merge->parallel);
  if (merge->all_mirrored && !merge->builder->mirrored_is_directed)
    ll_notices_add (notices, NULL,
                    _ ("Every link is listed from both ends, and each listing counts as a fibre in each "
                       "direction. If a listing means one direction, halve the fibres."));
  if (merge->paired > 0 && !merge->builder->verbatim)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "Opposite edges became %u two-way link.",
                                 "Opposite edges became %u two-way links.", merge->paired),
                    merge->paired);
  if (merge->lopsided > 0)
    ll_notices_add (
        notices, NULL,
        g_dngettext (
            GETTEXT_PACKAGE,
            "%u pair of nodes has more fibres one way than the other, so it has two one-way links.",
            "%u pairs of nodes have more fibres one way than the other, so each has two one-way links.",
            merge->lopsided),
        merge->lopsided);
  if (merge->partly_cut > 0)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u link has only those of its fibres that are in service.",
                                 "%u links have only those of their fibres that are in service.",
                                 merge->partly_cut),
                    merge->partly_cut);
  if (merge->unequal_lengths > 0)
    ll_notices_add (
        notices, NULL,
        g_dngettext (GETTEXT_PACKAGE,
                     "%u link was merged from edges of different lengths, and has the shortest.",
                     "%u links were merged from edges of different lengths, and have the shortest.",
                     merge->unequal_lengths),
        merge->unequal_lengths);
}

gboolean
ll_builder_merge_edges (LlBuilder *builder, LlNetwork *network, GError **error)
{
  g_autofree guint *next = g_new (guint, builder->edges->len + 1);
  g_autofree guint8 *starts = g_new0 (guint8, builder->edges->len + 1);
  g_autoptr (GHashTable) waiting = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Merge merge = { .builder = builder, .next = next, .starts = starts };

  chain_edges (&merge);
  merge.all_mirrored = is_all_mirrored (&merge);
  for (guint index = 0; index < builder->edges->len; index++)
    {
      const Waiting *due = g_hash_table_lookup (waiting, GUINT_TO_POINTER (index));

      if ((due != NULL && !add_link (&merge, network, &due->way, due->from, due->to, TRUE, error))
          || (starts[index] && !merge_bundle (&merge, network, index, waiting, error))
          || g_cancellable_set_error_if_cancelled (builder->cancellable, error))
        return FALSE;
    }
  report (&merge);
  return TRUE;
}
