/* The context menus, and the toolbar's. */
#include "ui/canvas/ll-canvas-private.h"

#include "core/base/ll-direction.h"

#define LONGEST_NAME 24 /* characters */

static GMenu *
add_section (GMenu *menu)
{
  GMenu *section = g_menu_new ();

  g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
  g_object_unref (section);
  return section; /* which @menu keeps */
}

static void
add_item (GMenu *section, const char *label, const char *action)
{
  g_autofree char *detailed = g_strconcat ("canvas.", action, NULL);
  g_autoptr (GMenuItem) item = g_menu_item_new (label, detailed);

  if (ll_canvas_find_shortcut (action) != NULL)
    g_menu_item_set_attribute (item, "accel", "s", ll_canvas_find_shortcut (action));
  g_menu_append_item (section, item);
}

static void
add_clipboard_items (GMenu *menu)
{
  GMenu *section = add_section (menu);

  add_item (section, _ ("Cu_t"), "cut");
  add_item (section, _ ("_Copy"), "copy");
  add_item (section, _ ("D_uplicate"), "duplicate");
  add_item (section, _ ("_Delete"), "delete");
}

/* A node's name as a menu takes it: short, and with no underscore to be read as a mnemonic. */
static char *
menu_name (const LlNetwork *network, guint node)
{
  const char *name = ll_node_name (ll_network_node (network, node));
  GString *text = g_string_new (name);

  if (g_utf8_strlen (name, -1) > LONGEST_NAME)
    g_string_append (g_string_truncate (text, g_utf8_offset_to_pointer (name, LONGEST_NAME) - name), "…");
  g_string_replace (text, "_", "__", 0);
  return g_string_free (text, FALSE);
}

static void
add_one_way_item (GMenu *section, const LlNetwork *network, guint source, guint target, const char *action)
{
  g_autofree char *from = menu_name (network, source);
  g_autofree char *to = menu_name (network, target);
  g_autofree char *label = ll_keep_left_to_right (g_strdup_printf (_ ("One Way, %s → %s"), from, to));

  add_item (section, label, action);
}

static void
add_link_items (LlCanvas *self, GMenu *menu, const GArray *links)
{
  guint first = g_array_index (links, guint, 0);
  const LlLink *link = ll_network_link (self->map->network, first);
  GMenu *section = add_section (menu);

  add_item (section, _ ("T_wo Way"), "direction::both");
  if (links->len > 1)
    {
      add_item (section, _ ("_One Way"), "direction::forward");
      add_item (section, _ ("One Way, Re_versed"), "direction::backward");
    }
  else
    {
      add_one_way_item (section, self->map->network, link->source, link->target, "direction::forward");
      if (!self->map->links[first].paired)
        add_one_way_item (section, self->map->network, link->target, link->source, "direction::backward");
    }
  section = add_section (menu);
  add_item (section, _ ("_Add a Fibre"), "add-fibre");
  if (links->len > 1 || link->fibres > 1)
    add_item (section, _ ("Re_move a Fibre"), "remove-fibre");
  add_item (section, _ ("Set _Fibres…"), "fibres");
  add_item (section, _ ("Set Len_gth…"), "length");
  if (g_action_group_get_action_enabled (G_ACTION_GROUP (self->actions), "out-of-service"))
    add_item (add_section (menu), _ ("Out of _Service"), "out-of-service");
}

static void
add_selection_items (LlCanvas *self, GMenu *menu)
{
  const GArray *nodes = ll_document_get_selected_nodes (self->document);
  const GArray *links = ll_document_get_selected_links (self->document);

  if (nodes->len == 1)
    add_item (add_section (menu), _ ("_Rename…"), "rename");
  if (g_action_group_get_action_enabled (G_ACTION_GROUP (self->actions), "converter"))
    add_item (add_section (menu), _ ("Wavelength Conv_erter"), "converter");
  if (nodes->len == 2 && links->len == 0)
    add_item (add_section (menu), _ ("_Link the Two Nodes"), "link");
  if (links->len > 0)
    add_link_items (self, menu, links);
  add_clipboard_items (menu);
}

static void
add_background_items (LlCanvas *self, GMenu *menu)
{
  GMenu *section;
  guint source, target;

  if (ll_document_get_selected_demand (self->document, &source, &target))
    {
      section = add_section (menu);
      g_menu_append (section, _ ("Pin a _Route"), "canvas.tool::route");
      add_item (section, _ ("_Unpin the Route"), "unpin-route");
    }
  section = add_section (menu);
  add_item (section, _ ("Add a _Node Here"), "add-node");
  add_item (section, _ ("_Paste"), "paste");
  add_item (section, _ ("Select _All"), "select-all");
  section = add_section (menu);
  add_item (section, _ ("_Fit to View"), "fit");
  add_item (section, _ ("Arran_ge"), "arrange");
}

void
ll_canvas_show_menu (LlCanvas *self, LlHit hit, LlPoint at)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  GtkWidget *popover;

  if (!ll_canvas_is_editable (self))
    return;
  ll_canvas_cancel (self);
  if (hit.kind == LL_HIT_NOTHING)
    add_background_items (self, menu);
  else
    {
      if (!ll_canvas_is_selected (self, hit))
        ll_canvas_select_only (self, hit);
      ll_canvas_set_cursor (self, hit);
      add_selection_items (self, menu);
    }
  popover = gtk_popover_menu_new_from_model (G_MENU_MODEL (menu));
  gtk_popover_set_has_arrow (GTK_POPOVER (popover), FALSE);
  gtk_widget_set_halign (popover, GTK_ALIGN_START);
  self->menu_point = at;
  ll_canvas_show_popover (self, popover, at);
}

GMenuModel *
ll_canvas_new_main_menu (void)
{
  GMenu *menu = g_menu_new ();
  GMenu *section = add_section (menu);

  add_item (section, _ ("_Generate a Network…"), "generate");
  add_item (section, _ ("A_rrange"), "arrange");
  section = add_section (menu);
  add_item (section, _ ("_Copy"), "copy");
  add_item (section, _ ("_Paste"), "paste");
  add_item (section, _ ("Select _All"), "select-all");
  section = add_section (menu);
  add_item (section, _ ("Zoom _In"), "zoom-in");
  add_item (section, _ ("Zoom _Out"), "zoom-out");
  add_item (section, _ ("_Snap to Grid"), "snap");
  add_item (section, _ ("Show Lengths and _Fibres"), "link-labels");
  add_item (section, _ ("Show _Land"), "show-land");
  return G_MENU_MODEL (menu);
}
