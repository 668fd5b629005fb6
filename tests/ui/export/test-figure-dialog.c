/* Publishing a figure from the real window: zoom, the dialog, the clipboard and the printer. */
#include "core/figure/ll-figure-style.h"
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-window-fixture.h"
#include "ui/export/ll-export-dialog.h"
#include "ui/export/ll-figure-preview.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/results/ll-chart-area.h"

static const char *program;

static const LlStudy *
study_of (LlWindowFixture *fixture)
{
  return ll_document_get_study (fixture->document);
}

static const LlCaption *
caption_of (LlWindowFixture *fixture)
{
  return ll_figure_style_caption (ll_figure_style_of (study_of (fixture)),
                                  "load: blocking of all against load by wavelengths,timeslots");
}

static gpointer
find (gpointer root, const char *name)
{
  gpointer widget = ll_widget_test_find (root, GTK_TYPE_WIDGET, name);

  g_assert_nonnull (widget);
  return widget;
}

/* Loads from 240 to 340 Erlangs. */
static LlChartArea *
open_chart (LlWindowFixture *fixture)
{
  LlChartArea *area;

  ll_window_fixture_open_example (fixture, "nsfnet-timeslots");
  area = ll_widget_test_find (fixture->window, LL_TYPE_CHART_AREA, NULL);
  ll_wait_until (gtk_widget_get_width (GTK_WIDGET (area)) > 0 && ll_chart_area_get_chart (area) != NULL);
  return area;
}

static LlChartView
view_of (LlChartArea *area)
{
  return ll_chart_layout_get_view (ll_chart_area_get_layout (area));
}

static void
point_at_value (LlChartArea *area, double x, double y)
{
  const LlChartLayout *layout = ll_chart_area_get_layout (area);

  ll_widget_test_point_at (GTK_WIDGET (area), ll_scale_map (&layout->x, x), ll_scale_map (&layout->y, y));
}

#define wait_for_x(area, from, to)                                                                           \
  ll_wait_until (fabs (view_of (area).x_min - (from)) < 1.5 && fabs (view_of (area).x_max - (to)) < 1.5)

static void
test_zoom_by_pointer (LlWindowFixture *fixture, gconstpointer data)
{
  LlChartArea *area = open_chart (fixture);

  point_at_value (area, 290, 0.01);
  ll_widget_test_input ("click 4 click 4");
  wait_for_x (area, 290 - 32, 290 + 32);

  point_at_value (area, 300, 0.01);
  ll_widget_test_input ("mousedown 1");
  point_at_value (area, 290, 0.01);
  ll_widget_test_input ("mouseup 1");
  wait_for_x (area, 268, 332);
  ll_widget_test_screenshot ("figure-zoomed");

  ll_widget_test_input ("click --repeat 2 --delay 30 1");
  ll_wait_until (!ll_chart_area_is_zoomed (area));

  point_at_value (area, 260, 0.02);
  ll_widget_test_input ("keydown shift mousedown 1");
  point_at_value (area, 300, 0.005);
  ll_widget_test_input ("mouseup 1 keyup shift");
  wait_for_x (area, 260, 300);
  ll_assert_close (view_of (area).y_max, 0.02, 0.1);
  g_assert_null (ll_document_get_undo_action (fixture->document));

  ll_widget_test_input ("click 3");
  ll_wait_until (ll_widget_test_shows (fixture->window, "Reset Zoom"));
  ll_widget_test_screenshot ("figure-menu");
  gtk_popover_popdown (ll_widget_test_find (gtk_widget_get_ancestor (GTK_WIDGET (area), ADW_TYPE_BIN),
                                            GTK_TYPE_POPOVER, NULL));
}

