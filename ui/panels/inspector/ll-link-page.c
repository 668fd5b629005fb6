#include "core/base/ll-limits.h"
#include "core/run/ll-fingerprint.h"
#include "core/study/ll-edit.h"
#include "core/study/ll-routing.h"
#include "ui/panels/inspector/ll-equipment-rows.h"
#include "ui/panels/parts/ll-job.h"

#define MAX_LISTED_ROUTES 200

enum
{
  TWO_WAY,
  FORWARDS,
  BACKWARDS
};

/* The pairs whose routes use a link. */
typedef struct
{
  LlStudy *study;
  guint link;
  GArray *pairs; /* of LlPair, the most traffic over the link first */
  GError *error;
} Search;

typedef struct
{
  LlPage page;
  GtkLabel *ends, *length_note, *routes_heading, *routes_note;
  LlField *length, *fibres;
  LlEquipmentRows equipment;
  GtkWidget *direction, *route_list;
  GtkBox *results;
  GtkStringList *route_texts;

  Search asked; /* its pairs are those in the list */
  GCancellable *searching;
} LinkPage;

static const LlKey length_key = {
  .name = "length", .label = N_ ("Length"), .unit = N_ ("km"), .maximum = LL_MAX_LENGTH_KM
};

static guint
selected_link (LinkPage *self)
{
  return g_array_index (ll_document_get_selected_links (self->page.document), guint, 0);
}

static gboolean
apply_length (gpointer data, LlField *field, const char *text, GError **error)
{
  LinkPage *self = data;
  double length = NAN;

  if (!ll_text_is_blank (text) && !ll_local_parse (&length_key, text, &length, error))
    return FALSE;

  LlStudy *edited = ll_study_copy (ll_page_study (self));
  ll_network_link (edited->network, selected_link (self))->length_km = length;
  ll_document_commit (self->page.document, edited, _ ("Change Length"));
  return TRUE;
}

/* The chooser's directions go by the order of the nodes, so that reversing a link does not rename them. */
static void
on_direction_chosen (gpointer data, guint position)
{
  LinkPage *self = data;
  LlStudy *edited = ll_study_copy (ll_page_study (self));
  const LlLink *link = ll_network_link (edited->network, selected_link (self));
  guint source = position == TWO_WAY    ? link->source
                 : position == FORWARDS ? MIN (link->source, link->target)
                                        : MAX (link->source, link->target);
  guint target = link->source + link->target - source;
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));

  ll_edit_set_direction (edited, selected_link (self), position != TWO_WAY, source, notices);

  guint place = ll_network_find_link (edited->network, source, target);
  g_array_append_val (links, place);
  ll_document_commit (self->page.document, edited, _ ("Change Direction"));
  ll_document_select (self->page.document, NULL, links);
  ll_document_tell_notices (self->page.document, notices);
  self->page.refresh (&self->page);
}

static void
clear_search (Search *search)
{
  g_clear_pointer (&search->study, ll_study_unref);
  g_clear_pointer (&search->pairs, g_array_unref);
  g_clear_error (&search->error);
}

static void
free_search (gpointer search)
{
  clear_search (search);
  g_free (search);
}

static int
compare_weights (gconstpointer first, gconstpointer second)
{
  const LlPair *a = first, *b = second;

  return (a->weight < b->weight) - (a->weight > b->weight);
}

static gboolean
uses_link (const LlRouting *routing, const LlRoute *route, guint link)
{
  for (guint hop = route->first_hop; hop < route->first_hop + route->n_hops; hop++)
    if (routing->graph->arcs[routing->hops[hop]].link == link)
      return TRUE;
  return FALSE;
}

static void
find_routes (gpointer data, GCancellable *cancellable)
{
  Search *search = data;
  g_autoptr (LlRouting) routing = ll_routing_new (search->study, NULL, cancellable, &search->error);
  guint last_pair = LL_NONE;

  search->pairs = g_array_new (FALSE, FALSE, sizeof (LlPair));
  for (guint i = 0; routing != NULL && i < routing->n_routes; i++)
    {
      const LlRoute *route = &routing->routes[i];

      if (!uses_link (routing, route, search->link))
        continue;
      if (route->pair != last_pair)
        g_array_append_vals (
            search->pairs,
            &(LlPair){ routing->pairs[route->pair].source, routing->pairs[route->pair].target }, 1);
      g_array_index (search->pairs, LlPair, search->pairs->len - 1).weight += route->weight;
      last_pair = route->pair;
    }
  g_array_sort (search->pairs, compare_weights);
}

static void
on_routes_found (gpointer owner, gpointer data)
{
  LinkPage *self = owner;
  Search *search = data;
  guint count = search->pairs->len;
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autofree char *heading =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u route uses it", "%u routes use it", count), count);
  g_autofree char *cut = g_strdup_printf (_ ("The %u with the most traffic:"), MAX_LISTED_ROUTES);

  for (guint i = 0; i < MIN (count, MAX_LISTED_ROUTES); i++)
    {
      const LlPair *pair = &g_array_index (search->pairs, LlPair, i);

      g_ptr_array_add (texts,
                       ll_page_describe_ends (search->study->network, pair->source, pair->target, TRUE));
    }
  self->asked.pairs = g_steal_pointer (&search->pairs);
  ll_string_list_replace (self->route_texts, (const char *const *) texts->pdata);
  gtk_label_set_text (self->routes_heading, search->error != NULL ? _ ("Routes") : heading);
  ll_note_set (self->routes_note, search->error != NULL       ? search->error->message
                                  : count > MAX_LISTED_ROUTES ? cut
                                                              : NULL);
  gtk_widget_set_visible (self->route_list, count > 0);
  gtk_widget_set_sensitive (self->route_list, TRUE);
}

