#include "core/models/dir/ll-dir.h"

#include "core/base/ll-number.h"

#define SECONDS_PER_KM 5e-6
#define SECONDS_WITHOUT_LENGTH 0.01

/* In holding times. It keeps products of rates and delays far from overflow. */
#define MAX_ROUND_TRIP 1e12

static const LlKey keys[] = {
  {
      .name = "wavelengths",
      .shared = TRUE,
      .role = LL_KEY_WAVELENGTHS,
      .label = N_ ("Wavelengths"),
      .help = N_ ("On each link, in each direction. A call keeps one wavelength along its whole route."),
      .minimum = 1,
      .maximum = LL_MESH_MAX_WAVELENGTHS,
      .whole = TRUE,
      .default_value = 16,
  },
  {
      .name = "load",
      .shared = TRUE,
      .label = N_ ("Load"),
      .unit = N_ ("Erlangs"),
      .help = N_ ("Calls a second in the whole network, times the holding time. It is split over the demands "
                  "by weight."),
      .above_minimum = TRUE,
      .maximum = LL_MESH_MAX_LOAD,
      .step = 10,
      .default_value = 100,
  },
  {
      .name = "holding_time",
      .label = N_ ("Holding time"),
      .unit = N_ ("s"),
      .help = N_ ("The mean time for which a call sends data, signalling aside."),
      .above_minimum = TRUE,
      .maximum = 1e9,
      .step = 0.01,
      .default_value = 0.1,
  },
  {
      .name = "link_delay",
      .label = N_ ("Link delay"),
      .unit = N_ ("s"),
      .help =
          N_ ("The one-way delay of every link. While it is unset, each link takes 5 µs for each km of its "
              "length."),
      .maximum = 1e6,
      .step = 0.001,
      .default_value = NAN,
      .unset = N_ ("From the length"),
  },
  {
      .name = "assignment",
      .shared = TRUE,
      .label = N_ ("Assignment"),
      .help = N_ ("How the destination picks among the wavelengths that the probe found idle. The analysis "
                  "assumes random."),
      .kind = LL_KEY_CHOICE,
      .choices = ll_mesh_assignments,
  },
  { NULL },
};

static double
get_call_rate (const LlStudy *study)
{
  return ll_study_number (study, "load") / ll_study_number (study, "holding_time");
}

static const LlDerived derived[] = {
  { { "call_rate", N_ ("Calls a second"),
      .help = N_ ("In the whole network: the load over the holding time."), .above_minimum = TRUE,
      .maximum = INFINITY, .step = 100 },
    get_call_rate,
    "load" },
  { { NULL } },
};

static const LlKeyGroup groups[] = {
  { N_ ("Capacity"), "wavelengths" },
  { N_ ("Traffic"), "load,holding_time,call_rate,target" },
  { N_ ("Signalling"), "link_delay,assignment", .folded = TRUE },
  { NULL },
};

static const LlDimension dimensions[] = {
  { "wavelengths" },
  { "load", .is_traffic = TRUE },
  { NULL },
};

static void
note_left_out (gconstpointer problem, LlNotices *notices)
{
  ll_mesh_note_assignment (((const LlDir *) problem)->mesh, notices);
}

static const LlMethod methods[] = {
  {
      .name = "refined",
      .label = N_ ("Best analysis"),
      .help = N_ ("Follows the calls that go on from link to link, and the rival reservations that share "
                  "several links with a call. Use it unless the network is too large for it."),
      .solve = ll_dir_solve_refined,
      .note_left_out = note_left_out,
      .revision = 1,
      .accuracy = { 0.023, 0.057 },
      .estimate_seconds = ll_dir_estimate_refined,
      .stand_in = "published",
  },
  {
      .name = "published",
      .label = N_ ("As published"),
      .help = N_ ("The paper's reduced-load approximation. It is close for wavelengths that are taken "
                  "meanwhile, and overstates how often none is found."),
      .solve = ll_dir_solve_published,
      .note_left_out = note_left_out,
      .accuracy = { 0.54, 9.1 },
  },
  {
      .name = "simulation",
      .label = N_ ("Simulation"),
      .help = N_ ("Passes each call's messages to probe, reserve and release from link to link."),
      .kind = LL_METHOD_SIMULATION,
      .simulator = &ll_dir_simulator,
  },
  LL_AUTO_METHOD,
  { NULL },
};

static const LlMetric metrics[] = {
  { "blocking", N_ ("Blocking probability"), .role = LL_METRIC_BLOCKING },
  { "forward_blocking", N_ ("No wavelength found") },
  { "backward_blocking", N_ ("Wavelength taken meanwhile") },
  { "utilization", N_ ("Utilisation"), .role = LL_METRIC_UTILIZATION },
  { NULL },
};