static void
test_zoom_by_keys_and_keep (LlWindowFixture *fixture, gconstpointer data)
{
  LlChartArea *area = open_chart (fixture);

  ll_widget_test_point_at (GTK_WIDGET (area), 1, 1);
  ll_widget_test_input ("click 1 key plus");
  wait_for_x (area, 290 - 33.3, 290 + 33.3);
  ll_widget_test_input ("key alt+Right");
  wait_for_x (area, 270.8, 337.5);

  /* The spot takes the view with it. */
  ll_widget_test_input ("key Home");
  wait_for_x (area, 240, 306.7);
  ll_widget_test_input ("key Escape key 0");
  ll_wait_until (!ll_chart_area_is_zoomed (area));

  ll_widget_test_input ("key x key k");
  ll_wait_until (!isnan (caption_of (fixture)->x.min));
  ll_window_fixture_settle (fixture);
  g_assert_cmpfloat (caption_of (fixture)->x.min, ==, 256.6);
  g_assert_false (ll_chart_area_is_zoomed (area));
  wait_for_x (area, 256.6, 323.4);
  g_assert_true (gtk_widget_get_visible (find (fixture->window, "chart.clear-range")));

  ll_widget_test_input ("key minus key minus");
  wait_for_x (area, 240, 340);
  g_signal_emit_by_name (find (fixture->window, "chart.clear-range"), "clicked");
  g_assert_cmpuint (study_of (fixture)->parts->len, ==, 0);
  ll_document_undo (fixture->document);
  g_assert_cmpfloat (caption_of (fixture)->x.max, ==, 323.4);
}

static void
test_metric (LlWindowFixture *fixture, gconstpointer data)
{
  LlChartArea *area = open_chart (fixture);

  gtk_menu_button_popup (find (fixture->window, "chart-item"));
  ll_wait_until (ll_widget_test_shows (find (fixture->window, "chart-item"), "Utilisation"));
  gtk_check_button_set_active (find (find (fixture->window, "chart-item"), "Utilisation"), TRUE);
  ll_window_fixture_settle (fixture);
  ll_widget_test_screenshot ("figure-metric");
  gtk_menu_button_popdown (find (fixture->window, "chart-item"));
  g_assert_cmpstr (ll_chart_area_get_chart (area)->y.title, ==, "Utilisation");
  g_assert_true (g_str_has_prefix (ll_chart_items_for (study_of (fixture)), "link:"));

  ll_document_undo (fixture->document);
  ll_window_fixture_settle (fixture);
  g_assert_cmpstr (ll_chart_area_get_chart (area)->y.title, ==, "Blocking probability");
}

static const LlPreviewed *
settle_preview (GtkWindow *dialog)
{
  LlFigurePreview *preview = ll_widget_test_find (dialog, LL_TYPE_FIGURE_PREVIEW, NULL);

  ll_wait_until (ll_figure_preview_is_settled (preview));
  return ll_figure_preview_get_shown (preview);
}

static GtkWindow *
open_dialog (LlWindowFixture *fixture)
{
  open_chart (fixture);
  ll_window_fixture_activate (fixture, "win.export");
  settle_preview (ll_export_dialog_find (GTK_WINDOW (fixture->window)));
  return ll_export_dialog_find (GTK_WINDOW (fixture->window));
}

static void
type (GtkWindow *dialog, const char *name, const char *text)
{
  gtk_widget_grab_focus (find (dialog, name));
  gtk_editable_set_text (find (dialog, name), text);
}

static void
enter (GtkWindow *dialog, const char *name, const char *text)
{
  type (dialog, name, text);
  g_signal_emit_by_name (gtk_editable_get_delegate (find (dialog, name)), "activate");
}

static GBytes *
export_as (LlWindowFixture *fixture, const char *name)
{
  g_autoptr (GFile) file = g_file_new_build_filename (fixture->folder, name, NULL);

  g_assert_true (
      ll_chart_export (study_of (fixture), ll_document_get_results (fixture->document), file, NULL));
  return g_file_load_bytes (file, NULL, NULL, NULL);
}

static GBytes *
preview_pixels (GtkWindow *dialog)
{
  return gdk_texture_save_to_png_bytes (settle_preview (dialog)->picture);
}

