#include "core/models/otdm/ll-otdm.h"

#include "core/base/ll-cause.h"
#include "core/base/ll-limits.h"
#include "core/mesh/ll-converters.h"

static const LlChoice assignments[] = {
  [LL_ASSIGNMENT_RANDOM] = { "random", N_ ("Random") },
  [LL_ASSIGNMENT_FIRST_FIT] = { "first-fit", N_ ("First fit") },
  [LL_ASSIGNMENT_MOST_USED] = { "most-used", N_ ("Most used") },
  { NULL },
};

static const char *
explain_idle_load (const LlStudy *study)
{
  return ll_study_has_calls (study) ? NULL : _ ("No effect while there are no calls.");
}

static const LlKey keys[] = {
  {
      .name = "wavelengths",
      .shared = TRUE,
      .role = LL_KEY_WAVELENGTHS,
      .label = N_ ("Wavelengths"),
      .help = N_ ("On each fibre, in each direction. A call keeps one wavelength along its whole route."),
      .minimum = 1,
      .maximum = LL_MESH_MAX_WAVELENGTHS,
      .whole = TRUE,
      .default_value = 16,
  },
  {
      .name = "timeslots",
      .role = LL_KEY_TIMESLOTS,
      .label = N_ ("Timeslots"),
      .help = N_ ("In each wavelength. A call takes one, and may change slot at a node. With 1, the network "
                  "is plain WDM."),
      .minimum = 1,
      .maximum = 256,
      .whole = TRUE,
      .default_value = 1,
  },
  {
      .name = "load",
      .shared = TRUE,
      .label = N_ ("Load"),
      .unit = N_ ("Erlangs"),
      .help = N_ ("Offered to the whole network, and split over the demands by weight."),
      .explain_idle = explain_idle_load,
      .above_minimum = TRUE,
      .maximum = LL_MESH_MAX_LOAD,
      .step = 10,
      .default_value = 100,
  },
  {
      .name = "assignment",
      .shared = TRUE,
      .label = N_ ("Assignment"),
      .help = N_ ("How a call picks its wavelength: at random among the idle slots, the lowest that fits, or "
                  "the busiest in the network that fits. The analysis assumes random."),
      .kind = LL_KEY_CHOICE,
      .choices = assignments,
  },
  {
      .name = "routing",
      .shared = TRUE,
      .role = LL_KEY_ROUTING,
      .label = N_ ("Routing"),
      .help = N_ ("Which paths are best: those with fewest hops, or the shortest in km, which needs the "
                  "length of every link."),
      .kind = LL_KEY_CHOICE,
      .choices = ll_routing_measures,
  },
  {
      .name = "paths",
      .shared = TRUE,
      .role = LL_KEY_PATHS,
      .label = N_ ("Paths"),
      .help =
          N_ ("How many of the best loop-free paths a call may try. A pinned demand has only its own. The "
              "analysis uses the first alone."),
      .minimum = 1,
      .maximum = LL_CALLS_MAX_PATHS,
      .whole = TRUE,
      .default_value = 1,
  },
  {
      .name = "route_choice",
      .shared = TRUE,
      .label = N_ ("Route choice"),
      .help = N_ ("With several paths, which one a call takes: the first that has room, or the one that has "
                  "room for most calls."),
      .kind = LL_KEY_CHOICE,
      .choices = ll_route_choices,
      .needs_several = "paths",
  },
  {
      .name = "reserve",
      .role = LL_KEY_RESERVE,
      .label = N_ ("Trunk reservation"),
      .help = N_ (
          "A call may take an alternate path only while every link on it has more than this many channels "
          "idle. That keeps long detours from crowding out direct calls in a surge. A channel is a "
          "wavelength on one fibre, or one of its timeslots."),
      .since_version = 3,
      .maximum = LL_OTDM_MAX_SLOTS,
      .whole = TRUE,
      .needs_several = "paths",
  },
  {
      .name = "calls",
      .shared = TRUE,
      .role = LL_KEY_CALLS,
      .label = N_ ("Calls"),
      .help = N_ ("A two-way call holds the same wavelength in both directions of each link, and counts once "
                  "in the load."),
      .kind = LL_KEY_CHOICE,
      .choices = ll_routing_calls,
  },
  {
      .name = "converters",
      .role = LL_KEY_CONVERTERS,
      .label = N_ ("Converters"),
      .help = N_ ("How many nodes get a wavelength converter, beyond those marked on the map. They go where "
                  "most traffic passes through."),
      .maximum = LL_MAX_NODES,
      .whole = TRUE,
  },
  {
      .name = "line_rate",
      .label = N_ ("Line rate"),
      .unit = N_ ("Gb/s"),
      .help = N_ ("What one wavelength carries. Traffic that is given in Gb/s is converted by it."),
      .since_version = 3,
      .is_scale = TRUE,
      .above_minimum = TRUE,
      .maximum = LL_MAX_GBPS,
      .step = 100,
      .default_value = 100,
  },
  { NULL },
};

static const LlKeyGroup groups[] = {
  { N_ ("Capacity"), "wavelengths,line_rate,converters" },
  { N_ ("Traffic"), "load,target" },
  { N_ ("Policies"), "assignment,routing,paths,route_choice,reserve,calls", .folded = TRUE },
  { N_ ("Time sharing"), "timeslots", .folded = TRUE },
  { NULL },
};

/* A converter or an alternate lets in long calls, each of which may shut out several short ones. */
static const LlDimension dimensions[] = {
  { "wavelengths" },
  { "timeslots" },
  { "converters", .uneven = TRUE, .narrow = ll_converters_narrow },
  { "paths", .uneven = TRUE },
  { "load", .is_traffic = TRUE, .narrow = ll_mesh_narrow_load },
  { NULL },
};

