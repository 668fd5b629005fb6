#include "ui/panels/ll-traffic-view.h"

#include "core/answer/ll-answer.h"
#include "ui/panels/parts/ll-job.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/panels/traffic/ll-traffic-view-private.h"

G_DEFINE_FINAL_TYPE (LlTrafficView, ll_traffic_view, ADW_TYPE_BIN)

/* The order of the unit chooser. */
static const LlTrafficUnit units[] = { LL_TRAFFIC_ERLANGS, LL_TRAFFIC_WEIGHTS };

static const LlStudy *
study_of (LlTrafficView *self)
{
  return ll_document_get_study (self->document);
}

LlTrafficUnit
ll_traffic_view_get_unit (LlTrafficView *self)
{
  const LlStudy *study = self->list != NULL ? self->list->study : study_of (self);

  return ll_traffic_load_key (study) != NULL ? self->chosen_unit : LL_TRAFFIC_WEIGHTS;
}

static const LlEntry *
best_entry (LlTrafficView *self)
{
  return ll_answer_entry_in_detail (ll_document_get_results (self->document));
}

gboolean
ll_traffic_view_is_current (LlTrafficView *self)
{
  const LlEntry *entry = best_entry (self);

  return entry != NULL && !entry->stale && entry->block == self->list->block;
}

static void
append_unit_sentence (LlTrafficView *self, GString *text)
{
  const LlStudy *study = self->list->study;
  const LlKey *load_key = ll_traffic_load_key (study);

  if (load_key == NULL)
    g_string_append (
        text,
        _ ("Weights: this model has no total load, and multiplies each demand's traffic by its weight."));
  else
    g_string_append_printf (
        text,
        ll_traffic_view_get_unit (self) == LL_TRAFFIC_ERLANGS
            ? _ ("Erlangs: they add up to the load, now %s. Editing one changes the load.")
            : _ ("Weights: they share out the load of %s Erlangs, which editing leaves alone."),
        ll_local_number_rounded (ll_study_get_number (study, load_key), 6).text);
}

static char *
summarise (LlTrafficView *self)
{
  const LlTrafficList *list = self->list;
  guint n_pairs = list->pairs->len, n_rows = ll_traffic_list_count_rows (list);
  GString *text = g_string_new (NULL);

  if (n_rows < n_pairs)
    g_string_printf (text, g_dngettext (GETTEXT_PACKAGE, "%u of %u pair.", "%u of %u pairs.", n_pairs),
                     n_rows, n_pairs);
  else if (list->study->demands == NULL)
    g_string_printf (text, g_dngettext (GETTEXT_PACKAGE, "%u pair, uniform.", "%u pairs, uniform.", n_pairs),
                     n_pairs);
  else
    g_string_printf (text, g_dngettext (GETTEXT_PACKAGE, "%u pair.", "%u pairs.", n_pairs), n_pairs);
  g_string_append_c (text, ' ');
  append_unit_sentence (self, text);
  if (list->has_blocking)
    {
      g_string_append_c (text, ' ');
      g_string_append_printf (
          text, ll_traffic_view_is_current (self) ? _ ("Blocking: %s.") : _ ("Blocking: %s, out of date."),
          ll_block_describe_means (list->block));
    }
  return g_string_free (text, FALSE);
}

static gboolean
demands_count (LlTrafficView *self)
{
  return study_of (self)->model->uses_network && ll_study_find_own_traffic (study_of (self)) == NULL;
}

/* NULL if there are rows. */
static const char *
explain_emptiness (LlTrafficView *self)
{
  if (!study_of (self)->model->uses_network)
    return _ ("This model needs no network. Its traffic is among its parameters.");
  if (!demands_count (self))
    return _ ("This study lists its streams, and they are its traffic. Edit them in the side panel, or reset "
              "them there to use demands.");
  if (self->list == NULL)
    return self->no_list;
  if (ll_traffic_list_count_rows (self->list) > 0)
    return NULL;
  if (self->list->pairs->len > 0)
    return _ ("No demand matches the filter.");
  if (self->list->study->network->links->len == 0)
    return _ ("Draw some nodes and links. Every pair with a path then has traffic.");
  return _ ("There are no demands. Add one, apply a pattern, or paste them from a spreadsheet.");
}

