#include "core/formats/import/ll-builder.h"

#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/import/ll-attributes.h"

/* A two-way link may be listed as two edges. */
#define MAX_EDGES (2 * LL_MAX_LINKS)

static void
clear_node (gpointer data)
{
  LlRawNode *raw = data;

  g_free (raw->node.id);
  g_free (raw->node.label);
}

LlBuilder *
ll_builder_new (LlNotices *notices, GCancellable *cancellable)
{
  LlBuilder *builder = g_new0 (LlBuilder, 1);

  builder->notices = notices;
  builder->cancellable = cancellable;
  builder->nodes = g_array_new (FALSE, FALSE, sizeof (LlRawNode));
  g_array_set_clear_func (builder->nodes, clear_node);
  builder->order = g_array_new (FALSE, FALSE, sizeof (guint));
  builder->edges = g_array_new (FALSE, FALSE, sizeof (LlRawEdge));
  builder->demands = ll_demands_new ();
  builder->by_id = g_hash_table_new (g_str_hash, g_str_equal);
  return builder;
}

void
ll_builder_free (LlBuilder *builder)
{
  g_hash_table_unref (builder->by_id);
  g_array_unref (builder->nodes);
  g_array_unref (builder->order);
  g_array_unref (builder->edges);
  g_array_unref (builder->demands);
  g_free (builder->title);
  g_free (builder->description);
  g_free (builder->demand_unit);
  g_free (builder->length_offer);
  g_free (builder->layer);
  g_strfreev (builder->other_layers);
  g_free (builder);
}

LlRawNode
ll_raw_node_blank (void)
{
  return (LlRawNode){ .node = { .latitude = NAN, .longitude = NAN, .x = NAN, .y = NAN },
                      .drawn_x = NAN,
                      .drawn_y = NAN,
                      .position = LL_NONE };
}

LlRawEdge
ll_raw_edge_blank (LlEdgeDirection direction)
{
  return (LlRawEdge){
    .fibres = 1, .direction = direction, .length_km = NAN, .bare_length = NAN, .fibre_price = NAN
  };
}

static char *
copy_name (const LlBuilder *builder, const char *text)
{
  return builder->verbatim ? g_strdup (text) : ll_name_clean (text);
}

guint
ll_builder_mention_node (LlBuilder *builder, const char *id, GError **error)
{
  gpointer found;

  if (id != NULL && g_hash_table_lookup_extended (builder->by_id, id, NULL, &found))
    return GPOINTER_TO_UINT (found);

  g_autofree char *clean = copy_name (builder, id != NULL ? id : "");

  if (g_hash_table_lookup_extended (builder->by_id, clean, NULL, &found))
    return GPOINTER_TO_UINT (found);
  if (*clean == '\0')
    {
      ll_bad_input (error, _ ("A node has no id."));
      return LL_NONE;
    }
  if (builder->nodes->len == LL_MAX_NODES)
    {
      ll_fail (error, LL_ERROR_TOO_LARGE, _ ("There are more nodes than the limit of %d."), LL_MAX_NODES);
      return LL_NONE;
    }

  LlRawNode raw = ll_raw_node_blank ();

  raw.node.id = g_steal_pointer (&clean);
  raw.line = builder->line;
  g_hash_table_insert (builder->by_id, raw.node.id, GUINT_TO_POINTER (builder->nodes->len));
  g_array_append_val (builder->nodes, raw);
  return builder->nodes->len - 1;
}

guint
ll_builder_declare_node (LlBuilder *builder, const char *id, GError **error)
{
  guint index = ll_builder_mention_node (builder, id, error);

  if (index == LL_NONE)
    return LL_NONE;
  if (ll_builder_node (builder, index)->declared)
    {
      ll_bad_input (error, _ ("Two nodes have the id “%s”. Each needs its own."), ll_excerpt (id).text);
      return LL_NONE;
    }
  ll_builder_node (builder, index)->declared = TRUE;
  g_array_append_val (builder->order, index);
  return index;
}

