/* The keyboard. A cursor rests on a node or a link, and stands in for the pointer. */
#include "ui/canvas/ll-canvas-private.h"

#define KEY_PAN 60.0 /* pixels */

/* A line with an action has one key, and the first for an action is the one that menus show. */
const LlShortcut ll_canvas_shortcuts[] = {
  { .title = N_ ("Canvas: Tools") },
  { "s", "tool::select", N_ ("Select and move") },
  { "h", "tool::pan", N_ ("Move the view") },
  { "n", "tool::node", N_ ("Add nodes") },
  { "l", "tool::link", N_ ("Link nodes") },
  { "r", "tool::route", N_ ("Pin a route") },
  { "p", "tool::record", N_ ("Add a lightpath") },
  { "Return", NULL, N_ ("Use the tool at the cursor") },
  { "BackSpace", NULL, N_ ("Go back along a path") },
  { "Escape", NULL, N_ ("Cancel, or deselect") },
  { "Menu <Shift>F10", NULL, N_ ("Open the menu") },

  { .title = N_ ("Canvas: Selection") },
  { "Left Right Up Down", NULL, N_ ("Nearest node that way") },
  { "<Shift>Left...Right", NULL, N_ ("Add it to the selection") },
  { "comma period", NULL, N_ ("Previous or next node") },
  { "Page_Up Page_Down", NULL, N_ ("Go round the node’s links") },
  { "space", NULL, N_ ("Select or deselect") },
  { "<Control>a", "select-all", N_ ("Select all") },
  { "<Control>x", "cut", N_ ("Cut") },
  { "<Control>c", "copy", N_ ("Copy") },
  { "<Control>v", "paste", N_ ("Paste") },
  { "<Control>d", "duplicate", N_ ("Duplicate") },

  { .title = N_ ("Canvas: Editing") },
  { "Insert", "add-node", N_ ("Add a node") },
  { "F2", "rename", N_ ("Rename the node") },
  { "<Control>l", "link", N_ ("Link two selected nodes") },
  { "1...9", NULL, N_ ("Type the link’s length") },
  { "f", "add-fibre", N_ ("Add a fibre") },
  { "<Shift>f", "remove-fibre", N_ ("Remove a fibre") },
  { "x", "out-of-service", N_ ("Take out of service, or return") },
  { "c", "converter", N_ ("Add or remove a converter") },
  { "<Control>Left...Right", NULL, N_ ("Move the selection") },
  { "Delete", "delete", N_ ("Delete the selection") },
  { "KP_Delete", "delete" },
  { "BackSpace", "delete" },
  { "<Control>g", "generate", N_ ("Generate a network") },
  { "<Control><Shift>l", "arrange", N_ ("Arrange") },

  { .title = N_ ("Canvas: View") },
  { "plus", "zoom-in", N_ ("Zoom in") },
  { "equal", "zoom-in" },
  { "KP_Add", "zoom-in" },
  { "<Control>plus", "zoom-in" },
  { "<Control>equal", "zoom-in" },
  { "minus", "zoom-out", N_ ("Zoom out") },
  { "KP_Subtract", "zoom-out" },
  { "<Control>minus", "zoom-out" },
  { "0", "fit", N_ ("Fit to view") },
  { "KP_0", "fit" },
  { "<Control>0", "fit" },
  { "<Alt>Left...Right", NULL, N_ ("Move the view") },
  { "k", "link-labels", N_ ("Show lengths and fibres") },
  { "g", "snap", N_ ("Snap to the grid") },
  { "<Control>f", "find" },
  { NULL },
};

const char *
ll_canvas_find_shortcut (const char *action)
{
  for (guint i = 0; i < G_N_ELEMENTS (ll_canvas_shortcuts); i++)
    if (g_strcmp0 (ll_canvas_shortcuts[i].action, action) == 0)
      return ll_canvas_shortcuts[i].keys;
  return NULL;
}

