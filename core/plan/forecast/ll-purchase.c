#include "core/plan/forecast/ll-purchase.h"

const LlChoice ll_purchase_kinds[] = {
  [LL_PURCHASE_FIBRE] = { "fibre", N_ ("Fibre") },
  [LL_PURCHASE_CONVERTER] = { "converter", N_ ("Converter") },
  [LL_PURCHASE_TRANSPONDER] = { "transponder", N_ ("Transponder") },
  { NULL },
};

static void
purchase_clear (gpointer purchase)
{
  ll_ends_clear (&((LlPurchase *) purchase)->ends);
}

GArray *
ll_purchases_new (void)
{
  GArray *purchases = g_array_new (FALSE, TRUE, sizeof (LlPurchase));

  g_array_set_clear_func (purchases, purchase_clear);
  return purchases;
}

double
ll_purchases_cost (const GArray *purchases, guint from, guint to)
{
  double cost = 0;

  for (guint i = 0; i < purchases->len; i++)
    {
      const LlPurchase *purchase = ll_purchase_at (purchases, i);

      if (purchase->year >= from && purchase->year <= to && !isnan (purchase->price))
        cost += purchase->count * purchase->price;
    }
  return cost;
}

/* The position of its link or node, or LL_NONE. */
static guint
find_place (const LlPurchase *purchase, const LlNetwork *network, const LlLinkFinder *finder)
{
  return purchase->kind == LL_PURCHASE_FIBRE ? ll_link_finder_find (finder, &purchase->ends)
                                             : ll_network_find_node (network, purchase->ends.source);
}

gboolean
ll_purchase_is_in_service (const LlPurchase *purchase, const LlNetwork *network, const LlLinkFinder *finder)
{
  guint place = find_place (purchase, network, finder);

  if (place == LL_NONE)
    return FALSE;
  return purchase->kind == LL_PURCHASE_FIBRE
             ? ll_network_link (network, place)->fibres >= purchase->had + purchase->count
             : ll_network_node (network, place)->converter;
}

static gboolean
is_due (const LlPurchase *purchase, guint year)
{
  return purchase->year <= year && purchase->kind != LL_PURCHASE_TRANSPONDER;
}

gboolean
ll_purchases_apply (const GArray *purchases, guint year, LlStudy *study, GError **error)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (study->network);

  for (guint i = 0; i < purchases->len; i++)
    {
      const LlPurchase *purchase = ll_purchase_at (purchases, i);

      if (is_due (purchase, year) && find_place (purchase, study->network, finder) == LL_NONE)
        {
          g_autofree char *name = ll_purchase_name_place (purchase, study->network);

          return ll_bad_input (error, _ ("%s is no longer in the network."), name);
        }
    }
  for (guint i = 0; i < purchases->len; i++)
    {
      const LlPurchase *purchase = ll_purchase_at (purchases, i);

      if (!is_due (purchase, year) || ll_purchase_is_in_service (purchase, study->network, finder))
        continue;

      guint place = find_place (purchase, study->network, finder);

      if (purchase->kind == LL_PURCHASE_FIBRE)
        ll_network_link (study->network, place)->fibres = purchase->had + purchase->count;
      else
        ll_network_node (study->network, place)->converter = TRUE;
    }
  return TRUE;
}

void
ll_purchases_take_back (const GArray *purchases, guint year, LlNetwork *network)
{
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);

  for (guint i = purchases->len; i-- > 0;)
    {
      const LlPurchase *purchase = ll_purchase_at (purchases, i);

      if (!is_due (purchase, year) || !ll_purchase_is_in_service (purchase, network, finder))
        continue;

      guint place = find_place (purchase, network, finder);

      if (purchase->kind == LL_PURCHASE_FIBRE)
        ll_network_link (network, place)->fibres -= purchase->count;
      else
        ll_network_node (network, place)->converter = FALSE;
    }
}

char *
ll_purchase_name_place (const LlPurchase *purchase, const LlNetwork *network)
{
  if (purchase->kind == LL_PURCHASE_TRANSPONDER)
    return g_strdup ("");

  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  guint place = find_place (purchase, network, finder);

  if (purchase->kind == LL_PURCHASE_FIBRE)
    return ll_link_finder_name (finder, &purchase->ends);
  return g_strdup (place != LL_NONE ? ll_node_name (ll_network_node (network, place))
                                    : purchase->ends.source);
}
