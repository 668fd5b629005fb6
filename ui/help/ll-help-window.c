#include "ui/help/ll-help-window.h"

#include "ui/compat/ll-compat.h"
#include "ui/help/ll-help-view.h"

#include <glib/gi18n-lib.h>

struct _LlHelpWindow
{
  AdwWindow parent;

  GPtrArray *pages;
  GPtrArray *history; /* of addresses; the last is the one shown */
  const LlHelpPage *page;
  guint passage;   /* to scroll to */
  guint scrolling; /* the tick callback that will, or 0 */

  AdwWindowTitle *title;
  GtkEditable *search;
  GtkListBox *contents; /* each row's name is its address */
  GtkScrolledWindow *scroller;
  AdwClamp *clamp;
};

G_DEFINE_FINAL_TYPE (LlHelpWindow, ll_help_window, ADW_TYPE_WINDOW)

/* A new page has no heights until a frame has laid it out. */
static gboolean
scroll_to_passage (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  LlHelpWindow *self = LL_HELP_WINDOW (widget);
  GtkWidget *child = gtk_widget_get_first_child (adw_clamp_get_child (self->clamp));
  graphene_rect_t bounds;

  for (guint i = 0; i < self->passage; i++)
    child = gtk_widget_get_next_sibling (child);
  if (gtk_widget_get_height (child) == 0
      || !gtk_widget_compute_bounds (child, GTK_WIDGET (self->clamp), &bounds))
    return G_SOURCE_CONTINUE;
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller),
                            self->passage > 0 ? bounds.origin.y - 12 : 0);
  self->scrolling = 0;
  return G_SOURCE_REMOVE;
}

static void
select_row (LlHelpWindow *self, const char *address)
{
  GtkListBoxRow *row;

  gtk_list_box_unselect_all (self->contents);
  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->contents, i)) != NULL; i++)
    {
      const char *name = gtk_widget_get_name (GTK_WIDGET (row));

      if (g_str_equal (name, address) || g_str_equal (name, self->page->path))
        gtk_list_box_select_row (self->contents, row);
    }
}

static void
show_last_address (LlHelpWindow *self)
{
  const char *address = g_ptr_array_index (self->history, self->history->len - 1);
  guint passage;
  const LlHelpPage *page = ll_help_pages_find (self->pages, address, &passage);

  g_return_if_fail (page != NULL);
  if (page != self->page)
    {
      if (gtk_widget_get_focus_child (GTK_WIDGET (self->scroller)) != NULL)
        gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (self->scroller));
      adw_clamp_set_child (self->clamp, ll_help_view_new (page));
    }
  self->page = page;
  self->passage = passage != G_MAXUINT ? passage : 0;
  if (self->scrolling == 0)
    self->scrolling = gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_passage, NULL, NULL);
  adw_window_title_set_subtitle (self->title, page->title);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "help.back", self->history->len > 1);
  select_row (self, address);
}

static void
go_to (LlHelpWindow *self, const char *address)
{
  guint passage, count = self->history->len;

  if (ll_help_pages_find (self->pages, address, &passage) == NULL)
    return;
  if (count == 0 || !g_str_equal (address, g_ptr_array_index (self->history, count - 1)))
    g_ptr_array_add (self->history, g_strdup (address));
  show_last_address (self);
}

static void
on_go (GtkWidget *widget, const char *action, GVariant *address)
{
  go_to (LL_HELP_WINDOW (widget), g_variant_get_string (address, NULL));
}

static void
on_back (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlHelpWindow *self = LL_HELP_WINDOW (widget);

  g_ptr_array_remove_index (self->history, self->history->len - 1);
  show_last_address (self);
}

static void
on_find (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus (GTK_WIDGET (LL_HELP_WINDOW (widget)->search));
}

static void
on_row_activated (LlHelpWindow *self, GtkWidget *row)
{
  go_to (self, gtk_widget_get_name (row));
}

static void
on_search_activated (LlHelpWindow *self)
{
  GtkListBoxRow *first = gtk_list_box_get_row_at_index (self->contents, 0);

  if (first != NULL)
    on_row_activated (self, GTK_WIDGET (first));
}

