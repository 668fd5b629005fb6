/* What the traffic view says under its list, and in place of one. */
#include "core/study/ll-routing.h"
#include "ui/panels/parts/ll-local-number.h"
#include "ui/panels/traffic/ll-traffic-view-private.h"

static void
add_calls (LlTrafficView *self, LlNotices *sentences)
{
  const LlStudy *study = self->list->study;
  const LlKey *load_key = ll_traffic_load_key (study);
  LlAmountUnit unit = ll_traffic_view_get_reading (self).unit;
  guint n_pairs = self->list->pairs->len;

  if (load_key == NULL)
    {
      ll_notices_add (sentences, NULL, g_dngettext (GETTEXT_PACKAGE, "%u pair.", "%u pairs.", n_pairs),
                      n_pairs);
      ll_notices_add (
          sentences, NULL,
          _ ("This model has no total load, and multiplies each demand’s traffic by its weight."));
      return;
    }

  double load = self->list->total_weight > 0 ? ll_study_get_number (study, load_key) : 0;
  double call_rate = ll_traffic_line_rate (study) / ll_traffic_timeslots (study);

  ll_notices_add (sentences, NULL,
                  study->demands == NULL ? g_dngettext (GETTEXT_PACKAGE, "%u pair has all %s Erlangs.",
                                                        "%u pairs share %s Erlangs equally.", n_pairs)
                                         : g_dngettext (GETTEXT_PACKAGE, "%u pair has %s Erlangs.",
                                                        "%u pairs have %s Erlangs in all.", n_pairs),
                  n_pairs, ll_local_number_rounded (load, 7).text);
  if (unit == LL_AMOUNT_WEIGHT)
    ll_notices_add (sentences, NULL, _ ("Editing a share leaves that load as it is."));
  if (unit == LL_AMOUNT_GBPS)
    ll_notices_add (sentences, NULL, _ ("That is %s Gb/s, at %s Gb/s for a call."),
                    ll_local_number_rounded (load * call_rate, 7).text,
                    ll_local_number_rounded (call_rate, 4).text);
}

static void
add_circuits (const LlTrafficList *list, LlNotices *sentences)
{
  const LlStudy *study = list->study;
  const LlKey *load_key = ll_traffic_load_key (study);
  guint count = (guint) ll_demands_total_weight (study->circuits);

  if (count > 0 || list->of_circuits)
    ll_notices_add (sentences, NULL,
                    list->of_circuits ? g_dngettext (GETTEXT_PACKAGE, "%u circuit, on a whole wavelength.",
                                                     "%u circuits, each on a whole wavelength.", count)
                                      : g_dngettext (GETTEXT_PACKAGE, "There is also %u circuit.",
                                                     "There are also %u circuits.", count),
                    count);
  if (list->of_circuits && load_key != NULL && ll_study_has_calls (study))
    ll_notices_add (sentences, NULL, _ ("There are also %s Erlangs of calls."),
                    ll_local_number_rounded (ll_study_get_number (study, load_key), 7).text);
}

char *
ll_traffic_view_summarise (LlTrafficView *self)
{
  const LlTrafficList *list = self->list;

  if (list == NULL || list->pairs->len == 0)
    return NULL;

  g_autoptr (LlNotices) sentences = ll_notices_new ();
  guint n_pairs = list->pairs->len, n_rows = ll_traffic_list_count_rows (list);

  if (n_rows < n_pairs)
    ll_notices_add (sentences, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "%u of %u pair.", "%u of %u pairs.", n_pairs), n_rows,
                    n_pairs);
  if (!list->of_circuits)
    add_calls (self, sentences);
  add_circuits (list, sentences);
  if (list->study->demands != NULL || list->of_circuits)
    {
      if (ll_routing_rule_of (list->study, NULL).two_way)
        ll_notices_add (sentences, NULL, _ ("Each row takes both directions."));
      else if (ll_keys_find_role (list->study->model->keys, LL_KEY_CALLS) != NULL)
        ll_notices_add (sentences, NULL, _ ("Each row is one-way."));
    }
  if (list->has_blocking && !ll_traffic_view_is_current (self))
    ll_notices_add (sentences, NULL, _ ("The blocking is out of date."));
  return ll_notices_join (sentences, " ");
}

char *
ll_traffic_view_explain_emptiness (LlTrafficView *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  const LlTrafficList *list = self->list;

  if (!study->model->uses_network)
    return g_strdup (_ ("This model needs no network. Its traffic is among its parameters."));
  if (ll_study_find_own_traffic (study) != NULL)
    return g_strdup (
        _ ("This study lists its streams, and they are its traffic. Edit them in the side panel, or "
           "reset them there to use demands."));
  if (list == NULL)
    return g_strdup (self->no_list);
  if (ll_traffic_list_count_rows (list) > 0)
    return NULL;
  if (list->pairs->len > 0)
    return g_strdup (_ ("No demand matches the filter."));
  if (study->network->links->len == 0)
    return g_strdup (_ ("Draw some nodes and links. Every pair with a path then has traffic."));
  if (ll_traffic_load_key (study) == NULL)
    return g_strdup (_ ("Type a demand above, apply a pattern, or paste rows from a spreadsheet."));
  return g_strjoin (
      "\n\n",
      _ ("Type two nodes and an amount above, such as 4, 800G or 2x400G, or paste rows from a spreadsheet."),
      study->model->places_circuits ? ll_traffic_explain_kinds () : NULL, NULL);
}
