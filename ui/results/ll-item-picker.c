#include "ui/results/ll-item-picker.h"

#include "core/run/ll-load-curve.h"
#include "core/study/ll-item-names.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/panels/parts/ll-form.h"
#include "ui/results/ll-metric-choice.h"
#include "ui/results/ll-word-filter.h"

#define MOST_LISTED 200
#define ITEM "ll-item"     /* on a row of the list */
#define CHOICE "ll-choice" /* on a metric's button */

struct _LlItemPicker
{
  AdwBin parent_instance;

  LlDocument *document;
  LlStudy *study; /* the document's, with the chart that is shown for it */
  GtkWidget *label, *popover, *search, *list, *footer, *metric_buttons;
  GPtrArray *metrics;      /* of LlMetricChoice: what the buttons stand for */
  gboolean showing_metric; /* the study is setting them, and not the user */
  GCancellable *searching; /* NULL while the list answers the search */
  gboolean takes_first;    /* Enter was pressed before it did */
};

G_DEFINE_FINAL_TYPE (LlItemPicker, ll_item_picker, ADW_TYPE_BIN)

/* The worker's input and output. */
typedef struct
{
  LlStudy *study;
  LlResults *results;
  GStrv words;
  GPtrArray *items, *labels, *metrics;
} Search;

static void
search_free (gpointer data)
{
  Search *search = data;

  ll_study_unref (search->study);
  g_clear_pointer (&search->results, ll_results_unref);
  g_strfreev (search->words);
  g_ptr_array_unref (search->items);
  g_ptr_array_unref (search->labels);
  g_clear_pointer (&search->metrics, g_ptr_array_unref);
  g_free (search);
}

static char *
describe_choice (const LlStudy *study, const LlItemNames *names, const char *items)
{
  if (strchr (items, '*') != NULL && g_str_equal (items, ll_chart_preset_for (study)->items))
    return g_strdup (_ ("Each item"));
  return ll_item_names_describe (names, items);
}

static void
offer (Search *search, const LlItemNames *names, const char *item)
{
  g_autofree char *label = describe_choice (search->study, names, item);

  if (ll_word_filter_matches (search->words, label)
      && !g_ptr_array_find_with_equal_func (search->items, item, g_str_equal, NULL))
    {
      g_ptr_array_add (search->items, g_strdup (item));
      g_ptr_array_add (search->labels, g_steal_pointer (&label));
    }
}

/* The block with the most items, among those that are up to date if there are any. */
static const LlBlock *
find_fullest_block (const LlResults *results)
{
  const LlEntry *fullest = NULL;

  for (guint i = 0; i < results->current->len + results->entries->len; i++)
    {
      const LlEntry *entry = i < results->current->len
                                 ? ll_entry_at (results->current, i)
                                 : ll_entry_at (results->entries, i - results->current->len);

      if (fullest == NULL
          || (entry->stale == fullest->stale ? entry->block->rows->len > fullest->block->rows->len
                                             : !entry->stale))
        fullest = entry;
    }
  return fullest != NULL ? fullest->block : NULL;
}

static gboolean
is_against_items (const LlChartPreset *preset)
{
  return preset->kind == LL_CHART_ITEMS || preset->kind == LL_CHART_SORTED_ITEMS;
}

static void
run_search (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Search *search = data;
  const LlChartPreset *preset = ll_chart_preset_for (search->study);
  const LlBlock *block = search->results != NULL ? find_fullest_block (search->results) : NULL;
  g_autoptr (LlItemNames) names = ll_item_names_new (search->study);
  g_auto (GStrv) metrics = g_strsplit (ll_chart_metrics_for (search->study), ",", -1);
  const char *last = "";

  search->metrics = ll_metric_choices_new (search->study, block);
  if (is_against_items (preset) || block == NULL || ll_chart_metrics_for (search->study) == preset->metrics
      || ll_block_has_values (block, preset->items, ll_chart_metrics_for (search->study)))
    offer (search, names, preset->items);
  for (guint i = 0; block != NULL && !is_against_items (preset) && i < block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (block, i);

      if (search->items->len > MOST_LISTED || g_cancellable_is_cancelled (cancellable))
        break;
      if (g_str_equal (row->item, last)
          || ll_chart_find_metric (preset, (const char *const *) metrics, row->metric) == LL_NONE)
        continue;
      offer (search, names, row->item);
      last = row->item;
    }
  g_task_return_boolean (task, TRUE);
}

