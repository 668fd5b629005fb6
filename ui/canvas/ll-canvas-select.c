/* Changes of the selection. The document holds it, and the map mirrors it. */
#include "ui/canvas/ll-canvas-private.h"

gboolean
ll_canvas_is_selected (LlCanvas *self, LlHit hit)
{
  return (hit.kind == LL_HIT_NODE && self->map->nodes[hit.index].selected)
         || (hit.kind == LL_HIT_LINK && self->map->links[hit.index].selected);
}

/* Hands the map's marks to the document. */
static void
publish (LlCanvas *self)
{
  g_autoptr (GArray) nodes = ll_positions_new ();
  g_autoptr (GArray) links = ll_positions_new ();

  for (guint i = 0; i < self->map->network->nodes->len; i++)
    if (self->map->nodes[i].selected)
      g_array_append_val (nodes, i);
  for (guint i = 0; i < self->map->network->links->len; i++)
    if (self->map->links[i].selected)
      g_array_append_val (links, i);
  ll_document_select (self->document, nodes, links);
}

void
ll_canvas_set_selected (LlCanvas *self, LlHit hit, gboolean selected)
{
  if (hit.kind == LL_HIT_NODE)
    self->map->nodes[hit.index].selected = selected;
  else if (hit.kind == LL_HIT_LINK)
    self->map->links[hit.index].selected = selected;
  publish (self);
  ll_canvas_set_cursor (self, hit);
}

void
ll_canvas_select_only (LlCanvas *self, LlHit hit)
{
  ll_map_select (self->map, NULL, NULL);
  ll_canvas_set_selected (self, hit, TRUE);
}

/* A link is in the box if both its ends are. */
void
ll_canvas_select_box (LlCanvas *self, LlBox box, gboolean add)
{
  LlMap *map = self->map;

  if (!add)
    ll_map_select (map, NULL, NULL);
  for (guint i = 0; i < map->network->nodes->len; i++)
    map->nodes[i].selected |= ll_box_contains (box, ll_canvas_node_point (self, i));
  for (guint i = 0; i < map->network->links->len; i++)
    {
      const LlLink *link = ll_network_link (map->network, i);

      map->links[i].selected |= ll_box_contains (box, ll_canvas_node_point (self, link->source))
                                && ll_box_contains (box, ll_canvas_node_point (self, link->target));
    }
  publish (self);
}

void
ll_canvas_select_all (LlCanvas *self)
{
  ll_canvas_select_box (self, (LlBox){ -INFINITY, -INFINITY, INFINITY, INFINITY }, FALSE);
}
