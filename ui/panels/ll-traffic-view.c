#include "ui/panels/ll-traffic-view.h"

#include "core/answer/ll-answer.h"
#include "core/base/ll-limits.h"
#include "ui/panels/parts/ll-job.h"
#include "ui/panels/traffic/ll-traffic-view-private.h"

G_DEFINE_FINAL_TYPE (LlTrafficView, ll_traffic_view, ADW_TYPE_BIN)

/* The order of the unit chooser. */
static const LlAmountUnit units[] = { LL_AMOUNT_ERLANGS, LL_AMOUNT_GBPS, LL_AMOUNT_WEIGHT };

static const LlStudy *
study_of (LlTrafficView *self)
{
  return ll_document_get_study (self->document);
}

LlTrafficReading
ll_traffic_view_get_reading (LlTrafficView *self)
{
  const LlStudy *study = self->list != NULL ? self->list->study : study_of (self);

  if (self->list != NULL && self->list->of_circuits)
    return (LlTrafficReading){ LL_AMOUNT_WAVELENGTHS, LL_KIND_CIRCUITS };
  return (LlTrafficReading){ ll_traffic_load_key (study) != NULL ? self->chosen_unit : LL_AMOUNT_WEIGHT,
                             LL_KIND_CALLS };
}

LlTrafficUnit
ll_traffic_view_get_unit (LlTrafficView *self)
{
  LlTrafficReading reading = ll_traffic_view_get_reading (self);

  return reading.kind == LL_KIND_CIRCUITS   ? LL_TRAFFIC_CIRCUITS
         : reading.unit == LL_AMOUNT_WEIGHT ? LL_TRAFFIC_WEIGHTS
                                            : LL_TRAFFIC_ERLANGS;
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

static gboolean
demands_count (LlTrafficView *self)
{
  return study_of (self)->model->uses_network && ll_study_find_own_traffic (study_of (self)) == NULL;
}

static gboolean
may_have_circuits (LlTrafficView *self)
{
  return study_of (self)->model->places_circuits || study_of (self)->circuits->len > 0;
}

static gboolean
is_uniform (LlTrafficView *self)
{
  return self->list != NULL && !self->list->of_circuits && self->list->study->demands == NULL;
}

static void
show_state (LlTrafficView *self)
{
  gboolean of_calls = gtk_toggle_button_get_active (self->calls);
  gboolean has_units = of_calls && ll_traffic_load_key (study_of (self)) != NULL;
  gboolean busy = self->listing != NULL || self->reading != NULL || ll_traffic_editor_is_busy (self->editor);
  g_autofree char *summary = ll_traffic_view_summarise (self);
  g_autofree char *emptiness = ll_traffic_view_explain_emptiness (self);

  ll_note_set (self->summary, summary);
  ll_note_set (self->empty, emptiness);
  gtk_spinner_set_spinning (GTK_SPINNER (self->spinner), busy);
  ll_form_set_sensitive (self->tools, demands_count (self));
  ll_form_set_sensitive (self->scrolled, demands_count (self));
  gtk_widget_set_visible (self->choices, demands_count (self) && (has_units || may_have_circuits (self)));
  gtk_widget_set_visible (self->kinds, may_have_circuits (self));
  gtk_widget_set_visible (self->unit_chooser, has_units);
  gtk_widget_set_visible (self->pattern, of_calls);
  gtk_widget_set_visible (self->own, is_uniform (self) && self->list->pairs->len > 0);
  ll_sheet_refresh (self->sheet);
}

/* Takes @list, which may be NULL. */
static void
show_list (LlTrafficView *self, LlTrafficList *list)
{
  g_autoptr (LlTrafficList) old = self->list;
  LlAmountUnit unit = ll_traffic_view_get_reading (self).unit;

  self->list = list;
  if (unit != ll_traffic_view_get_reading (self).unit)
    ll_sheet_cancel_editing (self->sheet);
  if (old == NULL || list == NULL || !ll_networks_have_same_nodes (old->study->network, list->study->network))
    self->new_ends[0] = self->new_ends[1] = LL_NONE;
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
  static const LlTrafficOrder orders[] = {
    [LL_TRAFFIC_SOURCE] = LL_TRAFFIC_BY_SOURCE,     [LL_TRAFFIC_TARGET] = LL_TRAFFIC_BY_TARGET,
    [LL_TRAFFIC_AMOUNT] = LL_TRAFFIC_BY_AMOUNT,     [LL_TRAFFIC_GROWTH] = LL_TRAFFIC_BY_GROWTH,
    [LL_TRAFFIC_BLOCKING] = LL_TRAFFIC_BY_BLOCKING, [LL_TRAFFIC_SHARE] = LL_TRAFFIC_BY_AMOUNT,
  };

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (!may_have_circuits (self))
    gtk_toggle_button_set_active (self->calls, TRUE);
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
      listing->query = (LlTrafficQuery){ orders[self->sorted_by], self->descending,
                                         g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->filter))),
                                         gtk_toggle_button_get_active (self->circuits) };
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
show_studys_kind (LlTrafficView *self)
{
  gboolean only_circuits = study_of (self)->circuits->len > 0 && !ll_study_has_calls (study_of (self));

  gtk_toggle_button_set_active (only_circuits ? self->circuits : self->calls, TRUE);
}

