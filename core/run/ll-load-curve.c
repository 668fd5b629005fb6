#include "core/run/ll-load-curve.h"

#include "core/base/ll-number.h"
#include "core/method/ll-context.h"
#include "core/run/ll-fingerprint.h"
#include "core/run/ll-run.h"

/* The curve runs between these multiples of the target. */
#define LOW_END 0.1
#define HIGH_END 50
#define MOST_BLOCKING 0.5

#define MOST_DOUBLINGS 16
#define N_HALVINGS 3 /* of the last doubling, which leaves an end within 9% */
#define PROBE_PRECISION 0.5
#define PROBE_ARRIVALS 300000

#define MOST_STEPS 8
#define CURVE_PRECISION 0.2
#define CURVE_ARRIVALS 3000000
#define DIGITS 6 /* hides the rounding of a step's multiples */

static const LlKey *
load_key_of (const LlStudy *study)
{
  return ll_keys_find (study->model->keys, study->model->load_key);
}

/* The load as an engineer gives it. */
static const LlKey *
axis_of (const LlStudy *study)
{
  for (const LlDerived *derived = study->model->derived; derived != NULL && derived->key.name != NULL;
       derived++)
    if (derived->is_load_axis && isfinite (derived->get (study)))
      return &derived->key;
  return load_key_of (study);
}

static double
load_of (const LlStudy *study)
{
  return ll_study_get_number (study, axis_of (study));
}

gboolean
ll_load_curve_suits (const LlStudy *study)
{
  const LlSection *section = ll_study_section (study, NULL);
  const LlChartPreset *named =
      section->chart != NULL ? ll_model_find_chart (study->model, section->chart, NULL) : NULL;

  return section->sweeps[0] == NULL && (named == NULL || named->kind == LL_CHART_SWEEP) && load_of (study) > 0
         && ll_study_find_replacement (study, load_key_of (study)) == NULL
         && !ll_study_has_only_circuits (study);
}

static void
name_chart (LlStudy *study)
{
  LlSection *section = ll_study_section (study, NULL);

  if (section->chart == NULL)
    section->chart = g_strdup (study->model->charts[0].name);
}

LlStudy *
ll_load_curve_name_chart (const LlStudy *study)
{
  if (ll_study_section (study, NULL)->chart != NULL || !ll_load_curve_suits (study))
    return ll_study_ref (study);

  LlStudy *named = ll_study_copy (study);

  name_chart (named);
  return named;
}

/* A copy with nothing of the load, the methods or the precision that @study asks for. */
static LlStudy *
probe_new (const LlStudy *study)
{
  LlStudy *probe = ll_study_copy (study);

  ll_study_set (probe, load_key_of (study), NULL, NULL);
  ll_study_choose_method (probe, ll_model_method_of_kind (study->model, LL_METHOD_AUTO));
  probe->simulation = (LlSimulationSettings){ 1, 0, PROBE_PRECISION, PROBE_ARRIVALS };
  return probe;
}

gboolean
ll_load_range_is_shared (const LlStudy *a, const LlStudy *b)
{
  g_autoptr (LlStudy) first = probe_new (a), second = probe_new (b);

  return ll_study_get_target (a) == ll_study_get_target (b) && ll_studies_solve_alike (first, second);
}

/* Moves the end of @bracket that is on the same side of @level as the blocking at @load. */
static gboolean
narrow (const LlStudy *study, double load, double level, LlLoadRange *bracket, GCancellable *cancellable)
{
  g_autoptr (LlStudy) probe = probe_new (study);
  g_autoptr (LlResults) results = NULL;

  probe->simulation.clear_of = level;
  if (ll_study_set_number (probe, load_key_of (study), load, NULL))
    results = ll_run (probe, &(LlRunOptions){ 0 }, cancellable, NULL);
  if (results == NULL)
    return FALSE;
  *(ll_block_overall (ll_entry_at (results->entries, 0)->block)->value > level ? &bracket->to
                                                                               : &bracket->from) = load;
  return TRUE;
}