const LlRouteMetric ll_dir_route_metrics[] = {
  [LL_DIR_BLOCKING] = { "blocking", .without_path = 1.0 },
  [LL_DIR_FORWARD] = { "forward_blocking", .without_path = 1.0 },
  [LL_DIR_BACKWARD] = { "backward_blocking", .needs_second_hop = TRUE },
  { NULL },
};

static const LlChartPreset charts[] = {
  { "load", N_ ("Network blocking"), LL_CHART_SWEEP, "all", "blocking" },
  { "parts", N_ ("Blocking by cause"), LL_CHART_SWEEP, "all", "forward_blocking,backward_blocking" },
  { "routes", N_ ("Blocking of each pair"), LL_CHART_SORTED_ITEMS, "route:*", "blocking",
    N_ ("Node pairs, sorted by blocking") },
  { "links", N_ ("Utilisation of each link"), LL_CHART_SORTED_ITEMS, "link:*", "utilization",
    N_ ("Links, sorted by utilisation") },
  { NULL },
};

static void
free_problem (gpointer problem)
{
  LlDir *dir = problem;

  ll_mesh_free (dir->mesh);
  g_free (dir->delays);
  g_free (dir);
}

static double *
find_delays (const LlMesh *mesh, LlContext *context)
{
  double link_delay = ll_context_get_number (context, "link_delay");
  double holding_time = ll_context_get_number (context, "holding_time");
  double *delays = g_new (double, mesh->n_links);
  gboolean assumed = FALSE;

  for (guint link = 0; link < mesh->n_links; link++)
    {
      double seconds = isnan (link_delay) ? ll_mesh_arc (mesh, link)->length_km * SECONDS_PER_KM : link_delay;

      assumed |= isnan (seconds);
      delays[link] = (isnan (seconds) ? SECONDS_WITHOUT_LENGTH : seconds) / holding_time;
    }
  if (assumed)
    ll_notices_add (
        context->notices, "link_delay",
        _ ("Links with no length are given a delay of %s s. Give them lengths, or set the link delay."),
        ll_number (SECONDS_WITHOUT_LENGTH).text);
  return delays;
}

static double
find_longest_round_trip (const LlMesh *mesh, const double *delays)
{
  const LlRouting *routing = mesh->routing;
  double longest = 0.0;

  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    {
      double one_way = 0.0;

      for (guint hop = 0; hop < route->n_hops; hop++)
        one_way += delays[ll_mesh_hop (mesh, route, hop)];
      longest = MAX (longest, 2.0 * one_way);
    }
  return longest;
}

static void
note_fibres (const LlMesh *mesh, LlNotices *notices)
{
  gboolean several = FALSE;

  for (guint link = 0; link < mesh->n_links; link++)
    several |= ll_mesh_arc (mesh, link)->fibres > 1;
  if (several)
    ll_notices_add (notices, NULL, _ ("Some links have several fibres. This model uses only one of them."));
}

static gpointer
prepare (LlContext *context, GError **error)
{
  LlMesh *mesh = ll_mesh_new (context, error);
  LlDir *dir;

  if (mesh == NULL)
    return NULL;

  dir = g_new (LlDir, 1);
  dir->mesh = mesh;
  dir->delays = find_delays (mesh, context);
  dir->longest_round_trip = find_longest_round_trip (mesh, dir->delays);
  if (dir->longest_round_trip > MAX_ROUND_TRIP)
    {
      ll_bad_input (
          error,
          _ ("A holding time of %s s is too short: no round trip may take more than %s times as long."),
          ll_number (ll_context_get_number (context, "holding_time")).text, ll_number (MAX_ROUND_TRIP).text);
      free_problem (dir);
      return NULL;
    }
  note_fibres (mesh, context->notices);
  return dir;
}

const LlModel ll_dir_model = {
  .name = "dir",
  .label = N_ ("Mesh with signalling delay"),
  .summary = N_ ("A WDM network whose calls are so short that their set-up time matters"),
  .paper = "O. Alparslan, S. Arakawa and M. Murata, “Analysis of path switching performance metrics for "
           "optical hybrid switching networks”",
  .uses_network = TRUE,
  .load_key = "load",
  .load_is_total = TRUE,
  .reroutes = TRUE,
  .free_keys = "assignment",
  .keys = keys,
  .derived = derived,
  .groups = groups,
  .dimensions = dimensions,
  .methods = methods,
  .metrics = metrics,
  .charts = charts,
  .prepare = prepare,
  .free_problem = free_problem,
};