static void
on_kind_chosen (LlTrafficView *self)
{
  ll_sheet_cancel_editing (self->sheet);
  ll_note_set (self->conversion, NULL);
  ll_traffic_view_list_again (self);
}

/* How a typed amount was converted is shown until the study changes again. */
static void
on_changed (LlTrafficView *self)
{
  if (self->conversion_is_made)
    ll_note_set (self->conversion, NULL);
  self->conversion_is_made = TRUE;
  ll_traffic_view_list_again (self);
}

static void
on_replaced (LlTrafficView *self)
{
  ll_traffic_editor_cancel (self->editor);
  ll_job_cancel (&self->reading);
  ll_job_cancel (&self->listing);
  self->n_wanted_years = 0;
  self->wants_growth = self->on_new_row = FALSE;
  show_list (self, NULL);
  show_studys_kind (self);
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
  self->on_new_row = FALSE;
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
add_row (LlTrafficView *self)
{
  if (is_uniform (self) && self->list->pairs->len > 0)
    ll_traffic_editor_remove_all (self->editor, LL_TRAFFIC_WEIGHTS);
  gtk_editable_set_text (GTK_EDITABLE (self->filter), "");
  ll_traffic_sheet_go_to_new_row (self);
}

/* Of the selected rows, or with none of all that are shown. */
static void
change_kind (LlTrafficView *self)
{
  GArray *demands = ll_traffic_sheet_list_selected (self);
  guint n_rows = ll_traffic_list_count_rows (self->list), n_selected = demands->len;

  for (guint row = 0; n_selected == 0 && row < n_rows; row++)
    ll_demands_add (demands, ll_traffic_list_get_pair (self->list, row)->source,
                    ll_traffic_list_get_pair (self->list, row)->target, 0);

  gboolean all_go = demands->len == self->list->pairs->len;

  ll_traffic_editor_change_kind (self->editor, self->list->study->network, demands,
                                 ll_traffic_view_get_unit (self));
  if (all_go)
    gtk_toggle_button_set_active (self->list->of_circuits ? self->calls : self->circuits, TRUE);
}

static void
add_column (LlTrafficView *self, gboolean for_year)
{
  if (for_year)
    self->n_wanted_years = MIN (self->n_years + 1, LL_MAX_YEARS);
  else
    self->wants_growth = TRUE;
  ll_traffic_sheet_show_list (self);
}

static void
on_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlTrafficView *self = LL_TRAFFIC_VIEW (widget);
  LlTrafficUnit unit = ll_traffic_view_get_unit (self);
  const char *file_names[] = { [LL_TRAFFIC_WEIGHTS] = _ ("traffic-weights.csv"),
                               [LL_TRAFFIC_ERLANGS] = _ ("traffic-erlangs.csv"),
                               [LL_TRAFFIC_CIRCUITS] = _ ("traffic-circuits.csv") };

  if (g_str_equal (action, "traffic.add"))
    add_row (self);
  else if (g_str_has_prefix (action, "traffic.add-"))
    add_column (self, g_str_has_suffix (action, "year"));
  else if (g_str_has_prefix (action, "traffic.to-"))
    change_kind (self);
  else if (g_str_equal (action, "traffic.remove"))
    ll_traffic_sheet_source.remove_selected (self);
  else if (g_str_equal (action, "traffic.remove-all"))
    ll_traffic_editor_remove_all (self->editor, unit);
  else if (g_str_equal (action, "traffic.mirror"))
    ll_traffic_editor_mirror (self->editor, unit);
  else if (g_str_equal (action, "traffic.copy"))
    ll_sheet_copy (self->sheet);
  else if (g_str_equal (action, "traffic.paste"))
    ll_sheet_paste (self->sheet);
  else if (g_str_equal (action, "traffic.import"))
    ll_choose_file_to_open (widget, _ ("Import Traffic"), _ ("Tables"),
                            "*.csv;*.tsv;*.txt;*.xlsx;*.ods;*.demands", on_import_chosen, NULL);
  else
    ll_choose_file_to_save (widget, _ ("Export Traffic"), file_names[unit], on_export_chosen, NULL);
}

