/* The converters that the key `converters` places, which a block carries as a list of node positions. */
#include "ui/figure/pictures/ll-picture.h"

static GArray *
list_converters (const LlBlock *block)
{
  g_autoptr (JsonNode) list = block->attachment != NULL ? ll_json_parse (block->attachment, -1, NULL) : NULL;
  GArray *nodes = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; list != NULL && i < json_array_get_length (json_node_get_array (list)); i++)
    {
      guint node = (guint) json_array_get_int_element (json_node_get_array (list), i);

      g_array_append_val (nodes, node);
    }
  return nodes;
}

const LlPicture ll_otdm_picture = { .list_converters = list_converters };
