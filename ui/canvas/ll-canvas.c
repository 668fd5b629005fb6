/* The widget itself: it keeps the map in step with the document, and hands the rest to its parts. */
#include "ui/canvas/ll-canvas-private.h"

#include "core/study/ll-routing.h"

G_DEFINE_FINAL_TYPE (LlCanvas, ll_canvas, GTK_TYPE_WIDGET)

static guint state_changed_signal;

const LlKey *
ll_canvas_find_path_key (const LlModel *model)
{
  for (const LlKey *key = model->keys; key->name != NULL; key++)
    if (key->add_path != NULL)
      return key;
  return NULL;
}

static char *
compose_hint (LlCanvas *self)
{
  if (self->arranging != NULL)
    return g_strdup (_ ("Arranging the nodes… Esc stops."));
  if (!ll_canvas_is_editable (self) || self->tool->type->hint == NULL)
    return NULL;
  return self->tool->type->hint (self->tool);
}

void
ll_canvas_refresh (LlCanvas *self)
{
  g_autofree char *old_hint = self->hint;

  self->hint = compose_hint (self);
  if (g_strcmp0 (old_hint, self->hint) != 0)
    g_signal_emit (self, state_changed_signal, 0);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

gboolean
ll_canvas_cancel (LlCanvas *self)
{
  gboolean cancelled = ll_tool_cancel (self->tool) || ll_canvas_stop_arranging (self);

  ll_canvas_refresh (self);
  return cancelled;
}

static void
update_pointer_shape (LlCanvas *self)
{
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self),
                                   ll_canvas_is_editable (self) ? self->tool->type->cursor : NULL);
}

void
ll_canvas_set_tool (LlCanvas *self, const char *name)
{
  if (g_str_equal (name, ll_record_tool.name) && ll_canvas_find_path_key (self->map->study->model) == NULL)
    return;
  for (guint i = 0; i < LL_N_TOOLS; i++)
    if (g_str_equal (self->tools[i]->type->name, name) && self->tools[i] != self->tool)
      {
        ll_tool_set_active (self->tool, FALSE);
        self->tool = self->tools[i];
        ll_tool_set_active (self->tool, TRUE);
      }
  update_pointer_shape (self);
  ll_canvas_update_actions (self);
  ll_canvas_refresh (self);
  g_signal_emit (self, state_changed_signal, 0);
}

static char *
describe_content (LlCanvas *self)
{
  guint n_nodes = self->map->network->nodes->len, n_links = self->map->network->links->len;
  g_autofree char *nodes =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u node", "%u nodes", n_nodes), n_nodes);
  g_autofree char *links =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u link", "%u links", n_links), n_links);
  g_autofree char *colours = ll_map_describe_colours (self->map);

  if (!ll_canvas_is_editable (self))
    return g_strdup (_ (self->map->study->model->label));
  if (self->cursor.kind != LL_HIT_NOTHING)
    return ll_map_describe (self->map, self->cursor);
  return g_strjoin ("\n", nodes, links, colours, NULL);
}

static void
update_description (LlCanvas *self)
{
  g_autofree char *description = describe_content (self);

  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description,
                                  -1);
}

