#include "core/models/flexgrid/ll-flexgrid.h"

#include "core/base/ll-limits.h"
#include "core/mesh/ll-converters.h"
#include "core/mesh/spectrum/ll-spectrum-rows.h"

static const char *
explain_idle_preset (const LlStudy *study)
{
  return ll_study_get (study, ll_keys_find (study->model->keys, "classes")) != NULL
                 && ll_study_get (study, ll_keys_find (study->model->keys, "formats")) != NULL
             ? _ ("No effect while the study has its own bit rates and formats.")
             : NULL;
}

static const char *
explain_idle_factor (const LlStudy *study)
{
  for (guint index = 0; index < study->network->links->len; index++)
    {
      const LlLink *link = ll_network_link (study->network, index);

      if (isnan (link->length_km) && !isnan (ll_network_link_length (study->network, link)))
        return NULL;
    }
  return _ ("No effect, since no link takes its length from the map.");
}

static const LlKey keys[] = {
  {
      .name = "slots",
      .role = LL_KEY_WAVELENGTHS,
      .label = N_ ("Slots"),
      .help =
          N_ ("On each fibre, in each direction. A call holds one block of adjacent slots, the same on every "
              "link. The C band has 384 of 12.5 GHz."),
      .minimum = 1,
      .maximum = LL_SPECTRUM_MAX_SLOTS,
      .whole = TRUE,
      .default_value = 384,
  },
  {
      .name = "slot_width",
      .label = N_ ("Slot width"),
      .unit = N_ ("GHz"),
      .help = N_ ("The step in which spectrum is given out. The ITU grid has 12.5 GHz."),
      .above_minimum = TRUE,
      .maximum = 1e6,
      .step = 6.25,
      .default_value = 12.5,
  },
  {
      .name = "guard_slots",
      .label = N_ ("Guard slots"),
      .help = N_ ("Added to every block. The coherent formats already include their guards."),
      .maximum = 64,
      .whole = TRUE,
  },
  {
      .name = "load",
      .shared = TRUE,
      .label = N_ ("Load"),
      .unit = N_ ("Erlangs"),
      .help = N_ ("Offered to the whole network, and split over the demands by weight."),
      .above_minimum = TRUE,
      .maximum = LL_MESH_MAX_LOAD,
      .step = 10,
      .default_value = 200,
  },
  {
      .name = "preset",
      .label = N_ ("Preset"),
      .help =
          N_ ("Gives the bit rates and the formats until you edit them: today’s coherent transponders, or "
              "those of a published benchmark."),
      .kind = LL_KEY_CHOICE,
      .choices = ll_flexgrid_presets,
      .explain_idle = explain_idle_preset,
  },
  {
      .name = "classes",
      .label = N_ ("Bit rates"),
      .help = N_ ("The classes of calls. Every demand offers the same mix."),
      .kind = LL_KEY_RECORDS,
      .fields = ll_flexgrid_class_fields,
      .min_records = 1,
      .max_records = LL_MAX_CLASSES,
      .record_label = N_ ("Class"),
      .unset = N_ ("From the preset"),
      .suggest = ll_flexgrid_suggest_classes,
  },
  {
      .name = "formats",
      .label = N_ ("Formats"),
      .help = N_ ("The transponders’ modes. A call takes the narrowest that reaches. Give each one size: a "
                  "carrier’s rate and width, an efficiency, or slots by class."),
      .kind = LL_KEY_RECORDS,
      .fields = ll_flexgrid_format_fields,
      .min_records = 1,
      .max_records = LL_MAX_FORMATS,
      .record_label = N_ ("Format"),
      .unset = N_ ("From the preset"),
      .suggest = ll_flexgrid_suggest_formats,
  },
  {
      .name = "regenerators",
      .role = LL_KEY_CONVERTERS,
      .label = N_ ("Regenerators"),
      .help =
          N_ ("How many nodes regenerate every call that passes, beyond those marked as converters on the "
              "map. Its reach starts afresh there, and it may change format and block. They go where most "
              "traffic passes through."),
      .maximum = LL_MAX_NODES,
      .whole = TRUE,
  },
  {
      .name = "length_factor",
      .label = N_ ("Length factor"),
      .help =
          N_ ("Fibre length over great-circle distance, for the reach over links with no stated length. On "
              "land it is often about 1.5."),
      .minimum = 1,
      .maximum = 10,
      .step = 0.1,
      .default_value = 1,
      .explain_idle = explain_idle_factor,
  },
  {
      .name = "assignment",
      .label = N_ ("Assignment"),
      .help =
          N_ ("Which block a call takes: the lowest, the highest, one in the tightest gap, one that fills a "
              "gap exactly if there is any, or one at random."),
      .kind = LL_KEY_CHOICE,
      .choices = ll_spectrum_fits,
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
          N_ ("How many of the best loop-free paths a call may try, those out of reach included. A pinned "
              "demand has only its own."),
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
      .name = "calls",
      .shared = TRUE,
      .role = LL_KEY_CALLS,
      .label = N_ ("Calls"),
      .help =
          N_ ("A two-way call holds the same block in both directions of each link, and counts once in the "
              "load."),
      .kind = LL_KEY_CHOICE,
      .choices = ll_routing_calls,
  },
  { NULL },
};

static double
get_band (const LlStudy *study)
{
  return ll_study_number (study, "slots") * ll_study_number (study, "slot_width") / 1000;
}

static double
get_offered (const LlStudy *study)
{
  return ll_study_number (study, "load") * ll_flexgrid_get_call_gbps (study) / 1000;
}

