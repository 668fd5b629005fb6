#include "core/base/ll-file.h"
#include "core/base/ll-number.h"
#include "core/formats/ll-examples.h"
#include "core/study/ll-edit.h"
#include "core/traffic/ll-traffic.h"
#include "ui/import/ll-import-dialog.h"
#include "ui/window/ll-recent.h"
#include "ui/window/ll-window-private.h"

#define OPEN_PATTERNS                                                                                        \
  "*.lightload;*.graphml;*.graphmlz;*.gml;*.xml;*.n2p;*.json;*.geojson;*.kml;*.kmz;*.graph;*.dot;*."         \
  "gv;" LL_TABLE_PATTERNS
#define MOST_OTHER_LAYERS 6 /* that a dialog has room for */

/* What a task is to read. */
typedef struct
{
  GFile *file;
  GPtrArray *other_files;      /* dropped with it; NULL for a recovery copy */
  char *layer, *length_column; /* that the user chose, or NULL */
  gboolean wants_preview;
  LlTableReport report;
} Request;

static void
free_request (gpointer data)
{
  Request *request = data;

  g_object_unref (request->file);
  g_clear_pointer (&request->other_files, g_ptr_array_unref);
  g_free (request->layer);
  g_free (request->length_column);
  ll_table_report_clear (&request->report);
  g_free (request);
}

static void
make_two_way (GtkWidget *window, const char *response, gpointer data)
{
  LlDocument *document = LL_WINDOW (window)->document;

  if (!g_str_equal (response, "two-way"))
    return;

  LlStudy *edited = ll_study_copy (ll_document_get_study (document));

  ll_edit_make_two_way (edited);
  ll_document_commit (document, edited, _ ("Make Links Two-Way"));
}

static void
offer_two_way (LlWindow *self, guint64 pairs_cut_off)
{
  g_autofree char *body =
      g_strdup_printf (_ ("The file's one-way links leave pairs of nodes without a path (%.0f in all). "
                          "Drawing programs often save links as one-way when both ways are meant."),
                       (double) pairs_cut_off);
  const LlResponse answers[] = {
    { "keep", _ ("_Keep One-Way") },
    { "two-way", _ ("Make _Two-Way"), ADW_RESPONSE_SUGGESTED },
    { NULL },
  };

  ll_ask (GTK_WIDGET (self), _ ("Make the Links Two-Way?"), body, answers, make_two_way, NULL);
}

static void
show_import_notices (LlWindow *self, LlOpened *opened)
{
  ll_answer_bar_set_file_notes (self->answer_bar, opened->notices);
  ll_document_tell_notices (self->document, opened->notices);
  gtk_revealer_set_reveal_child (self->banner, opened->demands_one_way);
  if (opened->pairs_cut_off > 0)
    offer_two_way (self, opened->pairs_cut_off);
}

void
ll_window_adopt (LlWindow *self, LlOpened *opened, GFile *file)
{
  gboolean is_users = file != NULL && !g_file_has_uri_scheme (file, "resource");

  GFile *own_file = is_users && opened->is_study ? file : NULL;

  ll_recovery_discard (self->recovery);
  g_set_object (&self->file, own_file);
  g_free (self->file_version);
  self->file_version = own_file != NULL ? g_strdup (opened->version) : NULL;
  g_free (self->source_name);
  self->source_name = file != NULL ? ll_file_display_stem (file) : NULL;
  ll_window_leave_start_page (self);
  ll_document_replace (self->document, ll_study_ref (opened->study), opened->results);
  ll_window_mark_saved (self, opened->study, 0);
  show_import_notices (self, opened);
  gtk_widget_grab_focus (ll_views_get_map (self->views));
  if (is_users)
    ll_recent_add (file);
}

static void
adopt_what_was_read (LlWindow *self)
{
  g_autoptr (LlOpened) opened = g_steal_pointer (&self->opened);
  g_autoptr (GFile) file = g_steal_pointer (&self->opened_file);

  /* If the answer was to save, and into this very file, what was read is already out of date. */
  if (file != NULL && self->file != NULL && g_file_equal (file, self->file) && self->saved_since_read)
    return;
  if (opened != NULL)
    ll_window_adopt (self, opened, file);
}

void
ll_window_stop_opening (LlWindow *self)
{
  g_cancellable_cancel (self->opening);
  g_clear_object (&self->opening);
  g_clear_pointer (&self->opened, ll_opened_free);
  g_clear_object (&self->opened_file);
  gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
}

static void
read_file (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Request *request = data;
  GFile *file = request->file;
  GError *error = NULL;
  LlOpenOptions options = { .layer = request->layer,
                            .length_column = request->length_column,
                            .report = &request->report,
                            .merge_parts = TRUE,
                            .other_parts = request->other_files };
  LlOpened *opened = options.other_parts != NULL ? ll_open_file (file, &options, cancellable, &error)
                                                 : ll_recovery_open (file, cancellable, &error);

  if (opened != NULL && g_file_has_uri_scheme (file, "resource"))
    ll_example_translate (opened->study);
  if (opened != NULL)
    g_task_return_pointer (task, opened, (GDestroyNotify) ll_opened_free);
  else
    g_task_return_error (task, error);
}

