#include "ui/export/ll-figure-send.h"

#include "core/base/ll-file.h"
#include "ui/compat/ll-compat.h"
#include "ui/panels/parts/ll-job.h"

#define PRINT_SETTINGS "ll-print-settings" /* on the document: those last used */
#define PORTRAIT_WIDTH 540.0               /* points that A4 and Letter both can print */

typedef struct
{
  LlDocument *document;
  GtkWindow *window; /* weak */
  GCancellable *cancellable;
  GApplication *application; /* held, since closing the last window must not cut a write short */

  /* The worker's input and output. */
  LlExport *export;
  GFile *file;
  GBytes *png, *svg;
  cairo_surface_t *recording;
  GError *error;
} Sending;

static void
sending_free (gpointer data)
{
  Sending *sending = data;

  g_object_unref (sending->document);
  g_clear_weak_pointer (&sending->window);
  g_clear_object (&sending->cancellable);
  g_clear_pointer (&sending->application, g_application_release);
  ll_export_free (sending->export);
  g_clear_object (&sending->file);
  g_clear_pointer (&sending->png, g_bytes_unref);
  g_clear_pointer (&sending->svg, g_bytes_unref);
  g_clear_pointer (&sending->recording, cairo_surface_destroy);
  g_clear_error (&sending->error);
  g_free (sending);
}

static void
start (GtkWindow *window, LlDocument *document, const LlExport *export, GFile *file, const LlJobKind *kind)
{
  Sending *sending = g_new (Sending, 1);

  *sending = (Sending){ g_object_ref (document), .application = g_application_get_default (),
                        .export = ll_export_follow (export, ll_document_get_study (document),
                                                    ll_document_get_results (document)) };
  g_set_object (&sending->file, file);
  g_set_weak_pointer (&sending->window, window);
  if (sending->application != NULL)
    g_application_hold (sending->application);
  ll_job_start (&sending->cancellable, kind, sending, NULL);
}

/* The window that asked, or NULL if it has closed. */
static GtkWidget *
find_window (const Sending *sending)
{
  GtkWidget *window = (GtkWidget *) sending->window;

  return window != NULL && gtk_widget_get_realized (window) ? window : NULL;
}

static void
write_file (gpointer job, GCancellable *cancellable)
{
  Sending *sending = job;
  g_autoptr (LlFileLock) lock = ll_file_lock (sending->file, &sending->error);

  if (lock != NULL)
    ll_export_save (sending->export, sending->file, &sending->error);
}

static void
tell_written (gpointer owner, gpointer job)
{
  Sending *sending = job;
  g_autofree char *name = ll_file_display_name (sending->file);
  g_autofree char *text =
      g_strdup_printf (_ ("Exported %s. %s"), name, ll_export_describe_gaps (sending->export));

  if (sending->error == NULL)
    ll_document_tell (sending->document, g_strchomp (text));
  else if (find_window (sending) != NULL)
    ll_show_error (find_window (sending), _ ("Cannot Export"), sending->error->message);
}

void
ll_export_send_to_file (GtkWindow *window, LlDocument *document, const LlExport *export, GFile *file)
{
  static const LlJobKind kind = { write_file, tell_written, sending_free };

  start (window, document, export, file, &kind);
}

static void
render_images (gpointer job, GCancellable *cancellable)
{
  Sending *sending = job;
  g_autoptr (LlExportPicture) figure = ll_export_draw (sending->export, &sending->error);

  if (figure != NULL)
    sending->png = ll_drawing_render (&figure->drawing, ".png", &sending->error);
  if (sending->png != NULL)
    sending->svg = ll_drawing_render (&figure->drawing, ".svg", &sending->error);
}

static void
fill_clipboard (gpointer owner, gpointer job)
{
  Sending *sending = job;

  if (sending->error != NULL)
    {
      if (find_window (sending) != NULL)
        ll_show_error (find_window (sending), _ ("Cannot Copy"), sending->error->message);
      return;
    }

  GdkContentProvider *images[] = { gdk_content_provider_new_for_bytes ("image/png", sending->png),
                                   gdk_content_provider_new_for_bytes ("image/svg+xml", sending->svg) };
  g_autoptr (GdkContentProvider) content = gdk_content_provider_new_union (images, G_N_ELEMENTS (images));

  ll_document_tell (sending->document, gdk_clipboard_set_content (
                                           gdk_display_get_clipboard (gdk_display_get_default ()), content)
                                           ? _ ("Copied the figure.")
                                           : _ ("The clipboard did not take the figure."));
}

