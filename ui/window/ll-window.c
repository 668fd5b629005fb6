#include "ui/help/ll-help-window.h"
#include "ui/panels/ll-inspector.h"
#include "ui/panels/ll-parameter-panel.h"
#include "ui/window/ll-about.h"
#include "ui/window/ll-gallery.h"
#include "ui/window/ll-settings.h"
#include "ui/window/ll-shortcuts.h"
#include "ui/window/ll-start-page.h"
#include "ui/window/ll-study-details.h"
#include "ui/window/ll-toasts.h"
#include "ui/window/ll-window-private.h"
#include "ui/window/window-resources.h"

#include "core/base/ll-file.h"

#define WIDE_SWITCHER_FROM 1160 /* px; a narrower window has the views' icons over their names */

/* Properties of the views that are actions of the window. */
static const char *const fills[] = { "fill-map", "fill-view" };

G_DEFINE_FINAL_TYPE (LlWindow, ll_window, ADW_TYPE_APPLICATION_WINDOW)

void
ll_window_enable_action (LlWindow *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name)),
                               enabled);
}

const char *
ll_window_get_study_name (LlWindow *self)
{
  const char *title = ll_document_get_study (self->document)->title;

  if (title != NULL && title[0] != '\0')
    return title;
  return self->source_name != NULL ? self->source_name : _ ("Untitled");
}

gboolean
ll_window_shows_study (LlWindow *self)
{
  return g_str_equal (gtk_stack_get_visible_child_name (self->pages), "study");
}

void
ll_window_leave_start_page (LlWindow *self)
{
  gtk_stack_set_visible_child_name (self->pages, "study");

  /* There is no way back to it, and a screen reader would still find it. */
  gtk_widget_set_visible (gtk_stack_get_child_by_name (self->pages, "start"), FALSE);
}

static void
refresh_title (LlWindow *self)
{
  if (!ll_window_shows_study (self))
    return;

  const char *name = ll_window_get_study_name (self);
  gboolean unsaved = ll_window_has_unsaved_work (self);
  g_autofree char *file_name = self->file != NULL ? ll_file_display_name (self->file) : NULL;
  g_autofree char *edited =
      file_name != NULL ? g_strdup_printf (_ ("%s – edited"), file_name) : g_strdup (_ ("Not saved"));
  g_autofree char *window_title = g_strdup_printf ("%s%s – Lightload", unsaved ? "• " : "", name);

  adw_window_title_set_title (self->title, name);
  adw_window_title_set_subtitle (self->title, unsaved ? edited : file_name != NULL ? file_name : "");
  gtk_window_set_title (GTK_WINDOW (self), window_title);
}

static void
refresh_history (LlWindow *self)
{
  const char *undo = ll_document_get_undo_action (self->document),
             *redo = ll_document_get_redo_action (self->document);
  g_autofree char *undo_text = undo != NULL ? g_strdup_printf (_ ("Undo: %s"), undo) : g_strdup (_ ("Undo"));
  g_autofree char *redo_text = redo != NULL ? g_strdup_printf (_ ("Redo: %s"), redo) : g_strdup (_ ("Redo"));

  ll_window_enable_action (self, "undo", undo != NULL);
  ll_window_enable_action (self, "redo", redo != NULL);
  gtk_widget_set_tooltip_text (self->undo_button, undo_text);
  gtk_widget_set_tooltip_text (self->redo_button, redo_text);
}

static void
refresh_jobs (LlWindow *self)
{
  gboolean busy, running;

  g_object_get (self->jobs, "busy", &busy, "running", &running, NULL);
  ll_window_enable_action (self, "run", ll_window_shows_study (self) && !running);
  ll_window_enable_action (self, "stop", busy);
}

/* The inspector shares the side panel's column, so that a selection neither moves the map nor covers it. */
static void
refresh_sidebar (LlWindow *self)
{
  gboolean wanted = g_settings_get_boolean (self->settings, "show-sidebar");
  gboolean selected = ll_document_get_study (self->document)->model->uses_network
                      && (ll_document_get_selected_nodes (self->document)->len > 0
                          || ll_document_get_selected_links (self->document)->len > 0
                          || ll_document_get_selected_demand (self->document, NULL, NULL));

  gtk_widget_set_visible (GTK_WIDGET (self->parameters_slot), wanted);
  gtk_widget_set_visible (self->inspector_side, selected);
  gtk_widget_set_visible (self->sidebar, wanted || selected);
}