/* A copy of the study with @item in its chart. */
static LlStudy *
choose_item (LlItemPicker *self, const char *item)
{
  LlStudy *study = ll_study_copy (self->study);
  LlSection *section = ll_study_section (study, NULL);
  const LlChartPreset *preset = ll_chart_preset_for (study);

  g_free (section->chart_item);
  section->chart_item = g_str_equal (item, preset->items) ? NULL : g_strdup (item);
  if (ll_chart_preset_for (study) != preset)
    {
      g_free (section->chart);
      section->chart = g_strdup (preset->name);
    }
  return study;
}

static void
on_row_activated (LlItemPicker *self, GtkListBoxRow *row)
{
  LlStudy *study = choose_item (self, g_object_get_data (G_OBJECT (row), ITEM));

  gtk_popover_popdown (GTK_POPOVER (self->popover));
  ll_document_commit (self->document, study, _ ("Change Chart Item"));
}

static void
take_first (LlItemPicker *self)
{
  GtkListBoxRow *first = gtk_list_box_get_row_at_index (GTK_LIST_BOX (self->list), 0);

  self->takes_first = self->searching != NULL;
  if (!self->takes_first && first != NULL)
    on_row_activated (self, first);
}

static void
fill_list (LlItemPicker *self, const Search *search)
{
  GtkListBox *list = GTK_LIST_BOX (self->list);
  guint count = search->items->len;

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0)) != NULL;)
    gtk_list_box_remove (list, GTK_WIDGET (row));
  for (guint i = 0; i < MIN (count, MOST_LISTED); i++)
    {
      GtkWidget *label =
          g_object_new (GTK_TYPE_LABEL, "label", g_ptr_array_index (search->labels, i), "xalign", 0.0,
                        "ellipsize", PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, NULL);
      GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", label, NULL);

      g_object_set_data_full (G_OBJECT (row), ITEM, g_strdup (g_ptr_array_index (search->items, i)), g_free);
      ll_set_accessible_label (row, g_ptr_array_index (search->labels, i));
      gtk_list_box_append (list, row);
    }
  gtk_label_set_text (GTK_LABEL (self->footer),
                      count == 0 ? _ ("No item matches") : _ ("Search to find the others"));
  gtk_widget_set_visible (self->footer, count == 0 || count > MOST_LISTED);
}

static void
on_metric_toggled (LlItemPicker *self, GtkCheckButton *button)
{
  const LlMetricChoice *choice = g_object_get_data (G_OBJECT (button), CHOICE);
  LlStudy *study;

  if (self->showing_metric || !gtk_check_button_get_active (button))
    return;
  study = choose_item (self, choice->items);
  ll_study_choose_metric (study, choice->metrics);
  ll_document_commit (self->document, study, _ ("Change Chart Metric"));
}

static gboolean
offer_the_same (const GPtrArray *a, const GPtrArray *b)
{
  for (guint i = 0; a != NULL && i < MIN (a->len, b->len); i++)
    if (!g_str_equal (((LlMetricChoice *) a->pdata[i])->label, ((LlMetricChoice *) b->pdata[i])->label))
      return FALSE;
  return a != NULL && a->len == b->len;
}