void
ll_canvas_set_cursor (LlCanvas *self, LlHit hit)
{
  self->cursor = hit;
  if (hit.kind == LL_HIT_NODE)
    self->pivot = hit.index;
  update_description (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
drop_popover (LlCanvas *self)
{
  g_clear_pointer (&self->popover, gtk_widget_unparent);
}

/* A popover outlives its closing, since a menu activates its action only afterwards. */
void
ll_canvas_show_popover (LlCanvas *self, GtkWidget *popover, LlPoint at)
{
  GdkRectangle place = { (int) CLAMP (at.x, 0, self->viewport.width - 1),
                         (int) CLAMP (at.y, 0, self->viewport.height - 1), 1, 1 };

  /* A menu that has just closed still has the focus, and GTK 4.8 would then never free it. */
  if (self->popover != NULL && !gtk_widget_get_visible (self->popover))
    gtk_widget_grab_focus (GTK_WIDGET (self));
  drop_popover (self);
  self->popover = popover;
  gtk_widget_set_parent (popover, GTK_WIDGET (self));
  gtk_popover_set_pointing_to (GTK_POPOVER (popover), &place);
  gtk_widget_set_cursor_from_name (popover, "default");

  /* While a view fills the window, there is no place on the screen to point at. */
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    gtk_popover_popup (GTK_POPOVER (popover));
}

static void
take_selection (LlCanvas *self)
{
  const GArray *nodes = ll_document_get_selected_nodes (self->document);
  const GArray *links = ll_document_get_selected_links (self->document);
  const GArray *offered = ll_overlay_get_route (ll_document_get_overlay (self->document));
  guint source, target;

  ll_map_select (self->map, nodes, links);
  g_clear_pointer (&self->map->route, g_array_unref);
  if (offered != NULL)
    self->map->route = g_array_copy ((GArray *) offered);
  else if (ll_document_get_selected_demand (self->document, &source, &target))
    {
      gboolean pinned;

      self->map->route = ll_study_find_route (self->map->study, source, target, &pinned);
    }
  if (nodes->len == 1 && links->len == 0)
    ll_canvas_set_cursor (self, (LlHit){ LL_HIT_NODE, g_array_index (nodes, guint, 0) });
  else if (nodes->len == 0 && links->len == 1)
    ll_canvas_set_cursor (self, (LlHit){ LL_HIT_LINK, g_array_index (links, guint, 0) });
}

static void
forget_positions (LlCanvas *self)
{
  self->cursor = self->hover = LL_NO_HIT;
  self->pivot = LL_NONE;
  ll_canvas_stop_arranging (self);
  if (self->popover != NULL)
    gtk_popover_popdown (GTK_POPOVER (self->popover));
}

static void
show_state (LlCanvas *self)
{
  if (self->tool->type == &ll_record_tool && ll_canvas_find_path_key (self->map->study->model) == NULL)
    ll_canvas_set_tool (self, ll_select_tool.name);
  update_pointer_shape (self);
  update_description (self);
  ll_canvas_update_actions (self);
  ll_canvas_invalidate (self);
  ll_canvas_refresh (self);
}

/* Any of the document's signals may be the first to come after a change, so each starts here. */
static gboolean
follow_document (LlCanvas *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  gboolean new_study = study != self->map->study;
  gboolean was_geographic = self->map->placement->geographic;
  gboolean same_size = study->network->nodes->len == self->map->network->nodes->len
                       && study->network->links->len == self->map->network->links->len;
  LlHit cursor = self->cursor;
  guint pivot = self->pivot;

  if (new_study)
    ll_tool_cancel (self->tool);
  if (ll_map_update (self->map, study, ll_document_get_results (self->document)))
    {
      forget_positions (self);
      if (same_size)
        {
          self->cursor = cursor;
          self->pivot = pivot;
        }
      if (was_geographic != self->map->placement->geographic || self->map->placement->is_rearranged)
        ll_canvas_fit (self);
      ll_canvas_follow_network (self);
    }
  if (new_study)
    {
      take_selection (self);
      g_signal_emit (self, state_changed_signal, 0);
    }
  if (self->keep_fitted && ll_map_legend_height (self->map, self->viewport.width) > self->fitted_legend)
    ll_canvas_resize_view (self, self->viewport.width, self->viewport.height);
  return new_study;
}

static void
on_changed (LlCanvas *self)
{
  const LlBlock *block = self->map->block;
  gboolean stale = self->map->stale;

  /* A running sweep reports often, mostly with nothing new for the map. */
  if (follow_document (self) || stale != self->map->stale)
    show_state (self);
  else if (block != self->map->block)
    {
      update_description (self);
      ll_canvas_recolour (self);
    }
}

static void
on_scores_changed (LlCanvas *self, GParamSpec *property, LlOverlay *overlay)
{
  follow_document (self);
  ll_map_set_scores (self->map, ll_overlay_get_scores (overlay));
  show_state (self);
}

static void
on_route_changed (LlCanvas *self, GParamSpec *property, LlOverlay *overlay)
{
  follow_document (self);
  take_selection (self);
  if (ll_overlay_get_route (overlay) != NULL)
    ll_canvas_reveal_selection (self);
  show_state (self);
}

/* The canvas marks the map before it tells the document, so any other selection was made elsewhere. */
static gboolean
is_chosen_elsewhere (LlCanvas *self)
{
  const GArray *nodes = ll_document_get_selected_nodes (self->document);
  const GArray *links = ll_document_get_selected_links (self->document);

  for (guint i = 0; i < nodes->len; i++)
    if (!ll_canvas_is_selected (self, (LlHit){ LL_HIT_NODE, g_array_index (nodes, guint, i) }))
      return TRUE;
  for (guint i = 0; i < links->len; i++)
    if (!ll_canvas_is_selected (self, (LlHit){ LL_HIT_LINK, g_array_index (links, guint, i) }))
      return TRUE;
  return ll_document_get_selected_demand (self->document, NULL, NULL) && self->tool->type != &ll_route_tool;
}

static void
on_selection_changed (LlCanvas *self)
{
  follow_document (self);

  gboolean reveal = is_chosen_elsewhere (self);

  if (self->moving || self->tool->type == &ll_route_tool)
    ll_tool_cancel (self->tool);
  take_selection (self);
  if (reveal)
    ll_canvas_reveal_selection (self);
  show_state (self);
}

static void
on_replaced (LlCanvas *self)
{
  gboolean show_land = self->map->show_land;

  ll_canvas_set_tool (self, ll_select_tool.name);
  ll_tool_cancel (self->tool);
  ll_map_free (self->map);
  self->map = ll_map_new (ll_document_get_study (self->document), ll_document_get_results (self->document));
  self->map->show_land = show_land;
  self->told_of_lengths = FALSE;
  forget_positions (self);
  take_selection (self);
  ll_canvas_fit (self);
  show_state (self);
  g_signal_emit (self, state_changed_signal, 0);
}

static gboolean
ll_canvas_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  LlCanvas *self = LL_CANVAS (widget);
  g_autofree char *text = NULL;

  /* While drawing, it would cover the place of the next click. */
  if (!ll_canvas_is_editable (self) || self->tool->pressed || self->tool->type == &ll_node_tool
      || self->tool->type == &ll_link_tool
      || (self->popover != NULL && gtk_widget_get_visible (self->popover)))
    return FALSE;
  text = ll_map_describe (self->map, by_keyboard
                                         ? self->cursor
                                         : ll_map_pick (self->map, &self->viewport, (LlPoint){ x, y }, TRUE));
  if (text == NULL)
    return FALSE;
  gtk_tooltip_set_text (tooltip, text);
  gtk_tooltip_set_tip_area (tooltip, &(GdkRectangle){ x - 8, y - 8, 16, 16 });
  return TRUE;
}

static void
ll_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  LlCanvas *self = LL_CANVAS (widget);

  if (width != self->viewport.width || height != self->viewport.height)
    ll_canvas_resize_view (self, width, height);
  if (self->popover != NULL)
    gtk_popover_present (GTK_POPOVER (self->popover));
}