static void
show_state (LlTrafficView *self)
{
  gboolean has_load = ll_traffic_load_key (study_of (self)) != NULL;
  gboolean busy = self->listing != NULL || self->reading != NULL || ll_traffic_editor_is_busy (self->editor);
  g_autofree char *summary = self->list != NULL && self->list->pairs->len > 0 ? summarise (self) : NULL;

  ll_note_set (self->summary, summary);
  ll_note_set (self->empty, explain_emptiness (self));
  gtk_spinner_set_spinning (GTK_SPINNER (self->spinner), busy);
  ll_form_set_sensitive (self->tools, demands_count (self));
  ll_form_set_sensitive (self->scrolled, demands_count (self));
  gtk_widget_set_sensitive (self->unit_chooser, has_load);
  ll_chooser_show (self->unit_chooser, has_load && self->chosen_unit == units[0] ? 0 : 1);
  ll_sheet_refresh (self->sheet);
}

/* Takes @list, which may be NULL. */
static void
show_list (LlTrafficView *self, LlTrafficList *list)
{
  g_autoptr (LlTrafficList) old = self->list;
  LlTrafficUnit unit = ll_traffic_view_get_unit (self);

  self->list = list;
  if (unit != ll_traffic_view_get_unit (self))
    ll_sheet_cancel_editing (self->sheet);
  ll_traffic_sheet_show_list (self);
}

typedef struct
{
  LlStudy *study;
  LlBlock *block;
  LlTrafficQuery query;
  LlTrafficList *list;
  GError *error;
} Listing;

static void
make_list (gpointer data, GCancellable *cancellable)
{
  Listing *listing = data;

  listing->list = ll_traffic_list_new (listing->study, listing->block, &listing->query, &listing->error);
}

static void
free_listing (gpointer data)
{
  Listing *listing = data;

  ll_study_unref (listing->study);
  g_clear_pointer (&listing->block, ll_block_unref);
  g_clear_pointer (&listing->list, ll_traffic_list_free);
  g_clear_error (&listing->error);
  g_free ((char *) listing->query.filter);
  g_free (listing);
}

static void catch_up (LlTrafficView *self);

static void
on_listed (gpointer owner, gpointer data)
{
  LlTrafficView *self = owner;
  Listing *listing = data;

  g_free (self->no_list);
  self->no_list = listing->error != NULL ? g_strdup (listing->error->message) : NULL;
  show_list (self, g_steal_pointer (&listing->list));
  catch_up (self);
}

/* One listing at a time, and none while the view is out of sight. */
static void
catch_up (LlTrafficView *self)
{
  static const LlJobKind kind = { make_list, on_listed, free_listing };

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (!demands_count (self))
    {
      ll_job_cancel (&self->listing);
      show_list (self, NULL);
    }
  else if (self->list_again && self->listing == NULL)
    {
      const LlEntry *entry = best_entry (self);
      Listing *listing = g_new0 (Listing, 1);

      listing->study = ll_study_ref (study_of (self));
      listing->block = entry != NULL ? ll_block_ref (entry->block) : NULL;
      listing->query = (LlTrafficQuery){ self->order, self->descending,
                                         g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->filter))) };
      self->list_again = FALSE;
      ll_job_start (&self->listing, &kind, listing, self);
    }
  show_state (self);
}

void
ll_traffic_view_list_again (LlTrafficView *self)
{
  self->list_again = TRUE;
  catch_up (self);
}

static void
on_results_changed (LlTrafficView *self)
{
  const LlEntry *entry = best_entry (self);

  self->list_again |= self->list == NULL || self->list->block != (entry != NULL ? entry->block : NULL);
  catch_up (self);
}

static void
on_replaced (LlTrafficView *self)
{
  ll_traffic_editor_cancel (self->editor);
  ll_job_cancel (&self->reading);
  ll_job_cancel (&self->listing);
  show_list (self, NULL);
  ll_note_set (self->error_note, NULL);
  gtk_editable_set_text (GTK_EDITABLE (self->filter), "");
}

