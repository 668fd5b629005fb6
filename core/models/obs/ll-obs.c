#include "core/models/obs/ll-obs.h"

#include "core/base/ll-number.h"
#include "core/study/ll-study.h"

#define MIN_INTENSITY 1e-6
#define MAX_INTENSITY 100.0

static const LlKey keys[] = {
  { .name = "wavelengths",
    .shared = TRUE,
    .label = N_ ("Wavelengths"),
    .help = N_ ("Wavelengths on the output fibre, and on each input fibre."),
    .minimum = 1,
    .maximum = LL_OBS_MAX_WAVELENGTHS,
    .whole = TRUE,
    .default_value = 16 },
  { .name = "range",
    .label = N_ ("Conversion range"),
    .unit = N_ ("wavelengths"),
    .help = N_ ("How far a converter can move a burst, to either side of the wavelength on which it arrived. "
                "0 means no conversion."),
    .maximum = INFINITY,
    .whole = TRUE,
    .default_value = 2 },
  { .name = "converters",
    .label = N_ ("Converters"),
    .help = N_ ("The pool that the output fibre's wavelengths share. A converted burst holds one converter "
                "until it ends."),
    .maximum = INFINITY,
    .whole = TRUE,
    .default_value = 8 },
  { .name = "fibres",
    .label = N_ ("Input fibres"),
    .help =
        N_ ("Each wavelength of each input fibre is one source, which alternates between idle periods and "
            "bursts for this output fibre."),
    .minimum = 1,
    .maximum = 64,
    .whole = TRUE,
    .default_value = 4 },
  { .name = "idle_rate",
    .label = N_ ("Burst start rate"),
    .unit = N_ ("per unit time"),
    .help =
        N_ ("The rate at which one idle source starts a burst: 1 / its mean idle period. Raising it raises "
            "the load."),
    .maximum = INFINITY,
    .above_minimum = TRUE,
    .step = 0.01,
    .default_value = 0.1 },
  { .name = "burst_rate",
    .label = N_ ("Burst end rate"),
    .unit = N_ ("per unit time"),
    .help = N_ ("1 / the mean length of a burst. Only the start rate divided by this rate matters, and that "
                "must be from 1e-6 to 100."),
    .maximum = INFINITY,
    .above_minimum = TRUE,
    .step = 0.1,
    .default_value = 1 },
  { NULL },
};

static LlObsSwitch
make_switch (double wavelengths, double range, double converters, double fibres, double intensity)
{
  return (LlObsSwitch){
    .wavelengths = (guint) wavelengths,
    .range = (guint) MIN (range, wavelengths - 1),
    .converters = (guint) MIN (converters, wavelengths),
    .fibres = (guint) fibres,
    .intensity = intensity,
  };
}

LlObsSwitch
ll_obs_switch_of_study (const LlStudy *study)
{
  return make_switch (ll_study_number (study, "wavelengths"), ll_study_number (study, "range"),
                      ll_study_number (study, "converters"), ll_study_number (study, "fibres"),
                      ll_study_number (study, "idle_rate") / ll_study_number (study, "burst_rate"));
}

/* A source that loses nothing is in a burst for a / (1 + a) of the time, where a is the ratio of its rates.
 */
static double
get_load (const LlStudy *study)
{
  double ratio = ll_study_number (study, "idle_rate") / ll_study_number (study, "burst_rate");

  return ll_study_number (study, "fibres") * ratio / (1 + ratio);
}

static double
load_to_idle_rate (const LlStudy *study, double load)
{
  double ratio = load / (ll_study_number (study, "fibres") - load);

  return ratio >= MIN_INTENSITY && ratio <= MAX_INTENSITY ? ratio * ll_study_number (study, "burst_rate")
                                                          : NAN;
}

static const LlDerived derived[] = {
  { { "load", N_ ("Load per wavelength"), N_ ("Erlangs"),
      N_ ("The share of the time that an output wavelength would be busy if no burst were lost. It must be "
          "less "
          "than the number of input fibres."),
      .above_minimum = TRUE, .maximum = INFINITY, .step = 0.05 },
    get_load,
    "idle_rate",
    load_to_idle_rate,
    .is_load_axis = TRUE },
  { { NULL } },
};