static void
make_metric_buttons (LlItemPicker *self, const GPtrArray *choices)
{
  ll_form_clear (GTK_BOX (self->metric_buttons));
  for (guint i = 0; i < choices->len; i++)
    {
      const char *label = ((LlMetricChoice *) choices->pdata[i])->label;
      GtkWidget *button = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label, "name", label, "group",
                                        gtk_widget_get_first_child (self->metric_buttons), NULL);

      g_signal_connect_swapped (button, "toggled", G_CALLBACK (on_metric_toggled), self);
      gtk_box_append (GTK_BOX (self->metric_buttons), button);
    }
}

/* The buttons stay if they can, since one of them may have the focus. */
static void
fill_metrics (LlItemPicker *self, GPtrArray *choices)
{
  const char *chosen = ll_chart_metrics_for (self->study);
  GtkWidget *button;

  if (!offer_the_same (self->metrics, choices))
    make_metric_buttons (self, choices);
  g_clear_pointer (&self->metrics, g_ptr_array_unref);
  self->metrics = g_ptr_array_ref (choices);

  self->showing_metric = TRUE;
  button = gtk_widget_get_first_child (self->metric_buttons);
  for (guint i = 0; i < choices->len; i++, button = gtk_widget_get_next_sibling (button))
    {
      g_object_set_data (G_OBJECT (button), CHOICE, choices->pdata[i]);
      gtk_check_button_set_active (GTK_CHECK_BUTTON (button),
                                   g_str_equal (((LlMetricChoice *) choices->pdata[i])->metrics, chosen));
    }
  self->showing_metric = FALSE;
  gtk_widget_set_visible (self->metric_buttons, choices->len > 1);
}

/* A chart against the items has no item to choose, so the picker is there only for its metrics. */
static void
show_if_of_use (LlItemPicker *self)
{
  const LlStudy *study = self->study;

  gtk_widget_set_visible (GTK_WIDGET (self), ll_study_section (study, NULL)->chart_item != NULL
                                                 || !is_against_items (ll_chart_preset_for (study))
                                                 || (self->metrics != NULL && self->metrics->len > 1));
}

static void
on_search_done (GObject *source, GAsyncResult *result, gpointer data)
{
  LlItemPicker *self = data;
  const Search *search = g_task_get_task_data (G_TASK (result));

  /* A cancelled search fails here, and its picker may be gone. */
  if (!g_task_propagate_boolean (G_TASK (result), NULL))
    return;
  g_clear_object (&self->searching);
  fill_list (self, search);
  fill_metrics (self, search->metrics);
  show_if_of_use (self);
  if (self->takes_first)
    take_first (self);
}

static void
cancel_search (LlItemPicker *self)
{
  g_cancellable_cancel (self->searching);
  g_clear_object (&self->searching);
  self->takes_first = FALSE;
}

static void
start_search (LlItemPicker *self)
{
  const LlResults *results = ll_document_get_results (self->document);
  Search *search = g_new (Search, 1);
  g_autoptr (GTask) task = NULL;

  *search = (Search){ ll_study_ref (self->study), results != NULL ? ll_results_ref (results) : NULL,
                      ll_word_filter_new (gtk_editable_get_text (GTK_EDITABLE (self->search))),
                      g_ptr_array_new_with_free_func (g_free), g_ptr_array_new_with_free_func (g_free) };
  cancel_search (self);
  self->searching = g_cancellable_new ();
  task = g_task_new (NULL, self->searching, on_search_done, self);
  g_task_set_task_data (task, search, search_free);
  g_task_run_in_thread (task, run_search);
}

static void
on_opened (LlItemPicker *self)
{
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
  start_search (self);
}

static gboolean
has_metrics_to_find (LlItemPicker *self)
{
  const LlStudy *study = self->study;

  return is_against_items (ll_chart_preset_for (study)) && study->model->metrics[1].name != NULL;
}

static void
follow_results (LlItemPicker *self)
{
  if (has_metrics_to_find (self) && !gtk_widget_get_visible (self->popover))
    start_search (self);
}

