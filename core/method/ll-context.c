#include "core/method/ll-context.h"

#include "core/study/ll-sweep.h"

typedef struct
{
  LlRouting *routing;
  LlNotices *notices;
} Routed;

struct _LlContextState
{
  JsonNode **values; /* for each key, at this point */
  gboolean *swept;   /* likewise */
  char *attachment;
  LlRoutingRule rule;       /* at this point */
  Routed routed[8];         /* for each rule that was asked for */
  LlAlternates *alternates; /* the latest */
  GHashTable *kept;         /* of one entry, by name; or NULL */
};

static void
clear_point (LlContext *context)
{
  for (guint k = 0; context->study->model->keys[k].name != NULL; k++)
    {
      g_clear_pointer (&context->state->values[k], json_node_unref);
      context->state->swept[k] = FALSE;
    }
  g_clear_pointer (&context->state->attachment, g_free);
  g_ptr_array_set_size (context->notices, 0);
}

LlContext *
ll_context_new (const LlStudy *study, GCancellable *cancellable)
{
  LlContext *context = g_new0 (LlContext, 1);

  context->study = ll_study_ref (study);
  context->cancellable = cancellable != NULL ? g_object_ref (cancellable) : NULL;
  context->n_threads = 1;
  context->notices = ll_notices_new ();
  context->state = g_new0 (LlContextState, 1);
  context->state->values = g_new0 (JsonNode *, ll_keys_count (study->model->keys));
  context->state->swept = g_new0 (gboolean, ll_keys_count (study->model->keys));
  ll_context_move_to (context, NULL);
  return context;
}

void
ll_context_free (LlContext *context)
{
  clear_point (context);
  g_free (context->state->values);
  g_free (context->state->swept);
  g_clear_pointer (&context->state->alternates, ll_alternates_free);
  g_clear_pointer (&context->state->kept, g_hash_table_unref);
  for (guint i = 0; i < G_N_ELEMENTS (context->state->routed); i++)
    {
      g_clear_pointer (&context->state->routed[i].routing, ll_routing_free);
      g_clear_pointer (&context->state->routed[i].notices, g_ptr_array_unref);
    }
  g_free (context->state);
  g_ptr_array_unref (context->notices);
  g_clear_object (&context->cancellable);
  ll_study_unref ((LlStudy *) context->study);
  g_free (context);
}

static void
notice_unmodelled_equipment (LlContext *context)
{
  const LlModel *model = context->study->model;
  const LlNetwork *network = context->study->network;
  const LlKey *key = ll_keys_find_role (model->keys, LL_KEY_WAVELENGTHS);
  double wavelengths = key != NULL ? ll_context_get_number (context, key->name) : NAN;
  gboolean cut = FALSE, narrow = FALSE, converter = FALSE;

  for (guint i = 0; i < network->links->len; i++)
    {
      const LlLink *link = ll_network_link (network, i);

      cut |= link->out_of_service;
      narrow |= link->wavelengths > 0 && !(link->wavelengths >= wavelengths);
    }
  for (guint i = 0; i < network->nodes->len; i++)
    converter |= ll_network_node (network, i)->converter;

  if (cut && !model->reroutes)
    ll_notices_add_kind (context->notices, LL_NOTICE_UNMODELLED, NULL,
                         _ ("This model does not take links out of service. It treats them all as working."));
  if (narrow && !model->heeds_link_wavelengths)
    ll_notices_add_kind (context->notices, LL_NOTICE_UNMODELLED, "wavelengths",
                         _ ("This model ignores a link's own number of wavelengths."));
  if (converter && !model->heeds_converters)
    ll_notices_add_kind (context->notices, LL_NOTICE_UNMODELLED, "converters",
                         _ ("This model ignores the wavelength converters at nodes."));
  if (ll_demands_total_weight (context->study->circuits) > 0 && !model->places_circuits)
    ll_notices_add_kind (
        context->notices, LL_NOTICE_UNMODELLED, NULL,
        _ ("This model ignores the permanent circuits, and gives their wavelengths to calls."));
}

void
ll_context_move_to (LlContext *context, const GArray *settings)
{
  const LlKey *keys = context->study->model->keys;
  JsonNode **values = context->state->values;

  clear_point (context);
  for (guint s = 0; settings != NULL && s < settings->len; s++)
    {
      const LlSetting *setting = &g_array_index (settings, LlSetting, s);
      JsonNode *value = values[setting->key - keys] = json_node_alloc ();

      context->state->swept[setting->key - keys] = TRUE;
      if (setting->key->kind == LL_KEY_CHOICE)
        json_node_init_string (value, setting->key->choices[(guint) setting->value].name);
      else
        json_node_init_double (value, setting->value);
    }
  for (guint k = 0; keys[k].name != NULL; k++)
    if (values[k] == NULL && ll_study_get (context->study, &keys[k]) != NULL)
      values[k] = ll_json_parse (ll_study_get (context->study, &keys[k]), -1, NULL);
  context->state->rule = ll_routing_rule_of (context->study, settings);
  if (context->study->model->uses_network)
    notice_unmodelled_equipment (context);
}

static const LlKey *
key_named (const LlContext *context, const char *name)
{
  const LlKey *key = ll_keys_find (context->study->model->keys, name);

  g_assert (key != NULL);
  return key;
}

gboolean
ll_context_is_swept (LlContext *context, const char *key)
{
  return context->state->swept[key_named (context, key) - context->study->model->keys];
}

