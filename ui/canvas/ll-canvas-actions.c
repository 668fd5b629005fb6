/* The commands, as actions, so that menus, keys, buttons and tests reach the same code. */
#include "ui/canvas/ll-canvas-private.h"

#include "core/figure/ll-figure-style.h"
#include "core/study/ll-routing.h"
#include "ui/canvas/ll-generator-dialog.h"

#define KEY_ZOOM 1.4

/* What a command needs before it can do anything. */
typedef enum
{
  NEEDS_MAP,
  NEEDS_NODES,
  NEEDS_SELECTION,
  NEEDS_ONE_NODE,
  NEEDS_TWO_NODES,
  NEEDS_LINKS,
  NEEDS_PINNED_ROUTE,
  N_NEEDS,
} Need;

typedef struct
{
  const char *name;
  void (*run) (LlCanvas *self);
  Need need;
} Command;

static guint
selected_node (LlCanvas *self, guint index)
{
  return g_array_index (ll_document_get_selected_nodes (self->document), guint, index);
}

static void
zoom_in (LlCanvas *self)
{
  ll_canvas_zoom (self, KEY_ZOOM, ll_canvas_centre (self));
}

static void
zoom_out (LlCanvas *self)
{
  ll_canvas_zoom (self, 1 / KEY_ZOOM, ll_canvas_centre (self));
}

static void
cut (LlCanvas *self)
{
  ll_canvas_copy (self);
  ll_canvas_delete_selection (self);
}

static void
rename_node (LlCanvas *self)
{
  ll_canvas_prompt_name (self, selected_node (self, 0));
}

static void
add_node (LlCanvas *self)
{
  if (isnan (self->menu_point.x))
    ll_canvas_add_node_nearby (self);
  else
    ll_canvas_add_node (self, self->menu_point, LL_NONE, FALSE);
}

static void
link_nodes (LlCanvas *self)
{
  ll_canvas_add_link (self, selected_node (self, 0), selected_node (self, 1), FALSE);
}

static void
prompt_length (LlCanvas *self)
{
  ll_canvas_prompt_length (self, NULL);
}

static void
add_fibre (LlCanvas *self)
{
  ll_canvas_set_fibres (self, 1, 1);
}

static void
remove_fibre (LlCanvas *self)
{
  ll_canvas_set_fibres (self, 1, -1);
}

static void
unpin_route (LlCanvas *self)
{
  LlStudy *study = ll_study_copy (self->map->study);
  guint source, target;

  ll_document_get_selected_demand (self->document, &source, &target);
  ll_edit_unpin_route (study, source, target);
  ll_document_commit (self->document, study, _ ("Unpin Route"));
}

static void
take_generated (GtkWidget *asker, LlNetwork *network)
{
  LlCanvas *self = LL_CANVAS (asker);
  g_autoptr (LlNotices) notices = ll_notices_new ();
  LlStudy *study = ll_study_copy (self->map->study);

  ll_edit_replace_network (study, network, notices);
  ll_document_select (self->document, NULL, NULL);
  ll_canvas_commit (self, study, _ ("Generate Network"));
  ll_document_tell_notices (self->document, notices);
  ll_canvas_fit (self);
  gtk_widget_grab_focus (asker);
}

static void
generate (LlCanvas *self)
{
  ll_generator_dialog_show (GTK_WIDGET (self), self->map->network->nodes->len > 0, take_generated);
}

static const Command commands[] = {
  { "zoom-in", zoom_in, NEEDS_MAP },
  { "zoom-out", zoom_out, NEEDS_MAP },
  { "fit", ll_canvas_fit, NEEDS_NODES },
  { "arrange", ll_canvas_arrange, NEEDS_NODES },
  { "generate", generate, NEEDS_MAP },
  { "select-all", ll_canvas_select_all, NEEDS_NODES },
  { "cut", cut, NEEDS_SELECTION },
  { "copy", ll_canvas_copy, NEEDS_SELECTION },
  { "paste", ll_canvas_paste, NEEDS_MAP },
  { "duplicate", ll_canvas_duplicate, NEEDS_SELECTION },
  { "delete", ll_canvas_delete_selection, NEEDS_SELECTION },
  { "rename", rename_node, NEEDS_ONE_NODE },
  { "add-node", add_node, NEEDS_MAP },
  { "link", link_nodes, NEEDS_TWO_NODES },
  { "fibres", ll_canvas_prompt_fibres, NEEDS_LINKS },
  { "length", prompt_length, NEEDS_LINKS },
  { "add-fibre", add_fibre, NEEDS_LINKS },
  { "remove-fibre", remove_fibre, NEEDS_LINKS },
  { "unpin-route", unpin_route, NEEDS_PINNED_ROUTE },
};

static void
on_command (GAction *action, GVariant *parameter, LlCanvas *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (commands[i].name, g_action_get_name (action)))
      commands[i].run (self);
}

static void
on_tool (GSimpleAction *action, GVariant *name, gpointer self)
{
  ll_canvas_set_tool (self, g_variant_get_string (name, NULL));
  gtk_widget_grab_focus (self);
}

static void
on_snap (GSimpleAction *action, GVariant *snap, gpointer self)
{
  LL_CANVAS (self)->snap = g_variant_get_boolean (snap);
  g_simple_action_set_state (action, snap);
  ll_canvas_invalidate (self);
}

