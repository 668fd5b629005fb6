#include "core/base/ll-json-file.h"
#include "core/base/ll-limits.h"
#include "core/base/ll-number.h"
#include "core/formats/ll-saved-results.h"
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-outlook.h"
#include "core/formats/ll-study-parts.h"
#include "core/formats/ll-study-version.h"
#include "core/study/ll-members.h"
#include "core/study/ll-pair-table.h"
#include "core/study/ll-prices.h"
#include "core/study/ll-routing.h"

static const LlKey latitude_key = { "latitude", .minimum = -90, .maximum = 90 };
static const LlKey longitude_key = { "longitude", .minimum = -360, .maximum = 360 };
static const LlKey x_key = { "x", .minimum = -LL_MAX_COORDINATE, .maximum = LL_MAX_COORDINATE };
static const LlKey y_key = { "y", .minimum = -LL_MAX_COORDINATE, .maximum = LL_MAX_COORDINATE };
static const LlKey length_key = { "length_km", .maximum = LL_MAX_LENGTH_KM };
static const LlKey fibres_key = { "fibres", .minimum = 1, .maximum = LL_MAX_FIBRES, .whole = TRUE };
static const LlKey wavelengths_key = { "wavelengths", .minimum = 1, .maximum = LL_MAX_LINK_WAVELENGTHS,
                                       .whole = TRUE };
static const LlKey weight_key = { "weight", .maximum = LL_MAX_WEIGHT };
static const LlKey count_key = { "count", .maximum = LL_MAX_CIRCUITS, .whole = TRUE };
static const LlKey gbps_key = { "gbps", .above_minimum = TRUE, .maximum = LL_MAX_GBPS };

typedef struct
{
  LlStudy *study;
  guint version;
  GHashTable *nodes; /* by id */
  GHashTable *links; /* by source and target */
  LlGraph *graph;
} Reader;

typedef gboolean (*ReadFunc) (Reader *reader, LlMembers *members, GError **error);

gboolean
ll_study_check_count (const char *member, guint count, guint limit, GError **error)
{
  return count <= limit
         || ll_fail (error, LL_ERROR_TOO_LARGE, _ ("%s lists %u, but may list at most %u"), member, count,
                     limit);
}

gboolean
ll_study_check_traffic (const LlStudy *study, GError **error)
{
  double n_circuits = MAX (ll_demands_total_weight (study->circuits), study->circuits->len);

  return ll_study_check_count ("demands", study->demands != NULL ? study->demands->len : 0, LL_MAX_DEMANDS,
                               error)
         && ll_study_check_count ("circuits", (guint) MIN (n_circuits, G_MAXUINT), LL_MAX_CIRCUITS, error);
}

static gboolean
read_each (Reader *reader, JsonArray *list, const char *place, guint limit, ReadFunc read_one, GError **error)
{
  g_auto (LlJsonCursor) cursor = { list };
  guint count = ll_json_list_length (list);

  if (!ll_study_check_count (place, count, limit, error))
    return FALSE;
  for (guint i = 0; i < count; i++)
    {
      LlMembers members;

      if (!ll_members_open (&members, ll_json_cursor_next (&cursor), place, i, error)
          || !read_one (reader, &members, error))
        return FALSE;
    }
  return TRUE;
}

/* Scripts often number their nodes, so a whole number serves as an id too. NULL if @value is neither. */
static char *
read_id (JsonNode *value)
{
  if (value != NULL && json_node_get_value_type (value) == G_TYPE_INT64)
    return ll_json_to_text (value);

  const char *id = ll_json_get_string (value);

  return id != NULL && id[0] != '\0' ? g_strdup (id) : NULL;
}

static guint
find_node (const Reader *reader, JsonNode *value)
{
  g_autofree char *id = read_id (value);

  return id != NULL ? ll_node_index_lookup (reader->nodes, id) : LL_NONE;
}

static gboolean
take_ends (const Reader *reader, LlMembers *members, guint *source, guint *target, GError **error)
{
  *source = find_node (reader, ll_members_take (members, "source"));
  *target = find_node (reader, ll_members_take (members, "target"));
  if (*source == LL_NONE || *target == LL_NONE)
    return ll_members_reject (members, *source == LL_NONE ? "source" : "target",
                              _ ("the id of a node in network.nodes"), error);
  return *source != *target
         || ll_members_reject (members, "target", _ ("another node than the source"), error);
}

