#include "core/study/ll-key.h"

#include "core/base/ll-names.h"
#include "core/base/ll-number.h"
#include "core/study/ll-quantity.h"

const LlKey *
ll_keys_find (const LlKey *keys, const char *name)
{
  return ll_names_find (keys, sizeof (LlKey), name);
}

const LlKey *
ll_keys_require (const LlKey *keys, const char *name, GError **error)
{
  return ll_names_require (keys, sizeof (LlKey), name, _ ("unknown key"), error);
}

const LlKey *
ll_keys_find_role (const LlKey *keys, LlKeyRole role)
{
  for (; keys->name != NULL; keys++)
    if (keys->role == role)
      return keys;
  return NULL;
}

guint
ll_keys_count (const LlKey *keys)
{
  guint count = 0;

  while (keys[count].name != NULL)
    count++;
  return count;
}

gboolean
ll_key_can_sweep (const LlKey *key)
{
  return !key->is_scale && (key->kind == LL_KEY_NUMBER || key->kind == LL_KEY_CHOICE || key->allows_number);
}

char *
ll_key_describe_range (const LlKey *key)
{
  if (key->kind == LL_KEY_CHOICE)
    {
      g_autofree char *names = ll_names_join (key->choices, sizeof (LlChoice));

      return g_strdup_printf (_ ("one of %s"), names);
    }

  LlNumberText low = ll_number (key->minimum), high = ll_number (key->maximum);

  if (key->maximum >= G_MAXDOUBLE)
    return g_strdup_printf (key->above_minimum ? _ ("a number above %s")
                            : key->whole       ? _ ("a whole number, %s or more")
                                               : _ ("a number, %s or more"),
                            low.text);
  return g_strdup_printf (key->above_minimum ? _ ("a number above %s and up to %s")
                          : key->whole       ? _ ("a whole number from %s to %s")
                                             : _ ("a number from %s to %s"),
                          low.text, high.text);
}

char *
ll_key_title (const LlKey *key)
{
  if (key->unit == NULL)
    return g_strdup (_ (key->label));
  return g_strdup_printf ("%s (%s)", _ (key->label), _ (key->unit));
}

static gboolean
allows (const LlKey *key, double number)
{
  if (key->kind == LL_KEY_CHOICE)
    {
      for (guint c = 0; key->choices[c].name != NULL; c++)
        if (c == number)
          return TRUE;
      return FALSE;
    }
  return isfinite (number) && (key->above_minimum ? number > key->minimum : number >= key->minimum)
         && number <= key->maximum && (!key->whole || number == floor (number));
}

static gboolean
fail_range (const LlKey *key, const char *place, const char *shown, GError **error)
{
  g_autofree char *range = ll_key_describe_range (key);

  return ll_bad_input (error, _ ("%s is %s, but must be %s"), place, shown, range);
}

static gboolean
fail_shape (JsonNode *value, const char *place, const char *wanted, GError **error)
{
  g_autofree char *shown = ll_json_excerpt (value);

  return ll_bad_input (error, _ ("%s is %s, but must be %s"), place, shown, wanted);
}

static double
find_choice (const LlKey *key, const char *name)
{
  const LlChoice *choice = name != NULL ? ll_names_find (key->choices, sizeof (LlChoice), name) : NULL;

  return choice != NULL ? (double) (choice - key->choices) : NAN;
}

double
ll_key_to_number (const LlKey *key, JsonNode *value)
{
  double number = NAN;

  if (value == NULL)
    return key->kind == LL_KEY_NUMBER || key->kind == LL_KEY_CHOICE ? key->default_value : NAN;
  if (key->kind == LL_KEY_CHOICE)
    return find_choice (key, ll_json_get_string (value));
  ll_json_get_number (value, &number);
  return number;
}

gboolean
ll_key_check_number (const LlKey *key, double number, GError **error)
{
  return allows (key, number) || fail_range (key, key->name, ll_number (number).text, error);
}

gboolean
ll_key_parse_number (const LlKey *key, const char *text, double *value, GError **error)
{
  g_autofree char *trimmed = g_strstrip (g_strdup (text));
  double number = NAN;

  if (key->kind == LL_KEY_CHOICE)
    number = find_choice (key, trimmed);
  else
    ll_quantity_parse (key, trimmed, &number);
  if (!allows (key, number))
    {
      g_autofree char *shown = isnan (number) ? g_strdup_printf ("\"%s\"", trimmed) : g_strdup (trimmed);

      fail_range (key, key->name, shown, error);
      return FALSE;
    }
  *value = number;
  return TRUE;
}

/* Each check gets the place of its value, such as classes[2].load, and leaves it as it found it. */
typedef gboolean (*Check) (const LlKey *key, JsonNode *value, GString *place, GError **error);

static gboolean check_value (const LlKey *key, JsonNode *value, GString *place, GError **error);

static gboolean
check_scalar (const LlKey *key, JsonNode *value, GString *place, GError **error)
{
  if (allows (key, ll_key_to_number (key, value)))
    return TRUE;

  g_autofree char *shown = ll_json_excerpt (value);

  return fail_range (key, place->str, shown, error);
}

