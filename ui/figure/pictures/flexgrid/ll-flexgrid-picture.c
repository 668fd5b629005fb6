/* The routes that are out of reach as lanes on the map, and the formats along a route. */
#include "core/models/flexgrid/ll-flexgrid.h"
#include "core/study/ll-table-value.h"
#include "ui/figure/pictures/ll-picture.h"

#define OUT_OF_REACH_COLOUR 1

static guint
count_in (JsonNode *object, const char *name)
{
  return (guint) json_node_get_int (ll_table_member (object, name));
}

/* FALSE if the route has a node that the study lacks. */
static gboolean
read_lane (const LlStudy *study, JsonNode *record, LlLane *lane)
{
  JsonNode *route = ll_table_member (record, "route");
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < ll_table_length (route); i++)
    {
      guint node = (guint) json_node_get_int (ll_table_element (route, i));

      if (node >= study->network->nodes->len)
        return FALSE;
      g_array_append_val (nodes, node);
    }

  g_auto (GStrv) classes = ll_flexgrid_name_classes (study);
  guint rate_class = MIN (count_in (record, "class"), g_strv_length (classes) - 1);

  lane->label = g_strdup_printf (
      _ ("%s to %s is out of reach for class %s"),
      ll_node_name (ll_network_node (study->network, g_array_index (nodes, guint, 0))),
      ll_node_name (ll_network_node (study->network, g_array_index (nodes, guint, nodes->len - 1))),
      classes[rate_class]);
  lane->nodes = g_steal_pointer (&nodes);
  return TRUE;
}

static void
list_lanes (const LlStudy *study, const LlBlock *block, GArray *lanes)
{
  g_autoptr (JsonNode) attached =
      block != NULL && block->attachment != NULL ? ll_json_parse (block->attachment, -1, NULL) : NULL;
  JsonNode *records = ll_table_member (attached, "out_of_reach");

  for (guint i = 0, count = ll_table_length (records); i < count; i++)
    {
      LlLane lane = { .colour = OUT_OF_REACH_COLOUR };

      if (!read_lane (study, ll_table_element (records, i), &lane))
        continue;
      lane.legend =
          count < count_in (attached, "count")
              ? g_strdup_printf (_ ("Out of reach, %u of %u routes"), count, count_in (attached, "count"))
              : g_strdup (_ ("Out of reach"));
      g_array_append_val (lanes, lane);
    }
}

static char *
describe_route (const LlStudy *study, const LlBlock *block, const GArray *nodes)
{
  g_autoptr (GArray) placed = ll_list_attached_converters (block);

  return ll_flexgrid_describe_formats (study, nodes, placed);
}

const LlPicture ll_flexgrid_picture = {
  .list_lanes = list_lanes,
  .list_converters = ll_list_attached_converters,
  .describe_route = describe_route,
};
