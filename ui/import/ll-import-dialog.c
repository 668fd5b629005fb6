#include "ui/import/ll-import-dialog.h"

#include "core/base/ll-file.h"
#include "core/base/ll-number.h"
#include "ui/compat/ll-compat.h"
#include "ui/import/import-resources.h"
#include "ui/import/ll-import-map.h"
#include "ui/import/ll-import-rows.h"
#include "ui/panels/parts/ll-job.h"

#include <string.h>

/* One reading of the sheets, on a worker. */
typedef struct
{
  GPtrArray *sheets;
  char *name;
  LlOpenOptions options;
  LlTableReport report;
  LlOpened *opened;
  GError *error;
} Reading;

struct _LlImportDialog
{
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkDropDown *links, *nodes, *shape, *listing, *cells;
  GtkSpinButton *first_line;
  GtkWidget *accept, *cells_label;
  LlImportRows *rows;
  LlImportMap *map;
  GtkLabel *question, *summary, *lengths, *notes;

  GFile *file;
  LlImportFunc import;
  GPtrArray *sheets;
  LlNotices *decoding;
  LlTableChoices wanted; /* by the user; the rest is recognised */
  LlTableChoices shown;  /* as the controls have them */
  LlOpened *opened;      /* NULL during a reading, and after one that failed */
  GCancellable *reading;
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE (LlImportDialog, ll_import_dialog, ADW_TYPE_WINDOW)

static void
free_reading (gpointer data)
{
  Reading *reading = data;

  g_ptr_array_unref (reading->sheets);
  g_free (reading->name);
  g_clear_object (&reading->options.positions);
  ll_table_report_clear (&reading->report);
  ll_opened_free (reading->opened);
  g_clear_error (&reading->error);
  g_free (reading);
}

static void
read_sheets (gpointer job, GCancellable *cancellable)
{
  Reading *reading = job;

  reading->options.report = &reading->report;
  reading->opened =
      ll_open_sheets (reading->sheets, reading->name, &reading->options, cancellable, &reading->error);
}

/* @first, if there is one, comes before the sheets and stands for none of them. */
static void
show_sheets (GtkDropDown *chooser, const GPtrArray *sheets, const char *first, const LlSheet *chosen)
{
  GListModel *model = gtk_drop_down_get_model (chooser);
  guint offset = first != NULL, position;

  if (model == NULL || g_list_model_get_n_items (model) != offset + sheets->len)
    {
      g_autoptr (GtkStringList) names = gtk_string_list_new ((const char *[]){ first, NULL });

      for (guint index = 0; index < sheets->len; index++)
        gtk_string_list_append (names, ((const LlSheet *) sheets->pdata[index])->name);
      gtk_drop_down_set_model (chooser, G_LIST_MODEL (names));
    }
  gtk_drop_down_set_selected (
      chooser, g_ptr_array_find ((GPtrArray *) sheets, chosen, &position) ? offset + position : 0);
}

static void
show_choices (LlImportDialog *self, const LlTableReport *report)
{
  const LlTableChoices *used = &report->used;
  gboolean is_matrix = used->shape == LL_SHAPE_MATRIX;

  self->is_showing = TRUE;
  self->shown = *used;
  show_sheets (self->links, report->sheets, NULL, used->links);
  show_sheets (self->nodes, report->sheets, _ ("No table"), used->nodes);
  gtk_widget_set_sensitive (GTK_WIDGET (self->links), report->sheets->len > 1);
  gtk_drop_down_set_selected (self->shape, MAX (used->shape, 1) - 1);
  gtk_drop_down_set_selected (self->listing, MAX (used->listing, 1) - 1);
  gtk_spin_button_set_value (self->first_line,
                             self->wanted.first_line > 0 ? self->wanted.first_line : used->first_line);
  ll_meanings_show (self->cells, used, 0);
  gtk_widget_set_visible (GTK_WIDGET (self->cells), is_matrix);
  gtk_widget_set_visible (self->cells_label, is_matrix);
  ll_import_rows_show (self->rows, report);
  self->is_showing = FALSE;
}

static void
show_network (LlImportDialog *self)
{
  const LlNetwork *network = self->opened->study->network;
  guint n_nodes = network->nodes->len, n_links = network->links->len;
  double shortest = NAN, longest = NAN;

  for (guint index = 0; index < n_links; index++)
    {
      double km = ll_network_link_length (network, ll_network_link (network, index));

      shortest = fmin (shortest, km);
      longest = fmax (longest, km);
    }

  g_autofree char *nodes =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u node", "%u nodes", n_nodes), n_nodes);
  g_autofree char *links =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u link", "%u links", n_links), n_links);
  g_autofree char *summary = g_strjoin (", ", nodes, links, NULL);
  g_autofree char *lengths =
      g_strdup_printf (_ ("Lengths from %s to %s km"), ll_number_rounded (shortest, 6).text,
                       ll_number_rounded (longest, 6).text);
  g_autofree char *notes = ll_notices_join (self->opened->notices, "\n\n");

  gtk_label_set_text (self->summary, summary);
  gtk_label_set_text (self->lengths, isnan (longest) ? _ ("No lengths") : lengths);
  gtk_label_set_text (self->notes, notes);
}

static void
set_opened (LlImportDialog *self, LlOpened *opened)
{
  ll_opened_free (self->opened);
  self->opened = opened;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.accept", opened != NULL);
}

static void
on_read (gpointer owner, gpointer job)
{
  LlImportDialog *self = owner;
  Reading *reading = job;

  set_opened (self, g_steal_pointer (&reading->opened));
  if (reading->report.sheets != NULL)
    {
      g_ptr_array_unref (self->sheets);
      self->sheets = g_ptr_array_ref (reading->report.sheets);
      ll_notices_add_all (self->decoding, reading->report.decoding);
      if (reading->options.positions != NULL)
        {
          self->wanted.nodes = reading->report.used.nodes;
          self->wanted.without_nodes = FALSE;
        }
      show_choices (self, &reading->report);
    }
  ll_import_map_show (self->map, self->opened != NULL ? self->opened->study : NULL);
  if (self->opened != NULL)
    {
      ll_notices_add_all (self->opened->notices, self->decoding);
      show_network (self);
      if (gtk_window_get_focus (GTK_WINDOW (self)) == NULL)
        gtk_widget_grab_focus (self->accept);
      return;
    }

  g_autofree char *prefix = g_strconcat (reading->name, ": ", NULL);
  const char *message = reading->error->message;

  gtk_label_set_text (self->summary, _ ("No Network Yet"));
  /* The file's name stands above already. */
  gtk_label_set_text (self->lengths, message + (g_str_has_prefix (message, prefix) ? strlen (prefix) : 0));
  gtk_label_set_text (self->notes, "");
}

/* @positions may be NULL. */
static void
read_again (LlImportDialog *self, GFile *positions)
{
  static const LlJobKind kind = { read_sheets, on_read, free_reading };
  Reading reading = { g_ptr_array_ref (self->sheets),
                      ll_file_display_name (self->file),
                      { .table = self->wanted } };

  g_set_object (&reading.options.positions, positions);
  set_opened (self, NULL);
  ll_job_start (&self->reading, &kind, g_memdup2 (&reading, sizeof reading), self);
}

static gboolean
is_end (LlColumnRole role)
{
  return role == LL_ROLE_SOURCE || role == LL_ROLE_TARGET;
}

/* Only one column can have a meaning, so the one that had it gives it up. Ends change places. */
static void
on_meaning_chosen (LlImportDialog *self, guint column, const LlMeaning *meaning)
{
  LlTableChoices *shown = &self->shown, *wanted = &self->wanted;

  if (self->is_showing)
    return;
  shown->n_roles = MAX (shown->n_roles, column + 1);

  LlColumnRole before = shown->roles[column];
  gboolean swaps_ends = is_end (before) && is_end (meaning->role);

  for (guint other = 0; other < shown->n_roles; other++)
    if (shown->roles[other] == meaning->role
        && (shown->shape != LL_SHAPE_NEIGHBOURS || meaning->role == LL_ROLE_SOURCE))
      shown->roles[other] = swaps_ends ? before : LL_ROLE_UNUSED;
  shown->roles[column] = meaning->role;
  memcpy (wanted->roles, shown->roles, sizeof wanted->roles);
  wanted->n_roles = shown->n_roles;
  wanted->shape = MAX (shown->shape, LL_SHAPE_LINKS);
  wanted->unit = meaning->role == LL_ROLE_LENGTH ? meaning->unit : wanted->unit;
  read_again (self, NULL);
}

static void
on_chosen (LlImportDialog *self, GParamSpec *property, gpointer control)
{
  LlTableChoices *wanted = &self->wanted;
  guint selected = GTK_IS_DROP_DOWN (control) ? gtk_drop_down_get_selected (control) : 0;

  if (self->is_showing || self->sheets == NULL)
    return;
  if (control == self->cells)
    {
      on_meaning_chosen (self, 0, ll_meanings_get_chosen (self->cells));
      return;
    }
  if (control == self->links)
    *wanted = (LlTableChoices){ self->sheets->pdata[selected], wanted->nodes, wanted->without_nodes };
  else if (control == self->shape)
    *wanted = (LlTableChoices){ wanted->links, wanted->nodes, wanted->without_nodes, .shape = selected + 1 };
  else if (control == self->listing)
    wanted->listing = selected + 1;
  else if (control == self->first_line)
    wanted->first_line = gtk_spin_button_get_value_as_int (self->first_line);
  else
    {
      wanted->without_nodes = selected == 0;
      wanted->nodes = selected > 0 ? self->sheets->pdata[selected - 1] : NULL;
    }
  read_again (self, NULL);
}

static void
on_nodes_chosen (GtkWidget *self, GFile *file, gpointer data)
{
  read_again (LL_IMPORT_DIALOG (self), file);
}

static void
choose_nodes (GtkWidget *self, const char *action, GVariant *parameter)
{
  ll_choose_file_to_open (self, _ ("Choose a Table of Nodes"), _ ("Tables"), LL_TABLE_PATTERNS,
                          on_nodes_chosen, NULL);
}

static void
accept_network (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlImportDialog *self = LL_IMPORT_DIALOG (widget);
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));
  LlOpened *opened = g_steal_pointer (&self->opened);
  LlImportFunc import = self->import;

  opened->file = g_object_ref (self->file);
  gtk_window_destroy (GTK_WINDOW (self));
  import (parent, opened);
}

