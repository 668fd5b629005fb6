/* It finds the cheapest kit for the whole forecast, and then goes back year by year to the cheapest part of
 * that kit which will do until then. So each piece is bought in the last year that will do. */
#include "core/plan/forecast/ll-purchase-plan.h"

#include "core/plan/forecast/ll-forecast-private.h"
#include "core/plan/forecast/ll-shopping.h"
#include "core/plan/links/ll-cut-reach.h"
#include "core/plan/links/ll-routed-study.h"

#define FIRST_FRESH_STREAM 2
#define MOST_CONFIRMATIONS 8
#define WHOLE_KIT_SHARE 0.5 /* of the progress bar */
#define TRANSPONDERS 2      /* for each circuit */

typedef struct
{
  LlForecast *forecast;
  const LlExaminer *examiner;
  const GPtrArray *years;
  const GArray *cuts;
  const double *prices;
  guint first_short; /* the first year in which today's network is not shown to do */
  LlKit **kits;      /* in service in each year; NULL for nothing */
} Planning;

static const LlStudy *
study_in (const Planning *planning, guint year)
{
  return planning->years->pdata[year];
}

static gboolean
list_within (const GArray *list, double scale, const GArray *other, double other_scale)
{
  for (guint i = 0; list != NULL && i < list->len; i++)
    if (scale * ll_demand_at (list, i)->weight > other_scale * ll_demand_at (other, i)->weight * (1 + 1e-9))
      return FALSE;
  return list != NULL || scale <= other_scale;
}

static double
erlangs_per_weight (const LlStudy *study)
{
  double weight = study->demands != NULL ? ll_demands_total_weight (study->demands) : 1;

  return weight > 0 ? ll_study_total_load (study) / weight : 0;
}

/* Whether no demand of @study has more traffic than in @other. */
static gboolean
is_within (const LlStudy *study, const LlStudy *other)
{
  return list_within (study->circuits, 1, other->circuits, 1)
         && list_within (study->demands, erlangs_per_weight (study), other->demands,
                         erlangs_per_weight (other));
}

/* What a kit must carry to last until @last: that year, and each before it that the next does not outgrow. */
static GPtrArray *
list_designs (const Planning *planning, guint last)
{
  GPtrArray *designs = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_study_unref);

  for (guint year = last + 1; year-- > planning->first_short;)
    {
      const LlStudy *study = study_in (planning, year);

      if (year < last && is_within (study, study_in (planning, year + 1)))
        continue;
      g_ptr_array_add (designs, ll_study_ref (study));
      for (guint i = 0; i < planning->cuts->len; i++)
        g_ptr_array_add (designs, ll_study_new_with_cut (study, g_array_index (planning->cuts, guint, i)));
    }
  return designs;
}

/* The search picks what looks good on its own random numbers, so each @attempt has new ones. */
static gboolean
confirm (const Planning *planning, guint year, guint attempt, GError **error)
{
  g_autoptr (LlStudy) design = ll_kit_install (planning->kits[year], study_in (planning, year));
  LlExaminer fresh = ll_examiner_afresh (planning->examiner, FIRST_FRESH_STREAM + attempt);

  return ll_examine_year (&fresh, design, planning->cuts,
                          &g_array_index (planning->forecast->after, LlYear, year), error);
}

static gboolean
plan_year (Planning *planning, guint year, const LlWork *work, GError **error)
{
  const LlKit *most = year + 1 < planning->years->len ? planning->kits[year + 1] : NULL;
  LlYear *after = &g_array_index (planning->forecast->after, LlYear, year);
  g_autoptr (GPtrArray) designs = list_designs (planning, year);
  g_autoptr (LlShopping) shopping =
      ll_shopping_new (planning->examiner, designs, planning->prices, most, error);
  g_autofree char *name = ll_terms_year_text (&planning->forecast->terms, year);
  g_autofree char *doing = g_strdup_printf (_ ("Choosing purchases: %s"), name);

  gboolean is_outgrown = most != NULL && is_within (study_in (planning, year), study_in (planning, year + 1));
  gboolean is_as_next = is_outgrown && is_within (study_in (planning, year + 1), study_in (planning, year));

  for (guint attempt = 0; shopping != NULL; attempt++)
    {
      LlWork searching = ll_work_step (work, attempt > 0 ? 0.8 : 0, 0.8);
      gboolean found = is_as_next || ll_shopping_search (shopping, &searching, doing, error);
      const LlKit *best = ll_shopping_get_best (shopping);

      ll_kit_replace (&planning->kits[year], best != NULL ? ll_kit_copy (best) : NULL);
      ll_work_report (work, 0.8, _ ("Confirming the plan: %s"), name);
      if (!found || !confirm (planning, year, attempt, error))
        return FALSE;

      LlVerdict verdict = ll_year_verdict (after);
      gboolean is_whole = most != NULL && ll_kit_covers (best, most);

      /* A kit that was confirmed for more traffic is not in doubt for a close call. */
      if (verdict == LL_VERDICT_MET || (verdict == LL_VERDICT_TOO_CLOSE && is_whole && is_outgrown))
        return TRUE;
      after->intact = after->cut = LL_NO_FARING;
      ll_ends_clear (&after->worst_cut);
      if (is_whole || attempt == MOST_CONFIRMATIONS)
        return ll_bad_input (error, _ ("No purchases were found that a fresh simulation confirms (%s)."),
                             name);
      if (!ll_shopping_refute (shopping, error))
        return FALSE;
    }
  return FALSE;
}

