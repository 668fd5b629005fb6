#include "ui/figure/pictures/ll-picture.h"

#include "core/base/ll-names.h"
#include "core/study/ll-table-value.h"
#include "ui/figure/pictures/picture-list.h"

#define DECLARE_PICTURE(name) extern const LlPicture ll_##name##_picture;
LL_EACH_PICTURE (DECLARE_PICTURE)

typedef struct
{
  const char *model;
  const LlPicture *picture;
} Entry;

#define LIST_PICTURE(name) { #name, &ll_##name##_picture },
static const Entry pictures[] = { LL_EACH_PICTURE (LIST_PICTURE){ NULL, NULL } };

const LlPicture *
ll_picture_for (const LlModel *model)
{
  const Entry *entry = ll_names_find (pictures, sizeof (Entry), model->name);

  return entry != NULL ? entry->picture : NULL;
}

static void
lane_clear (gpointer data)
{
  LlLane *lane = data;

  g_array_unref (lane->nodes);
  g_free (lane->label);
  g_free (lane->legend);
}

GArray *
ll_lanes_new (void)
{
  GArray *lanes = g_array_new (FALSE, FALSE, sizeof (LlLane));

  g_array_set_clear_func (lanes, lane_clear);
  return lanes;
}

GArray *
ll_list_attached_converters (const LlBlock *block)
{
  g_autoptr (JsonNode) root = block->attachment != NULL ? ll_json_parse (block->attachment, -1, NULL) : NULL;
  JsonNode *list =
      root != NULL && JSON_NODE_HOLDS_OBJECT (root) ? ll_table_member (root, "converters") : root;
  GArray *nodes = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; list != NULL && i < json_array_get_length (json_node_get_array (list)); i++)
    {
      guint node = (guint) json_array_get_int_element (json_node_get_array (list), i);

      g_array_append_val (nodes, node);
    }
  return nodes;
}
