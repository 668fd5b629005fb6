#include "core/answer/ll-answer.h"
#include "core/study/ll-edit.h"
#include "core/study/ll-routing.h"
#include "core/study/ll-table-value.h"
#include "core/traffic/ll-traffic.h"
#include "ui/figure/pictures/ll-picture.h"
#include "ui/panels/inspector/ll-page.h"
#include "ui/panels/tables/ll-path-picker.h"

#include "core/base/ll-direction.h"

typedef struct
{
  LlPage page;
  GtkLabel *ends, *weight, *erlangs, *circuits, *traffic_note;
  GtkLabel *route_heading, *route, *hops, *length, *error;
  GtkWidget *route_details, *pin;
  GtkBox *results;
  gboolean pinned;
  LlCounts counts;
} DemandPage;

static LlTrafficPair
selected_pair (DemandPage *self)
{
  LlTrafficPair pair = { 0 };

  ll_document_get_selected_demand (self->page.document, &pair.source, &pair.target);
  return pair;
}

static gboolean
pin_to (DemandPage *self, const GArray *route, GError **error)
{
  g_autoptr (LlStudy) edited = ll_study_copy (ll_page_study (self));

  if (!ll_edit_pin_route (edited, route, error))
    return FALSE;
  ll_document_commit (self->page.document, g_steal_pointer (&edited), _ ("Pin Route"));
  return TRUE;
}

static void
toggle_pin (DemandPage *self)
{
  LlTrafficPair pair = selected_pair (self);

  if (self->pinned)
    {
      LlStudy *edited = ll_study_copy (ll_page_study (self));

      ll_edit_unpin_route (edited, pair.source, pair.target);
      ll_document_commit (self->page.document, edited, _ ("Unpin Route"));
      return;
    }

  gboolean pinned = FALSE;
  g_autoptr (GArray) route = ll_study_find_route (ll_page_study (self), pair.source, pair.target, &pinned);
  g_autoptr (GError) error = NULL;
  if (route != NULL && !pin_to (self, route, &error))
    ll_note_set (self->error, error->message);
}

static gboolean
pin_picked (gpointer data, JsonNode *ids, GError **error)
{
  DemandPage *self = data;
  const LlNetwork *network = ll_page_study (self)->network;
  LlTrafficPair pair = selected_pair (self);
  g_autoptr (GArray) route = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < ll_table_length (ids); i++)
    {
      const char *id = json_node_get_string (ll_table_element (ids, i));
      guint node = ll_network_find_node (network, id);

      if (node == LL_NONE)
        return ll_bad_input (error, _ ("There is no node “%s”."), id);
      g_array_append_val (route, node);
    }
  if (g_array_index (route, guint, 0) != pair.source
      || g_array_index (route, guint, route->len - 1) != pair.target)
    return ll_bad_input (error, _ ("The route must lead from %s to %s."),
                         ll_node_name (ll_network_node (network, pair.source)),
                         ll_node_name (ll_network_node (network, pair.target)));
  return pin_to (self, route, error);
}

static void
choose_route (DemandPage *self)
{
  const LlStudy *study = ll_page_study (self);
  g_autoptr (JsonNode) start = ll_table_list_new ();

  json_array_add_string_element (json_node_get_array (start),
                                 ll_network_node (study->network, selected_pair (self).source)->id);
  ll_path_picker_open (GTK_WIDGET (self->page.box), gtk_label_get_text (self->ends),
                       ll_path_draft_new_of_nodes (study, start), pin_picked, self);
}

static void
show_fact (GtkLabel *fact, const char *text)
{
  gtk_label_set_text (fact, text);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (fact)), *text != '\0');
}

static void
show_traffic (DemandPage *self, LlTrafficPair pair, gboolean has_path)
{
  const LlStudy *study = ll_page_study (self);
  double total = NAN, n_circuits = 0;

  for (guint i = 0; study->demands != NULL && i < study->demands->len; i++)
    {
      const LlDemand *demand = &g_array_index (study->demands, LlDemand, i);

      if (demand->source == pair.source && demand->target == pair.target)
        {
          pair.weight += demand->weight;
          pair.n_demands++;
        }
    }
  for (guint i = 0; i < study->circuits->len; i++)
    if (ll_demand_at (study->circuits, i)->source == pair.source
        && ll_demand_at (study->circuits, i)->target == pair.target)
      n_circuits += ll_demand_at (study->circuits, i)->count;
  if (study->demands != NULL)
    total = ll_traffic_total_weight (study->demands);
  else if (ll_counts_update (&self->counts, &self->page))
    total = (double) self->counts.n_connected_pairs;
  if (study->demands == NULL && has_path)
    pair.weight = pair.n_demands = 1;

  double factor = ll_study_erlangs_per_weight (study, total);
  gboolean has_calls = pair.n_demands > 0;

  show_fact (self->weight, has_calls && isnan (factor) ? ll_local_number_rounded (pair.weight, 4).text : "");
  show_fact (self->erlangs,
             has_calls && !isnan (total) ? ll_local_number_rounded (pair.weight * factor, 4).text : "");
  show_fact (self->circuits, n_circuits > 0 ? ll_local_number (n_circuits).text : "");
  ll_note_set (self->traffic_note,
               pair.n_demands == 0 && n_circuits == 0
                   ? _ ("This pair has no demand. Add one in the traffic list.")
               : pair.n_demands > 1
                   ? _ ("This pair has several demands. Their traffic is summed, and one route is shown.")
                   : NULL);
}

