#include "core/study/ll-edit.h"
#include "core/study/ll-model-paths.h"
#include "core/study/ll-pair-table.h"
#include "core/study/ll-prices.h"
#include "core/study/ll-routing.h"

/* The first free number from @start, as text. */
static char *
fresh_id (GHashTable *taken, guint start)
{
  for (guint number = start;; number++)
    {
      g_autofree char *id = g_strdup_printf ("%u", number);

      if (!g_hash_table_contains (taken, id))
        return g_steal_pointer (&id);
    }
}

guint
ll_edit_add_node (LlStudy *study)
{
  g_autoptr (GHashTable) taken = ll_network_index_nodes (study->network);
  g_autofree char *id = fresh_id (taken, study->network->nodes->len + 1);

  ll_network_add_node (study->network, id);
  return study->network->nodes->len - 1;
}

gboolean
ll_edit_add_link (LlStudy *study, guint source, guint target, gboolean directed, GError **error)
{
  LlNetwork *network = study->network;

  if (source == target)
    return ll_bad_input (error, _ ("A link needs two different nodes."));
  if (ll_network_find_link (network, source, target) != LL_NONE)
    return ll_bad_input (
        error, _ ("%s is already linked to %s. For more capacity, give that link more fibres."),
        ll_node_name (ll_network_node (network, source)), ll_node_name (ll_network_node (network, target)));
  directed = directed || ll_network_find_link (network, target, source) != LL_NONE;
  ll_network_add_link (network, source, target)->directed = directed;
  return TRUE;
}

/* @places gives each node's new position, or LL_NONE. NULL if the route passes such a node. */
static GArray *
move_route (const GArray *route, const guint *places)
{
  g_autoptr (GArray) moved = g_array_sized_new (FALSE, FALSE, sizeof (guint), route->len);

  for (guint n = 0; n < route->len; n++)
    {
      guint node = places[g_array_index (route, guint, n)];

      if (node == LL_NONE)
        return NULL;
      g_array_append_val (moved, node);
    }
  return g_steal_pointer (&moved);
}

/* Appends the demands whose ends both have a place. Returns how many of them lost their pinned route. */
static guint
move_demands (GArray *into, const GArray *demands, const guint *places)
{
  guint n_unpinned = 0;

  for (guint i = 0; i < demands->len; i++)
    {
      const LlDemand *demand = &g_array_index (demands, LlDemand, i);

      if (places[demand->source] == LL_NONE || places[demand->target] == LL_NONE)
        continue;

      g_autoptr (GArray) route = demand->route != NULL ? move_route (demand->route, places) : NULL;

      n_unpinned += demand->route != NULL && route == NULL;

      LlDemand moved = *demand;

      moved.source = places[demand->source];
      moved.target = places[demand->target];
      moved.route = route;
      ll_demands_append (into, &moved);
    }
  return n_unpinned;
}

static gboolean *
flags_from (const GArray *positions, guint count)
{
  gboolean *flags = g_new0 (gboolean, count + 1);

  for (guint i = 0; positions != NULL && i < positions->len; i++)
    flags[g_array_index (positions, guint, i)] = TRUE;
  return flags;
}

/* Appends to @into the nodes whose flag is @wanted, and the links among them that are not dropped. Returns
 * the nodes' new positions. */
static guint *
move_network (LlNetwork *into, const LlNetwork *network, const gboolean *node_flags, gboolean wanted,
              const gboolean *dropped_links)
{
  guint *places = g_new0 (guint, network->nodes->len + 1);

  for (guint n = 0; n < network->nodes->len; n++)
    {
      places[n] = node_flags == NULL || node_flags[n] == wanted ? into->nodes->len : LL_NONE;
      if (places[n] != LL_NONE)
        ll_network_append_node (into, ll_network_node (network, n));
    }
  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      if ((dropped_links == NULL || !dropped_links[i]) && places[link->source] != LL_NONE
          && places[link->target] != LL_NONE)
        ll_network_append_link (into, link, places[link->source], places[link->target]);
    }
  return places;
}

