#include "tests/plan/circuits/ll-placing-check.h"

#define MOST_NODES 32

typedef struct
{
  const LlStudy *study;
  guint n_nodes, wavelengths;
  gboolean two_way, by_length;
  guint *held; /* by node, next node and wavelength: the fibres that are taken */
} Net;

typedef struct
{
  guint n_hops, nodes[MOST_NODES];
} Route;

static Net
net_of (const LlStudy *study, guint wavelengths)
{
  gsize n_nodes = study->network->nodes->len;

  g_assert_cmpuint (n_nodes, <=, MOST_NODES);
  return (Net){ study,
                n_nodes,
                wavelengths,
                ll_study_number (study, "calls") == 1,
                ll_study_number (study, "routing") == 1,
                g_new0 (guint, n_nodes * n_nodes * wavelengths) };
}

static guint
count_one_way (const Net *net, guint from, guint to, guint wavelength)
{
  guint index = ll_network_find_link (net->study->network, from, to);
  const LlLink *link = index != LL_NONE ? ll_network_link (net->study->network, index) : NULL;

  return link == NULL || link->out_of_service || (link->wavelengths > 0 && wavelength >= link->wavelengths)
             ? 0
             : link->fibres;
}

static guint
count_fibres (const Net *net, guint from, guint to, guint wavelength)
{
  guint out = count_one_way (net, from, to, wavelength);

  return net->two_way ? MIN (out, count_one_way (net, to, from, wavelength)) : out;
}

static guint *
held_at (const Net *net, guint from, guint to, guint wavelength)
{
  gsize ends = net->two_way && from > to ? to * net->n_nodes + from : from * net->n_nodes + to;

  return &net->held[ends * net->wavelengths + wavelength];
}

static gboolean
is_free (const Net *net, guint from, guint to, guint wavelength)
{
  return *held_at (net, from, to, wavelength) < count_fibres (net, from, to, wavelength);
}

static gboolean
converts (const Net *net, guint node)
{
  return ll_network_node (net->study->network, node)->converter;
}

static void
extend_routes (const Net *net, Route route, guint target, GArray *routes)
{
  guint last = route.nodes[route.n_hops];

  if (last == target)
    g_array_append_val (routes, route);
  for (guint next = 0; last != target && next < net->n_nodes; next++)
    {
      Route longer = route;
      gboolean is_new = TRUE;

      for (guint i = 0; i <= route.n_hops; i++)
        is_new &= route.nodes[i] != next;
      if (!is_new || count_fibres (net, last, next, 0) == 0)
        continue;
      longer.nodes[++longer.n_hops] = next;
      extend_routes (net, longer, target, routes);
    }
}

/* Every route that a circuit of @row may take. */
static GArray *
list_routes (const Net *net, const LlCircuit *row)
{
  GArray *routes = g_array_new (FALSE, FALSE, sizeof (Route));

  extend_routes (net, (Route){ 0, { row->source } }, row->target, routes);
  for (guint i = 0; row->route != NULL && i < routes->len; i++)
    {
      Route route = g_array_index (routes, Route, i);

      if (route.n_hops + 1 == row->route->len
          && memcmp (route.nodes, row->route->data, row->route->len * sizeof (guint)) == 0)
        g_array_append_val (g_array_set_size (routes, 0), route);
    }
  return routes;
}

/* In hops, or whole millimetres. */
static double
measure (const Net *net, const Route *route)
{
  const LlNetwork *network = net->study->network;
  double length = 0;

  for (guint i = 0; net->by_length && i < route->n_hops; i++)
    length += round (
        1e6
        * ll_network_link (network, ll_network_find_link (network, route->nodes[i], route->nodes[i + 1]))
              ->length_km);
  return net->by_length ? length : route->n_hops;
}

typedef struct
{
  Net net;
  GPtrArray *choices; /* for each circuit, its routes */
} Trial;

static gboolean place_rest (const Trial *trial, guint circuit);

