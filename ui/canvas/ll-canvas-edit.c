/* The canvas's changes to the study. Each is one step of the history. */
#include "ui/canvas/ll-canvas-private.h"

#include "core/base/ll-limits.h"

LlStudy *
ll_canvas_begin_edit (LlCanvas *self)
{
  LlStudy *study;

  ll_tool_cancel (self->tool);
  study = ll_study_copy (self->map->study);
  ll_placement_settle (self->map->placement, study->network);
  return study;
}

void
ll_canvas_commit (LlCanvas *self, LlStudy *edited, const char *action)
{
  self->keep_fitted = FALSE;
  ll_document_commit (self->document, edited, action);
}

gboolean
ll_canvas_check_room (LlCanvas *self, guint more_nodes, guint more_links)
{
  g_autofree char *text = NULL;

  if (self->map->network->nodes->len + more_nodes <= LL_MAX_NODES
      && self->map->network->links->len + more_links <= LL_MAX_LINKS)
    return TRUE;
  text =
      g_strdup_printf (_ ("A network can have at most %u nodes and %u links."), LL_MAX_NODES, LL_MAX_LINKS);
  ll_document_tell (self->document, text);
  return FALSE;
}

/* Moves @node, which has no links, onto @link where that is nearest to @place, and splits the link there. */
static void
put_on_link (LlCanvas *self, LlStudy *study, guint node, guint link, LlPoint place)
{
  const LlLink *whole = ll_network_link (study->network, link);
  LlPoint from = self->map->placement->points[whole->source],
          to = self->map->placement->points[whole->target];
  LlPoint on_it = ll_segment_nearest (from, to, place);

  ll_placement_move_node (self->map->placement, ll_network_node (study->network, node), on_it);
  ll_edit_split_link (study, link, node, ll_point_distance (from, on_it) / ll_point_distance (from, to));
}

/* On a geographic map the user has pointed at a place, so the node gets its latitude and longitude. */
void
ll_canvas_add_node (LlCanvas *self, LlPoint at, guint linked_from, gboolean directed)
{
  LlPoint place = ll_canvas_snap (self, ll_viewport_to_drawing (&self->viewport, at));
  LlHit there =
      ll_map_pick (self->map, &self->viewport, ll_viewport_to_screen (&self->viewport, place), FALSE);
  LlStudy *study;
  LlNode *node;
  guint index;

  if (there.kind == LL_HIT_NODE)
    {
      ll_canvas_select_only (self, there);
      return;
    }
  if (!ll_canvas_check_room (self, 1, (linked_from != LL_NONE) + 2 * (there.kind == LL_HIT_LINK)))
    return;
  study = ll_canvas_begin_edit (self);
  index = ll_edit_add_node (study);
  node = ll_network_node (study->network, index);
  if (self->map->placement->geographic)
    node->latitude = node->longitude = 0;
  ll_placement_move_node (self->map->placement, node, place);
  if (there.kind == LL_HIT_LINK)
    put_on_link (self, study, index, there.index, place);
  if (linked_from != LL_NONE)
    ll_edit_add_link (study, linked_from, index, directed, NULL);
  ll_canvas_commit (self, study, there.kind == LL_HIT_LINK ? _ ("Split Link") : _ ("Add Node"));
  ll_canvas_select_only (self, (LlHit){ LL_HIT_NODE, index });
}

static gboolean
has_room (LlCanvas *self, LlPoint at, double distance)
{
  for (guint i = 0; i < self->map->placement->n_nodes; i++)
    if (ll_point_distance (ll_canvas_node_point (self, i), at) < distance)
      return FALSE;

  LlPoint snapped = ll_canvas_snap (self, ll_viewport_to_drawing (&self->viewport, at));

  return ll_map_pick (self->map, &self->viewport, ll_viewport_to_screen (&self->viewport, snapped), FALSE)
             .kind
         != LL_HIT_LINK;
}

/* At the nearest free spot to the cursor, in view if there is one. */
void
ll_canvas_add_node_nearby (LlCanvas *self)
{
  LlPoint centre = ll_canvas_hit_point (self, self->cursor), at = centre;
  double step = CLAMP (self->map->placement->spacing * self->viewport.scale, 40, 100);
  LlBox inner = ll_box_grown (ll_viewport_screen (&self->viewport), -24);

  for (guint attempt = 0; attempt < 4000; attempt++)
    {
      guint lap = attempt / 8 + 1;

      if (has_room (self, at, 0.6 * step) && (attempt > 40 || ll_box_contains (inner, at)))
        break;
      at = ll_point_along (centre, ll_point_at_angle (attempt * G_PI_4), lap * step);
    }
  ll_canvas_add_node (self, at, LL_NONE, FALSE);
  ll_canvas_reveal (self, ll_canvas_hit_point (self, self->cursor));
}

void
ll_canvas_add_link (LlCanvas *self, guint source, guint target, gboolean directed)
{
  g_autoptr (LlStudy) study = ll_canvas_begin_edit (self);
  g_autoptr (GError) error = NULL;

  if (!ll_canvas_check_room (self, 0, 1))
    return;
  if (!ll_edit_add_link (study, source, target, directed, &error))
    {
      ll_document_tell (self->document, error->message);
      return;
    }
  ll_canvas_commit (self, g_steal_pointer (&study), _ ("Add Link"));
  ll_canvas_select_only (self,
                         (LlHit){ LL_HIT_LINK, ll_network_find_link (self->map->network, source, target) });
  ll_canvas_set_cursor (self, (LlHit){ LL_HIT_NODE, target });
}