static const LlKeyGroup groups[] = {
  { N_ ("Switch"), "wavelengths,converters,range,fibres" },
  { N_ ("Traffic"), "load,target" },
  { N_ ("Burst timing"), "idle_rate,burst_rate", .folded = TRUE },
  { NULL },
};

static gboolean
narrow_converters (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  range->to = ll_study_number (study, "wavelengths");
  return TRUE;
}

static gboolean
narrow_range (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  range->to = ll_study_number (study, "wavelengths") - 1;
  return TRUE;
}

static gboolean
narrow_wavelengths (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  ll_notices_add_kind (notices, LL_NOTICE_INFO, "wavelengths",
                       _ ("Each wavelength brings traffic of its own, and the converters stay as they are."));
  return TRUE;
}

static gboolean
narrow_idle_rate (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  range->from = MIN_INTENSITY * ll_study_number (study, "burst_rate");
  range->to = MAX_INTENSITY * ll_study_number (study, "burst_rate");
  return TRUE;
}

static gboolean
narrow_burst_rate (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  range->from = ll_study_number (study, "idle_rate") / MAX_INTENSITY;
  range->to = ll_study_number (study, "idle_rate") / MIN_INTENSITY;
  return TRUE;
}

/* A converted burst takes another's home, so more conversion can harm single wavelengths. More wavelengths
 * share the same pool. */
static const LlDimension dimensions[] = {
  { "converters", .uneven = TRUE, .narrow = narrow_converters },
  { "range", .uneven = TRUE, .narrow = narrow_range },
  { "wavelengths", .uneven = TRUE, .narrow = narrow_wavelengths },
  { "fibres", .is_traffic = TRUE },
  { "idle_rate", .is_traffic = TRUE, .narrow = narrow_idle_rate },
  { "burst_rate", .narrow = narrow_burst_rate },
  { NULL },
};

static gpointer
prepare (LlContext *context, GError **error)
{
  double range = ll_context_get_number (context, "range");
  double converters = ll_context_get_number (context, "converters");
  double idle_rate = ll_context_get_number (context, "idle_rate");
  double burst_rate = ll_context_get_number (context, "burst_rate");
  LlObsSwitch node = make_switch (ll_context_get_number (context, "wavelengths"), range, converters,
                                  ll_context_get_number (context, "fibres"), idle_rate / burst_rate);

  /* The margin admits rates whose ratio is a limit but for rounding. */
  if (node.intensity < MIN_INTENSITY * (1 - 1e-12) || node.intensity > MAX_INTENSITY * (1 + 1e-12))
    {
      ll_bad_input (error, _ ("idle_rate / burst_rate is %s / %s, but this ratio must be from 1e-6 to 100."),
                    ll_number (idle_rate).text, ll_number (burst_rate).text);
      return NULL;
    }

  if (range > node.range)
    ll_notices_add (
        context->notices, "range",
        _ ("The range is wider than the fibre, so it is taken as one less than the wavelengths."));
  if (converters > node.converters)
    ll_notices_add (context->notices, "converters",
                    _ ("There are more converters than wavelengths, and the extra ones are never used."));
  if (node.fibres == 1)
    ll_notices_add (context->notices, "fibres",
                    _ ("With one input fibre, bursts never contend, so the true blocking is 0."));
  return g_memdup2 (&node, sizeof node);
}

void
ll_obs_add_rows (const LlObsSwitch *node, LlContext *context, const double *blocking)
{
  double lost = 0, offered = 0;

  /* A source whose bursts are lost is idle again sooner, and so offers more: Little's law gives how many. */
  for (guint home = 0; home < node->wavelengths; home++)
    {
      double rate = 1 / (1 + node->intensity * (1 - blocking[home]));

      offered += rate;
      lost += rate * blocking[home];
    }
  ll_context_add_row (context, "blocking", lost / offered, "all");
  for (guint home = 0; context->detail && home < node->wavelengths; home++)
    ll_context_add_row (context, "blocking", blocking[home], LL_OBS_ITEM, home + 1);
}

void
ll_obs_add_single_value (const LlObsSwitch *node, LlContext *context, double blocking)
{
  ll_context_add_row (context, "blocking", blocking, "all");
  if (context->detail)
    ll_context_add_row (context, "blocking", blocking, LL_OBS_ITEM, ll_obs_middle (node) + 1);
}