static void
test_editing (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWindow *dialog = open_dialog (fixture);
  g_autoptr (GBytes) plain = preview_pixels (dialog);

  /* Typing shows at once, and is committed by Enter. */
  type (dialog, "Title of the figure", "<b>& %s");
  g_autoptr (GBytes) typed = preview_pixels (dialog);

  g_assert_false (g_bytes_equal (plain, typed));
  g_assert_null (caption_of (fixture)->title);
  enter (dialog, "Title of the figure", "<b>& %s");
  g_assert_cmpstr (caption_of (fixture)->title, ==, "<b>& %s");

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_FORCE_DARK);
  enter (dialog, "End of the x axis", "260");
  enter (dialog, "Start of the x axis", "280");
  g_assert_true (ll_widget_test_shows (dialog, "280 is not below 260"));
  enter (dialog, "End of the x axis", "330");
  g_assert_true (caption_of (fixture)->x.min == 280 && caption_of (fixture)->x.max == 330);
  g_assert_false (ll_widget_test_shows (dialog, "is not below"));
  enter (dialog, "Start of the y axis", "0");
  g_assert_true (ll_widget_test_shows (dialog, "cannot reach 0"));
  enter (dialog, "Start of the y axis", "");
  enter (dialog, "Name of the series 4 / 8", "Four");
  g_assert_cmpstr (ll_caption_find_name (caption_of (fixture), "4 / 8"), ==, "Four");
  gtk_drop_down_set_selected (find (dialog, "Size of the figure"), LL_SIZE_ONE_COLUMN);
  gtk_check_button_set_active (find (dialog, "Greyscale"), TRUE);
  g_assert_true (g_str_has_prefix (settle_preview (dialog)->size, "89 × 70 mm"));
  g_assert_true (ll_widget_test_shows (dialog, "12 values lie outside"));
  ll_widget_test_screenshot ("figure-dialog-dark");

  for (guint step = 0; step < 5; step++)
    gtk_widget_activate_action (GTK_WIDGET (dialog), "figure.undo", NULL);
  g_autoptr (GBytes) in_dark = preview_pixels (dialog);

  g_assert_true (g_bytes_equal (typed, in_dark));
  g_assert_cmpstr (gtk_editable_get_text (find (dialog, "Start of the x axis")), ==, "");
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_DEFAULT);

  /* Another chart has its own words. */
  gtk_window_destroy (dialog);
  gtk_drop_down_set_selected (find (fixture->window, "chart-preset"), 1);
  ll_window_fixture_settle (fixture);
  ll_window_fixture_activate (fixture, "win.export");
  dialog = ll_export_dialog_find (GTK_WINDOW (fixture->window));
  settle_preview (dialog);
  g_assert_cmpstr (gtk_editable_get_text (find (dialog, "Title of the figure")), ==, "");
  gtk_drop_down_set_selected (find (dialog, "Size of the figure"), LL_SIZE_CUSTOM);
  enter (dialog, "Width (mm)", "40");
  g_assert_true (ll_widget_test_shows (dialog, "needs a figure of at least"));
  settle_preview (dialog);
  ll_widget_test_screenshot ("figure-dialog-custom");
}

static const LlPreviewed *
choose (GtkWindow *dialog, const char *subject)
{
  GtkListBox *list = ll_widget_test_find (dialog, GTK_TYPE_LIST_BOX, NULL);

  gtk_list_box_select_row (list, find (list, subject));
  return settle_preview (dialog);
}

