/* Makes a path from clicked nodes: a demand's pinned route, or a model's record such as a lightpath. */
#include "ui/canvas/ll-canvas-private.h"

#include "core/study/ll-graph.h"

typedef struct
{
  LlTool tool;
  GArray *nodes; /* of guint; NULL before the first */
  guint goal;    /* the selected demand's target, where the path ends by itself; or LL_NONE */
} PathTool;

static gboolean
pins_route (const PathTool *self)
{
  return self->tool.type == &ll_route_tool;
}

static gboolean
get_demand (const PathTool *self, guint *source, guint *target)
{
  return pins_route (self) && ll_document_get_selected_demand (self->tool.canvas->document, source, target);
}

static const char *
name_of (const PathTool *self, guint node)
{
  return ll_node_name (ll_network_node (self->tool.canvas->map->network, node));
}

static guint
last_node (const PathTool *self)
{
  return g_array_index (self->nodes, guint, self->nodes->len - 1);
}

static gboolean
cancel (LlTool *tool)
{
  PathTool *self = (PathTool *) tool;
  gboolean was_started = self->nodes != NULL;

  g_clear_pointer (&self->nodes, g_array_unref);
  return was_started;
}

static void
finish (PathTool *self)
{
  LlCanvas *canvas = self->tool.canvas;
  const LlKey *key = ll_canvas_find_path_key (canvas->map->study->model);
  g_autoptr (GArray) nodes = g_steal_pointer (&self->nodes);
  g_autoptr (LlStudy) study = ll_study_copy (canvas->map->study);
  g_autoptr (GError) error = NULL;
  g_autofree char *action = NULL;

  if (!(pins_route (self) ? ll_edit_pin_route (study, nodes, &error) : key->add_path (study, nodes, &error)))
    {
      ll_document_tell (canvas->document, error->message);
      return;
    }

  /* Translators: %s is a kind of record, such as "Lightpath". */
  action =
      pins_route (self) ? g_strdup (_ ("Pin Route")) : g_strdup_printf (_ ("Add %s"), _ (key->record_label));
  ll_document_commit (canvas->document, g_steal_pointer (&study), action);
  if (pins_route (self))
    {
      ll_document_select_demand (canvas->document, g_array_index (nodes, guint, 0),
                                 g_array_index (nodes, guint, nodes->len - 1));
      ll_canvas_set_tool (canvas, ll_select_tool.name);
    }
}

/* The network in which the path can go on: without the nodes that it has passed, or a way out of its goal. */
static LlGraph *
remaining_graph (const PathTool *self, guint aim)
{
  const LlNetwork *network = self->tool.canvas->map->network;
  g_autoptr (LlNetwork) rest = ll_network_copy (network);
  g_autofree gboolean *closed = g_new0 (gboolean, network->nodes->len);

  for (guint i = 0; i + 1 < self->nodes->len; i++)
    closed[g_array_index (self->nodes, guint, i)] = TRUE;
  if (self->goal != LL_NONE && self->goal != aim)
    closed[self->goal] = TRUE;
  for (guint i = rest->links->len; i-- > 0;)
    if (closed[ll_network_link (rest, i)->source] || closed[ll_network_link (rest, i)->target])
      g_array_remove_index_fast (rest->links, i);
  return ll_graph_new (rest);
}

/* A node that is not next door is reached by the best path. */
static gboolean
extend_to (PathTool *self, guint node)
{
  g_autoptr (LlGraph) graph = remaining_graph (self, node);
  g_autofree guint *last_arc = g_new (guint, graph->n_nodes);
  guint from = last_node (self), length = self->nodes->len;

  ll_graph_find_paths (graph, from, last_arc);
  if (last_arc[node] == LL_NONE)
    {
      g_autofree char *text =
          g_strdup_printf (_ ("No path goes on from %s to %s without passing a node twice."),
                           name_of (self, from), name_of (self, node));

      ll_document_tell (self->tool.canvas->document, text);
      return FALSE;
    }
  for (; node != from; node = graph->arcs[last_arc[node]].from)
    g_array_insert_val (self->nodes, length, node);
  return TRUE;
}