/* Takes what @request holds. */
static void
start_reading (LlWindow *self, Request request, GAsyncReadyCallback callback)
{
  ll_window_stop_opening (self);
  self->opening = g_cancellable_new ();
  self->saved_since_read = FALSE;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "progress");

  /* The window is not the task's source, since the worker thread may drop the task's last reference. */
  g_autoptr (GTask) task = g_task_new (NULL, self->opening, callback, g_object_ref (self));

  g_task_set_task_data (task, g_memdup2 (&request, sizeof request), free_request);
  g_task_run_in_thread (task, read_file);
}

void
ll_window_read_copy_async (LlWindow *self, GFile *file, GAsyncReadyCallback callback)
{
  start_reading (self, (Request){ g_object_ref (file) }, callback);
}

LlOpened *
ll_window_read_finish (LlWindow *self, GAsyncResult *result)
{
  g_autoptr (GError) error = NULL;
  LlOpened *opened = g_task_propagate_pointer (G_TASK (result), &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return NULL;
  ll_window_stop_opening (self);
  if (opened != NULL)
    return opened;
  ll_recent_remove (((Request *) g_task_get_task_data (G_TASK (result)))->file);
  ll_show_error (GTK_WIDGET (self), _ ("Cannot Open the File"), error->message);
  return NULL;
}

static void on_read (GObject *source, GAsyncResult *result, gpointer data);

/* A response is "read", "cancel", or a position among the other layers. */
static void
on_layer_chosen (GtkWidget *window, const char *response, gpointer data)
{
  LlWindow *self = LL_WINDOW (window);
  guint64 index;

  /* Another file may have been opened meanwhile. */
  if (self->opened != data || self->opened->other_layers == NULL)
    return;
  if (g_str_equal (response, "read"))
    ll_window_let_go (self, adopt_what_was_read);
  else if (g_ascii_string_to_unsigned (response, 10, 0, g_strv_length (self->opened->other_layers) - 1,
                                       &index, NULL))
    start_reading (self,
                   (Request){ g_object_ref (self->opened_file), g_ptr_array_new (),
                              g_strdup (self->opened->other_layers[index]) },
                   on_read);
  else
    ll_window_stop_opening (self);
}

/* An underscore in a button's label would mark its key. */
static const char *
label_layer (GStringChunk *texts, const char *name)
{
  g_autoptr (GString) label = g_string_new (ll_excerpt (name).text);

  g_string_replace (label, "_", "__", 0);
  return g_string_chunk_insert (texts, label->str);
}

static void
ask_for_layer (LlWindow *self)
{
  g_autoptr (GStringChunk) texts = g_string_chunk_new (256);
  GStrv others = self->opened->other_layers;
  LlResponse answers[MOST_OTHER_LAYERS + 3] = { { "cancel", _ ("_Cancel") } };
  guint count = 0;

  for (; count < MOST_OTHER_LAYERS && others[count] != NULL; count++)
    answers[1 + count] = (LlResponse){ g_string_chunk_insert (texts, ll_number (count).text),
                                       label_layer (texts, others[count]) };
  answers[1 + count] =
      (LlResponse){ "read", label_layer (texts, self->opened->layer), ADW_RESPONSE_SUGGESTED };
  ll_ask (GTK_WIDGET (self), _ ("Open Which Layer?"),
          _ ("The design has several layers. Choose the one whose links are fibres."), answers,
          on_layer_chosen, self->opened);
}

static void
on_length_answered (GtkWidget *window, const char *response, gpointer data)
{
  LlWindow *self = LL_WINDOW (window);

  if (self->opened != data || self->opened->length_offer == NULL)
    return;
  if (g_str_equal (response, "lengths"))
    start_reading (self,
                   (Request){ g_object_ref (self->opened_file), g_ptr_array_new (),
                              .length_column = g_strdup (self->opened->length_offer) },
                   on_read);
  else
    ll_window_let_go (self, adopt_what_was_read);
}

static void
offer_lengths (LlWindow *self)
{
  g_autofree char *body =
      g_strdup_printf (_ ("The links have no lengths, but they have a “%s”, which may be in km."),
                       ll_excerpt (self->opened->length_offer).text);
  const LlResponse answers[] = {
    { "none", _ ("_No Lengths") },
    { "lengths", _ ("Use as _km") },
    { NULL },
  };

  ll_ask (GTK_WIDGET (self), _ ("Are These the Lengths?"), body, answers, on_length_answered, self->opened);
}

static void
on_previewed (GtkWindow *window, LlOpened *opened)
{
  LlWindow *self = LL_WINDOW (window);

  ll_window_stop_opening (self);
  self->opened = opened;
  self->opened_file = g_object_ref (opened->file);
  self->saved_since_read = FALSE;
  ll_window_let_go (self, adopt_what_was_read);
}

static gboolean
used_other_file (const LlTableReport *report)
{
  return report->sheets != NULL && report->used.nodes != NULL
         && report->used.nodes->is_apart != report->used.links->is_apart;
}

static void
on_read (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (LlWindow) self = data;
  const Request *request = g_task_get_task_data (G_TASK (result));

  if (request->report.sheets != NULL && (request->wants_preview || request->report.doubts != 0)
      && !g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    {
      ll_window_stop_opening (self);
      ll_import_dialog_present (GTK_WINDOW (self), request->file, &request->report, on_previewed);
      return;
    }

  LlOpened *opened = ll_window_read_finish (self, result);

  if (opened == NULL)
    return;
  if (request->other_files->len > 0 && !opened->is_merged && !used_other_file (&request->report))
    ll_document_tell (self->document, _ ("A window holds one study, so only the first file is opened."));
  self->opened = opened;
  self->opened_file = g_object_ref (request->file);
  if (opened->other_layers != NULL && request->layer == NULL)
    ask_for_layer (self);
  else if (opened->length_offer != NULL)
    offer_lengths (self);
  else
    ll_window_let_go (self, adopt_what_was_read);
}

static void
open_with_others (LlWindow *self, GFile *file, const GSList *others)
{
  GPtrArray *other_files = g_ptr_array_new_with_free_func (g_object_unref);

  for (; others != NULL; others = others->next)
    g_ptr_array_add (other_files, g_object_ref (others->data));
  start_reading (self, (Request){ g_object_ref (file), other_files }, on_read);
}

void
ll_window_open (LlWindow *self, GFile *file)
{
  open_with_others (self, file, NULL);
}

static void
open_chosen (GtkWidget *window, GFile *file, gpointer data)
{
  ll_window_open (LL_WINDOW (window), file);
}

static void
choose_file (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_choose_file_to_open (self, _ ("Open a Study or a Network"), _ ("Studies and Networks"), OPEN_PATTERNS,
                          open_chosen, NULL);
}

static void
preview_chosen (GtkWidget *window, GFile *file, gpointer data)
{
  start_reading (LL_WINDOW (window),
                 (Request){ g_object_ref (file), g_ptr_array_new (), .wants_preview = TRUE }, on_read);
}

static void
choose_table (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_choose_file_to_open (self, _ ("Import Table"), _ ("Tables"), LL_TABLE_PATTERNS, preview_chosen, NULL);
}

static void
open_uri (GSimpleAction *action, GVariant *uri, gpointer self)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));

  ll_window_open (self, file);
}