static gboolean
replace_text (const LlBuilder *builder, char **field, const char *text)
{
  g_autofree char *clean = text != NULL ? copy_name (builder, text) : NULL;

  if (clean == NULL || *clean == '\0')
    return FALSE;
  g_free (*field);
  *field = g_steal_pointer (&clean);
  return TRUE;
}

void
ll_builder_set_text (const LlBuilder *builder, char **field, const char *text)
{
  replace_text (builder, field, text);
}

void
ll_builder_set_label (const LlBuilder *builder, LlRawNode *node, const char *text, LlLabelRank rank)
{
  if (rank > node->label_rank && replace_text (builder, &node->node.label, text))
    node->label_rank = rank;
}

static gboolean
use_node (LlBuilder *builder, const char *id, guint *index, GError **error)
{
  *index = ll_builder_mention_node (builder, id, error);
  if (*index == LL_NONE)
    return FALSE;
  ll_builder_node (builder, *index)->used = TRUE;
  return TRUE;
}

gboolean
ll_builder_add_edge (LlBuilder *builder, const char *source, const char *target, LlRawEdge *edge,
                     GError **error)
{
  if (source == NULL || target == NULL || *source == '\0' || *target == '\0')
    return ll_bad_input (error, _ ("A link needs both a source and a target."));
  if (builder->edges->len == MAX_EDGES)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("There are more links than the limit of %d."),
                    LL_MAX_LINKS);
  if (!use_node (builder, source, &edge->source, error) || !use_node (builder, target, &edge->target, error))
    return FALSE;
  g_array_append_val (builder->edges, *edge);
  return !g_cancellable_set_error_if_cancelled (builder->cancellable, error);
}

gboolean
ll_builder_add_demand (LlBuilder *builder, const char *source, const char *target, const char *amount,
                       const char *unit_size, GError **error)
{
  guint from, to;
  double weight = NAN, size = 1;

  if ((amount != NULL && !ll_read_number (amount, _ ("traffic"), 0, LL_MAX_WEIGHT, &weight, error))
      || (unit_size != NULL
          && !ll_read_number (unit_size, _ ("routing unit"), 1, LL_MAX_WEIGHT / fmax (weight, 1), &size,
                              error)))
    return FALSE;
  if (source == NULL || target == NULL || *source == '\0' || *target == '\0' || isnan (weight))
    return ll_bad_input (error, _ ("A demand needs a source, a target and an amount of traffic."));
  if (builder->demands->len == LL_MAX_DEMANDS)
    return ll_fail (error, LL_ERROR_TOO_LARGE, _ ("There are more demands than the limit of %d."),
                    LL_MAX_DEMANDS);
  if (!use_node (builder, source, &from, error) || !use_node (builder, target, &to, error))
    return FALSE;

  LlDemand demand = { .source = from, .target = to, .weight = fmin (weight * size, LL_MAX_WEIGHT) };

  g_array_append_val (builder->demands, demand);
  return !g_cancellable_set_error_if_cancelled (builder->cancellable, error);
}

/* NULL unless @id is a whole number that a double holds exactly. */
static char *
id_by_value (const char *id)
{
  double value;

  return ll_number_parse (id, &value) && value == floor (value) && fabs (value) < 1e15
             ? g_strdup (ll_number (value + 0.0).text)
             : NULL;
}

void
ll_builder_match_ids_by_value (LlBuilder *builder)
{
  if (builder->order->len == builder->nodes->len)
    return;

  g_autoptr (GHashTable) declared = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree guint *meant = g_new (guint, builder->nodes->len);

  /* Indices plus one, and 0 for a value that two nodes share. */
  for (guint place = 0; place < builder->order->len; place++)
    {
      guint index = g_array_index (builder->order, guint, place);
      char *value = id_by_value (ll_builder_node (builder, index)->node.id);

      if (value != NULL)
        g_hash_table_insert (declared, value,
                             GUINT_TO_POINTER (g_hash_table_contains (declared, value) ? 0 : index + 1));
    }
  for (guint index = 0; index < builder->nodes->len; index++)
    {
      LlRawNode *raw = ll_builder_node (builder, index);
      g_autofree char *value = raw->declared ? NULL : id_by_value (raw->node.id);
      guint found = value != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (declared, value)) : 0;

      meant[index] = found > 0 ? found - 1 : index;
      if (found == 0)
        continue;
      ll_builder_node (builder, meant[index])->used |= raw->used;
      ll_builder_node (builder, meant[index])->has_children |= raw->has_children;
      raw->used = FALSE;
    }
  for (guint index = 0; index < builder->edges->len; index++)
    {
      LlRawEdge *edge = &g_array_index (builder->edges, LlRawEdge, index);

      edge->source = meant[edge->source];
      edge->target = meant[edge->target];
    }
}