static void
follow_study (LlItemPicker *self)
{
  g_clear_pointer (&self->study, ll_study_unref);
  self->study = ll_load_curve_name_chart (ll_document_get_study (self->document));

  const LlStudy *study = self->study;
  const char *metrics = ll_chart_metrics_for (study);
  g_autoptr (LlItemNames) names = ll_item_names_new (study);
  g_autofree char *item = describe_choice (study, names, ll_chart_items_for (study));
  g_autofree char *metric =
      metrics != ll_chart_preset_for (study)->metrics ? ll_metrics_title (study->model, metrics) : NULL;
  g_autofree char *label = g_strjoin (": ", item, metric, NULL);

  gtk_label_set_text (GTK_LABEL (self->label), label);
  if (has_metrics_to_find (self) || gtk_widget_get_visible (self->popover))
    start_search (self);
  else
    {
      cancel_search (self);
      ll_form_clear (GTK_BOX (self->metric_buttons));
      g_clear_pointer (&self->metrics, g_ptr_array_unref);
    }
  show_if_of_use (self);
}

static void
ll_item_picker_dispose (GObject *object)
{
  LlItemPicker *self = LL_ITEM_PICKER (object);

  cancel_search (self);
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  G_OBJECT_CLASS (ll_item_picker_parent_class)->dispose (object);
  g_clear_pointer (&self->metrics, g_ptr_array_unref);
  g_clear_object (&self->document);
  g_clear_pointer (&self->study, ll_study_unref);
}

static void
ll_item_picker_class_init (LlItemPickerClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_item_picker_dispose;
}

static GtkWidget *
popover_new (LlItemPicker *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", box, NULL);

  self->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "name", "item-search", "placeholder-text",
                               _ ("Search items"), NULL);
  self->list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  self->footer = g_object_new (GTK_TYPE_LABEL, "visible", FALSE, NULL);
  self->metric_buttons =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "accessible-role",
                    GTK_ACCESSIBLE_ROLE_RADIO_GROUP, "visible", FALSE, NULL);
  gtk_widget_add_css_class (self->metric_buttons, "ll-metrics");
  ll_set_accessible_label (self->metric_buttons, _ ("Metric"));
  ll_set_accessible_label (self->search, _ ("Search items"));
  ll_set_accessible_label (self->list, _ ("Items"));
  gtk_widget_add_css_class (self->list, "navigation-sidebar");
  gtk_widget_add_css_class (self->footer, "dim-label");

  gtk_box_append (GTK_BOX (box), self->search);
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "width-request", 300, "height-request", 230, NULL));
  gtk_box_append (GTK_BOX (box), self->footer);
  gtk_box_append (GTK_BOX (box), self->metric_buttons);

  g_signal_connect_swapped (popover, "show", G_CALLBACK (on_opened), self);
  g_signal_connect_swapped (self->search, "changed", G_CALLBACK (start_search), self);
  g_signal_connect_swapped (self->search, "activate", G_CALLBACK (take_first), self);
  g_signal_connect_swapped (self->search, "stop-search", G_CALLBACK (gtk_popover_popdown), popover);
  g_signal_connect_swapped (self->list, "row-activated", G_CALLBACK (on_row_activated), self);
  return popover;
}

static void
ll_item_picker_init (LlItemPicker *self)
{
  GtkWidget *button;

  self->label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 28,
                              "single-line-mode", TRUE, NULL);
  self->popover = popover_new (self);
  button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "name", "chart-item", "child", self->label, "always-show-arrow",
                    TRUE, "popover", self->popover, "tooltip-text", _ ("Item and metric in the chart"), NULL);
  ll_set_accessible_label (button, _ ("Item in the chart"));
  adw_bin_set_child (ADW_BIN (self), button);
}

GtkWidget *
ll_item_picker_new (LlDocument *document)
{
  LlItemPicker *self = g_object_new (LL_TYPE_ITEM_PICKER, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (follow_study), self);
  g_signal_connect_swapped (document, "results-changed", G_CALLBACK (follow_results), self);
  follow_study (self);
  return GTK_WIDGET (self);
}
