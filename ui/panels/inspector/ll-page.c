#include "ui/panels/inspector/ll-page.h"

#include "core/answer/ll-answer.h"
#include "core/base/ll-direction.h"
#include "core/base/ll-limits.h"
#include "core/study/ll-graph.h"
#include "core/study/ll-item-names.h"
#include "ui/panels/parts/ll-job.h"

gpointer
ll_page_new (gsize size, LlDocument *document, const char *heading, GDestroyNotify free_page)
{
  LlPage *page = g_malloc0 (size);

  page->document = document;
  page->box = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  ll_form_add_label (page->box, heading, "title-4");
  g_object_set_data_full (G_OBJECT (page->box), "ll-page", page, free_page);
  return page;
}

GtkLabel *
ll_page_add_fact (GtkBox *box, const char *title)
{
  GtkBox *row = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
  GtkLabel *value = g_object_new (GTK_TYPE_LABEL, "xalign", 1.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 13, NULL);

  ll_form_add_label (row, title, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (value), "numeric");
  gtk_box_append (row, GTK_WIDGET (value));
  gtk_box_append (box, GTK_WIDGET (row));
  return value;
}

void
ll_page_show_count (GtkLabel *fact, guint64 count)
{
  g_autofree char *text = g_strdup_printf ("%" G_GUINT64_FORMAT, count);

  gtk_label_set_text (fact, text);
}

char *
ll_page_describe_ends (const LlNetwork *network, guint source, guint target, gboolean directed)
{
  return ll_keep_left_to_right (g_strdup_printf ("%s %s %s", ll_node_name (ll_network_node (network, source)),
                                                 directed ? "→" : "–",
                                                 ll_node_name (ll_network_node (network, target))));
}

static const LlKey fibres_key = {
  .name = "fibres", .label = N_ ("Fibres"), .minimum = 1, .maximum = LL_MAX_FIBRES, .whole = TRUE
};

static gboolean
apply_fibres (gpointer data, LlField *field, const char *text, GError **error)
{
  LlPage *page = data;
  const GArray *links = ll_document_get_selected_links (page->document);
  double fibres = 0;

  if (!ll_local_parse (&fibres_key, text, &fibres, error))
    return FALSE;

  LlStudy *edited = ll_study_copy (ll_page_study (page));
  for (guint i = 0; i < links->len; i++)
    ll_network_link (edited->network, g_array_index (links, guint, i))->fibres = (guint) fibres;
  if (ll_field_is_stepping (field))
    ll_document_commit_repeating (page->document, edited, _ ("Change Fibres"), field);
  else
    ll_document_commit (page->document, edited, _ ("Change Fibres"));
  return TRUE;
}

LlField *
ll_page_add_fibres (LlPage *page)
{
  LlField *field = ll_field_new_stepped (_ (fibres_key.label), &fibres_key, apply_fibres, page);

  ll_field_place (page->box, _ (fibres_key.label), field);
  ll_form_set_help (field, _ ("Fibres in each direction that a link carries."));
  ll_field_set_placeholder (field, _ ("Mixed"));
  return field;
}

void
ll_page_show_fibres (LlPage *page, LlField *field)
{
  const GArray *links = ll_document_get_selected_links (page->document);
  double common = NAN;

  for (guint i = 0; i < links->len; i++)
    {
      guint fibres = ll_network_link (ll_page_study (page)->network, g_array_index (links, guint, i))->fibres;

      common = i == 0 || fibres == common ? (double) fibres : NAN;
    }
  ll_field_show_number (field, common);
}

/* Blocking and utilisation are in per cent, as on the map. */
static char *
result_text (const LlMetric *metric, double value, double high)
{
  if (metric == NULL || metric->role == LL_METRIC_OTHER)
    return ll_local_result_text (&(LlRow){ .value = value, .high = high });

  g_autofree char *number = ll_local_result_text (&(LlRow){ .value = 100 * value, .high = 100 * high });

  return g_strdup_printf (_ ("%s%%"), number);
}

