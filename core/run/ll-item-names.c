#include "core/run/ll-item-names.h"

#include "core/base/ll-direction.h"
#include "core/base/ll-names.h"

struct _LlItemNames
{
  LlStudy *study;
  GHashTable *nodes;
};

LlItemNames *
ll_item_names_new (const LlStudy *study)
{
  LlItemNames *names = g_new (LlItemNames, 1);

  *names = (LlItemNames){ ll_study_ref (study), ll_network_index_nodes (study->network) };
  return names;
}

void
ll_item_names_free (LlItemNames *names)
{
  g_hash_table_unref (names->nodes);
  ll_study_unref (names->study);
  g_free (names);
}

gboolean
ll_item_names_find_ends (const LlItemNames *names, const char *item, guint *source, guint *target)
{
  if (!g_str_has_prefix (item, "route:") && !g_str_has_prefix (item, "link:"))
    return FALSE;

  g_autofree char *ends = g_strdup (strchr (item, ':') + 1);

  /* An id may hold a > of its own. */
  for (char *arrow = strchr (ends, '>'); arrow != NULL; arrow = strchr (arrow + 1, '>'))
    {
      *arrow = '\0';
      *source = ll_node_index_lookup (names->nodes, ends);
      *target = ll_node_index_lookup (names->nodes, arrow + 1);
      *arrow = '>';
      if (*source != LL_NONE && *target != LL_NONE)
        return TRUE;
    }
  return FALSE;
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
  guint source, target;

  if (g_str_equal (item, "all"))
    return g_strdup (_ ("All traffic"));
  if (!ll_item_names_find_ends (names, item, &source, &target))
    return spell_out (names->study->model->item_kinds, item);
  return ll_keep_left_to_right (g_strdup_printf (
      g_str_has_prefix (item, "route:") ? _ ("Route %s → %s") : _ ("Link %s → %s"),
      ll_node_name (ll_network_node (network, source)), ll_node_name (ll_network_node (network, target))));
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