/* The loads either side of @level. One stays NAN if no load within reach is on that side. */
static gboolean
find_crossing (const LlStudy *study, double start, double level, LlLoadRange *bracket,
               GCancellable *cancellable)
{
  const LlKey *key = load_key_of (study);
  double load = start;

  *bracket = (LlLoadRange){ NAN, NAN };
  for (guint i = 0; i < MOST_DOUBLINGS && isnan (bracket->from + bracket->to) && bracket->from != load; i++)
    {
      if (!narrow (study, load, level, bracket, cancellable))
        return FALSE;
      load = isnan (bracket->to) ? fmin (2 * load, key->maximum) : load / 2;
      if (!ll_key_check_number (key, load, NULL))
        break;
    }
  for (guint i = 0; i < N_HALVINGS && !isnan (bracket->from + bracket->to); i++)
    if (!narrow (study, sqrt (bracket->from * bracket->to), level, bracket, cancellable))
      return FALSE;
  return TRUE;
}

gboolean
ll_load_range_find (const LlStudy *study, LlLoadRange *range, GCancellable *cancellable)
{
  double target = ll_study_get_target (study), usual = load_key_of (study)->default_value;
  LlLoadRange low, high;

  if (!find_crossing (study, usual > 0 ? usual : 1, fmin (HIGH_END * target, fmax (MOST_BLOCKING, target)),
                      &high, cancellable))
    return FALSE;
  range->to = isnan (high.to) ? high.from : high.to;
  if (!find_crossing (study, range->to / 2, LOW_END * target, &low, cancellable))
    return FALSE;
  range->from = isnan (low.from) ? low.to : fmin (low.from, range->to / 1.2);
  return TRUE;
}

/* The least of 1, 2, 2.5 and 5 times a power of ten that is @least or more. */
static double
round_step (double least)
{
  static const double factors[] = { 1, 2, 2.5, 5, 10 };
  double power = pow (10, floor (log10 (least)));
  guint i = 0;

  while (i + 1 < G_N_ELEMENTS (factors) && factors[i] * power < least)
    i++;
  return factors[i] * power;
}

/* A value of the load key, as the axis has it. */
static double
to_axis (const LlStudy *study, double load)
{
  if (axis_of (study) == load_key_of (study))
    return load;

  g_autoptr (LlStudy) probe = ll_study_copy (study);

  ll_study_set_number (probe, load_key_of (study), load, NULL);
  return load_of (probe);
}

static gboolean
allows_load (const LlStudy *study, double load)
{
  const LlKey *axis = axis_of (study);
  g_autoptr (GArray) point = g_array_new (FALSE, FALSE, sizeof (LlSetting));
  g_autoptr (GArray) resolved =
      ll_settings_resolve (g_array_append_vals (point, &(LlSetting){ axis, load }, 1), study, NULL);

  return load > 0 && ll_key_check_number (axis, load, NULL) && resolved != NULL;
}

/* Round loads over @range, but none that would crowd @own. */
static void
add_loads (GArray *loads, const LlStudy *study, LlLoadRange range, guint most_steps, double own)
{
  double step = round_step ((range.to - range.from) / most_steps);

  for (int i = (int) ceil (range.from / step); i * step <= range.to; i++)
    {
      double load = g_ascii_strtod (ll_number_rounded (i * step, DIGITS).text, NULL);

      if (fabs (load - own) > step / 4 && allows_load (study, load))
        g_array_append_val (loads, load);
    }
}

static int
compare_loads (gconstpointer a, gconstpointer b)
{
  double first = *(const double *) a, second = *(const double *) b;

  return (first > second) - (first < second);
}

