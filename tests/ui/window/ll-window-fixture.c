#include "tests/ui/window/ll-window-fixture.h"

#include "tests/support/ll-widget-test.h"
#include "ui/views/ll-blocking-view.h"
#include "ui/window/ll-application.h"

#include <glib/gstdio.h>

void
ll_window_fixture_open_window (LlWindowFixture *fixture)
{
  fixture->window = ll_window_new (GTK_APPLICATION (g_application_get_default ()));
  fixture->document = ll_window_get_document (fixture->window);
  gtk_window_present (GTK_WINDOW (fixture->window));
  ll_wait_until (gtk_widget_get_width (GTK_WIDGET (fixture->window)) > 0);
}

static void
set_up (LlWindowFixture *fixture, gconstpointer data)
{
  fixture->folder = g_dir_make_tmp (NULL, NULL);
  ll_window_fixture_open_window (fixture);
}

static void
tear_down (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GDir) dir = g_dir_open (fixture->folder, 0, NULL);

  if (fixture->window != NULL)
    {
      g_object_add_weak_pointer (G_OBJECT (fixture->window), (gpointer *) &fixture->window);
      g_object_add_weak_pointer (G_OBJECT (fixture->document), (gpointer *) &fixture->document);
      gtk_window_destroy (GTK_WINDOW (fixture->window));
      ll_wait_until (fixture->window == NULL);
      ll_wait_until (fixture->document == NULL);
    }

  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *path = g_build_filename (fixture->folder, name, NULL);

      g_remove (path);
    }
  g_rmdir (fixture->folder);
  g_free (fixture->folder);
}

void
ll_window_test_add (const char *path, void (*test) (LlWindowFixture *, gconstpointer))
{
  g_test_add (path, LlWindowFixture, NULL, set_up, test, tear_down);
}

int
ll_window_test_run (void)
{
  g_autoptr (LlApplication) application = ll_application_new ();

  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  return g_test_run ();
}

void
ll_window_fixture_settle (LlWindowFixture *fixture)
{
  LlBlockingView *results = ll_widget_test_find (fixture->window, LL_TYPE_BLOCKING_VIEW, NULL);

  ll_wait_until (!ll_window_is_busy (fixture->window)
                 && ll_solver_get_state (ll_window_fixture_solver (fixture)) == LL_SOLVER_IDLE
                 && ll_blocking_view_is_settled (results));
}

void
ll_window_fixture_activate (LlWindowFixture *fixture, const char *action)
{
  g_assert_true (gtk_widget_activate_action_variant (GTK_WIDGET (fixture->window), action, NULL));
}

gpointer
ll_window_fixture_part (LlWindowFixture *fixture, const char *name)
{
  gpointer part = ll_widget_test_find (fixture->window, GTK_TYPE_WIDGET, name);

  g_assert_nonnull (part);
  return part;
}

GtkWidget *
ll_window_fixture_show (LlWindowFixture *fixture, const char *name)
{
  g_autofree char *page = g_strconcat (name, "-page", NULL);
  GtkWidget *found = ll_widget_test_find (fixture->window, GTK_TYPE_WIDGET, page);

  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (fixture->window), "win.view", "s", name));
  return found != NULL ? found : ll_window_fixture_part (fixture, "network-page");
}

LlSolver *
ll_window_fixture_solver (LlWindowFixture *fixture)
{
  return ll_jobs_get_solver (ll_window_get_jobs (fixture->window));
}

LlWorker *
ll_window_fixture_worker (LlWindowFixture *fixture)
{
  return ll_jobs_get_worker (ll_window_get_jobs (fixture->window));
}

void
ll_window_fixture_open_example (LlWindowFixture *fixture, const char *name)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (fixture->window), "win.open-example", "s", name));
  ll_window_fixture_settle (fixture);
}

static AdwMessageDialog *
find_dialog (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *window = windows; window != NULL; window = window->next)
    if (ADW_IS_MESSAGE_DIALOG (window->data) && gtk_widget_get_mapped (window->data))
      return window->data;
  return NULL;
}

void
ll_window_fixture_answer (const char *text, const char *response)
{
  ll_wait_until (find_dialog () != NULL);

  g_autoptr (AdwMessageDialog) dialog = g_object_ref (find_dialog ());

  ll_assert_contains (adw_message_dialog_get_body (dialog), text);
  ll_widget_test_screenshot (response);
  adw_message_dialog_set_close_response (dialog, response);
  gtk_window_close (GTK_WINDOW (dialog));
}

GtkWindow *
ll_window_fixture_find_dialog (LlWindowFixture *fixture)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *window = windows; window != NULL; window = window->next)
    if (gtk_window_get_transient_for (window->data) == GTK_WINDOW (fixture->window)
        && gtk_widget_get_visible (window->data))
      return window->data;
  return NULL;
}
