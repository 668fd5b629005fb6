#include "ui/canvas/ll-network-view.h"

#include "ui/canvas/canvas-resources.h"
#include "ui/canvas/ll-node-search.h"
#include "ui/compat/ll-compat.h"

struct _LlNetworkView
{
  GtkBox parent;

  LlDocument *document;
  LlCanvas *canvas;
  GSimpleAction *show_land, *find;
  GtkWidget *toolbar, *route_button, *record_button, *find_button, *hint, *welcome, *welcome_buttons;
};

G_DEFINE_FINAL_TYPE (LlNetworkView, ll_network_view, GTK_TYPE_BOX)

enum
{
  PROP_SHOW_LAND = 1,
};

static gboolean
is_selecting (LlNetworkView *self)
{
  g_autoptr (GVariant) tool = g_action_group_get_action_state (ll_canvas_get_actions (self->canvas), "tool");

  return g_str_equal (g_variant_get_string (tool, NULL), "select");
}

static void
update (LlNetworkView *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  const LlKey *path_key = ll_canvas_find_path_key (study->model);
  gboolean editable = study->model->uses_network, empty = study->network->nodes->len == 0;

  gtk_widget_set_visible (self->toolbar, editable);
  gtk_widget_set_visible (self->welcome, editable && empty && is_selecting (self));
  gtk_widget_set_visible (self->welcome_buttons, gtk_widget_get_visible (self->welcome));
  g_simple_action_set_enabled (self->find, editable && !empty);
  gtk_widget_set_sensitive (self->find_button, !empty);

  /* Showing or hiding a widget can send the canvas a motion, which frees its hint. */
  const char *hint = ll_canvas_get_hint (self->canvas);

  gtk_label_set_text (GTK_LABEL (self->hint), hint != NULL ? hint : "");
  gtk_widget_set_visible (self->hint, hint != NULL);
  gtk_widget_set_visible (self->route_button, ll_study_find_own_traffic (study) == NULL);
  gtk_widget_set_visible (self->record_button, path_key != NULL);
  if (path_key != NULL)
    gtk_button_set_label (GTK_BUTTON (self->record_button), _ (path_key->record_label));
}

static GtkWidget *
add_tool_button (GtkWidget *box, const char *tool, const char *label, const char *tooltip)
{
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", label, "tooltip-text", tooltip, "name",
                                    tool, "focus-on-click", FALSE, NULL);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", tool);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "canvas.tool");
  gtk_box_append (GTK_BOX (box), button);
  return button;
}

/* The tools scroll sideways if a translation is too long for the window. */
static GtkWidget *
new_tools (LlNetworkView *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);

  add_tool_button (box, "select", _ ("Select"), _ ("Select and move (S)"));
  add_tool_button (box, "pan", _ ("Pan"),
                   _ ("Move the view (H). The middle and right buttons pan with any tool."));
  add_tool_button (box, "node", _ ("Node"), _ ("Add nodes (N)"));
  add_tool_button (box, "link", _ ("Link"), _ ("Link nodes (L)"));
  self->route_button =
      add_tool_button (box, "route", _ ("Route"), _ ("Pin a demand’s route by clicking its nodes (R)"));
  self->record_button = add_tool_button (box, "record", "", _ ("Add one by clicking its nodes (P)"));
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", box, "hexpand", TRUE, "hscrollbar-policy",
                       GTK_POLICY_EXTERNAL, "vscrollbar-policy", GTK_POLICY_NEVER, NULL);
}

static GtkWidget *
new_menu_button (const char *icon, const char *label)
{
  GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", icon, "tooltip-text", label, NULL);

  ll_set_accessible_label (button, label);
  ll_set_accessible_label (gtk_widget_get_first_child (button), label);
  return button;
}

static GtkWidget *
new_toolbar (LlNetworkView *self)
{
  GtkWidget *toolbar = g_object_new (GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_TOOLBAR, NULL);
  GtkWidget *more = new_menu_button ("view-more-symbolic", _ ("More Network Commands"));
  g_autoptr (GMenuModel) menu = ll_canvas_new_main_menu ();

  ll_set_accessible_label (toolbar, _ ("Network tools"));
  gtk_widget_add_css_class (toolbar, "toolbar");
  self->find_button = new_menu_button ("edit-find-symbolic", _ ("Find a Node"));
  gtk_menu_button_set_popover (GTK_MENU_BUTTON (self->find_button),
                               ll_node_search_new (self->document, self->canvas));
  gtk_menu_button_set_menu_model (GTK_MENU_BUTTON (more), menu);
  gtk_box_append (GTK_BOX (toolbar), new_tools (self));
  gtk_box_append (GTK_BOX (toolbar),
                  ll_icon_button_new ("zoom-fit-best-symbolic", _ ("Fit to View"), "canvas.fit"));
  gtk_box_append (GTK_BOX (toolbar), self->find_button);
  gtk_box_append (GTK_BOX (toolbar), more);
  return toolbar;
}