/* Tries every wavelength from @hop on, and then the later circuits. */
static gboolean
try_wavelengths (const Trial *trial, guint circuit, const Route *route, guint hop, guint before)
{
  const Net *net = &trial->net;
  gboolean done = FALSE;

  if (hop == route->n_hops)
    return place_rest (trial, circuit + 1);
  for (guint w = 0; !done && w < net->wavelengths; w++)
    if ((hop == 0 || w == before || converts (net, route->nodes[hop]))
        && is_free (net, route->nodes[hop], route->nodes[hop + 1], w))
      {
        (*held_at (net, route->nodes[hop], route->nodes[hop + 1], w))++;
        done = try_wavelengths (trial, circuit, route, hop + 1, w);
        (*held_at (net, route->nodes[hop], route->nodes[hop + 1], w))--;
      }
  return done;
}

static gboolean
place_rest (const Trial *trial, guint circuit)
{
  const GArray *routes = circuit < trial->choices->len ? trial->choices->pdata[circuit] : NULL;

  for (guint i = 0; routes != NULL && i < routes->len; i++)
    if (try_wavelengths (trial, circuit, &g_array_index (routes, Route, i), 0, 0))
      return TRUE;
  return routes == NULL;
}

static gboolean
has_room (const Net *net, const Route *route)
{
  g_autoptr (GPtrArray) none = g_ptr_array_new ();

  return try_wavelengths (&(Trial){ *net, none }, 0, route, 0, 0);
}

guint
ll_test_count_fewest (const LlStudy *study, guint most)
{
  for (guint wavelengths = 1; wavelengths <= most; wavelengths++)
    {
      g_autoptr (GPtrArray) choices = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
      Trial trial = { net_of (study, wavelengths), choices };
      g_autofree guint *held = trial.net.held;

      for (guint row = 0; row < study->circuits->len; row++)
        {
          g_autoptr (GArray) routes = list_routes (&trial.net, ll_demand_at (study->circuits, row));

          for (guint i = 0; routes->len > 0 && i < (guint) ll_demand_at (study->circuits, row)->count; i++)
            g_ptr_array_add (choices, g_array_ref (routes));
        }
      if (place_rest (&trial, 0))
        return choices->len > 0 ? wavelengths : 0;
    }
  return most + 1;
}

static Route
route_of (const LlPlacing *placing, const LlPlacedCircuit *circuit)
{
  Route route = { circuit->n_hops, { circuit->source } };

  g_assert_cmpuint (circuit->n_hops, <, MOST_NODES);
  for (guint hop = 0; hop < circuit->n_hops; hop++)
    {
      g_assert_cmpuint (placing->graph->arcs[circuit->hops[hop].arc].from, ==, route.nodes[hop]);
      route.nodes[hop + 1] = placing->graph->arcs[circuit->hops[hop].arc].to;
    }
  return route;
}

static void
hold (const Net *net, const LlPlacing *placing, const LlPlacedCircuit *circuit, GHashTable *taken)
{
  Route route = route_of (placing, circuit);

  for (guint i = 0; i < route.n_hops; i++)
    {
      LlPlacedHop hop = circuit->hops[i];
      guint *held = held_at (net, route.nodes[i], route.nodes[i + 1], hop.wavelength);

      g_assert_cmpuint (hop.wavelength, <, placing->wavelengths);
      g_assert_cmpuint (hop.fibre, <, count_fibres (net, route.nodes[i], route.nodes[i + 1], hop.wavelength));
      g_assert_true (i == 0 || hop.wavelength == circuit->hops[i - 1].wavelength
                     || converts (net, route.nodes[i]));
      g_assert_true (g_hash_table_add (taken, g_strdup_printf ("%p %u", (void *) held, hop.fibre)));
      (*held)++;
    }
}

static LlLinkUse
count_use (const Net *net, const LlArc *arc)
{
  LlLinkUse use = { 0 };

  for (guint w = 0; w < net->wavelengths; w++)
    {
      use.used += *held_at (net, arc->from, arc->to, w);
      use.capacity += count_fibres (net, arc->from, arc->to, w);
    }
  return use;
}

