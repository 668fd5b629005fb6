#include "core/base/ll-limits.h"
#include "core/plan/dimension/ll-dimension.h"
#include "core/plan/forecast/ll-forecast-private.h"
#include "core/plan/forecast/ll-run-out.h"
#include "core/plan/forecast/ll-shopping.h"
#include "core/plan/forecast/ll-sketch.h"
#include "core/plan/links/ll-routed-study.h"
#include "core/plan/ll-question-file.h"
#include "core/study/ll-growth.h"

#define EARLIEST (-32)  /* a thousandth of today's traffic */
#define GAIN 1.02       /* in the traffic carried, below which a remedy is of no use */
#define LEAST_TIME 0.06 /* likewise, where two dates cannot be told apart */
#define ROUGH_PRECISION 0.1
#define ROUGH_LOSSES 1600  /* at the target, after which a run ends even short of that */
#define ROUGH_ARRIVALS 1e6 /* but not before these */
#define ENOUGH 0.75        /* of what converters everywhere would gain */

/* A remedy on trial. */
typedef struct
{
  LlRemedy remedy;
  double time; /* at which it runs out; see ll_study_at_time */
} Trial;

typedef struct
{
  LlRemedies *answer;
  const LlStudy *study;
  LlExaminer examiner;
  LlExaminer rough; /* for the remedies, which are many */
  const LlWork *work;
  Trial present; /* its remedy is the answer's first */
  double goal;   /* the time that what is bought should last until */
} Search;

void
ll_remedy_init (LlRemedy *remedy, LlRemedyKind kind)
{
  *remedy = (LlRemedy){ kind,
                        g_array_new (FALSE, TRUE, sizeof (LlSetting)),
                        ll_purchases_new (),
                        kind <= LL_REMEDY_FREE ? 0 : NAN,
                        LL_NO_FARING,
                        NAN,
                        NAN };
}

