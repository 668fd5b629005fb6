#include "ui/panels/tables/ll-path-draft.h"

#include "core/base/ll-direction.h"
#include "core/study/ll-record-words.h"
#include "core/study/ll-table-value.h"
#include "ui/panels/tables/ll-table-cell.h"

static void
free_hop (gpointer data)
{
  LlHop *hop = data;

  g_free (hop->id);
  g_free (hop->name);
  g_free (hop->description);
  g_free (hop->start);
  g_free (hop->end);
  g_free (hop);
}

static LlHop *
add_hop (LlPathDraft *self, const char *id, const char *name)
{
  LlHop *hop = g_new (LlHop, 1);

  *hop = (LlHop){ .id = g_strdup (id), .name = g_strdup (name), .node = LL_NONE };
  g_ptr_array_add (self->hops, hop);
  g_hash_table_insert (self->hops_by_id, hop->id, hop);
  return hop;
}

static void
list_nodes (LlPathDraft *self)
{
  const LlNetwork *network = self->study->network;

  for (guint i = 0; i < network->nodes->len; i++)
    {
      const LlNode *node = ll_network_node (network, i);
      LlHop *hop = add_hop (self, node->id, ll_node_name (node));

      hop->node = i;
      hop->description = g_str_equal (hop->name, hop->id) ? g_strdup (hop->id)
                                                          : g_strdup_printf ("%s (%s)", hop->name, hop->id);
    }
}

static void
list_records (LlPathDraft *self, const LlKey *key, JsonNode *records)
{
  g_autoptr (GHashTable) node_index = ll_network_index_nodes (self->study->network);
  const LlKey *id_field = ll_table_find_field (key, LL_KEY_ID);
  const LlKey *route_field = ll_table_find_field (key, LL_KEY_NODE_PATH);

  for (guint i = 0; i < ll_table_length (records); i++)
    {
      JsonNode *record = ll_table_element (records, i);
      JsonNode *route = route_field != NULL ? ll_table_member (record, route_field->name) : NULL;
      const char *id = ll_json_get_string (ll_table_member (record, id_field->name));
      g_autofree char *nodes = ll_table_cell_format (route_field, route, self->study->network, node_index);
      g_autofree char *name = ll_id_describe (self->study->network, node_index, id);
      LlHop *hop = add_hop (self, id, name);

      hop->description = route != NULL ? g_strdup_printf ("%s: %s", name, nodes) : g_strdup (name);
      hop->start = g_strdup (ll_json_get_string (ll_table_element (route, 0)));
      hop->end = g_strdup (ll_json_get_string (ll_table_element (route, ll_table_length (route) - 1)));
    }
}

static void
read_path (LlPathDraft *self, JsonNode *ids)
{
  GPtrArray *path = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < ll_table_length (ids); i++)
    g_ptr_array_add (path, json_node_dup_string (ll_table_element (ids, i)));
  g_ptr_array_add (self->paths, path);
}

static LlPathDraft *
draft_new (const LlStudy *study)
{
  LlPathDraft *self = g_new0 (LlPathDraft, 1);

  self->study = ll_study_ref (study);
  self->paths = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  self->hops = g_ptr_array_new_with_free_func (free_hop);
  self->hops_by_id = g_hash_table_new (g_str_hash, g_str_equal);
  return self;
}

LlPathDraft *
ll_path_draft_new_of_nodes (const LlStudy *study, JsonNode *value)
{
  LlPathDraft *self = draft_new (study);

  list_nodes (self);
  read_path (self, value);
  return self;
}

LlPathDraft *
ll_path_draft_new_of_records (const LlStudy *study, const LlKey *key, JsonNode *records, JsonNode *value)
{
  LlPathDraft *self = draft_new (study);

  self->several = TRUE;
  list_records (self, key, records);
  for (guint i = 0; i < MAX (ll_table_length (value), 1); i++)
    read_path (self, ll_table_element (value, i));
  return self;
}

void
ll_path_draft_free (LlPathDraft *self)
{
  g_ptr_array_unref (self->paths);
  g_hash_table_unref (self->hops_by_id);
  g_ptr_array_unref (self->hops);
  ll_study_unref (self->study);
  g_free (self);
}