static gboolean
take_both (LlMembers *members, const LlKey *first_key, double *first, const LlKey *second_key, double *second,
           GError **error)
{
  if (!ll_members_take_number (members, first_key, first, error)
      || !ll_members_take_number (members, second_key, second, error))
    return FALSE;
  if (!isnan (*first) == !isnan (*second))
    return TRUE;
  ll_bad_input (error, _ ("give both %s and %s, or neither"), first_key->name, second_key->name);
  return ll_members_blame (members, error);
}

static gboolean
read_node (Reader *reader, LlMembers *members, GError **error)
{
  g_autofree char *id = read_id (ll_members_take (members, "id"));

  if (id == NULL || g_hash_table_contains (reader->nodes, id))
    return ll_members_reject (members, "id", _ ("text that no other node has as its id"), error);

  LlNode *node = ll_network_add_node (reader->study->network, id);

  g_hash_table_insert (reader->nodes, node->id, GUINT_TO_POINTER (members->index + 1));
  if (!ll_members_take_text (members, "label", &node->label, error)
      || !take_both (members, &latitude_key, &node->latitude, &longitude_key, &node->longitude, error)
      || !take_both (members, &x_key, &node->x, &y_key, &node->y, error)
      || (reader->version >= 2 && !ll_members_take_flag (members, "converter", &node->converter, error)))
    return FALSE;
  node->extra = ll_members_rest (members);
  return TRUE;
}

static gboolean
check_direction_is_free (const Reader *reader, const LlMembers *members, guint from, guint to, GError **error)
{
  const LlNetwork *network = reader->study->network;
  guint earlier = ll_pair_table_lookup (reader->links, from, to);
  guint opposite = ll_pair_table_lookup (reader->links, to, from);

  if (earlier == LL_NONE && opposite != LL_NONE && !ll_network_link (network, opposite)->directed)
    earlier = opposite;
  if (earlier == LL_NONE)
    return TRUE;
  ll_bad_input (error,
                _ ("network.links[%u] already goes from \"%s\" to \"%s\". A link is two-way unless it is "
                   "\"directed\"; for more capacity, give it more \"fibres\""),
                earlier, ll_network_node (network, from)->id, ll_network_node (network, to)->id);
  return ll_members_blame (members, error);
}

static gboolean
read_link (Reader *reader, LlMembers *members, GError **error)
{
  guint source, target;
  double fibres = 1, wavelengths = 0;

  if (!take_ends (reader, members, &source, &target, error))
    return FALSE;

  LlLink *link = ll_network_add_link (reader->study->network, source, target);

  if (!ll_members_take_flag (members, "directed", &link->directed, error)
      || !ll_members_take_number (members, &fibres_key, &fibres, error)
      || !ll_members_take_number (members, &length_key, &link->length_km, error))
    return FALSE;
  if (reader->version >= 2
      && (!ll_members_take_number (members, &wavelengths_key, &wavelengths, error)
          || !ll_members_take_flag (members, "out_of_service", &link->out_of_service, error)))
    return FALSE;
  if (reader->version >= 3
      && !ll_study_read_price (reader->study, members, &ll_fibre_price_key, &link->fibre_price, error))
    return FALSE;
  link->fibres = (guint) fibres;
  link->wavelengths = (guint) wavelengths;
  link->extra = ll_members_rest (members);
  if (!check_direction_is_free (reader, members, source, target, error)
      || (!link->directed && !check_direction_is_free (reader, members, target, source, error)))
    return FALSE;
  ll_pair_table_insert (reader->links, source, target, members->index);
  return TRUE;
}

