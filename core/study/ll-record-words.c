#include "core/study/ll-record-words.h"

#include "core/base/ll-direction.h"
#include "core/study/ll-table-value.h"

/* [wK:]SOURCE-TARGET[#N] */
typedef struct
{
  guint64 wavelength; /* 0 for none */
  guint source, target;
  const char *copy; /* "#N" within the id, or NULL */
} MadeId;

static gboolean
read_ends (GHashTable *nodes, const char *text, gsize length, MadeId *made)
{
  g_autofree char *ends = g_strndup (text, length);
  guint n_readings = 0;

  for (char *dash = strchr (ends, '-'); dash != NULL; dash = strchr (dash + 1, '-'))
    {
      *dash = '\0';

      guint source = ll_node_index_lookup (nodes, ends), target = ll_node_index_lookup (nodes, dash + 1);

      *dash = '-';
      if (source != LL_NONE && target != LL_NONE)
        {
          made->source = source;
          made->target = target;
          n_readings++;
        }
    }
  return n_readings == 1;
}

static gboolean
read_id (GHashTable *nodes, const char *id, MadeId *made)
{
  char *end = NULL;
  guint64 wavelength = id[0] == 'w' && g_ascii_isdigit (id[1]) ? g_ascii_strtoull (id + 1, &end, 10) : 0;
  const char *ends = wavelength > 0 && *end == ':' ? end + 1 : id;

  *made = (MadeId){ .wavelength = ends != id ? wavelength : 0 };
  if (read_ends (nodes, ends, strlen (ends), made))
    return TRUE;
  made->copy = strrchr (ends, '#');
  return made->copy != NULL && read_ends (nodes, ends, made->copy - ends, made);
}

static const char *
site (const LlNetwork *network, guint node)
{
  return ll_node_name (ll_network_node (network, node));
}

static void
append_marks (GString *text, const MadeId *made)
{
  if (made->wavelength > 0)
    g_string_append_printf (text, " (λ%" G_GUINT64_FORMAT ")", made->wavelength);
  if (made->copy != NULL)
    g_string_append_printf (text, " %s", made->copy);
}

char *
ll_id_describe (const LlNetwork *network, GHashTable *nodes, const char *id)
{
  MadeId made;

  if (!read_id (nodes, id, &made))
    return g_strdup (id);

  GString *text = g_string_new (NULL);

  g_string_printf (text, "%s → %s", site (network, made.source), site (network, made.target));
  append_marks (text, &made);
  return ll_keep_left_to_right (g_string_free (text, FALSE));
}

/* Hops that join on one wavelength read as one path: "A → B → C (λ1) + C → D (λ2)". */
static void
append_chain (GString *text, JsonNode *ids, const LlNetwork *network, GHashTable *nodes)
{
  gboolean joined = FALSE;

  for (guint hop = 0; hop < ll_table_length (ids); hop++)
    {
      const char *id = json_node_get_string (ll_table_element (ids, hop));
      const char *next_id = ll_json_get_string (ll_table_element (ids, hop + 1));
      MadeId made, next;

      g_string_append (text, hop > 0 && !joined ? " + " : "");
      if (!read_id (nodes, id, &made))
        {
          g_string_append (text, id);
          continue;
        }
      g_string_append_printf (text, "%s → %s", joined ? "" : site (network, made.source),
                              site (network, made.target));
      joined = next_id != NULL && read_id (nodes, next_id, &next) && next.source == made.target
               && next.wavelength == made.wavelength && made.copy == NULL && next.copy == NULL;
      if (!joined)
        append_marks (text, &made);
    }
}

char *
ll_field_describe (const LlKey *field, JsonNode *value, const LlNetwork *network, GHashTable *nodes)
{
  if (field->kind == LL_KEY_NAME)
    return json_node_dup_string (value);
  if (field->kind == LL_KEY_ID)
    return ll_id_describe (network, nodes, json_node_get_string (value));
  if (field->kind != LL_KEY_NODE_PATH && field->kind != LL_KEY_ID_PATHS)
    return ll_json_to_text (value);

  GString *text = g_string_new (NULL);

  for (guint i = 0; i < ll_table_length (value); i++)
    {
      const char *id = ll_json_get_string (ll_table_element (value, i));
      guint node = id != NULL ? ll_node_index_lookup (nodes, id) : LL_NONE;

      g_string_append (text, i == 0 ? "" : id != NULL ? " → " : "; ");
      if (id != NULL)
        g_string_append (text, node != LL_NONE ? site (network, node) : id);
      else
        append_chain (text, ll_table_element (value, i), network, nodes);
    }
  return ll_keep_left_to_right (g_string_free (text, FALSE));
}