static void
ll_import_dialog_dispose (GObject *object)
{
  LlImportDialog *self = LL_IMPORT_DIALOG (object);

  self->is_showing = TRUE;
  ll_job_cancel (&self->reading);
  g_clear_object (&self->file);
  g_clear_pointer (&self->sheets, g_ptr_array_unref);
  g_clear_pointer (&self->decoding, g_ptr_array_unref);
  g_clear_pointer (&self->opened, ll_opened_free);
  G_OBJECT_CLASS (ll_import_dialog_parent_class)->dispose (object);
}

static void
ll_import_dialog_class_init (LlImportDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_import_dialog_dispose;
  /* The resource registers itself, but only this call makes the linker take it from a static library. */
  ll_import_resources_get_resource ();
  g_type_ensure (LL_TYPE_IMPORT_MAP);
  g_type_ensure (LL_TYPE_IMPORT_ROWS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/ll-import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, links);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, nodes);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, shape);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, listing);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, cells);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, cells_label);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, first_line);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, accept);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, rows);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, map);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, question);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, lengths);
  gtk_widget_class_bind_template_child (widget_class, LlImportDialog, notes);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_meaning_chosen);
  gtk_widget_class_install_action (widget_class, "import.accept", NULL, accept_network);
  gtk_widget_class_install_action (widget_class, "import.choose-nodes", NULL, choose_nodes);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