static void
test_subjects (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWindow *dialog = open_dialog (fixture);

  gtk_drop_down_set_selected (find (dialog, "Size of the figure"), LL_SIZE_SLIDE);
  g_assert_true (g_str_has_prefix (choose (dialog, "Map")->size, "254 × 143 mm"));
  g_assert_false (ll_widget_test_shows (dialog, "X Axis"));
  ll_widget_test_screenshot ("export-map");

  g_assert_nonnull (choose (dialog, "Table of every item")->picture);
  g_assert_false (gtk_widget_get_mapped (find (dialog, "format")));
  ll_widget_test_screenshot ("export-table");

  g_assert_true (g_str_has_prefix (choose (dialog, "Network for a GIS")->remarks, "GeoJSON"));
  g_assert_true (g_str_has_prefix (choose (dialog, "Network for a simulator")->remarks, "Node-link"));

  choose (dialog, "Report");
  g_autoptr (GBytes) plain = preview_pixels (dialog);

  gtk_editable_set_text (find (dialog, "report-author"), "Network planning");
  g_autoptr (GBytes) with_author = preview_pixels (dialog);

  g_assert_false (g_bytes_equal (plain, with_author));
  ll_widget_test_screenshot ("export-report");
}

/* GTK 4.8 loses a list whenever it serves the X11 clipboard, and its file printer loses the stream. Their
 * stacks end in g_malloc, which leaves nothing narrow to suppress, so LeakSanitizer looks away meanwhile. */
void __lsan_disable (void) __attribute__ ((weak));
void __lsan_enable (void) __attribute__ ((weak));

static void
watch_for_leaks (gboolean watching)
{
  if (__lsan_enable != NULL)
    (watching ? __lsan_enable : __lsan_disable) ();
}

/* What @argv prints. The main loop runs meanwhile, since it serves the clipboard. */
static GBytes *
output_of (LlWindowFixture *fixture, const char *const *argv)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_NONE);
  g_autoptr (GFile) file = g_file_new_build_filename (fixture->folder, "output", NULL);
  g_autoptr (GSubprocess) child = NULL;

  /* GTK itself loses some bytes in reading the clipboard. */
  g_subprocess_launcher_setenv (launcher, "LSAN_OPTIONS", "detect_leaks=0", TRUE);
  g_file_delete (file, NULL, NULL);
  g_subprocess_launcher_set_stdout_file_path (launcher, g_file_peek_path (file));
  child = g_subprocess_launcher_spawnv (launcher, argv, NULL);
  watch_for_leaks (FALSE);
  ll_wait_until (g_subprocess_get_identifier (child) == NULL);
  watch_for_leaks (TRUE);
  g_assert_true (g_subprocess_get_successful (child));
  return g_file_load_bytes (file, NULL, NULL, NULL);
}

static void
test_copy (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWindow *dialog = open_dialog (fixture);

  type (dialog, "Title of the figure", "Still being typed");
  g_signal_emit_by_name (find (dialog, "copy"), "clicked");
  ll_wait_until (ll_widget_test_shows (dialog, "Copied the figure."));
  g_assert_cmpstr (caption_of (fixture)->title, ==, "Still being typed");

  g_autoptr (GBytes) exported = export_as (fixture, "chart.png");
  g_autoptr (GBytes) png = output_of (fixture, (const char *[]){ program, "--paste", "image/png", NULL });
  g_autoptr (GBytes) svg = output_of (fixture, (const char *[]){ program, "--paste", "image/svg+xml", NULL });

  g_assert_true (g_bytes_equal (png, exported));
  ll_assert_contains ((const char *) g_bytes_get_data (svg, NULL), "width=\"520pt\"");
  ll_assert_contains ((const char *) g_bytes_get_data (svg, NULL), "</svg>");
}

static GtkWindow *
find_print_dialog (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *window = windows; window != NULL; window = window->next)
    if (g_str_equal (G_OBJECT_TYPE_NAME (window->data), "GtkPrintUnixDialog")
        && gtk_widget_get_mapped (window->data))
      return window->data;
  return NULL;
}

static gboolean
has_printer (GtkWindow *dialog)
{
  g_autoptr (GObject) printer = NULL;

  g_object_get (dialog, "selected-printer", &printer, NULL);
  return printer != NULL;
}

