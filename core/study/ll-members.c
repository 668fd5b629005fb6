#include "core/study/ll-members.h"

gboolean
ll_members_blame (const LlMembers *members, GError **error)
{
  if (members->index != G_MAXUINT)
    g_prefix_error (error, "%s[%u]: ", members->place, members->index);
  else if (members->place != NULL)
    g_prefix_error (error, "%s: ", members->place);
  return FALSE;
}

gboolean
ll_members_open (LlMembers *members, JsonNode *node, const char *place, guint index, GError **error)
{
  members->object = JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;
  members->place = place;
  members->index = index;
  members->n_taken = 0;
  if (members->object != NULL)
    return TRUE;

  g_autofree char *shown = ll_json_excerpt (node);

  ll_bad_input (error, _ ("found %s where an object in braces belongs"), shown);
  return ll_members_blame (members, error);
}

gboolean
ll_members_reject (const LlMembers *members, const char *name, const char *wanted, GError **error)
{
  JsonNode *value = json_object_get_member (members->object, name);
  g_autofree char *shown = value != NULL ? ll_json_excerpt (value) : NULL;

  if (value != NULL)
    ll_bad_input (error, _ ("%s is %s, but must be %s"), name, shown, wanted);
  else
    ll_bad_input (error, _ ("%s is missing, and must be %s"), name, wanted);
  return ll_members_blame (members, error);
}

JsonNode *
ll_members_take (LlMembers *members, const char *name)
{
  JsonNode *value = json_object_get_member (members->object, name);

  if (value == NULL)
    return NULL;
  g_assert (members->n_taken < LL_MEMBERS_MAX_TAKEN);
  members->taken[members->n_taken++] = name;
  return JSON_NODE_HOLDS_NULL (value) ? NULL : value;
}

gboolean
ll_members_take_text (LlMembers *members, const char *name, char **text, GError **error)
{
  JsonNode *value = ll_members_take (members, name);

  if (value == NULL)
    return TRUE;
  if (ll_json_get_string (value) == NULL)
    return ll_members_reject (members, name, _ ("text in quotes"), error);
  g_free (*text);
  *text = json_node_dup_string (value);
  return TRUE;
}

gboolean
ll_members_take_list (LlMembers *members, const char *name, JsonArray **list, GError **error)
{
  JsonNode *value = ll_members_take (members, name);

  if (value == NULL)
    return TRUE;
  if (!JSON_NODE_HOLDS_ARRAY (value))
    return ll_members_reject (members, name, _ ("a list"), error);
  *list = json_node_get_array (value);
  return TRUE;
}

gboolean
ll_members_take_texts (LlMembers *members, const char *name, GStrv *texts, GError **error)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  JsonArray *list = NULL;

  if (!ll_members_take_list (members, name, &list, error))
    return FALSE;
  if (list == NULL)
    return TRUE;
  for (guint i = 0; i < json_array_get_length (list); i++)
    {
      const char *text = ll_json_get_string (json_array_get_element (list, i));

      if (text == NULL)
        return ll_members_reject (members, name, _ ("a list of texts in quotes"), error);
      g_strv_builder_add (builder, text);
    }
  g_strfreev (*texts);
  *texts = g_strv_builder_end (builder);
  return TRUE;
}

gboolean
ll_members_take_flag (LlMembers *members, const char *name, gboolean *flag, GError **error)
{
  JsonNode *value = ll_members_take (members, name);

  if (value == NULL)
    return TRUE;
  if (json_node_get_value_type (value) != G_TYPE_BOOLEAN)
    return ll_members_reject (members, name, _ ("true or false"), error);
  *flag = json_node_get_boolean (value);
  return TRUE;
}

gboolean
ll_members_take_number (LlMembers *members, const LlKey *key, double *number, GError **error)
{
  JsonNode *value = ll_members_take (members, key->name);

  if (value == NULL)
    return TRUE;
  if (!ll_key_check (key, value, error))
    return ll_members_blame (members, error);
  *number = ll_key_to_number (key, value);
  return TRUE;
}

static gboolean
is_taken (const LlMembers *members, const char *name)
{
  for (guint i = 0; i < members->n_taken; i++)
    if (g_str_equal (members->taken[i], name))
      return TRUE;
  return FALSE;
}

char *
ll_members_rest (const LlMembers *members)
{
  if (json_object_get_size (members->object) == members->n_taken)
    return NULL;

  g_autoptr (GList) names = json_object_get_members (members->object);
  GString *rest = g_string_new (NULL);

  for (GList *name = names; name != NULL; name = name->next)
    if (!is_taken (members, name->data))
      {
        if (rest->len > 0)
          g_string_append (rest, ", ");
        ll_json_append_string (rest, name->data);
        g_string_append (rest, ": ");
        ll_json_append_node (rest, json_object_get_member (members->object, name->data));
      }
  return g_string_free (rest, FALSE);
}