static gboolean
read_network (Reader *reader, JsonNode *node, GError **error)
{
  LlMembers members;
  JsonArray *nodes = NULL, *links = NULL;

  if (node == NULL)
    return TRUE;
  if (!ll_members_open (&members, node, "network", LL_NONE, error)
      || !ll_members_take_list (&members, "nodes", &nodes, error)
      || !ll_members_take_list (&members, "links", &links, error))
    return FALSE;
  reader->study->network->extra = ll_members_rest (&members);
  return read_each (reader, nodes, "network.nodes", LL_MAX_NODES, read_node, error)
         && read_each (reader, links, "network.links", LL_MAX_LINKS, read_link, error);
}

static gboolean
read_route (Reader *reader, LlMembers *members, JsonArray *ids, LlDemand *demand, GError **error)
{
  guint count = json_array_get_length (ids);

  demand->route = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; i < count; i++)
    {
      guint node = find_node (reader, json_array_get_element (ids, i));

      if (node == LL_NONE)
        {
          g_autofree char *shown = ll_json_excerpt (json_array_get_element (ids, i));

          ll_bad_input (error, _ ("the route passes %s, which is not the id of a node"), shown);
          return ll_members_blame (members, error);
        }
      g_array_append_val (demand->route, node);
    }
  if (count < 2 || g_array_index (demand->route, guint, 0) != demand->source
      || g_array_index (demand->route, guint, count - 1) != demand->target)
    return ll_members_reject (members, "route", _ ("a list of nodes from the source to the target"), error);
  return ll_route_check (reader->study->network, reader->graph, demand->route, error)
         || ll_members_blame (members, error);
}

/* The short form of version 3, for demands that share their source. */
static gboolean
read_demand_row (Reader *reader, LlMembers *members, GError **error)
{
  guint source = find_node (reader, ll_members_take (members, "source"));
  JsonArray *targets = NULL, *weights = NULL;

  if (source == LL_NONE)
    return ll_members_reject (members, "source", _ ("the id of a node in network.nodes"), error);
  if (!ll_members_take_list (members, "targets", &targets, error)
      || !ll_members_take_list (members, "weights", &weights, error))
    return FALSE;

  guint count = targets != NULL ? json_array_get_length (targets) : 0;

  if (weights == NULL || json_array_get_length (weights) != count)
    return ll_members_reject (members, "weights", _ ("a list with a weight for each of the targets"), error);
  for (guint i = 0; i < count; i++)
    {
      double target, weight;

      if (!ll_json_get_number (json_array_get_element (targets, i), &target) || target < 0
          || target >= reader->study->network->nodes->len || target != floor (target) || target == source)
        return ll_members_reject (members, "targets", _ ("a list of other nodes’ positions in network.nodes"),
                                  error);
      if (!ll_json_get_number (json_array_get_element (weights, i), &weight) || weight < 0
          || weight > LL_MAX_WEIGHT)
        return ll_members_reject (members, "weights", _ ("a list with a weight for each of the targets"),
                                  error);
      ll_demands_add (reader->study->demands, source, (guint) target, weight);
    }
  return TRUE;
}

/* A demand or a circuit, whose weight or count is the member @amount. */
static gboolean
read_row (Reader *reader, LlMembers *members, GArray *list, const LlKey *amount, GError **error)
{
  guint source, target;
  JsonArray *route = NULL;

  if (!take_ends (reader, members, &source, &target, error))
    return FALSE;

  LlDemand *demand = ll_demands_add (list, source, target, 1);

  if (!ll_members_take_number (members, amount, &demand->weight, error)
      || !ll_members_take_list (members, "route", &route, error)
      || (amount == &count_key && !ll_members_take_number (members, &gbps_key, &demand->gbps, error))
      || (reader->version >= 3 && !ll_demand_read_growth (demand, amount, members, error)))
    return FALSE;
  demand->extra = ll_members_rest (members);
  return route == NULL || read_route (reader, members, route, demand, error);
}

static gboolean
read_demand (Reader *reader, LlMembers *members, GError **error)
{
  if (reader->version >= 3 && !json_object_has_member (members->object, "target")
      && json_object_has_member (members->object, "targets"))
    return read_demand_row (reader, members, error);
  return read_row (reader, members, reader->study->demands, &weight_key, error);
}

static gboolean
read_circuit (Reader *reader, LlMembers *members, GError **error)
{
  return read_row (reader, members, reader->study->circuits, &count_key, error);
}