static void
add_result (GtkBox *box, const LlModel *model, const LlRow *row)
{
  const LlMetric *metric = ll_model_find_metric (model, row->metric);
  g_autofree char *title = ll_metric_title (model, row->metric);
  g_autofree char *value = result_text (metric, row->value, row->high);

  gtk_label_set_text (ll_page_add_fact (box, title), value);
  if (isnan (row->low) || row->value == 0 || row->low == row->high)
    return;

  g_autofree char *low = result_text (metric, row->low, NAN);
  g_autofree char *high = result_text (metric, row->high, NAN);
  g_autofree char *interval = g_strdup_printf (_ ("95%%: %s to %s"), low, high);
  GtkLabel *note = ll_form_add_note (box, "dim-label");
  ll_note_set (note, interval);
  gtk_label_set_xalign (note, 1);
}

/* NULL if @entry has nothing on @item. */
static GtkWidget *
make_method_results (const LlModel *model, const LlEntry *entry, const char *item)
{
  const char *method = ll_block_describe_means (entry->block);
  GtkBox *box = NULL;

  for (const LlMetric *metric = model->metrics; metric->name != NULL; metric++)
    {
      const LlRow *row = ll_block_find (entry->block, item, metric->name);

      if (row != NULL && box == NULL)
        {
          g_autofree char *caption = entry->stale            ? g_strdup_printf (_ ("%s, out of date"), method)
                                     : entry->block->partial ? g_strdup_printf (_ ("%s, unfinished"), method)
                                                             : g_strdup (method);

          box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
          ll_note_set (ll_form_add_note (box, "dim-label"), caption);
          ll_form_set_style (box, "ll-overridden", entry->stale);
        }
      if (row != NULL)
        add_result (box, model, row);
    }
  return GTK_WIDGET (box);
}

void
ll_page_add_results (LlPage *page, GtkBox *box, const char *heading, LlItem about)
{
  const LlResults *results = ll_document_get_results (page->document);
  g_autoptr (LlItems) items = ll_items_new (ll_page_study (page)->network);
  g_autofree char *item = ll_items_name (items, about);
  const LlEntry *entry = ll_answer_entry_in_detail (results);
  GtkWidget *lines = entry != NULL ? make_method_results (results->model, entry, item) : NULL;

  if (lines == NULL)
    return;
  ll_form_add_heading (box, heading);
  gtk_box_append (box, lines);
}

static void
count (gpointer data, GCancellable *cancellable)
{
  LlCounts *job = data;
  g_autoptr (LlGraph) graph = ll_graph_new (job->network);

  job->n_connected_pairs = ll_graph_count_connected_pairs (graph);
  job->n_components = ll_network_count_components (job->network);
}

static void
on_counted (gpointer owner, gpointer data)
{
  LlCounts *counts = owner, *job = data;

  counts->known = TRUE;
  counts->n_connected_pairs = job->n_connected_pairs;
  counts->n_components = job->n_components;
  if (gtk_widget_get_mapped (GTK_WIDGET (counts->page->box)))
    counts->page->refresh (counts->page);
}

static void
free_count (gpointer job)
{
  ll_counts_clear (job);
  g_free (job);
}

gboolean
ll_counts_update (LlCounts *counts, LlPage *page)
{
  static const LlJobKind kind = { count, on_counted, free_count };
  const LlNetwork *network = ll_page_study (page)->network;

  if (counts->network != network)
    {
      LlCounts *job = g_new0 (LlCounts, 1);

      ll_counts_clear (counts);
      *counts = (LlCounts){ .network = ll_network_ref (network), .page = page };
      job->network = ll_network_ref (network);
      ll_job_start (&counts->counting, &kind, job, counts);
    }
  return counts->known;
}

void
ll_counts_clear (LlCounts *counts)
{
  ll_job_cancel (&counts->counting);
  g_clear_pointer (&counts->network, ll_network_unref);
}