static gboolean
solve_published (gconstpointer problem, LlContext *context, GError **error)
{
  const LlObsSwitch *node = problem;

  if (node->range > 2)
    {
      ll_notices_add (context->notices, NULL,
                      _ ("For a range above 2, the published method is the large-scale approximation."));
      return ll_obs_solve_large_scale (problem, context, error);
    }
  if (node->range == 0 || node->wavelengths <= 2 * node->range + 7)
    {
      ll_notices_add (context->notices, NULL,
                      _ ("For few wavelengths or no conversion, the published method is the product-form "
                         "approximation."));
      return ll_obs_solve_product_form (problem, context, error);
    }
  ll_notices_add (
      context->notices, NULL,
      _ ("For many wavelengths and a range of 1 or 2, the published method is the four-point fit."));
  return ll_obs_solve_four_point (problem, context, error);
}

gboolean
ll_obs_method_is_rough (const LlMethod *method)
{
  return method->solve == solve_published || method->solve == ll_obs_solve_product_form
         || method->solve == ll_obs_solve_four_point || method->solve == ll_obs_solve_large_scale;
}

static const LlMethod methods[] = {
  { .name = "refined",
    .label = N_ ("Best analysis"),
    .help =
        N_ ("Follows the runs of busy wavelengths and the converter pool together, at any size and range."),
    .solve = ll_obs_solve_refined,
    .accuracy = { 0.019, 0.087 } },
  { .name = "published",
    .label = N_ ("As published"),
    .help =
        N_ ("Whichever of the paper's three approximations suits the size. Often far from the truth: use it "
            "to reproduce the paper, not to plan."),
    .solve = solve_published,
    .accuracy = { 0.75, 4.4 } },
  { .name = "product-form",
    .label = N_ ("Product form"),
    .help = N_ ("The paper's approximation for each wavelength, for a range of up to 3. Mostly too low."),
    .solve = ll_obs_solve_product_form },
  { .name = "four-point",
    .label = N_ ("Four-point fit"),
    .help =
        N_ ("The paper's extrapolation of the middle wavelength from four small fibres, for a range of up "
            "to 3. Often far from the truth."),
    .solve = ll_obs_solve_four_point },
  { .name = "large-scale",
    .label = N_ ("Large scale"),
    .help = N_ ("The paper's approximation for a wide range, with wavelengths and converters as separate "
                "bottlenecks. Often far from the truth."),
    .solve = ll_obs_solve_large_scale },
  { .name = "exact",
    .label = N_ ("Exact"),
    .help = N_ ("Solves the switch's Markov chain, for up to about 8 wavelengths."),
    .solve = ll_obs_solve_exact,
    .is_exact_and_cheap = ll_obs_exact_is_cheap,
    .kind = LL_METHOD_EXACT },
  { .name = "simulation",
    .label = N_ ("Simulation"),
    .help = N_ ("Follows every burst, at any size, and gives 95% intervals."),
    .kind = LL_METHOD_SIMULATION,
    .simulator = &ll_obs_simulator },
  LL_AUTO_METHOD,
  { NULL },
};

static const LlMetric metrics[] = {
  { "blocking", N_ ("Blocking"), .role = LL_METRIC_BLOCKING },
  { NULL },
};

static const LlItemKind item_kinds[] = {
  { "wavelength", N_ ("Wavelength") },
  { NULL },
};

static const LlChartPreset charts[] = {
  { "sweep", N_ ("Blocking over the sweep"), LL_CHART_SWEEP, "all", "blocking" },
  { "wavelengths", N_ ("Blocking by wavelength"), LL_CHART_ITEMS, "wavelength:*", "blocking",
    N_ ("Wavelength on arrival") },
  { NULL },
};

const LlModel ll_obs_model = {
  .name = "obs",
  .label = N_ ("Burst switch"),
  .summary = N_ ("One output fibre of an optical burst switch, with a pool of converters"),
  .paper =
      "Puttasubbappa and Perros, “An Approximate Queueing Model for Limited-Range Wavelength Conversion in "
      "an OBS Switch”",
  .load_key = "idle_rate",
  .keys = keys,
  .derived = derived,
  .groups = groups,
  .dimensions = dimensions,
  .methods = methods,
  .metrics = metrics,
  .item_kinds = item_kinds,
  .charts = charts,
  .prepare = prepare,
  .free_problem = g_free,
};