JsonNode *
ll_context_get_json (LlContext *context, const char *key)
{
  return context->state->values[key_named (context, key) - context->study->model->keys];
}

double
ll_context_get_number (LlContext *context, const char *key)
{
  return ll_key_to_number (key_named (context, key), ll_context_get_json (context, key));
}

guint
ll_context_get_count (LlContext *context, const char *key)
{
  double number = ll_context_get_number (context, key);

  g_return_val_if_fail (number >= 0, 0);
  return (guint) MIN (number, G_MAXUINT);
}

static gboolean
check_length (LlContext *context, JsonArray *list, const char *place, const char *size_key, GError **error)
{
  guint length = json_array_get_length (list), wanted = ll_context_get_count (context, size_key);

  if (length != wanted && length > 0 && ll_context_is_swept (context, size_key))
    {
      ll_notices_add_kind (
          context->notices, LL_NOTICE_INFO, size_key,
          _ ("Tables follow the sweep: they are cut short, or their last row or column is repeated."));
      return TRUE;
    }
  return length == wanted
         || ll_bad_input (error, _ ("%s lists %u, but must list %u, since %s is %u"), place, length, wanted,
                          size_key, wanted);
}

static JsonNode *
element_or_last (JsonArray *list, guint index)
{
  return json_array_get_element (list, MIN (index, json_array_get_length (list) - 1));
}

gboolean
ll_context_get_table (LlContext *context, const char *key, double **values, GError **error)
{
  const LlKey *table = key_named (context, key);
  JsonNode *value = ll_context_get_json (context, key);
  gboolean is_matrix = table->kind == LL_KEY_MATRIX;

  *values = NULL;
  if (value == NULL)
    return TRUE;

  guint n_rows = ll_context_get_count (context, table->rows_key);
  guint n_columns = is_matrix ? ll_context_get_count (context, table->columns_key) : 1;
  g_autofree double *cells = g_new (double, n_rows *n_columns);
  JsonArray *rows = JSON_NODE_HOLDS_ARRAY (value) ? json_node_get_array (value) : NULL;

  if (rows != NULL && !check_length (context, rows, key, table->rows_key, error))
    return FALSE;
  for (guint r = 0; r < n_rows; r++)
    {
      JsonNode *row = rows != NULL ? element_or_last (rows, r) : value;
      JsonArray *columns = JSON_NODE_HOLDS_ARRAY (row) ? json_node_get_array (row) : NULL;
      g_autofree char *place = g_strdup_printf ("%s[%u]", key, r);

      if (columns != NULL && !check_length (context, columns, place, table->columns_key, error))
        return FALSE;
      for (guint c = 0; c < n_columns; c++)
        cells[r * n_columns + c] =
            json_node_get_double (columns != NULL ? element_or_last (columns, c) : row);
    }
  *values = g_steal_pointer (&cells);
  return TRUE;
}

static const Routed *
route_by_rule (LlContext *context, LlRoutingRule rule, GError **error)
{
  Routed *routed = &context->state->routed[4 * rule.by_length + 2 * rule.two_way + rule.avoid_cuts];

  if (routed->notices == NULL)
    routed->notices = ll_notices_new ();
  if (routed->routing == NULL)
    routed->routing =
        ll_routing_new_by_rule (context->study, rule, routed->notices, context->cancellable, error);
  return routed;
}

LlRoutingRule
ll_context_get_rule (LlContext *context)
{
  return context->state->rule;
}

const LlRouting *
ll_context_get_routing (LlContext *context, GError **error)
{
  const Routed *routed = route_by_rule (context, context->state->rule, error);

  ll_notices_add_all (context->notices, routed->notices);
  return routed->routing;
}

const LlRouting *
ll_context_get_intact_routing (LlContext *context, GError **error)
{
  LlRoutingRule rule = context->state->rule;

  rule.avoid_cuts = FALSE;
  return route_by_rule (context, rule, error)->routing;
}

const LlAlternates *
ll_context_get_alternates (LlContext *context, guint depth, GError **error)
{
  LlContextState *state = context->state;
  const LlRouting *routing = route_by_rule (context, state->rule, error)->routing;

  if (routing == NULL)
    return NULL;
  if (state->alternates == NULL || state->alternates->routing != routing || state->alternates->depth < depth)
    {
      g_clear_pointer (&state->alternates, ll_alternates_free);
      state->alternates = ll_alternates_new (routing, depth, context->n_threads, context->path_watch,
                                             context->cancellable, error);
    }
  return state->alternates;
}

void
ll_context_keep (LlContext *context, const char *name, gpointer data, GDestroyNotify free_data)
{
  g_clear_pointer (&context->state->kept, g_hash_table_unref);
  context->state->kept = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_data);
  g_hash_table_insert (context->state->kept, g_strdup (name), data);
}

gpointer
ll_context_recall (LlContext *context, const char *name)
{
  return context->state->kept != NULL ? g_hash_table_lookup (context->state->kept, name) : NULL;
}

void
ll_context_add_row (LlContext *context, const char *metric, double value, const char *item, ...)
{
  va_list arguments;

  va_start (arguments, item);
  g_autofree char *name = g_strdup_vprintf (item, arguments);
  va_end (arguments);
  ll_block_add_row (context->block, &(LlRow){ name, metric, value, NAN, NAN });
}

void
ll_context_attach (LlContext *context, char *json)
{
  g_free (context->state->attachment);
  context->state->attachment = json;
}

const char *
ll_context_get_attachment (LlContext *context)
{
  return context->state->attachment;
}