static guint
unpin_broken_routes (GArray *demands, const LlNetwork *network, const LlGraph *graph)
{
  guint n_unpinned = 0;

  for (guint i = 0; demands != NULL && i < demands->len; i++)
    {
      LlDemand *demand = ll_demand_at (demands, i);

      if (demand->route != NULL && !ll_route_check (network, graph, demand->route, NULL))
        {
          g_clear_pointer (&demand->route, g_array_unref);
          n_unpinned++;
        }
    }
  return n_unpinned;
}

static void
drop_broken_paths (LlStudy *study, guint n_unpinned, LlNotices *notices)
{
  g_autoptr (LlGraph) graph = ll_graph_new (study->network);

  n_unpinned += unpin_broken_routes (study->demands, study->network, graph)
                + unpin_broken_routes (study->circuits, study->network, graph);
  if (n_unpinned > 0)
    ll_notices_add (
        notices, NULL,
        g_dngettext (GETTEXT_PACKAGE, "%u route was unpinned.", "%u routes were unpinned.", n_unpinned),
        n_unpinned);
  ll_study_prune_model_paths (study, FALSE, notices);
}

/* Returns the nodes' new positions. */
static guint *
rebuild_network (LlStudy *study, const gboolean *dropped_nodes, const gboolean *dropped_links)
{
  g_autoptr (LlNetwork) old = study->network;

  study->network = ll_network_new ();
  study->network->extra = g_strdup (old->extra);
  return move_network (study->network, old, dropped_nodes, FALSE, dropped_links);
}

/* @places is as for move_demands, or NULL where no node stays. */
static guint
move_circuits (LlStudy *study, const guint *places, LlNotices *notices)
{
  g_autoptr (GArray) old = study->circuits;

  study->circuits = ll_demands_new ();

  guint n_unpinned = places != NULL ? move_demands (study->circuits, old, places) : 0;
  guint n_lost = (guint) (ll_demands_total_weight (old) - ll_demands_total_weight (study->circuits));

  /* Those that start in a later year count too. */
  n_lost = MAX (n_lost, old->len - study->circuits->len);
  if (n_lost > 0)
    ll_notices_add (
        notices, NULL,
        g_dngettext (GETTEXT_PACKAGE, "%u circuit was removed.", "%u circuits were removed.", n_lost),
        n_lost);
  return n_unpinned;
}

void
ll_edit_delete (LlStudy *study, const GArray *nodes, const GArray *links, LlNotices *notices)
{
  g_autofree gboolean *dropped_nodes = flags_from (nodes, study->network->nodes->len);
  g_autofree gboolean *dropped_links = flags_from (links, study->network->links->len);
  g_autofree guint *places = rebuild_network (study, dropped_nodes, dropped_links);
  g_autoptr (GArray) old = g_steal_pointer (&study->demands);
  guint n_unpinned = move_circuits (study, places, notices);

  if (old != NULL)
    {
      study->demands = ll_demands_new ();
      n_unpinned += move_demands (study->demands, old, places);

      guint n_lost = old->len - study->demands->len;
      if (n_lost > 0)
        ll_notices_add (
            notices, NULL,
            g_dngettext (GETTEXT_PACKAGE, "%u demand was removed.", "%u demands were removed.", n_lost),
            n_lost);
      ll_edit_keep_erlangs (study, ll_demands_total_weight (old), notices);
    }
  drop_broken_paths (study, n_unpinned, notices);
}

gboolean
ll_edit_move_link (LlStudy *study, guint link, guint source, guint target, LlNotices *notices, GError **error)
{
  GArray *links = study->network->links;
  LlLink *moved = ll_network_link (study->network, link), old = *moved;

  /* As a loop it is in nobody's way, while a trial link makes the checks. */
  moved->target = moved->source;

  gboolean allowed = ll_edit_add_link (study, source, target, old.directed, error);

  moved = ll_network_link (study->network, link);
  *moved = old;
  if (!allowed)
    return FALSE;
  moved->source = source;
  moved->target = target;
  moved->directed = ll_network_link (study->network, links->len - 1)->directed;
  g_array_set_size (links, links->len - 1);
  drop_broken_paths (study, 0, notices);
  return TRUE;
}