static GtkWidget *
row_label_new (const char *text, const char *style)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "css-classes",
                       (const char *[]){ style, NULL }, NULL);
}

/* @page_title may be NULL. */
static void
add_row (LlHelpWindow *self, const char *address, const char *title, const char *page_title)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                              GTK_ALIGN_CENTER, "margin-top", 4, "margin-bottom", 4, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "name", address, "child", box, NULL);

  gtk_box_append (box, row_label_new (title, NULL));
  if (page_title != NULL)
    gtk_box_append (box, row_label_new (page_title, "caption"));
  ll_set_accessible_label (row, title);
  gtk_list_box_append (self->contents, row);
}

/* A search's rows have an anchor in their address, and no heading. */
static void
head_part (GtkListBoxRow *row, GtkListBoxRow *before, gpointer pages)
{
  guint passage;
  const char *address = gtk_widget_get_name (GTK_WIDGET (row));
  const LlHelpPage *page = ll_help_pages_find (pages, address, &passage);

  if (page->part == NULL || !g_str_equal (address, page->path) || gtk_list_box_row_get_header (row) != NULL)
    return;

  GtkWidget *heading = row_label_new (page->part, "heading");

  g_object_set (heading, "margin-start", 14, "margin-top", before != NULL ? 14 : 4, "margin-bottom", 4, NULL);
  gtk_list_box_row_set_header (row, heading);
}

static void
add_matching_sections (LlHelpWindow *self, const LlHelpPage *page, char **words)
{
  for (guint i = 0; i < page->passages->len; i++)
    {
      const LlPassage *passage = g_ptr_array_index (page->passages, i);

      if (passage->kind != LL_PASSAGE_HEADING || !ll_help_page_section_has (page, i, words))
        continue;

      g_autofree char *title = ll_markdown_to_plain (passage->text->str);
      g_autofree char *anchor = ll_markdown_anchor (passage->text->str);
      g_autofree char *address = g_strconcat (page->path, "#", anchor, NULL);

      add_row (self, address, title, i > 0 ? page->title : NULL);
    }
}

/* The pages, or the sections that hold every word searched for. */
static void
fill_contents (LlHelpWindow *self)
{
  g_autofree char *wanted = g_strstrip (g_utf8_casefold (gtk_editable_get_text (self->search), -1));
  g_auto (GStrv) words = g_strsplit (wanted, " ", -1);

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->contents, 0)) != NULL;)
    gtk_list_box_remove (self->contents, GTK_WIDGET (row));
  for (guint i = 0; i < self->pages->len; i++)
    {
      const LlHelpPage *page = g_ptr_array_index (self->pages, i);

      if (words[0] == NULL)
        add_row (self, page->path, page->title, NULL);
      else
        add_matching_sections (self, page, words);
    }
  if (self->page != NULL)
    select_row (self, self->page->path);
}

static void
on_search_stopped (LlHelpWindow *self)
{
  if (*gtk_editable_get_text (self->search) == '\0')
    gtk_window_close (GTK_WINDOW (self));
  else
    gtk_editable_set_text (self->search, "");
}

static GtkWidget *
sidebar_new (LlHelpWindow *self)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "width-request", 220,
                              "hexpand", FALSE, NULL);

  self->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Search the help"), "margin-top",
                               6, "margin-start", 6, "margin-end", 6, NULL);
  self->contents = GTK_LIST_BOX (gtk_list_box_new ());
  ll_set_accessible_label (self->search, _ ("Search the help"));
  ll_set_accessible_label (self->contents, _ ("Contents"));
  gtk_widget_add_css_class (GTK_WIDGET (self->contents), "navigation-sidebar");
  gtk_list_box_set_header_func (self->contents, head_part, g_ptr_array_ref (self->pages),
                                (GDestroyNotify) g_ptr_array_unref);
  gtk_list_box_set_placeholder (self->contents,
                                g_object_new (GTK_TYPE_LABEL, "label", _ ("Nothing found"), "valign",
                                              GTK_ALIGN_START, "margin-top", 12, NULL));
  gtk_box_append (box, GTK_WIDGET (self->search));
  gtk_box_append (box, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->contents, "vexpand", TRUE,
                                     "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  g_signal_connect_swapped (self->search, "changed", G_CALLBACK (fill_contents), self);
  g_signal_connect_swapped (self->search, "activate", G_CALLBACK (on_search_activated), self);
  g_signal_connect_swapped (self->search, "stop-search", G_CALLBACK (on_search_stopped), self);
  g_signal_connect_swapped (self->contents, "row-activated", G_CALLBACK (on_row_activated), self);
  return GTK_WIDGET (box);
}

