#include "core/study/ll-table-value.h"

JsonNode *
ll_table_get (const LlStudy *study, const LlKey *key)
{
  const char *text = ll_study_get (study, key);

  return text != NULL ? ll_json_parse (text, -1, NULL) : NULL;
}

guint
ll_table_length (JsonNode *list)
{
  return list != NULL && JSON_NODE_HOLDS_ARRAY (list) ? json_array_get_length (json_node_get_array (list))
                                                      : 0;
}

JsonNode *
ll_table_element (JsonNode *list, guint index)
{
  return index < ll_table_length (list) ? json_array_get_element (json_node_get_array (list), index) : NULL;
}

JsonNode *
ll_table_member (JsonNode *object, const char *name)
{
  if (object == NULL || !JSON_NODE_HOLDS_OBJECT (object))
    return NULL;
  return json_object_get_member (json_node_get_object (object), name);
}

const LlKey *
ll_table_find_field (const LlKey *key, LlKeyKind kind)
{
  for (const LlKey *field = key->fields; field != NULL && field->name != NULL; field++)
    if (field->kind == kind)
      return field;
  return NULL;
}

char *
ll_table_describe_size (const LlKey *key, JsonNode *value)
{
  LlTableSize size = ll_table_size (key, value);
  const LlKey *records = ll_table_find_field (key, LL_KEY_RECORDS);

  if (value == NULL || JSON_NODE_HOLDS_VALUE (value))
    return NULL;
  if (key->kind == LL_KEY_MATRIX)
    return g_strdup_printf ("%u × %u", size.rows, size.columns);
  if (key->kind == LL_KEY_VECTOR)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u value", "%u values", size.rows), size.rows);
  if (key->kind == LL_KEY_OBJECT && records == NULL)
    return g_strdup (_ ("Custom"));

  guint count =
      key->kind == LL_KEY_OBJECT ? ll_table_length (ll_table_member (value, records->name)) : size.rows;
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u row", "%u rows", count), count);
}

JsonNode *
ll_table_scalar_new (const LlKey *key, double value)
{
  if (key->kind == LL_KEY_CHOICE)
    return json_node_init_string (json_node_alloc (), key->choices[(guint) value].name);
  return json_node_init_double (json_node_alloc (), value);
}

JsonNode *
ll_table_list_new (void)
{
  g_autoptr (JsonArray) array = json_array_new ();

  return json_node_init_array (json_node_alloc (), array);
}

LlTableSize
ll_table_size (const LlKey *key, JsonNode *value)
{
  return (LlTableSize){ ll_table_length (value),
                        key->kind == LL_KEY_MATRIX ? ll_table_length (ll_table_element (value, 0)) : 1 };
}

static guint
count_from_key (const LlStudy *study, const char *name, guint otherwise)
{
  const LlKey *key = name != NULL ? ll_keys_find (study->model->keys, name) : NULL;
  double count = key != NULL ? ll_study_get_number (study, key) : NAN;

  return isnan (count) ? MAX (otherwise, 1) : (guint) count;
}

LlTableSize
ll_table_wanted_size (const LlStudy *study, const LlKey *key, JsonNode *value)
{
  LlTableSize size = ll_table_size (key, value);

  return (LlTableSize){ count_from_key (study, key->rows_key, size.rows),
                        count_from_key (study, key->columns_key, size.columns) };
}

gboolean
ll_table_has_size (const LlKey *key, JsonNode *value, LlTableSize size)
{
  for (guint row = 0; row < size.rows && key->kind == LL_KEY_MATRIX; row++)
    if (ll_table_length (ll_table_element (value, row)) != size.columns)
      return FALSE;
  return ll_table_length (value) == size.rows;
}

static double
allowed_number (const LlKey *key)
{
  double value = key->default_value;

  if (key->kind == LL_KEY_CHOICE)
    return isnan (value) ? 0 : value;
  if (value <= key->maximum && (key->above_minimum ? value > key->minimum : value >= key->minimum))
    return value;
  return key->above_minimum ? key->minimum + MIN (1, (key->maximum - key->minimum) / 2) : key->minimum;
}

/* The element at @index or else the last; a number stands for all of its elements. */
static JsonNode *
nearest_element (JsonNode *list, guint index)
{
  if (list != NULL && JSON_NODE_HOLDS_VALUE (list))
    return list;
  return ll_table_element (list, MIN (index, ll_table_length (list) - 1));
}

static JsonNode *
resize_list (const LlKey *key, JsonNode *list, guint length)
{
  JsonNode *resized = ll_table_list_new ();

  for (guint i = 0; i < length; i++)
    {
      double number = 0;

      if (!ll_json_get_number (nearest_element (list, i), &number))
        number = allowed_number (key);
      json_array_add_double_element (json_node_get_array (resized), number);
    }
  return resized;
}

JsonNode *
ll_table_resize (const LlKey *key, JsonNode *value, LlTableSize size)
{
  if (key->kind == LL_KEY_VECTOR)
    return resize_list (key, value, size.rows);

  JsonNode *resized = ll_table_list_new ();
  for (guint row = 0; row < size.rows; row++)
    json_array_add_element (json_node_get_array (resized),
                            resize_list (key, nearest_element (value, row), size.columns));
  return resized;
}