static void
add_tools (LlTrafficView *self)
{
  const char *const unit_labels[] = { _ ("In Erlangs"), _ ("In Gb/s"), _ ("As shares"), NULL };
  GtkBox *tools = GTK_BOX (self->tools);

  ll_form_set_help (self->calls, ll_traffic_explain_kinds ());
  ll_form_set_help (self->circuits, ll_traffic_explain_kinds ());
  self->unit_chooser = ll_chooser_new (_ ("Unit of traffic"), on_unit_chosen, self);
  ll_chooser_set_options (self->unit_chooser, unit_labels);
  ll_form_set_help (self->unit_chooser,
                    _ ("What the list shows, and what a number is that you type with no unit."));
  g_object_set (self->unit_chooser, "width-request", LL_FORM_CONTROL_WIDTH, "hexpand", TRUE, "halign",
                GTK_ALIGN_END, NULL);
  gtk_box_append (GTK_BOX (self->choices), self->unit_chooser);
  self->pattern = ll_traffic_view_add_pattern_button (self, tools);
  gtk_box_append (tools, ll_icon_button_new ("list-add-symbolic", _ ("Add a demand"), "traffic.add"));
  gtk_box_append (tools, ll_icon_button_new ("list-remove-symbolic", _ ("Remove the selected demands"),
                                             "traffic.remove"));
  ll_form_add_popover_button (tools, "view-more-symbolic", _ ("More traffic commands"),
                              gtk_popover_menu_new_from_model (self->menu));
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
  static const char *const actions[] = { "traffic.add",         "traffic.add-growth", "traffic.add-year",
                                         "traffic.to-circuits", "traffic.to-calls",   "traffic.remove",
                                         "traffic.remove-all",  "traffic.mirror",     "traffic.copy",
                                         "traffic.paste",       "traffic.import",     "traffic.export" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_traffic_view_dispose;
  widget_class->map = ll_traffic_view_map;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/panels/ll-traffic-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, choices);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, kinds);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, calls);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, circuits);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, tools);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, filter);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, scrolled);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, empty);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, notes);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, foot);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, spinner);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, own);
  gtk_widget_class_bind_template_child (widget_class, LlTrafficView, menu);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i], NULL, on_action);
}

static void
ll_traffic_view_init (LlTrafficView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->chosen_unit = units[0];
  self->list_again = TRUE;
  add_tools (self);
  self->error_note = ll_form_add_note (self->notes, "error");
  self->conversion = ll_form_add_note (self->notes, "accent");
  self->summary = ll_form_add_note (self->foot, "dim-label");
  gtk_box_reorder_child_after (self->foot, GTK_WIDGET (self->summary), NULL);
  self->sheet = ll_sheet_new (_ ("Demands"), &ll_traffic_sheet_source, self, self->error_note);
  gtk_scrolled_window_set_child (GTK_SCROLLED_WINDOW (self->scrolled), GTK_WIDGET (self->sheet));
  ll_form_make_compact (GTK_WIDGET (self));
}

GtkWidget *
ll_traffic_view_new (LlDocument *document)
{
  LlTrafficView *self = g_object_new (ll_traffic_view_get_type (), NULL);

  self->document = g_object_ref (document);
  self->editor = ll_traffic_editor_new (document, ll_traffic_view_report, self);
  g_signal_connect_object (document, "replaced", G_CALLBACK (on_replaced), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "results-changed", G_CALLBACK (on_results_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (on_selection_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->filter, "changed", G_CALLBACK (ll_traffic_view_list_again), self);
  g_signal_connect_swapped (self->circuits, "toggled", G_CALLBACK (on_kind_chosen), self);
  show_list (self, NULL);
  show_studys_kind (self);
  return GTK_WIDGET (self);
}
