#include "ui/canvas/ll-network-view.h"
#include "ui/help/ll-help-window.h"
#include "ui/panels/ll-inspector.h"
#include "ui/panels/ll-parameter-panel.h"
#include "ui/plan/dimension/ll-dimension-view.h"
#include "ui/plan/links/ll-links-pages.h"
#include "ui/plan/scenarios/ll-scenarios-view.h"
#include "ui/results/ll-results-view.h"
#include "ui/window/ll-about.h"
#include "ui/window/ll-gallery.h"
#include "ui/window/ll-settings.h"
#include "ui/window/ll-shortcuts.h"
#include "ui/window/ll-start-page.h"
#include "ui/window/ll-window-private.h"
#include "ui/window/window-resources.h"

#include "core/base/ll-file.h"
#include "ui/tables/ll-network-tables.h"

#define HEIGHT_FOR_RESULTS 400 /* px, with the header bar: what a readable chart needs */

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
  g_autoptr (GVariant) chosen_height = g_settings_get_user_value (self->settings, "canvas-height");
  int spare = gtk_widget_get_height (GTK_WIDGET (self)) - HEIGHT_FOR_RESULTS;

  if (ll_window_shows_study (self))
    return;
  if (chosen_height == NULL && spare > 0)
    gtk_paned_set_position (self->paned, MIN (spare, gtk_paned_get_position (self->paned)));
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

void
ll_window_refresh (LlWindow *self)
{
  gboolean shown = ll_window_shows_study (self),
           has_network = ll_document_get_study (self->document)->model->uses_network;

  refresh_title (self);
  refresh_history (self);
  gtk_widget_set_visible (self->study_tools, shown);
  gtk_widget_set_visible (self->history_tools, shown);
  gtk_stack_page_set_visible (self->traffic_page, has_network);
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
  if (ll_window_shows_study (self))
    gtk_widget_activate_action (adw_bin_get_child (LL_WINDOW (self)->network_slot), "canvas.find", NULL);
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
  g_object_run_dispose (G_OBJECT (self->solver));
  g_signal_handlers_disconnect_by_data (self->worker, self);
  g_object_run_dispose (G_OBJECT (self->worker));
  ll_window_stop_opening (self);
  ll_window_end_recovery (self);
  g_clear_object (&self->solver);
  g_clear_object (&self->worker);
  g_clear_object (&self->document);
}

static void
finish_closing (LlWindow *self)
{
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (self->settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean (self->settings, "maximized", gtk_window_is_maximized (GTK_WINDOW (self)));
  if (ll_window_shows_study (self))
    g_settings_set_int (self->settings, "canvas-height", gtk_paned_get_position (self->paned));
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

  /* The resource registers itself, but only this call makes the linker take it from a static library. */
  ll_window_resources_get_resource ();
  g_type_ensure (LL_TYPE_START_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class, "/io/github/lightload/Lightload/ll-window.ui");

#define BIND(member) gtk_widget_class_bind_template_child (widget_class, LlWindow, member)
  BIND (title);
  BIND (toasts);
  BIND (pages);
  BIND (lower_pages);
  BIND (run_buttons);
  BIND (undo_button);
  BIND (redo_button);
  BIND (study_tools);
  BIND (history_tools);
  BIND (inspector_side);
  BIND (parameters_slot);
  BIND (network_slot);
  BIND (results_slot);
  BIND (traffic_slot);
  BIND (inspector_slot);
  BIND (traffic_page);
  BIND (paned);
  BIND (progress);
  BIND (status);
  BIND (banner);
  BIND (banner_text);
  BIND (mirror_button);
  BIND (stop_analysis_button);
  BIND (recent_menu);
#undef BIND
}

static void
restore_state (LlWindow *self)
{
  g_autoptr (GAction) inspector = g_settings_create_action (self->settings, "show-inspector");
  int width, height;

  g_settings_get (self->settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), width, height);
  if (g_settings_get_boolean (self->settings, "maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
  gtk_paned_set_position (self->paned, g_settings_get_int (self->settings, "canvas-height"));
  g_action_map_add_action (G_ACTION_MAP (self), inspector);
  g_settings_bind (self->settings, "show-inspector", self->inspector_side, "visible", G_SETTINGS_BIND_GET);
  g_settings_bind (self->settings, "show-land", adw_bin_get_child (self->network_slot), "show-land",
                   G_SETTINGS_BIND_DEFAULT);
}

static void
add_planning_pages (LlWindow *self)
{
  static const struct
  {
    const char *name, *title;
    GtkWidget *(*make) (LlDocument *document, LlWorker *worker);
  } pages[] = {
    { "dimension", N_ ("Dimension"), ll_dimension_view_new },
    { "bottlenecks", N_ ("Bottlenecks"), ll_bottlenecks_view_new },
    { "failures", N_ ("Failures"), ll_failures_view_new },
    { "scenarios", N_ ("Scenarios"), ll_scenarios_view_new },
  };

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    gtk_stack_add_titled (self->lower_pages, pages[i].make (self->document, self->worker), pages[i].name,
                          _ (pages[i].title));
}

static void
ll_window_init (LlWindow *self)
{
  static const GActionEntry actions[] = {
    { "undo", undo },
    { "redo", redo },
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
  self->solver = ll_solver_new (self->document);
  self->worker = ll_worker_new (self->document);
  self->saved_study = ll_study_ref (ll_document_get_study (self->document));

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  ll_window_init_opening (self);
  ll_window_init_saving (self);
  ll_window_init_exporting (self);
  ll_window_init_report (self);
  ll_window_init_running (self);
  ll_window_init_recovery (self);

  adw_bin_set_child (self->parameters_slot, ll_parameter_panel_new (self->document));
  adw_bin_set_child (self->network_slot, ll_network_view_new (self->document));
  adw_bin_set_child (self->results_slot, ll_results_view_new (self->document));
  adw_bin_set_child (self->traffic_slot, ll_network_tables_new (self->document));
  adw_bin_set_child (self->inspector_slot, ll_inspector_new (self->document));
  add_planning_pages (self);
  restore_state (self);

  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (ll_window_refresh), self);
  g_signal_connect_swapped (self->document, "results-changed", G_CALLBACK (ll_window_refresh), self);
  g_signal_connect_object (self->document, "message", G_CALLBACK (ll_show_message), self->toasts,
                           G_CONNECT_SWAPPED);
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

LlSolver *
ll_window_get_solver (LlWindow *self)
{
  return self->solver;
}