/* The node where the next record must start: the end of the path so far, or where the other paths start. */
static const char *
find_junction (const LlPathDraft *self, const LlHop *last)
{
  if (last != NULL)
    return last->end;
  for (guint i = 0; i < self->paths->len; i++)
    {
      const GPtrArray *path = self->paths->pdata[i];
      const LlHop *first = path->len > 0 ? g_hash_table_lookup (self->hops_by_id, path->pdata[0]) : NULL;

      if (first != NULL)
        return first->start;
    }
  return NULL;
}

static gboolean *
mark_neighbours (const LlNetwork *network, guint node)
{
  gboolean *marks = g_new0 (gboolean, network->nodes->len);

  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      marks[link->target] |= link->source == node;
      marks[link->source] |= link->target == node && !link->directed;
    }
  return marks;
}

GPtrArray *
ll_path_draft_list_next (const LlPathDraft *self, const char *search)
{
  GPtrArray *path = self->paths->pdata[self->current];
  const LlHop *last =
      path->len > 0 ? g_hash_table_lookup (self->hops_by_id, path->pdata[path->len - 1]) : NULL;
  const char *junction = self->several ? find_junction (self, last) : NULL;
  g_autofree gboolean *neighbours =
      !self->several && last != NULL ? mark_neighbours (self->study->network, last->node) : NULL;
  g_autofree char *wanted = g_utf8_casefold (search, -1);
  GPtrArray *next = g_ptr_array_new ();

  for (guint i = 0; i < self->hops->len; i++)
    {
      LlHop *hop = self->hops->pdata[i];

      if ((junction != NULL && g_strcmp0 (junction, hop->start) != 0)
          || (neighbours != NULL && !neighbours[hop->node])
          || g_ptr_array_find_with_equal_func (path, hop->id, g_str_equal, NULL))
        continue;

      g_autofree char *folded = g_utf8_casefold (hop->description, -1);
      if (strstr (folded, wanted) != NULL)
        g_ptr_array_add (next, hop);
    }
  return next;
}

void
ll_path_draft_add_path (LlPathDraft *self)
{
  read_path (self, NULL);
  self->current = self->paths->len - 1;
}

void
ll_path_draft_remove_path (LlPathDraft *self)
{
  g_ptr_array_remove_index (self->paths, self->current);
  if (self->paths->len == 0)
    read_path (self, NULL);
  self->current = MIN (self->current, self->paths->len - 1);
}

void
ll_path_draft_move_path (LlPathDraft *self, int direction)
{
  guint place = self->current + direction;

  if (place >= self->paths->len)
    return;
  g_ptr_array_insert (self->paths, (int) place, g_ptr_array_steal_index (self->paths, self->current));
  self->current = place;
}

char *
ll_path_draft_describe (const LlPathDraft *self, guint index)
{
  const GPtrArray *path = self->paths->pdata[index];
  GString *text = g_string_new (path->len == 0 ? _ ("Nothing picked yet") : "");

  for (guint i = 0; i < path->len; i++)
    {
      const LlHop *hop = g_hash_table_lookup (self->hops_by_id, path->pdata[i]);

      g_string_append (text, i == 0 ? "" : self->several ? " + " : " → ");
      g_string_append (text, hop != NULL ? hop->name : path->pdata[i]);
    }
  return ll_keep_left_to_right (g_string_free (text, FALSE));
}

static JsonNode *
path_to_value (const GPtrArray *path)
{
  JsonNode *ids = ll_table_list_new ();

  for (guint i = 0; i < path->len; i++)
    json_array_add_string_element (json_node_get_array (ids), path->pdata[i]);
  return ids;
}

JsonNode *
ll_path_draft_to_value (const LlPathDraft *self)
{
  if (!self->several)
    return path_to_value (self->paths->pdata[0]);

  JsonNode *paths = ll_table_list_new ();
  for (guint i = 0; i < self->paths->len; i++)
    if (((GPtrArray *) self->paths->pdata[i])->len > 0)
      json_array_add_element (json_node_get_array (paths), path_to_value (self->paths->pdata[i]));
  return paths;
}