void
ll_figure_copy (GtkWindow *window, LlDocument *document, const LlExport *export)
{
  static const LlJobKind kind = { render_images, fill_clipboard, sending_free };

  start (window, document, export, NULL, &kind);
}

/* GTK asks for the page on the main thread, where playing this back is quick whatever the data. */
static void
record_figure (gpointer job, GCancellable *cancellable)
{
  Sending *sending = job;
  g_autoptr (LlExportPicture) figure = ll_export_draw (sending->export, &sending->error);
  cairo_t *cr;

  if (figure == NULL)
    return;
  sending->recording = cairo_recording_surface_create (
      CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){ 0, 0, figure->drawing.width, figure->drawing.height });
  cr = cairo_create (sending->recording);
  ll_drawing_paint (&figure->drawing, cr);
  cairo_destroy (cr);
}

static void
draw_page (GtkPrintOperation *operation, GtkPrintContext *context, int page, cairo_surface_t *recording)
{
  double width = gtk_print_context_get_width (context), height = gtk_print_context_get_height (context),
         scale;
  cairo_t *cr = gtk_print_context_get_cairo_context (context);
  cairo_rectangle_t figure;

  cairo_recording_surface_get_extents (recording, &figure);
  scale = fmin (1, fmin (width / figure.width, height / figure.height));
  cairo_translate (cr, (width - scale * figure.width) / 2, (height - scale * figure.height) / 2);
  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, recording, 0, 0);
  cairo_paint (cr);
}

static void
on_printed (GtkPrintOperation *operation, GtkPrintOperationResult result, LlDocument *document)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  if (result == GTK_PRINT_OPERATION_RESULT_APPLY)
    {
      g_object_set_data_full (G_OBJECT (document), PRINT_SETTINGS,
                              gtk_print_settings_copy (gtk_print_operation_get_print_settings (operation)),
                              g_object_unref);
      ll_document_tell (document, _ ("Sent the figure to the printer."));
    }
  if (result != GTK_PRINT_OPERATION_RESULT_ERROR)
    return;
  gtk_print_operation_get_error (operation, &error);
  text = g_strdup_printf (_ ("Cannot print: %s"), error != NULL ? error->message : _ ("the printer failed"));
  ll_document_tell (document, text);
}

static void
release_recording (gpointer recording, GClosure *closure)
{
  cairo_surface_destroy (recording);
}

static GtkPrintOperation *
operation_new (const Sending *sending)
{
  GtkPrintSettings *last = g_object_get_data (G_OBJECT (sending->document), PRINT_SETTINGS);
  g_autoptr (GtkPrintSettings) settings =
      last != NULL ? gtk_print_settings_copy (last) : gtk_print_settings_new ();
  g_autoptr (GtkPageSetup) paper = gtk_page_setup_new ();
  g_autofree char *name = g_strconcat (sending->export->name, ll_export_get_suffix (sending->export), NULL);
  cairo_rectangle_t figure;

  cairo_recording_surface_get_extents (sending->recording, &figure);
  if (figure.width > PORTRAIT_WIDTH && figure.width > figure.height)
    gtk_page_setup_set_orientation (paper, GTK_PAGE_ORIENTATION_LANDSCAPE);
  gtk_print_settings_set (settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, g_strdelimit (name, "/\n", '-'));
  return g_object_new (GTK_TYPE_PRINT_OPERATION, "job-name", name, "n-pages", 1, "unit", GTK_UNIT_POINTS,
                       "print-settings", settings, "default-page-setup", paper, "embed-page-setup", TRUE,
                       "allow-async", TRUE, NULL);
}

static void
ask_for_printer (gpointer owner, gpointer job)
{
  Sending *sending = job;
  GtkWidget *window = find_window (sending);
  g_autoptr (GtkPrintOperation) operation = NULL;

  if (window != NULL && sending->error != NULL)
    ll_show_error (window, _ ("Cannot Print"), sending->error->message);
  if (window == NULL || sending->error != NULL)
    return;

  operation = operation_new (sending);
  g_signal_connect_data (operation, "draw-page", G_CALLBACK (draw_page),
                         cairo_surface_reference (sending->recording), release_recording, 0);
  g_signal_connect_object (operation, "done", G_CALLBACK (on_printed), sending->document, 0);
  gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW (window), NULL);
}

void
ll_figure_print (GtkWindow *window, LlDocument *document, const LlExport *export)
{
  static const LlJobKind kind = { record_figure, ask_for_printer, sending_free };

  start (window, document, export, NULL, &kind);
}
