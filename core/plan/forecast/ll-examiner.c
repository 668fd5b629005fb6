#include "core/plan/forecast/ll-examiner.h"

#include "core/mesh/circuits/ll-placing.h"
#include "core/numeric/ll-random.h"
#include "core/plan/links/ll-cut-reach.h"
#include "core/plan/links/ll-link-trials.h"

#define FINER 3     /* times the precision, for what is too close to tell */
#define FAR_BELOW 4 /* times under the target */
#define FAR_PRECISION 0.15
#define FAR_ARRIVALS 2000000
#define USE_STEPS 1e4

LlExaminer
ll_examiner_for (LlPlanAnswer *answer, const LlStudy *study, const LlWork *work)
{
  if (answer->request.target == 0)
    answer->request.target = ll_study_get_target (study);

  LlExaminer examiner = { answer->method,
                          answer->request.target,
                          study->simulation,
                          { work->n_threads, work->cancellable },
                          answer->notices };

  /* Most runs end long before a fixed length, so that serves as their cap. */
  if (examiner.settings.arrivals > 0)
    examiner.settings.max_arrivals = examiner.settings.arrivals;
  examiner.settings.arrivals = 0;
  return examiner;
}

LlExaminer
ll_examiner_afresh (const LlExaminer *examiner, guint stream)
{
  LlExaminer other = *examiner;

  other.settings.seed = (ll_random_scramble (examiner->settings.seed) + stream) % (guint64) LL_MAX_SEED;
  other.notices = NULL;
  return other;
}

static void
fill_use (GArray *use, const double *shares, guint n_links)
{
  g_array_set_size (use, n_links);
  for (guint link = 0; link < n_links; link++)
    g_array_index (use, double, link) = round (MIN (shares[link], 1) * USE_STEPS) / USE_STEPS;
}

static gboolean
place_circuits (const LlExaminer *examiner, const LlStudy *design, LlFaring *faring, GArray *use,
                GError **error)
{
  guint n_links = design->network->links->len;
  g_autoptr (LlPlacing) placing =
      ll_placing_new (design, LL_PLACE_SHORTEST, examiner->work.cancellable, error);
  g_autofree double *shares = g_new (double, n_links + 1);

  if (placing == NULL)
    return FALSE;
  faring->unplaced = placing->n_unplaced;
  for (guint link = 0; link < n_links; link++)
    {
      LlLinkUse held = ll_placing_get_link_use (placing, link);

      shares[link] = (double) held.used / MAX (held.capacity, 1);
    }
  if (use != NULL)
    fill_use (use, shares, n_links);
  return TRUE;
}

static void
pass_on_notices (const LlExaminer *examiner, const LlBlock *block)
{
  for (guint i = 0; i < block->notices->len; i++)
    {
      const LlNotice *notice = block->notices->pdata[i];

      /* Each run words its two states with its own numbers, and one of them makes the point. */
      if (notice->kind == LL_NOTICE_UNMODELLED || notice->kind == LL_NOTICE_WARNING
          || (notice->kind == LL_NOTICE_TWO_STATES
              && ll_notices_find_kind (examiner->notices, notice->kind) == NULL))
        ll_notices_add_kind (examiner->notices, notice->kind, notice->key, "%s", notice->text);
    }
}

static gboolean
solve_calls (const LlExaminer *examiner, const LlStudy *design, double precision, gboolean until_clear,
             LlFaring *faring, GArray *use, GError **error)
{
  g_autoptr (LlStudy) study = ll_study_copy (design);
  gboolean with_use = use != NULL && design->model->uses_network
                      && ll_model_metric_in_role (design->model, LL_METRIC_UTILIZATION) != NULL;

  study->simulation = examiner->settings;
  study->simulation.precision = precision;
  study->simulation.clear_of = until_clear ? examiner->target : 0;

  g_autoptr (LlBlock) block = ll_work_solve (&examiner->work, NULL, study, examiner->method, with_use, error);

  if (block == NULL)
    return FALSE;

  LlAnswer answer = ll_answer_of_block (block, examiner->target);

  faring->blocking = ll_interval_of_row (ll_block_overall (block));
  faring->by = block->by;
  faring->verdict = answer.verdict;

  /* An analysis that was asked for by name is taken at its word. */
  if (answer.verdict == LL_VERDICT_NONE)
    faring->verdict = answer.value <= examiner->target ? LL_VERDICT_MET : LL_VERDICT_MISSED;
  if (examiner->notices != NULL)
    pass_on_notices (examiner, block);
  if (with_use)
    {
      g_autofree double *shares = ll_list_utilizations (study, block);

      fill_use (use, shares, design->network->links->len);
    }
  return TRUE;
}