/* The event's own matching allows for layouts where a sign needs Shift, or that have no Latin letters. */
static const char *
match_shortcut (GdkEvent *event)
{
  const char *partial = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (ll_canvas_shortcuts); i++)
    {
      const LlShortcut *shortcut = &ll_canvas_shortcuts[i];

      if (shortcut->action == NULL)
        continue;

      g_autoptr (GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string (shortcut->keys);
      GdkKeyMatch match = gtk_shortcut_trigger_trigger (trigger, event, FALSE);

      if (match == GDK_KEY_MATCH_EXACT)
        return shortcut->action;
      if (match == GDK_KEY_MATCH_PARTIAL && partial == NULL)
        partial = shortcut->action;
    }
  return partial;
}

static gboolean
run_shortcut (LlCanvas *self, GdkEvent *event)
{
  const char *action = match_shortcut (event);
  g_autoptr (GVariant) target = NULL;
  g_autofree char *name = NULL;

  if (action == NULL || !g_action_parse_detailed_name (action, &name, &target, NULL))
    return FALSE;
  g_action_group_activate_action (G_ACTION_GROUP (self->actions), name, target);
  return TRUE;
}

/* The nearest node that lies that way, or with no cursor yet the nearest to the middle. */
static guint
find_node_towards (LlCanvas *self, LlPoint direction)
{
  LlPoint from = ll_canvas_hit_point (self, self->cursor);
  double least = INFINITY;
  guint best = LL_NONE;

  for (guint i = 0; i < self->map->placement->n_nodes; i++)
    {
      LlPoint offset = ll_point_minus (ll_canvas_node_point (self, i), from);
      double ahead = offset.x * direction.x + offset.y * direction.y;
      double aside = fabs (offset.x * direction.y - offset.y * direction.x);
      double cost = self->cursor.kind == LL_HIT_NOTHING ? hypot (ahead, aside)
                    : ahead > 0                         ? ahead + 2 * aside
                                                        : INFINITY;

      if (cost < least)
        {
          least = cost;
          best = i;
        }
    }
  return best;
}

static void
go_to (LlCanvas *self, LlHit hit, gboolean extend)
{
  if (hit.index == LL_NONE)
    return;
  if (!self->tool->type->selects)
    ll_canvas_set_cursor (self, hit);
  else if (extend)
    ll_canvas_set_selected (self, hit, TRUE);
  else
    ll_canvas_select_only (self, hit);
  ll_canvas_reveal (self, ll_canvas_hit_point (self, hit));
}

static void
nudge (LlCanvas *self, LlPoint direction)
{
  const GArray *nodes = ll_document_get_selected_nodes (self->document);
  guint first;
  LlPoint from;

  if (nodes->len == 0)
    return;
  first = g_array_index (nodes, guint, 0);
  from = self->map->placement->points[first];
  ll_canvas_move_selection (
      self,
      ll_point_minus (ll_canvas_snap (self, ll_point_along (from, direction, ll_canvas_grid_step (self))),
                      from),
      TRUE);
  ll_canvas_reveal (self, ll_canvas_node_point (self, first));
}

static void
press_arrow (LlCanvas *self, LlPoint direction, GdkModifierType state)
{
  if (state & GDK_ALT_MASK)
    ll_canvas_pan (self, (LlPoint){ -KEY_PAN * direction.x, -KEY_PAN * direction.y });
  else if (state & GDK_CONTROL_MASK)
    nudge (self, direction);
  else
    go_to (self, (LlHit){ LL_HIT_NODE, find_node_towards (self, direction) }, state & GDK_SHIFT_MASK);
}

/* Goes round the links of the node that the cursor was last on. */
static void
step_link (LlCanvas *self, gboolean backwards, gboolean extend)
{
  const LlNetwork *network = self->map->network;
  guint count = network->links->len;
  guint index = self->cursor.kind == LL_HIT_LINK ? self->cursor.index : backwards ? 0 : count - 1;

  for (guint tried = 0; tried < count; tried++)
    {
      const LlLink *link;

      index = (index + (backwards ? count - 1 : 1)) % count;
      link = ll_network_link (network, index);
      if (self->pivot == LL_NONE || link->source == self->pivot || link->target == self->pivot)
        {
          go_to (self, (LlHit){ LL_HIT_LINK, index }, extend);
          return;
        }
    }
}