static void
ll_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  LlCanvas *self = LL_CANVAS (widget);
  cairo_t *cr;

  if (self->viewport.width < 1 || self->viewport.height < 1)
    return;
  cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, (float) self->viewport.width, (float) self->viewport.height));
  ll_canvas_paint (self, cr);
  cairo_destroy (cr);
}

static void
ll_canvas_dispose (GObject *object)
{
  LlCanvas *self = LL_CANVAS (object);

  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (ll_document_get_overlay (self->document), self);
      g_signal_handlers_disconnect_by_data (self->document, self);
    }
  drop_popover (self);
  ll_canvas_stop_arranging (self);
  for (guint i = 0; i < LL_N_TOOLS; i++)
    g_clear_pointer (&self->tools[i], ll_tool_free);
  ll_frame_clear (&self->frame);
  g_clear_object (&self->actions);
  g_clear_object (&self->document);
  g_clear_pointer (&self->map, ll_map_free);
  g_clear_pointer (&self->hint, g_free);
  G_OBJECT_CLASS (ll_canvas_parent_class)->dispose (object);
}

static void
ll_canvas_class_init (LlCanvasClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_canvas_dispose;
  widget_class->query_tooltip = ll_canvas_query_tooltip;
  widget_class->size_allocate = ll_canvas_size_allocate;
  widget_class->snapshot = ll_canvas_snapshot;
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  state_changed_signal =
      g_signal_new ("state-changed", LL_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
ll_canvas_init (LlCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->viewport.scale = 1;
  self->keep_fitted = TRUE;
  self->pointer = self->menu_point = (LlPoint){ NAN, NAN };
  forget_positions (self);
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_has_tooltip (widget, TRUE);
  gtk_widget_set_hexpand (widget, TRUE);
  gtk_widget_set_vexpand (widget, TRUE);
  ll_set_accessible_label (widget, _ ("Network canvas"));
  ll_redraw_with_theme (widget);
}

GtkWidget *
ll_canvas_new (LlDocument *document)
{
  const LlToolType *types[LL_N_TOOLS] = { &ll_select_tool, &ll_pan_tool,   &ll_node_tool,
                                          &ll_link_tool,   &ll_route_tool, &ll_record_tool };
  LlCanvas *self = g_object_new (LL_TYPE_CANVAS, NULL);
  LlOverlay *overlay = ll_document_get_overlay (document);

  self->document = g_object_ref (document);
  self->map = ll_map_new (ll_document_get_study (document), ll_document_get_results (document));
  for (guint i = 0; i < LL_N_TOOLS; i++)
    self->tools[i] = ll_tool_new (types[i], self);
  self->tool = self->tools[0];
  ll_tool_set_active (self->tool, TRUE);
  ll_canvas_add_actions (self);
  ll_canvas_add_navigation (self);
  ll_canvas_add_keys (self);

  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (document, "results-changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (document, "selection-changed", G_CALLBACK (on_selection_changed), self);
  g_signal_connect_swapped (overlay, "notify::scores", G_CALLBACK (on_scores_changed), self);
  g_signal_connect_swapped (overlay, "notify::route", G_CALLBACK (on_route_changed), self);
  on_selection_changed (self);
  return GTK_WIDGET (self);
}

GActionGroup *
ll_canvas_get_actions (LlCanvas *self)
{
  return G_ACTION_GROUP (self->actions);
}

const char *
ll_canvas_get_hint (LlCanvas *self)
{
  return self->hint;
}

void
ll_canvas_set_show_land (LlCanvas *self, gboolean show_land)
{
  self->map->show_land = show_land;
  ll_canvas_invalidate (self);
}

void
ll_canvas_locate_node (LlCanvas *self, guint node, double *x, double *y)
{
  g_return_if_fail (node < self->map->placement->n_nodes);

  *x = ll_canvas_node_point (self, node).x;
  *y = ll_canvas_node_point (self, node).y;
}
