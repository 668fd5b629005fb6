/* What was assumed of the traffic, of its growth and of prices. */
#include "ui/figure/report/ll-report-private.h"

#include "core/study/ll-growth.h"
#include "core/study/ll-prices.h"

static int
compare_largest_first (gconstpointer left, gconstpointer right)
{
  const LlDemand *a = *(const LlDemand *const *) left, *b = *(const LlDemand *const *) right;

  return (a->weight < b->weight) - (a->weight > b->weight);
}

/* To four digits, in a column of Erlangs; or as whole circuits. */
static void
add_amount (LlPageTable *table, double amount, gboolean of_circuits)
{
  ll_page_table_add (table, of_circuits ? ll_number (ll_circuits_round_up (amount)).text
                                        : ll_number_rounded (amount, 4).text);
}

/* Calls are in Erlangs, at @erlangs for each unit of weight; or with NAN there, only in shares. */
static void
add_demands (LlReport *report, const GArray *list, gboolean of_circuits, double erlangs)
{
  const LlStudy *study = report->study;
  g_autoptr (GPtrArray) demands = g_ptr_array_new ();
  g_auto (LlTerms) terms = ll_terms_of (study);
  guint count = ll_report_limit_rows (report, list->len), last = ll_study_get_years (study);
  g_autofree char *last_year = ll_terms_year_text (&terms, last);
  gboolean has_amounts = !isnan (erlangs), grows = has_amounts && ll_study_has_growth (study);
  double total = ll_demands_total_weight (list);
  LlPageTable *table = ll_pages_add_table (report->pages);

  for (guint i = 0; i < list->len; i++)
    g_ptr_array_add (demands, ll_demand_at (list, i));
  g_ptr_array_sort (demands, compare_largest_first);
  ll_page_table_add_column (table, _ ("From"), FALSE);
  ll_page_table_add_column (table, _ ("To"), FALSE);
  if (!of_circuits)
    ll_page_table_add_column (table, _ ("Share"), TRUE);
  if (has_amounts)
    ll_page_table_add_column (table,
                              grows         ? _ ("Today")
                              : of_circuits ? _ ("Circuits")
                                            : _ ("Erlangs"),
                              TRUE);
  if (grows)
    ll_page_table_add_column (table, last_year, TRUE);
  for (guint i = 0; i < count; i++)
    {
      const LlDemand *demand = demands->pdata[i];

      ll_page_table_add (table, ll_node_name (ll_network_node (study->network, demand->source)));
      ll_page_table_add (table, ll_node_name (ll_network_node (study->network, demand->target)));
      if (!of_circuits)
        ll_page_table_add (table, ll_share_text (demand->weight / total, 3, LL_MARK_POINT).text);
      if (has_amounts)
        add_amount (table, erlangs * demand->weight, of_circuits);
      if (grows)
        add_amount (table, erlangs * ll_demand_at_year (demand, ll_study_get_growth (study), last),
                    of_circuits);
    }
  ll_report_note_rows (report, count, list->len);
}

void
ll_report_add_traffic (LlReport *report)
{
  const LlStudy *study = report->study;
  double load = ll_study_get_number (study, ll_keys_find (study->model->keys, study->model->load_key));
  double total = study->demands != NULL ? ll_demands_total_weight (study->demands) : 0;

  if (study->demands != NULL && total > 0)
    {
      ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s",
                         study->model->load_is_total ? _ ("The traffic in Erlangs, largest first")
                                                     : _ ("The traffic, largest first"));
      add_demands (report, study->demands, FALSE, study->model->load_is_total ? load / total : NAN);
    }
  if (study->circuits->len > 0 && study->model->places_circuits)
    {
      ll_pages_add_text (report->pages, LL_TEXT_CAPTION, _ ("The circuits, most first (%s in all today)"),
                         ll_number (ll_demands_total_weight (study->circuits)).text);
      add_demands (report, study->circuits, TRUE, 1);
    }
}

static void
add_growth (LlPageTable *table, const LlStudy *study, const LlTerms *terms)
{
  g_autofree char *first = ll_terms_year_text (terms, 0);
  g_autofree char *last = ll_terms_year_text (terms, ll_study_get_years (study));
  gboolean has_own = ll_demands_have_growth (study->demands) || ll_demands_have_growth (study->circuits);

  ll_page_table_add (table, _ ("Growth"));
  ll_page_table_take (table, g_strdup_printf (has_own ? _ ("%s%% a year, where a demand has none of its own")
                                                      : _ ("%s%% a year"),
                                              ll_number_rounded (100 * ll_study_get_growth (study), 6).text));
  ll_page_table_add (table, _ ("Years"));
  ll_page_table_take (table, g_strdup_printf (_ ("%s to %s"), first, last));
}

static void
add_prices (LlPageTable *table, const LlStudy *study, const LlTerms *terms)
{
  guint n_own = 0;

  for (guint k = 0; ll_price_keys[k].name != NULL; k++)
    if (!isnan (*ll_study_price_member (study, k)))
      {
        ll_page_table_add (table, k == LL_PRICE_CONVERTER
                                      ? ll_purchase_kind_label (LL_PURCHASE_CONVERTER, study->model)
                                      : _ (ll_price_keys[k].label));
        ll_page_table_take (table,
                            ll_terms_price_text (terms, *ll_study_price_member (study, k), LL_MARK_POINT));
      }
  for (guint i = 0; i < study->network->links->len; i++)
    n_own += !isnan (ll_network_link (study->network, i)->fibre_price);
  if (n_own == 0)
    return;
  ll_page_table_add (table, _ ("Links with a price of their own"));
  ll_page_table_add (table, ll_number (n_own).text);
}

void
ll_report_add_outlook (LlReport *report)
{
  const LlStudy *study = report->study;
  g_auto (LlTerms) terms = ll_terms_of (study);
  gboolean grows = ll_study_has_growth (study), priced = ll_study_has_prices (study);

  if (!grows && !priced)
    return;
  ll_pages_add_text (report->pages, LL_TEXT_CAPTION, "%s", _ ("Growth and prices"));

  LlPageTable *table = ll_pages_add_table (report->pages);

  ll_page_table_add_column (table, NULL, FALSE);
  ll_page_table_add_column (table, NULL, FALSE);
  if (grows)
    add_growth (table, study, &terms);
  add_prices (table, study, &terms);
  ll_pages_add_text (report->pages, LL_TEXT_NOTE, "%s",
                     priced ? _ ("Prices are the same in every year. What has no price here is in no total.")
                            : _ ("No prices were given, so the plan buys as few fibres as it can."));
}
