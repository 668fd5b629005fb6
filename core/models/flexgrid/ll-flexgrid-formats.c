/* The format that each class gets along one route, in words. */
#include "core/models/flexgrid/ll-flexgrid.h"

static gboolean
regenerates_at (const LlNetwork *network, const GArray *placed, guint node)
{
  for (guint i = 0; i < placed->len; i++)
    if (g_array_index (placed, guint, i) == node)
      return TRUE;
  return ll_network_node (network, node)->converter;
}

/* The tier of each stretch. */
static GArray *
list_tiers (LlContext *context, const LlWidths *widths, const GArray *nodes, const GArray *placed)
{
  const LlNetwork *network = context->study->network;
  gboolean two_way = ll_context_get_rule (context).two_way;
  double factor = ll_context_get_number (context, "length_factor"), length = 0;
  GArray *tiers = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 1; i < nodes->len; i++)
    {
      guint from = g_array_index (nodes, guint, i - 1), to = g_array_index (nodes, guint, i);
      guint out = ll_network_find_link (network, from, to),
            back = two_way ? ll_network_find_link (network, to, from) : out;

      length += ll_millimetres (fmax (ll_link_fibre_km (network, ll_network_link (network, out), factor),
                                      ll_link_fibre_km (network, ll_network_link (network, back), factor)));
      if (i + 1 < nodes->len && !regenerates_at (network, placed, to))
        continue;
      g_array_append_vals (tiers, &(guint){ ll_widths_find_tier (widths, length) }, 1);
      length = 0;
    }
  return tiers;
}

static char *
describe_class (const LlWidths *widths, guint rate_class, const GArray *tiers)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < tiers->len; i++)
    {
      guint tier = g_array_index (tiers, guint, i),
            width = widths->kinds[widths->kind_of_class[rate_class]].widths[tier];

      if (width == 0)
        return g_strdup (_ ("out of reach"));
      g_string_append_printf (text, "%s%s, ", i > 0 ? " → " : "",
                              ll_widths_choose_format (widths, rate_class, tier)->id);
      if (width == LL_TOO_WIDE)
        g_string_append (text, _ ("too wide"));
      else
        g_string_append_printf (text, g_dngettext (GETTEXT_PACKAGE, "%u slot", "%u slots", width), width);
    }
  return g_strdup (text->str);
}

char *
ll_flexgrid_describe_formats (const LlStudy *study, const GArray *nodes, const GArray *placed)
{
  g_autoptr (LlContext) context = ll_context_new (study, NULL);
  g_autoptr (LlWidths) widths = ll_widths_read (context, NULL);

  if (widths == NULL)
    return NULL;

  g_autoptr (GArray) tiers = list_tiers (context, widths, nodes, placed);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  g_auto (GStrv) names = ll_flexgrid_name_classes (study);
  GString *lines = g_string_new (NULL);

  for (guint c = 0; c < widths->n_classes; c++)
    g_ptr_array_add (texts, describe_class (widths, c, tiers));
  for (guint first = 0, last = 0; first < texts->len; first = ++last)
    {
      while (last + 1 < texts->len && g_str_equal (texts->pdata[first], texts->pdata[last + 1]))
        last++;
      g_string_append_printf (lines, "%s%s%s%s: %s", first > 0 ? "\n" : "", names[first],
                              last > first ? "–" : "", last > first ? names[last] : "",
                              (char *) texts->pdata[first]);
    }
  return g_string_free (lines, FALSE);
}