static void
begin_path (PathTool *self, guint node)
{
  guint first;

  if (!get_demand (self, &first, &self->goal))
    {
      first = node;
      self->goal = LL_NONE;
    }
  self->nodes = ll_positions_new ();
  g_array_append_val (self->nodes, first);
}

/* Choosing a node of the path again goes back to it, or ends the path if it is the last. */
static void
choose (PathTool *self, guint node)
{
  if (self->nodes == NULL)
    begin_path (self, node);
  if (node == last_node (self) && self->nodes->len > 1 && self->goal == LL_NONE)
    {
      finish (self);
      return;
    }
  for (guint i = 0; i < self->nodes->len; i++)
    if (g_array_index (self->nodes, guint, i) == node)
      {
        g_array_set_size (self->nodes, i + 1);
        return;
      }
  if (extend_to (self, node) && node == self->goal)
    finish (self);
}

static void
release (LlTool *tool)
{
  LlHit hit = ll_map_pick (tool->canvas->map, &tool->canvas->viewport, tool->point, FALSE);

  if (hit.kind != LL_HIT_NODE)
    return;
  ll_canvas_set_cursor (tool->canvas, hit);
  choose ((PathTool *) tool, hit.index);
}

/* A second Enter on the last node goes on to the goal, since the arrow keys may take long to reach it. */
static void
confirm (LlTool *tool, gboolean space)
{
  PathTool *self = (PathTool *) tool;
  LlHit cursor = tool->canvas->cursor;

  if (!space && self->nodes != NULL && self->nodes->len > 1 && cursor.kind == LL_HIT_NODE
      && cursor.index == last_node (self) && self->goal != LL_NONE)
    choose (self, self->goal);
  else if (cursor.kind == LL_HIT_NODE)
    choose (self, cursor.index);
}

static void
step_back (LlTool *tool)
{
  PathTool *self = (PathTool *) tool;

  if (self->nodes == NULL || self->nodes->len == 1)
    {
      cancel (tool);
      return;
    }
  g_array_set_size (self->nodes, self->nodes->len - 1);
  ll_canvas_set_cursor (tool->canvas, (LlHit){ LL_HIT_NODE, last_node (self) });
}

static void
draw (LlTool *tool, cairo_t *cr)
{
  PathTool *self = (PathTool *) tool;
  LlCanvas *canvas = tool->canvas;
  guint source, target;

  if (get_demand (self, &source, &target))
    {
      ll_canvas_ring_node (canvas, cr, source);
      ll_canvas_ring_node (canvas, cr, target);
    }
  for (guint i = 0; self->nodes != NULL && i < self->nodes->len; i++)
    {
      guint node = g_array_index (self->nodes, guint, i);

      ll_canvas_ring_node (canvas, cr, node);
      if (i > 0)
        ll_canvas_draw_line (canvas, cr,
                             ll_canvas_node_point (canvas, g_array_index (self->nodes, guint, i - 1)),
                             ll_canvas_node_point (canvas, node), FALSE);
    }
}

static char *
hint (LlTool *tool)
{
  PathTool *self = (PathTool *) tool;
  guint source, target;

  if (get_demand (self, &source, &target))
    return g_strdup_printf (_ ("Click the nodes to pass from %s, and last %s."), name_of (self, source),
                            name_of (self, target));
  if (self->nodes == NULL)
    return g_strdup (pins_route (self) ? _ ("Click the first node of the route to pin.")
                                       : _ ("Click the first node."));
  if (self->nodes->len == 1)
    return g_strdup (_ ("Click the next node. Esc cancels."));
  return g_strdup (_ ("Click the next node, or the last one again to finish."));
}

#define PATH_TOOL(tool_name)                                                                                 \
  {                                                                                                          \
    .name = (tool_name), .cursor = "crosshair", .size = sizeof (PathTool), .release = release,               \
    .confirm = confirm, .step_back = step_back, .cancel = cancel, .draw = draw, .hint = hint                 \
  }

const LlToolType ll_route_tool = PATH_TOOL ("route");
const LlToolType ll_record_tool = PATH_TOOL ("record");