static gboolean
is_scalar (const LlKey *key)
{
  return key->kind == LL_KEY_NUMBER || key->kind == LL_KEY_CHOICE;
}

JsonNode *
ll_table_blank (const LlStudy *study, const LlKey *key)
{
  if (is_scalar (key))
    return ll_table_scalar_new (key, allowed_number (key));
  if (key->kind == LL_KEY_VECTOR || key->kind == LL_KEY_MATRIX)
    return ll_table_resize (key, NULL, ll_table_wanted_size (study, key, NULL));
  if (key->kind != LL_KEY_OBJECT)
    {
      JsonNode *records = ll_table_list_new ();

      if (ll_table_find_field (key, LL_KEY_NODE_PATH) == NULL)
        ll_table_add_records (key, records, key->min_records);
      return records;
    }

  g_autoptr (JsonObject) object = json_object_new ();
  for (const LlKey *field = key->fields; field->name != NULL; field++)
    if (field->required || !is_scalar (field))
      json_object_set_member (object, field->name, ll_table_blank (study, field));
  return json_node_init_object (json_node_alloc (), object);
}

static void
give_fresh_ids (const LlKey *field, JsonNode *records, guint first_new)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);
  guint number = first_new + 1;

  for (guint i = 0; i < first_new; i++)
    {
      const char *id = ll_json_get_string (ll_table_member (ll_table_element (records, i), field->name));

      if (id != NULL)
        g_hash_table_add (taken, (gpointer) id);
    }
  for (guint i = first_new; i < ll_table_length (records); number++)
    {
      g_autofree char *id = g_strdup_printf ("new-%u", number);

      if (!g_hash_table_contains (taken, id))
        json_object_set_string_member (json_node_get_object (ll_table_element (records, i++)), field->name,
                                       id);
    }
}

void
ll_table_add_records (const LlKey *key, JsonNode *records, guint count)
{
  guint first_new = ll_table_length (records);
  JsonNode *last = ll_table_element (records, first_new - 1);
  const LlKey *id_field = ll_table_find_field (key, LL_KEY_ID);

  for (guint i = 0; i < count; i++)
    {
      JsonObject *record = json_object_new ();

      for (const LlKey *field = key->fields; field->name != NULL; field++)
        {
          JsonNode *before = ll_table_member (last, field->name);

          if (is_scalar (field) && before != NULL)
            json_object_set_member (record, field->name, json_node_copy (before));
          else if (is_scalar (field) && field->required)
            json_object_set_member (record, field->name, ll_table_scalar_new (field, allowed_number (field)));
          else if (field->kind == LL_KEY_ID)
            json_object_set_null_member (record, field->name); /* keeps its place, for the file */
          else if (field->kind == LL_KEY_ID_PATHS)
            json_object_set_member (record, field->name, ll_table_list_new ());
        }
      json_array_add_object_element (json_node_get_array (records), record);
    }
  if (id_field != NULL)
    give_fresh_ids (id_field, records, first_new);
}

/* FALSE if @path names a removed record. */
static gboolean
rename_in_path (JsonNode *path, GHashTable *new_ids)
{
  for (guint i = 0; i < ll_table_length (path); i++)
    {
      JsonNode *id = ll_table_element (path, i);
      gpointer new_id = NULL;

      if (!g_hash_table_lookup_extended (new_ids, json_node_get_string (id), NULL, &new_id))
        continue;
      if (new_id == NULL)
        return FALSE;
      json_node_set_string (id, new_id);
    }
  return TRUE;
}

static guint
follow_in_records (JsonNode *records, const LlKey *field, GHashTable *new_ids)
{
  guint n_dropped = 0;

  for (guint i = 0; i < ll_table_length (records); i++)
    {
      JsonNode *paths = ll_table_member (ll_table_element (records, i), field->name);

      for (guint path = ll_table_length (paths); path-- > 0;)
        if (!rename_in_path (ll_table_element (paths, path), new_ids))
          {
            json_array_remove_element (json_node_get_array (paths), path);
            n_dropped++;
          }
    }
  return n_dropped;
}

gboolean
ll_table_refers_to (const LlKey *key, const LlKey *other)
{
  for (const LlKey *field = key->fields; field != NULL && field->name != NULL; field++)
    if (g_strcmp0 (field->refers_to, other->name) == 0)
      return TRUE;
  return FALSE;
}

guint
ll_table_follow_ids (LlStudy *study, const LlKey *key, GHashTable *new_ids)
{
  guint n_dropped = 0;

  for (const LlKey *user = study->model->keys; user->name != NULL && g_hash_table_size (new_ids) > 0; user++)
    {
      g_autoptr (JsonNode) records = ll_table_refers_to (user, key) ? ll_table_get (study, user) : NULL;

      if (records == NULL)
        continue;
      for (const LlKey *field = user->fields; field->name != NULL; field++)
        if (g_strcmp0 (field->refers_to, key->name) == 0)
          n_dropped += follow_in_records (records, field, new_ids);
      ll_study_set (study, user, records, NULL);
    }
  return n_dropped;
}
