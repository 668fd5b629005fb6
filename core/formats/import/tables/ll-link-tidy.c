/* What can be settled only when all of a table's links are in the builder. */
#include "core/formats/import/tables/ll-table-reading.h"

#include <string.h>

static LlRawEdge *
edge_at (const LlBuilder *builder, guint index)
{
  return &g_array_index (builder->edges, LlRawEdge, index);
}

static const char *
id_at (const LlBuilder *builder, guint index)
{
  return ll_builder_node (builder, index)->node.id;
}

static guint64
pair_key (guint source, guint target)
{
  return (guint64) source << 32 | target;
}

static int
compare_keys (gconstpointer a, gconstpointer b)
{
  return (*(const guint64 *) a > *(const guint64 *) b) - (*(const guint64 *) a < *(const guint64 *) b);
}

/* For each edge, whether another runs the opposite way. */
static guint8 *
find_mirrored (const LlBuilder *builder)
{
  guint count = builder->edges->len;
  g_autofree guint64 *keys = g_new (guint64, count + 1);
  guint8 *is_mirrored = g_new (guint8, count + 1);

  for (guint index = 0; index < count; index++)
    keys[index] = pair_key (edge_at (builder, index)->source, edge_at (builder, index)->target);
  qsort (keys, count, sizeof *keys, compare_keys);
  for (guint index = 0; index < count; index++)
    {
      guint64 opposite = pair_key (edge_at (builder, index)->target, edge_at (builder, index)->source);

      is_mirrored[index] = bsearch (&opposite, keys, count, sizeof *keys, compare_keys) != NULL;
    }
  return is_mirrored;
}

void
ll_settle_listing (LlTableReading *reading)
{
  LlBuilder *builder = reading->builder;
  LlListing *listing = &reading->report->used.listing;
  g_autofree guint8 *is_mirrored = find_mirrored (builder);
  const LlRawEdge *first_single = NULL;
  guint mirrored = 0, singles = 0;

  for (guint index = 0; index < builder->edges->len; index++)
    {
      const LlRawEdge *edge = edge_at (builder, index);

      if (edge->direction != LL_EDGE_AS_GRAPH || edge->source == edge->target)
        continue;
      mirrored += is_mirrored[index];
      if (!is_mirrored[index] && singles++ == 0)
        first_single = edge;
    }
  if (*listing == LL_LISTING_UNSTATED)
    {
      /* Rows that state a direction have cleared mirrored_is_directed. */
      *listing = builder->mirrored_is_directed && mirrored >= 4 && mirrored > 2 * singles ? LL_LISTING_EITHER
                                                                                          : LL_LISTING_LINK;
      if (mirrored > 0 && (singles > 0 || *listing == LL_LISTING_LINK))
        ll_reading_doubt (reading, LL_DOUBT_LISTING);
    }
  builder->mirrored_is_directed = FALSE;
  builder->directed = *listing == LL_LISTING_DIRECTION;
  if (*listing != LL_LISTING_EITHER)
    return;
  for (guint index = 0; index < builder->edges->len; index++)
    if (is_mirrored[index] && edge_at (builder, index)->direction == LL_EDGE_AS_GRAPH)
      edge_at (builder, index)->direction = LL_EDGE_DIRECTED;
  if (mirrored > 0 && singles > 0)
    ll_notices_add (
        builder->notices, NULL,
        g_dngettext (GETTEXT_PACKAGE,
                     "%u link, “%s” to “%s”, is listed from one end only. It was made two-way like the rest.",
                     "%u links, first “%s” to “%s”, are listed from one end only. They were made two-way "
                     "like the rest.",
                     singles),
        singles, ll_excerpt (id_at (builder, first_single->source)).text,
        ll_excerpt (id_at (builder, first_single->target)).text);
}