static const LlDerived derived[] = {
  { .key = { "band_thz", N_ ("Band"), N_ ("THz"), N_ ("The spectrum of one fibre. The C band has 4.8 THz.") },
    .get = get_band },
  { .key = { "offered_tbps", N_ ("Offered traffic"), N_ ("Tb/s"),
             N_ ("The load times the mean bit rate of a call."), .above_minimum = TRUE, .maximum = INFINITY },
    .get = get_offered,
    .sets = "load" },
  { .key = { "call_gbps", N_ ("Mean call"), N_ ("Gb/s"),
             N_ ("The mean of the bit rates, by weight. Traffic that is given in Gb/s is converted by it.") },
    .get = ll_flexgrid_get_call_gbps,
    .is_call_rate = TRUE },
  { { NULL } },
};

static const LlKeyGroup groups[] = {
  { N_ ("Capacity"), "slots,regenerators" },
  { N_ ("Traffic"), "load,offered_tbps,target" },
  { N_ ("Transponders"), "preset,classes,formats,call_gbps,length_factor" },
  { N_ ("Policies"), "assignment,routing,paths,route_choice,calls", .folded = TRUE },
  { N_ ("Grid"), "slot_width,guard_slots,band_thz", .folded = TRUE },
  { NULL },
};

/* A regenerator or an alternate lets in long calls, each of which may shut out several short ones. */
static const LlDimension dimensions[] = {
  { "slots" },
  { "regenerators", .uneven = TRUE, .narrow = ll_converters_narrow },
  { "paths", .uneven = TRUE },
  { "load", .is_traffic = TRUE, .narrow = ll_mesh_narrow_load },
  { NULL },
};

static const LlMethod methods[] = {
  {
      .name = "refined",
      .label = N_ ("Best analysis"),
      .help = N_ ("Kaufman–Roberts with a fitted allowance for fragments and for continuity. It serves for "
                  "dimensioning, and gives small blocking only roughly."),
      .solve = ll_flexgrid_solve_refined,
      .note_left_out = ll_flexgrid_note_refined,
      .is_exact_and_cheap = ll_flexgrid_has_no_calls,
      .accuracy = { 0.177, 0.504 },
      .estimate_seconds = ll_flexgrid_estimate_seconds,
  },
  {
      .name = "kaufman-roberts",
      .label = N_ ("Kaufman–Roberts"),
      .help =
          N_ ("The textbook analysis, with perfect defragmentation and conversion: a call may use any idle "
              "slots of its first path."),
      .solve = ll_flexgrid_solve_kaufman_roberts,
      .note_left_out = ll_flexgrid_note_kaufman_roberts,
      .estimate_seconds = ll_flexgrid_estimate_seconds,
  },
  {
      .name = "simulation",
      .label = N_ ("Simulation"),
      .help = N_ (
          "Sets up and ends every call, under any of the policies, and tells why each lost call was lost."),
      .kind = LL_METHOD_SIMULATION,
      .simulator = &ll_spectrum_simulator,
  },
  LL_AUTO_METHOD,
  { NULL },
};

static const LlItemKind item_kinds[] = {
  { "class", N_ ("Class"), .named_in = "classes", .name_records = ll_flexgrid_name_classes },
  { NULL },
};

static const LlChartPreset charts[] = {
  { "load", N_ ("Network blocking"), LL_CHART_SWEEP, "all", "blocking" },
  { "bandwidth", N_ ("Blocking of calls and of bit rate"), LL_CHART_SWEEP, "all",
    "blocking,bandwidth_blocking" },
  { "causes", N_ ("Blocking by cause"), LL_CHART_SWEEP, "all",
    "reach_blocking,capacity_blocking,fragmentation_blocking,continuity_blocking" },
  { "routes", N_ ("Blocking of each pair"), LL_CHART_SORTED_ITEMS, "route:*", "blocking",
    N_ ("Node pairs, sorted by blocking") },
  { "classes", N_ ("Blocking of each class"), LL_CHART_ITEMS, "class:*", "blocking", N_ ("Class") },
  { "links", N_ ("Utilisation of each link"), LL_CHART_SORTED_ITEMS, "link:*", "utilization",
    N_ ("Links, sorted by utilisation") },
  { NULL },
};

static gpointer
prepare (LlContext *context, GError **error)
{
  LlSpectrumSystem *system = ll_spectrum_system_new (context, error);

  if (system != NULL)
    ll_flexgrid_note_design (system, context);
  return system;
}

const LlModel ll_flexgrid_model = {
  .name = "flexgrid",
  .label = N_ ("Flex-grid mesh"),
  .summary =
      N_ ("An elastic network in which each call takes a block of spectrum, by its bit rate and distance"),
  .paper = "J. S. Kaufman, “Blocking in a shared resource environment”",
  .since_version = 3,
  .uses_network = TRUE,
  .load_key = "load",
  .load_is_total = TRUE,
  .reroutes = TRUE,
  .heeds_converters = TRUE,
  .regenerates = TRUE,
  .places_circuits = TRUE,
  .takes_upgrades = TRUE,
  .free_keys = "assignment,paths,routing,route_choice",
  .keys = keys,
  .derived = derived,
  .groups = groups,
  .dimensions = dimensions,
  .methods = methods,
  .metrics = ll_spectrum_metrics,
  .item_kinds = item_kinds,
  .charts = charts,
  .prepare = prepare,
  .free_problem = (GDestroyNotify) ll_spectrum_system_free,
};