/* Far below the target the digits decide nothing, and splitting can take long to find them. So that run is
 * short, and counts only if it says more. */
static gboolean
sharpen_if_cheap (const LlExaminer *examiner, const LlStudy *design, LlFaring *faring, GError **error)
{
  LlExaminer brief = *examiner;
  LlFaring sharper = *faring;

  brief.notices = NULL;
  brief.settings.max_arrivals = MIN (brief.settings.max_arrivals, FAR_ARRIVALS);
  if (!solve_calls (&brief, design, FAR_PRECISION, FALSE, &sharper, NULL, error))
    return FALSE;
  if (sharper.blocking.high - sharper.blocking.low < faring->blocking.high - faring->blocking.low)
    *faring = sharper;
  return TRUE;
}

static gboolean
examine_calls (const LlExaminer *examiner, const LlStudy *design, LlLook look, LlFaring *faring, GArray *use,
               GError **error)
{
  double precision = examiner->settings.precision;

  if (!solve_calls (examiner, design, precision, TRUE, faring, use, error))
    return FALSE;

  LlInterval seen = faring->blocking;

  if (faring->verdict == LL_VERDICT_TOO_CLOSE && look != LL_LOOK_GLANCE
      && (look != LL_LOOK_HOPE || seen.value < examiner->target))
    return solve_calls (examiner, design, precision / FINER, TRUE, faring, use, error);
  if (look != LL_LOOK_SHOW || !(seen.high - seen.low > 2 * precision * seen.value))
    return TRUE;
  if (precision >= LL_DEFAULT_PRECISION && seen.value < examiner->target / FAR_BELOW)
    return precision > LL_DEFAULT_PRECISION || sharpen_if_cheap (examiner, design, faring, error);
  return solve_calls (examiner, design, precision, FALSE, faring, use, error)
         && (faring->verdict != LL_VERDICT_TOO_CLOSE
             || solve_calls (examiner, design, precision / FINER, FALSE, faring, use, error));
}

gboolean
ll_examine (const LlExaminer *examiner, const LlStudy *design, LlLook look, LlFaring *faring, GArray *use,
            GError **error)
{
  gboolean has_circuits = design->model->places_circuits && design->circuits->len > 0;
  LlFaring found = { ll_interval_exactly (NAN), .verdict = LL_VERDICT_MET };

  if (g_cancellable_set_error_if_cancelled (examiner->work.cancellable, error)
      || (has_circuits && !place_circuits (examiner, design, &found, use, error)))
    return FALSE;
  if (ll_study_has_calls (design) && (found.unplaced == 0 || look == LL_LOOK_SHOW)
      && !examine_calls (examiner, design, look, &found, use, error))
    return FALSE;
  if (found.unplaced > 0)
    found.verdict = LL_VERDICT_MISSED;
  *faring = found;
  return TRUE;
}

gboolean
ll_faring_is_worse (const LlFaring *a, const LlFaring *b)
{
  static const int badness[] = { [LL_VERDICT_MET] = 1, [LL_VERDICT_TOO_CLOSE] = 2, [LL_VERDICT_MISSED] = 3 };

  if (a->verdict != b->verdict)
    return badness[a->verdict] > badness[b->verdict];
  return a->unplaced != b->unplaced ? a->unplaced > b->unplaced : a->blocking.value > b->blocking.value;
}

gboolean
ll_examine_year (const LlExaminer *examiner, const LlStudy *design, const GArray *cuts, LlYear *year,
                 GError **error)
{
  LlFaring intact, worst = LL_NO_FARING;
  guint worst_link = LL_NONE;

  if (!ll_examine (examiner, design, LL_LOOK_SHOW, &intact, year->use, error))
    return FALSE;
  for (guint i = 0; i < cuts->len; i++)
    {
      guint link = g_array_index (cuts, guint, i);
      g_autoptr (LlStudy) cut = ll_study_new_with_cut (design, link);
      gboolean missed = intact.verdict == LL_VERDICT_MISSED || worst.verdict == LL_VERDICT_MISSED;
      LlFaring faring;

      if (!ll_examine (examiner, cut, missed ? LL_LOOK_GLANCE : LL_LOOK_SETTLE, &faring, NULL, error))
        return FALSE;
      if (ll_faring_is_worse (&faring, &worst))
        {
          worst = faring;
          worst_link = link;
        }
    }
  year->intact = intact;
  year->cut = worst;
  ll_ends_clear (&year->worst_cut);
  if (worst_link != LL_NONE)
    year->worst_cut = ll_ends_of_link (design->network, worst_link);
  return TRUE;
}
