/* Copy, paste and duplicate. The clipboard holds the text of a study file, so it also works between windows.
 */
#include "ui/canvas/ll-canvas-private.h"

#include "core/formats/ll-study-file.h"
#include "core/layout/ll-projection.h"

#define MOST_SHIFTS 50

/* The selected nodes and the ends of the selected links, with all that lies among them. */
static LlStudy *
extract_selection (LlCanvas *self)
{
  const LlMap *map = self->map;
  g_autoptr (LlStudy) settled = ll_canvas_begin_edit (self);
  g_autoptr (GArray) nodes = ll_positions_new ();
  g_autofree gboolean *is_end = g_new0 (gboolean, map->network->nodes->len);

  for (guint i = 0; i < map->network->links->len; i++)
    if (map->links[i].selected)
      is_end[ll_network_link (map->network, i)->source] = is_end[ll_network_link (map->network, i)->target] =
          TRUE;
  for (guint i = 0; i < map->network->nodes->len; i++)
    if (map->nodes[i].selected || is_end[i])
      g_array_append_val (nodes, i);
  return ll_edit_extract (settled, nodes);
}

void
ll_canvas_copy (LlCanvas *self)
{
  g_autoptr (LlStudy) part = extract_selection (self);
  g_autofree char *text = ll_study_to_text (part, NULL);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
}

static gboolean
is_taken (LlCanvas *self, LlPoint drawing_point)
{
  for (guint i = 0; i < self->map->placement->n_nodes; i++)
    if (ll_point_distance (self->map->placement->points[i], drawing_point) * self->viewport.scale < 2)
      return TRUE;
  return FALSE;
}

static void
shift_points (LlPlacement *placement, LlPoint by)
{
  for (guint i = 0; i < placement->n_nodes; i++)
    placement->points[i] = ll_point_along (placement->points[i], by, 1);
}

/* A part from elsewhere is scaled to this network's links, and goes to @at or the middle of the view. */
static void
bring_into_view (LlCanvas *self, LlPlacement *part, LlPoint at)
{
  LlPoint centre = ll_box_centre (ll_placement_bounds (part)), goal;
  double zoom = self->map->placement->spacing / part->spacing;
  gboolean in_view =
      ll_box_contains (ll_viewport_screen (&self->viewport), ll_viewport_to_screen (&self->viewport, centre));

  if (is_taken (self, part->points[0]) || fabs (log2 (zoom)) < 2)
    zoom = 1;
  if (isnan (at.x) && in_view && zoom == 1)
    return;
  goal = ll_viewport_to_drawing (&self->viewport, isnan (at.x) ? ll_canvas_centre (self) : at);
  for (guint i = 0; i < part->n_nodes; i++)
    part->points[i] = ll_point_along (goal, ll_point_minus (part->points[i], centre), zoom);
  shift_points (part, ll_point_minus (ll_canvas_snap (self, part->points[0]), part->points[0]));
}

/* Nodes with a latitude keep it, unless they would land on a node. */
static void
find_place (LlCanvas *self, LlNetwork *network, LlPoint at, LlNotices *notices)
{
  const LlPlacement *whole = self->map->placement;
  g_autoptr (LlPlacement) part = ll_placement_new (network);
  gboolean located = part->geographic && whole->geographic;
  double step = 2 * ll_canvas_grid_step (self);
  guint n_shifts = 0;

  if (part->geographic && !located)
    {
      ll_network_drop_geography (network);
      ll_notices_add (notices, NULL,
                      _ ("This network is not a map, so the pasted nodes lost their latitude and "
                         "longitude. Their links kept their lengths."));
    }
  for (guint i = 0; i < part->n_nodes && located; i++)
    part->points[i] = ll_projection_wrap (part->points[i], whole->centre_x);
  if (!located)
    bring_into_view (self, part, at);
  for (; n_shifts < MOST_SHIFTS && is_taken (self, part->points[0]); n_shifts++)
    shift_points (part, (LlPoint){ step, step });
  if (located && n_shifts > 0)
    ll_notices_add (notices, NULL,
                    _ ("The copies lie beside the originals, so their latitude and longitude differ."));

  for (guint i = 0; i < part->n_nodes; i++)
    if (!ll_placement_is_located (whole, ll_network_node (network, i)) || (located && n_shifts > 0))
      ll_placement_move_node (whole, ll_network_node (network, i), part->points[i]);
}

static GArray *
list_from (guint first, guint end)
{
  GArray *positions = ll_positions_new ();

  for (guint i = first; i < end; i++)
    g_array_append_val (positions, i);
  return positions;
}

static void
insert (LlCanvas *self, LlStudy *part, LlPoint at, const char *action)
{
  guint first_node = self->map->network->nodes->len, first_link = self->map->network->links->len;
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autoptr (GArray) nodes = list_from (first_node, first_node + part->network->nodes->len);
  g_autoptr (GArray) links = list_from (first_link, first_link + part->network->links->len);
  LlStudy *study;

  if (!ll_canvas_check_room (self, nodes->len, links->len))
    return;
  study = ll_canvas_begin_edit (self);
  if (first_node > 0)
    find_place (self, part->network, at, notices);
  ll_edit_insert (study, part, notices);
  ll_canvas_commit (self, study, action);
  ll_document_select (self->document, nodes, links);
  ll_document_tell_notices (self->document, notices);
  if (first_node == 0)
    ll_canvas_fit (self);
  else
    ll_canvas_reveal (self, ll_canvas_node_point (self, first_node));
}

void
ll_canvas_duplicate (LlCanvas *self)
{
  g_autoptr (LlStudy) part = extract_selection (self);

  insert (self, part, (LlPoint){ NAN, NAN }, _ ("Duplicate"));
}

static void
parse_in_thread (GTask *task, gpointer source, gpointer text, GCancellable *cancellable)
{
  g_task_return_pointer (task, text != NULL ? ll_study_from_text (text, NULL, NULL) : NULL,
                         (GDestroyNotify) ll_study_unref);
}

typedef struct
{
  GWeakRef canvas;
  LlPoint at;
} Paste;

static void
refuse_paste (LlCanvas *self)
{
  ll_document_tell (self->document, _ ("The clipboard holds no nodes to paste."));
}

static void
on_parsed (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Paste *paste = data;
  g_autoptr (LlCanvas) self = g_weak_ref_get (&paste->canvas);
  g_autoptr (LlStudy) part = g_task_propagate_pointer (G_TASK (result), NULL);

  g_weak_ref_clear (&paste->canvas);
  if (self == NULL || !ll_canvas_is_editable (self))
    return;
  if (part == NULL || part->network->nodes->len == 0)
    refuse_paste (self);
  else
    insert (self, part, paste->at, _ ("Paste"));
}

static void
on_text_read (GObject *clipboard, GAsyncResult *result, gpointer paste)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_parsed, paste);

  g_task_set_task_data (task, gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL),
                        g_free);
  g_task_run_in_thread (task, parse_in_thread);
}

void
ll_canvas_paste (LlCanvas *self)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (self));
  Paste *paste;

  if (!gdk_content_formats_contain_gtype (gdk_clipboard_get_formats (clipboard), G_TYPE_STRING))
    {
      refuse_paste (self);
      return;
    }
  paste = g_new (Paste, 1);
  g_weak_ref_init (&paste->canvas, self);
  paste->at = isnan (self->menu_point.x) ? self->pointer : self->menu_point;
  gdk_clipboard_read_text_async (clipboard, NULL, on_text_read, paste);
}
