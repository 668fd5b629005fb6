#include "core/study/ll-model-paths.h"

#include "core/study/ll-graph.h"

typedef struct
{
  LlGraph *graph;
  GHashTable *nodes;
  gboolean all;
  LlNotices *notices;
} Pruner;

static const LlKey *
find_field (const LlKey *key, LlKeyKind kind)
{
  for (const LlKey *field = key->fields; key->kind == LL_KEY_RECORDS && field->name != NULL; field++)
    if (field->kind == kind)
      return field;
  return NULL;
}

static JsonArray *
list_in (JsonObject *record, const LlKey *field)
{
  return json_object_has_member (record, field->name) ? json_object_get_array_member (record, field->name)
                                                      : NULL;
}

static gboolean
follows_links (const Pruner *pruner, JsonArray *ids)
{
  for (guint i = 1; ids != NULL && i < json_array_get_length (ids); i++)
    {
      guint from = ll_node_index_lookup (pruner->nodes, json_array_get_string_element (ids, i - 1));
      guint to = ll_node_index_lookup (pruner->nodes, json_array_get_string_element (ids, i));

      if (from == LL_NONE || to == LL_NONE || ll_graph_find_arc (pruner->graph, from, to) == LL_NONE)
        return FALSE;
    }
  return TRUE;
}

static gboolean
names_any (JsonArray *path, GHashTable *ids)
{
  for (guint i = 0; i < json_array_get_length (path); i++)
    if (g_hash_table_contains (ids, json_array_get_string_element (path, i)))
      return TRUE;
  return FALSE;
}

/* Drops the paths that name a lost record, and each record that so loses its last path. */
static guint
prune_references (JsonArray *records, const LlKey *field, GHashTable *lost)
{
  guint n_removed = 0;

  for (guint r = json_array_get_length (records); r-- > 0;)
    {
      JsonArray *paths = list_in (json_array_get_object_element (records, r), field);
      guint n_paths = paths != NULL ? json_array_get_length (paths) : 0;

      for (guint p = n_paths; p-- > 0;)
        if (names_any (json_array_get_array_element (paths, p), lost))
          json_array_remove_element (paths, p);
      if (n_paths > 0 && json_array_get_length (paths) == 0)
        {
          json_array_remove_element (records, r);
          n_removed++;
        }
    }
  return n_removed;
}

/* With no record left, the key goes back to its default. */
static void
store (const Pruner *pruner, LlSection *section, const LlKey *key, JsonNode *value, guint n_removed)
{
  char **slot = &section->values[key - section->model->keys];
  gboolean emptied =
      value == NULL || (n_removed > 0 && json_array_get_length (json_node_get_array (value)) == 0);

  g_free (*slot);
  *slot = emptied ? NULL : ll_json_to_text (value);
  if (emptied)
    ll_notices_add (pruner->notices, key->name, _ ("%s: none is left, so the default applies."),
                    _ (key->label));
  else if (n_removed > 0)
    ll_notices_add (pruner->notices, key->name, _ ("%s: %u removed."), _ (key->label), n_removed);
}

static void
prune_referrers (const Pruner *pruner, LlSection *section, const LlKey *target, GHashTable *lost)
{
  const LlKey *keys = section->model->keys;

  for (const LlKey *key = keys; key->name != NULL; key++)
    {
      const LlKey *field = find_field (key, LL_KEY_ID_PATHS);

      if (field == NULL || g_strcmp0 (field->refers_to, target->name) != 0
          || section->values[key - keys] == NULL)
        continue;

      gboolean target_is_left = section->values[target - keys] != NULL;
      g_autoptr (JsonNode) value =
          target_is_left ? ll_json_parse (section->values[key - keys], -1, NULL) : NULL;

      store (pruner, section, key, value,
             value != NULL ? prune_references (json_node_get_array (value), field, lost) : 0);
    }
}

static void
prune_key (const Pruner *pruner, LlSection *section, const LlKey *key)
{
  const LlKey *path_field = find_field (key, LL_KEY_NODE_PATH), *id_field = find_field (key, LL_KEY_ID);
  const char *text = section->values[key - section->model->keys];

  if (path_field == NULL || text == NULL)
    return;

  g_autoptr (JsonNode) value = ll_json_parse (text, -1, NULL);
  g_autoptr (GHashTable) lost = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  JsonArray *records = json_node_get_array (value);
  guint n_removed = 0;

  for (guint r = json_array_get_length (records); r-- > 0;)
    {
      JsonObject *record = json_array_get_object_element (records, r);

      if (!pruner->all && follows_links (pruner, list_in (record, path_field)))
        continue;
      if (id_field != NULL && json_object_has_member (record, id_field->name))
        g_hash_table_add (lost, g_strdup (json_object_get_string_member (record, id_field->name)));
      json_array_remove_element (records, r);
      n_removed++;
    }
  if (n_removed == 0)
    return;
  store (pruner, section, key, value, n_removed);
  prune_referrers (pruner, section, key, lost);
}

void
ll_study_prune_model_paths (LlStudy *study, gboolean all, LlNotices *notices)
{
  g_autoptr (LlGraph) graph = ll_graph_new (study->network);
  g_autoptr (GHashTable) nodes = ll_network_index_nodes (study->network);
  const Pruner pruner = { graph, nodes, all, notices };

  for (guint m = 0; m < ll_model_count (); m++)
    for (const LlKey *key = study->sections[m].model->keys; key->name != NULL; key++)
      prune_key (&pruner, &study->sections[m], key);
}

/* @ends has the two ids, and then NULL. */
static gboolean
lead_through (JsonObject *record, const LlKey *field, const char *const *ends, const char *id)
{
  JsonArray *path = list_in (record, field);
  g_autoptr (JsonArray) longer = json_array_new ();

  for (guint i = 0; path != NULL && i < json_array_get_length (path); i++)
    {
      if (i > 0 && g_strv_contains (ends, json_array_get_string_element (path, i - 1))
          && g_strv_contains (ends, json_array_get_string_element (path, i)))
        json_array_add_string_element (longer, id);
      json_array_add_string_element (longer, json_array_get_string_element (path, i));
    }
  if (path == NULL || json_array_get_length (longer) == json_array_get_length (path))
    return FALSE;
  json_object_set_array_member (record, field->name, g_steal_pointer (&longer));
  return TRUE;
}

void
ll_study_lead_model_paths_through (LlStudy *study, guint one_end, guint other_end, guint node)
{
  const char *const ends[] = { ll_network_node (study->network, one_end)->id,
                               ll_network_node (study->network, other_end)->id, NULL };

  for (guint m = 0; m < ll_model_count (); m++)
    for (guint k = 0; study->sections[m].model->keys[k].name != NULL; k++)
      {
        const LlKey *field = find_field (&study->sections[m].model->keys[k], LL_KEY_NODE_PATH);
        char **slot = &study->sections[m].values[k];
        g_autoptr (JsonNode) value = field != NULL && *slot != NULL ? ll_json_parse (*slot, -1, NULL) : NULL;
        gboolean changed = FALSE;

        for (guint r = 0; value != NULL && r < json_array_get_length (json_node_get_array (value)); r++)
          changed |= lead_through (json_array_get_object_element (json_node_get_array (value), r), field,
                                   ends, ll_network_node (study->network, node)->id);
        if (!changed)
          continue;
        g_free (*slot);
        *slot = ll_json_to_text (value);
      }
}