guint
ll_canvas_count_stretched_links (LlCanvas *self)
{
  const LlMap *map = self->map;
  guint count = 0;

  for (guint i = 0; i < map->network->links->len && map->placement->geographic; i++)
    {
      const LlLink *link = ll_network_link (map->network, i);

      count += (map->nodes[link->source].selected || map->nodes[link->target].selected)
               && isnan (link->length_km) && !isnan (ll_network_link_length (map->network, link));
    }
  return count;
}

/* Once for each study: it is easy to drag a node just to see past it. */
static void
tell_of_lengths (LlCanvas *self, guint count)
{
  g_autofree char *text = NULL;

  if (count == 0 || self->told_of_lengths)
    return;
  text =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "The move changed the great-circle length of %u link.",
                                    "The move changed the great-circle length of %u links.", count),
                       count);
  ll_document_tell (self->document, text);
  self->told_of_lengths = TRUE;
}

/* A node with no links that is dropped on a link splits it. */
static gboolean
drop_on_link (LlCanvas *self, LlStudy *study, guint node, LlPoint drawing_offset)
{
  LlPoint place = ll_point_along (self->map->placement->points[node], drawing_offset, 1);
  LlHit there =
      ll_map_pick (self->map, &self->viewport, ll_viewport_to_screen (&self->viewport, place), FALSE);

  for (guint i = 0; i < study->network->links->len; i++)
    if (ll_network_link (study->network, i)->source == node
        || ll_network_link (study->network, i)->target == node)
      return FALSE;
  if (there.kind != LL_HIT_LINK || !ll_canvas_check_room (self, 0, 2))
    return FALSE;
  put_on_link (self, study, node, there.index, place);
  return TRUE;
}

void
ll_canvas_move_selection (LlCanvas *self, LlPoint drawing_offset, gboolean repeating)
{
  const GArray *nodes = ll_document_get_selected_nodes (self->document);
  const char *action = nodes->len == 1 ? _ ("Move Node") : _ ("Move Nodes");
  guint n_stretched = ll_canvas_count_stretched_links (self);
  LlStudy *study;

  if (nodes->len == 0 || (drawing_offset.x == 0 && drawing_offset.y == 0))
    return;
  study = ll_canvas_begin_edit (self);
  for (guint i = 0; i < nodes->len; i++)
    {
      guint node = g_array_index (nodes, guint, i);

      ll_placement_move_node (self->map->placement, ll_network_node (study->network, node),
                              ll_point_along (self->map->placement->points[node], drawing_offset, 1));
    }
  if (!repeating && nodes->len == 1
      && drop_on_link (self, study, g_array_index (nodes, guint, 0), drawing_offset))
    action = _ ("Split Link");
  self->keep_fitted = FALSE;
  if (repeating)
    ll_document_commit_repeating (self->document, study, action, self);
  else
    ll_document_commit (self->document, study, action);
  tell_of_lengths (self, n_stretched);
}

void
ll_canvas_delete_selection (LlCanvas *self)
{
  g_autoptr (LlNotices) notices = ll_notices_new ();
  LlStudy *study = ll_canvas_begin_edit (self);

  ll_edit_delete (study, ll_document_get_selected_nodes (self->document),
                  ll_document_get_selected_links (self->document), notices);
  ll_canvas_commit (self, study, _ ("Delete"));
  ll_document_tell_notices (self->document, notices);
}

/* Where the link that was at @index is now: making a link two-way removes its opposite. */
static guint
follow_link (const LlNetwork *network, guint index, const LlLink *old)
{
  for (guint i = MIN (index + 1, network->links->len); i-- > 0;)
    if (ll_network_link (network, i)->source == old->source
        && ll_network_link (network, i)->target == old->target)
      return i;
  return LL_NONE;
}

void
ll_canvas_set_direction (LlCanvas *self, gboolean directed, gboolean reversed)
{
  const GArray *links = ll_document_get_selected_links (self->document);
  g_autoptr (LlStudy) study = ll_canvas_begin_edit (self);
  g_autoptr (LlNotices) notices = ll_notices_new ();
  gboolean changed = FALSE;

  for (guint i = 0; i < links->len; i++)
    {
      guint was_at = g_array_index (links, guint, i);
      const LlLink *old = ll_network_link (self->map->network, was_at);
      guint index = follow_link (study->network, was_at, old);

      if (index == LL_NONE || (reversed ? self->map->links[was_at].paired : old->directed == directed))
        continue;
      ll_edit_set_direction (study, index, directed, reversed ? old->target : old->source, notices);
      changed = TRUE;
    }
  if (!changed)
    return;
  ll_canvas_commit (self, g_steal_pointer (&study), _ ("Change Direction"));
  ll_document_tell_notices (self->document, notices);
}

/* Each selected link gets @times_present the fibres that it has, and @plus more. */
void
ll_canvas_set_fibres (LlCanvas *self, guint times_present, int plus)
{
  const GArray *links = ll_document_get_selected_links (self->document);
  g_autoptr (LlStudy) study = ll_canvas_begin_edit (self);
  gboolean changed = FALSE;

  for (guint i = 0; i < links->len; i++)
    {
      LlLink *link = ll_network_link (study->network, g_array_index (links, guint, i));
      guint fibres = CLAMP ((int) (times_present * link->fibres) + plus, 1, LL_MAX_FIBRES);

      changed |= fibres != link->fibres;
      link->fibres = fibres;
    }
  if (changed)
    ll_canvas_commit (self, g_steal_pointer (&study), _ ("Change Fibres"));
}
