/* When the network runs out, and what to buy in which year. The request's `target`, `buy` and `survive`
 * count, and the years, growth and prices are the study's. */
#pragma once

#include "core/base/ll-text-table.h"
#include "core/plan/forecast/ll-purchase.h"

/* How a design fares under one year's traffic. */
typedef struct
{
  LlInterval blocking; /* NAN if there are no calls, or if Stop came first */
  LlMeans by;
  guint unplaced;    /* circuits that do not fit */
  LlVerdict verdict; /* on both; LL_VERDICT_NONE if Stop came first */
} LlFaring;

#define LL_NO_FARING ((LlFaring){ { NAN, NAN, NAN } })

typedef struct
{
  double load; /* the value of the model's load key; NAN if there are no calls */
  guint circuits;
  LlFaring intact;

  /* Of double, by the links' positions: the share in use of the fuller direction. It is empty if the model
   * has no links, or if Stop came first. */
  GArray *use;

  /* With `survive`: the cut under which it fares worst. The ends are NULL if there is none to try. */
  LlEnds worst_cut;
  LlFaring cut;

  LlFaring without; /* in a year that buys something: intact, with only the earlier purchases */
} LlYear;

typedef enum
{
  LL_PLAN_NONE,       /* no purchases were asked for */
  LL_PLAN_MET,        /* in every year, on random numbers that the search did not see; it may buy nothing */
  LL_PLAN_IMPOSSIBLE, /* `obstacle` says why, and nothing is bought */
  LL_PLAN_STOPPED,    /* the best so far, if any: it is not confirmed, and may buy too much or too early */
} LlPlanVerdict;

typedef struct
{
  LlPlanAnswer base; /* request.target is always set */
  LlTerms terms;

  GArray *before;       /* of LlYear, from year 0: the network as it was asked of */
  double runs_out;      /* in years: 0 if it misses already, and INFINITY if not within the forecast */
  gboolean by_circuits; /* it runs out since one does not fit */

  LlPlanVerdict verdict;
  char *obstacle;
  GArray *purchases; /* of LlPurchase, by year */
  GArray *after;     /* of LlYear, with each year's purchases in service; empty if there is no plan */
} LlForecast;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlForecast, ll_part_unref)

/* Applying its answer puts every purchase in service. The answer stays current when those up to any year are,
 * so that the report keeps the state before. */
extern const LlQuestion ll_forecast_question;

static inline const LlYear *
ll_year_at (const GArray *years, guint year)
{
  return &g_array_index (years, LlYear, year);
}

/* The position of the fullest link, or LL_NONE. */
guint ll_year_find_fullest (const LlYear *year);

/* The worse of its two. */
LlVerdict ll_year_verdict (const LlYear *year);

/* Whether `buy`, and whether `survive`, can be asked of @model; if not, @error says why. */
gboolean ll_forecast_can_buy (const LlModel *model, GError **error);
gboolean ll_forecast_can_survive (const LlModel *model, GError **error);

/* Whether it buys any fibre or converter. */
gboolean ll_forecast_changes_network (const LlForecast *forecast);

/* The last year whose fibres and converters @study has in service, or -1 if it has none of them. */
int ll_forecast_find_applied_year (const LlForecast *forecast, const LlStudy *study);

/* The words, in ll-forecast-words.c. ll_plan_answer_summarize gives the sentences for a report's first page:
 * when it runs out, what to buy first, and the total. */

/* "Runs out in November 2029", "Runs out in 2.9 years", "Has run out already" or "Lasts at least until 2032".
 */
char *ll_forecast_headline (const LlForecast *forecast, LlDecimalMark mark);

/* The summary without its first sentence, to stand under the headline. It may be empty. */
char *ll_forecast_advise (const LlForecast *forecast, const LlStudy *study, LlDecimalMark mark);

/* "183 500 EUR", or "4 fibres" without prices. */
char *ll_forecast_total_text (const LlForecast *forecast, LlDecimalMark mark);

/* The headings, and a row for each of @years, which is `before` or `after`: year, load, blocking, fullest
 * link and verdict, with circuits and the worst cut where there are any. */
LlTextTable *ll_forecast_tabulate_years (const LlForecast *forecast, const GArray *years,
                                         const LlNetwork *network, LlDecimalMark mark);

typedef enum
{
  LL_BILL_HEADINGS,
  LL_BILL_PURCHASE,
  LL_BILL_YEAR_TOTAL, /* only for a year with several lines */
  LL_BILL_TOTAL,
} LlBillRow;

/* The bill of materials: year, item, place, count, price and cost if it is priced, and why. @kinds, unless
 * NULL, is an array of LlBillRow that gets one for each row. */
LlTextTable *ll_forecast_tabulate_bill (const LlForecast *forecast, const LlNetwork *network,
                                        LlDecimalMark mark, GArray *kinds);
