#include "core/base/ll-csv.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-traffic-csv.h"
#include "core/formats/import/ll-traffic-layout.h"

static void
append_node (GString *out, const LlNetwork *network, guint index, gboolean by_name)
{
  const LlNode *node = ll_network_node (network, index);
  const char *name = by_name ? ll_node_name (node) : node->id;
  gsize start = out->len;

  ll_csv_append_text (out, name);
  /* Unquoted, it could be taken for a comment. */
  if (out->str[start] != '"' && (*name == '#' || *name == '`'))
    {
      g_string_insert_c (out, start, '"');
      g_string_append_c (out, '"');
    }
}

static void
append_amounts (GString *out, const LlDemand *demand, double scale, guint n_later)
{
  guint n_stated = demand->growth != NULL ? demand->growth->n_later : 0;

  for (guint y = 0; y <= n_later; y++)
    {
      g_string_append_c (out, ',');
      if (y > n_stated)
        continue;
      g_string_append (out,
                       ll_number ((y == 0 ? demand->weight : demand->growth->later[y - 1]) * scale).text);
      if (demand->gbps > 0)
        g_string_append_printf (out, "x%sG", ll_number (demand->gbps).text);
    }
}

char *
ll_traffic_csv_write (const LlNetwork *network, const GArray *demands, double scale, const char *unit)
{
  g_autoptr (LlNodeFinder) finder = ll_node_finder_new (network);
  gboolean by_name = ll_node_finder_names_suffice (finder), any_route = FALSE, any_rate = FALSE;
  guint n_later = ll_demands_count_later_years (demands);
  GString *out = g_string_new ("source,target,");

  for (guint index = 0; index < demands->len; index++)
    {
      any_route |= ll_demand_at (demands, index)->route != NULL;
      any_rate |= !isnan (ll_demand_own_rate (ll_demand_at (demands, index)));
    }
  ll_csv_append_text (out, unit != NULL ? unit : "wavelengths");
  for (guint y = 1; y <= n_later; y++)
    g_string_append_printf (out, ",year %u", y);
  g_string_append_printf (out, "%s%s%s\n", any_rate ? ",growth" : "", unit == NULL ? ",kind" : "",
                          any_route ? "," LL_ROUTE_COLUMN : "");
  for (guint index = 0; index < demands->len; index++)
    {
      const LlDemand *demand = ll_demand_at (demands, index);
      double rate = ll_demand_own_rate (demand);

      append_node (out, network, demand->source, by_name);
      g_string_append_c (out, ',');
      append_node (out, network, demand->target, by_name);
      append_amounts (out, demand, scale, n_later);
      g_string_append (out, any_rate ? "," : "");
      if (!isnan (rate))
        g_string_append_printf (out, "%s%%", ll_number_rounded (100 * rate, 14).text);
      g_string_append (out, unit == NULL ? ",circuits" : "");
      for (guint hop = 0; demand->route != NULL && hop < demand->route->len; hop++)
        {
          g_string_append_c (out, ',');
          append_node (out, network, g_array_index (demand->route, guint, hop), by_name);
        }
      g_string_append_c (out, '\n');
    }
  return g_string_free (out, FALSE);
}