void
ll_window_refresh (LlWindow *self)
{
  gboolean shown = ll_window_shows_study (self);

  refresh_title (self);
  refresh_history (self);
  gtk_widget_set_visible (self->study_tools, shown);
  gtk_widget_set_visible (self->history_tools, shown);
  gtk_widget_set_visible (self->sidebar_button, shown);
  gtk_widget_set_visible (GTK_WIDGET (self->switcher), shown);
  gtk_widget_set_visible (self->app_title, !shown);
  refresh_jobs (self);
  refresh_sidebar (self);
  ll_window_enable_action (self, "model-help", shown);
  ll_window_enable_action (self, "save", shown && !self->saving);
  ll_window_enable_action (self, "save-as", shown && !self->saving);
  ll_window_schedule_recovery (self);
}

static void
undo (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_document_undo (LL_WINDOW (self)->document);
}

static void
redo (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_document_redo (LL_WINDOW (self)->document);
}

static void
run (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (ll_fields_apply_focused (self))
    ll_jobs_run (LL_WINDOW (self)->jobs);
}

static void
stop (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_jobs_stop (LL_WINDOW (self)->jobs);
}

static void
show_view (GSimpleAction *action, GVariant *name, gpointer self)
{
  ll_views_show (LL_WINDOW (self)->views, g_variant_get_string (name, NULL));
}

static void
deselect (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_document_select (LL_WINDOW (self)->document, NULL, NULL);
}

static void
show_examples (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_gallery_present (self);
}

static void
show_help (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_help_present (self, NULL);
}

static void
show_model_help (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const LlModel *model = ll_document_get_study (LL_WINDOW (self)->document)->model;
  g_autofree char *page = g_strdup_printf ("models/%s.md", model->name);

  ll_help_present (self, page);
}

static void
show_shortcuts (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_shortcuts_present (self);
}

static void
show_about (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_about_present (self);
}

static void
find_node (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  GtkWidget *map = ll_views_get_map (LL_WINDOW (self)->views);

  if (gtk_widget_get_mapped (map))
    gtk_widget_activate_action (map, "canvas.find", NULL);
}

static void
close_window (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_window_close (self);
}

static void
stop_working (LlWindow *self)
{
  if (self->document == NULL)
    return;
  g_signal_handlers_disconnect_by_data (self->document, self);
  g_signal_handlers_disconnect_by_data (self->settings, self);
  g_signal_handlers_disconnect_by_data (self->jobs, self);
  g_object_run_dispose (G_OBJECT (self->jobs));

  /* They hold the views, whose buttons hold them. */
  for (guint i = 0; i < G_N_ELEMENTS (fills); i++)
    g_action_map_remove_action (G_ACTION_MAP (self), fills[i]);
  ll_window_stop_opening (self);
  ll_window_end_recovery (self);
  self->solver = NULL;
  self->worker = NULL;
  g_clear_object (&self->jobs);
  g_clear_object (&self->document);
}

static void
finish_closing (LlWindow *self)
{
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (self->settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean (self->settings, "maximized", gtk_window_is_maximized (GTK_WINDOW (self)));
  stop_working (self);
  gtk_window_destroy (GTK_WINDOW (self));
}

static gboolean
ll_window_close_request (GtkWindow *window)
{
  ll_window_let_go (LL_WINDOW (window), finish_closing);
  return GDK_EVENT_STOP;
}

static void
ll_window_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  adw_view_switcher_set_policy (LL_WINDOW (widget)->switcher, width < WIDE_SWITCHER_FROM
                                                                  ? ADW_VIEW_SWITCHER_POLICY_NARROW
                                                                  : ADW_VIEW_SWITCHER_POLICY_WIDE);
  GTK_WIDGET_CLASS (ll_window_parent_class)->size_allocate (widget, width, height, baseline);
}

static void
ll_window_dispose (GObject *object)
{
  LlWindow *self = LL_WINDOW (object);

  stop_working (self);
  g_clear_object (&self->settings);
  g_clear_object (&self->file);
  g_clear_pointer (&self->source_name, g_free);
  g_clear_pointer (&self->file_version, g_free);
  g_clear_pointer (&self->saved_study, ll_study_unref);
  G_OBJECT_CLASS (ll_window_parent_class)->dispose (object);
}