static void
absorb (LlLink *link, const LlLink *opposite)
{
  link->fibres = MAX (link->fibres, opposite->fibres);
  link->out_of_service |= opposite->out_of_service;
  link->wavelengths = ll_fewer_wavelengths (link->wavelengths, opposite->wavelengths);
  link->fibre_price = fmax (link->fibre_price, opposite->fibre_price);
  if (isnan (link->length_km))
    link->length_km = opposite->length_km;
}

void
ll_edit_set_direction (LlStudy *study, guint link, gboolean directed, guint source, LlNotices *notices)
{
  LlLink *edited = ll_network_link (study->network, link);
  guint opposite =
      edited->directed ? ll_network_find_link (study->network, edited->target, edited->source) : LL_NONE;
  gboolean turned = directed && source != edited->source;

  edited->directed = directed;
  if (turned)
    {
      edited->target = edited->source;
      edited->source = source;
    }
  if (opposite != LL_NONE && (turned || !directed))
    {
      absorb (edited, ll_network_link (study->network, opposite));
      g_array_remove_index (study->network->links, opposite);
    }
  drop_broken_paths (study, 0, notices);
}

void
ll_edit_make_two_way (LlStudy *study)
{
  g_autoptr (GHashTable) earlier = ll_pair_table_new ();
  g_autofree gboolean *absorbed = flags_from (NULL, study->network->links->len);

  for (guint i = 0; i < study->network->links->len; i++)
    {
      LlLink *link = ll_network_link (study->network, i);
      guint opposite = ll_pair_table_lookup (earlier, link->target, link->source);

      link->directed = FALSE;
      absorbed[i] = opposite != LL_NONE;
      if (absorbed[i])
        absorb (ll_network_link (study->network, opposite), link);
      else
        ll_pair_table_insert (earlier, link->source, link->target, i);
    }
  g_free (rebuild_network (study, NULL, absorbed));
}

/* NULL unless @study lists demands that share out a load. */
static const LlKey *
find_load_key (const LlStudy *study)
{
  return study->demands != NULL && study->model->load_is_total
             ? ll_keys_find (study->model->keys, study->model->load_key)
             : NULL;
}

LlStudy *
ll_edit_extract (const LlStudy *study, const GArray *nodes)
{
  LlStudy *part = ll_study_new ();
  g_autofree gboolean *chosen = flags_from (nodes, study->network->nodes->len);
  g_autofree guint *places = move_network (part->network, study->network, chosen, TRUE, NULL);

  if (study->demands != NULL)
    {
      part->demands = ll_demands_new ();
      move_demands (part->demands, study->demands, places);
    }
  move_demands (part->circuits, study->circuits, places);
  if (ll_study_has_prices (part))
    part->prices.currency = g_strdup (study->prices.currency);
  if (find_load_key (study) != NULL)
    {
      part->model = study->model;
      ll_study_set_number (part, find_load_key (part), ll_study_get_number (study, find_load_key (study)),
                           NULL);
      ll_edit_keep_erlangs (part, ll_demands_total_weight (study->demands), NULL);
    }
  return part;
}

static void
insert_demands (LlStudy *study, const LlStudy *part, const guint *places)
{
  const LlKey *key = find_load_key (study), *part_key = find_load_key (part);
  double weight = ll_demands_total_weight (study->demands),
         part_weight = ll_demands_total_weight (part->demands);
  guint first = study->demands->len;

  move_demands (study->demands, part->demands, places);
  if (key != NULL && part_key != NULL && ll_study_get (part, part_key) != NULL)
    {
      double erlangs = ll_study_get_number (part, part_key);
      double scale =
          ll_study_erlangs_per_weight (part, part_weight) / ll_study_erlangs_per_weight (study, weight);

      /* Within the rounding of the two loads, the weights are in one unit already. */
      for (guint i = first; i < study->demands->len && fabs (scale - 1) > 1e-10; i++)
        ll_demand_scale (ll_demand_at (study->demands, i), scale);
      if (weight == 0 && part_weight > 0)
        ll_study_set_number (study, key, erlangs, NULL);
    }
  ll_edit_keep_erlangs (study, weight, NULL);
}

