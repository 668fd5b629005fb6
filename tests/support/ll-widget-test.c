#include "tests/support/ll-widget-test.h"

#include "core/base/ll-init.h"

/* GTK 4.24 says the first of any popover that it draws with Cairo on X11. */
static const char *allowed_warnings[] = { "gdk_frame_timings_submitted() called on submitted frame", NULL };

static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer data)
{
  for (gsize i = 0; i < n_fields; i++)
    for (gsize j = 0; j < G_N_ELEMENTS (allowed_warnings); j++)
      if (allowed_warnings[j] != NULL && g_str_equal (fields[i].key, "MESSAGE") && fields[i].length < 0
          && g_str_has_prefix (fields[i].value, allowed_warnings[j]))
        {
          g_printerr ("Allowed: %s\n", (const char *) fields[i].value);
          return G_LOG_WRITER_HANDLED;
        }
  return g_log_writer_default (level, fields, n_fields, data);
}

void
ll_widget_test_allow_warning (const char *start)
{
  allowed_warnings[G_N_ELEMENTS (allowed_warnings) - 1] = start;
}

void
ll_widget_test_init (int *argc, char ***argv)
{
  g_log_set_writer_func (write_log, NULL, NULL);
  ll_init ();
  gtk_test_init (argc, argv, NULL);
  adw_init ();
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
}

static void
raise_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

void
ll_widget_test_wait (guint milliseconds)
{
  gboolean elapsed = FALSE;

  g_timeout_add_once (milliseconds, raise_flag, &elapsed);
  while (!elapsed)
    g_main_context_iteration (NULL, TRUE);
}

GtkWindow *
ll_widget_test_show (GtkWidget *child, int width, int height)
{
  GtkWindow *window = GTK_WINDOW (gtk_window_new ());

  gtk_window_set_decorated (window, FALSE);
  gtk_window_set_default_size (window, width, height);
  gtk_window_set_child (window, child);
  gtk_window_present (window);
  ll_wait_until (gtk_widget_get_mapped (child) && gtk_widget_get_width (child) > 0);
  ll_widget_test_wait (100);
  return window;
}

static void
on_exited (GObject *process, GAsyncResult *result, gpointer flag)
{
  g_autoptr (GError) error = NULL;

  g_subprocess_wait_check_finish (G_SUBPROCESS (process), result, &error);
  g_assert_no_error (error);
  raise_flag (flag);
}

static void
run_command (const char *command)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) words = NULL;
  gboolean exited = FALSE;

  g_assert_true (g_shell_parse_argv (command, NULL, &words, NULL));

  g_autoptr (GSubprocess) process =
      g_subprocess_newv ((const char *const *) words, G_SUBPROCESS_FLAGS_NONE, &error);

  g_assert_no_error (error);
  g_subprocess_wait_check_async (process, NULL, on_exited, &exited);
  ll_wait_until (exited);
}

/* With newer keymaps, xdotool holds Alt for a function key that is given by name. */
static gboolean
append_key_code (const GMatchInfo *match, GString *text, gpointer data)
{
  const guint f1_code = 67;
  g_autofree char *number = g_match_info_fetch (match, 1);

  g_string_append_printf (text, "%u", f1_code + (guint) g_ascii_strtoull (number, NULL, 10) - 1);
  return FALSE;
}

void
ll_widget_test_input (const char *arguments, ...)
{
  va_list list;

  va_start (list, arguments);
  g_autofree char *text = g_strdup_vprintf (arguments, list);
  va_end (list);

  g_autoptr (GRegex) function_key = g_regex_new ("(?<=[ +])F(10|[1-9])(?= |$)", 0, 0, NULL);
  g_autofree char *coded = g_regex_replace_eval (function_key, text, -1, 0, 0, append_key_code, NULL, NULL);
  g_autofree char *command = g_strconcat ("xdotool ", coded, NULL);

  run_command (command);

  /* After a round trip, the server has sent us every event; motion then waits for the next frame. */
  gdk_display_sync (gdk_display_get_default ());
  ll_widget_test_wait (40);
  for (int i = 0; i < 1000 && g_main_context_iteration (NULL, FALSE); i++)
    continue;
}

void
ll_widget_test_wait_for_frame (GtkWidget *widget)
{
  g_autoptr (GdkFrameClock) clock = g_object_ref (gtk_widget_get_frame_clock (widget));
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);
  gint64 deadline = g_get_monotonic_time () + 2 * G_TIME_SPAN_SECOND;

  while (gdk_frame_clock_get_frame_counter (clock) < frame + 2 && g_get_monotonic_time () < deadline)
    {
      gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);
      ll_widget_test_wait (2);
    }
}

void
ll_widget_test_point_at (GtkWidget *widget, double x, double y)
{
  /* On a busy machine the layout can lag behind the last change, and a click would then miss. */
  ll_widget_test_wait_for_frame (widget);

  GtkNative *native = gtk_widget_get_native (widget);
  graphene_point_t point;
  double margin_x, margin_y;

  g_assert_true (gtk_widget_compute_point (widget, GTK_WIDGET (native),
                                           &GRAPHENE_POINT_INIT ((float) x, (float) y), &point));
  gtk_native_get_surface_transform (native, &margin_x, &margin_y);
  ll_widget_test_input ("mousemove %ld %ld", lround (point.x + margin_x), lround (point.y + margin_y));
}

gpointer
ll_widget_test_find (gpointer root, GType type, const char *name)
{
  if (G_TYPE_CHECK_INSTANCE_TYPE (root, type)
      && (name == NULL || g_str_equal (gtk_widget_get_name (root), name)))
    return root;
  for (GtkWidget *child = gtk_widget_get_first_child (root); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      gpointer found = ll_widget_test_find (child, type, name);

      if (found != NULL)
        return found;
    }
  return NULL;
}

GtkLabel *
ll_widget_test_find_label (gpointer root, const char *markup)
{
  GtkLabel *found = GTK_IS_LABEL (root) && strstr (gtk_label_get_label (root), markup) != NULL ? root : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (root); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = ll_widget_test_find_label (child, markup);
  return found;
}

gboolean
ll_widget_test_shows (gpointer root, const char *text)
{
  if (!gtk_widget_get_mapped (root))
    return FALSE;
  if (GTK_IS_LABEL (root) && strstr (gtk_label_get_text (root), text) != NULL)
    return TRUE;
  if (GTK_IS_INSCRIPTION (root) && gtk_inscription_get_text (root) != NULL
      && strstr (gtk_inscription_get_text (root), text) != NULL)
    return TRUE;
  for (GtkWidget *child = gtk_widget_get_first_child (root); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (ll_widget_test_shows (child, text))
      return TRUE;
  return FALSE;
}

void
ll_widget_test_screenshot (const char *name)
{
  const char *folder = g_getenv ("LL_SCREENSHOTS");

  if (folder == NULL)
    return;

  g_autofree char *path = g_strdup_printf ("%s/%s.png", folder, name);
  g_autofree char *quoted = g_shell_quote (path);
  g_autofree char *command = g_strconcat ("import -window root ", quoted, NULL);

  ll_widget_test_wait (300);
  run_command (command);
}
