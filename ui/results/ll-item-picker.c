#include "ui/results/ll-item-picker.h"

#include "core/run/ll-item-names.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/ll-compat.h"
#include "ui/results/ll-word-filter.h"

#define MOST_LISTED 200
#define ITEM "ll-item" /* on a row of the list */

struct _LlItemPicker
{
  AdwBin parent_instance;

  LlDocument *document;
  GtkWidget *label, *popover, *search, *list, *footer;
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
  GPtrArray *items, *labels;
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

static void
run_search (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Search *search = data;
  const LlChartPreset *preset = ll_chart_preset_for (search->study);
  const LlBlock *block = search->results != NULL ? find_fullest_block (search->results) : NULL;
  g_autoptr (LlItemNames) names = ll_item_names_new (search->study);
  g_auto (GStrv) metrics = g_strsplit (preset->metrics, ",", -1);
  const char *last = "";

  offer (search, names, preset->items);
  for (guint i = 0; block != NULL && i < block->rows->len; i++)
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

static void
on_row_activated (LlItemPicker *self, GtkListBoxRow *row)
{
  LlStudy *study = ll_study_copy (ll_document_get_study (self->document));
  LlSection *section = ll_study_section (study, NULL);
  const LlChartPreset *preset = ll_chart_preset_for (study);
  const char *item = g_object_get_data (G_OBJECT (row), ITEM);

  g_free (section->chart_item);
  section->chart_item = g_str_equal (item, preset->items) ? NULL : g_strdup (item);
  if (ll_chart_preset_for (study) != preset)
    {
      g_free (section->chart);
      section->chart = g_strdup (preset->name);
    }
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
on_search_done (GObject *source, GAsyncResult *result, gpointer data)
{
  LlItemPicker *self = data;

  /* A cancelled search fails here, and its picker may be gone. */
  if (!g_task_propagate_boolean (G_TASK (result), NULL))
    return;
  g_clear_object (&self->searching);
  fill_list (self, g_task_get_task_data (G_TASK (result)));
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

  *search = (Search){ ll_study_ref (ll_document_get_study (self->document)),
                      results != NULL ? ll_results_ref (results) : NULL,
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

static void
follow_study (LlItemPicker *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  LlChartKind kind = ll_chart_preset_for (study)->kind;
  gboolean chosen = ll_study_section (study, NULL)->chart_item != NULL;
  g_autoptr (LlItemNames) names = ll_item_names_new (study);
  g_autofree char *label = describe_choice (study, names, ll_chart_items_for (study));

  gtk_label_set_text (GTK_LABEL (self->label), label);
  gtk_widget_set_visible (GTK_WIDGET (self),
                          chosen || kind == LL_CHART_SWEEP || kind == LL_CHART_DISTRIBUTION);
}

static void
ll_item_picker_dispose (GObject *object)
{
  LlItemPicker *self = LL_ITEM_PICKER (object);

  cancel_search (self);
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  G_OBJECT_CLASS (ll_item_picker_parent_class)->dispose (object);
  g_clear_object (&self->document);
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
  ll_set_accessible_label (self->search, _ ("Search items"));
  ll_set_accessible_label (self->list, _ ("Items"));
  gtk_widget_add_css_class (self->list, "navigation-sidebar");
  gtk_widget_add_css_class (self->footer, "dim-label");

  gtk_box_append (GTK_BOX (box), self->search);
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "width-request", 300, "height-request", 230, NULL));
  gtk_box_append (GTK_BOX (box), self->footer);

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
                    TRUE, "popover", self->popover, "tooltip-text", _ ("Item in the chart"), NULL);
  ll_set_accessible_label (button, _ ("Item in the chart"));
  adw_bin_set_child (ADW_BIN (self), button);
}

GtkWidget *
ll_item_picker_new (LlDocument *document)
{
  LlItemPicker *self = g_object_new (LL_TYPE_ITEM_PICKER, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (follow_study), self);
  follow_study (self);
  return GTK_WIDGET (self);
}