/* A slip in typing a name makes a node of its own. */
void
ll_note_like_names (const LlBuilder *builder)
{
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint index = 0; index < builder->nodes->len; index++)
    {
      const char *id = id_at (builder, index);
      LlWord letters = ll_keyword (id);
      const char *other = g_hash_table_lookup (ids, letters.text);

      /* Punctuation tells 1.11 from 11.1, and a long name's keyword is cut short. */
      if (letters.text[0] == '\0' || strpbrk (id, "0123456789") != NULL
          || strcmp (ll_excerpt (id).text, id) != 0)
        continue;
      if (other != NULL)
        {
          ll_notices_add (builder->notices, NULL,
                          _ ("“%s” and “%s” are two nodes. If they are one, spell them alike."), other, id);
          return;
        }
      g_hash_table_insert (ids, g_strdup (letters.text), (gpointer) id);
    }
}

static int
compare_numbers (gconstpointer a, gconstpointer b, gpointer numbers)
{
  return compare_keys ((guint64 *) numbers + *(const guint *) a, (guint64 *) numbers + *(const guint *) b);
}

/* A matrix of traffic without names follows this order. The numbers may all have the same word before them.
 */
void
ll_order_numbered_nodes (LlBuilder *builder)
{
  g_autofree guint64 *numbers = g_new (guint64, builder->nodes->len + 1);
  const char *first =
      builder->order->len > 0 ? id_at (builder, g_array_index (builder->order, guint, 0)) : "";
  gsize prefix = strcspn (first, "0123456789");

  for (guint place = 0; place < builder->order->len; place++)
    {
      guint index = g_array_index (builder->order, guint, place);

      if (strncmp (id_at (builder, index), first, prefix) != 0
          || !g_ascii_string_to_unsigned (id_at (builder, index) + prefix, 10, 0, G_MAXUINT64,
                                          &numbers[index], NULL))
        return;
    }
  g_array_sort_with_data (builder->order, compare_numbers, numbers);
}

typedef struct
{
  guint edges[2], degree;
} Site;

static guint
far_end (const LlRawEdge *edge, guint node)
{
  return edge->source == node ? edge->target : edge->source;
}

/* The first of the site's edges takes the second in, which is left with no fibres. */
static gboolean
splice (LlBuilder *builder, Site *sites, guint node)
{
  guint kept = MIN (sites[node].edges[0], sites[node].edges[1]),
        gone = MAX (sites[node].edges[0], sites[node].edges[1]);
  LlRawEdge *first = edge_at (builder, kept), *second = edge_at (builder, gone);
  guint beyond = far_end (second, node);

  if (beyond == far_end (first, node) || first->direction == LL_EDGE_DIRECTED
      || second->direction == LL_EDGE_DIRECTED)
    return FALSE;
  *(first->source == node ? &first->source : &first->target) = beyond;
  first->length_km += second->length_km;
  first->bare_length += second->bare_length;
  first->fibres = MIN (first->fibres, second->fibres);
  second->fibres = 0;
  for (guint side = 0; side < 2; side++)
    if (sites[beyond].edges[side] == gone)
      sites[beyond].edges[side] = kept;
  return TRUE;
}

guint
ll_splice_nodes (LlBuilder *builder, const guint8 *is_inline)
{
  g_autofree Site *sites = g_new0 (Site, builder->nodes->len + 1);
  guint edges = 0, nodes = 0, before = builder->order->len;

  for (guint index = 0; index < 2 * builder->edges->len; index++)
    {
      const LlRawEdge *edge = edge_at (builder, index / 2);
      Site *site = &sites[index % 2 == 0 ? edge->source : edge->target];

      site->edges[site->degree++ % 2] = index / 2;
    }
  for (guint place = 0; place < before; place++)
    {
      guint node = g_array_index (builder->order, guint, place);

      if (builder->directed || !is_inline[node] || sites[node].degree != 2 || !splice (builder, sites, node))
        g_array_index (builder->order, guint, nodes++) = node;
    }
  for (guint index = 0; index < builder->edges->len; index++)
    if (edge_at (builder, index)->fibres > 0)
      *edge_at (builder, edges++) = *edge_at (builder, index);
  g_array_set_size (builder->edges, edges);
  g_array_set_size (builder->order, nodes);
  return before - nodes;
}
