#include "core/study/ll-item-names.h"

#include "core/base/ll-direction.h"
#include "core/base/ll-names.h"
#include "core/study/ll-record-words.h"
#include "core/study/ll-table-value.h"

struct _LlItemNames
{
  LlStudy *study;
  LlItems *items;
  GHashTable *nodes;
  const LlItemKind *named_kind; /* the kind whose records the study names, or NULL */
  GPtrArray *record_names;      /* by position; NULL for one without */
};

/* Kept as text, since a JsonNode stays with its thread. */
static void
read_record_names (LlItemNames *names, const LlItemKind *kind)
{
  const LlKey *key = ll_keys_find (names->study->model->keys, kind->named_in);
  const LlKey *field = ll_table_find_field (key, LL_KEY_NAME);
  g_autoptr (JsonNode) records = ll_table_get (names->study, key);
  g_auto (GStrv) usual = kind->name_records != NULL ? kind->name_records (names->study) : NULL;

  for (guint i = 0, count = usual != NULL ? g_strv_length (usual) : ll_table_length (records); i < count; i++)
    {
      const char *name = ll_json_get_string (ll_table_member (ll_table_element (records, i), field->name));

      if (name == NULL && usual != NULL)
        name = usual[i];
      g_ptr_array_add (names->record_names, g_strdup (name));
      if (name != NULL)
        names->named_kind = kind;
    }
}

LlItemNames *
ll_item_names_new (const LlStudy *study)
{
  LlItemNames *names = g_new (LlItemNames, 1);

  *names =
      (LlItemNames){ ll_study_ref (study), ll_items_new (study->network),
                     ll_network_index_nodes (study->network), NULL, g_ptr_array_new_with_free_func (g_free) };
  for (const LlItemKind *kind = study->model->item_kinds; kind != NULL && kind->name != NULL; kind++)
    if (kind->named_in != NULL)
      read_record_names (names, kind);
  return names;
}

void
ll_item_names_free (LlItemNames *names)
{
  ll_items_free (names->items);
  g_hash_table_unref (names->nodes);
  g_ptr_array_unref (names->record_names);
  ll_study_unref (names->study);
  g_free (names);
}

gboolean
ll_item_names_has_own (const LlItemNames *names)
{
  return names->named_kind != NULL;
}

/* What is done to one part of an item, such as stream:1-11 or class:2 in stream:1-11:class:2. */
typedef char *(*PartFunc) (const LlItemNames *names, const LlItemKind *kind, const char *rest);

static const LlItemKind *
find_kind (const LlItemNames *names, const char *word)
{
  const LlItemKind *kinds = names->study->model->item_kinds;

  return kinds != NULL ? ll_names_find (kinds, sizeof (LlItemKind), word) : NULL;
}

static char *
map_parts (const LlItemNames *names, const char *item, PartFunc func, const char *separator)
{
  g_auto (GStrv) words = g_strsplit (item, ":", -1);

  if (words[0] == NULL || find_kind (names, words[0]) == NULL)
    return g_strdup (item);

  GString *text = g_string_new (NULL);

  for (char **word = words; *word != NULL;)
    {
      const LlItemKind *kind = find_kind (names, *word++);
      g_autoptr (GString) rest = g_string_new (NULL);

      for (guint n = 0; *word != NULL && (n == 0 || find_kind (names, *word) == NULL); n++)
        g_string_append_printf (rest, "%s%s", n > 0 ? ":" : "", *word++);

      g_autofree char *part = func (names, kind, rest->str);

      g_string_append_printf (text, "%s%s", text->len > 0 ? separator : "", part);
    }
  return g_string_free (text, FALSE);
}

static char *
name_rest (const LlItemNames *names, const LlItemKind *kind, const char *rest)
{
  guint64 number = 0;

  if (kind == names->named_kind
      && g_ascii_string_to_unsigned (rest, 10, 1, names->record_names->len, &number, NULL)
      && names->record_names->pdata[number - 1] != NULL)
    return g_strdup (names->record_names->pdata[number - 1]);
  return kind->by_ends ? ll_id_describe (names->study->network, names->nodes, rest) : g_strdup (rest);
}

static char *
describe_part (const LlItemNames *names, const LlItemKind *kind, const char *rest)
{
  char *own = kind->describe != NULL ? kind->describe (rest) : NULL;
  g_autofree char *name = name_rest (names, kind, rest);

  return own != NULL ? own : g_strjoin (" ", _ (kind->label), name[0] != '\0' ? name : NULL, NULL);
}

static char *
label_part (const LlItemNames *names, const LlItemKind *kind, const char *rest)
{
  g_autofree char *name = name_rest (names, kind, rest);

  return g_strjoin (":", kind->name, name[0] != '\0' ? name : NULL, NULL);
}

char *
ll_item_names_relabel (const LlItemNames *names, const char *item)
{
  return map_parts (names, item, label_part, ":");
}

/* The one node with this id, or else with this label. */
static guint
find_site (const LlItemNames *names, const char *name)
{
  guint found = ll_node_index_lookup (names->nodes, name), n_labelled = 0;

  if (found != LL_NONE)
    return found;
  for (guint i = 0; i < names->study->network->nodes->len; i++)
    if (g_strcmp0 (ll_network_node (names->study->network, i)->label, name) == 0 && n_labelled++ == 0)
      found = i;
  return n_labelled == 1 ? found : LL_NONE;
}

static gboolean
find_ends (const LlItemNames *names, const char *text, LlItem *item)
{
  g_auto (GStrv) ends = g_regex_split_simple ("→|>", text, 0, 0);

  if (g_strv_length (ends) != 2)
    return FALSE;
  item->source = find_site (names, g_strstrip (ends[0]));
  item->target = find_site (names, g_strstrip (ends[1]));
  return item->source != LL_NONE && item->target != LL_NONE;
}

static char *
unlabel_part (const LlItemNames *names, const LlItemKind *kind, const char *rest)
{
  const LlNetwork *network = names->study->network;
  LlItem ends;

  if (kind->by_ends && find_ends (names, rest, &ends))
    return g_strdup_printf ("%s:%s-%s", kind->name, ll_network_node (network, ends.source)->id,
                            ll_network_node (network, ends.target)->id);
  for (guint i = 0; kind == names->named_kind
                    && !g_ascii_string_to_unsigned (rest, 10, 1, names->record_names->len, NULL, NULL)
                    && i < names->record_names->len;
       i++)
    if (g_strcmp0 (names->record_names->pdata[i], rest) == 0)
      return g_strdup_printf ("%s:%u", kind->name, i + 1);
  return g_strjoin (":", kind->name, rest[0] != '\0' ? rest : NULL, NULL);
}

char *
ll_item_names_find (const LlItemNames *names, const char *text)
{
  LlItem item = { ll_item_type (text) };

  if (item.type != LL_ITEM_ROUTE && item.type != LL_ITEM_LINK)
    return map_parts (names, text, unlabel_part, ":");
  return find_ends (names, strchr (text, ':') + 1, &item) ? ll_items_name (names->items, item)
                                                          : g_strdup (text);
}

char *
ll_item_names_describe (const LlItemNames *names, const char *item)
{
  const LlNetwork *network = names->study->network;
  LlItem parsed = ll_items_parse (names->items, item);

  if (parsed.type == LL_ITEM_ALL)
    return g_strdup (_ ("All traffic"));
  if (parsed.type == LL_ITEM_OWN)
    return map_parts (names, item, describe_part, ", ");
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