static void
remedy_clear (gpointer data)
{
  LlRemedy *remedy = data;

  g_clear_pointer (&remedy->settings, g_array_unref);
  g_clear_pointer (&remedy->purchases, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Trial, remedy_clear)

static Trial
trial_new (LlRemedyKind kind)
{
  Trial trial = { .time = -INFINITY };

  ll_remedy_init (&trial.remedy, kind);
  return trial;
}

gboolean
ll_remedy_apply (const LlRemedy *remedy, LlStudy *study, GError **error)
{
  /* The settings were checked when they were made or read, and no remedy has purchases as well. */
  for (guint i = 0; i < remedy->settings->len; i++)
    if (!ll_study_set_number (study, g_array_index (remedy->settings, LlSetting, i).key,
                              g_array_index (remedy->settings, LlSetting, i).value, error))
      return FALSE;
  return ll_purchases_apply (remedy->purchases, 0, study, error);
}

/* Until then, a remedy that fails is one that the model refuses, and is left out. */
static gboolean
is_stopped (const Search *search)
{
  return g_cancellable_is_cancelled (search->work->cancellable);
}

static double
traffic_at (const LlStudy *study, double time)
{
  g_autoptr (LlStudy) then = isfinite (time) ? ll_study_at_time (study, time, NULL) : NULL;

  if (then == NULL)
    return NAN;
  if (!ll_study_has_calls (study))
    return ll_demands_total_weight (then->circuits);

  /* The Erlangs need not be in proportion to the key. */
  const LlDerived *erlangs = ll_model_find_derived (study->model, "load");

  return erlangs != NULL ? erlangs->get (then) : ll_study_total_load (then);
}

static gboolean
measure (const Search *search, Trial *trial, GError **error)
{
  g_autoptr (LlStudy) study = ll_study_copy (search->study);
  LlRemedy *remedy = &trial->remedy;
  LlExaminer examiner = remedy->kind == LL_REMEDY_NONE ? search->examiner : search->rough;
  LlRunOut run_out;

  if (!ll_remedy_apply (remedy, study, error)
      || !ll_examine (&examiner, study, LL_LOOK_SHOW, &remedy->today, NULL, error))
    return FALSE;
  examiner.notices = NULL;
  if (!ll_find_run_out (&examiner, study, EARLIEST, LL_MAX_YEARS, &run_out, error))
    return FALSE;

  /* Circuits round up, so what fitted is what there was just before. */
  double carried = traffic_at (study, run_out.time - (run_out.by_circuits ? LEAST_TIME / 4 : 0));
  double carries = carried / traffic_at (study, 0);

  trial->time = run_out.time;
  remedy->lasts = ll_study_has_growth (study) ? ll_years_rounded (run_out.time) : NAN;
  remedy->carries = isfinite (carries) ? carries : NAN;
  return TRUE;
}

static gboolean
gains_on (const Trial *trial, const Trial *other)
{
  const LlFaring *today = &trial->remedy.today, *before = &other->remedy.today;

  if (trial->time == -INFINITY && other->time == -INFINITY)
    return today->verdict != LL_VERDICT_NONE && today->unplaced < before->unplaced;
  return trial->time > other->time + LEAST_TIME && !(trial->remedy.carries < GAIN * other->remedy.carries);
}

/* Whether the design with @trial meets the target at @time. */
static gboolean
meets_at (const Search *search, const Trial *trial, double time)
{

  g_autoptr (LlStudy) study = ll_study_at_time (search->study, time, NULL);
  LlFaring faring;

  return study != NULL && ll_remedy_apply (&trial->remedy, study, NULL)
         && ll_examine (&search->rough, study, LL_LOOK_GLANCE, &faring, NULL, NULL)
         && faring.verdict == LL_VERDICT_MET;
}

/* Measures @trial, unless a glance at the time when @other runs out shows that it is no better. */
static gboolean
beats (const Search *search, Trial *trial, const Trial *other)
{
  if (other->time == INFINITY
      || (isfinite (other->time) && !meets_at (search, trial, other->time + LEAST_TIME)))
    return FALSE;
  return measure (search, trial, NULL) && gains_on (trial, other);
}

static void
offer (const Search *search, const Trial *trial)
{
  LlRemedy remedy = trial->remedy;

  remedy.model = search->study->model;
  g_array_append_val (search->answer->remedies, remedy);
  g_array_ref (trial->remedy.settings);
  g_array_ref (trial->remedy.purchases);
}

static void
trial_replace (Trial *place, Trial *trial)
{
  remedy_clear (place);
  *place = *trial;
  *trial = (Trial){ 0 };
}

/* The best change of @key on top of @from: another choice, or one more of a count. FALSE if none gains. */
static gboolean
change_key (const Search *search, const LlKey *key, const Trial *from, Trial *best)
{
  double now = ll_study_get_number (search->study, key);
  gboolean is_choice = key->kind == LL_KEY_CHOICE, found = FALSE;

  for (guint i = 0; i < from->remedy.settings->len; i++)
    if (g_array_index (from->remedy.settings, LlSetting, i).key == key)
      return FALSE;
  for (guint i = 0; is_choice ? key->choices[i].name != NULL : i == 0; i++)
    {
      g_auto (Trial) trial = trial_new (LL_REMEDY_FREE);
      LlSetting setting = { key, is_choice ? i : now + 1 };

      g_array_append_vals (trial.remedy.settings, from->remedy.settings->data, from->remedy.settings->len);
      g_array_append_val (trial.remedy.settings, setting);
      if (setting.value != now && beats (search, &trial, found ? best : from))
        {
          trial_replace (best, &trial);
          found = TRUE;
        }
    }
  return found;
}

/* Each change alone, and then the best of them with each other one that adds to it. */
static void
try_free_changes (const Search *search)
{
  const LlModel *model = search->study->model;
  g_auto (GStrv) names = g_strsplit (model->free_keys != NULL ? model->free_keys : "", ",", -1);
  g_auto (Trial) best = { .time = -INFINITY };
  guint count = g_strv_length (names);

  for (guint i = 0; i < count; i++)
    {
      const LlKey *key = ll_keys_find (model->keys, names[i]);
      g_auto (Trial) trial = { 0 };

      ll_work_report (search->work, 0.1 + 0.25 * i / count, _ ("Trying a free change: %s"), _ (key->label));
      if (!change_key (search, key, &search->present, &trial))
        continue;
      offer (search, &trial);
      if (best.remedy.settings == NULL || trial.time > best.time)
        trial_replace (&best, &trial);
    }
  for (guint i = 0; best.remedy.settings != NULL && i < count; i++)
    {
      g_auto (Trial) trial = { 0 };

      ll_work_report (search->work, 0.35 + 0.15 * i / count, "%s", _ ("Combining the free changes"));
      if (change_key (search, ll_keys_find (model->keys, names[i]), &best, &trial))
        trial_replace (&best, &trial);
    }
  if (best.remedy.settings != NULL && best.remedy.settings->len > 1)
    offer (search, &best);
}

/* What is bought need not gain much, if it is what meets the target. */
static void
offer_if_useful (const Search *search, Trial *trial)
{
  if (measure (search, trial, NULL)
      && (gains_on (trial, &search->present)
          || (trial->time >= search->goal && search->present.time < search->goal)))
    offer (search, trial);
}

static void
try_capacity (const Search *search, const LlStudy *then)
{
  const LlDimension *dimension = then->model->dimensions;
  LlPlanRequest request = { dimension, search->examiner.target, .method = search->examiner.method, .min = NAN,
                            .max = NAN };
  LlWork step = ll_work_step (search->work, 0.5, 0.6);
  g_autoptr (LlDimensionAnswer) found = ll_question_ask (&ll_dimension_question, then, &request, &step, NULL);
  g_auto (Trial) trial = trial_new (LL_REMEDY_CAPACITY);

  if (found == NULL || !found->met)
    return;
  g_array_append_val (trial.remedy.settings,
                      ((LlSetting){ ll_dimension_get_key (found), found->found.value }));
  offer_if_useful (search, &trial);
}

static Trial
trial_of_kit (const Search *search, LlRemedyKind kind, const LlKit *kit, const double *prices)
{
  Trial trial = trial_new (kind);

  ll_kit_list_purchases (kit, NULL, 0, search->study->network, prices, trial.remedy.purchases);
  if (search->answer->terms.priced && !isnan (ll_kit_cost (kit, prices)))
    trial.remedy.price = ll_purchases_cost (trial.remedy.purchases, 0, 0);
  return trial;
}

static Trial
trial_of_converters (const Search *search, const GArray *ranked, guint count)
{
  g_autoptr (LlKit) kit = ll_kit_new (search->study->network);
  g_autofree double *prices = g_new (double, kit->n_items);

  for (guint item = 0; item < kit->n_items; item++)
    prices[item] = search->study->prices.converter;
  for (guint i = 0; i < count; i++)
    kit->counts[kit->n_links + g_array_index (ranked, guint, i)] = 1;
  return trial_of_kit (search, LL_REMEDY_CONVERTERS, kit, prices);
}

/* The fewest that last to the goal, or else that gain most of what converters can. */
static void
try_converters (const Search *search, const LlStudy *then)
{
  g_autoptr (LlStudy) limit = isfinite (search->present.time)
                                  ? ll_study_at_time (search->study, search->present.time, NULL)
                                  : ll_study_ref (then);
  g_autoptr (LlSketch) sketch =
      limit != NULL ? ll_sketch_new (limit, search->examiner.target, &search->examiner.work, NULL) : NULL;
  g_autoptr (LlKit) none = ll_kit_new (then->network);

  ll_work_report (search->work, 0.65, "%s",
                  then->model->regenerates ? _ ("Trying regenerators") : _ ("Trying converters"));
  if (sketch == NULL)
    return;
  ll_sketch_guess (sketch, none, 1);

  g_autoptr (GArray) ranked = ll_sketch_rank_converters (sketch);
  g_auto (Trial) all = trial_of_converters (search, ranked, ranked->len);
  guint too_few = 0, enough = ranked->len;

  if (enough == 0 || !beats (search, &all, &search->present))
    return;

  double time =
      all.time >= search->goal ? search->goal : ENOUGH * all.time + (1 - ENOUGH) * search->present.time;

  while (isfinite (time) && enough - too_few > 1)
    {
      guint count = (too_few + enough) / 2;
      g_auto (Trial) trial = trial_of_converters (search, ranked, count);

      *(meets_at (search, &trial, time) ? &enough : &too_few) = count;
    }

  g_auto (Trial) fewest = trial_of_converters (search, ranked, enough);

  offer_if_useful (search, &fewest);
}

static void
try_fibres (const Search *search, const LlStudy *then)
{
  g_autoptr (LlKit) none = ll_kit_new (then->network);
  g_autofree double *stated = ll_kit_list_prices (then, NULL), *prices = g_new (double, none->n_items);
  g_autoptr (GPtrArray) designs = g_ptr_array_new ();
  LlWork step = ll_work_step (search->work, 0.75, 0.95);
  g_autoptr (GError) refusal = NULL;

  for (guint item = 0; item < none->n_items; item++)
    prices[item] = item >= none->n_links ? NAN : stated != NULL ? stated[item] : 1;
  g_ptr_array_add (designs, (gpointer) then);

  g_autoptr (LlShopping) shopping = ll_shopping_new (&search->examiner, designs, prices, NULL, &refusal);

  if (shopping == NULL || !ll_shopping_search (shopping, &step, _ ("Trying fibres"), &refusal))
    {
      if (!is_stopped (search))
        ll_notices_add (search->answer->base.notices, NULL, "%s", refusal->message);
      return;
    }
  for (guint link = 0; (stated == NULL || !search->answer->terms.priced) && link < none->n_links; link++)
    prices[link] = NAN;

  g_auto (Trial) trial = trial_of_kit (search, LL_REMEDY_FIBRES, ll_shopping_get_best (shopping), prices);

  if (trial.remedy.purchases->len > 0)
    offer_if_useful (search, &trial);
}

/* The end of the forecast, or today without one; or one step beyond what the network lasts anyway. */
static double
choose_goal (const LlStudy *study, double lasts)
{
  double wanted = ll_study_has_growth (study) ? ll_study_get_years (study) : 0;

  if (lasts >= wanted)
    return lasts + 1;
  return traffic_at (study, wanted) < traffic_at (study, 0) ? fmax (ceil (lasts), 0) : wanted;
}

static void
try_purchases (const Search *search)
{
  const LlModel *model = search->study->model;
  g_autoptr (LlStudy) then = ll_study_at_time (search->study, search->goal, NULL);

  if (then == NULL)
    return;
  then->simulation = search->rough.settings;
  if (!is_stopped (search))
    try_capacity (search, then);
  if (!is_stopped (search) && model->heeds_converters)
    try_converters (search, then);
  if (!is_stopped (search) && model->takes_upgrades)
    try_fibres (search, then);
}

static gboolean
find (gpointer answer, const LlStudy *study, const LlWork *work, GError **error)
{
  LlRemedies *remedies = answer;
  g_auto (Trial) present = trial_new (LL_REMEDY_NONE);
  Search search = { remedies, study, ll_examiner_for (answer, study, work), .work = work };
  g_autoptr (GPtrArray) years = ll_study_list_years (study, error);

  remedies->terms = ll_terms_of (study);
  ll_work_report (work, 0, "%s", _ ("Solving the network as it stands"));
  if (years == NULL || !measure (&search, &present, error))
    return FALSE;
  offer (&search, &present);
  remedies->base.by = present.remedy.today.by;
  if (present.time == INFINITY)
    return TRUE;
  search.present = present;
  search.rough = search.examiner;
  search.rough.notices = NULL;
  if (search.rough.settings.precision == LL_DEFAULT_PRECISION)
    {
      search.rough.settings.precision = ROUGH_PRECISION;
      search.rough.settings.max_arrivals =
          (guint64) fmin ((double) search.rough.settings.max_arrivals,
                          fmax (ROUGH_LOSSES / search.rough.target, ROUGH_ARRIVALS));
    }
  search.goal = choose_goal (study, present.time);
  try_free_changes (&search);
  try_purchases (&search);
  remedies->base.stopped = is_stopped (&search);
  return TRUE;
}

static void
init_answer (gpointer answer)
{
  LlRemedies *remedies = answer;

  remedies->remedies = g_array_new (FALSE, TRUE, sizeof (LlRemedy));
  g_array_set_clear_func (remedies->remedies, remedy_clear);
}

static void
clear_answer (gpointer answer)
{
  g_array_unref (((LlRemedies *) answer)->remedies);
  ll_terms_clear (&((LlRemedies *) answer)->terms);
}

static char *
fingerprint (gconstpointer answer, const LlStudy *study, const LlMethod *method)
{
  return ll_fingerprint_of_outlook (study, method, TRUE);
}

static gpointer
read_part (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  return ll_plan_answer_read (&ll_remedies_question, model, node, place, error);
}

const LlQuestion ll_remedies_question = {
  .kind = { "remedies", TRUE, read_part, ll_plan_answer_write, ll_plan_answer_clear, .since_version = 3 },
  .size = sizeof (LlRemedies),
  .init = init_answer,
  .clear = clear_answer,
  .find = find,
  .fingerprint = fingerprint,
  .read = ll_remedies_read,
  .write = ll_remedies_write,
  .summarize = ll_remedies_summarize,
};
