#include "ui/panels/parts/ll-form.h"

#include "ui/compat/ll-tab-stop.h"
#include "ui/panels/panels-resources.h"

#define SPACING 4 /* px */

void
ll_form_make_compact (GtkWidget *widget)
{
  gtk_widget_add_css_class (widget, "ll-compact");
  ll_load_style (ll_panels_get_resource (), "/io/github/lightload/Lightload/panels/panels.css");
}

GtkBox *
ll_form_box_new (GtkOrientation orientation)
{
  return GTK_BOX (gtk_box_new (orientation, SPACING));
}

GtkBox *
ll_form_column_new (AdwBin *bin, int width)
{
  GtkBox *column = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  GtkWidget *viewport = g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", column, NULL);

  gtk_widget_add_css_class (GTK_WIDGET (column), "ll-padded");
  adw_bin_set_child (bin, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                        "child", viewport, NULL));
  gtk_widget_set_size_request (GTK_WIDGET (bin), width, -1);
  gtk_widget_set_hexpand (GTK_WIDGET (bin), FALSE);
  ll_form_make_compact (GTK_WIDGET (bin));
  return column;
}

/* An entry that is removed or turned off while it has the focus never hears that it lost it. */
static void
release_focus (GtkWidget *widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  if (focus != NULL && gtk_widget_is_ancestor (focus, widget))
    gtk_root_set_focus (root, NULL);
}

void
ll_form_set_sensitive (GtkWidget *widget, gboolean sensitive)
{
  if (!sensitive)
    release_focus (widget);
  gtk_widget_set_sensitive (widget, sensitive);
}

void
ll_form_clear (GtkBox *box)
{
  release_focus (GTK_WIDGET (box));
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (box))) != NULL;)
    gtk_box_remove (box, child);
}

GtkLabel *
ll_form_add_label (GtkBox *box, const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, "hexpand", TRUE, NULL);

  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  gtk_box_append (box, label);
  return GTK_LABEL (label);
}

GtkLabel *
ll_form_add_heading (GtkBox *box, const char *text)
{
  GtkLabel *heading = ll_form_add_label (box, text, "heading");

  gtk_widget_set_margin_top (GTK_WIDGET (heading), 6);
  return heading;
}

static GtkWidget *
add_clickable (GtkBox *box, GtkWidget *button, GCallback clicked, gpointer data)
{
  g_signal_connect_swapped (button, "clicked", clicked, data);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_box_append (box, button);
  return button;
}

GtkWidget *
ll_form_add_button (GtkBox *box, const char *label, GCallback clicked, gpointer data)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  gtk_widget_set_name (button, label);
  return add_clickable (box, button, clicked, data);
}

GtkWidget *
ll_form_add_icon_button (GtkBox *box, const char *icon, const char *label, GCallback clicked, gpointer data)
{
  GtkWidget *button = ll_icon_button_new (icon, label, NULL);

  gtk_widget_set_name (button, label);
  return add_clickable (box, button, clicked, data);
}

GtkBox *
ll_form_add_row (GtkBox *box, const char *title, GtkWidget *control)
{
  GtkBox *row = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  ll_form_add_label (row, title, NULL);
  gtk_widget_set_size_request (control, LL_FORM_CONTROL_WIDTH, -1);
  gtk_widget_set_hexpand (control, FALSE);
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  gtk_box_append (row, control);
  gtk_box_append (box, GTK_WIDGET (row));
  return row;
}

GtkLabel *
ll_form_add_note (GtkBox *box, const char *style)
{
  GtkLabel *note = ll_form_add_label (box, "", style);

  gtk_widget_add_css_class (GTK_WIDGET (note), "caption");
  gtk_widget_set_visible (GTK_WIDGET (note), FALSE);
  return note;
}

void
ll_note_set (GtkLabel *note, const char *text)
{
  gtk_label_set_text (note, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (note), text != NULL && *text != '\0');
}

void
ll_form_set_help (gpointer widget, const char *help)
{
  gtk_widget_set_tooltip_text (widget, help);
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, help != NULL ? help : "", -1);
}

void
ll_form_set_style (gpointer widget, const char *style, gboolean on)
{
  if (on)
    gtk_widget_add_css_class (widget, style);
  else
    gtk_widget_remove_css_class (widget, style);
}

static void
set_up_text_item (GtkListItemFactory *factory, GtkListItem *item, gpointer max_chars)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                               PANGO_ELLIPSIZE_END, "max-width-chars",
                                               GPOINTER_TO_INT (max_chars), "hexpand", TRUE, NULL));
}

static void
bind_text_item (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *label = gtk_list_item_get_child (item);
  const char *text = gtk_string_object_get_string (gtk_list_item_get_item (item));

  gtk_label_set_text (GTK_LABEL (label), text);
}

/* @max_chars is the width that a text asks for. */
static GtkListItemFactory *
text_factory_new (gpointer max_chars)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_text_item), max_chars);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_text_item), NULL);
  return factory;
}