static void
show_route (DemandPage *self, const GArray *route)
{
  const LlNetwork *network = ll_page_study (self)->network;
  g_autoptr (LlGraph) graph = ll_graph_new (network);
  g_autoptr (GString) names = g_string_new (NULL);
  double length_km = 0;

  for (guint i = 0; i < route->len; i++)
    {
      guint node = g_array_index (route, guint, i);
      guint arc = i > 0 ? ll_graph_find_arc (graph, g_array_index (route, guint, i - 1), node) : LL_NONE;

      g_string_append_printf (names, "%s%s", i > 0 ? " → " : "",
                              ll_node_name (ll_network_node (network, node)));
      length_km += arc != LL_NONE ? graph->arcs[arc].length_km : 0;
    }

  g_autofree char *shown = ll_keep_left_to_right (g_strdup (names->str));

  gtk_label_set_text (self->route, shown);
  ll_page_show_count (self->hops, route->len - 1);
  gtk_label_set_text (self->length,
                      isnan (length_km) ? _ ("Unknown") : ll_local_number_rounded (length_km, 6).text);
}

static void
refresh (LlPage *page)
{
  DemandPage *self = (DemandPage *) page;
  const LlStudy *study = ll_page_study (self);
  LlTrafficPair pair = selected_pair (self);
  g_autofree char *ends = ll_page_describe_ends (study->network, pair.source, pair.target, TRUE);
  g_autoptr (GArray) route = ll_study_find_route (study, pair.source, pair.target, &self->pinned);

  gtk_label_set_text (self->ends, ends);
  show_traffic (self, pair, route != NULL);
  gtk_label_set_text (self->route_heading, self->pinned ? _ ("Route, pinned") : _ ("Route"));
  gtk_widget_set_visible (self->route_details, route != NULL);
  gtk_button_set_label (GTK_BUTTON (self->pin), self->pinned ? _ ("Unpin") : _ ("Pin"));
  ll_form_set_help (self->pin, self->pinned ? _ ("Let the demand take the route with the fewest hops again.")
                                            : _ ("Keep this route when the network changes."));
  ll_note_set (self->error, NULL);
  if (route != NULL)
    show_route (self, route);
  else
    gtk_label_set_text (self->route, _ ("There is no path, so any traffic is blocked."));
}

/* It waits for a result, which knows where the model placed its equipment. */
static void
add_route_description (DemandPage *self)
{
  const LlStudy *study = ll_page_study (self);
  const LlPicture *picture = ll_picture_for (study->model);
  const LlEntry *entry = ll_answer_entry_in_detail (ll_document_get_results (self->page.document));
  LlTrafficPair pair = selected_pair (self);

  if (picture == NULL || picture->describe_route == NULL || entry == NULL || entry->stale)
    return;

  g_autoptr (GArray) route = ll_study_find_route (study, pair.source, pair.target, &self->pinned);
  g_autofree char *text = route != NULL ? picture->describe_route (study, entry->block, route) : NULL;

  if (text == NULL)
    return;
  ll_form_add_heading (self->results, _ ("On this route"));
  ll_form_add_label (self->results, text, NULL);
}

static void
show_results (LlPage *page)
{
  DemandPage *self = (DemandPage *) page;

  ll_form_clear (self->results);
  add_route_description (self);
  ll_page_add_results (page, self->results, _ ("Results"),
                       (LlItem){ LL_ITEM_ROUTE, selected_pair (self).source, selected_pair (self).target });
}

static void
free_page (gpointer data)
{
  ll_counts_clear (&((DemandPage *) data)->counts);
  g_free (data);
}

LlPage *
ll_demand_page_new (LlDocument *document)
{
  DemandPage *self = ll_page_new (sizeof (DemandPage), document, _ ("Demand"), free_page);
  GtkBox *box = self->page.box;
  GtkBox *details = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  GtkBox *buttons = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  self->page.refresh = refresh;
  self->page.show_results = show_results;
  self->ends = ll_form_add_label (box, "", NULL);
  self->erlangs = ll_page_add_fact (box, _ ("Erlangs"));
  self->circuits = ll_page_add_fact (box, _ ("Circuits"));
  self->weight = ll_page_add_fact (box, _ ("Weight"));
  self->traffic_note = ll_form_add_note (box, "dim-label");
  self->route_heading = ll_form_add_heading (box, "");
  self->route = ll_form_add_label (box, "", NULL);
  self->hops = ll_page_add_fact (details, _ ("Hops"));
  self->length = ll_page_add_fact (details, _ ("Length (km)"));
  self->pin = ll_form_add_button (buttons, _ ("Pin"), G_CALLBACK (toggle_pin), self);
  gtk_widget_set_hexpand (self->pin, TRUE);
  ll_form_set_help (ll_form_add_button (buttons, _ ("Reroute…"), G_CALLBACK (choose_route), self),
                    _ ("Pick another route, hop by hop, and pin it."));
  gtk_box_append (details, GTK_WIDGET (buttons));
  self->route_details = GTK_WIDGET (details);
  gtk_box_append (box, self->route_details);
  self->error = ll_form_add_note (box, "error");
  self->results = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  gtk_box_append (box, GTK_WIDGET (self->results));
  return &self->page;
}