static gboolean
check_declared (const LlBuilder *builder, GError **error)
{
  for (guint index = 0; index < builder->nodes->len; index++)
    {
      const LlRawNode *raw = ll_builder_node (builder, index);

      if (raw->used && !raw->declared)
        return ll_bad_input (error, _ ("A link or demand ends at “%s”, but the file has no such node."),
                             ll_excerpt (raw->node.id).text)
               || ll_fail_at_line (error, raw->line);
    }
  return TRUE;
}

static void
move_nodes (LlBuilder *builder, LlNetwork *network)
{
  guint groups = 0;

  for (guint place = 0; place < builder->order->len; place++)
    {
      LlRawNode *raw = ll_builder_node (builder, g_array_index (builder->order, guint, place));

      if (raw->has_children && !raw->used)
        {
          groups++;
          continue;
        }
      raw->position = network->nodes->len;

      LlNode *node = ll_network_add_node (network, raw->node.id);
      char *id = node->id;

      *node = raw->node;
      node->id = id;
      raw->node.label = NULL;
    }
  if (groups > 0)
    ll_notices_add (builder->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u group was replaced by the nodes in it.",
                                 "%u groups were replaced by the nodes in them.", groups),
                    groups);
}

/* Routes break ties by length only when every link has one. */
static void
note_missing_lengths (const LlBuilder *builder, const LlNetwork *network)
{
  guint stated = 0, missing = 0;

  for (guint index = 0; index < network->links->len; index++)
    {
      const LlLink *link = ll_network_link (network, index);

      stated += !isnan (link->length_km);
      missing += isnan (ll_network_link_length (network, link));
    }
  if (stated > 0 && missing > 0 && !builder->verbatim)
    ll_notices_add (
        builder->notices, NULL,
        g_dngettext (GETTEXT_PACKAGE, "%u link has no length.", "%u links have no length.", missing),
        missing);
}

/* NULL, which is uniform traffic, if the file has none. */
static GArray *
list_demands (const LlBuilder *builder)
{
  g_autoptr (GArray) demands = ll_demands_new ();

  for (guint index = 0; index < builder->demands->len; index++)
    {
      const LlDemand *raw = &g_array_index (builder->demands, LlDemand, index);

      if (raw->source != raw->target)
        ll_demands_add (demands, ll_builder_node (builder, raw->source)->position,
                        ll_builder_node (builder, raw->target)->position, raw->weight);
    }

  guint loops = builder->demands->len - demands->len;

  if (loops > 0)
    ll_notices_add (builder->notices, LL_ABOUT_DEMANDS,
                    g_dngettext (GETTEXT_PACKAGE, "%u demand from a node to itself was dropped.",
                                 "%u demands from a node to itself were dropped.", loops),
                    loops);
  return demands->len > 0 ? g_steal_pointer (&demands) : NULL;
}

LlStudy *
ll_builder_finish (LlBuilder *builder, GError **error)
{
  g_autoptr (LlStudy) study = ll_study_new ();

  if (!check_declared (builder, error))
    return NULL;
  ll_builder_settle_geometry (builder);
  move_nodes (builder, study->network);
  if (!ll_builder_merge_edges (builder, study->network, error))
    return NULL;
  if (study->network->nodes->len == 0)
    ll_notices_add (builder->notices, NULL, _ ("The file's network has no nodes."));
  note_missing_lengths (builder, study->network);
  study->demands = list_demands (builder);
  study->title = g_steal_pointer (&builder->title);
  study->description = g_steal_pointer (&builder->description);
  return g_steal_pointer (&study);
}