set_up_name (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item,
                           g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                         "max-width-chars", 14, "hexpand", TRUE, NULL));
}

static void
bind_name (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static void
ll_import_dialog_init (LlImportDialog *self)
{
  g_autoptr (GtkListItemFactory) short_names = gtk_signal_list_item_factory_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect (short_names, "setup", G_CALLBACK (set_up_name), NULL);
  g_signal_connect (short_names, "bind", G_CALLBACK (bind_name), NULL);
  /* A long name must not widen the dialog, but shows whole in the list. */
  for (guint index = 0; index < 2; index++)
    {
      GtkDropDown *chooser = index == 0 ? self->links : self->nodes;

      gtk_drop_down_set_list_factory (chooser, gtk_drop_down_get_factory (chooser));
      gtk_drop_down_set_factory (chooser, short_names);
    }
}

/* Why the preview has opened: the weightiest of @doubts. */
static const char *
word_question (LlDoubt doubts)
{
  static const struct
  {
    LlDoubt doubt;
    const char *text;
  } questions[] = {
    { LL_DOUBT_SHEET, N_ ("Which sheet has the links?") },
    { LL_DOUBT_NODES, N_ ("Which table has the nodes, if any?") },
    { LL_DOUBT_SHAPE, N_ ("Is this a network? It looks like traffic, which is imported under Traffic.") },
    { LL_DOUBT_COLUMNS, N_ ("What does each column hold?") },
    { LL_DOUBT_FIRST_LINE, N_ ("Do the links start in this line?") },
    { LL_DOUBT_LISTING, N_ ("Is a link that is listed from both ends one pair of fibres, or two?") },
    { LL_DOUBT_CELLS, N_ ("What do the cells hold?") },
    { LL_DOUBT_LENGTH, N_ ("Which column holds the lengths, if any?") },
    { LL_DOUBT_UNIT, N_ ("Are the lengths in km?") },
  };

  for (guint index = 0; index < G_N_ELEMENTS (questions); index++)
    if ((doubts & questions[index].doubt) != 0)
      return _ (questions[index].text);
  return _ ("What does each column hold?");
}

void
ll_import_dialog_present (GtkWindow *parent, GFile *file, const LlTableReport *report, LlImportFunc import)
{
  LlImportDialog *self = g_object_new (LL_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
  g_autofree char *name = ll_file_display_name (file);

  self->file = g_object_ref (file);
  self->import = import;
  self->sheets = g_ptr_array_ref (report->sheets);
  self->decoding = g_ptr_array_ref (report->decoding);
  self->wanted.links = report->used.links;
  if ((report->doubts & LL_DOUBT_SHAPE) != 0)
    self->wanted.shape = report->used.shape;
  gtk_label_set_text (self->question, word_question (report->doubts));
  adw_window_title_set_subtitle (self->heading, name);
  show_choices (self, report);
  read_again (self, NULL);
  g_signal_connect_object (parent, "unrealize", G_CALLBACK (gtk_window_destroy), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (self));
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
}
