#include "core/base/ll-limits.h"
#include "core/models/grooming/ll-grooming-design-json.h"
#include "core/models/grooming/ll-grooming-edit.h"
#include "core/models/grooming/ll-grooming-load.h"
#include "core/models/grooming/ll-grooming-methods.h"

#define MAX_UNITS 65536
#define JAGGED_CALLS 8 /* of the largest size: their jumps in blocking show how deep later ones may be */

static const LlKey class_fields[] = {
  {
      .name = "demand",
      .label = N_ ("Call size"),
      .unit = N_ ("units"),
      .help =
          N_ ("What a call takes on every lightpath of its path. A call too big for them is always lost."),
      .minimum = 1,
      .maximum = 1e9,
      .whole = TRUE,
      .default_value = 1,
      .required = TRUE,
  },
  {
      .name = "load",
      .label = N_ ("Load"),
      .unit = N_ ("Erlangs"),
      .help = N_ ("What each stream of weight 1 offers in this class, before the load factor."),
      .above_minimum = TRUE,
      .maximum = 1e9,
      .default_value = 1,
      .required = TRUE,
  },
  {
      .name = "holding_time",
      .label = N_ ("Holding time"),
      .unit = N_ ("s"),
      .help =
          N_ ("The mean length of a call. At a given load, shorter calls come more often, and so count for "
              "more in the mean blocking."),
      .minimum = 1e-12,
      .maximum = 1e12,
      .step = 0.001,
      .default_value = 1,
  },
  {
      .name = "name",
      .label = N_ ("Name"),
      .help = N_ ("What charts and tables call this class, such as 10GE."),
      .kind = LL_KEY_NAME,
      .since_version = 3,
      .unset = N_ ("Its number"),
  },
  { NULL },
};

static const LlKey lightpath_fields[] = {
  {
      .name = "id",
      .label = N_ ("Name"),
      .help = N_ ("What the streams’ paths call this lightpath."),
      .kind = LL_KEY_ID,
      .required = TRUE,
  },
  {
      .name = "route",
      .label = N_ ("Route"),
      .help = N_ ("The nodes that it passes, in the direction of its traffic."),
      .kind = LL_KEY_NODE_PATH,
      .required = TRUE,
  },
  {
      .name = "wavelength",
      .label = N_ ("Wavelength"),
      .help = N_ ("Its wavelength on every link of the route, counted from 1."),
      .minimum = 1,
      .maximum = LL_GROOMING_MAX_WAVELENGTH,
      .whole = TRUE,
      .default_value = 1,
  },
  {
      .name = "units",
      .label = N_ ("Capacity"),
      .unit = N_ ("units"),
      .help = N_ ("Its own capacity, in place of the common one."),
      .minimum = 1,
      .maximum = MAX_UNITS,
      .whole = TRUE,
      .default_value = NAN,
      .unset = N_ ("Common"),
  },
  { NULL },
};

static const LlKey stream_fields[] = {
  {
      .name = "id",
      .label = N_ ("Name"),
      .help = N_ ("What the results call this stream."),
      .kind = LL_KEY_ID,
      .required = TRUE,
  },
  {
      .name = "weight",
      .label = N_ ("Weight"),
      .help = N_ ("A factor on the load that this stream offers in every class."),
      .above_minimum = TRUE,
      .maximum = LL_MAX_WEIGHT,
      .step = 0.1,
      .default_value = 1,
  },
  {
      .name = "paths",
      .label = N_ ("Paths"),
      .help = N_ ("Chains of lightpaths, joined end to end. A call takes the first that has room for it."),
      .kind = LL_KEY_ID_PATHS,
      .refers_to = "lightpaths",
  },
  { NULL },
};

static const LlKey keys[] = {
  {
      .name = "load_scale",
      .label = N_ ("Load factor"),
      .help = N_ ("A factor on the load of every class and stream."),
      .above_minimum = TRUE,
      .maximum = 1e9,
      .step = 0.05,
      .default_value = 1,
  },
  {
      .name = "classes",
      .label = N_ ("Classes"),
      .help = N_ ("The kinds of call. Every stream offers calls of every class."),
      .kind = LL_KEY_RECORDS,
      .unset = N_ ("Four, of 2 to 8 units"),
      .fields = class_fields,
      .min_records = 1,
      .max_records = LL_GROOMING_MAX_CLASSES,
      .record_label = N_ ("Class"),
      .suggest = ll_grooming_suggest_classes,
  },
  {
      .name = "units",
      .label = N_ ("Lightpath capacity"),
      .unit = N_ ("units"),
      .help = N_ (
          "Of each lightpath that has no capacity of its own. With 10 Gbit/s as the unit, 400 Gbit/s is 40."),
      .minimum = 1,
      .maximum = MAX_UNITS,
      .whole = TRUE,
      .default_value = 256,
  },
  {
      .name = "lightpaths",
      .label = N_ ("Lightpaths"),
      .help = N_ ("Wavelengths that are lit from one node to another. The default design has one on every "
                  "link in use, and a direct one for "
                  "every demand of two or more hops."),
      .kind = LL_KEY_RECORDS,
      .unset = N_ ("One for each link and each demand"),
      .fields = lightpath_fields,
      .record_label = N_ ("Lightpath"),
      .suggest = ll_grooming_suggest_lightpaths,
      .add_path = ll_grooming_add_lightpath,
  },
  {
      .name = "streams",
      .replaces_demands = TRUE,
      .label = N_ ("Streams"),
      .help = N_ (
          "The traffic, and the paths that it tries in turn. Until streams are listed, each demand is one, "
          "over the lightpaths along its route."),
      .kind = LL_KEY_RECORDS,
      .unset = N_ ("One for each demand"),
      .fields = stream_fields,
      .max_records = LL_GROOMING_MAX_STREAMS,
      .record_label = N_ ("Stream"),
      .suggest = ll_grooming_suggest_streams,
  },
  { NULL },
};