static const LlMethod methods[] = {
  {
      .name = "refined",
      .label = N_ ("Best analysis"),
      .help = N_ ("Follows the calls that go on from link to link, which make the links' idle wavelengths "
                  "overlap. Use it unless the network is too large for it."),
      .solve = ll_otdm_solve_refined,
      .note_left_out = ll_otdm_note_left_out,
      .revision = 1,
      .accuracy = { 0.026, 0.112 },
      .estimate_seconds = ll_otdm_estimate_refined,
      .stand_in = "published",
  },
  {
      .name = "published",
      .label = N_ ("As published"),
      .help = N_ ("The paper's reduced-load approximation, which takes links as independent. It is close "
                  "with several timeslots and short routes, and overstates blocking otherwise."),
      .solve = ll_otdm_solve_published,
      .is_exact_and_cheap = ll_otdm_is_erlang_b,
      .note_left_out = ll_otdm_note_left_out,
      .accuracy = { 0.83, 16.6 },
  },
  {
      .name = "simulation",
      .label = N_ ("Simulation"),
      .help = N_ ("Sets up and ends every call, under any of the policies."),
      .kind = LL_METHOD_SIMULATION,
      .simulator = &ll_call_simulator,
  },
  LL_AUTO_METHOD,
  { NULL },
};

static const LlMetric metrics[] = {
  { "blocking", N_ ("Blocking probability"), .role = LL_METRIC_BLOCKING },
  { "utilization", N_ ("Utilisation"), .role = LL_METRIC_UTILIZATION },
  { LL_METRIC_PLACED, N_ ("Circuits that fit"), N_ ("circuits") },
  { LL_METRIC_UNPLACED, N_ ("Circuits that do not fit"), N_ ("circuits") },
  { NULL },
};

static const LlChartPreset charts[] = {
  { "load", N_ ("Network blocking"), LL_CHART_SWEEP, "all", "blocking" },
  { "routes", N_ ("Blocking of each pair"), LL_CHART_SORTED_ITEMS, "route:*", "blocking",
    N_ ("Node pairs, sorted by blocking") },
  { "links", N_ ("Utilisation of each link"), LL_CHART_SORTED_ITEMS, "link:*", "utilization",
    N_ ("Links, sorted by utilisation") },
  { NULL },
};

static void
free_problem (gpointer problem)
{
  LlOtdm *otdm = problem;

  ll_mesh_free (otdm->mesh);
  g_free (otdm->slots);
  g_free (otdm);
}

static gboolean
check_slots (const LlMesh *mesh, guint timeslots, GError **error)
{
  const LlGraph *graph = mesh->routing->graph;
  guint per_fibre = mesh->wavelengths * timeslots;

  if (per_fibre > LL_OTDM_MAX_SLOTS)
    return ll_bad_input (error,
                         _ ("%u wavelengths of %u timeslots make %u slots on a link; the limit is %u."),
                         mesh->wavelengths, timeslots, per_fibre, LL_OTDM_MAX_SLOTS);
  for (const LlArc *arc = graph->arcs; arc < graph->arcs + graph->n_arcs; arc++)
    if (arc->fibres * per_fibre > LL_OTDM_MAX_SLOTS)
      return ll_bad_input (
                 error,
                 _ ("The %u fibres from %s to %s make %u slots, with %u on each; the limit for a link "
                    "is %u."),
                 arc->fibres, ll_node_name (ll_network_node (mesh->network, arc->from)),
                 ll_node_name (ll_network_node (mesh->network, arc->to)), arc->fibres * per_fibre, per_fibre,
                 LL_OTDM_MAX_SLOTS)
             || ll_error_set_cause (error, LL_CAUSE_LINK, arc->link);
  return TRUE;
}

static gpointer
prepare (LlContext *context, GError **error)
{
  g_autoptr (LlMesh) mesh = ll_mesh_new (context, error);
  guint timeslots = ll_context_get_count (context, "timeslots");
  LlOtdm *otdm;

  if (mesh == NULL || !check_slots (mesh, timeslots, error))
    return NULL;

  otdm = g_new (LlOtdm, 1);
  otdm->timeslots = timeslots;
  otdm->n_paths = ll_context_get_count (context, "paths");
  otdm->least_loaded =
      otdm->n_paths > 1 && ll_context_get_count (context, "route_choice") == LL_ROUTE_LEAST_LOADED;
  otdm->reserve = ll_context_get_count (context, "reserve");
  otdm->slots = g_new (guint, mesh->n_links);
  for (guint link = 0; link < mesh->n_links; link++)
    otdm->slots[link] = timeslots * mesh->links[link].fibres;
  otdm->mesh = g_steal_pointer (&mesh);
  return otdm;
}

const LlModel ll_otdm_model = {
  .name = "otdm",
  .label = N_ ("Fixed-grid mesh"),
  .summary = N_ ("A WDM network in which each call takes a wavelength, or a timeslot of one"),
  .paper =
      "B. Zhou, P. He and G. von Bochmann, “Blocking analysis for time-space switched all-optical networks”",
  .uses_network = TRUE,
  .load_key = "load",
  .load_is_total = TRUE,
  .reroutes = TRUE,
  .heeds_converters = TRUE,
  .places_circuits = TRUE,
  .heeds_link_wavelengths = TRUE,
  .takes_upgrades = TRUE,
  .free_keys = "assignment,paths,routing,route_choice",
  .keys = keys,
  .groups = groups,
  .dimensions = dimensions,
  .methods = methods,
  .metrics = metrics,
  .charts = charts,
  .prepare = prepare,
  .free_problem = free_problem,
};