static gboolean
names_all_pairs (const LlMembers *top)
{
  return g_strcmp0 (ll_json_get_string (json_object_get_member (top->object, "demands")), LL_ALL_PAIRS) == 0;
}

static gboolean
read_network_and_traffic (LlStudy *study, guint version, LlMembers *top, GError **error)
{
  g_autoptr (GHashTable) nodes = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) links = ll_pair_table_new ();
  Reader reader = { study, version, nodes, links };
  JsonArray *demands = NULL, *circuits = NULL;
  gboolean all_pairs = version >= 3 && names_all_pairs (top);

  if (all_pairs)
    ll_members_take (top, "demands");
  if (!read_network (&reader, ll_members_take (top, "network"), error)
      || (!all_pairs && !ll_members_take_list (top, "demands", &demands, error))
      || (version >= 3 && !ll_members_take_list (top, "circuits", &circuits, error)))
    return FALSE;
  if (demands == NULL && circuits == NULL)
    return TRUE;

  g_autoptr (LlGraph) graph = ll_graph_new (study->network);

  reader.graph = graph;
  if (!read_each (&reader, circuits, "circuits", LL_MAX_CIRCUITS, read_circuit, error))
    return FALSE;
  if (demands != NULL)
    study->demands = ll_demands_new ();
  return read_each (&reader, demands, "demands", LL_MAX_DEMANDS, read_demand, error)
         && ll_study_check_traffic (study, error);
}

static gboolean
read_parameters (LlSection *section, JsonNode *node, GError **error)
{
  const LlKey *keys = section->model->keys;
  LlMembers members;

  if (node == NULL)
    return TRUE;
  if (!ll_members_open (&members, node, section->model->name, LL_NONE, error))
    return FALSE;

  g_autoptr (GList) names = json_object_get_members (members.object);

  for (GList *name = names; name != NULL; name = name->next)
    {
      const LlKey *key = ll_keys_require (keys, name->data, error);
      JsonNode *value = json_object_get_member (members.object, name->data);

      if (key != NULL && JSON_NODE_HOLDS_NULL (value) && isnan (ll_key_to_number (key, NULL)))
        continue;
      if (key == NULL || !ll_key_check (key, value, error))
        return ll_members_blame (&members, error);
      section->values[key - keys] = ll_json_to_text (value);
    }
  return TRUE;
}

static gboolean
check_setup (const LlSection *section, GError **error)
{
  g_autoptr (GPtrArray) sweeps =
      ll_sweeps_parse (section->model, (const char *const *) section->sweeps, error);

  if (sweeps == NULL)
    return FALSE;
  for (char **method = section->methods; *method != NULL; method++)
    if (ll_model_find_method (section->model, *method, error) == NULL)
      return FALSE;
  return section->chart == NULL || ll_model_find_chart (section->model, section->chart, error) != NULL;
}

static gboolean
read_setup (LlStudy *study, guint version, LlSection *section, JsonNode *node, GError **error)
{
  g_autofree char *place = g_strconcat ("setups.", section->model->name, NULL);
  LlMembers members;

  if (node == NULL)
    return TRUE;
  if (!ll_members_open (&members, node, place, LL_NONE, error)
      || !ll_members_take_texts (&members, "sweeps", &section->sweeps, error)
      || !ll_members_take_texts (&members, "methods", &section->methods, error)
      || !ll_members_take_text (&members, "chart", &section->chart, error)
      || !ll_members_take_text (&members, "chart_item", &section->chart_item, error)
      || !ll_members_take_flag (&members, "linear", &section->linear, error)
      || !ll_study_read_parts (study, version, section->model, &members, error))
    return FALSE;
  section->extra = ll_members_rest (&members);
  return check_setup (section, error) || ll_members_blame (&members, error);
}