static void
on_selection_changed (LlTrafficView *self)
{
  guint source = 0, target = 0;

  if (self->selecting || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  /* What was being typed was meant for the other demand. */
  ll_sheet_cancel_editing (self->sheet);
  ll_traffic_sheet_show_selection (self);
  if (ll_document_get_selected_demand (self->document, &source, &target)
      && ll_sheet_get_selection (self->sheet).n_rows == 0)
    gtk_editable_set_text (GTK_EDITABLE (self->filter), "");
}

void
ll_traffic_view_report (gpointer data, const GError *error)
{
  LlTrafficView *self = data;

  if (error != NULL || ll_traffic_editor_is_busy (self->editor))
    ll_note_set (self->error_note, error != NULL ? error->message : NULL);
  if (error != NULL && !gtk_widget_get_mapped (GTK_WIDGET (self)))
    ll_document_tell (self->document, error->message);
  catch_up (self);
}

static void
on_unit_chosen (gpointer data, guint position)
{
  LlTrafficView *self = data;

  ll_sheet_cancel_editing (self->sheet);
  self->chosen_unit = units[position];
  ll_traffic_sheet_show_list (self);
  show_state (self);
}

static void
on_import_chosen (GtkWidget *asker, GFile *file, gpointer data)
{
  ll_traffic_view_take_in (LL_TRAFFIC_VIEW (asker), file, NULL);
}

static void
on_export_chosen (GtkWidget *asker, GFile *file, gpointer data)
{
  LlTrafficView *self = LL_TRAFFIC_VIEW (asker);

  ll_traffic_editor_export (self->editor, file, ll_traffic_view_get_unit (self));
}

static void
on_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlTrafficView *self = LL_TRAFFIC_VIEW (widget);
  gboolean in_erlangs = ll_traffic_view_get_unit (self) == LL_TRAFFIC_ERLANGS;

  if (g_str_equal (action, "traffic.remove"))
    ll_traffic_sheet_source.remove_selected (self);
  else if (g_str_equal (action, "traffic.remove-all"))
    ll_traffic_editor_remove_all (self->editor);
  else if (g_str_equal (action, "traffic.mirror"))
    ll_traffic_editor_mirror (self->editor, ll_traffic_view_get_unit (self));
  else if (g_str_equal (action, "traffic.copy"))
    ll_sheet_copy (self->sheet);
  else if (g_str_equal (action, "traffic.paste"))
    ll_sheet_paste (self->sheet);
  else if (g_str_equal (action, "traffic.import"))
    ll_choose_file_to_open (widget, _ ("Import Traffic"), _ ("Tables"), "*.csv;*.tsv;*.txt", on_import_chosen,
                            NULL);
  else
    ll_choose_file_to_save (widget, _ ("Export Traffic"),
                            in_erlangs ? _ ("traffic-erlangs.csv") : _ ("traffic-weights.csv"),
                            on_export_chosen, NULL);
}

static GtkWidget *
make_menu (void)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  g_menu_append (menu, _ ("_Mirror Demands"), "traffic.mirror");
  g_menu_append (menu, _ ("_Remove All Demands"), "traffic.remove-all");
  g_menu_append (menu, _ ("_Copy Rows"), "traffic.copy");
  g_menu_append (menu, _ ("_Paste from a Spreadsheet"), "traffic.paste");
  g_menu_append (menu, _ ("_Import CSV…"), "traffic.import");
  g_menu_append (menu, _ ("_Export CSV…"), "traffic.export");
  return gtk_popover_menu_new_from_model (G_MENU_MODEL (menu));
}

static void
add_tools (LlTrafficView *self, GtkBox *box)
{
  const char *const unit_labels[] = { _ ("In Erlangs"), _ ("As shares"), NULL };
  GtkBox *tools = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *remove =
      ll_icon_button_new ("list-remove-symbolic", _ ("Remove the selected demands"), "traffic.remove");

  self->tools = GTK_WIDGET (tools);
  self->filter = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Node, or from > to"), "hexpand",
                               TRUE, NULL);
  ll_set_accessible_label (self->filter, _ ("Filter demands"));
  g_signal_connect_swapped (self->filter, "changed", G_CALLBACK (ll_traffic_view_list_again), self);
  self->unit_chooser = ll_chooser_new (_ ("Unit of traffic"), on_unit_chosen, self);
  ll_chooser_set_options (self->unit_chooser, unit_labels);
  ll_form_set_help (
      self->unit_chooser,
      _ ("What the list, pasted cells and CSV files hold: Erlangs, or weights that share out the load."));
  gtk_widget_set_size_request (self->unit_chooser, LL_FORM_CONTROL_WIDTH, -1);
  gtk_widget_set_hexpand (self->unit_chooser, FALSE);
  gtk_box_append (tools, self->filter);
  gtk_box_append (tools, self->unit_chooser);
  ll_traffic_view_add_pattern_button (self, tools);
  ll_traffic_view_add_demand_button (self, tools);
  gtk_box_append (tools, remove);
  ll_form_add_popover_button (tools, "view-more-symbolic", _ ("More traffic commands"), make_menu ());
  gtk_box_append (box, self->tools);
}

