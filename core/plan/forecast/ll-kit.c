#include "core/plan/forecast/ll-kit.h"

#include "core/study/ll-prices.h"

#define TRIFLE 1e-6

static gsize
size_of (guint n_items)
{
  return sizeof (LlKit) + n_items * sizeof (guint);
}

LlKit *
ll_kit_new (const LlNetwork *network)
{
  guint n_items = network->links->len + network->nodes->len;
  LlKit *kit = g_malloc0 (size_of (n_items));

  kit->n_links = network->links->len;
  kit->n_items = n_items;
  return kit;
}

LlKit *
ll_kit_copy (const LlKit *kit)
{
  return g_memdup2 (kit, size_of (kit->n_items));
}

void
ll_kit_replace (LlKit **place, LlKit *kit)
{
  g_free (*place);
  *place = kit;
}

guint
ll_kit_count (const LlKit *kit)
{
  guint count = 0;

  for (guint i = 0; i < kit->n_items; i++)
    count += kit->counts[i];
  return count;
}

gboolean
ll_kit_covers (const LlKit *kit, const LlKit *other)
{
  for (guint i = 0; i < kit->n_items; i++)
    if (kit->counts[i] < other->counts[i])
      return FALSE;
  return TRUE;
}

double
ll_kit_cost (const LlKit *kit, const double *prices)
{
  double cost = 0;

  for (guint i = 0; i < kit->n_items; i++)
    if (kit->counts[i] > 0)
      cost += kit->counts[i] * (prices[i] + TRIFLE);
  return cost;
}

double *
ll_kit_list_prices (const LlStudy *study, GError **error)
{
  guint n_links = study->network->links->len, n_nodes = study->network->nodes->len;
  double *prices = ll_study_list_fibre_prices (study, error);

  if (prices == NULL)
    return NULL;
  prices = g_renew (double, prices, n_links + n_nodes + 1);
  for (guint node = 0; node < n_nodes; node++)
    prices[n_links + node] = study->model->heeds_converters ? study->prices.converter : NAN;
  return prices;
}

LlStudy *
ll_kit_install (const LlKit *kit, const LlStudy *study)
{
  LlStudy *equipped = ll_study_copy (study);

  for (guint link = 0; link < kit->n_links; link++)
    ll_network_link (equipped->network, link)->fibres += kit->counts[link];
  for (guint i = kit->n_links; i < kit->n_items; i++)
    ll_network_node (equipped->network, i - kit->n_links)->converter |= kit->counts[i] > 0;
  return equipped;
}

void
ll_kit_list_purchases (const LlKit *kit, const LlKit *earlier, guint year, const LlNetwork *network,
                       const double *prices, GArray *purchases)
{
  for (guint i = 0; i < kit->n_items; i++)
    {
      guint bought = earlier != NULL ? earlier->counts[i] : 0;
      LlPurchase purchase = { year, .count = kit->counts[i] - bought, .price = prices[i], .use = NAN };

      if (purchase.count == 0)
        continue;
      if (i < kit->n_links)
        {
          purchase.ends = ll_ends_of_link (network, i);
          purchase.had = ll_network_link (network, i)->fibres + bought;
        }
      else
        {
          purchase.kind = LL_PURCHASE_CONVERTER;
          purchase.ends.source = g_strdup (ll_network_node (network, i - kit->n_links)->id);
        }
      g_array_append_val (purchases, purchase);
    }
}