static gboolean
check_id (const LlKey *key, JsonNode *value, GString *place, GError **error)
{
  const char *id = ll_json_get_string (value);

  return (id != NULL && id[0] != '\0')
         || fail_shape (value, place->str,
                        key->kind == LL_KEY_NAME ? _ ("a name in quotes") : _ ("an id in quotes"), error);
}

static gboolean
check_list (const LlKey *key, JsonNode *value, GString *place, Check check_element, GError **error)
{
  gsize length = place->len;

  if (!JSON_NODE_HOLDS_ARRAY (value))
    return fail_shape (value, place->str, _ ("a list"), error);
  for (guint i = 0; i < json_array_get_length (json_node_get_array (value)); i++)
    {
      g_string_append_printf (place, "[%u]", i);
      if (!check_element (key, json_array_get_element (json_node_get_array (value), i), place, error))
        return FALSE;
      g_string_truncate (place, length);
    }
  return TRUE;
}

static gboolean
check_numbers (const LlKey *key, JsonNode *value, GString *place, GError **error)
{
  return check_list (key, value, place, check_scalar, error);
}

static gboolean
check_path (const LlKey *key, JsonNode *value, GString *place, GError **error)
{
  gboolean of_nodes = key->kind == LL_KEY_NODE_PATH;

  return check_list (key, value, place, check_id, error)
         && (json_array_get_length (json_node_get_array (value)) >= (of_nodes ? 2 : 1)
             || fail_shape (value, place->str, of_nodes ? _ ("two or more node ids") : _ ("one or more ids"),
                            error));
}

static gboolean
check_record (const LlKey *key, JsonNode *value, GString *place, GError **error)
{
  if (!JSON_NODE_HOLDS_OBJECT (value))
    return fail_shape (value, place->str, _ ("an object"), error);

  JsonObject *record = json_node_get_object (value);
  g_autoptr (GList) names = json_object_get_members (record);
  gsize length = place->len;

  for (GList *name = names; name != NULL; name = name->next)
    {
      const LlKey *field = ll_keys_require (key->fields, name->data, error);

      if (field == NULL)
        {
          g_prefix_error (error, "%s: ", place->str);
          return FALSE;
        }
      g_string_append_printf (place, ".%s", field->name);
      if (!check_value (field, json_object_get_member (record, field->name), place, error))
        return FALSE;
      g_string_truncate (place, length);
    }
  for (const LlKey *field = key->fields; field->name != NULL; field++)
    if (field->required && !json_object_has_member (record, field->name))
      return ll_bad_input (error, _ ("%s lacks \"%s\""), place->str, field->name);
  return TRUE;
}

static gboolean
check_unique (const LlKey *field, JsonArray *records, const char *place, GError **error)
{
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < json_array_get_length (records); i++)
    {
      const char *id = ll_json_get_string (
          json_object_get_member (json_array_get_object_element (records, i), field->name));

      if (id != NULL && !g_hash_table_add (ids, (gpointer) id))
        return ll_bad_input (error, _ ("%s[%u] repeats the id \"%s\"; each must have its own"), place, i, id);
    }
  return TRUE;
}

static gboolean
check_records (const LlKey *key, JsonNode *value, GString *place, GError **error)
{
  if (!check_list (key, value, place, check_record, error))
    return FALSE;

  JsonArray *records = json_node_get_array (value);
  guint count = json_array_get_length (records);

  if (count < key->min_records)
    return ll_bad_input (error, _ ("%s lists %u, but must list at least %u"), place->str, count,
                         key->min_records);
  if (key->max_records > 0 && count > key->max_records)
    return ll_bad_input (error, _ ("%s lists %u, but may list at most %u"), place->str, count,
                         key->max_records);
  for (const LlKey *field = key->fields; field->name != NULL; field++)
    if (field->kind == LL_KEY_ID && !check_unique (field, records, place->str, error))
      return FALSE;
  return TRUE;
}

static gboolean
check_value (const LlKey *key, JsonNode *value, GString *place, GError **error)
{
  if (key->allows_number && !JSON_NODE_HOLDS_ARRAY (value))
    return check_scalar (key, value, place, error);

  switch (key->kind)
    {
    case LL_KEY_NUMBER:
    case LL_KEY_CHOICE:
      return check_scalar (key, value, place, error);
    case LL_KEY_VECTOR:
      return check_numbers (key, value, place, error);
    case LL_KEY_MATRIX:
      return check_list (key, value, place, check_numbers, error);
    case LL_KEY_RECORDS:
      return check_records (key, value, place, error);
    case LL_KEY_OBJECT:
      return check_record (key, value, place, error);
    case LL_KEY_NAME:
    case LL_KEY_ID:
      return check_id (key, value, place, error);
    case LL_KEY_NODE_PATH:
      return check_path (key, value, place, error);
    case LL_KEY_ID_PATHS:
      return check_list (key, value, place, check_path, error);
    }
  g_return_val_if_reached (FALSE);
}

gboolean
ll_key_check (const LlKey *key, JsonNode *value, GError **error)
{
  g_autoptr (GString) place = g_string_new (key->name);

  return check_value (key, value, place, error);
}