static void
test_print (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = g_file_new_build_filename (fixture->folder, "printed.pdf", NULL);
  g_autofree char *uri = g_file_get_uri (file);
  g_autoptr (GtkPrintSettings) settings = gtk_print_settings_new ();
  const char *path = g_file_peek_path (file);

  g_object_set (gtk_settings_get_default (), "gtk-print-backends", "file", NULL);
  ll_widget_test_point_at (GTK_WIDGET (open_chart (fixture)), 1, 1);
  ll_widget_test_input ("click 1 key ctrl+p");
  ll_wait_until (find_print_dialog () != NULL);
  gtk_print_settings_set_printer (settings, "Print to File");
  gtk_print_settings_set (settings, GTK_PRINT_SETTINGS_OUTPUT_URI, uri);
  g_object_set (find_print_dialog (), "print-settings", settings, NULL);
  ll_wait_until (has_printer (find_print_dialog ()));
  ll_widget_test_screenshot ("figure-print");
  g_signal_emit_by_name (find_print_dialog (), "response", GTK_RESPONSE_OK);
  watch_for_leaks (FALSE);
  ll_wait_until (ll_widget_test_shows (fixture->window, "Sent the figure"));
  watch_for_leaks (TRUE);

  g_autoptr (GBytes) text = output_of (fixture, (const char *[]){ "pdftotext", path, "-", NULL });
  g_autoptr (GBytes) images = output_of (fixture, (const char *[]){ "pdfimages", "-list", path, NULL });

  ll_assert_contains ((const char *) g_bytes_get_data (text, NULL), "NSFNET with timeslots");
  ll_assert_contains ((const char *) g_bytes_get_data (text, NULL), "Load (Erlangs)");
  g_assert_true (g_str_has_suffix (g_bytes_get_data (images, NULL), "---\n"));
}

static void
keep_result (GObject *source, GAsyncResult *result, gpointer slot)
{
  *(GAsyncResult **) slot = g_object_ref (result);
}

static GAsyncResult *
await (GAsyncResult **slot)
{
  while (*slot == NULL)
    g_main_context_iteration (NULL, TRUE);
  return *slot;
}

/* As another application: prints what the clipboard has of @type. */
static int
paste (const char *type)
{
  g_autoptr (GAsyncResult) opened = NULL;
  g_autoptr (GAsyncResult) copied = NULL;
  g_autoptr (GOutputStream) out = g_memory_output_stream_new_resizable ();
  g_autoptr (GInputStream) in = NULL;
  GdkClipboard *clipboard;
  gssize size;

  gtk_init ();
  clipboard = gdk_display_get_clipboard (gdk_display_get_default ());
  while (!gdk_content_formats_contain_mime_type (gdk_clipboard_get_formats (clipboard), type))
    g_main_context_iteration (NULL, TRUE);
  gdk_clipboard_read_async (clipboard, (const char *[]){ type, NULL }, G_PRIORITY_DEFAULT, NULL, keep_result,
                            &opened);
  in = gdk_clipboard_read_finish (clipboard, await (&opened), NULL, NULL);
  g_output_stream_splice_async (out, in, G_OUTPUT_STREAM_SPLICE_NONE, G_PRIORITY_DEFAULT, NULL, keep_result,
                                &copied);
  size = g_output_stream_splice_finish (out, await (&copied), NULL);
  return size <= 0
         || fwrite (g_memory_output_stream_get_data (G_MEMORY_OUTPUT_STREAM (out)), size, 1, stdout) != 1;
}

int
main (int argc, char **argv)
{
  if (argc == 3 && g_str_equal (argv[1], "--paste"))
    return paste (argv[2]);

  program = argv[0];
  ll_widget_test_init (&argc, &argv);
  ll_window_test_add ("/figure/zoom-by-pointer", test_zoom_by_pointer);
  ll_window_test_add ("/figure/zoom-by-keys-and-keep", test_zoom_by_keys_and_keep);
  ll_window_test_add ("/figure/metric", test_metric);
  ll_window_test_add ("/figure/editing", test_editing);
  ll_window_test_add ("/figure/subjects", test_subjects);
  ll_window_test_add ("/figure/copy", test_copy);
  ll_window_test_add ("/figure/print", test_print);
  return ll_window_test_run ();
}