static void
on_direction (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const char *direction = g_variant_get_string (parameter, NULL);

  ll_canvas_set_direction (self, !g_str_equal (direction, "both"), g_str_equal (direction, "backward"));
}

static void
on_converter (GSimpleAction *action, GVariant *converter, gpointer data)
{
  LlCanvas *self = data;
  LlStudy *study = ll_study_copy (self->map->study);

  ll_document_commit (self->document, study,
                      ll_edit_set_converters (study, ll_document_get_selected_nodes (self->document),
                                              g_variant_get_boolean (converter)));
}

static void
on_out_of_service (GSimpleAction *action, GVariant *cut_off, gpointer data)
{
  LlCanvas *self = data;
  LlStudy *study = ll_study_copy (self->map->study);

  ll_document_commit (self->document, study,
                      ll_edit_set_out_of_service (study, ll_document_get_selected_links (self->document),
                                                  g_variant_get_boolean (cut_off)));
}

/* It is the study's, so that the exported map and the report's follow. */
static void
on_link_labels (GSimpleAction *action, GVariant *shown, gpointer data)
{
  LlCanvas *self = data;
  LlStudy *study = ll_study_copy (self->map->study);
  g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);

  style->link_labels = g_variant_get_boolean (shown);
  ll_figure_style_store (style, study, NULL);
  ll_document_commit (self->document, study,
                      g_variant_get_boolean (shown) ? _ ("Show Lengths") : _ ("Hide Lengths"));
}

static const GActionEntry stateful_actions[] = {
  { "tool", on_tool, "s", "'select'", NULL },
  { "snap", NULL, NULL, "false", on_snap },
  { "link-labels", NULL, NULL, "false", on_link_labels },
  { "direction", on_direction, "s", "''", NULL },
  { "converter", NULL, NULL, "false", on_converter },
  { "out-of-service", NULL, NULL, "false", on_out_of_service },
};

void
ll_canvas_add_actions (LlCanvas *self)
{
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), stateful_actions,
                                   G_N_ELEMENTS (stateful_actions), self);
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autoptr (GSimpleAction) action = g_simple_action_new (commands[i].name, NULL);

      g_signal_connect_object (action, "activate", G_CALLBACK (on_command), self, 0);
      g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (action));
    }
  gtk_widget_insert_action_group (GTK_WIDGET (self), "canvas", G_ACTION_GROUP (self->actions));
}

static gboolean
has_pinned_route (LlCanvas *self)
{
  g_autoptr (GArray) route = NULL;
  gboolean pinned = FALSE;
  guint source, target;

  if (ll_document_get_selected_demand (self->document, &source, &target))
    route = ll_study_find_route (self->map->study, source, target, &pinned);
  return route != NULL && pinned;
}

/* Empty if the selected links differ. */
static const char *
common_direction (LlCanvas *self, const GArray *links)
{
  guint n_directed = 0;

  for (guint i = 0; i < links->len; i++)
    n_directed += ll_network_link (self->map->network, g_array_index (links, guint, i))->directed != FALSE;
  return n_directed == 0 ? "both" : n_directed == links->len ? "forward" : "";
}

static GSimpleAction *
find_action (LlCanvas *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

/* What the model does not heed can still be taken away. */
static void
update_switch (GSimpleAction *action, guint n_set, guint n_selected, gboolean heeded)
{
  g_simple_action_set_enabled (action, n_set > 0 || (heeded && n_selected > 0));
  g_simple_action_set_state (action, g_variant_new_boolean (n_set > 0 && (n_set == n_selected || !heeded)));
}

void
ll_canvas_update_actions (LlCanvas *self)
{
  const GArray *nodes = ll_document_get_selected_nodes (self->document);
  const GArray *links = ll_document_get_selected_links (self->document);
  gboolean editable = ll_canvas_is_editable (self);
  const gboolean met[N_NEEDS] = {
    [NEEDS_MAP] = TRUE,
    [NEEDS_NODES] = self->map->network->nodes->len > 0,
    [NEEDS_SELECTION] = nodes->len + links->len > 0,
    [NEEDS_ONE_NODE] = nodes->len == 1,
    [NEEDS_TWO_NODES] = nodes->len == 2,
    [NEEDS_LINKS] = links->len > 0,
    [NEEDS_PINNED_ROUTE] = has_pinned_route (self),
  };

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    g_simple_action_set_enabled (find_action (self, commands[i].name), editable && met[commands[i].need]);
  g_simple_action_set_enabled (find_action (self, "tool"), editable);
  g_simple_action_set_enabled (find_action (self, "snap"), editable);
  g_simple_action_set_enabled (find_action (self, "link-labels"), editable);
  g_simple_action_set_state (find_action (self, "link-labels"),
                             g_variant_new_boolean (ll_figure_style_of (self->map->study)->link_labels));
  g_simple_action_set_enabled (find_action (self, "direction"), editable && met[NEEDS_LINKS]);
  g_simple_action_set_state (find_action (self, "tool"), g_variant_new_string (self->tool->type->name));
  g_simple_action_set_state (find_action (self, "direction"),
                             g_variant_new_string (common_direction (self, links)));
  update_switch (find_action (self, "converter"),
                 editable ? ll_network_count_converters (self->map->network, nodes) : 0, nodes->len,
                 self->map->study->model->heeds_converters);
  update_switch (find_action (self, "out-of-service"),
                 editable ? ll_network_count_out_of_service (self->map->network, links) : 0, links->len,
                 self->map->study->model->reroutes);
}
