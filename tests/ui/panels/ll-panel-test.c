#include "tests/ui/panels/ll-panel-test.h"

LlPanelTest *
ll_panel_test_open (GtkWidget *(*make) (LlDocument *), LlStudy *study, int width, int height)
{
  LlPanelTest *test = g_new0 (LlPanelTest, 1);

  test->document = ll_document_new ();
  ll_document_replace (test->document, study, NULL);
  test->panel = make (test->document);
  test->window = ll_widget_test_show (test->panel, width, height);
  return test;
}

void
ll_panel_test_close (LlPanelTest *test)
{
  g_object_add_weak_pointer (G_OBJECT (test->panel), (gpointer *) &test->panel);
  g_object_add_weak_pointer (G_OBJECT (test->document), (gpointer *) &test->document);
  gtk_window_destroy (test->window);
  g_object_unref (test->document);
  ll_wait_until (test->panel == NULL && test->document == NULL);
  g_free (test);
}

const LlStudy *
ll_panel_test_study (LlPanelTest *test)
{
  return ll_document_get_study (test->document);
}

const char *
ll_panel_test_get (LlPanelTest *test, const char *key)
{
  const LlStudy *study = ll_panel_test_study (test);

  return ll_study_get (study, ll_keys_find (study->model->keys, key));
}

void
ll_panel_test_set (LlPanelTest *test, const char *key, const char *text)
{
  LlStudy *edited = ll_study_copy (ll_panel_test_study (test));
  g_autoptr (GError) error = NULL;

  ll_study_set_text (edited, key, text, &error);
  g_assert_no_error (error);
  ll_document_commit (test->document, edited, "Set");
}

void
ll_panel_test_solve (LlPanelTest *test)
{
  const LlRunOptions options = {
    .n_threads = 1, .with_current = TRUE, .quick_only = TRUE, .keep_going = TRUE
  };
  g_autoptr (LlResults) results = ll_run (ll_panel_test_study (test), &options, NULL, NULL);

  g_assert_nonnull (results);
  ll_document_set_results (test->document, results);
}

static gpointer
find_shown (GtkWidget *widget, GType type, const char *name)
{
  if (!gtk_widget_get_visible (widget))
    return NULL;
  if (G_TYPE_CHECK_INSTANCE_TYPE (widget, type)
      && (name == NULL || g_str_equal (gtk_widget_get_name (widget), name)))
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      gpointer found = find_shown (child, type, name);

      if (found != NULL)
        return found;
    }
  return NULL;
}

gpointer
ll_panel_test_find (gpointer root, GType type, const char *name)
{
  gpointer found = find_shown (root, type, name);

  if (found == NULL)
    g_error ("No %s named \"%s\" is shown", g_type_name (type), name);
  return found;
}

GtkWindow *
ll_panel_test_find_window (const char *type_name)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      if (g_str_equal (G_OBJECT_TYPE_NAME (window), type_name)
          && gtk_widget_get_width (GTK_WIDGET (window)) > 0)
        return window;
    }
  return NULL;
}

void
ll_panel_test_focus (gpointer widget)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));

  if (!gtk_window_is_active (window))
    {
      gtk_window_present (window);
      ll_widget_test_point_at (GTK_WIDGET (window), 2, 2);
    }
  gtk_widget_grab_focus (widget);
}

void
ll_panel_test_enter (gpointer root, const char *name, const char *text)
{
  g_autofree char *quoted = g_shell_quote (text);

  ll_panel_test_focus (ll_panel_test_find (root, GTK_TYPE_EDITABLE, name));
  ll_widget_test_input ("key ctrl+a BackSpace type --delay 1 -- %s'\r'", quoted);
}

const char *
ll_panel_test_text (gpointer root, const char *name)
{
  return ll_field_get_text (ll_panel_test_find (root, LL_TYPE_FIELD, name));
}

void
ll_panel_test_press (gpointer root, const char *name)
{
  GtkWidget *button = ll_panel_test_find (root, GTK_TYPE_BUTTON, name);

  g_assert_true (gtk_widget_is_sensitive (button));
  g_signal_emit_by_name (button, "clicked");
}

void
ll_panel_test_choose (gpointer root, const char *name, const char *option)
{
  GtkDropDown *chooser = ll_panel_test_find (root, GTK_TYPE_DROP_DOWN, name);
  GtkStringList *options = GTK_STRING_LIST (gtk_drop_down_get_model (chooser));
  guint position = 0;

  for (const char *text; g_strcmp0 (text = gtk_string_list_get_string (options, position), option) != 0;
       position++)
    if (text == NULL)
      g_error ("\"%s\" does not offer \"%s\"", name, option);
  g_assert_true (gtk_widget_is_sensitive (GTK_WIDGET (chooser)));
  gtk_drop_down_set_selected (chooser, position);
}

void
ll_panel_test_toggle (gpointer root, const char *name)
{
  GtkWidget *check = ll_widget_test_find (root, GTK_TYPE_CHECK_BUTTON, name);

  g_assert_true (gtk_widget_is_sensitive (check));
  gtk_widget_activate (check);
}

void
ll_panel_test_paste (LlSheet *sheet, const char *text)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (sheet)), text);
  ll_panel_test_focus (sheet);
  ll_widget_test_input ("key ctrl+v");
  ll_panel_test_wait_for_layout (sheet);
}

static gboolean
count_down (GtkWidget *widget, GdkFrameClock *clock, gpointer frames)
{
  return --*(int *) frames > 0;
}

void
ll_panel_test_wait_for_layout (gpointer widget)
{
  int frames = 3;

  gtk_widget_add_tick_callback (widget, count_down, &frames, NULL);
  ll_wait_until (frames == 0);
}

gboolean
ll_panel_test_has_cell (LlSheet *sheet, const char *text)
{
  ll_panel_test_wait_for_layout (sheet);
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (sheet)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_INSCRIPTION (child)
        && g_strcmp0 (gtk_inscription_get_text (GTK_INSCRIPTION (child)), text) == 0)
      return TRUE;
  return FALSE;
}