static gboolean
read_sections (LlStudy *study, guint version, LlMembers *top, GError **error)
{
  JsonNode *node = ll_members_take (top, "setups");
  LlMembers setups;

  if (node != NULL && !ll_members_open (&setups, node, "setups", LL_NONE, error))
    return FALSE;
  for (guint m = 0; m < ll_model_count (); m++)
    {
      LlSection *section = &study->sections[m];
      gboolean is_known = version >= section->model->since_version || section->model == study->model;

      if (!read_parameters (section, is_known ? ll_members_take (top, section->model->name) : NULL, error)
          || (node != NULL
              && !read_setup (study, version, section, ll_members_take (&setups, section->model->name),
                              error)))
        return FALSE;
    }
  study->setups_extra = node != NULL ? ll_members_rest (&setups) : NULL;
  return TRUE;
}

static gboolean
read_simulation (LlStudy *study, JsonNode *node, GError **error)
{
  LlMembers members;

  if (node == NULL)
    return TRUE;
  if (!ll_members_open (&members, node, "simulation", LL_NONE, error))
    return FALSE;
  for (guint k = 0; ll_simulation_keys[k].name != NULL; k++)
    {
      double value = ll_simulation_keys[k].default_value;

      if (!ll_members_take_number (&members, &ll_simulation_keys[k], &value, error))
        return FALSE;
      ll_simulation_settings_set (&study->simulation, k, value);
    }
  study->simulation_extra = ll_members_rest (&members);
  return TRUE;
}

static gboolean
read_heading (LlStudy *study, guint *known_version, LlMembers *top, GError **error)
{
  double version = 0;

  if (g_strcmp0 (ll_json_get_string (ll_members_take (top, "format")), LL_STUDY_FORMAT) != 0)
    return ll_members_reject (top, "format", "\"" LL_STUDY_FORMAT "\"", error);
  ll_json_get_number (ll_members_take (top, "version"), &version);
  if (version > LL_STUDY_VERSION)
    return ll_bad_input (
        error,
        _ ("this study has format version %s, so a newer Lightload saved it. This one reads up "
           "to version %d: please upgrade"),
        ll_number (version).text, LL_STUDY_VERSION);
  if (version < 1 || version != floor (version))
    return ll_members_reject (top, "version", _ ("1, 2 or 3"), error);
  *known_version = (guint) version;

  const char *model = ll_json_get_string (ll_members_take (top, "model"));

  if (model == NULL)
    return ll_members_reject (top, "model", _ ("the name of a model, such as \"otdm\""), error);
  study->model = ll_model_find (model, error);
  return study->model != NULL && ll_members_take_text (top, "title", &study->title, error)
         && ll_members_take_text (top, "description", &study->description, error);
}

LlStudy *
ll_study_from_json (JsonNode *root, LlResults **results, GError **error)
{
  g_autoptr (LlStudy) study = ll_study_new ();
  LlMembers top;
  guint version = 0;

  if (results != NULL)
    *results = NULL;
  if (!ll_members_open (&top, root, NULL, LL_NONE, error) || !read_heading (study, &version, &top, error)
      || (version >= 3 && !ll_study_read_outlook (study, &top, error))
      || !read_network_and_traffic (study, version, &top, error)
      || !read_sections (study, version, &top, error))
    return NULL;
  if (study->demands == NULL && !names_all_pairs (&top) && ll_study_implies_no_calls (study))
    study->demands = ll_demands_new ();
  if (!read_simulation (study, ll_members_take (&top, "simulation"), error)
      || (version >= 3 && !ll_members_take_number (&top, &ll_target_key, &study->target, error))
      || !ll_study_read_parts (study, version, NULL, &top, error)
      || !ll_saved_results_read (study, &top, version, results, error))
    return NULL;
  study->extra = ll_members_rest (&top);
  return g_steal_pointer (&study);
}

JsonNode *
ll_study_parse (const char *text, GError **error)
{
  static const char *const long_lists[] = {
    "/network/nodes",
    "/network/links",
    "/demands",
    "/circuits",
    "/scenarios/design/network/nodes",
    "/scenarios/design/network/links",
    "/scenarios/design/demands",
    "results/current/rows",
    "results/entries/rows",
    NULL,
  };

  return ll_json_parse_file (text, long_lists, error);
}

LlStudy *
ll_study_from_text (const char *text, LlResults **results, GError **error)
{
  g_autoptr (JsonNode) root = ll_study_parse (text, error);

  return root != NULL ? ll_study_from_json (root, results, error) : NULL;
}