/* Visits every node in the study's order, for those that the arrows miss. */
static void
step_node (LlCanvas *self, gboolean backwards)
{
  guint count = self->map->network->nodes->len;

  if (count > 0)
    go_to (self,
           (LlHit){ LL_HIT_NODE,
                    self->pivot == LL_NONE ? 0 : (self->pivot + (backwards ? count - 1 : 1)) % count },
           FALSE);
}

/* Each press undoes a little more: the gesture, then the tool, then the selection. */
static gboolean
escape (LlCanvas *self)
{
  guint source, target;

  if (ll_canvas_cancel (self))
    return TRUE;
  if (self->tool->type != &ll_select_tool)
    {
      ll_canvas_set_tool (self, ll_select_tool.name);
      return TRUE;
    }
  if (ll_document_get_selected_nodes (self->document)->len
              + ll_document_get_selected_links (self->document)->len
          == 0
      && !ll_document_get_selected_demand (self->document, &source, &target))
    return FALSE;
  ll_canvas_select_only (self, LL_NO_HIT);
  return TRUE;
}

static gboolean
confirm (LlCanvas *self, gboolean space, GdkModifierType state)
{
  if (self->tool->type->confirm == NULL || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  self->tool->shift = (state & GDK_SHIFT_MASK) != 0;
  self->tool->type->confirm (self->tool, space);
  return TRUE;
}

static gboolean
press_key (LlCanvas *self, guint key, GdkModifierType state)
{
  static const LlPoint arrows[] = {
    { -1, 0 }, { 0, -1 }, { 1, 0 }, { 0, 1 }
  }; /* in the order of their keys */

  switch (key)
    {
    case GDK_KEY_Left:
    case GDK_KEY_Up:
    case GDK_KEY_Right:
    case GDK_KEY_Down:
      press_arrow (self, arrows[key - GDK_KEY_Left], state);
      return TRUE;
    case GDK_KEY_Page_Up:
    case GDK_KEY_Page_Down:
      step_link (self, key == GDK_KEY_Page_Up, state & GDK_SHIFT_MASK);
      return TRUE;
    case GDK_KEY_comma:
    case GDK_KEY_period:
      if (state & GDK_CONTROL_MASK)
        return FALSE;
      step_node (self, key == GDK_KEY_comma);
      return TRUE;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_space:
      return confirm (self, key == GDK_KEY_space, state);
    case GDK_KEY_BackSpace:
      if (self->tool->type->step_back == NULL)
        return FALSE;
      self->tool->type->step_back (self->tool);
      return TRUE;
    case GDK_KEY_F10:
    case GDK_KEY_Menu:
      if (key == GDK_KEY_F10 && !(state & GDK_SHIFT_MASK))
        return FALSE;
      ll_canvas_show_menu (self, self->cursor, ll_canvas_hit_point (self, self->cursor));
      return TRUE;
    default:
      return FALSE;
    }
}

/* 0 fits the view, so a length that starts with it needs the menu. */
static gboolean
begin_length (LlCanvas *self, guint key, GdkModifierType state)
{
  gunichar digit = gdk_keyval_to_unicode (key);

  if (digit < '1' || digit > '9' || state & (GDK_CONTROL_MASK | GDK_ALT_MASK)
      || !ll_canvas_takes_length (self))
    return FALSE;
  ll_canvas_prompt_length (self, (char[]){ (char) digit, '\0' });
  return TRUE;
}

static gboolean
on_key (GtkEventController *keys, guint key, guint code, GdkModifierType state, LlCanvas *self)
{
  GdkEvent *event = gtk_event_controller_get_current_event (keys);
  gboolean handled;

  if (!gtk_widget_is_focus (GTK_WIDGET (self)) || !ll_canvas_is_editable (self)
      || gdk_key_event_is_modifier (event))
    return FALSE;
  if (key == GDK_KEY_Escape)
    return escape (self);
  if (self->tool->pressed)
    return FALSE;
  self->menu_point = (LlPoint){ NAN, NAN };
  if (press_key (self, key, state))
    handled = self->by_keyboard = TRUE;
  else
    handled = begin_length (self, key, state) || run_shortcut (self, event);
  ll_canvas_refresh (self);
  return handled;
}

void
ll_canvas_add_keys (LlCanvas *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