static void
add_sheet (LlTrafficView *self, GtkBox *box)
{
  GtkWidget *overlay = g_object_new (GTK_TYPE_OVERLAY, "vexpand", TRUE, NULL);
  GtkBox *middle = g_object_new (GTK_TYPE_BOX, "valign", GTK_ALIGN_CENTER, "can-target", FALSE,
                                 "margin-start", 24, "margin-end", 24, NULL);
  GtkBox *foot = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  gtk_box_append (box, overlay);
  self->error_note = ll_form_add_note (box, "error");
  self->sheet = ll_sheet_new (_ ("Demands"), &ll_traffic_sheet_source, self, self->error_note);
  self->scrolled = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "has-frame", TRUE, "overlay-scrolling", FALSE,
                                 "child", self->sheet, "min-content-height", 84, NULL);
  gtk_overlay_set_child (GTK_OVERLAY (overlay), self->scrolled);
  self->empty = ll_form_add_label (middle, "", "dim-label");
  g_object_set (self->empty, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, NULL);
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), GTK_WIDGET (middle));
  self->summary = ll_form_add_note (foot, "dim-label");
  self->spinner = gtk_spinner_new ();
  ll_set_accessible_label (self->spinner, _ ("Updating the traffic"));
  gtk_box_append (foot, self->spinner);
  gtk_box_append (box, GTK_WIDGET (foot));
}

static void
ll_traffic_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ll_traffic_view_parent_class)->map (widget);
  catch_up (LL_TRAFFIC_VIEW (widget));
  on_selection_changed (LL_TRAFFIC_VIEW (widget));
}

static void
ll_traffic_view_dispose (GObject *object)
{
  LlTrafficView *self = LL_TRAFFIC_VIEW (object);

  G_OBJECT_CLASS (ll_traffic_view_parent_class)->dispose (object);
  ll_job_cancel (&self->listing);
  g_clear_pointer (&self->editor, ll_traffic_editor_free);
  g_clear_pointer (&self->list, ll_traffic_list_free);
  g_clear_pointer (&self->no_list, g_free);
  ll_job_cancel (&self->reading);
  g_clear_object (&self->document);
}

static void
ll_traffic_view_class_init (LlTrafficViewClass *class)
{
  static const char *const actions[] = { "traffic.remove", "traffic.remove-all", "traffic.mirror",
                                         "traffic.copy",   "traffic.paste",      "traffic.import",
                                         "traffic.export" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_traffic_view_dispose;
  widget_class->map = ll_traffic_view_map;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i], NULL, on_action);
}

static void
ll_traffic_view_init (LlTrafficView *self)
{
  GtkBox *box = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  self->chosen_unit = LL_TRAFFIC_ERLANGS;
  self->line_rate = 100;
  self->list_again = TRUE;
  gtk_widget_add_css_class (GTK_WIDGET (box), "ll-snug");
  add_tools (self, box);
  add_sheet (self, box);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (box));
  ll_form_make_compact (GTK_WIDGET (self));
  ll_set_accessible_label (self, _ ("Traffic"));
}

GtkWidget *
ll_traffic_view_new (LlDocument *document)
{
  LlTrafficView *self = g_object_new (ll_traffic_view_get_type (), NULL);

  self->document = g_object_ref (document);
  self->editor = ll_traffic_editor_new (document, ll_traffic_view_report, self);
  g_signal_connect_object (document, "replaced", G_CALLBACK (on_replaced), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (ll_traffic_view_list_again), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "results-changed", G_CALLBACK (on_results_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (on_selection_changed), self,
                           G_CONNECT_SWAPPED);
  ll_traffic_sheet_show_list (self);
  return GTK_WIDGET (self);
}