static gboolean
crosses_a_stop (const LlPlacing *placing, const LlPlacedCircuit *circuit, const Route *route)
{
  for (guint i = 0; i < circuit->n_stops; i++)
    for (guint hop = 0; hop < route->n_hops; hop++)
      if (ll_graph_find_arc (placing->graph, route->nodes[hop], route->nodes[hop + 1]) == circuit->stops[i])
        return TRUE;
  return FALSE;
}

static void
check_unplaced (const Net *net, const LlPlacing *placing, const LlPlacedCircuit *circuit,
                const GArray *routes)
{
  g_assert_cmpint (circuit->stop, !=, LL_STOP_NONE);
  g_assert_cmpint (circuit->stop == LL_STOP_NO_PATH, ==, routes->len == 0);
  g_assert_true (circuit->n_stops > 0 || routes->len == 0);
  for (guint i = 0; i < routes->len; i++)
    {
      g_assert_false (has_room (net, &g_array_index (routes, Route, i)));
      g_assert_true (circuit->stop != LL_STOP_FULL
                     || crosses_a_stop (placing, circuit, &g_array_index (routes, Route, i)));
    }
  for (guint i = 0; circuit->stop != LL_STOP_CONTINUITY && i < circuit->n_stops; i++)
    {
      LlLinkUse use = count_use (net, &placing->graph->arcs[circuit->stops[i]]);

      g_assert_cmpuint (use.used, ==, use.capacity);
    }
}

/* With the fewest wavelengths, a shorter route may be free on a higher one. */
static void
check_route (const Net *net, const LlPlacing *placing, const LlPlacedCircuit *circuit, const GArray *routes)
{
  Route own = route_of (placing, circuit);
  gboolean is_allowed = FALSE, is_detour = FALSE;

  for (const Route *route = &g_array_index (routes, Route, 0);
       route < &g_array_index (routes, Route, routes->len); route++)
    {
      is_allowed |= memcmp (route, &own, sizeof own) == 0;
      if (measure (net, route) >= measure (net, &own))
        continue;
      is_detour = TRUE;
      g_assert_true (placing->aim == LL_PLACE_FEWEST || !has_room (net, route));
    }
  g_assert_true (is_allowed);
  g_assert_cmpint (circuit->detoured, ==, is_detour);
}

static void
check_rows (const Net *net, const LlPlacing *placing)
{
  const LlPlacedCircuit *circuit = placing->circuits;
  guint n_unplaced = 0;

  g_assert_cmpfloat (placing->n_circuits, ==, ll_demands_total_weight (net->study->circuits));
  for (guint index = 0; index < net->study->circuits->len; index++)
    {
      const LlCircuit *row = ll_demand_at (net->study->circuits, index);
      g_autoptr (GArray) routes = list_routes (net, row);

      for (guint i = 0; i < (guint) row->count; i++, circuit++)
        {
          g_assert_true (circuit->row == index && circuit->source == row->source
                         && circuit->target == row->target);
          (circuit->n_hops > 0 ? check_route : check_unplaced) (net, placing, circuit, routes);
          n_unplaced += circuit->n_hops == 0;
        }
    }
  g_assert_cmpuint (placing->n_unplaced, ==, n_unplaced);
}

LlPlacing *
ll_test_place (const LlStudy *study, LlPlacingAim aim)
{
  g_autoptr (GError) error = NULL;
  LlPlacing *placing = ll_placing_new (study, aim, NULL, &error);
  Net net = net_of (study, (guint) ll_study_number (study, "wavelengths"));
  g_autofree guint *held = net.held;
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  g_assert_no_error (error);
  g_assert_cmpuint (placing->wavelengths, <=, net.wavelengths);
  for (guint i = 0; i < placing->n_circuits; i++)
    hold (&net, placing, &placing->circuits[i], taken);
  for (guint arc = 0; arc < placing->graph->n_arcs; arc++)
    {
      LlLinkUse use = count_use (&net, &placing->graph->arcs[arc]);

      g_assert_true (use.capacity == 0 ? placing->arcs[arc].used == 0
                                       : memcmp (&use, &placing->arcs[arc], sizeof use) == 0);
    }
  check_rows (&net, placing);
  return placing;
}