/* The words are apart from the buttons, so that clicks pass through them to the canvas. */
static void
add_welcome (LlNetworkView *self, GtkOverlay *overlay)
{
  GtkWidget *title = gtk_label_new (_ ("Draw a Network"));
  GtkWidget *text = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, "label",
                                  _ ("Double-click to add a node, then drag between nodes with the Link "
                                     "tool.\nOr drop a network file here."),
                                  NULL);
  GtkWidget *draw = gtk_button_new_with_label (_ ("Add Nodes"));

  gtk_widget_add_css_class (title, "title-3");
  gtk_widget_add_css_class (text, "dim-label");
  self->welcome = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "valign",
                                GTK_ALIGN_CENTER, "margin-bottom", 64, "margin-start", 12, "margin-end", 12,
                                "can-target", FALSE, NULL);
  gtk_box_append (GTK_BOX (self->welcome), title);
  gtk_box_append (GTK_BOX (self->welcome), text);
  gtk_overlay_add_overlay (overlay, self->welcome);

  self->welcome_buttons = g_object_new (GTK_TYPE_BOX, "spacing", 12, "halign", GTK_ALIGN_CENTER, "valign",
                                        GTK_ALIGN_CENTER, "margin-top", 96, NULL);
  gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (draw), "canvas.tool::node");
  gtk_box_append (GTK_BOX (self->welcome_buttons), draw);
  gtk_box_append (GTK_BOX (self->welcome_buttons), g_object_new (GTK_TYPE_BUTTON, "label", _ ("Generate…"),
                                                                 "action-name", "canvas.generate", NULL));
  gtk_overlay_add_overlay (overlay, self->welcome_buttons);
}

static GtkWidget *
new_overlay (LlNetworkView *self)
{
  GtkWidget *overlay = g_object_new (GTK_TYPE_OVERLAY, "child", self->canvas, NULL);

  self->hint = g_object_new (GTK_TYPE_LABEL, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START,
                             "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "can-target", FALSE, NULL);
  gtk_widget_add_css_class (self->hint, "hint");
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), self->hint);
  add_welcome (self, GTK_OVERLAY (overlay));
  return overlay;
}

static gboolean
shows_land (LlNetworkView *self)
{
  g_autoptr (GVariant) state = g_action_get_state (G_ACTION (self->show_land));

  return g_variant_get_boolean (state);
}

static void
on_show_land_changed (LlNetworkView *self)
{
  ll_canvas_set_show_land (self->canvas, shows_land (self));
  g_object_notify (G_OBJECT (self), "show-land");
}

static void
on_find (LlNetworkView *self)
{
  if (gtk_widget_get_mapped (self->find_button))
    gtk_menu_button_popup (GTK_MENU_BUTTON (self->find_button));
}

static void
ll_network_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean (value, shows_land (LL_NETWORK_VIEW (object)));
}

static void
ll_network_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  g_simple_action_set_state (LL_NETWORK_VIEW (object)->show_land,
                             g_variant_new_boolean (g_value_get_boolean (value)));
}

static gboolean
ll_network_view_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (LL_NETWORK_VIEW (widget)->canvas));
}

static void
ll_network_view_finalize (GObject *object)
{
  LlNetworkView *self = LL_NETWORK_VIEW (object);

  g_clear_object (&self->show_land);
  g_clear_object (&self->find);
  G_OBJECT_CLASS (ll_network_view_parent_class)->finalize (object);
}

static void
ll_network_view_class_init (LlNetworkViewClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  object_class->get_property = ll_network_view_get_property;
  object_class->set_property = ll_network_view_set_property;
  object_class->finalize = ll_network_view_finalize;
  GTK_WIDGET_CLASS (class)->grab_focus = ll_network_view_grab_focus;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "networkview");
  g_object_class_install_property (
      object_class, PROP_SHOW_LAND,
      g_param_spec_boolean ("show-land", NULL, NULL, TRUE,
                            G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS));
  ll_load_style (ll_canvas_style_get_resource (), "/io/github/lightload/Lightload/canvas/canvas.css");
}

static void
ll_network_view_init (LlNetworkView *self)
{
  self->show_land = g_simple_action_new_stateful ("show-land", NULL, g_variant_new_boolean (TRUE));
  self->find = g_simple_action_new ("find", NULL);
  g_signal_connect_object (self->show_land, "notify::state", G_CALLBACK (on_show_land_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->find, "activate", G_CALLBACK (on_find), self, G_CONNECT_SWAPPED);
  gtk_widget_set_size_request (GTK_WIDGET (self), 480, 240);
}

GtkWidget *
ll_network_view_new (LlDocument *document)
{
  LlNetworkView *self = g_object_new (LL_TYPE_NETWORK_VIEW, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  GActionGroup *actions;

  self->document = document; /* which the canvas keeps */
  self->canvas = LL_CANVAS (ll_canvas_new (document));
  actions = ll_canvas_get_actions (self->canvas);
  g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (self->show_land));
  g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (self->find));
  gtk_widget_insert_action_group (GTK_WIDGET (self), "canvas", actions);

  self->toolbar = new_toolbar (self);
  gtk_box_append (GTK_BOX (self), self->toolbar);
  gtk_box_append (GTK_BOX (self), new_overlay (self));
  g_signal_connect_object (self->canvas, "state-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}