static const LlKeyGroup groups[] = {
  { N_ ("Capacity"), "units,lightpaths" },
  { N_ ("Traffic"), "load,classes,streams,target" },
  { N_ ("Scaling"), "load_scale", .folded = TRUE },
  { NULL },
};

/* Blocking jumps up wherever one more large call fits, since that call crowds out many small ones. */
static gboolean
narrow_units (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  g_autoptr (LlContext) context = ll_context_new (study, NULL);
  g_autoptr (JsonNode) usual_classes = ll_json_parse (LL_GROOMING_DEFAULT_CLASSES, -1, NULL);
  JsonNode *listed = ll_context_get_json (context, "classes");
  JsonNode *design = ll_context_get_json (context, "lightpaths");
  JsonArray *classes = json_node_get_array (listed != NULL ? listed : usual_classes);
  guint n_lightpaths = design != NULL ? json_array_get_length (json_node_get_array (design)) : 0, n_own = 0;

  for (guint i = 0; i < json_array_get_length (classes); i++)
    {
      double size = ll_record_get_number (json_array_get_object_element (classes, i), "demand", 1);

      if (size > 1 && size <= MAX_UNITS)
        range->jagged_to = MAX (range->jagged_to, JAGGED_CALLS * size);
    }
  for (guint i = 0; i < n_lightpaths; i++)
    n_own +=
        ll_record_get_number (json_array_get_object_element (json_node_get_array (design), i), "units", 0)
        > 0;
  if (n_own > 0 && n_own == n_lightpaths)
    return ll_bad_input (error,
                         _ ("Every lightpath has a capacity of its own, so the common one has no effect."));
  if (n_own > 0)
    ll_notices_add (notices, "units", _ ("Lightpaths with a capacity of their own keep it: %u of %u."), n_own,
                    n_lightpaths);
  return TRUE;
}

static const LlDimension dimensions[] = {
  { "units", .uneven = TRUE, .narrow = narrow_units },
  { "load_scale", .is_traffic = TRUE },
  { NULL },
};

static const LlMethod methods[] = {
  {
      .name = "refined",
      .label = N_ ("Best analysis"),
      .help =
          N_ ("Each lightpath by itself, allowing that overflow comes in bursts and that lightpaths which "
              "share calls fill together."),
      .solve = ll_grooming_solve_refined,
      .revision = 1,
      .accuracy = { 0.038, 0.19 },
      .estimate_seconds = ll_grooming_estimate_refined,
      .stand_in = "published",
  },
  {
      .name = "published",
      .label = N_ ("As published"),
      .help = N_ ("Each lightpath by itself, with overflow as fewer, larger calls. Good above 1% blocking, "
                  "and often too "
                  "optimistic below."),
      .solve = ll_grooming_solve_published,
      .accuracy = { 0.104, 0.73 },
  },
  {
      .name = "exact",
      .label = N_ ("Exact"),
      .help = N_ ("The full Markov chain, for a few lightpaths of a few units."),
      .solve = ll_grooming_solve_exact,
      .is_exact_and_cheap = ll_grooming_exact_is_cheap,
      .kind = LL_METHOD_EXACT,
  },
  {
      .name = "simulation",
      .label = N_ ("Simulation"),
      .help = N_ ("Calls one by one, with 95% intervals."),
      .kind = LL_METHOD_SIMULATION,
      .simulator = &ll_grooming_simulator,
  },
  LL_AUTO_METHOD,
  { NULL },
};

static const LlMetric metrics[] = {
  { "blocking", N_ ("Blocking probability"), .role = LL_METRIC_BLOCKING },
  { "bandwidth_blocking", N_ ("Bandwidth blocking") },
  { NULL },
};

static const LlItemKind item_kinds[] = {
  { "stream", N_ ("Stream"), .by_ends = TRUE },
  { "class", N_ ("Class"), .named_in = "classes" },
  { NULL },
};

static const LlChartPreset charts[] = {
  { "load", N_ ("Blocking"), LL_CHART_SWEEP, "all", "blocking" },
  { "bandwidth", N_ ("Call and bandwidth blocking"), LL_CHART_SWEEP, "all", "blocking,bandwidth_blocking" },
  { "load-by-class", N_ ("Blocking of each class"), LL_CHART_SWEEP, "class:*", "blocking" },
  { "stream-and-class", N_ ("By stream and class"), LL_CHART_ITEMS, "stream:*:class:*", "blocking",
    N_ ("Class"), ":class:" },
  { "classes", N_ ("By class"), LL_CHART_ITEMS, "class:*", "blocking", N_ ("Class") },
  { "streams", N_ ("Streams, sorted"), LL_CHART_SORTED_ITEMS, "stream:*", "blocking", N_ ("Stream") },
  { NULL },
};

const LlModel ll_grooming_model = {
  .name = "grooming",
  .label = N_ ("Traffic grooming"),
  .summary = N_ ("Services smaller than a wavelength, such as 10GE, that share lightpaths"),
  .paper = "N. Washington and H. Perros, “Performance Analysis of Traffic-Groomed Optical Networks Employing "
           "Alternate Routing Techniques”",
  .uses_network = TRUE,
  .load_key = "load_scale",
  .keys = keys,
  .derived = ll_grooming_derived,
  .groups = groups,
  .dimensions = dimensions,
  .methods = methods,
  .metrics = metrics,
  .item_kinds = item_kinds,
  .charts = charts,
  .prepare = ll_grooming_prepare,
  .free_problem = ll_grooming_free,
};