static void
on_route_picked (gpointer data, guint position)
{
  LinkPage *self = data;

  if (self->asked.pairs == NULL)
    return;

  const LlPair *pair = &g_array_index (self->asked.pairs, LlPair, position);
  ll_document_select_demand (self->page.document, pair->source, pair->target);
}

static void
ask_for_routes (LinkPage *self)
{
  static const LlJobKind kind = { find_routes, on_routes_found, free_search };
  const LlStudy *study = ll_page_study (self);
  const LlStudy *asked = self->asked.study;

  if (asked != NULL && asked->network == study->network && ll_studies_solve_alike (asked, study)
      && self->asked.link == selected_link (self))
    return;

  Search *search = g_new (Search, 1);
  *search = (Search){ ll_study_ref (study), selected_link (self) };
  clear_search (&self->asked);
  self->asked = (Search){ ll_study_ref (study), selected_link (self) };
  gtk_label_set_text (self->routes_heading, _ ("Finding routes…"));
  gtk_widget_set_sensitive (self->route_list, FALSE);
  ll_job_start (&self->searching, &kind, search, self);
}

static void
show_length (LinkPage *self, const LlNetwork *network, const LlLink *link)
{
  LlLink unstated = *link;

  unstated.length_km = NAN;

  double circle = ll_network_link_length (network, &unstated);
  LlNumberText rounded = ll_local_number_rounded (circle, 5);
  g_autofree char *beside = g_strdup_printf (_ ("Stated. The great circle is %s km."), rounded.text);

  ll_field_show_number (self->length, link->length_km);
  ll_field_set_placeholder (self->length, isnan (circle) ? _ ("Unknown") : rounded.text);
  if (isnan (link->length_km))
    ll_note_set (self->length_note, isnan (circle) ? NULL : _ ("The great circle between its ends."));
  else
    ll_note_set (self->length_note, isnan (circle) ? _ ("Stated.") : beside);
}

static void
show_direction (LinkPage *self, const LlNetwork *network, const LlLink *link)
{
  guint first = MIN (link->source, link->target), second = MAX (link->source, link->target);
  g_autofree char *forwards = ll_page_describe_ends (network, first, second, TRUE);
  g_autofree char *backwards = ll_page_describe_ends (network, second, first, TRUE);

  ll_chooser_set_options (self->direction, (const char *const[]){ _ ("Two-way"), forwards, backwards, NULL });
  ll_chooser_show (self->direction, !link->directed ? TWO_WAY : link->source == first ? FORWARDS : BACKWARDS);
}

static void
show_results (LlPage *page)
{
  LinkPage *self = (LinkPage *) page;
  const LlNetwork *network = ll_page_study (self)->network;
  const LlLink *link = ll_network_link (network, selected_link (self));
  const guint ends[] = { link->source, link->target };

  ll_form_clear (self->results);
  for (guint way = 0; way < (link->directed ? 1 : 2); way++)
    {
      g_autofree char *heading = ll_page_describe_ends (network, ends[way], ends[1 - way], TRUE);

      ll_page_add_results (page, self->results, heading, (LlItem){ LL_ITEM_LINK, ends[way], ends[1 - way] });
    }
}

static void
refresh (LlPage *page)
{
  LinkPage *self = (LinkPage *) page;
  const LlNetwork *network = ll_page_study (self)->network;
  const LlLink *link = ll_network_link (network, selected_link (self));
  g_autofree char *ends = ll_page_describe_ends (network, link->source, link->target, link->directed);

  gtk_label_set_text (self->ends, ends);
  show_length (self, network, link);
  ll_page_show_fibres (page, self->fibres);
  show_direction (self, network, link);
  ll_equipment_rows_refresh (&self->equipment);
  ask_for_routes (self);
}

static void
free_page (gpointer data)
{
  LinkPage *self = data;

  ll_job_cancel (&self->searching);
  clear_search (&self->asked);
  g_free (self);
}

LlPage *
ll_link_page_new (LlDocument *document)
{
  LinkPage *self = ll_page_new (sizeof (LinkPage), document, _ ("Link"), free_page);
  GtkBox *box = self->page.box;
  g_autofree char *length_title = ll_key_title (&length_key);

  self->page.refresh = refresh;
  self->page.show_results = show_results;
  self->ends = ll_form_add_label (box, "", NULL);
  self->length = ll_field_add_row (box, length_title, apply_length, self);
  ll_form_set_help (
      self->length,
      _ ("Leave it empty for the great circle between nodes that have a latitude and longitude."));
  gtk_editable_set_alignment (GTK_EDITABLE (self->length), 0.5F);
  self->length_note = ll_form_add_note (box, "dim-label");
  self->fibres = ll_page_add_fibres (&self->page);
  gtk_widget_set_size_request (GTK_WIDGET (self->length), 104, -1);
  gtk_widget_set_size_request (GTK_WIDGET (self->fibres), 104, -1);
  ll_equipment_rows_add (&self->equipment, &self->page);
  self->direction = ll_chooser_new (_ ("Direction"), on_direction_chosen, self);
  ll_form_set_help (self->direction, _ ("The directions that the link carries."));
  gtk_box_append (box, self->direction);
  self->results = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  gtk_box_append (box, GTK_WIDGET (self->results));
  self->routes_heading = ll_form_add_heading (box, "");
  self->routes_note = ll_form_add_note (box, "dim-label");
  self->route_texts = gtk_string_list_new (NULL);
  self->route_list = ll_pick_list_new (_ ("Routes over this link"), self->route_texts, on_route_picked, self);
  gtk_box_append (box, self->route_list);
  return &self->page;
}
