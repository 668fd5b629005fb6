/* A node on a link. */
#include "core/base/ll-number.h"
#include "core/study/ll-edit.h"
#include "core/study/ll-model-paths.h"

/* Halves whose great circles add up to the link's within this share need no stated lengths, and so go on
 * following their nodes. */
#define SAME_LENGTH 1e-4

static double
rounded (double value, int digits)
{
  ll_number_parse (ll_number_rounded (value, digits).text, &value);
  return value;
}

static void
split_one (LlNetwork *network, guint index, guint node, double share)
{
  LlLink whole = *ll_network_link (network, index);
  double length = ll_network_link_length (network, &whole);

  ll_network_append_link (network, &whole, node, whole.target);

  LlLink *first = ll_network_link (network, index),
         *second = ll_network_link (network, network->links->len - 1);

  first->target = node;
  if (!isnan (whole.fibre_price))
    {
      first->fibre_price = MIN (rounded (share * whole.fibre_price, 3), whole.fibre_price);
      second->fibre_price = rounded (whole.fibre_price - first->fibre_price, 12);
    }

  double sum = ll_network_link_length (network, first) + ll_network_link_length (network, second);

  if (isnan (length) || (isnan (whole.length_km) && fabs (sum - length) <= SAME_LENGTH * length))
    return;

  /* A pointer is good to three digits. */
  first->length_km = MIN (rounded (share * length, 3), length);
  second->length_km = rounded (length - first->length_km, 12);
}

static void
lead_route_through (LlDemand *demand, guint one_end, guint other_end, guint node)
{
  for (guint hop = 1; demand->route != NULL && hop < demand->route->len; hop++)
    {
      guint from = g_array_index (demand->route, guint, hop - 1),
            to = g_array_index (demand->route, guint, hop);

      if ((from == one_end && to == other_end) || (from == other_end && to == one_end))
        {
          g_autoptr (GArray) shared = demand->route;

          demand->route = g_array_insert_vals (g_array_copy (shared), hop, &node, 1);
          return;
        }
    }
}

void
ll_edit_split_link (LlStudy *study, guint link, guint node, double share)
{
  LlNetwork *network = study->network;
  guint source = ll_network_link (network, link)->source, target = ll_network_link (network, link)->target;
  guint back = ll_network_find_link (network, target, source);

  split_one (network, link, node, share);
  if (back != LL_NONE && back != link)
    split_one (network, back, node, 1 - share);
  for (guint i = 0; study->demands != NULL && i < study->demands->len; i++)
    lead_route_through (&g_array_index (study->demands, LlDemand, i), source, target, node);
  for (guint i = 0; i < study->circuits->len; i++)
    lead_route_through (ll_demand_at (study->circuits, i), source, target, node);
  ll_study_lead_model_paths_through (study, source, target, node);
}