static char *
write_sweep (const LlStudy *study, LlLoadRange of_key)
{
  LlLoadRange range = { to_axis (study, of_key.from), to_axis (study, of_key.to) };
  double own = load_of (study), margin = round_step ((range.to - range.from) / MOST_STEPS) / 2;
  g_autoptr (GArray) loads = g_array_new (FALSE, FALSE, sizeof (double));
  GString *text = g_string_new (axis_of (study)->name);

  g_array_append_val (loads, own);
  add_loads (loads, study, (LlLoadRange){ range.from - margin, range.to + margin }, MOST_STEPS + 1, own);
  if (own > range.to + 4 * margin)
    add_loads (loads, study, (LlLoadRange){ range.to + 2 * margin, own }, MOST_STEPS / 2, own);
  g_array_sort (loads, compare_loads);
  for (guint i = 0; i < loads->len; i++)
    g_string_append_printf (text, "%c%s", i == 0 ? '=' : ',',
                            ll_number (g_array_index (loads, double, i)).text);
  return g_string_free (text, FALSE);
}

LlStudy *
ll_load_curve_study_new (const LlStudy *study, LlLoadRange range)
{
  LlStudy *curve = ll_study_copy (study);
  LlSection *section = ll_study_section (curve, NULL);
  g_autoptr (GPtrArray) methods = ll_results_list_methods (NULL, study);
  const LlMethod *automatic = ll_model_method_of_kind (study->model, LL_METHOD_AUTO);

  name_chart (curve);
  g_strfreev (section->sweeps);
  section->sweeps = g_new0 (char *, 2);
  section->sweeps[0] = write_sweep (study, range);

  /* The answer lies on the curve, whichever methods stand beside it. */
  if (!g_ptr_array_find (methods, automatic, NULL))
    g_ptr_array_add (methods, (gpointer) automatic);
  g_strfreev (section->methods);
  section->methods = g_new0 (char *, methods->len + 1);
  for (guint i = 0; i < methods->len; i++)
    section->methods[i] = g_strdup (((const LlMethod *) methods->pdata[i])->name);

  curve->simulation.arrivals = 0;
  curve->simulation.precision = fmax (study->simulation.precision, CURVE_PRECISION);
  curve->simulation.max_arrivals = MIN (study->simulation.max_arrivals, CURVE_ARRIVALS);
  return curve;
}

LlResults *
ll_load_curve_solve (const LlStudy *study, const LlWork *work, LlStudy **curve)
{
  g_autoptr (LlStudy) plain = ll_study_copy (study);
  LlLoadRange range;

  ll_study_choose_method (plain, ll_model_method_of_kind (study->model, LL_METHOD_AUTO));
  ll_work_report (work, 0, "%s", _ ("Solving the curve"));
  if (!ll_load_curve_suits (plain) || !ll_load_range_find (plain, &range, work->cancellable))
    return NULL;
  *curve = ll_load_curve_study_new (plain, range);
  return ll_work_run (work, _ ("Solving the curve"), *curve, (LlRunOptions){ .keep_going = TRUE }, NULL);
}

static const LlEntry *
find_entry (const GArray *entries, const LlMethod *method, guint point)
{
  for (guint i = 0; entries != NULL && i < entries->len; i++)
    if (ll_entry_at (entries, i)->block->method == method
        && (point == LL_NONE || ll_entry_at (entries, i)->point == point))
      return ll_entry_at (entries, i);
  return NULL;
}

LlResults *
ll_load_curve_join (const LlStudy *curve, const LlResults *results, const LlResults *own)
{
  const LlSweep *sweep = results->sweeps->pdata[0];
  const GArray *current = own != NULL ? ll_results_at_own_values (own) : NULL;
  g_autoptr (GPtrArray) methods = ll_study_list_methods (curve);
  LlResults *joined = ll_results_new (results->model, results->sweeps);

  for (guint m = 0; m < methods->len; m++)
    for (guint point = 0; point < sweep->n_steps; point++)
      {
        const LlEntry *entry = sweep->values[point] == load_of (curve)
                                   ? find_entry (current, methods->pdata[m], LL_NONE)
                                   : find_entry (results->entries, methods->pdata[m], point);

        if (entry != NULL)
          ll_entries_add (joined->entries, point, entry->block, entry->stale);
      }
  for (guint i = 0; current != NULL && i < current->len; i++)
    ll_entries_add (joined->current, 0, ll_entry_at (current, i)->block, ll_entry_at (current, i)->stale);
  return joined;
}