static void
match_currency (LlStudy *study, const LlStudy *part, LlNotices *notices)
{
  const char *own = study->prices.currency, *theirs = part->prices.currency;
  GArray *links = study->network->links;
  gboolean priced = FALSE;

  for (guint i = 0; i < part->network->links->len; i++)
    priced |= !isnan (ll_network_link (part->network, i)->fibre_price);
  if (!priced || theirs == NULL)
    return;
  if (own == NULL)
    study->prices.currency = g_strdup (theirs);
  if (own == NULL || ll_same_currency (own, theirs))
    return;
  for (guint i = links->len - part->network->links->len; i < links->len; i++)
    ll_network_link (study->network, i)->fibre_price = NAN;
  ll_notices_add (
      notices, NULL,
      _ ("The pasted links’ prices were left out, since they are in %s and this study’s are in %s."), theirs,
      own);
}

guint
ll_edit_insert (LlStudy *study, const LlStudy *part, LlNotices *notices)
{
  g_autoptr (GHashTable) taken = ll_network_index_nodes (study->network);
  guint first = study->network->nodes->len;
  g_autofree guint *places = move_network (study->network, part->network, NULL, TRUE, NULL);

  for (guint n = first; n < study->network->nodes->len; n++)
    {
      LlNode *node = ll_network_node (study->network, n);

      if (g_hash_table_contains (taken, node->id))
        {
          g_free (node->id);
          node->id = fresh_id (taken, n + 1);
        }
      g_hash_table_add (taken, node->id);
    }
  if (first == 0 && study->demands == NULL && part->demands != NULL
      && part->demands->len + part->circuits->len > 0)
    study->demands = ll_demands_new ();
  if (study->demands != NULL && part->demands != NULL)
    insert_demands (study, part, places);
  move_demands (study->circuits, part->circuits, places);
  match_currency (study, part, notices);
  return first;
}

void
ll_edit_replace_network (LlStudy *study, LlNetwork *network, LlNotices *notices)
{
  ll_network_unref (study->network);
  study->network = network;
  if (study->demands != NULL)
    ll_notices_add (notices, NULL, _ ("The traffic is now uniform."));
  g_clear_pointer (&study->demands, g_array_unref);
  move_circuits (study, NULL, notices);
  ll_study_prune_model_paths (study, TRUE, notices);
}

guint
ll_network_count_converters (const LlNetwork *network, const GArray *nodes)
{
  guint count = 0;

  for (guint i = 0; i < nodes->len; i++)
    count += ll_network_node (network, g_array_index (nodes, guint, i))->converter != FALSE;
  return count;
}

guint
ll_network_count_out_of_service (const LlNetwork *network, const GArray *links)
{
  guint count = 0;

  for (guint i = 0; i < links->len; i++)
    count += ll_network_link (network, g_array_index (links, guint, i))->out_of_service != FALSE;
  return count;
}

const char *
ll_edit_set_converters (LlStudy *study, const GArray *nodes, gboolean converter)
{
  for (guint i = 0; i < nodes->len; i++)
    ll_network_node (study->network, g_array_index (nodes, guint, i))->converter = converter;
  return converter ? _ ("Add Converters") : _ ("Remove Converters");
}

const char *
ll_edit_set_out_of_service (LlStudy *study, const GArray *links, gboolean out_of_service)
{
  for (guint i = 0; i < links->len; i++)
    ll_network_link (study->network, g_array_index (links, guint, i))->out_of_service = out_of_service;
  return out_of_service ? _ ("Take Out of Service") : _ ("Put Back in Service");
}