static GtkWidget *
reader_new (LlHelpWindow *self)
{
  self->clamp = g_object_new (ADW_TYPE_CLAMP, "maximum-size", 860, "tightening-threshold", 860, NULL);
  self->scroller =
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hexpand", TRUE, "hscrollbar-policy", GTK_POLICY_NEVER, "child",
                    g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "vscroll-policy",
                                  GTK_SCROLL_NATURAL, "child", self->clamp, NULL),
                    NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->scroller), "view");
  ll_set_accessible_label (self->scroller, _ ("Help page"));
  return GTK_WIDGET (self->scroller);
}

static void
ll_help_window_init (LlHelpWindow *self)
{
  GtkBox *content = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkBox *columns = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  AdwHeaderBar *header = ADW_HEADER_BAR (adw_header_bar_new ());

  self->pages = ll_help_pages_load ();
  self->history = g_ptr_array_new_with_free_func (g_free);
  self->title = ADW_WINDOW_TITLE (adw_window_title_new (_ ("Help"), ""));
  adw_header_bar_set_title_widget (header, GTK_WIDGET (self->title));
  adw_header_bar_pack_start (header, ll_icon_button_new ("go-previous-symbolic", _ ("Back"), "help.back"));
  gtk_box_append (columns, sidebar_new (self));
  gtk_box_append (columns, gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (columns, reader_new (self));
  gtk_box_append (content, GTK_WIDGET (header));
  gtk_box_append (content, GTK_WIDGET (columns));
  g_object_set (self, "content", content, "title", _ ("Help"), "default-width", 1000, "default-height", 680,
                "destroy-with-parent", TRUE, "focus-widget", self->search, NULL);
  fill_contents (self);
}

static void
ll_help_window_finalize (GObject *object)
{
  g_ptr_array_unref (LL_HELP_WINDOW (object)->pages);
  g_ptr_array_unref (LL_HELP_WINDOW (object)->history);
  G_OBJECT_CLASS (ll_help_window_parent_class)->finalize (object);
}

static void
ll_help_window_class_init (LlHelpWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = ll_help_window_finalize;
  gtk_widget_class_install_action (widget_class, "help.go", "s", on_go);
  gtk_widget_class_install_action (widget_class, "help.back", NULL, on_back);
  gtk_widget_class_install_action (widget_class, "help.find", NULL, on_find);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Left, GDK_ALT_MASK, "help.back", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_f, GDK_CONTROL_MASK, "help.find", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static LlHelpWindow *
find_open_one (GtkWindow *parent)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *window = windows; window != NULL; window = window->next)
    if (LL_IS_HELP_WINDOW (window->data) && gtk_window_get_transient_for (window->data) == parent)
      return window->data;
  return NULL;
}

GtkWindow *
ll_help_present (GtkWindow *parent, const char *address)
{
  LlHelpWindow *self = find_open_one (parent);

  if (self == NULL)
    self = g_object_new (LL_TYPE_HELP_WINDOW, "transient-for", parent, NULL);
  if (address != NULL)
    go_to (self, address);
  if (self->page == NULL)
    go_to (self, ((const LlHelpPage *) g_ptr_array_index (self->pages, 0))->path);
  gtk_window_present (GTK_WINDOW (self));
  return GTK_WINDOW (self);
}