static void
ll_window_class_init (LlWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_window_dispose;
  GTK_WINDOW_CLASS (class)->close_request = ll_window_close_request;
  widget_class->size_allocate = ll_window_size_allocate;

  /* The resource registers itself, but only this call makes the linker take it from a static library. */
  ll_window_resources_get_resource ();
  g_type_ensure (LL_TYPE_START_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/lightload/Lightload/ll-window.ui");

#define BIND(member) gtk_widget_class_bind_template_child (widget_class, LlWindow, member)
  BIND (title);
  BIND (toasts);
  BIND (pages);
  BIND (switcher);
  BIND (details);
  BIND (app_title);
  BIND (sidebar_button);
  BIND (undo_button);
  BIND (redo_button);
  BIND (study_tools);
  BIND (history_tools);
  BIND (sidebar);
  BIND (inspector_side);
  BIND (answer_slot);
  BIND (parameters_slot);
  BIND (views_slot);
  BIND (inspector_slot);
  BIND (banner);
  BIND (recent_menu);
#undef BIND
}

static void
restore_state (LlWindow *self)
{
  g_autoptr (GAction) sidebar = g_settings_create_action (self->settings, "show-sidebar");
  int width, height;

  g_settings_get (self->settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), width, height);
  if (g_settings_get_boolean (self->settings, "maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
  g_action_map_add_action (G_ACTION_MAP (self), sidebar);
  g_signal_connect_swapped (self->settings, "changed::show-sidebar", G_CALLBACK (refresh_sidebar), self);
  g_settings_bind (self->settings, "show-land", ll_views_get_map (self->views), "show-land",
                   G_SETTINGS_BIND_DEFAULT);
}

static void
add_parts (LlWindow *self)
{
  self->answer_bar = ll_answer_bar_new (self->document, self->jobs);
  self->views = ll_views_new (self->document, self->jobs);
  adw_bin_set_child (self->answer_slot, GTK_WIDGET (self->answer_bar));
  adw_bin_set_child (self->views_slot, GTK_WIDGET (self->views));
  adw_bin_set_child (self->parameters_slot, ll_parameter_panel_new (self->document));
  gtk_overlay_set_child (self->inspector_slot, ll_inspector_new (self->document));
  gtk_menu_button_set_popover (self->details, ll_study_details_new (self->document));
  adw_view_switcher_set_stack (self->switcher, ll_views_get_stack (self->views));
  for (guint i = 0; i < G_N_ELEMENTS (fills); i++)
    {
      g_autoptr (GPropertyAction) action = g_property_action_new (fills[i], self->views, fills[i]);

      g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
    }
}

static void
ll_window_init (LlWindow *self)
{
  static const GActionEntry actions[] = {
    { "undo", undo },
    { "redo", redo },
    { "run", run },
    { "stop", stop },
    { "view", show_view, "s" },
    { "deselect", deselect },
    { "examples", show_examples },
    { "find-node", find_node },
    { "close", close_window },
    { "help", show_help },
    { "model-help", show_model_help },
    { "shortcuts", show_shortcuts },
    { "about", show_about },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  self->settings = ll_settings_new ();
  self->document = ll_document_new ();
  ll_toasts_follow (self->toasts, self->document);
  self->jobs = ll_jobs_new (self->document);
  self->solver = ll_jobs_get_solver (self->jobs);
  self->worker = ll_jobs_get_worker (self->jobs);
  self->saved_study = ll_study_ref (ll_document_get_study (self->document));

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  ll_window_init_opening (self);
  ll_window_init_saving (self);
  ll_window_init_exporting (self);
  ll_window_init_report (self);
  ll_window_init_recovery (self);

  add_parts (self);
  restore_state (self);

  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (ll_window_refresh), self);
  g_signal_connect_swapped (self->document, "results-changed", G_CALLBACK (ll_window_refresh), self);
  g_signal_connect_swapped (self->document, "selection-changed", G_CALLBACK (refresh_sidebar), self);
  g_signal_connect_swapped (self->jobs, "notify::busy", G_CALLBACK (refresh_jobs), self);
  ll_window_refresh (self);
}

LlWindow *
ll_window_new (GtkApplication *application)
{
  return g_object_new (LL_TYPE_WINDOW, "application", application, NULL);
}

gboolean
ll_window_is_vacant (LlWindow *self)
{
  return !ll_window_shows_study (self) && self->opening == NULL;
}

gboolean
ll_window_is_busy (LlWindow *self)
{
  return self->opening != NULL || self->n_writes > 0;
}

LlDocument *
ll_window_get_document (LlWindow *self)
{
  return self->document;
}

LlJobs *
ll_window_get_jobs (LlWindow *self)
{
  return self->jobs;
}
