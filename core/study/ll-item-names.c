#include "core/study/ll-item-names.h"

#include "core/base/ll-direction.h"
#include "core/base/ll-names.h"

struct _LlItemNames
{
  LlStudy *study;
  LlItems *items;
};

LlItemNames *
ll_item_names_new (const LlStudy *study)
{
  LlItemNames *names = g_new (LlItemNames, 1);

  *names = (LlItemNames){ ll_study_ref (study), ll_items_new (study->network) };
  return names;
}

void
ll_item_names_free (LlItemNames *names)
{
  ll_items_free (names->items);
  ll_study_unref (names->study);
  g_free (names);
}

/* Puts the model's label for each word that has one, and keeps the rest. */
static char *
spell_out (const LlItemKind *kinds, const char *item)
{
  g_auto (GStrv) words = g_strsplit (item, ":", -1);
  GString *text = g_string_new (NULL);
  gboolean after_kind = FALSE;

  for (guint i = 0; words[i] != NULL; i++)
    {
      const LlItemKind *kind =
          kinds != NULL && !after_kind ? ll_names_find (kinds, sizeof (LlItemKind), words[i]) : NULL;

      if (i > 0)
        g_string_append (text, kind != NULL ? ", " : after_kind ? " " : ":");
      g_string_append (text, kind != NULL ? _ (kind->label) : words[i]);
      after_kind = kind != NULL;
    }
  return g_string_free (text, FALSE);
}

char *
ll_item_names_describe (const LlItemNames *names, const char *item)
{
  const LlNetwork *network = names->study->network;
  LlItem parsed = ll_items_parse (names->items, item);

  if (parsed.type == LL_ITEM_ALL)
    return g_strdup (_ ("All traffic"));
  if (parsed.type == LL_ITEM_OWN)
    return spell_out (names->study->model->item_kinds, item);
  return ll_keep_left_to_right (
      g_strdup_printf (parsed.type == LL_ITEM_ROUTE ? _ ("Route %s → %s") : _ ("Link %s → %s"),
                       ll_node_name (ll_network_node (network, parsed.source)),
                       ll_node_name (ll_network_node (network, parsed.target))));
}

char *
ll_metric_title (const LlModel *model, const char *metric)
{
  const LlMetric *known = ll_model_find_metric (model, metric);
  const char *colon = strchr (metric, ':');

  if (known == NULL)
    return g_strdup (metric);
  if (colon != NULL && colon[1] != '*')
    return g_strdup_printf ("%s %s", _ (known->label), colon + 1);
  if (known->unit != NULL)
    return g_strdup_printf ("%s (%s)", _ (known->label), _ (known->unit));
  return g_strdup (_ (known->label));
}