static gboolean
plan_years (Planning *planning, const LlWork *work, GError **error)
{
  guint last = planning->years->len - 1;

  for (guint year = last + 1; year-- > planning->first_short;)
    {
      double each = (1 - WHOLE_KIT_SHARE) / MAX (last - planning->first_short, 1);
      double end = WHOLE_KIT_SHARE + (last - year) * each;
      LlWork step = ll_work_step (work, year == last ? 0 : end - each, end);

      if (!plan_year (planning, year, &step, error))
        return FALSE;
    }
  return TRUE;
}

/* How @year would fare without its own purchases, which are those from @first on. */
static void
explain (const Planning *planning, guint year, guint first)
{
  LlForecast *forecast = planning->forecast;
  const LlKit *earlier = year > 0 ? planning->kits[year - 1] : NULL;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study_in (planning, year)->network);
  g_autoptr (LlStudy) design = earlier != NULL ? ll_kit_install (earlier, study_in (planning, year)) : NULL;
  g_autoptr (GArray) use = g_array_copy (ll_year_at (forecast->before, year)->use);
  LlFaring *without = &g_array_index (forecast->after, LlYear, year).without;
  LlExaminer quiet = *planning->examiner;

  quiet.notices = NULL;
  if (design == NULL)
    *without = ll_year_at (forecast->before, year)->intact;
  else if (!ll_examine (&quiet, design, LL_LOOK_SHOW, without, use, NULL))
    return;
  for (guint i = first; i < forecast->purchases->len; i++)
    {
      LlPurchase *purchase = &g_array_index (forecast->purchases, LlPurchase, i);

      if (purchase->kind == LL_PURCHASE_FIBRE && use->len > 0)
        purchase->use = g_array_index (use, double, ll_link_finder_find (finder, &purchase->ends));
    }
}

/* A transponder stays at its site, so a row needs new ones only above its own highest count. */
static void
count_transponders (const Planning *planning, guint year)
{
  const LlStudy *study = study_in (planning, year);
  LlPurchase purchase = { year, LL_PURCHASE_TRANSPONDER, .price = study->prices.transponder, .use = NAN };

  for (guint row = 0; study->model->places_circuits && row < study->circuits->len; row++)
    {
      double highest = 0;

      for (guint earlier = 0; earlier < year; earlier++)
        highest = fmax (highest, ll_demand_at (study_in (planning, earlier)->circuits, row)->count);
      purchase.count += TRANSPONDERS * (guint) fmax (ll_demand_at (study->circuits, row)->count - highest, 0);
    }
  if (purchase.count > 0)
    g_array_append_val (planning->forecast->purchases, purchase);
}

static void
write_bill (const Planning *planning)
{
  GArray *purchases = planning->forecast->purchases;

  for (guint year = 0; year < planning->years->len; year++)
    {
      guint first = purchases->len;

      if (planning->kits[year] != NULL)
        ll_kit_list_purchases (planning->kits[year], year > 0 ? planning->kits[year - 1] : NULL, year,
                               study_in (planning, year)->network, planning->prices, purchases);
      if (purchases->len > first)
        explain (planning, year, first);
      count_transponders (planning, year);
    }
}

/* The years before the first shortage stay as they were. */
static void
begin_years_after (Planning *planning)
{
  LlForecast *forecast = planning->forecast;

  for (guint year = 0; year < forecast->before->len; year++)
    {
      const LlYear *before = ll_year_at (forecast->before, year);
      LlYear *after = ll_years_add (forecast->after);

      after->load = before->load;
      after->circuits = before->circuits;
      if (year != planning->first_short || ll_year_verdict (before) != LL_VERDICT_MET)
        continue;
      planning->first_short++;
      after->intact = before->intact;
      after->cut = before->cut;
      after->worst_cut = (LlEnds){ g_strdup (before->worst_cut.source), g_strdup (before->worst_cut.target) };
      g_array_append_vals (after->use, before->use->data, before->use->len);
    }
}

void
ll_plan_purchases (LlForecast *forecast, const LlExaminer *examiner, const GPtrArray *years,
                   const GArray *cuts, const double *prices, const LlWork *work)
{
  g_autoptr (GPtrArray) kits = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) failure = NULL;

  g_ptr_array_set_size (kits, (int) years->len);

  Planning planning = { forecast, examiner, years, cuts, prices, 0, (LlKit **) kits->pdata };

  begin_years_after (&planning);
  forecast->verdict = plan_years (&planning, work, &failure) ? LL_PLAN_MET
                      : failure->domain == LL_ERROR          ? LL_PLAN_IMPOSSIBLE
                                                             : LL_PLAN_STOPPED;
  forecast->base.stopped = forecast->verdict == LL_PLAN_STOPPED;
  if (forecast->verdict == LL_PLAN_IMPOSSIBLE)
    forecast->obstacle = g_strdup (failure->message);
  if (failure != NULL && (forecast->obstacle != NULL || planning.kits[years->len - 1] == NULL))
    {
      g_array_set_size (forecast->after, 0);
      return;
    }

  /* What Stop has left without a year of its own is bought when the network first falls short. */
  for (guint year = years->len - 1; year-- > planning.first_short;)
    if (planning.kits[year] == NULL)
      planning.kits[year] = ll_kit_copy (planning.kits[year + 1]);
  write_bill (&planning);
}