static void
open_example (GSimpleAction *action, GVariant *name, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) file = ll_example_file (g_variant_get_string (name, NULL), &error);

  if (file != NULL)
    ll_window_open (self, file);
  else
    ll_show_error (self, _ ("Cannot Open the File"), error->message);
}

static void
start_new (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LlWindow *self = data;

  ll_window_stop_opening (self);
  self->opened =
      g_memdup2 (&(LlOpened){ .study = ll_study_new (), .notices = ll_notices_new () }, sizeof (LlOpened));
  ll_window_let_go (self, adopt_what_was_read);
}

static void
hide_banner (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_revealer_set_reveal_child (LL_WINDOW (self)->banner, FALSE);
}

static void
mirror_demands (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  LlWindow *self = data;
  LlStudy *edited = ll_study_copy (ll_document_get_study (self->document));
  double weight = edited->demands != NULL ? ll_traffic_total_weight (edited->demands) : 0;
  gboolean in_erlangs = ll_study_erlangs_per_weight (edited, weight) == 1;

  ll_edit_mirror_demands (edited);
  if (in_erlangs)
    ll_edit_keep_erlangs (edited, weight, NULL);
  ll_document_commit (self->document, edited, _ ("Mirror Demands"));
  hide_banner (NULL, NULL, self);
}

static gboolean
on_drop (LlWindow *self, const GValue *value)
{
  const GSList *files = g_value_get_boxed (value);

  if (files == NULL)
    return FALSE;
  open_with_others (self, files->data, files->next);
  return TRUE;
}

void
ll_window_init_opening (LlWindow *self)
{
  static const GActionEntry actions[] = {
    { "new", start_new },
    { "open", choose_file },
    { "open-uri", open_uri, "s" },
    { "open-example", open_example, "s" },
    { "import-table", choose_table },
    { "hide-banner", hide_banner },
    { "mirror-demands", mirror_demands },
  };
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
  ll_recent_fill_menu (self->recent_menu, "win.open-uri");
}
