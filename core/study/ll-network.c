#include "core/study/ll-network.h"

#define EARTH_RADIUS_KM 6371.0

static void
node_clear (gpointer data)
{
  LlNode *node = data;

  g_free (node->id);
  g_free (node->label);
  g_free (node->extra);
}

static void
link_clear (gpointer data)
{
  g_free (((LlLink *) data)->extra);
}

static void
network_clear (gpointer data)
{
  LlNetwork *network = data;

  g_array_unref (network->nodes);
  g_array_unref (network->links);
  g_free (network->extra);
}

LlNetwork *
ll_network_new (void)
{
  LlNetwork *network = g_atomic_rc_box_new0 (LlNetwork);

  network->nodes = g_array_new (FALSE, FALSE, sizeof (LlNode));
  network->links = g_array_new (FALSE, FALSE, sizeof (LlLink));
  g_array_set_clear_func (network->nodes, node_clear);
  g_array_set_clear_func (network->links, link_clear);
  return network;
}

void
ll_network_append_node (LlNetwork *network, const LlNode *node)
{
  LlNode copy = *node;

  copy.id = g_strdup (node->id);
  copy.label = g_strdup (node->label);
  copy.extra = g_strdup (node->extra);
  g_array_append_val (network->nodes, copy);
}

void
ll_network_append_link (LlNetwork *network, const LlLink *link, guint source, guint target)
{
  LlLink copy = *link;

  copy.source = source;
  copy.target = target;
  copy.extra = g_strdup (link->extra);
  g_array_append_val (network->links, copy);
}

LlNetwork *
ll_network_copy (const LlNetwork *network)
{
  LlNetwork *copy = ll_network_new ();

  for (guint i = 0; i < network->nodes->len; i++)
    ll_network_append_node (copy, ll_network_node (network, i));
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      ll_network_append_link (copy, link, link->source, link->target);
    }
  copy->extra = g_strdup (network->extra);
  return copy;
}

LlNetwork *
ll_network_ref (const LlNetwork *network)
{
  return g_atomic_rc_box_acquire ((LlNetwork *) network);
}

void
ll_network_unref (LlNetwork *network)
{
  g_atomic_rc_box_release_full (network, network_clear);
}

static gboolean
node_equal (const LlNode *a, const LlNode *b)
{
  return g_str_equal (a->id, b->id) && g_strcmp0 (a->label, b->label) == 0
         && ll_same_number (a->latitude, b->latitude) && ll_same_number (a->longitude, b->longitude)
         && ll_same_number (a->x, b->x) && ll_same_number (a->y, b->y) && !a->converter == !b->converter
         && g_strcmp0 (a->extra, b->extra) == 0;
}

static gboolean
link_equal (const LlLink *a, const LlLink *b)
{
  return a->source == b->source && a->target == b->target && !a->directed == !b->directed
         && a->fibres == b->fibres && a->wavelengths == b->wavelengths
         && !a->out_of_service == !b->out_of_service && ll_same_number (a->length_km, b->length_km)
         && ll_same_number (a->fibre_price, b->fibre_price) && g_strcmp0 (a->extra, b->extra) == 0;
}

gboolean
ll_network_equal (const LlNetwork *a, const LlNetwork *b)
{
  if (a == b)
    return TRUE;
  if (a->nodes->len != b->nodes->len || a->links->len != b->links->len || g_strcmp0 (a->extra, b->extra) != 0)
    return FALSE;
  for (guint i = 0; i < a->nodes->len; i++)
    if (!node_equal (ll_network_node (a, i), ll_network_node (b, i)))
      return FALSE;
  for (guint i = 0; i < a->links->len; i++)
    if (!link_equal (ll_network_link (a, i), ll_network_link (b, i)))
      return FALSE;
  return TRUE;
}

LlNode *
ll_network_add_node (LlNetwork *network, const char *id)
{
  ll_network_append_node (network, &(LlNode){ (char *) id, NULL, NAN, NAN, NAN, NAN });
  return ll_network_node (network, network->nodes->len - 1);
}

LlLink *
ll_network_add_link (LlNetwork *network, guint source, guint target)
{
  ll_network_append_link (network, &(LlLink){ .fibres = 1, .length_km = NAN, .fibre_price = NAN }, source,
                          target);
  return ll_network_link (network, network->links->len - 1);
}

guint
ll_network_find_node (const LlNetwork *network, const char *id)
{
  for (guint i = 0; i < network->nodes->len; i++)
    if (g_str_equal (ll_network_node (network, i)->id, id))
      return i;
  return LL_NONE;
}

guint
ll_network_find_link (const LlNetwork *network, guint from, guint to)
{
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      if ((link->source == from && link->target == to)
          || (!link->directed && link->source == to && link->target == from))
        return i;
    }
  return LL_NONE;
}

GHashTable *
ll_network_index_nodes (const LlNetwork *network)
{
  GHashTable *index = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < network->nodes->len; i++)
    g_hash_table_insert (index, ll_network_node (network, i)->id, GUINT_TO_POINTER (i + 1));
  return index;
}

guint
ll_node_index_lookup (GHashTable *index, const char *id)
{
  /* The table holds positions plus one, so a missing id wraps round to LL_NONE. */
  return GPOINTER_TO_UINT (g_hash_table_lookup (index, id)) - 1;
}

double
ll_great_circle_km (const LlNode *a, const LlNode *b)
{
  const double radians = G_PI / 180;
  double north = sin ((b->latitude - a->latitude) * radians / 2);
  double east = sin ((b->longitude - a->longitude) * radians / 2);
  double haversine = north * north + cos (a->latitude * radians) * cos (b->latitude * radians) * east * east;

  return isnan (haversine) ? NAN : 2 * EARTH_RADIUS_KM * asin (sqrt (CLAMP (haversine, 0, 1)));
}

double
ll_network_link_length (const LlNetwork *network, const LlLink *link)
{
  if (!isnan (link->length_km))
    return link->length_km;
  return ll_great_circle_km (ll_network_node (network, link->source),
                             ll_network_node (network, link->target));
}