typedef struct
{
  LlChosenFunc chosen;
  gpointer data;
  gboolean showing; /* the change is ours, not the user's */
  guint position;   /* the last one known: a change of ours inside `chosen` is notified only afterwards */
} Listener;

static Listener *
attach_listener (GtkWidget *widget, const char *label, LlChosenFunc chosen, gpointer data)
{
  Listener *listener = g_new (Listener, 1);

  *listener = (Listener){ chosen, data, FALSE, GTK_INVALID_LIST_POSITION };
  g_object_set_data_full (G_OBJECT (widget), "ll-listener", listener, g_free);
  gtk_widget_set_name (widget, label);
  ll_set_accessible_label (widget, label);
  return listener;
}

static void
on_selected (GtkDropDown *chooser, GParamSpec *property, Listener *listener)
{
  guint position = gtk_drop_down_get_selected (chooser);

  if (position == listener->position)
    return;
  listener->position = position;
  if (!listener->showing && listener->chosen != NULL && position != GTK_INVALID_LIST_POSITION)
    listener->chosen (listener->data, position);
}

GtkWidget *
ll_chooser_new (const char *label, LlChosenFunc chosen, gpointer data)
{
  GtkWidget *chooser =
      gtk_drop_down_new (G_LIST_MODEL (gtk_string_list_new (NULL)),
                         gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string"));
  g_autoptr (GtkListItemFactory) narrow = text_factory_new (GINT_TO_POINTER (1));
  g_autoptr (GtkListItemFactory) wide = text_factory_new (GINT_TO_POINTER (48));

  gtk_drop_down_set_factory (GTK_DROP_DOWN (chooser), narrow);
  gtk_drop_down_set_list_factory (GTK_DROP_DOWN (chooser), wide);
  gtk_widget_set_hexpand (chooser, TRUE);

  /* Its inner button is what takes the focus. */
  ll_set_accessible_label (gtk_widget_get_first_child (chooser), label);
  g_signal_connect (chooser, "notify::selected", G_CALLBACK (on_selected),
                    attach_listener (chooser, label, chosen, data));
  return chooser;
}

void
ll_string_list_replace (GtkStringList *strings, const char *const *texts)
{
  guint count = g_list_model_get_n_items (G_LIST_MODEL (strings));
  guint same = 0;

  while (same < count && g_strcmp0 (texts[same], gtk_string_list_get_string (strings, same)) == 0)
    same++;
  if (same < count || texts[same] != NULL)
    gtk_string_list_splice (strings, same, count - same, texts + same);
}

void
ll_chooser_set_options (GtkWidget *chooser, const char *const *options)
{
  Listener *listener = g_object_get_data (G_OBJECT (chooser), "ll-listener");

  listener->showing = TRUE;
  ll_string_list_replace (GTK_STRING_LIST (gtk_drop_down_get_model (GTK_DROP_DOWN (chooser))), options);
  listener->showing = FALSE;
}

void
ll_chooser_show (GtkWidget *chooser, guint position)
{
  Listener *listener = g_object_get_data (G_OBJECT (chooser), "ll-listener");

  listener->showing = TRUE;
  gtk_drop_down_set_selected (GTK_DROP_DOWN (chooser), position);
  listener->position = gtk_drop_down_get_selected (GTK_DROP_DOWN (chooser));
  listener->showing = FALSE;
}

void
ll_chooser_enable_search (GtkWidget *chooser)
{
  gtk_drop_down_set_enable_search (GTK_DROP_DOWN (chooser), TRUE);
}

static void
on_picked (GtkListView *list, guint position, Listener *listener)
{
  listener->chosen (listener->data, position);
}

GtkWidget *
ll_pick_list_new (const char *label, GtkStringList *strings, LlChosenFunc chosen, gpointer data)
{
  GtkWidget *list = gtk_list_view_new (GTK_SELECTION_MODEL (gtk_no_selection_new (G_LIST_MODEL (strings))),
                                       text_factory_new (GINT_TO_POINTER (1)));

  gtk_list_view_set_single_click_activate (GTK_LIST_VIEW (list), TRUE);
  g_signal_connect (list, "activate", G_CALLBACK (on_picked), attach_listener (list, label, chosen, data));
  return ll_tab_stop_new (g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                        "has-frame", TRUE, "min-content-height", 120, "vexpand", TRUE,
                                        "child", list, NULL));
}

GtkWidget *
ll_form_add_popover_button (GtkBox *box, const char *icon, const char *label, GtkWidget *content)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_MENU_BUTTON, icon != NULL ? "icon-name" : "label", icon != NULL ? icon : label,
                    "name", label, "tooltip-text", icon != NULL ? label : NULL, NULL);

  gtk_menu_button_set_popover (
      GTK_MENU_BUTTON (button),
      GTK_IS_POPOVER (content) ? content : g_object_new (GTK_TYPE_POPOVER, "child", content, NULL));
  ll_set_accessible_label (button, label);
  ll_set_accessible_label (gtk_widget_get_first_child (button), label);
  gtk_box_append (box, button);
  return button;
}
